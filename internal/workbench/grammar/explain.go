package grammar

import (
	"cmp"
	"fmt"
	"slices"
)

// A Reason says why a terminal, or ε, is in a FIRST or FOLLOW set.
type Reason struct {
	Member     Symbol // None for ε
	Production int    // 0 for the end marker after the start symbol
	Text       string
}

// Explain returns, by non-terminal, a reason for each member of its FIRST and FOLLOW sets.
// Members spread breadth first, so a chain of reasons is short and never runs in a circle.
func (g *Grammar) Explain(sets *Sets) (first, follow [][]Reason) {
	first = g.explainFirst(sets)
	nullable, by := g.deriving(false)
	for a := range g.Nonterminals() {
		if !nullable[a] {
			continue
		}
		text := "the body is empty"
		if body := g.Productions[by[a]].Body; len(body) > 0 {
			text = g.Phrase(body) + " is nullable"
		}
		first[a] = append(first[a], Reason{None, by[a], text})
	}
	return first, g.explainFollow(sets)
}

func (g *Grammar) explainFirst(sets *Sets) [][]Reason {
	s := newSpread(g)
	for p, production := range g.Productions {
		for i, x := range Corners(production.Body, sets.Nullable) {
			if g.IsTerminal(x) {
				s.add(production.Head, x, p, func() string {
					return g.nullableClause(production.Body[:i]) + g.names[x] + " begins the body"
				})
				continue
			}
			s.flows[x] = append(s.flows[x], flow{production.Head, p, func(t Symbol) string {
				return fmt.Sprintf("%s%s is in FIRST(%s)",
					g.nullableClause(production.Body[:i]), g.names[t], g.names[x])
			}})
		}
	}
	return s.run()
}

func (g *Grammar) explainFollow(sets *Sets) [][]Reason {
	s := newSpread(g)
	s.add(g.Start, g.End, 0, func() string { return g.names[g.Start] + " is the start symbol" })
	for p, production := range g.Productions {
		for i, b := range production.Body {
			if g.IsTerminal(b) {
				continue
			}
			rest := production.Body[i+1:]
			for j, x := range Corners(rest, sets.Nullable) {
				for t := range sets.First[x].All() {
					s.add(b, t, p, func() string {
						if x == t {
							return fmt.Sprintf("%s%s comes after %s",
								g.nullableClause(rest[:j]), g.names[t], g.names[b])
						}
						return fmt.Sprintf("%s%s comes after %s, and %s is in FIRST(%[2]s)",
							g.nullableClause(rest[:j]), g.names[x], g.names[b], g.names[t])
					})
				}
			}
			if _, nullable := sets.Begins(rest, None); nullable {
				s.flows[production.Head] = append(s.flows[production.Head], flow{b, p, func(t Symbol) string {
					return fmt.Sprintf("%s%s ends the body, and %s is in FOLLOW(%s)",
						g.nullableClause(rest), g.names[b], g.names[t], g.names[production.Head])
				}})
			}
		}
	}
	return s.run()
}

// nullableClause begins a reason that looks past some nullable symbols.
func (g *Grammar) nullableClause(nullable []Symbol) string {
	if len(nullable) == 0 {
		return ""
	}
	return g.Phrase(nullable) + " is nullable, so "
}

// A spread passes members from set to set, and keeps the reason that got each there first.
type spread struct {
	flows   [][]flow // by the symbol whose set is the source
	sets    []Set
	reasons [][]Reason
	queue   [][2]Symbol // the owner of a set, and its new member
}

// A flow says that all of one set belongs in another.
type flow struct {
	to         Symbol
	production int
	why        func(member Symbol) string
}

func newSpread(g *Grammar) *spread {
	n := g.NumSymbols()
	return &spread{flows: make([][]flow, n), sets: g.NewSets(n), reasons: make([][]Reason, n)}
}

func (s *spread) add(to, member Symbol, production int, why func() string) {
	if !s.sets[to].Has(member) {
		s.sets[to].Add(member)
		s.reasons[to] = append(s.reasons[to], Reason{member, production, why()})
		s.queue = append(s.queue, [2]Symbol{to, member})
	}
}

func (s *spread) run() [][]Reason {
	for i := 0; i < len(s.queue); i++ {
		from, member := s.queue[i][0], s.queue[i][1]
		for _, f := range s.flows[from] {
			s.add(f.to, member, f.production, func() string { return f.why(member) })
		}
	}
	for _, reasons := range s.reasons {
		slices.SortFunc(reasons, func(a, b Reason) int { return cmp.Compare(a.Member, b.Member) })
	}
	return s.reasons
}
