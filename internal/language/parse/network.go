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
	rules.Network
	grammar   *grammar.Grammar
	terminals []lexicon.Terminal
	first     []grammar.Set

	entries  map[entry]int32
	least    map[int32]int // by the state after a call, the least level of its entry
	shortest []shortest    // by state
	known    [][]*moves    // by state and lookahead, as far as they have been needed
}

// An entry is a way to call a rule: for the operators of the least level and above.
type entry struct {
	symbol grammar.Symbol
	least  int
}

// network returns the grammar's, and draws it if this is the first time.
func (p *Parser) network() *network {
	if p.diagrams != nil {
		return p.diagrams
	}
	n := &network{
		grammar: p.Grammar, terminals: p.Terminals, first: p.Grammar.Sets().First,
		entries: map[entry]int32{}, least: map[int32]int{},
	}
	end := n.Add(n.New(rules.State{}), &rules.Expr{Symbol: p.Grammar.Start})
	n.Network[end].IsEnd = true
	for s := 0; s < len(n.Network); s++ { // it grows as rules are called
		edges := n.Network[s].Edges
		for i, e := range edges {
			if e.Symbol > p.Grammar.End {
				edges[i].Callee = n.enter(entry{e.Symbol, n.least[e.To]}, p.rules.Of[e.Symbol])
			}
		}
	}
	n.measure()
	p.diagrams, n.known = n, make([][]*moves, len(n.Network))
	return n
}

// enter returns the first state of a rule, and draws the rule if it is new.
func (n *network) enter(e entry, rule *rules.Rule) int32 {
	if start, ok := n.entries[e]; ok {
		return start
	}
	start, end := n.New(rules.State{}), n.New(rules.State{IsEnd: true})
	switch n.entries[e] = start; {
	case rule == nil:
	case isRanked(rule):
		n.Network[start].IsRanked = true
		n.climb(rule, e.least, start, end)
	default:
		for _, a := range rule.Alternatives {
			n.Link(n.Add(start, a.Factors...), end)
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
func (n *network) climb(rule *rules.Rule, least int, start, end int32) {
	top := least
	for _, a := range rule.Alternatives {
		top = max(top, a.Level+1)
	}
	suffixes := n.New(rules.State{Wraps: true})
	loops, binaries := map[int]int32{}, map[int]int32{} // both by the level below which they go on
	for level := least; level <= top; level++ {
		loops[level], binaries[level] = n.New(rules.State{}), n.New(rules.State{Wraps: true})
		n.Link(loops[level], binaries[level], suffixes, end) // ANTLR tries them in this order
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
			operand = a.OperandLevel()
		}
		after, below := n.Add(from, factors...), top
		if a.EndsWith(rule.Symbol) && a.Level > 0 {
			n.least[after], below = operand, max(operand, least)
		}
		n.Link(after, loops[below])
	}
	for level := least + 1; level <= top; level++ {
		n.Link(binaries[level], binaries[level-1])
	}
}

// Costs count tokens.
const (
	endOfText  = 1.0 / (1 << 20) // ANTLR's EOF is no token, but a way that can do without it is better
	lastResort = 1 << 12         // a terminal that no text gives, such as yacc's error
	impossible = grammar.Huge
)

// The shortest way from a state to its rule's end starts with an edge.
type shortest struct {
	cost float64
	edge rules.Edge
}

// measure finds the shortest ways, by going round until none gets shorter.
func (n *network) measure() {
	n.shortest = make([]shortest, len(n.Network))
	for s, state := range n.Network {
		if !state.IsEnd {
			n.shortest[s].cost = impossible
		}
	}
	for changed := true; changed; {
		changed = false
		for s, state := range slices.Backward(n.Network) {
			for _, e := range state.Edges {
				if cost := n.price(e) + n.shortest[e.To].cost; cost < n.shortest[s].cost {
					n.shortest[s], changed = shortest{cost, e}, true
				}
			}
		}
	}
}

// price returns the least cost of an edge.
func (n *network) price(e rules.Edge) float64 {
	switch {
	case e.Symbol == grammar.None:
		return 0
	case e.Callee != 0:
		return n.shortest[e.Callee].cost
	case e.Symbol == n.grammar.End:
		return endOfText
	case n.terminals[e.Symbol].Pattern == nil:
		return lastResort
	}
	return 1
}

// isEmpty reports whether an edge can be passed before a lookahead, without taking a token.
func (n *network) isEmpty(e rules.Edge, lookahead grammar.Symbol) bool {
	price := n.price(e)
	return price == 0 || price < 1 && lookahead == n.grammar.End
}

// cost returns the fewest tokens that lead from a state to its rule's end.
func (n *network) cost(s int32) int { return int(n.shortest[s].cost) }

// finish adds those tokens to a list.
func (n *network) finish(list []grammar.Symbol, s int32) []grammar.Symbol {
	for ; n.cost(s) > 0; s = n.shortest[s].edge.To {
		if e := n.shortest[s].edge; e.Callee != 0 {
			list = n.finish(list, e.Callee)
		} else if n.price(e) >= 1 {
			list = append(list, e.Symbol)
		}
	}
	return list
}

// moves are what can happen from a state before one lookahead, with all that is empty passed over.
type moves struct {
	shifts []int32      // the states after the lookahead
	calls  []rules.Edge // of the rules that can start with it
	ends   bool
}

func (n *network) moves(from int32, t grammar.Symbol) *moves {
	if n.known[from] == nil {
		n.known[from] = make([]*moves, n.grammar.NumTerminals())
	}
	m := &n.known[from][t]
	if *m == nil {
		*m = &moves{}
		n.gather(*m, from, t, map[int32]bool{})
	}
	return *m
}

func (n *network) gather(m *moves, s int32, t grammar.Symbol, seen map[int32]bool) {
	seen[s], m.ends = true, m.ends || n.Network[s].IsEnd
	for _, e := range n.Network[s].Edges {
		switch {
		case t == n.grammar.End || n.cost(e.To) == impossible:
		case e.Symbol == t:
			m.shifts = append(m.shifts, e.To)
		case e.Callee != 0 && n.first[e.Symbol].Has(t):
			m.calls = append(m.calls, e)
		}
		if n.isEmpty(e, t) && !seen[e.To] {
			n.gather(m, e.To, t, seen)
		}
	}
}
