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
	on      charSet
	next    int
	epsilon []int
	rule    int // the rule that the state accepts, or none
}

type builder struct {
	NFA
	meter *limit.Meter
}

// thompson builds an NFA for each rule, and joins several under a new start state.
func thompson(rules []Rule, meter *limit.Meter) *NFA {
	b := &builder{meter: meter}
	root := b.state()
	for i, rule := range rules {
		start := root
		if len(rules) > 1 {
			start = b.stateAfter(root)
		}
		end := b.build(rule.expr, start)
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
func (b *builder) build(e expr, start int) (end int) {
	if !b.meter.Spend(1) {
		return start
	}
	switch e := e.(type) {
	case charSet:
		end = b.state()
		b.states[start].on, b.states[start].next = e, end
	case sequence:
		if len(e) == 0 {
			return b.stateAfter(start)
		}
		end = start
		for _, item := range e {
			end = b.build(item, end)
		}
	case choice:
		if len(e) == 1 {
			return b.build(e[0], start)
		}
		// Halving gives as many states as grouping from the left would, and keeps ε-closures small.
		half := (len(e) + 1) / 2
		left := b.build(e[:half], b.stateAfter(start))
		right := b.build(e[half:], b.stateAfter(start))
		end = b.stateAfter(left, right)
	case repetition:
		end = b.repeat(e, start)
	}
	return end
}

// repeat writes a count out: x{2,4} is xxx?x?, and x{2,} is xx+.
func (b *builder) repeat(r repetition, start int) int {
	if r.max == 0 {
		return b.stateAfter(start)
	}
	end, copies := start, max(r.min, r.max, 1)
	for i := 1; i <= copies && b.meter.Err() == nil; i++ {
		optional, loops := i > r.min, i == copies && r.max == unbounded
		if !optional && !loops {
			end = b.build(r.body, end)
			continue
		}
		before := end
		first := b.stateAfter(before)
		last := b.build(r.body, first)
		if loops {
			b.link(last, first)
		}
		end = b.stateAfter(last)
		if optional {
			b.link(before, end)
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

// move returns the states that c leads to from a set.
func (n *NFA) move(set []int, c rune) []int {
	var targets []int
	for _, s := range set {
		if n.states[s].on.has(c) {
			targets = append(targets, n.states[s].next)
		}
	}
	return targets
}

// accepted returns the first rule that a state of the set accepts, or none.
func (n *NFA) accepted(set []int) int {
	for _, s := range set { // the states of an earlier rule have lower numbers
		if n.states[s].rule != none {
			return n.states[s].rule
		}
	}
	return none
}

func (n *NFA) matches(text string) bool {
	seen := make([]bool, len(n.states))
	set := n.closure([]int{0}, seen)
	for _, c := range text {
		set = n.closure(n.move(set, c), seen)
	}
	return n.accepted(set) != none
}
