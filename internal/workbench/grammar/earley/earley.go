// Package earley parses with any context-free grammar, ambiguous, cyclic or with empty productions.
//
// The chart has a set of items for each position of the input. An item keeps a link for each way
// in which it came about, so the chart is also a forest of all the parse trees, shared and packed.
// Trees are counted on the forest in cubic time, however many there are, and built only on demand.
package earley

import (
	"context"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// An Item is a production with a dot, which began at position Origin.
type Item struct {
	Production, Dot, Origin int32
}

// A node of the forest is an Item in one set of the chart. Or it is a span: a non-terminal that derives a stretch
// of the input, with a link from each complete item that says so.
type node struct {
	Item
	links []link
}

// A link is one way to get an item: from the one with the dot a place earlier, over a symbol.
type link struct {
	before *node
	over   *node // a span, or nil for a terminal
}

// A start is a symbol at a position.
type start struct {
	symbol   grammar.Symbol
	position int32
}

// A Chart is the outcome of a parse.
type Chart struct {
	Work int // how many times an item was made, or made again

	grammar *grammar.Grammar
	input   []grammar.Token
	sets    [][]*node // up to the last that is not empty
	root    *node     // the start symbol over the whole input, or nil
}

// Parse builds the chart of the input, with the item sets that the textbooks show.
// Its only errors are a passed limit and a done context.
func Parse(ctx context.Context, g *grammar.Grammar, input []grammar.Token, limits grammar.Limits) (*Chart, error) {
	return newParser(g, input, limits.Items.Meter(ctx, "the Earley parse")).parse()
}

// ParseWithLookahead gives the same verdict and trees as Parse from smaller sets: it completes a
// non-terminal only if the next token can follow it. So a right-recursive list is completed once,
// at its end, and not after each element, which takes quadratic time.
func ParseWithLookahead(
	ctx context.Context, g *grammar.Grammar, input []grammar.Token, limits grammar.Limits,
) (*Chart, error) {
	p := newParser(g, input, limits.Items.Meter(ctx, "the Earley parse"))
	p.follow = g.Sets().Follow
	return p.parse()
}

// newParser returns a parser with the start item in its first set.
func newParser(g *grammar.Grammar, input []grammar.Token, meter *limit.Meter) *parser {
	p := &parser{Chart: &Chart{grammar: g, input: input}, meter: meter, waiting: map[start][]*node{}}
	p.open()
	p.add(Item{}, link{})
	return p
}

func (p *parser) parse() (*Chart, error) {
	for _, token := range p.input {
		p.close(token.Symbol)
		scanned := p.waiting[start{token.Symbol, p.position()}]
		if len(scanned) == 0 || p.meter.Err() != nil {
			return p.finish()
		}
		p.open()
		for _, it := range scanned {
			p.advance(it, nil)
		}
	}
	chart, err := p.finish()
	p.root = p.spans[start{p.grammar.Start, 0}]
	return chart, err
}

type parser struct {
	*Chart
	meter   *limit.Meter
	follow  []grammar.Set     // by symbol, or nil to look at no token ahead
	waiting map[start][]*node // the items with that symbol after the dot, in that set

	// In the set that is being built:
	items    map[Item]*node
	spans    map[start]*node
	done     int     // how many of its items have had their turn
	deferred []*node // the complete items that the next token cannot follow
}

func (p *parser) position() int32 { return int32(p.Reached()) }

func (p *parser) open() {
	p.sets = append(p.sets, nil)
	p.items, p.spans, p.done, p.deferred = map[Item]*node{}, map[start]*node{}, 0, nil
}

// close predicts and completes until the newest set stops growing.
func (p *parser) close(next grammar.Symbol) {
	for position := p.position(); p.done < len(p.sets[position]) && p.meter.Err() == nil; p.done++ {
		it := p.sets[position][p.done]
		switch production := p.grammar.Productions[it.Production]; {
		case int(it.Dot) < len(production.Body):
			p.predict(it, start{production.Body[it.Dot], position})
		case p.follow == nil || p.follow[production.Head].Has(next):
			p.complete(it)
		default:
			p.deferred = append(p.deferred, it)
		}
	}
}

// finish closes the last set with no lookahead, so that it has all that could have come next.
func (p *parser) finish() (*Chart, error) {
	p.follow = nil
	for _, it := range p.deferred {
		p.complete(it)
	}
	p.close(grammar.None)
	if p.meter.Err() != nil {
		return nil, p.meter.Err()
	}
	return p.Chart, nil
}

func (p *parser) predict(it *node, next start) {
	if len(p.waiting[next]) == 0 {
		for _, production := range p.grammar.ProductionsOf(next.symbol) {
			p.add(Item{int32(production), 0, next.position}, link{})
		}
	}
	p.waiting[next] = append(p.waiting[next], it)
	// An empty span that is complete already will not be completed again for this latecomer.
	if empty := p.spans[next]; empty != nil {
		p.advance(it, empty)
	}
	if next.symbol == p.grammar.End && int(next.position) == len(p.input) { // a body may ask for the end marker
		p.advance(it, nil)
	}
}

func (p *parser) complete(it *node) {
	from := start{p.grammar.Productions[it.Production].Head, it.Origin}
	if known := p.spans[from]; known != nil {
		known.links = append(known.links, link{before: it})
		return
	}
	s := &node{links: []link{{before: it}}}
	p.spans[from] = s
	for _, waiter := range p.waiting[from] {
		p.advance(waiter, s)
	}
}

func (p *parser) advance(it *node, over *node) {
	p.add(Item{it.Production, it.Dot + 1, it.Origin}, link{it, over})
}

func (p *parser) add(key Item, l link) {
	p.Work++
	p.meter.Spend(1)
	it := p.items[key]
	if it == nil {
		it = &node{Item: key}
		p.items[key] = it
		p.sets[len(p.sets)-1] = append(p.sets[len(p.sets)-1], it)
	}
	if l.before != nil {
		it.links = append(it.links, l)
	}
}

// Accepted reports whether the input is a sentence.
func (c *Chart) Accepted() bool { return c.root != nil }

// Reached returns how many tokens the parser got through.
func (c *Chart) Reached() int { return len(c.sets) - 1 }

// Items lists the set at a position, up to Reached, in the order in which it was built.
func (c *Chart) Items(position int) []Item {
	items := make([]Item, len(c.sets[position]))
	for i, it := range c.sets[position] {
		items[i] = it.Item
	}
	return items
}

// Expected lists the terminals with which the parser could have gone on from where it stopped.
func (c *Chart) Expected() []grammar.Symbol {
	g, expected := c.grammar, c.grammar.NewSet()
	for _, it := range c.sets[c.Reached()] {
		switch rest := g.Productions[it.Production].Body[it.Dot:]; {
		case len(rest) > 0 && g.IsTerminal(rest[0]):
			expected.Add(rest[0])
		case len(rest) == 0 && it.Production == 0:
			expected.Add(g.End)
		}
	}
	return expected.Members()
}
