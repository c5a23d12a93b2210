package source

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Position is a place as people name it. Both numbers count from 1, and the
// column counts characters.
type Position struct {
	Line, Column int
}

// An index is worked out from the text when it is first needed.
type index[T any] struct {
	once  sync.Once
	items []T
}

func (x *index[T]) get(build func(text string) []T, text string) []T {
	x.once.Do(func() { x.items = build(text) })
	return x.items
}

func (f *File) lineStarts() []Pos { return f.starts.get(findLineStarts, f.text) }

func findLineStarts(text string) []Pos {
	starts := make([]Pos, 1, 1+strings.Count(text, "\n"))
	for at := 0; ; {
		length := strings.IndexByte(text[at:], '\n')
		if length < 0 {
			return starts
		}
		at += length + 1
		starts = append(starts, Pos(at))
	}
}

// stride is the distance in bytes between the running counts of characters.
// With them, a column costs no more on a line of a million characters than on a short one.
const stride = 128

// runningCounts returns the number of characters before each multiple of stride.
func runningCounts(text string) []uint32 {
	counts := make([]uint32, len(text)/stride+1)
	for i := 1; i < len(counts); i++ {
		counts[i] = counts[i-1] + countCharacters(text[(i-1)*stride:i*stride])
	}
	return counts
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
	p = min(p, Pos(len(f.text)))
	line, _ := slices.BinarySearch(f.lineStarts(), p+1)
	start := f.lineStarts()[line-1]
	if p-start <= 2*stride {
		return Position{line, int(countCharacters(f.text[start:p])) + 1}
	}
	counts := f.counts.get(runningCounts, f.text)
	before := func(p Pos) uint32 { return counts[p/stride] + countCharacters(f.text[p-p%stride:p]) }
	return Position{line, int(before(p)-before(start)) + 1}
}

// Line returns the span of line n, without its "\n". Past the last line it
// returns the empty span at the end of the text.
func (f *File) Line(n int) Span {
	starts, end := f.lineStarts(), Pos(len(f.text))
	switch n = max(n, 1); {
	case n > len(starts):
		return Span{end, end}
	case n == len(starts):
		return Span{starts[n-1], end}
	}
	return Span{starts[n-1], starts[n] - 1}
}
