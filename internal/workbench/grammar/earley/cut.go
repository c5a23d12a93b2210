package earley

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Cut parts a sentence into terminals so that it parses, if any cut does. The cut by the longest terminal
// is tried first, and is the answer too where none parses or the search passes the limit.
func Cut(ctx context.Context, g *grammar.Grammar, sentence string, limits grammar.Limits) []grammar.Token {
	longest, lattice := g.Cut(sentence), g.Lattice(sentence)
	hasChoice := slices.ContainsFunc(lattice, func(arcs []grammar.Arc) bool { return len(arcs) > 1 })
	if !hasChoice && !slices.ContainsFunc(longest, func(t grammar.Token) bool { return t.Symbol == grammar.None }) {
		return longest
	}
	if chart, err := ParseWithLookahead(ctx, g, longest, limits); err != nil || chart.Accepted() {
		return longest
	}
	// The parser takes all cuts at once: there is a set for each place, and each arc carries items to a later one.
	p := newParser(g, make([]grammar.Token, len(lattice)-1), limits.Items.Meter(ctx, "cutting the sentence"))
	arriving := make([][]*node, len(lattice))
	for place, arcs := range lattice {
		for _, it := range arriving[place] {
			p.advance(it, nil)
		}
		isEnd := place == len(lattice)-1 ||
			slices.Contains(arcs, grammar.Arc{Symbol: grammar.None, To: len(lattice) - 1})
		if isEnd {
			p.input = p.input[:place] // so that a body may ask for the end marker here
		}
		p.close(grammar.None)
		for _, arc := range arcs {
			arriving[arc.To] = append(arriving[arc.To], p.waiting[start{arc.Symbol, p.position()}]...)
		}
		if root := p.spans[start{g.Start, 0}]; root != nil && isEnd && p.meter.Err() == nil {
			b := builder{g: g, meter: limits.Items.Meter(ctx, "cutting the sentence")}
			if tree := b.tree(root); b.meter.Err() == nil {
				return g.Tokens(slices.DeleteFunc(tree.Yield(), func(t grammar.Symbol) bool { return t == g.End }))
			}
		}
		p.open()
	}
	return longest
}
