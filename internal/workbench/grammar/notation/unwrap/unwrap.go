// Package unwrap brings a text into the form that the readers know. It undoes packaging, such as LaTeX, and
// unusual layouts. Each change makes a new [Draft], which knows where its parts came from.
package unwrap

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/yacc"
)

// Drafts undoes what a grammar was wrapped in on its way from a page or a slide. A grammar's own signs may look
// like wrapping, so it may return several drafts, of which the first has had the least done to it.
func Drafts(text string, isVerbatim bool) (drafts []*Draft) {
	d := &Draft{Text: text, Source: text}
	if d.Whole = d; isVerbatim {
		return []*Draft{d}
	}
	if !isToolFile(text) {
		d = d.edited(recode(text), "characters in the wrong encoding are mended")
	}
	d = d.unfenced()
	if d.Whole = d; isToolFile(d.Text) {
		return []*Draft{d} // its code may hold anything
	}
	d = d.edited(unLaTeX(d.Text), "this is read as LaTeX")
	for i, bare := range []*Draft{
		d, d.edited(unmark(d.Text), "the marks of Markdown or HTML are taken off"),
		d.edited(unlabel(d.Text), "the words before a rule are left out"),
	} {
		if i > 0 && bare == d {
			continue
		}
		bare = bare.edited(unquote(bare.Text), "only the rules in the quoted strings are read")
		bare = bare.edited(unbrace(bare.Text), "the rules are taken out of what is written around them")
		bare = bare.edited(unbracket(bare.Text), "the names in brackets are read as symbols")
		bare = bare.edited(unbar(bare.Text), "a bar before the first body is read as layout, not as ε")
		drafts = append(drafts, bare.withOrWithoutProse()...)
	}
	return drafts
}

// withOrWithoutProse returns the draft, the draft without its prose, or both if that is in doubt.
func (d *Draft) withOrWithoutProse() []*Draft {
	o := outlineOf(d.Text)
	prose := o.withoutProse(d.Text)
	if o.weight == 0 || o.weight == 1 && len(prose) > 3 { // a stray = or : is all that looks like a rule
		return []*Draft{d}
	}
	rules := d.without(prose, o, "text around the rules is left out ("+wording.Count(len(prose), "line")+")")
	if rules == d || scan.IsTrueArrow(o.arrow) {
		return []*Draft{rules}
	}
	return []*Draft{d, rules}
}

// isToolFile reports whether a text is for ANTLR or yacc. In LaTeX, %% starts a comment.
func isToolFile(text string) bool {
	return antlr.HasHeader(text) || yacc.HasSeparator(text) && !scan.Matches(`(?m)^\s*\\begin ?\{`, text)
}

// headAndArrow is a pattern for the start of a rule.
const headAndArrow = `(?:[\pL_][\pL\pN_'′’-]*|<[^<>\n]+>) *(?:-+>|[→⇒⟶]|::=)`

// unlabel drops what stands before a rule on its line, as in "loop: S → …" and "Consider the grammar S → …".
func unlabel(text string) (edits []edit) {
	const label = `(?m)^[ \t]*([\pL\pN_ ,-]+:[ \t]*|\pL[\pL,.-]*(?: [\pL,.-]+){2,} |(?i:given|consider|let) |` +
		`\(\pL[\pL ]{3,}\) +)`
	for _, at := range scan.Pattern(label+headAndArrow).FindAllStringSubmatchIndex(text, -1) {
		edits = append(edits, replace(at[2], at[3], ""))
	}
	return edits
}

// unbracket respells the names of a grammar whose heads are in square brackets, as in "[sum] → [term] + [sum]".
func unbracket(text string) []edit {
	if !strings.Contains(text, "[") || !scan.Matches(`(?m)^[\s*-]*\[ *\pL[\w -]+\] *(?:->|→|::=)`, text) {
		return nil
	}
	const name = `\[ *(\pL(?:\w|[\w ][\w -]*\w)?) *([*+?]?)\]` // and not a class, such as [a-z]
	return rewrite(text, name, func(old string) string { return scan.Pattern(name).ReplaceAllString(old, "<$1>$2") })
}

