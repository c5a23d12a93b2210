package parse

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A network is the syntax diagrams of all the rules, on which the general parser runs.
// State 0 starts a rule that just calls the start symbol.
type network struct {
	grammar   *grammar.Grammar
	terminals []lexicon.Terminal
	states    []state
	first     []grammar.Set
}

type state struct {
	edges    []edge // in order of preference
	isEnd    bool   // of a rule
	isRanked bool   // it starts a rule whose operators have precedence
	wraps    bool   // an operator comes next, so all that the rule has so far is its left operand

	// The shortest way on to the rule's end: inside the text, and where the text is over and EOF costs nothing.
	shortest [2]struct{ cost, edge int32 }
	moves    []*moves // by lookahead, as far as they have been needed
}

// An edge takes a terminal, calls a rule, or has the symbol None. An edge with a symbol is the only one into to.
type edge struct {
	symbol     grammar.Symbol
	callee, to int32 // callee is the first state of the rule, or 0
}

// A diagrams is a network while it is drawn.
type diagrams struct {
	rules.Network
	set     *rules.Set
	entries map[entry]int32
	callees map[int32]entry // by the state after a call, where its least level is not 0
	marks   map[int32]state
}

// An entry is a way to call a rule: for the operators of the least level and above.
type entry struct {
	symbol grammar.Symbol
	least  int
}

func newNetwork(l *lexicon.Lexicon, set *rules.Set) *network {
	g := l.Grammar
	d := diagrams{set: set, entries: map[entry]int32{}, callees: map[int32]entry{}, marks: map[int32]state{}}
	d.marks[d.Add(d.State(), &rules.Expr{Symbol: g.Start})] = state{isEnd: true}
	n := &network{grammar: g, terminals: l.Terminals, first: g.Sets().First}
	for i := 0; i < len(d.Network); i++ { // it grows as rules are called
		s := d.marks[int32(i)]
		for _, e := range d.Network[i] {
			s.edges = append(s.edges, edge{symbol: e.Symbol(), to: e.To})
			if e.Symbol() > g.End {
				s.edges[len(s.edges)-1].callee = d.enter(entry{e.Symbol(), d.callees[e.To].least})
			}
		}
		n.states = append(n.states, s)
	}
	n.measure(false)
	n.measure(true)
	return n
}

// enter returns the first state of a rule, and draws the rule if it is new.
func (d *diagrams) enter(e entry) int32 {
	if start, ok := d.entries[e]; ok {
		return start
	}
	start, end := d.State(), d.State()
	rule := d.set.Of(e.symbol)
	d.entries[e], d.marks[end] = start, state{isEnd: true}
	switch {
	case rule == nil:
	case isRanked(rule):
		d.marks[start] = state{isRanked: true}
		d.climb(rule, e.least, start, end)
	default:
		for _, a := range rule.Alternatives {
			d.Link(d.Add(start, a.Factors...), nil, end)
		}
	}
	return start
}

// isRanked reports whether a rule has operators with precedence, and no binary one without.
func isRanked(rule *rules.Rule) bool {
	return slices.ContainsFunc(rule.Alternatives, func(a *rules.Alternative) bool { return a.Level > 0 }) &&
		!slices.ContainsFunc(rule.Alternatives, func(a *rules.Alternative) bool {
			return a.Level == 0 && a.StartsWith(rule.Symbol) && a.EndsWith(rule.Symbol)
		})
}

