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

	production []int32          // by item
	next       []grammar.Symbol // by item: the symbol after the dot, or None
	firstItem  []item           // by production
	predicted  [][]item         // by non-terminal: the items that closure adds for it
	lookaheads []grammar.Set    // the distinct lookahead sets
}

func newAutomaton(g *grammar.Grammar, canonical bool) *automaton {
	a := &automaton{g: g, sets: g.Sets(), canonical: canonical, predicted: make([][]item, g.NumSymbols())}
	a.lookaheads = []grammar.Set{g.NewSet()}
	useful := g.Useful()
	for p, production := range g.Productions {
		first := item(len(a.next))
		a.firstItem = append(a.firstItem, first)
		a.next = append(append(a.next, production.Body...), grammar.None)
		for range len(production.Body) + 1 {
			a.production = append(a.production, int32(p))
		}
		if useful[p] || !g.Spec().Yacc { // Bison drops useless rules; the textbooks do not
			a.predicted[production.Head] = append(a.predicted[production.Head], first)
		}
	}
	return a
}

func (a *automaton) head(i item) grammar.Symbol { return a.g.Productions[a.production[i]].Head }
func (a *automaton) dot(i item) int             { return int(i - a.firstItem[a.production[i]]) }

// rest returns the symbols after the dot.
func (a *automaton) rest(i item) []grammar.Symbol {
	return a.g.Productions[a.production[i]].Body[a.dot(i):]
}

// predicts reports whether an item has a non-terminal after the dot whose productions belong in
// the closure. In LR(1) they do not if no terminal can follow it, for they would have no lookahead.
func (a *automaton) predicts(i item) bool {
	if a.next[i] <= a.g.End {
		return false
	}
	if a.canonical {
		for _, x := range a.rest(i + 1) {
			if a.sets.First[x].Len() > 0 {
				break
			}
			if !a.sets.Nullable[x] {
				return false
			}
		}
	}
	return true
}

// A closer computes closures, with buffers that it keeps from one to the next.
type closer struct {
	*automaton
	entries []entry
	seen    []bool           // by symbol
	heads   []grammar.Symbol // those that are seen
	follow  []grammar.Set    // by non-terminal: the lookahead of all its predicted items
}

func (a *automaton) newCloser() *closer {
	return &closer{automaton: a, seen: make([]bool, a.g.NumSymbols()), follow: make([]grammar.Set, a.g.NumSymbols())}
}

// closure returns the kernel and then the items that it predicts, breadth first, which is the
// order in which the textbooks list them. The predicted ones have no lookahead yet.
func (c *closer) closure(kernel []entry) []entry {
	for _, b := range c.heads {
		c.seen[b] = false
	}
	entries := append(c.entries[:0], kernel...)
	c.heads = c.heads[:0]
	for i := 0; i < len(entries); i++ {
		if b := c.next[entries[i].item]; b > c.g.End && !c.seen[b] && c.predicts(entries[i].item) {
			c.seen[b] = true
			c.heads = append(c.heads, b)
			for _, predicted := range c.predicted[b] {
				entries = append(entries, entry{item: predicted})
			}
		}
	}
	c.entries = entries
	return entries
}

// spreadLookaheads fills c.follow for the latest closure: [A → α • B β, a] gives B's items FIRST(β a).
func (c *closer) spreadLookaheads() {
	for _, b := range c.heads {
		if c.follow[b] == nil {
			c.follow[b] = c.g.NewSet()
		}
		clear(c.follow[b])
	}
	var passing []entry // those whose β is nullable
	for _, e := range c.entries {
		if c.predicts(e.item) && c.sets.AddFirst(c.follow[c.next[e.item]], c.rest(e.item+1)) {
			passing = append(passing, e)
		}
	}
	for grew := true; grew; {
		grew = false
		for _, e := range passing {
			grew = c.follow[c.next[e.item]].Union(c.lookahead(e)) || grew
		}
	}
}

// lookahead returns the lookahead of an entry of the latest closure, once they have been spread.
func (c *closer) lookahead(e entry) grammar.Set {
	if e.lookahead != 0 {
		return c.lookaheads[e.lookahead]
	}
	return c.follow[c.head(e.item)]
}

