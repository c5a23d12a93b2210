package source

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Position is a place as people name it. Both numbers count from 1, and the
// column counts characters.
type Position struct {
	Line, Column int
}

// stride is the distance in bytes between the running counts of characters.
// With them, a column costs no more on a line of a million characters than on a short one.
const stride = 128

type lineIndex struct {
	starts     []Pos    // of each line
	characters []uint32 // before each multiple of stride
}

func (f *File) lines() *lineIndex {
	f.indexed.Do(func() {
		starts := make([]Pos, 1, 1+strings.Count(f.text, "\n"))
		for at := 0; ; {
			length := strings.IndexByte(f.text[at:], '\n')
			if length < 0 {
				break
			}
			at += length + 1
			starts = append(starts, Pos(at))
		}
		characters := make([]uint32, len(f.text)/stride+1)
		for i := 1; i < len(characters); i++ {
			characters[i] = characters[i-1] + countCharacters(f.text[(i-1)*stride:i*stride])
		}
		f.index = lineIndex{starts, characters}
	})
	return &f.index
}

// countCharacters counts first bytes, so text may be cut inside a character.
func countCharacters(text string) (n uint32) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

// Position returns the line and column of p.
func (f *File) Position(p Pos) Position {
	index := f.lines()
	p = min(p, Pos(len(f.text)))
	line, _ := slices.BinarySearch(index.starts, p+1)
	before := func(p Pos) uint32 {
		return index.characters[p/stride] + countCharacters(f.text[p-p%stride:p])
	}
	return Position{line, int(before(p)-before(index.starts[line-1])) + 1}
}

// Line returns the span of line n, without its "\n". Past the last line it
// returns the empty span at the end of the text.
func (f *File) Line(n int) Span {
	starts, end := f.lines().starts, Pos(len(f.text))
	switch n = max(n, 1); {
	case n > len(starts):
		return Span{end, end}
	case n == len(starts):
		return Span{starts[n-1], end}
	}
	return Span{starts[n-1], starts[n] - 1}
}
