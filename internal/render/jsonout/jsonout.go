// Package jsonout writes the JSON of every command.
//
// It does two things that encoding/json does not. A result goes out piece by piece, so a table of
// a million cells is never held as text, and its keys keep the order in which they are written.
// And the layout suits grep and diff: the outer two levels have one item on each line. So has a list named
// "children", which gives each node of a tree its own line. Indentation stops growing at some depth, so the size of a
// tree does not grow with the square of its depth.
package jsonout

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"
	"unicode/utf8"
)

const (
	levelsWithLines = 2
	deepestIndent   = 24
	bufferSize      = 32 << 10
)

// A Writer puts in the commas and the layout between the keys and values that it is given.
// It remembers its first failure, which Flush returns.
type Writer struct {
	out     io.Writer
	buffer  []byte
	err     error
	compact bool // no white space at all

	depth            int
	empty            bool // nothing is in the innermost object or list yet
	afterKey         bool
	afterChildrenKey bool
	children         []int // the depths of the open lists of children

	encoded bytes.Buffer // a tagged value, before it is laid out
}

// Compact returns a writer that adds no white space. If out is a Writer already, it returns that,
// so that the value takes its place in the larger result.
func Compact(out io.Writer) *Writer {
	if w, ok := out.(*Writer); ok {
		return w
	}
	return &Writer{out: out, compact: true}
}

// Result writes the result of a command: an object with "version" and then the given fields.
func Result(out io.Writer, fields func(*Writer) error) error {
	w := &Writer{out: out}
	w.Open('{')
	w.Key("version").Int(1)
	if err := fields(w); err != nil {
		return err
	}
	w.Close('}')
	w.buffer = append(w.buffer, '\n')
	return w.Flush()
}

// Flush sends on what is buffered.
func (w *Writer) Flush() error {
	if w.err == nil {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
	return w.err
}

// Open starts an object with '{', or a list with '['.
func (w *Writer) Open(bracket byte) {
	if bracket == '[' && w.afterChildrenKey {
		w.children = append(w.children, w.depth+1)
	}
	w.separate()
	w.buffer = append(w.buffer, bracket)
	w.depth++
	w.empty = true
}

// Close ends an object with '}', or a list with ']'.
func (w *Writer) Close(bracket byte) {
	if w.isInChildren() {
		w.children = w.children[:len(w.children)-1]
	}
	w.depth--
	if w.depth < levelsWithLines && !w.empty && !w.compact {
		w.newLine()
	}
	w.buffer = append(w.buffer, bracket)
	w.empty = false
}

// Key starts a field. It returns the writer, for the value.
func (w *Writer) Key(name string) *Writer {
	w.String(name)
	w.colon()
	return w
}

// RawKey is Key for a name that is in quotes already.
func (w *Writer) RawKey(name string) *Writer {
	w.Raw(name)
	w.colon()
	return w
}

// String writes a string.
func (w *Writer) String(text string) {
	w.separate()
	w.buffer = AppendString(w.buffer, text)
}

// Int writes a whole number.
func (w *Writer) Int(n int) {
	w.separate()
	w.buffer = strconv.AppendInt(w.buffer, int64(n), 10)
}

// Raw writes a value that is JSON already, as it is.
func (w *Writer) Raw(value string) {
	w.separate()
	w.buffer = append(w.buffer, value...)
}

// Write is Raw for bytes.
func (w *Writer) Write(value []byte) (int, error) {
	w.separate()
	w.buffer = append(w.buffer, value...)
	return len(value), w.err
}

// separate writes what comes between the item before and the next one.
func (w *Writer) separate() {
	if len(w.buffer) >= bufferSize {
		_ = w.Flush() // the failure is remembered
	}
	if w.afterKey || w.depth == 0 {
		w.afterKey, w.afterChildrenKey = false, false
		return
	}
	if !w.empty {
		w.buffer = append(w.buffer, ',')
	}
	switch {
	case w.compact:
	case w.depth <= levelsWithLines || w.isInChildren():
		w.newLine()
	case !w.empty:
		w.buffer = append(w.buffer, ' ')
	}
	w.empty = false
}

func (w *Writer) colon() {
	w.afterChildrenKey = bytes.HasSuffix(w.buffer, []byte(`"children"`))
	w.buffer = append(w.buffer, ':')
	if !w.compact {
		w.buffer = append(w.buffer, ' ')
	}
	w.afterKey = true
}

func (w *Writer) isInChildren() bool {
	return len(w.children) > 0 && w.children[len(w.children)-1] == w.depth
}

func (w *Writer) newLine() {
	w.buffer = append(w.buffer, '\n')
	for range min(min(w.depth, levelsWithLines)+len(w.children), deepestIndent) {
		w.buffer = append(w.buffer, "  "...)
	}
}

// AppendString appends a text in quotes. Most texts need no escape; encoding/json sees to the rest.
func AppendString(b []byte, text string) []byte {
	for _, r := range text {
		if r < ' ' || r == '"' || r == '\\' || r == utf8.RuneError || r == '\u2028' || r == '\u2029' {
			quoted := bytes.NewBuffer(b)
			_ = newEncoder(quoted).Encode(text) // a string always can be
			return bytes.TrimSuffix(quoted.Bytes(), []byte("\n"))
		}
	}
	return append(append(append(b, '"'), text...), '"')
}

func newEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}
