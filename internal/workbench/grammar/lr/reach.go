package lr

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Reacher finds the inputs that lead the parser to the states and conflicts of a table.
type Reacher struct {
	table    *Table
	shortest *grammar.Shortest

	cost         []int   // by state: the length of a shortest input that leads there, or Huge
	parent       []int32 // by state: the one before it on that way
	predecessors [][]int32
}

// NewReacher finds a shortest way to each state by Dijkstra's algorithm. A transition costs the
// length of its symbol's shortest yield.
func NewReacher(t *Table) *Reacher {
	n, shortest := len(t.States), t.Grammar.Shortest()
	r := &Reacher{t, shortest, slices.Repeat([]int{grammar.Huge}, n), make([]int32, n), make([][]int32, n)}
	var queue grammar.Queue[int32]
	r.cost[0] = 0
	queue.Push(0, 0)
	for state, cost := range queue.Drain {
		if cost > r.cost[state] {
			continue
		}
		for _, next := range t.States[state].Transitions {
			r.predecessors[next.Target] = append(r.predecessors[next.Target], state)
			if total := cost + shortest.Cost[next.Symbol]; total < r.cost[next.Target] {
				r.cost[next.Target], r.parent[next.Target] = total, state
				queue.Push(next.Target, total)
			}
		}
	}
	return r
}

// Prefix returns the symbols on the stack after a shortest input that, with the conflict's
// terminal after it, leads to a conflict. It fails if no input does.
func (r *Reacher) Prefix(ctx context.Context, c Conflict, limits grammar.Limits) ([]grammar.Symbol, bool) {
	symbols, ok := r.path(c.State)
	// A merged state may have the lookahead from another context than the nearest. Then the
	// parser would not make the reductions that lead there.
	if !ok || r.table.Method != LALR || c.Actions[0].Kind != grammar.Reduce ||
		r.reducesOn(symbols, c.Terminal, limits.Steps.Max) {
		return symbols, ok
	}
	meter := limits.Tries.Meter(ctx, "the search for an input")
	stacks := append(r.contexts(c, c.Actions[0].Number, meter), r.contexts(c, c.Actions[1].Number, meter)...)
	if len(stacks) == 0 {
		return nil, false
	}
	return slices.MinFunc(stacks, func(a, b []grammar.Symbol) int {
		return r.shortest.CostOf(a) - r.shortest.CostOf(b)
	}), true
}

// reducesOn reports whether the reductions after the last terminal of the symbols' shortest yield
// are all made on the lookahead.
func (r *Reacher) reducesOn(symbols []grammar.Symbol, lookahead grammar.Symbol, maxNodes int) bool {
	var parse func(state int, tree *grammar.Tree) int
	allowed := true
	parse = func(state int, tree *grammar.Tree) int {
		top := state
		for _, child := range tree.Children {
			maxNodes--
			if maxNodes > 0 {
				top = parse(top, child)
			}
		}
		allowed = tree.Production == 0 ||
			allowed && slices.Contains(r.table.Cell(top, lookahead), Action{grammar.Reduce, tree.Production})
		next, _ := r.table.Next(state, tree.Symbol)
		return next
	}
	state := 0
	for _, x := range symbols {
		state = parse(state, r.shortest.Tree[x])
	}
	return allowed
}

// path returns the symbols of a shortest way to a state, and fails if there is none.
func (r *Reacher) path(state int) ([]grammar.Symbol, bool) {
	if r.cost[state] == grammar.Huge {
		return nil, false
	}
	var symbols []grammar.Symbol
	for ; state != 0; state = int(r.parent[state]) {
		symbols = append(symbols, r.table.automaton.next[r.table.kernel(state)[0].item-1])
	}
	slices.Reverse(symbols)
	return symbols, true
}

// ItemsFor returns the items that call for an action.
func (t *Table) ItemsFor(action Action) (items []Item) {
	if action.Kind != grammar.Shift {
		return []Item{{Production: action.Number, Dot: len(t.Grammar.Productions[action.Number].Body)}}
	}
	for _, e := range t.kernel(action.Number) {
		items = append(items, t.automaton.public(e.item-1))
	}
	return items
}

func (t *Table) kernel(state int) []entry { return t.automaton.nodes[t.States[state].node].kernel }

// statesBefore returns the states from which n transitions lead to the given one.
func (r *Reacher) statesBefore(state int32, n int) []int32 {
	states := []int32{state}
	for range n {
		var earlier []int32
		for _, s := range states {
			earlier = append(earlier, r.predecessors[s]...)
		}
		slices.Sort(earlier)
		states = slices.Compact(earlier)
	}
	return states
}

// A pendingGoto is a goto that the parser is about to take, and after which the lookahead must be able
// to come. Above its state, the stack holds the symbols.
type pendingGoto struct {
	state   int32
	head    grammar.Symbol
	symbols []grammar.Symbol
}

// contexts returns a few short stacks that end in a conflict's state, and under which the
// lookahead really can follow a reduction. The shortest way to the state is often not one: an
// else can follow a finished if only inside another if.
//
// It works back from the reduction through the items that enclose it, until one has the
// lookahead in what remains of its body.
func (r *Reacher) contexts(c Conflict, production int, meter *limit.Meter) [][]grammar.Symbol {
	const wanted = 6
	a := r.table.automaton
	var (
		stacks [][]grammar.Symbol
		queue  grammar.Queue[pendingGoto]
		seen   = map[[2]int32]bool{}
	)
	owe := func(state int32, p, dot int, above []grammar.Symbol) {
		head, symbols := a.g.Productions[p].Head, slices.Concat(a.g.Productions[p].Body[:dot], above)
		cost := r.shortest.CostOf(symbols)
		for _, earlier := range r.statesBefore(state, dot) {
			if !seen[[2]int32{earlier, int32(head)}] {
				queue.Push(pendingGoto{earlier, head, symbols}, r.cost[earlier]+cost)
			}
		}
	}
	owe(int32(c.State), production, len(a.g.Productions[production].Body), nil)
	for d, cost := range queue.Drain {
		key := [2]int32{d.state, int32(d.head)}
		if seen[key] {
			continue
		}
		seen[key] = true
		if cost >= grammar.Huge || len(stacks) == wanted || !meter.Spend(1) {
			break
		}
		paid := false
		for _, e := range a.closure(slices.Clone(r.table.kernel(int(d.state)))) {
			if a.next[e.item] != d.head {
				continue
			}
			begins, nullable := a.sets.Begins(a.rest(e.item+1), c.Terminal)
			paid = paid || begins || e.item == 0 && c.Terminal == a.g.End
			if nullable && e.item != 0 {
				owe(d.state, a.production[e.item], a.dot(e.item), d.symbols)
			}
		}
		if prefix, _ := r.path(int(d.state)); paid {
			stacks = append(stacks, append(prefix, d.symbols...))
		}
	}
	return stacks
}
