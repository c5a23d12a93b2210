package lr

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// lalr holds the LALR(1) lookaheads of an LR(0) automaton, by the method of DeRemer and Pennello
// (Efficient Computation of LALR(1) Look-Ahead Sets, 1982). It never builds an LR(1) state, but
// asks of each goto (p, A) which terminals can come next:
//
//	DR(p, A)      the terminals that goto(p, A) shifts
//	Read(p, A)    DR, and Read(r, C) where r = goto(p, A) and C is nullable: (p, A) reads (r, C)
//	Follow(p, A)  Read, and Follow(p', B) where B → β A γ, γ is nullable, and β leads from p' to p:
//	              (p, A) includes (p', B)
//	LA(q, A → ω)  Follow(p, A) for each p from which ω leads to q: the reduction looks back to (p, A)
type lalr struct {
	*automaton
	offset []int         // by state: what turns the index of a goto among its transitions into its number
	follow []grammar.Set // by goto
	first  []int32       // scratch, by symbol: the transition's index in the state that a walk starts from
}

func newLALR(a *automaton) *lalr {
	l := &lalr{automaton: a, offset: make([]int, len(a.nodes)), first: make([]int32, a.g.NumSymbols())}
	gotos := 0
	for state, n := range a.nodes {
		shifts := search(n.transitions, a.g.End+1)
		l.offset[state] = gotos - shifts
		gotos += len(n.transitions) - shifts
	}
	l.follow = a.g.NewSets(gotos)
	l.read()
	l.include()
	return l
}

// eachGoto calls visit with the number and the transition of each goto of a state.
func (l *lalr) eachGoto(state int, visit func(number int, t Transition)) {
	transitions := l.nodes[state].transitions
	for i := search(transitions, l.g.End+1); i < len(transitions); i++ {
		visit(l.offset[state]+i, transitions[i])
	}
}

// read sets follow to Read. That depends only on the state that a goto leads to, so it is worked
// out once for each state.
func (l *lalr) read() {
	read, reads := l.g.NewSets(len(l.nodes)), make([][]int32, len(l.nodes))
	for state, n := range l.nodes {
		for _, t := range n.transitions {
			if l.g.IsTerminal(t.Symbol) {
				read[state].Add(t.Symbol)
			} else if l.sets.Nullable[t.Symbol] {
				reads[state] = append(reads[state], t.Target)
			}
		}
	}
	start := l.nodes[0].transitions
	read[start[search(start, l.g.Start)].Target].Add(l.g.End)
	grammar.Digraph(reads, read)
	for state := range l.nodes {
		l.eachGoto(state, func(number int, t Transition) { copy(l.follow[number], read[t.Target]) })
	}
}

// include turns Read into Follow.
func (l *lalr) include() {
	// Only the end of a body matters: the non-terminals that have nothing but nullable ones after them.
	endsBody := make([]bool, len(l.next))
	for i := len(l.next) - 2; i >= 0; i-- {
		after := l.next[i+1]
		endsBody[i] = l.next[i] > l.g.End && (after == grammar.None || endsBody[i+1] && l.sets.Nullable[after])
	}
	// Most productions of a large grammar end in a terminal, and need no walk.
	starts := make([][]entry, len(l.predicted))
	for head, entries := range l.predicted {
		starts[head] = slices.DeleteFunc(slices.Clone(entries), func(e entry) bool {
			n := item(len(l.rest(e.item)))
			return n == 0 || !endsBody[e.item+n-1]
		})
	}
	includes := make([][]int32, len(l.follow))
	l.walk(starts, func(origin int, at item, state, index int) {
		if endsBody[at] {
			included := l.offset[state] + index
			includes[included] = append(includes[included], int32(origin))
		}
	})
	grammar.Digraph(includes, l.follow)
}

// walk follows from p, for each goto (p, A), the productions that start with the items starts[A].
// It calls visit with that goto's number at each item on the way, giving the state and the index
// of the transition that comes next, or -1 at the end.
func (l *lalr) walk(starts [][]entry, visit func(origin int, at item, state, index int)) {
	for p, n := range l.nodes {
		for i, t := range n.transitions {
			l.first[t.Symbol] = int32(i)
		}
		l.eachGoto(p, func(origin int, t Transition) {
			for _, start := range starts[t.Symbol] {
				state, at := p, start.item
				for ; l.next[at] != grammar.None; at++ {
					transitions, index := l.nodes[state].transitions, int(l.first[l.next[at]])
					if at != start.item {
						index = search(transitions, l.next[at])
					}
					visit(origin, at, state, index)
					state = int(transitions[index].Target)
				}
				visit(origin, at, state, -1)
			}
		})
	}
}

// lookBack gives the reductions of each state their lookaheads.
func (l *lalr) lookBack(states []State) {
	l.walk(l.predicted, func(origin int, at item, state, index int) {
		if index < 0 {
			i := slices.Index(l.nodes[state].complete, entry{item: at})
			states[state].Reductions[i].Lookahead.Union(l.follow[origin])
		}
	})
}

// itemLookaheads returns the lookahead of every kernel item, by state and place in the kernel.
// The table has no need of them, but a listing of the states has.
func (l *lalr) itemLookaheads() [][]grammar.Set {
	kernels := make([][]grammar.Set, len(l.nodes))
	for state, n := range l.nodes {
		kernels[state] = l.g.NewSets(len(n.kernel))
		for i, e := range n.kernel {
			if l.production[e.item] == 0 {
				kernels[state][i].Add(l.g.End)
			}
		}
	}
	l.walk(l.predicted, func(origin int, at item, state, _ int) {
		if l.dot(at) > 0 {
			kernels[state][slices.Index(l.nodes[state].kernel, entry{item: at})].Union(l.follow[origin])
		}
	})
	return kernels
}

// followOf returns Follow(state, head), which is the lookahead of the items predicted for head there.
func (l *lalr) followOf(state int, head grammar.Symbol) grammar.Set {
	return l.follow[l.offset[state]+search(l.nodes[state].transitions, head)]
}
