package parse

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// descend is recursive descent with backtracking, whose first parse is ANTLR's. On a right text it seldom steps
// far back, so it takes linear time even where the general parser would weigh very many readings.
// It returns nil if the grammar is not ANTLR's, the text is wrong, or it stepped back too often.
func (p *Parser) descend(ctx context.Context, tokens []Node) Tree {
	const base, perToken = 10_000, 200
	if !p.isOrdered || slices.ContainsFunc(tokens, func(t Node) bool { return t.Symbol == grammar.None }) {
		return nil
	}
	n, terminals, steps, furthest, goesOn := p.network(), unskipped(tokens), 0, 0, true
	way := n.Search(nil, 0, terminals[:len(terminals)-1], func(e *rules.Edge, at int) bool {
		if !n.isEmpty(*e, terminals[at]) && (e.Callee == 0 || !n.first[e.Symbol].Has(terminals[at])) {
			return false
		}
		steps, furthest = steps+1, max(furthest, at)
		goesOn = goesOn && steps < base+perToken*furthest && ctx.Err() == nil
		return goesOn
	})
	if len(way) == 0 || !goesOn {
		return nil
	}
	return n.retrace(way[:len(way)-1], builder{tokens: tokens})
}

// retrace returns the tree of a way.
func (n *network) retrace(way []rules.Turn, b builder) Tree {
	type rule struct {
		symbol grammar.Symbol
		first  int // where its nodes start in the tree
	}
	var open []rule
	wraps := false
	for _, turn := range way {
		s, last := &n.Network[turn.State], len(open)-1
		if s.IsEnd {
			b.reduce(open[last].symbol, open[last].first)
			open, wraps = open[:last], false
			continue
		}
		e := n.Edge(turn)
		if wraps = wraps || s.Wraps; wraps && e.Symbol != grammar.None {
			b.reduce(open[last].symbol, open[last].first)
			wraps = false
		}
		if e.Callee != 0 {
			open = append(open, rule{e.Symbol, len(b.tree)})
		} else if e.Symbol != grammar.None && e.Symbol != n.grammar.End {
			b.shift()
		}
	}
	return b.done()
}
