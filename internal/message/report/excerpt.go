package report

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/source"
)

// A mark is a span to underline.
type mark struct {
	source.Span
	symbol byte
	style  Style
	label  string
}

// An excerpt is a line, or a window on a long one, with its marks in order of their starts.
// Their spans count from the start of text.
type excerpt struct {
	line  int
	text  string
	marks []mark
}

// A line of more than windowSize characters is cut to that, from windowLead before a mark.
const (
	windowSize = 100
	windowLead = 40
	ellipsis   = "..."
)

// A window is the part of a line that is shown.
type window struct {
	source.Span
	line          int
	before, after string // an ellipsis where the line was cut
}

func windowAt(file *source.File, at source.Pos) window {
	text, number := file.Text(), file.Position(at).Line
	line := file.Line(number)
	w := window{Span: line, line: number}
	if forward(text, line.Start, line.End, windowSize) == line.End {
		return w
	}
	w.Start = at
	for i := 0; i < windowLead && w.Start > line.Start; i++ {
		_, size := utf8.DecodeLastRuneInString(text[:w.Start])
		w.Start -= source.Pos(size)
	}
	w.End = forward(text, w.Start, line.End, windowSize)
	if w.Start > line.Start {
		w.before = ellipsis
	}
	if w.End < line.End {
		w.after = ellipsis
	}
	return w
}

// forward returns the place n characters after at, or limit if that comes first.
func forward(text string, at, limit source.Pos, n int) source.Pos {
	for ; n > 0 && at < limit; n-- {
		_, size := utf8.DecodeRuneInString(text[at:])
		at += source.Pos(size)
	}
	return at
}

func (w window) holds(at source.Pos) bool { return at < w.End || at == w.End && w.after == "" }

// quote returns the excerpts that show the marks. A mark ends where its window does.
func quote(file *source.File, marks []mark) []excerpt {
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.Start, b.Start) })
	var excerpts []excerpt
	var w window
	for i, m := range marks {
		start := min(m.Start, source.Pos(len(file.Text())))
		if i == 0 || !w.holds(start) {
			w = windowAt(file, start)
			excerpts = append(excerpts, excerpt{line: w.line, text: w.before + file.Slice(w.Span) + w.after})
		}
		shift := source.Pos(len(w.before))
		m.Span = source.Span{Start: start - w.Start + shift, End: max(start, min(m.End, w.End)) - w.Start + shift}
		last := &excerpts[len(excerpts)-1]
		last.marks = append(last.marks, m)
	}
	return excerpts
}

// maxPreview is the number of lines after which a fix is not shown further.
const maxPreview = 4

// preview returns the lines that a fix changes, as they would be.
func preview(file *source.File, edits []source.Edit) []excerpt {
	var excerpts []excerpt
	for len(edits) > 0 && len(excerpts) < maxPreview {
		w, n := windowAt(file, edits[0].Span.Start), 1
		for n < len(edits) && w.holds(edits[n].Span.Start) {
			n++
		}
		excerpts = append(excerpts, previewWindow(file, w, edits[:n])...)
		edits = edits[n:]
	}
	return excerpts[:min(len(excerpts), maxPreview)]
}

// previewWindow shows edits that all start in w. It makes them in a copy of it and
// shows the lines that gain text. Where text is only removed, it quotes the original.
func previewWindow(file *source.File, w window, edits []source.Edit) []excerpt {
	var added, removed []mark
	changed, done := w.before, w.Start
	for _, edit := range edits {
		changed += file.Slice(source.Span{Start: done, End: edit.Span.Start})
		done = edit.Span.End
		removed = append(removed, mark{Span: edit.Span, symbol: '-', style: Help})
		symbol := byte('~')
		if edit.Span.Start == edit.Span.End {
			symbol = '+'
		}
		for line := range strings.Lines(edit.Text) {
			if core := strings.TrimSpace(line); core != "" {
				start := source.Pos(len(changed) + strings.Index(line, core))
				added = append(added, mark{Span: source.Span{Start: start, End: start + source.Pos(len(core))},
					symbol: symbol, style: Help})
			}
			changed += line
		}
	}
	if len(added) == 0 {
		return quote(file, removed)
	}
	rest := w
	if !w.holds(done) {
		rest = windowAt(file, done)
	}
	changed += file.Slice(source.Span{Start: done, End: rest.End}) + rest.after

	var excerpts []excerpt
	number, start := w.line, source.Pos(0)
	for line := range strings.SplitSeq(changed, "\n") {
		e, end := excerpt{line: number, text: line}, start+source.Pos(len(line))
		for ; len(added) > 0 && added[0].Start < end; added = added[1:] {
			m := added[0]
			m.Start, m.End = m.Start-start, m.End-start
			e.marks = append(e.marks, m)
		}
		if len(e.marks) > 0 {
			excerpts = append(excerpts, e)
		}
		number, start = number+1, end+1
	}
	return excerpts
}
