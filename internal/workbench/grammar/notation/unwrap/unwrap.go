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
	if !isVerbatim {
		d = d.Edited(recode(text), "characters in the wrong encoding are mended").unfenced()
	}
	if d.Whole = d; isVerbatim || isToolFile(d.Text) {
		return []*Draft{d} // its code may hold anything
	}
	d = d.Edited(unLaTeX(d.Text), "this is read as LaTeX")
	for i, bare := range []*Draft{
		d, d.Edited(unmark(d.Text), "the marks of Markdown or HTML are taken off"),
		d.Edited(unlabel(d.Text), "the words before a rule are left out"),
	} {
		if i > 0 && bare == d {
			continue
		}
		bare = bare.Edited(unquote(bare.Text), "only the rules in the quoted strings are read")
		bare = bare.Edited(unbrace(bare.Text), "the rules are taken out of what is written around them")
		bare = bare.Edited(unbracket(bare.Text), "the names in brackets are read as symbols")
		bare = bare.Edited(addArrows(bare.Text), "a name above a bar, or before a `>`, is read as a head")
		bare = bare.Edited(unbar(bare.Text), "a bar before the first body is read as layout, not as ε")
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
	return antlr.HasHeader(text) || yacc.HasSeparator(text) && !strings.Contains(text, "\n\\begin") &&
		!strings.HasPrefix(text, `\begin`)
}

// Patterns for the start of a rule.
const (
	name         = `(?:[\pL_][\pL\pN_'′’-]*|<[^<>\n]+>)`
	trueArrow    = `(?:-+>|[→⇒⟶]|::=)`
	headAndArrow = name + ` *` + trueArrow
)

// unlabel drops what stands before a rule on its line, as in "loop: S → …" and "Consider the grammar S → …".
func unlabel(text string) (edits []Edit) {
	const label = `(?m)^[ \t]*([\pL\pN_ ,-]+:[ \t]*|\pL[\pL,.-]*(?: [\pL,.-]+){2,} |(?i:given|consider|let) |` +
		`\(\pL[\pL ]{3,}\) +)`
	for _, at := range scan.Pattern(label+headAndArrow).FindAllStringSubmatchIndex(text, -1) {
		edits = append(edits, Replace(at[2], at[3], ""))
	}
	return edits
}

// unbracket respells the names of a grammar whose heads are in square brackets, as in "[sum] → [term] + [sum]".
func unbracket(text string) []Edit {
	if !strings.Contains(text, "[") || !scan.Matches(`(?m)^[\s*-]*\[ *\pL[\w -]+\] *(?:->|→|::=)`, text) {
		return nil
	}
	const name = `\[ *(\pL(?:\w|[\w ][\w -]*\w)?) *([*+?]?)\]` // and not a class, such as [a-z]
	return rewrite(text, name, func(old string) string { return scan.Pattern(name).ReplaceAllString(old, "<$1>$2") })
}

// addArrows is for a text with no arrows, in which each head stands above its bars, or before a >.
func addArrows(text string) []Edit {
	if scan.FirstArrow(text) != "" {
		return nil
	}
	return rewrite(text, `(?m)^[ \t]*`+name+`(?:\s*\n\s+\|| +>) `, func(old string) string {
		return strings.TrimSpace(old[:len(old)-len("| ")]) + " ::= "
	})
}

// unbar drops the bar that ML's programmers put before the first body too. The signs of that style are a column of
// bars, and a rule that cannot be a list: an empty body is mostly meant as in "list → | list item".
func unbar(text string) (edits []Edit) {
	const leading = `(?m)^[ \t]*(` + name + `)\s*(?:` + trueArrow + `|:?=|(:))\s*(?:\(\s*)?(\|)([^|\n].*)(\n\s*\|)?`
	signs := 0
	for _, at := range scan.Pattern(leading).FindAllStringSubmatchIndex(text, -1) {
		isList, hasColumn := strings.Contains(text[at[8]:at[9]], text[at[2]:at[3]]), at[10] >= 0
		isBelow := strings.Contains(text[at[3]:at[6]], "\n")
		edits = append(edits, Replace(at[6], at[7], " "))
		if (hasColumn || isBelow && !isList) && (at[4] < 0 || scan.Find(`(?m)^\s*;\s*$`, text[at[1]:]) == "") {
			signs++
		}
	}
	if 2*signs < len(edits) {
		return nil
	}
	return edits
}

// recode mends UTF-8 that was taken for a code page and saved again, if that brings out an arrow, an ε or a prime.
// It also knows what the arrows of some fonts and East Asian encodings turn into.
func recode(text string) []Edit {
	const foreign = `[^\x00-\x7f]+`
	if !strings.ContainsAny(text, "ÂâÎ‚ŒΓÔ╬вО¡¦¨®à") || isToolFile(text) {
		return nil
	}
	for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.Macintosh, charmap.CodePage437,
		charmap.CodePage850, charmap.Windows1251, charmap.ISO8859_1} {
		edits := rewrite(text, foreign, func(run string) string {
			if saved, err := page.NewEncoder().String(run); err == nil && utf8.ValidString(saved) {
				return saved
			}
			return run
		})
		if slices.ContainsFunc(edits, func(e Edit) bool { return strings.ContainsAny(e.text, "→⇒⟶⟹εϵλ’′\u00a0") }) {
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
func unquote(text string) (edits []Edit) {
	const rule = `"\s*` + headAndArrow + `[^"\n]*"`
	if !strings.Contains(text, `",`) || scan.IsTrueArrow(scan.FirstArrow(text)) ||
		!scan.Matches(`^[^"]*`+rule+`(?:\s*,\s*`+rule+`)+[^"]*$`, text) {
		return nil
	}
	return rewrite(text, `^[^"]*"|"\s*,\s*"|"[^"]*$`, func(string) string { return "\n" })
}

// unbrace drops what stands before the first rule in "P = { S → a S, S → b }" or "G: S → a", and the
// brace that closes the set with the rest of its line.
func unbrace(text string) []Edit {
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
	edits := []Edit{Replace(at[2], at[3], "")}
	if open := strings.LastIndex(text[:at[3]], "{"); open >= at[2] {
		end := open + cmp.Or(reader.BracketsAt(text[open:], '}', false), len(text)-open+1) - 1
		edits = append(edits, Replace(end, end+len(scan.FirstLine(text[end:])), ""))
	}
	return edits
}