// climb draws a rule as precedence climbing: an operand, and then a loop over the operators from the least level
// up. After a right operand the loop goes on only below that operand's level, since the operand took the rest.
func (d *diagrams) climb(rule *rules.Rule, least int, start, end int32) {
	top := least
	for _, a := range rule.Alternatives {
		top = max(top, a.Level+1)
	}
	suffixes := d.State()
	d.marks[suffixes] = state{wraps: true}
	loops, binaries := map[int]int32{}, map[int]int32{} // both by the level below which they go on
	for level := least; level <= top; level++ {
		loops[level], binaries[level] = d.State(), d.State()
		d.marks[binaries[level]] = state{wraps: true}
		for _, to := range []int32{binaries[level], suffixes, end} { // ANTLR tries them in this order
			d.Link(loops[level], nil, to)
		}
	}
	for _, a := range rule.Alternatives {
		from, factors, operand := start, a.Factors, a.Level
		if a.StartsWith(rule.Symbol) {
			if a.Level > 0 && a.Level < least {
				continue
			}
			if from, factors = suffixes, factors[1:]; a.EndsWith(rule.Symbol) {
				from = binaries[a.Level+1]
			}
			if a.Associativity != grammar.Right {
				operand++
			}
		}
		after, below := d.Add(from, factors...), top
		if a.EndsWith(rule.Symbol) && a.Level > 0 {
			d.callees[after], below = entry{rule.Symbol, operand}, max(operand, least)
		}
		d.Link(after, nil, loops[below])
	}
	for level := least + 1; level <= top; level++ {
		d.Link(binaries[level], nil, binaries[level-1])
	}
}

// Costs count tokens. A terminal that no text gives, such as yacc's error, is used only if nothing else will do.
const (
	lastResort = 1 << 12
	impossible = grammar.Huge
)

func index(atEnd bool) int {
	if atEnd {
		return 1
	}
	return 0
}

// measure finds the shortest way from each state, by going round until none gets shorter.
func (n *network) measure(atEnd bool) {
	at := index(atEnd)
	for i := range n.states {
		if !n.states[i].isEnd {
			n.states[i].shortest[at].cost = impossible
		}
	}
	for changed := true; changed; {
		changed = false
		for s := len(n.states) - 1; s >= 0; s-- {
			best := &n.states[s].shortest[at]
			for i, e := range n.states[s].edges {
				if cost := n.price(e, atEnd) + n.states[e.to].shortest[at].cost; cost < best.cost {
					best.cost, best.edge, changed = cost, int32(i), true
				}
			}
		}
	}
}

// price returns the fewest tokens that pass an edge.
func (n *network) price(e edge, atEnd bool) int32 {
	switch {
	case e.callee != 0:
		return n.states[e.callee].shortest[index(atEnd)].cost
	case e.symbol == grammar.None || atEnd && e.symbol == n.grammar.End:
		return 0
	case n.terminals[e.symbol].Pattern == nil:
		return lastResort
	}
	return 1
}

// isEmpty reports whether an edge can be passed without taking a token.
func (n *network) isEmpty(e edge, atEnd bool) bool { return n.price(e, atEnd) == 0 }

// cost returns the fewest tokens that lead from a state to its rule's end.
func (n *network) cost(s int32) int { return int(n.states[s].shortest[1].cost) }

// finish adds those tokens to a list.
func (n *network) finish(list []grammar.Symbol, s int32) []grammar.Symbol {
	for !n.states[s].isEnd {
		e := n.states[s].edges[n.states[s].shortest[1].edge]
		switch s = e.to; {
		case n.isEmpty(e, true):
		case e.callee != 0:
			list = n.finish(list, e.callee)
		default:
			list = append(list, e.symbol)
		}
	}
	return list
}

// moves are what can happen from a state before one lookahead, with all that is empty passed over.
type moves struct {
	shifts []int32 // the states after the lookahead
	calls  []edge  // of the rules that can start with it
	ends   bool
}

func (n *network) moves(from int32, t grammar.Symbol) *moves {
	s := &n.states[from]
	if s.moves == nil {
		s.moves = make([]*moves, n.grammar.NumTerminals())
	}
	if s.moves[t] == nil {
		s.moves[t] = &moves{}
		n.gather(s.moves[t], from, t, map[int32]bool{})
	}
	return s.moves[t]
}

func (n *network) gather(m *moves, s int32, t grammar.Symbol, seen map[int32]bool) {
	seen[s], m.ends = true, m.ends || n.states[s].isEnd
	atEnd := t == n.grammar.End
	for _, e := range n.states[s].edges {
		switch {
		case atEnd || n.cost(e.to) == impossible:
		case e.symbol == t:
			m.shifts = append(m.shifts, e.to)
		case e.callee != 0 && n.first[e.symbol].Has(t):
			m.calls = append(m.calls, e)
		}
		if n.isEmpty(e, atEnd) && !seen[e.to] {
			n.gather(m, e.to, t, seen)
		}
	}
}
