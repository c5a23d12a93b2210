package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"
)

// WriteJSON writes the fields of result, a struct or a map, after "version": 1.
func (c *Invocation) WriteJSON(result any) error {
	var object bytes.Buffer
	if err := newEncoder(&object).Encode(result); err != nil {
		return err
	}
	fields := bytes.TrimSpace(object.Bytes())
	return c.StreamJSON(func(w io.Writer) error {
		_, err := w.Write(fields[1 : len(fields)-1])
		return err
	})
}

// StreamJSON is WriteJSON for a large result: write gives its fields, without the braces.
func (c *Invocation) StreamJSON(write func(io.Writer) error) error {
	w := &jsonLayout{out: c.Out}
	fmt.Fprint(w, `{"version":1,`)
	if err := write(w); err != nil {
		return err
	}
	fmt.Fprint(w, "}")
	return c.Out.WriteByte('\n')
}

// WriteJSONList writes a result whose one field is a list, an item at a time.
func WriteJSONList[T any](c *Invocation, name string, items iter.Seq[T]) error {
	return c.StreamJSON(func(w io.Writer) error {
		encoder := newEncoder(w)
		fmt.Fprintf(w, "%q:[", name)
		for item := range items {
			if err := encoder.Encode(item); err != nil {
				return err
			}
			fmt.Fprint(w, ",")
		}
		fmt.Fprint(w, "]")
		return nil
	})
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// A jsonLayout lays out the JSON that is written to it. The outer two levels have one item
// on each line, which suits grep and diff. Deeper ones are not indented, so that the size
// of a tree does not grow with the square of its depth. A comma before a closer is dropped.
type jsonLayout struct {
	out      *bufio.Writer
	depth    int
	pending  byte // the opener or comma just read; what follows it depends on the next byte
	inString bool
	escaped  bool
}

const jsonLevels = 2

func (l *jsonLayout) Write(text []byte) (int, error) {
	laid := l.out.AvailableBuffer()
	for _, b := range text {
		laid = l.add(laid, b)
	}
	if _, err := l.out.Write(laid); err != nil {
		return 0, err
	}
	return len(text), nil
}

func (l *jsonLayout) add(laid []byte, b byte) []byte {
	if l.inString {
		l.inString = l.escaped || b != '"'
		l.escaped = !l.escaped && b == '\\'
		return append(laid, b)
	}
	if b == ' ' || b == '\n' {
		return laid
	}
	after := l.pending
	l.pending = 0
	switch {
	case b == '}' || b == ']':
		if l.depth--; l.depth < jsonLevels && (after == 0 || after == ',') {
			laid = l.newLine(laid)
		}
	case after == ',' && l.depth > jsonLevels:
		laid = append(laid, ", "...)
	case after == ',':
		laid = l.newLine(append(laid, ','))
	case after != 0 && l.depth <= jsonLevels:
		laid = l.newLine(laid)
	}
	switch b {
	case ',':
		l.pending = b
		return laid
	case ':':
		return append(laid, ": "...)
	case '{', '[':
		l.pending = b
		l.depth++
	case '"':
		l.inString = true
	}
	return append(laid, b)
}

func (l *jsonLayout) newLine(laid []byte) []byte {
	return append(laid, "\n    "[:1+2*l.depth]...)
}
