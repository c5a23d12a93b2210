package parse

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// descend is recursive descent with backtracking, whose first parse is ANTLR's. On a right text it seldom steps
// far back, so it takes linear time even where the general parser would weigh very many readings.
// It returns nil if the grammar is not ANTLR's, the text is wrong, or it stepped back too often.
func (p *Parser) descend(ctx context.Context, tokens []token) *Node {
	if !p.isOrdered || slices.ContainsFunc(tokens, func(t token) bool { return t.symbol == grammar.None }) {
		return nil
	}
	n := p.general(ctx, 0).network
	if way := n.search(ctx, unskipped(tokens)); way != nil {
		return n.retrace(way, tokens)
	}
	return nil
}

// A place is how far a descent has come. Its stack says where each open rule returns to, but not where it began.
// So the many ways to cut one list into shorter lists meet at the same few places.
type place struct{ state, stack, at int32 }

// A turn is a place on the way, with the number of its edges that have been tried.
type turn struct {
	place
	tried int32
}

// search returns the first way through the diagrams, depth first, or nil.
func (n *network) search(ctx context.Context, terminals []grammar.Symbol) []turn {
	const base, perToken = 10_000, 200
	type frame struct{ returnTo, below int32 }
	frames, framed, seen := []frame{{}}, map[frame]int32{}, map[place]bool{}
	way, furthest := []turn{{}}, 0
	for steps := 0; len(way) > 0 && steps < base+perToken*furthest && ctx.Err() == nil; steps++ {
		last := &way[len(way)-1]
		next, s, t := last.place, &n.states[last.state], terminals[last.at]
		atEnd := t == n.grammar.End
		for int(last.tried) < len(s.edges) && !n.mayPass(s.edges[last.tried], t) {
			last.tried++
		}
		switch last.tried++; {
		case s.isEnd && next.stack == 0 && atEnd:
			return way
		case s.isEnd && next.stack != 0 && last.tried == 1:
			next.state, next.stack = frames[next.stack].returnTo, frames[next.stack].below
		case int(last.tried) > len(s.edges):
			way = way[:len(way)-1]
			continue
		case s.edges[last.tried-1].callee != 0:
			f := frame{s.edges[last.tried-1].to, next.stack}
			if framed[f] == 0 {
				framed[f], frames = int32(len(frames)), append(frames, f)
			}
			next.state, next.stack = s.edges[last.tried-1].callee, framed[f]
		default:
			if next.state = s.edges[last.tried-1].to; s.edges[last.tried-1].symbol == t && !atEnd {
				next.at++
			}
		}
		if len(n.states[next.state].edges) > 1 { // a fork that has failed once would fail again
			if seen[next] {
				continue
			}
			seen[next] = true
		}
		way, furthest = append(way, turn{place: next}), max(furthest, int(next.at))
	}
	return nil
}

// mayPass reports whether an edge is worth trying before a terminal.
func (n *network) mayPass(e edge, t grammar.Symbol) bool {
	return e.symbol == t || n.isEmpty(e, t == n.grammar.End) || e.callee != 0 && n.first[e.symbol].Has(t)
}

// retrace returns the tree of a way.
func (n *network) retrace(way []turn, tokens []token) *Node {
	type rule struct {
		symbol grammar.Symbol
		first  int // its first child's place on the builder's stack
	}
	var open []rule
	b, wraps := builder{tokens: tokens}, false
	for _, t := range way[:len(way)-1] {
		s := &n.states[t.state]
		if s.isEnd {
			b.reduce(open[len(open)-1].symbol, open[len(open)-1].first)
			open, wraps = open[:len(open)-1], false
			continue
		}
		e := s.edges[t.tried-1]
		if wraps = wraps || s.wraps; wraps && e.symbol != grammar.None {
			b.reduce(open[len(open)-1].symbol, open[len(open)-1].first)
			wraps = false
		}
		if e.callee != 0 {
			open = append(open, rule{e.symbol, len(b.stack)})
		} else if e.symbol != grammar.None && e.symbol != n.grammar.End {
			b.shift()
		}
	}
	return b.root()
}
