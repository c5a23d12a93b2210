package jsonout

import "bytes"

// Value writes any value as encoding/json does, by the tags of its fields.
func (w *Writer) Value(value any) error { return w.encode(value, 0) }

// Fields adds the fields of a struct or a map to the object that is open.
func (w *Writer) Fields(value any) error { return w.encode(value, len("{")) }

// encode leaves out some bytes at each end of the value.
func (w *Writer) encode(value any, trim int) error {
	w.encoded.Reset()
	if err := newEncoder(&w.encoded).Encode(value); err != nil {
		return err
	}
	text := bytes.TrimSpace(w.encoded.Bytes())
	w.layOut(text[trim : len(text)-trim])
	return w.err
}

// layOut writes JSON that has no white space, token by token.
func (w *Writer) layOut(text []byte) {
	for len(text) > 0 {
		size := 1
		switch text[0] {
		case '{', '[':
			w.Open(text[0])
		case '}', ']':
			w.Close(text[0])
		case ':':
			w.colon()
		case ',': // the writer puts in its own
		default:
			size = scalarSize(text)
			_, _ = w.Write(text[:size]) // the failure is remembered
		}
		text = text[size:]
	}
}

// scalarSize measures the string, number, true, false or null at the start of a text.
func scalarSize(text []byte) int {
	size := 1
	if text[0] == '"' {
		for ; text[size] != '"'; size++ {
			if text[size] == '\\' {
				size++
			}
		}
		return size + 1
	}
	for size < len(text) && text[size] != ',' && text[size] != '}' && text[size] != ']' {
		size++
	}
	return size
}
