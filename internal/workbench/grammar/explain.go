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

// A flow is a rule that passes members on to a set, from another symbol or its set.
type flow struct {
	why        string // a format for the member, from and to
	from, to   Symbol
	production int
	skipped    []Symbol // the nullable symbols that the rule looks past
}

// The rules of FIRST, and those of FOLLOW.
const (
	beginsBody   = "%[1]s begins the body"
	inFirst      = "%[1]s is in FIRST(%[2]s)"
	isStart      = "%[3]s is the start symbol"
	comesAfter   = "%[1]s comes after %[3]s"
	inFirstAfter = "%[2]s comes after %[3]s, and %[1]s is in FIRST(%[2]s)"
	inFollow     = "%[3]s ends the body, and %[1]s is in FOLLOW(%[2]s)"
)

// Explain returns, by non-terminal, a reason for each member of its FIRST and FOLLOW sets.
func (g *Grammar) Explain(sets *Sets) (first, follow [][]Reason) {
	firsts, follows := newSpread(g), newSpread(g)
	follows.add(g.End, flow{why: isStart, to: g.Start})
	for p, production := range g.Productions {
		head, body := production.Head, production.Body
		for i, x := range Corners(body, sets.Nullable) {
			if g.IsTerminal(x) {
				firsts.add(x, flow{beginsBody, x, head, p, body[:i]})
			} else {
				firsts.flows[x] = append(firsts.flows[x], flow{inFirst, x, head, p, body[:i]})
			}
		}
		for i, b := range body {
			if g.IsTerminal(b) {
				continue
			}
			rest := body[i+1:]
			for j, x := range Corners(rest, sets.Nullable) {
				why := inFirstAfter
				if g.IsTerminal(x) {
					why = comesAfter
				}
				for t := range sets.First[x].All() {
					follows.add(t, flow{why, x, b, p, rest[:j]})
				}
			}
			if sets.IsNullable(rest) {
				follows.flows[head] = append(follows.flows[head], flow{inFollow, head, b, p, rest})
			}
		}
	}
	first = firsts.run()
	for a := range g.Nonterminals() {
		if sets.Nullable[a] {
			p, text := g.Shortest().Tree[a].Production, "the body is empty"
			if body := g.Productions[p].Body; len(body) > 0 {
				text = g.Phrase(body) + " is nullable"
			}
			first[a] = append(first[a], Reason{None, p, text})
		}
	}
	return first, follows.run()
}

// A spread passes members from set to set, and keeps the reason that got each there first.
// It goes breadth first, so a chain of reasons is short and never runs in a circle.
type spread struct {
	*Grammar
	flows   [][]flow // by the symbol whose set is the source
	sets    []Set
	reasons [][]Reason
	queue   [][2]Symbol // the owner of a set, and its new member
}

func newSpread(g *Grammar) *spread {
	n := g.NumSymbols()
	return &spread{Grammar: g, flows: make([][]flow, n), sets: g.NewSets(n), reasons: make([][]Reason, n)}
}

func (s *spread) add(member Symbol, f flow) {
	if s.sets[f.to].Has(member) {
		return
	}
	text := fmt.Sprintf(f.why, s.names[member], s.names[f.from], s.names[f.to])
	if len(f.skipped) > 0 {
		text = s.Phrase(f.skipped) + " is nullable, so " + text
	}
	s.sets[f.to].Add(member)
	s.reasons[f.to] = append(s.reasons[f.to], Reason{member, f.production, text})
	s.queue = append(s.queue, [2]Symbol{f.to, member})
}

func (s *spread) run() [][]Reason {
	for i := 0; i < len(s.queue); i++ {
		for _, f := range s.flows[s.queue[i][0]] {
			s.add(s.queue[i][1], f)
		}
	}
	for _, reasons := range s.reasons {
		slices.SortFunc(reasons, func(a, b Reason) int { return cmp.Compare(a.Member, b.Member) })
	}
	return s.reasons
}
