package lr

import (
	"encoding/binary"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// An item is a production with a dot, as a number. Moving the dot one place adds one.
type item int32

// An entry is an item in a state. In a canonical LR(1) state it stands for all the items that
// differ only in their lookahead.
type entry struct {
	item      item
	lookahead int32 // an index in automaton.lookaheads; 0, the empty set, in an LR(0) state
}

// A Transition leads to another state on a symbol: it is a shift or a goto.
type Transition struct {
	Symbol grammar.Symbol
	Target int32
}

// A node is a state of the automaton, before precedence has had its say.
type node struct {
	kernel      []entry      // in the order of the items that they came from
	transitions []Transition // by symbol, so the shifts come first
	complete    []entry      // by production
}

// An automaton is the collection of LR(0) or of canonical LR(1) item sets.
type automaton struct {
	g         *grammar.Grammar
	sets      *grammar.Sets
	canonical bool
	nodes     []node

	production  []int            // by item
	next        []grammar.Symbol // by item: the symbol after the dot, or None
	firstItem   []item           // by production
	predicted   [][]entry        // by non-terminal: the items that closure adds for it
	lookaheads  []grammar.Set    // the distinct lookahead sets
	byLookahead map[string]int32 // for each of those, its index
}

func newAutomaton(g *grammar.Grammar, canonical bool) *automaton {
	a := &automaton{
		g: g, sets: g.Sets(), canonical: canonical, predicted: make([][]entry, g.NumSymbols()),
		lookaheads: g.NewSets(1), byLookahead: map[string]int32{},
	}
	useful := g.Useful()
	for p, production := range g.Productions {
		first := item(len(a.next))
		a.firstItem = append(a.firstItem, first)
		a.next = append(append(a.next, production.Body...), grammar.None)
		a.production = append(a.production, slices.Repeat([]int{p}, len(production.Body)+1)...)
		if useful[p] || !g.Spec().Yacc { // Bison drops useless rules; the textbooks do not
			a.predicted[production.Head] = append(a.predicted[production.Head], entry{item: first})
		}
	}
	return a
}

func (a *automaton) head(i item) grammar.Symbol { return a.g.Productions[a.production[i]].Head }
func (a *automaton) dot(i item) int             { return int(i - a.firstItem[a.production[i]]) }

// public returns an item as other packages see it.
func (a *automaton) public(i item) Item { return Item{Production: a.production[i], Dot: a.dot(i)} }

// rest returns the symbols after the dot.
func (a *automaton) rest(i item) []grammar.Symbol {
	return a.g.Productions[a.production[i]].Body[a.dot(i):]
}

// predicts reports whether an item has a non-terminal after the dot whose productions belong in
// the closure. In LR(1) they do not if no terminal can follow it, for they would have no lookahead.
func (a *automaton) predicts(i item) bool {
	if a.next[i] <= a.g.End || !a.canonical {
		return a.next[i] > a.g.End
	}
	for _, x := range a.rest(i + 1) {
		if canBegin := a.sets.First[x].Len() > 0; canBegin || !a.sets.Nullable[x] {
			return canBegin
		}
	}
	return true
}

// closure adds to a kernel the items that it predicts, breadth first, which is the order in which
// the textbooks list them. They have no lookahead yet.
func (a *automaton) closure(entries []entry) []entry {
	seen := a.g.NewSymbolSet()
	for i := 0; i < len(entries); i++ {
		if b := a.next[entries[i].item]; b > a.g.End && !seen.Has(b) && a.predicts(entries[i].item) {
			seen.Add(b)
			entries = append(entries, a.predicted[b]...)
		}
	}
	return entries
}

// addLookaheads completes a canonical closure: [A → α • B β, a] gives B's items FIRST(β a).
func (a *automaton) addLookaheads(closure []entry) {
	follow := map[grammar.Symbol]grammar.Set{} // by B
	var passing []entry                        // those whose β is nullable
	for _, e := range closure {
		if b := a.next[e.item]; a.predicts(e.item) {
			if follow[b] == nil {
				follow[b] = a.g.NewSet()
			}
			if a.sets.AddFirst(follow[b], a.rest(e.item+1)) {
				follow[b].Union(a.lookaheads[e.lookahead])
				passing = append(passing, e)
			}
		}
	}
	for grew := true; grew; {
		grew = false
		for _, e := range passing {
			grew = e.lookahead == 0 && follow[a.next[e.item]].Union(follow[a.head(e.item)]) || grew
		}
	}
	for i := range closure {
		if closure[i].lookahead == 0 {
			head := a.head(closure[i].item)
			lookahead := a.intern(follow[head])
			for j := range a.predicted[head] { // which stand together
				closure[i+j].lookahead = lookahead
			}
		}
	}
}

// intern returns the index of a lookahead set. Once the automaton is built it has them all, and never changes.
func (a *automaton) intern(set grammar.Set) int32 {
	key := make([]byte, 0, 128)
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if a.byLookahead[string(key)] == 0 {
		a.byLookahead[string(key)] = int32(len(a.lookaheads))
		a.lookaheads = append(a.lookaheads, slices.Clone(set))
	}
	return a.byLookahead[string(key)]
}

// A builder finds the states breadth first.
type builder struct {
	*automaton
	byKernel map[string]int32 // for any kernel, the state
	byItem   []int32          // the same, but quicker, for a kernel of one LR(0) item; 0 if there is none

	// These are kept from one state to the next, to save allocations.
	entries []entry
	moved   [][]entry // by symbol: the kernel of the goto on it
	target  []int32   // by symbol
}

// build finds all the states, and counts each on the meter.
func (a *automaton) build(meter *limit.Meter) error {
	n := a.g.NumSymbols()
	b := builder{
		automaton: a, byKernel: map[string]int32{}, byItem: make([]int32, len(a.next)),
		moved: make([][]entry, n), target: make([]int32, n),
	}
	var start entry
	if a.canonical {
		start.lookahead = a.intern(a.sets.Follow[a.g.Accept])
	}
	a.nodes = []node{{kernel: []entry{start}}}
	for state, counted := 0, 0; meter.Spend(len(a.nodes)-counted) && state < len(a.nodes); state++ {
		counted = len(a.nodes)
		b.explore(state)
	}
	return meter.Err()
}

// explore finds a state's transitions, and so the states that they lead to.
func (b *builder) explore(state int) {
	b.entries = b.closure(append(b.entries[:0], b.nodes[state].kernel...))
	if b.canonical {
		b.addLookaheads(b.entries)
	}
	var complete []entry
	for _, e := range b.entries {
		if x := b.next[e.item]; x == grammar.None {
			complete = append(complete, e)
		} else {
			b.moved[x] = append(b.moved[x], entry{e.item + 1, e.lookahead})
		}
	}
	// New states are numbered in the order in which their symbols follow the dot.
	symbols := b.g.NewSymbolSet()
	for _, e := range b.entries {
		if x := b.next[e.item]; x != grammar.None && !symbols.Has(x) {
			symbols.Add(x)
			b.target[x], b.moved[x] = b.stateOf(b.moved[x]), b.moved[x][:0]
		}
	}
	transitions := make([]Transition, 0, symbols.Len())
	for x := range symbols.All() {
		transitions = append(transitions, Transition{x, b.target[x]})
	}
	slices.SortFunc(complete, byItem)
	b.nodes[state].transitions, b.nodes[state].complete = transitions, complete
}

func byItem(a, b entry) int { return int(a.item - b.item) }

// stateOf returns the state with that kernel, adding it if it is new.
func (b *builder) stateOf(kernel []entry) int32 {
	if state := b.byItem[kernel[0].item]; state != 0 && len(kernel) == 1 {
		return state
	}
	sorted, key := append(make([]entry, 0, 16), kernel...), make([]byte, 0, 128)
	slices.SortFunc(sorted, byItem)
	for _, e := range sorted {
		key = binary.LittleEndian.AppendUint64(key, uint64(e.item)<<32|uint64(e.lookahead))
	}
	state, ok := b.byKernel[string(key)]
	if !ok {
		state, b.nodes = int32(len(b.nodes)), append(b.nodes, node{kernel: slices.Clone(kernel)})
		b.byKernel[string(key)] = state
	}
	if len(kernel) == 1 && !b.canonical {
		b.byItem[kernel[0].item] = state
	}
	return state
}

// search returns the index of the first transition whose symbol is not below x.
func search(transitions []Transition, x grammar.Symbol) int {
	low, high := 0, len(transitions)
	for low < high {
		if middle := (low + high) / 2; transitions[middle].Symbol < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
