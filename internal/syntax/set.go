package syntax

import "github.com/munch-lang/munch/lexer"

// maxKinds is more than there are kinds of token.
const maxKinds = 128

// A Set is a set of kinds of token, with a bit for each.
type Set [maxKinds / 64]uint64

// SetOf returns the set of the given kinds.
func SetOf(kinds ...lexer.Kind) Set { return Set{}.With(kinds...) }

// With returns s with more members.
func (s Set) With(kinds ...lexer.Kind) Set {
	for _, k := range kinds {
		s[k/64] |= 1 << (k % 64)
	}
	return s
}

// Union returns the members of s and of t.
func (s Set) Union(t Set) Set { return Set{s[0] | t[0], s[1] | t[1]} }

// Has reports whether k is a member.
func (s *Set) Has(k lexer.Kind) bool { return s[k/64%2]>>(k%64)&1 != 0 }

// Kinds lists the members in order.
func (s Set) Kinds() (kinds []lexer.Kind) {
	for k := range lexer.Kind(maxKinds) {
		if s.Has(k) {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

// FirstSets are the sets that the parser predicts with. It lends them to recovery.
type FirstSets struct {
	Type, Primary, Expression, Statement Set

	TypeName      Set // int, float, char and void
	StatementWord Set // the keywords that start a statement
	Synchronizing Set // the tokens at which panic mode stops
}
