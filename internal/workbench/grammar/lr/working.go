package lr

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file has two constructions that courses teach, and that the tables here are built without.

// An NFAState is an LR(0) item, as a state of the NFA that recognises viable prefixes.
type NFAState struct {
	Production, Dot int
	Symbol          grammar.Symbol // after the dot, which leads to the next state in the list; or None
	Epsilon         []int          // the states of the items that it predicts; not to be changed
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
			predicted[symbol] = append(predicted[symbol], int(i))
		}
	}
	for i, next := range a.next {
		state := NFAState{Production: int(a.production[i]), Dot: a.dot(item(i)), Symbol: next}
		if next != grammar.None {
			state.Epsilon = predicted[next]
		}
		nfa.States = append(nfa.States, state)
		meter.Spend(len(g.Productions[state.Production].Body) + len(state.Epsilon))
	}
	for state := 0; state < len(t.States) && meter.Err() == nil; state++ {
		var subset []int
		for _, i := range t.Items(state) {
			subset = append(subset, int(a.firstItem[i.Production])+i.Dot)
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
	seen := map[pair]bool{{}: true}
	sources := make([][]int32, len(lalr.automaton.nodes))
	for queue := []pair{{}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		sources[from.lalr] = append(sources[from.lalr], from.canonical)
		alongside := lalr.automaton.nodes[from.lalr].transitions
		for _, next := range canonical.automaton.nodes[from.canonical].transitions {
			to := pair{alongside[search(alongside, next.Symbol)].Target, next.Target}
			if !seen[to] {
				seen[to], queue = true, append(queue, to)
			}
		}
	}
	stateOf := map[int32]int{} // a node has none if precedence has cut it off
	for state, s := range canonical.States {
		stateOf[int32(s.node)] = state
	}
	merges := make([][]int, len(lalr.States))
	for state, s := range lalr.States {
		for _, node := range sources[s.node] {
			if source, ok := stateOf[node]; ok {
				merges[state] = append(merges[state], source)
			}
		}
		slices.Sort(merges[state])
	}
	return merges
}
