package automata

import (
	"slices"

	"github.com/munch-lang/munch/internal/limit"
)

// An NFA is a nondeterministic finite automaton. State 0 is the start.
type NFA struct {
	states []nfaState
}

// In Thompson's construction a state has either one edge that takes a character, or ε-edges.
type nfaState struct {
	on      CharSet
	next    int
	epsilon []int
	rule    int // the rule that the state accepts, or none

	// Only a Matcher heeds these, and the order of the ε-edges.
	isLazy  bool // a lazy repetition is decided here
	calls   int  // the start of a recursive definition to match before going to next, or 0
	returns bool // such a definition ends here
}

type builder struct {
	NFA
	meter   *limit.Meter
	open    map[*Definition]bool // those that are being built in place
	callees map[*Definition]int  // for a recursive one, the start of the copy that can be called
}

func newBuilder(meter *limit.Meter) *builder {
	return &builder{meter: meter, open: map[*Definition]bool{}, callees: map[*Definition]int{}}
}

// thompson builds an NFA for each rule, and joins several under a new start state.
func thompson(rules []Rule, meter *limit.Meter) *NFA {
	b := newBuilder(meter)
	root := b.state()
	for i, rule := range rules {
		start := root
		if len(rules) > 1 {
			start = b.stateAfter(root)
		}
		end := b.build(rule.Expr, start)
		b.states[end].rule = i
	}
	return &b.NFA
}

func (b *builder) state() int {
	if b.meter.Fits("the NFA", len(b.states)+1) || len(b.states) == 0 {
		b.states = append(b.states, nfaState{rule: none})
	}
	return len(b.states) - 1
}

// stateAfter returns a new state, with an ε-edge from each of the given ones.
func (b *builder) stateAfter(from ...int) int {
	s := b.state()
	for _, f := range from {
		b.link(f, s)
	}
	return s
}

func (b *builder) link(from, to int) { b.states[from].epsilon = append(b.states[from].epsilon, to) }

// build adds the states for e after start, and returns the last. No new edge enters start or
// leaves the last state, so the end of one part can be the start of the next.
func (b *builder) build(e Expr, start int) (end int) {
	if !b.meter.Spend(1) {
		return start
	}
	switch e := e.(type) {
	case lookahead:
		end = b.stateAfter(start)
	case CharSet:
		end = b.state()
		b.states[start].on, b.states[start].next = e, end
	case Sequence:
		if len(e) == 0 {
			return b.stateAfter(start)
		}
		end = start
		for _, item := range e {
			end = b.build(item, end)
		}
	case Choice:
		if len(e) == 0 { // nothing matches it
			return b.build(CharSet{}, start)
		} else if len(e) == 1 {
			return b.build(e[0], start)
		}
		// Halving gives as many states as grouping from the left would, and keeps ε-closures small.
		half := (len(e) + 1) / 2
		left := b.build(e[:half], b.stateAfter(start))
		right := b.build(e[half:], b.stateAfter(start))
		end = b.stateAfter(left, right)
	case Repetition:
		end = b.repeat(e, start)
	case *Definition:
		end = b.definition(e, start)
	}
	return end
}

// definition builds d in place, unless it is inside itself. Then it calls a copy, which calls itself in turn.
func (b *builder) definition(d *Definition, start int) int {
	if !b.open[d] {
		b.open[d] = true
		defer delete(b.open, d)
		return b.build(d.Body, start)
	}
	if b.callees[d] == 0 {
		b.callees[d] = b.state()
		last := b.stateAfter(b.build(d.Body, b.callees[d]))
		b.states[last].returns = true
	}
	end := b.state()
	b.states[start].calls, b.states[start].next = b.callees[d], end
	return end
}

// repeat writes a count out: x{2,4} is xxx?x?, and x{2,} is xx+.
func (b *builder) repeat(r Repetition, start int) int {
	if r.Max == 0 {
		return b.stateAfter(start)
	}
	end, copies := start, max(r.Min, r.Max, 1)
	for i := 1; i <= copies && b.meter.Err() == nil; i++ {
		optional, loops := i > r.Min, i == copies && r.Max == Unbounded
		if !optional && !loops {
			end = b.build(r.Body, end)
			continue
		}
		before := end
		first := b.stateAfter(before)
		last := b.build(r.Body, first)
		if loops {
			b.link(last, first)
		}
		end = b.stateAfter(last)
		if optional {
			b.link(before, end)
		}
		if r.IsLazy { // it tries the way out first
			b.states[before].isLazy, b.states[last].isLazy = optional, true
			slices.Reverse(b.states[before].epsilon)
			slices.Reverse(b.states[last].epsilon)
		}
	}
	return end
}

// closure returns, in order, the states that ε-edges reach from the given ones, which are distinct.
// It needs a clear flag for each state, and leaves them clear.
func (n *NFA) closure(from []int, seen []bool) []int {
	set := slices.Clone(from)
	for _, s := range set {
		seen[s] = true
	}
	for i := 0; i < len(set); i++ {
		for _, s := range n.states[set[i]].epsilon {
			if !seen[s] {
				seen[s] = true
				set = append(set, s)
			}
		}
	}
	for _, s := range set {
		seen[s] = false
	}
	slices.Sort(set)
	return set
}

// accepted returns the rules that the states of a set accept. They are in order, since the states are.
func (n *NFA) accepted(set []int) (rules []int) {
	for _, s := range set {
		if n.states[s].rule != none {
			rules = append(rules, n.states[s].rule)
		}
	}
	return rules
}

func (n *NFA) matches(text string) bool {
	seen := make([]bool, len(n.states))
	set := n.closure([]int{0}, seen)
	for _, c := range text {
		var move []int
		for _, s := range set {
			if n.states[s].on.Has(c) {
				move = append(move, n.states[s].next)
			}
		}
		set = n.closure(move, seen)
	}
	return n.accepted(set) != nil
}
