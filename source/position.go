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

// A tally is a running count, of line breaks or of characters, at every multiple of stride bytes.
// With tallies, a position costs no more in a large file or on a long line than on a short one.
type tally struct {
	once   sync.Once
	counts []uint32
}

const stride = 128

// before returns the count for the text before p. The first call fills the tally.
func (t *tally) before(p Pos, text string, count func(string) int) int {
	t.once.Do(func() {
		t.counts = make([]uint32, len(text)/stride+1)
		for i := 1; i < len(t.counts); i++ {
			t.counts[i] = t.counts[i-1] + uint32(count(text[(i-1)*stride:i*stride]))
		}
	})
	return int(t.counts[p/stride]) + count(text[p-p%stride:p])
}

func countBreaks(text string) int { return strings.Count(text, "\n") }

// countCharacters counts first bytes, so text may be cut inside a character.
func countCharacters(text string) (n int) {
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
	line, near := f.breaks.before(p, f.text, countBreaks)+1, f.text[p-min(p, stride):p]
	if i := strings.LastIndexByte(near, '\n'); i >= 0 || p <= stride {
		return Position{line, countCharacters(near[i+1:]) + 1}
	}
	before := func(p Pos) int { return f.characters.before(p, f.text, countCharacters) }
	return Position{line, before(p) - before(f.Line(line).Start) + 1}
}

// Line returns the span of line n, without its "\n". Past the last line it
// returns the empty span at the end of the text.
func (f *File) Line(n int) Span {
	if n <= 1 {
		return Span{0, f.nthBreak(1)}
	}
	return Span{min(f.nthBreak(n-1)+1, Pos(len(f.text))), f.nthBreak(n)}
}

// nthBreak returns the place of the nth line break, or the end of the text if there are fewer.
func (f *File) nthBreak(n int) Pos {
	if end := Pos(len(f.text)); n > f.breaks.before(end, f.text, countBreaks) {
		return end
	}
	next, _ := slices.BinarySearch(f.breaks.counts, uint32(n))
	at := (next-1)*stride - 1
	for range n - int(f.breaks.counts[next-1]) {
		at += 1 + strings.IndexByte(f.text[at+1:], '\n')
	}
	return Pos(at)
}
