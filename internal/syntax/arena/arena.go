// Package arena is the memory that the parser takes its nodes from.
//
// Each kind of node has a slab: an array that is handed out one item at a time. So a node costs
// no allocation of its own, and the memory can serve again for the next declaration.
package arena

import "github.com/munch-lang/munch/ast"

// An Arena is the memory that nodes are taken from. The zero Arena is ready to use.
type Arena struct {
	slabs []any // a *slab[T] for each T that has been asked for; a program has only a few dozen
}

// Reset lets the arena's memory be used again. Every node taken from it is invalid afterwards.
func (a *Arena) Reset() {
	for _, s := range a.slabs {
		s.(interface{ reset() }).reset()
	}
}

// New returns the memory for a node, which may still hold an old one.
func New[T any](a *Arena) *T {
	s := slabOf[T](a)
	if s.used == len(s.items) {
		s.grow(1)
	}
	s.used++
	return &s.items[s.used-1]
}

// List returns a copy of items, or nil if there are none.
func List[T any](a *Arena, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	s := slabOf[T](a)
	if s.used+len(items) > len(s.items) {
		s.grow(len(items))
	}
	s.used += len(items)
	return append(s.items[s.used-len(items):][:0:len(items)], items...)
}

func slabOf[T any](a *Arena) *slab[T] {
	for i := 0; ; i++ {
		if i == len(a.slabs) {
			a.add(new(slab[T]))
		}
		if s, ok := a.slabs[i].(*slab[T]); ok {
			return s
		}
	}
}

// add adds a slab. Those of the commonest nodes come first, where they are found soonest.
func (a *Arena) add(s any) {
	if a.slabs == nil {
		a.slabs = []any{new(slab[ast.Ident]), new(slab[ast.Binary]), new(slab[ast.IntLit]), new(slab[ast.Assign]),
			new(slab[ast.ExprStmt]), new(slab[ast.Index])}
	}
	a.slabs = append(a.slabs, s)
}

// A slab hands out the items of one array, and then of the next.
type slab[T any] struct {
	items  []T
	used   int
	arrays [][]T // all that it has, to be used again after a reset
	next   int   // in arrays
}

// grow moves on to another array.
func (s *slab[T]) grow(need int) {
	const first, largest = 4, 8192
	if s.next == len(s.arrays) {
		s.arrays = append(s.arrays, nil)
	}
	if len(s.arrays[s.next]) < need {
		s.arrays[s.next] = make([]T, max(need, first, min(2*len(s.items), largest)))
	}
	s.items, s.used = s.arrays[s.next], 0
	s.next++
}

func (s *slab[T]) reset() { s.items, s.used, s.next = nil, 0, 0 }
