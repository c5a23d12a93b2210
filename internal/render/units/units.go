// Package units counts text as an editor does. Go counts bytes, but a web page and most editors count UTF-16 units.
package units

import (
	"sort"
	"unicode/utf8"
)

// An Encoding says what is counted. Its names are those of the Language Server Protocol.
type Encoding string

// These count bytes, UTF-16 units and characters.
const (
	UTF8  Encoding = "utf-8"
	UTF16 Encoding = "utf-16"
	UTF32 Encoding = "utf-32"
)

// Count returns the length of a text. A character counts at its first byte, so the text may be cut inside one.
func (e Encoding) Count(text string) (n int) {
	if e == UTF8 {
		return len(text)
	}
	for i := range len(text) {
		if e == UTF16 && text[i] >= 0xF0 { // four bytes are a surrogate pair
			n += 2
		} else if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

// A Ruler measures one text. It keeps running counts, so that a place far into the text costs no more than another.
type Ruler struct {
	Encoding Encoding
	Text     string
	marks    []int // the units before each multiple of stride, as far as they have been needed
}

const stride = 64

// Before returns how many units stand before an offset.
func (r *Ruler) Before(offset int) int {
	if r.marks == nil {
		r.marks = []int{0}
	}
	for i := len(r.marks); i <= offset/stride; i++ {
		r.marks = append(r.marks, r.marks[i-1]+r.Encoding.Count(r.Text[(i-1)*stride:i*stride]))
	}
	return r.marks[offset/stride] + r.Encoding.Count(r.Text[offset-offset%stride:offset])
}

// Advance returns the offset that is n units after start, but not past end, and not inside a character.
func (r *Ruler) Advance(start, end, n int) int {
	n += r.Before(start)
	offset := start + sort.Search(end-start, func(i int) bool { return r.Before(start+i+1) > n })
	for start < offset && offset < end && !utf8.RuneStart(r.Text[offset]) {
		offset--
	}
	return offset
}
