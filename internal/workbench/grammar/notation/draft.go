package notation

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/source"
)

// A draft is the user's text, or a text that was made from another draft by some edits.
type draft struct {
	text   string
	steps  []Guess // what was done to the user's text to get this one
	before *draft
	edits  []edit

	hasLostMarks bool // the edits left out the marks that end the rules
}

// An edit puts some text in place of a stretch of the draft before.
type edit struct {
	from, to int
	text     string
	at       int // where the text starts in the new draft
}

func replace(from, to int, text string) edit { return edit{from: from, to: to, text: text} }

// edited returns the draft with the edits made, and a guess that says what they do. With no edits it
// returns d. An edit that overlaps an earlier one is left out.
func (d *draft) edited(edits []edit, format string, args ...any) *draft {
	if len(edits) == 0 {
		return d
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return a.from - b.from })
	at := d.origin(spanOf(edits[0].from, edits[0].to))
	next := &draft{before: d, steps: append(slices.Clip(d.steps),
		newGuess(at, "packaging", verbatim(), format, args...))}
	var b strings.Builder
	done := 0
	for _, e := range edits {
		if e.from >= done {
			b.WriteString(d.text[done:e.from])
			e.at, done = b.Len(), e.to
			b.WriteString(e.text)
			next.edits = append(next.edits, e)
		}
	}
	next.text = b.String() + d.text[done:]
	return next
}

// origin returns the stretch of the user's text that a span of this draft came from.
func (d *draft) origin(s source.Span) source.Span {
	for ; d.before != nil; d = d.before {
		start, _ := d.byteOrigin(int(s.Start))
		end := start
		if s.End > s.Start {
			_, end = d.byteOrigin(int(s.End) - 1)
		}
		s = spanOf(start, end)
	}
	return s
}

// byteOrigin returns the stretch of the draft before that one byte came from.
func (d *draft) byteOrigin(pos int) (from, to int) {
	after, _ := slices.BinarySearchFunc(d.edits, pos, func(e edit, pos int) int { return cmp.Or(e.at-pos, -1) })
	if after > 0 {
		e := d.edits[after-1]
		if pos < e.at+len(e.text) {
			return e.from, e.to
		}
		pos += e.to - e.at - len(e.text)
	}
	return pos, pos + 1
}

// finish moves diagnostics from the draft to the user's text.
func (d *draft) finish(diagnostics []source.Diagnostic) []source.Diagnostic {
	for i := range diagnostics {
		found := &diagnostics[i]
		found.Span = d.origin(found.Span)
		for j, note := range found.Notes {
			if note.Span != (source.Span{}) {
				found.Notes[j].Span = d.origin(note.Span)
			}
		}
		for _, fix := range found.Fixes {
			fix.Edits[0].Span = d.origin(fix.Edits[0].Span)
		}
	}
	return diagnostics
}

// lines yields each line, without its end, and where it starts.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		at := 0
		for line := range strings.Lines(text) {
			if !yield(at, strings.TrimSuffix(line, "\n")) {
				return
			}
			at += len(line)
		}
	}
}

// rewrite returns the edits that put new text in place of each match of a pattern that it changes.
func rewrite(text, pattern string, change func(match string) string) (edits []edit) {
	for _, at := range regexp.MustCompile(pattern).FindAllStringIndex(text, -1) {
		if changed := change(text[at[0]:at[1]]); changed != text[at[0]:at[1]] {
			edits = append(edits, replace(at[0], at[1], changed))
		}
	}
	return edits
}
