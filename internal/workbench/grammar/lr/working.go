package lr

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file has two constructions that courses teach, and that the tables here are built without.

// An NFAState is an LR(0) item, as a state of the NFA that recognises viable prefixes.
type NFAState struct {
	Item
	Symbol  grammar.Symbol // after the dot, which leads to the next state in the list; or None
	Epsilon []int          // the states of the items that it predicts; not to be changed
}

// An NFA is the automaton of LR(0) items, and what the subset construction makes of it.
type NFA struct {
	States  []NFAState // the start is the first
	Subsets [][]int    // for each state of the LR(0) automaton, the states of the NFA that it stands for
}

// BuildNFA makes the NFA of g's items. Its only errors are a passed limit and a done context.
func BuildNFA(ctx context.Context, g *grammar.Grammar, limits grammar.Limits) (*NFA, error) {
	t, err := Build(ctx, g, LR0, limits)
	if err != nil {
		return nil, err
	}
	a, nfa, meter := t.automaton, &NFA{}, limits.Items.Meter(ctx, "listing the NFA and its subsets")
	predicted := make([][]int, g.NumSymbols())
	for symbol, items := range a.predicted {
		for _, i := range items {
			predicted[symbol] = append(predicted[symbol], int(i.item))
		}
	}
	for i, next := range a.next {
		state := NFAState{Item: a.public(item(i)), Symbol: next}
		if next != grammar.None {
			state.Epsilon = predicted[next]
		}
		nfa.States = append(nfa.States, state)
		meter.Spend(len(g.Productions[state.Production].Body) + len(state.Epsilon))
	}
	for state := 0; state < len(t.States) && meter.Err() == nil; state++ {
		var subset []int
		for _, e := range a.closure(slices.Clone(t.kernel(state))) {
			subset = append(subset, int(e.item))
		}
		slices.Sort(subset)
		nfa.Subsets = append(nfa.Subsets, subset)
		meter.Spend(len(subset))
	}
	return nfa, meter.Err()
}

// Merges returns, for each state of an LALR(1) table, the states of the canonical table that merge into it.
// Those have the same core, and so the same viable prefixes reach them: it walks both automata side by side.
func Merges(lalr, canonical *Table) [][]int {
	type pair struct{ lalr, canonical int32 } // of nodes
	successors := func(from pair) (all []pair) {
		alongside := lalr.automaton.nodes[from.lalr].transitions
		for _, next := range canonical.automaton.nodes[from.canonical].transitions {
			all = append(all, pair{alongside[search(alongside, next.Symbol)].Target, next.Target})
		}
		return all
	}
	merges := make([][]int, len(lalr.States))
	for _, p := range grammar.Reachable(successors, pair{}) {
		if state, source := lalr.stateOf[p.lalr], canonical.stateOf[p.canonical]; state >= 0 && source >= 0 {
			merges[state] = append(merges[state], int(source))
		}
	}
	for _, sources := range merges {
		slices.Sort(sources)
	}
	return merges
}
