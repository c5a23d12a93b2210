package jsonout

import "bytes"

// Value writes any value as encoding/json does, by the tags of its fields.
func (w *Writer) Value(value any) error {
	text, err := w.encode(value)
	if err != nil {
		return err
	}
	w.layOut(text)
	return w.err
}

// Fields adds the fields of a struct or a map to the object that is open.
func (w *Writer) Fields(value any) error {
	text, err := w.encode(value)
	if err != nil {
		return err
	}
	w.layOut(text[1 : len(text)-1])
	return w.err
}

func (w *Writer) encode(value any) ([]byte, error) {
	if w.encoder == nil {
		w.encoder = newEncoder(&w.encoded)
	}
	w.encoded.Reset()
	err := w.encoder.Encode(value)
	return bytes.TrimSpace(w.encoded.Bytes()), err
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
			w.separate()
			w.buffer = append(w.buffer, text[:size]...)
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
