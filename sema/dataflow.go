package sema

// A solver finds which events can reach the start of each block.
type solver struct {
	first      []int32 // by block: where its successors start
	successors []block
	gen, kill  []uint64
}

func newSolver(f *flowGraph) *solver {
	n := len(f.reach)
	s := &solver{first: make([]int32, n+1), successors: make([]block, len(f.edges)), gen: make([]uint64, n), kill: make([]uint64, n)}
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
	return s
}

// solve returns, for each block, the variables whose last event on some path to
// it is of the given kind. At the entry, every variable is unset.
func (s *solver) solve(events []event, kind eventKind) []uint64 {
	clear(s.gen)
	clear(s.kill)
	for _, e := range events {
		switch bit := e.bit(); e.kind {
		case kind:
			s.gen[e.block] |= bit
		case read:
		default:
			s.gen[e.block] &^= bit
			s.kill[e.block] |= bit
		}
	}
	in, visited := make([]uint64, len(s.gen)), make([]bool, len(s.gen))
	if kind == unset {
		in[entry] = ^uint64(0)
	}
	for work := []block{entry}; len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		out := in[b]&^s.kill[b] | s.gen[b]
		for _, next := range s.successors[s.first[b]:s.first[b+1]] {
			if !visited[next] || out&^in[next] != 0 {
				visited[next], in[next] = true, in[next]|out
				work = append(work, next)
			}
		}
	}
	return in
}
