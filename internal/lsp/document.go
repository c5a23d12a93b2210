package lsp

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/render/units"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// A document is a text that is open in the editor.
//
// A place in it has three forms. The protocol has a position, the editor's text has an offset, and the front
// end has a source.Pos. The last two differ because a source.File has plain line ends, and no byte order mark.
type document struct {
	*client
	uri       string
	isGrammar bool
	language  *Language // nil unless it is a program in a user's language
	version   int

	text       string
	lineStarts []int
	ruler      units.Ruler

	file        *source.File
	diagnostics []source.Diagnostic
	indexed     *program          // nil until a request needs it
	reading     *notation.Reading // of the latest text that was a correct grammar
}

func (d *document) setText(text string) {
	d.text, d.lineStarts = text, append(d.lineStarts[:0], 0)
	d.ruler = units.Ruler{Encoding: d.encoding, Text: text}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			d.lineStarts = append(d.lineStarts, i+1)
		}
	}
}

func (d *document) change(changes []contentChange) {
	for _, c := range changes {
		if c.Range == nil {
			d.setText(c.Text)
			continue
		}
		start, end := d.offsetOf(c.Range.Start), d.offsetOf(c.Range.End)
		d.setText(d.text[:min(start, end)] + c.Text + d.text[max(start, end):])
	}
}

// line returns the offsets of a line, counted from 0, without its line end. Past the last line it is empty.
func (d *document) line(n int) (start, end int) {
	if n < 0 || n >= len(d.lineStarts) {
		return len(d.text), len(d.text)
	}
	start, end = d.lineStarts[n], len(d.text)
	if n+1 < len(d.lineStarts) {
		end = start + len(strings.TrimRight(d.text[start:d.lineStarts[n+1]], "\r\n"))
	}
	return start, end
}

// offsetOf takes a position past the end of its line to mean the end, as the protocol says.
func (d *document) offsetOf(p position) int {
	start, end := d.line(int(p.Line))
	return d.ruler.Advance(start, end, int(p.Character))
}

func (d *document) positionAt(offset int) position {
	next, _ := slices.BinarySearch(d.lineStarts, offset+1)
	return position{uint32(next - 1), uint32(d.ruler.Before(offset) - d.ruler.Before(d.lineStarts[next-1]))}
}

// keptPart returns the offsets of the part of a line that the source.File has too.
func (d *document) keptPart(line int) (start, end int) {
	start, end = d.line(line)
	if line == 0 {
		start = end - len(strings.TrimPrefix(d.text[:end], "\uFEFF"))
	}
	return start, end
}

func (d *document) pos(p position) source.Pos {
	start, _ := d.keptPart(int(p.Line))
	line := d.file.Line(int(p.Line) + 1)
	return min(line.Start+source.Pos(max(d.offsetOf(p)-start, 0)), line.End)
}

func (d *document) positionOf(at source.Pos) position {
	line := d.file.Position(at).Line
	start, end := d.keptPart(line - 1)
	return d.positionAt(min(start+int(at-d.file.Line(line).Start), end))
}

func (d *document) rangeOf(span source.Span) textRange {
	return textRange{d.positionOf(span.Start), d.positionOf(span.End)}
}

func (d *document) locationOf(span source.Span) location { return location{d.uri, d.rangeOf(span)} }

// workspaceEdit returns edits as the editor takes them, with the line ends that its text has.
func (d *document) workspaceEdit(edits []source.Edit) object {
	lineEnd := "\n"
	if _, end := d.line(0); len(d.lineStarts) > 1 {
		lineEnd = d.text[end:d.lineStarts[1]]
	}
	changes := make([]textEdit, len(edits))
	for i, edit := range edits {
		changes[i] = textEdit{d.rangeOf(edit.Span), strings.ReplaceAll(edit.Text, "\n", lineEnd)}
	}
	return object{"changes": object{d.uri: changes}}
}
