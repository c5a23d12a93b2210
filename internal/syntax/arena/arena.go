// Package arena is the memory that the parser takes its nodes from.
//
// Each kind of node has a slab: an array that is handed out one item at a time. So a node costs
// no allocation of its own, and the memory can serve again for the next declaration.
package arena

import "unsafe"

// An Arena is the memory that nodes are taken from. The zero Arena is ready to use.
type Arena struct {
	// There is a *slab[T] for each T that has been asked for. Few have the same size, so that finds one quickly.
	bySize [16][]any
}

// Reset lets the arena's memory be used again. Every node taken from it is invalid afterwards.
func (a *Arena) Reset() {
	for _, slabs := range a.bySize {
		for _, s := range slabs {
			s.(interface{ reset() }).reset()
		}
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
	slabs := &a.bySize[unsafe.Sizeof(*new(T))/8%16]
	for _, s := range *slabs {
		if s, ok := s.(*slab[T]); ok {
			return s
		}
	}
	s := new(slab[T])
	*slabs = append(*slabs, s)
	return s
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
