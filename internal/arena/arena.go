// Package arena is memory for the many small things that the parser and the checker make.
//
// Each kind of thing has a slab: an array that is handed out one item at a time. So an item costs
// no allocation of its own, and the memory can serve again for the next declaration.
package arena

// A Slab hands out the items of one array, and then of a larger one. The zero Slab is ready to use.
type Slab[T any] struct {
	items []T
	used  int
}

const largest = 8 << 10 // items in one array

// New is &item, in memory that is cheaper than Go's own.
func (s *Slab[T]) New(item T) *T {
	if s.used == len(s.items) {
		s.items, s.used = make([]T, min(2*s.used+4, largest)), 0
	}
	slot := &s.items[s.used]
	s.used++
	*slot = item
	return slot
}

// List returns a copy of items, or nil if there are none.
func (s *Slab[T]) List(items []T) []T {
	n := len(items)
	if n == 0 {
		return nil
	}
	if s.used+n > len(s.items) {
		s.items, s.used = make([]T, max(n, min(2*len(s.items)+4, largest))), 0
	}
	s.used += n
	return append(s.items[s.used-n:][:0:n], items...)
}

// Reset lets the memory of some slabs be used again. Every item taken from them is invalid afterwards.
func Reset(slabs ...interface{ reset() }) {
	for _, s := range slabs {
		s.reset()
	}
}

func (s *Slab[T]) reset() { s.used = 0 }
