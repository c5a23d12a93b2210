// Package search answers questions about a grammar's language by going through its sentences from
// the shortest up: what they are, whether one has two trees, and whether another grammar has the same.
//
// The last two are undecidable, so an answer may be "not up to length N". A search goes as far as
// it is asked to, and fails if that passes the limit on strings. Asked for no length, it goes as
// far as that limit allows, and says how far that was.
package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// AnyLength leaves it to a search how far to go.
const AnyLength = -1

// defaultReach is how far past the length of the shortest sentence a search goes unasked.
const defaultReach = 50

// An Extent says how far a search went.
type Extent struct {
	Length    int          // all sentences up to this length were looked at; -1 if not even the empty one
	Exhausted bool         // there are no longer ones
	Stopped   *limit.Error // the limit that ended a search of any length, if one did
}

// eachLength calls visit with each length until it returns true, or the search is at an end.
func eachLength(maxLength int, meter *limit.Meter, languages []*language, visit func(n int) bool) (Extent, error) {
	shortest, longest := grammar.Huge, -1
	for _, l := range languages {
		if start := l.g.Start; len(l.g.ProductionsOf(start)) > 0 {
			shortest, longest = min(shortest, l.shortest[start]), max(longest, l.longest[start])
		}
	}
	last := maxLength
	if maxLength == AnyLength {
		last = shortest + defaultReach
	}
	last = min(last, longest)
	extent := Extent{Length: min(shortest-1, last)}
	for n := shortest; n <= last; n++ {
		done := meter.Spend(1+n/64) && visit(n)
		if err := meter.Err(); err != nil {
			if passed, ok := errors.AsType[*limit.Error](err); ok && maxLength == AnyLength {
				extent.Stopped = passed
				return extent, nil
			}
			return extent, err
		}
		extent.Length = n
		if done {
			return extent, nil
		}
	}
	extent.Exhausted = extent.Length == longest
	return extent, nil
}

// Sentences returns up to count sentences, the shortest first, each as the names of its terminals.
func Sentences(
	ctx context.Context, g *grammar.Grammar, count, maxLength int, limits grammar.Limits,
) ([][]string, Extent, error) {
	letters := newAlphabet()
	meter := limits.Strings.Meter(ctx, "listing the sentences")
	count = min(count, math.MaxInt-1)
	l := newLanguage(g, letters, count+1, meter) // one more tells whether the list is complete
	sentences := [][]string{}
	extent, err := eachLength(maxLength, meter, []*language{l}, func(n int) bool {
		for _, w := range l.sentences(n) {
			sentences = append(sentences, letters.spell(w))
		}
		return len(sentences) > count
	})
	if extent.Stopped != nil {
		err = extent.Stopped
	}
	return sentences[:min(count, len(sentences))], extent, err
}

// A Difference is the outcome of comparing two grammars.
type Difference struct {
	Sentence []string // one that only one of them has, or nil if none was found
	Only     int      // which has it: 0 or 1
	Extent            // of the search; a longer Sentence may not be a shortest one
}

// Compare looks for a shortest sentence that only one of two grammars has.
// Terminals are the same if their text is, whatever their quotes.
func Compare(ctx context.Context, a, b *grammar.Grammar, maxLength int, limits grammar.Limits) (*Difference, error) {
	letters := newAlphabet()
	meter := limits.Strings.Meter(ctx, "the comparison")
	languages := []*language{newLanguage(a, letters, math.MaxInt, meter), newLanguage(b, letters, math.MaxInt, meter)}
	d := &Difference{}
	var err error
	d.Extent, err = eachLength(maxLength, meter, languages, func(n int) bool {
		first, second := languages[0].sentences(n), languages[1].sentences(n)
		if meter.Err() != nil || slices.Equal(first, second) {
			return false
		}
		for len(first) > 0 && len(second) > 0 && first[0] == second[0] {
			first, second = first[1:], second[1:]
		}
		if len(first) == 0 || len(second) > 0 && second[0] < first[0] {
			first, d.Only = second, 1
		}
		d.Sentence = letters.spell(first[0])
		return true
	})
	if err != nil || d.Sentence != nil || d.Exhausted || maxLength != AnyLength {
		return d, err
	}
	return d, d.sample(ctx, [2]*grammar.Grammar{a, b}, limits)
}
