package automata

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/render/escape"
)

// A charSet is a set of characters, as ranges that are in order and do not touch.
type charSet []charRange

type charRange struct{ first, last rune }

func single(r rune) charSet { return charSet{{r, r}} }

// union makes a set of any ranges.
func union(ranges []charRange) charSet {
	var set charSet
	for _, r := range slices.SortedFunc(slices.Values(ranges),
		func(a, b charRange) int { return cmp.Compare(a.first, b.first) }) {
		if n := len(set) - 1; n >= 0 && r.first <= set[n].last+1 {
			set[n].last = max(set[n].last, r.last)
		} else {
			set = append(set, r)
		}
	}
	return set
}

func (s charSet) complement() charSet {
	var rest charSet
	next := rune(0)
	for _, r := range s {
		if r.first > next {
			rest = append(rest, charRange{next, r.first - 1})
		}
		next = r.last + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, charRange{next, unicode.MaxRune})
	}
	return rest
}

func (s charSet) isSingle() bool { return len(s) == 1 && s[0].first == s[0].last }

func (s charSet) has(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r charRange, c rune) int { return cmp.Compare(r.last, c) })
	return i < len(s) && s[i].first <= c
}

// String gives a lone character as it is, and any other set as a class. No two sets look alike, and none looks like ε.
func (s charSet) String() string {
	switch {
	case len(s) == 0:
		return "∅"
	case s.isSingle() && s[0].first != ' ':
		return spell(s[0].first, "ε∅")
	}
	var b strings.Builder
	b.WriteByte('[')
	if rest := s.complement(); len(rest) > 0 && s[len(s)-1].last == unicode.MaxRune {
		b.WriteByte('^')
		s = rest
	}
	for _, r := range s {
		b.WriteString(spell(r.first, `\[]^-`))
		if r.last > r.first+1 {
			b.WriteByte('-')
		}
		if r.last > r.first {
			b.WriteString(spell(r.last, `\[]^-`))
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
