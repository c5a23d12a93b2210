package parse

import (
	"math/rand/v2"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Random returns the terminals of a random sentence of about the given size, or false if the grammar has none.
func (p *Parser) Random(random *rand.Rand, size int) ([]grammar.Symbol, bool) {
	n := p.network()
	if n.cost(0) >= lastResort {
		return nil, false
	}
	return n.wander(nil, random, 0, size), true
}

// wander goes through a rule by chance, and adds at most size tokens more than it must. Each rule that it calls
// gets a part of those, so that one deep expression does not take them all.
func (n *network) wander(list []grammar.Symbol, random *rand.Rand, s int32, size int) []grammar.Symbol {
	for !n.Network[s].IsEnd {
		if size <= 0 {
			return n.finish(list, s)
		}
		// A longer way is the likelier while there is room for it.
		var chosen rules.Edge
		total := 0
		for _, e := range n.Network[s].Edges {
			if extra := n.extra(s, e); extra <= size {
				weight := 4 + min(extra, 1)*size
				if total += weight; random.IntN(total) < weight {
					chosen = e
				}
			}
		}
		size -= n.extra(s, chosen)
		if random.IntN(8) == 0 { // so that a cycle of empty edges ends
			size--
		}
		switch before := len(list); {
		case chosen.Callee != 0:
			share := size
			if !n.isLast(chosen.To) {
				share = random.IntN(max(size, 0) + 1)
			}
			list = n.wander(list, random, chosen.Callee, share)
			size -= len(list) - before - n.cost(chosen.Callee)
		case n.price(chosen) >= 1:
			list = append(list, chosen.Symbol)
		}
		s = chosen.To
	}
	return list
}

// extra returns how many tokens longer the shortest way from a state is if it starts with the edge.
func (n *network) extra(s int32, e rules.Edge) int {
	return int(n.price(e)) + n.cost(e.To) - n.cost(s)
}

// isLast reports whether a rule has no more choices and calls from a state on.
func (n *network) isLast(s int32) bool {
	for len(n.Network[s].Edges) == 1 && n.Network[s].Edges[0].Callee == 0 {
		s = n.Network[s].Edges[0].To
	}
	return n.Network[s].IsEnd
}
