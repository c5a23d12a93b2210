// Package jsonout lays out the JSON of every command.
//
// A command writes an object without white space: with encoding/json, or piece by piece if it is large or
// its keys must keep their order. On its way out the object gets a "version", and a layout that suits grep and diff:
// the outer two levels have one item on each line. So has each list in a tree, which gives each node its own line.
package jsonout

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"
	"strings"
	"unicode/utf8"
)

// Write writes a result that has the fields of a struct or a map.
func Write(w io.Writer, result any) error {
	out := New(w)
	return cmp.Or(NewEncoder(out).Encode(result), out.Flush())
}

// WriteTree writes a result whose one field is the tree that a function writes.
func WriteTree(w io.Writer, write func(Writer) error) error {
	out := New(w)
	out.layout.isTree = true
	out.WriteString(`{"tree":`)
	return cmp.Or(write(out), out.WriteByte('}'), out.Flush())
}

// A Writer takes a result in pieces. It remembers its first failure, which Flush returns.
type Writer struct {
	*bufio.Writer
	layout *layout
}

// New returns a writer for one result, which must have a field.
func New(w io.Writer) Writer {
	l := &layout{out: w}
	return Writer{bufio.NewWriterSize(l, 32<<10), l}
}

// Raw writes a value that has its spaces already, and so is quick however long it is.
func (w Writer) Raw(value []byte) {
	_ = w.Flush() // the failure is remembered
	w.layout.buffer = append(w.layout.startItem(w.layout.buffer), value...)
}

// NewEncoder returns an encoder that leaves <, > and & as they are.
func NewEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// Quote returns a text as a JSON string. Most texts need no escape; encoding/json sees to the rest.
func Quote(text string) string {
	for _, r := range text {
		if r < ' ' || r == '"' || r == '\\' || r == utf8.RuneError || r == '\u2028' || r == '\u2029' {
			var quoted strings.Builder
			_ = NewEncoder(&quoted).Encode(text) // a string always can be
			return strings.TrimSuffix(quoted.String(), "\n")
		}
	}
	return `"` + text + `"`
}

// A layout puts white space into the JSON that passes through it.
type layout struct {
	out    io.Writer
	isTree bool

	open                []byte // the brackets
	isEmpty             bool   // nothing has come since the last one
	inString, isEscaped bool
	buffer              []byte
}

const levelsWithLines = 2

func (l *layout) Write(text []byte) (int, error) {
	b := l.buffer
	for _, c := range text {
		switch {
		case l.inString:
			b, l.inString, l.isEscaped = append(b, c), c != '"' || l.isEscaped, c == '\\' && !l.isEscaped
		case c == '\n': // which an encoder writes after each value
		case c == ',' && l.hasLines():
			b = l.newLine(append(b, c))
		case c == ',' || c == ':':
			b = append(b, c, ' ')
		case c == '{' || c == '[':
			b = append(l.startItem(b), c)
			if l.open, l.isEmpty = append(l.open, c), true; len(l.open) == 1 {
				b = append(l.newLine(b), `"version": 1,`...)
			}
		case c == '}' || c == ']':
			if l.open = l.open[:len(l.open)-1]; len(l.open) < levelsWithLines && !l.isEmpty {
				b = l.newLine(b)
			}
			if b, l.isEmpty = append(b, c), false; len(l.open) == 0 {
				b = append(b, '\n')
			}
		default:
			b, l.inString = append(l.startItem(b), c), c == '"'
		}
	}
	l.buffer = b[:0]
	_, err := l.out.Write(b)
	return len(text), err
}

// startItem starts the line of the first item in some brackets, if it is to have one.
func (l *layout) startItem(b []byte) []byte {
	if l.isEmpty && l.hasLines() {
		b = l.newLine(b)
	}
	l.isEmpty = false
	return b
}

// hasLines reports whether each item in the innermost brackets starts a line.
func (l *layout) hasLines() bool {
	return len(l.open) <= levelsWithLines || l.isTree && l.open[len(l.open)-1] == '['
}

// newLine indents a level of a tree once, though it is an object and a list. That stops
// at some depth, or the size of a tree would grow with the square of its depth.
func (l *layout) newLine(b []byte) []byte {
	levels := min(len(l.open), levelsWithLines+(len(l.open)-1)/2)
	return append(b, deepestLine[:min(1+2*levels, len(deepestLine))]...)
}

var deepestLine = "\n" + strings.Repeat("  ", 24)
