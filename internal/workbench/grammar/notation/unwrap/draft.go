package unwrap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Draft is the user's text, or a text that was made from another draft by some edits.
type Draft struct {
	Text   string
	Steps  []reader.Guess // what was done to the user's text to get this one
	Before *Draft
	edits  []Edit

	Source       string // the user's text
	Whole        *Draft // the grammar's own file: the user's text, or the fenced blocks of a page
	HasLostMarks bool   // the edits left out the marks that end the rules
}

// An Edit puts some text in place of a stretch of the draft before.
type Edit struct {
	from, to int
	text     string
	at       int // where the text starts in the new draft
}

// Replace returns an edit.
func Replace(from, to int, text string) Edit { return Edit{from: from, to: to, text: text} }

// Edited returns the draft with the edits made, and a guess that says what they do. With no edits it
// returns d. An Edit that overlaps an earlier one is left out.
func (d *Draft) Edited(edits []Edit, format string, args ...any) *Draft {
	if len(edits) == 0 {
		return d
	}
	slices.SortStableFunc(edits, func(a, b Edit) int { return a.from - b.from })
	at := d.Origin(reader.SpanOf(edits[0].from, edits[0].to))
	next := &Draft{Before: d, Source: d.Source, Whole: d.Whole, Steps: append(slices.Clip(d.Steps),
		reader.NewGuess(at, "packaging", reader.Verbatim(), format, args...))}
	var b strings.Builder
	done := 0
	for _, e := range edits {
		if e.from >= done {
			b.WriteString(d.Text[done:e.from])
			e.at, done = b.Len(), e.to
			b.WriteString(e.text)
			next.edits = append(next.edits, e)
		}
	}
	next.Text = b.String() + d.Text[done:]
	return next
}

// without is Edited for edits that leave text out. The guess points at the line in there that is most like a rule.
func (d *Draft) without(edits []Edit, o *outline, message string) *Draft {
	most, quoted, at := 0, "", source.Span{}
	for _, e := range edits {
		for start, line := range scan.Lines(d.Text[e.from:e.to]) {
			if likeness := o.likeness(line); likeness > most && !strings.HasPrefix(e.text, "%") {
				most, at = likeness, reader.SpanOf(e.from+start, e.from+start+len(line))
				quoted = ", but " + wording.Quote(strings.TrimSpace(line)) + " may be a rule too"
			}
		}
	}
	if d = d.Edited(edits, "%s%s", message, quoted); most > 0 {
		d.Steps[len(d.Steps)-1].Span = d.Before.Origin(at)
	}
	return d
}

// Origin returns the stretch of the user's text that a span of this draft came from.
func (d *Draft) Origin(s source.Span) source.Span {
	for ; d.Before != nil; d = d.Before {
		start, _ := d.byteOrigin(int(s.Start))
		end := start
		if s.End > s.Start {
			_, end = d.byteOrigin(int(s.End) - 1)
		}
		s = reader.SpanOf(start, end)
	}
	return s
}

// byteOrigin returns the stretch of the draft before that one byte came from.
func (d *Draft) byteOrigin(pos int) (from, to int) {
	after, _ := slices.BinarySearchFunc(d.edits, pos, func(e Edit, pos int) int { return cmp.Or(e.at-pos, -1) })
	if after > 0 {
		e := d.edits[after-1]
		if pos < e.at+len(e.text) {
			return e.from, e.to
		}
		pos += e.to - e.at - len(e.text)
	}
	return pos, pos + 1
}

// Finish moves diagnostics from the draft to the user's text.
func (d *Draft) Finish(diagnostics []source.Diagnostic) {
	for i, found := range diagnostics {
		diagnostics[i].Span = d.Origin(found.Span)
		for j, note := range found.Notes {
			if note.Span != (source.Span{}) {
				found.Notes[j].Span = d.Origin(note.Span)
			}
		}
		for _, fix := range found.Fixes {
			fix.Edits[0].Span = d.Origin(fix.Edits[0].Span)
		}
	}
}

// rewrite returns the edits that put new text in place of each match of a pattern that it changes.
func rewrite(text, pattern string, change func(match string) string) (edits []Edit) {
	for _, at := range scan.Pattern(pattern).FindAllStringIndex(text, -1) {
		if changed := change(text[at[0]:at[1]]); changed != text[at[0]:at[1]] {
			edits = append(edits, Replace(at[0], at[1], changed))
		}
	}
	return edits
}