// A builder finds the states breadth first.
type builder struct {
	*closer
	byKernel    map[string]int32 // for any kernel, the state
	byItem      []int32          // the same, but quicker, for a kernel of one LR(0) item; 0 if there is none
	byLookahead map[string]int32 // for a set, its index
	moved       [][]entry        // by symbol: the kernel of the goto on it
	target      []int32          // by symbol
	key         []byte
	sorted      []entry
}

// build finds all the states, and counts each on the meter.
func (a *automaton) build(meter *limit.Meter) error {
	b := builder{
		closer:      a.newCloser(),
		byKernel:    map[string]int32{},
		byItem:      make([]int32, len(a.next)),
		byLookahead: map[string]int32{},
		moved:       make([][]entry, a.g.NumSymbols()),
		target:      make([]int32, a.g.NumSymbols()),
	}
	var start entry
	if a.canonical {
		start.lookahead = b.internSet(a.sets.Follow[a.g.Accept])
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
	entries := b.closure(b.nodes[state].kernel)
	if b.canonical {
		b.attachLookaheads(entries[len(b.nodes[state].kernel):])
	}
	var (
		symbols  []grammar.Symbol // in the order in which they follow the dot
		complete []entry
		present  = make(grammar.Set, len(b.moved)/64+1) // reading it off sorts the symbols
	)
	for _, e := range entries {
		x := b.next[e.item]
		if x == grammar.None {
			complete = append(complete, e)
			continue
		}
		if len(b.moved[x]) == 0 {
			symbols = append(symbols, x)
		}
		b.moved[x] = append(b.moved[x], entry{e.item + 1, e.lookahead})
	}
	for _, x := range symbols {
		b.target[x] = b.internState(b.moved[x])
		b.moved[x] = b.moved[x][:0]
		present.Add(x)
	}
	transitions := make([]Transition, 0, len(symbols))
	for x := range present.All() {
		transitions = append(transitions, Transition{x, b.target[x]})
	}
	slices.SortFunc(complete, byItem)
	b.nodes[state].transitions, b.nodes[state].complete = transitions, complete
}

func byItem(a, b entry) int { return int(a.item - b.item) }

func (b *builder) attachLookaheads(predicted []entry) {
	b.spreadLookaheads()
	for _, head := range b.heads {
		lookahead, n := b.internSet(b.follow[head]), len(b.predicted[head])
		for i := range predicted[:n] {
			predicted[i].lookahead = lookahead
		}
		predicted = predicted[n:]
	}
}

func (b *builder) internSet(set grammar.Set) int32 {
	b.key = b.key[:0]
	for _, word := range set {
		b.key = binary.LittleEndian.AppendUint64(b.key, word)
	}
	index, ok := b.byLookahead[string(b.key)]
	if !ok {
		index = int32(len(b.lookaheads))
		b.byLookahead[string(b.key)] = index
		b.lookaheads = append(b.lookaheads, slices.Clone(set))
	}
	return index
}

// internState returns the state with that kernel, adding it if it is new.
func (b *builder) internState(kernel []entry) int32 {
	if len(kernel) == 1 && !b.canonical {
		if b.byItem[kernel[0].item] == 0 {
			b.byItem[kernel[0].item] = b.addState(kernel)
		}
		return b.byItem[kernel[0].item]
	}
	b.sorted = append(b.sorted[:0], kernel...)
	slices.SortFunc(b.sorted, byItem)
	b.key = b.key[:0]
	for _, e := range b.sorted {
		b.key = binary.LittleEndian.AppendUint64(b.key, uint64(e.item)<<32|uint64(e.lookahead))
	}
	state, ok := b.byKernel[string(b.key)]
	if !ok {
		state = b.addState(kernel)
		b.byKernel[string(b.key)] = state
	}
	return state
}

func (b *builder) addState(kernel []entry) int32 {
	b.nodes = append(b.nodes, node{kernel: slices.Clone(kernel)})
	return int32(len(b.nodes) - 1)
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
