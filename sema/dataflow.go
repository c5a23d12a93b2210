package sema

import "slices"

// flowBudget bounds the blocks visited for one function. It takes thousands of
// watched variables in a huge function to pass it; the rest then get no warning.
const flowBudget = 30_000_000

// A solver finds which events can reach the start of each block, by the
// iterative algorithm for forward data-flow problems.
type solver struct {
	first      []int32 // by block: where its successors start
	successors []block
	order      []block // the reachable blocks in reverse postorder, in which few passes are needed
	gen, kill  []uint64
	spent      int
}

func newSolver(f *flowGraph) *solver {
	n := len(f.reach)
	s := &solver{first: make([]int32, n+1), successors: make([]block, len(f.edges)), gen: make([]uint64, n),
		kill: make([]uint64, n)}
	// A counting sort groups the edges by the block that they leave.
	for _, e := range f.edges {
		s.first[e.from]++
	}
	for b := range n {
		s.first[b+1] += s.first[b]
	}
	for _, e := range f.edges {
		s.first[e.from]--
		s.successors[s.first[e.from]] = e.to
	}

	// A depth-first search, with a stack of its own, gives the postorder.
	next, visited := slices.Clone(s.first), make([]bool, n)
	for path := []block{entry}; len(path) > 0; {
		b := path[len(path)-1]
		visited[b] = true
		if next[b] == s.first[b+1] {
			s.order, path = append(s.order, b), path[:len(path)-1]
			continue
		}
		if to := s.successors[next[b]]; !visited[to] {
			path = append(path, to)
		}
		next[b]++
	}
	slices.Reverse(s.order)
	return s
}

func (s *solver) isExhausted() bool { return s.spent > flowBudget }

// A problem says which kinds of event start a fact about a variable, and which end it. Each kind is a bit.
type problem struct{ gen, kill uint8 }

// solve sets in[b] to the variables of which the fact holds on some path to block b.
// At the entry, every variable is unset.
func (s *solver) solve(in []uint64, events []event, p problem) {
	for _, e := range events {
		switch kind := uint8(1) << e.kind; {
		case p.gen&kind != 0:
			s.gen[e.block] |= e.bit()
		case p.kill&kind != 0:
			s.gen[e.block] &^= e.bit()
			s.kill[e.block] |= e.bit()
		}
	}
	clear(in)
	if p.gen&(1<<unset) != 0 {
		in[entry] = ^uint64(0)
	}
	for changed := true; changed && !s.isExhausted(); s.spent += len(in) {
		changed = false
		for _, b := range s.order {
			out := in[b]&^s.kill[b] | s.gen[b]
			for _, next := range s.successors[s.first[b]:s.first[b+1]] {
				changed = changed || out&^in[next] != 0
				in[next] |= out
			}
		}
	}
	for _, e := range events {
		s.gen[e.block], s.kill[e.block] = 0, 0
	}
}