// unbar drops the bar that ML's programmers put before the first body too. The sign of that style is a
// column of bars: where an empty body is meant, as in "list → | list item", there is seldom more than one other.
func unbar(text string) (edits []edit) {
	const leading = `(?m)^[ \t]*(?:[\pL_][\pL\pN_'-]*|<[^<>\n]+>)\s*(?:-+>|[→⇒⟶]|:*=|(:))\s*(\|)[^|\n].*(\n\s*\|)?`
	columns, isYacc := 0, scan.Matches(`(?m)^\s*;\s*$`, text)
	for _, at := range scan.Pattern(leading).FindAllStringSubmatchIndex(text, -1) {
		if edits = append(edits, replace(at[4], at[5], " ")); at[6] >= 0 && (at[2] < 0 || !isYacc) {
			columns++
		}
	}
	if 2*columns < len(edits) {
		return nil
	}
	return edits
}

// recode mends UTF-8 that was taken for a code page and saved again, if that brings out an arrow, an ε or a prime.
// It also knows what the arrows of some fonts and East Asian encodings turn into.
func recode(text string) []edit {
	const foreign = `[^\x00-\x7f]+`
	if !strings.ContainsAny(text, "ÂâÎ‚ŒΓÔ╬вО¡¦¨®à") {
		return nil
	}
	pages := []*charmap.Charmap{charmap.Windows1252, charmap.Macintosh, charmap.CodePage437, charmap.CodePage850,
		charmap.Windows1251}
	for _, page := range pages {
		edits := rewrite(text, foreign, func(run string) string {
			var saved []byte
			for _, r := range run {
				b, ok := page.EncodeRune(r)
				if !ok && r > 0xff {
					return run
				} else if !ok { // as in Latin-1
					b = byte(r)
				}
				saved = append(saved, b)
			}
			if !utf8.Valid(saved) {
				return run
			}
			return string(saved)
		})
		if slices.ContainsFunc(edits, func(e edit) bool { return strings.ContainsAny(e.text, "→⇒⟶⟹εϵλ’′\u00a0") }) {
			return edits
		}
	}
	if scan.FirstArrow(text) != "" {
		return nil
	}
	garbled := strings.NewReplacer("¡ú", "→", "¡æ", "→", "\u0081¨", "→", "®", "→", "à", "→",
		"¦Å", "ε", "¥å", "ε", "ƒÃ", "ε")
	return rewrite(text, foreign, garbled.Replace)
}

// unquote keeps only the strings of a program's list of rules, as in rules = ["S -> a T", "T -> b"].
func unquote(text string) (edits []edit) {
	const rule = `"\s*` + headAndArrow + `[^"\n]*"`
	if !strings.Contains(text, `",`) || scan.IsTrueArrow(scan.FirstArrow(text)) ||
		!scan.Matches(`^[^"]*`+rule+`(?:\s*,\s*`+rule+`)+[^"]*$`, text) {
		return nil
	}
	return rewrite(text, `^[^"]*"|"\s*,\s*"|"[^"]*$`, func(string) string { return "\n" })
}

// unbrace drops what stands before the first rule in "P = { S → a S, S → b }" or "G: S → a", and the
// brace that closes the set with the rest of its line.
func unbrace(text string) []edit {
	if !strings.ContainsAny(text, "{:") {
		return nil
	}
	const (
		set   = `(?:[^\n"'#/*>→]*[=:,(]\s*|)\{\s*(?:\(?\d+[.):] *)?`
		label = `(?:[PGR]\S{0,3}|(?i:[\pL ]*(?:grammar|productions?|rules)))[ \t]*:[ \t]*`
	)
	at := scan.Pattern(`(?m)^[ \t]*(|` + set + `|` + label + `)` + headAndArrow).FindStringSubmatchIndex(text)
	if at == nil || at[2] == at[3] {
		return nil
	}
	edits := []edit{replace(at[2], at[3], "")}
	if open := strings.LastIndex(text[:at[3]], "{"); open >= at[2] {
		end := open + cmp.Or(reader.BracketsAt(text[open:], '}', false), len(text)-open+1) - 1
		edits = append(edits, replace(end, end+len(scan.FirstLine(text[end:])), ""))
	}
	return edits
}
