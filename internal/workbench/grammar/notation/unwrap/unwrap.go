// Package unwrap brings a text into the form that the readers know. It undoes packaging, such as LaTeX, and
// unusual layouts. Each change makes a new [Draft], which knows where its parts came from.
package unwrap

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/yacc"
)

// Drafts undoes what a grammar was wrapped in on its way from a page or a slide. A grammar's own signs may look
// like Markdown's marks, so it may return a draft with them and one without. It reports whether [Draft.Rules] applies.
func Drafts(text string, isVerbatim bool) (drafts []*Draft, isInformal bool) {
	d := &Draft{Text: text, Source: text}
	if !isVerbatim {
		d = d.Edited(recode(text), "characters in the wrong encoding are mended").unfenced()
	}
	if d.Whole = d; isVerbatim || isToolFile(d.Text) {
		return []*Draft{d}, false // its code may hold anything
	}
	d = d.Edited(unLaTeX(d.Text), "this is read as LaTeX")
	shown := d.Edited(unmark(d.Text), "the marks of Markdown or HTML are taken off")
	if shown != d && outlineOf(shown.Text).weight > 2*outlineOf(d.Text).weight { // they hid most of the rules
		d = shown
	}
	return slices.Compact([]*Draft{d, shown}), true
}

// Rules returns the draft without the prose around its rules. If that is in doubt, one with the prose comes first.
func (d *Draft) Rules() []*Draft {
	for _, r := range sure {
		d = d.Respelt(r)
	}
	d = d.Edited(unbar(d.Text), "a bar before the first body is read as layout, not as ε")
	o := outlineOf(d.Text)
	prose := o.withoutProse(d.Text)
	if o.weight == 0 || o.weight == 1 && len(prose) > 3 { // a stray = or : is all that looks like a rule
		return []*Draft{d}
	}
	rules := d.without(prose, o, "text around the rules is left out ("+wording.Count(len(prose), "line")+")")
	rules = rules.Edited(o.described(rules.Text), "a rule that describes a token is read as one terminal")
	if rules == d || scan.IsTrueArrow(o.arrow) || len(prose) > 1000 { // so many lines are not rules with mistakes
		return []*Draft{rules}
	}
	return []*Draft{d, rules}
}

// isToolFile reports whether a text is for ANTLR or yacc. In LaTeX, %% starts a comment.
func isToolFile(text string) bool {
	return antlr.HasHeader(text) || yacc.HasSeparator(text) && !strings.Contains(text, "\n\\begin") &&
		!strings.HasPrefix(text, `\begin`)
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
