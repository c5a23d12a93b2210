package automata

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/render/escape"
)

// A CharSet is a set of characters, as ranges that are in order and do not touch.
type CharSet []CharRange

// A CharRange is the characters from First to Last.
type CharRange struct{ First, Last rune }

// Single returns the set of one character.
func Single(r rune) CharSet { return CharSet{{r, r}} }

// Union makes a set of any ranges.
func Union(ranges []CharRange) CharSet {
	var set CharSet
	for _, r := range slices.SortedFunc(slices.Values(ranges),
		func(a, b CharRange) int { return cmp.Compare(a.First, b.First) }) {
		if n := len(set) - 1; n >= 0 && r.First <= set[n].Last+1 {
			set[n].Last = max(set[n].Last, r.Last)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Complement returns all the other characters.
func (s CharSet) Complement() CharSet {
	var rest CharSet
	next := rune(0)
	for _, r := range s {
		if r.First > next {
			rest = append(rest, CharRange{next, r.First - 1})
		}
		next = r.Last + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, CharRange{next, unicode.MaxRune})
	}
	return rest
}

// Minus returns the characters of s that are not in other.
func (s CharSet) Minus(other CharSet) CharSet {
	return Union(append(s.Complement(), other...)).Complement()
}

// AnyCase returns s with each of its letters in both cases.
func (s CharSet) AnyCase() CharSet {
	ranges := slices.Clone(s)
	for _, r := range s {
		for _, cased := range unicode.CaseRanges {
			for c := max(r.First, rune(cased.Lo)); c <= min(r.Last, rune(cased.Hi)); c++ {
				for _, other := range [...]rune{unicode.ToLower(c), unicode.ToUpper(c)} {
					ranges = append(ranges, CharRange{other, other})
				}
			}
		}
	}
	return Union(ranges)
}

// FromTable returns the characters of one of Unicode's categories, scripts or properties.
func FromTable(table *unicode.RangeTable) CharSet {
	var ranges []CharRange
	add := func(first, last, stride rune) {
		if stride == 1 {
			ranges = append(ranges, CharRange{first, last})
		}
		for c := first; c <= last && stride > 1; c += stride {
			ranges = append(ranges, CharRange{c, c})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return Union(ranges)
}

// IsSingle reports whether s has just one character.
func (s CharSet) IsSingle() bool { return len(s) == 1 && s[0].First == s[0].Last }

// Has reports whether c is in s.
func (s CharSet) Has(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r CharRange, c rune) int { return cmp.Compare(r.Last, c) })
	return i < len(s) && s[i].First <= c
}

// String gives a lone character as it is, and any other set as a class. No two sets look alike, and none looks like ε.
func (s CharSet) String() string {
	switch {
	case len(s) == 0:
		return "∅"
	case s.IsSingle() && s[0].First != ' ':
		return spell(s[0].First, "ε∅")
	}
	return s.InBrackets(spell)
}

// InBrackets writes s as a class. The function writes a character, and escapes it if it is one of the special ones.
func (s CharSet) InBrackets(spell func(c rune, special string) string) string {
	var b strings.Builder
	b.WriteByte('[')
	if rest := s.Complement(); len(rest) > 0 && (len(s) == 0 || s[len(s)-1].Last == unicode.MaxRune) {
		b.WriteByte('^')
		s = rest
	}
	for _, r := range s {
		b.WriteString(spell(r.First, `\[]^-`))
		if r.Last > r.First+1 {
			b.WriteByte('-')
		}
		if r.Last > r.First {
			b.WriteString(spell(r.Last, `\[]^-`))
		}
	}
	return b.String() + "]"
}

func spell(r rune, special string) string {
	switch {
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case r == '\f':
		return `\f`
	case r > unicode.MaxASCII && !unicode.IsPrint(r):
		return fmt.Sprintf(`\x{%x}`, r)
	}
	return escape.Controls(string(r))
}
