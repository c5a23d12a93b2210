package grammar

import (
	"iter"
	"math/bits"
	"slices"
)

// A Set is a set of terminals, one bit for each.
type Set []uint64

// NewSet returns an empty set with room for g's terminals.
func (g *Grammar) NewSet() Set { return make(Set, int(g.End)/64+1) }

// NewSymbolSet returns an empty set with room for the non-terminals too.
func (g *Grammar) NewSymbolSet() Set { return make(Set, int(g.Accept)/64+1) }

// NewSets returns n empty sets that share one allocation.
func (g *Grammar) NewSets(n int) []Set {
	size := int(g.End)/64 + 1
	words, sets := make(Set, n*size), make([]Set, n)
	for i := range sets {
		sets[i] = words[i*size : (i+1)*size : (i+1)*size]
	}
	return sets
}

// Has reports whether t is in s. None is in no set.
func (s Set) Has(t Symbol) bool { return t >= 0 && s[t>>6]&(1<<(t&63)) != 0 }

// Add puts t in s.
func (s Set) Add(t Symbol) { s[t>>6] |= 1 << (t & 63) }

// Remove takes t out of s.
func (s Set) Remove(t Symbol) { s[t>>6] &^= 1 << (t & 63) }

// Union adds other's members to s, and reports whether s grew.
func (s Set) Union(other Set) bool {
	var added uint64
	for i, word := range other {
		added |= word &^ s[i]
		s[i] |= word
	}
	return added != 0
}

// Without returns a new set of those members that the other lacks.
func (s Set) Without(other Set) Set {
	rest := slices.Clone(s)
	for i, word := range other {
		rest[i] &^= word
	}
	return rest
}

// Intersects reports whether s and other share a member.
func (s Set) Intersects(other Set) bool {
	for i, word := range other {
		if s[i]&word != 0 {
			return true
		}
	}
	return false
}

// Len counts the members.
func (s Set) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Symbol(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Members lists the members in ascending order.
func (s Set) Members() []Symbol { return slices.Collect(s.All()) }
