package parse

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A chooser takes one tree out of the forest. It goes from the top down and from left to right, as recursive
// descent does, and at each fork takes the first edge that leads to a parse of the whole text.
type chooser struct {
	*earley
	builder
	parser    *Parser
	terminals []grammar.Symbol
	at        int32   // how many of them are in the tree
	frames    []frame // a tree may be too deep for recursion
	visits    []int32 // by state
	ambiguous *Node   // the first node to end that could have had other children
}

// A frame is a rule that is being followed.
type frame struct {
	symbol      grammar.Symbol
	state       int32
	point       *point
	arcs        []arc // that lead to an end from which the caller can go on
	first       int   // where its nodes start in the tree
	mayBeEmpty  bool
	isAmbiguous bool
	emptied     []int32 // the states after the empty children at this place, which a loop must not repeat

	start, end int32 // the most that it may span
	repeats    int   // how many frames in a row around it have that span
}

// A choice is the next edge with a symbol, or the zero edge at the end of the rule.
type choice struct {
	rules.Edge
	arcs              []arc
	mayBeEmpty, wraps bool
}

// choose parses with a forest, and returns the chosen tree and a node that is ambiguous.
// The tree is nil if the tokens are no program, or a limit was passed.
func (p *Parser) choose(e *earley, tokens []Node) (tree Tree, ambiguous *Node) {
	c := chooser{
		earley: e, builder: builder{tokens: tokens}, parser: p, terminals: unskipped(tokens),
		visits: make([]int32, len(e.Network)),
	}
	e.records = true
	items := e.start()
	for at, t := range c.terminals {
		if items = e.step(items, t, at); items == nil {
			return nil, nil
		}
	}
	c.enter(grammar.None, 0, []*match{items[0].call.match}, false)
	for len(c.frames) > 0 {
		if !e.meter.Spend(1) {
			return nil, nil
		}
		if c.frames[len(c.frames)-1].repeats > len(p.rules.List) { // the choices run in a circle, as in A → A
			e.keepsOne = true
			if tree, _ = p.choose(e, tokens); tree == nil {
				return nil, nil
			}
			return tree, &tree[len(tree)-1]
		}
		c.advance()
	}
	return c.done(), c.ambiguous
}

func (c *chooser) enter(symbol grammar.Symbol, state int32, matches []*match, mayBeEmpty bool) {
	f := frame{
		symbol: symbol, state: state, arcs: c.arcsTo(matches), first: len(c.tree), mayBeEmpty: mayBeEmpty, start: c.at,
		end: slices.MaxFunc(matches, func(a, b *match) int { return cmp.Compare(a.at, b.at) }).at,
	}
	if !c.parser.isOrdered && len(f.arcs) > len(slices.CompactFunc(slices.Clone(f.arcs), sameStart)) {
		f.arcs = longest(f.arcs, func(at int32) {
			isSettled := c.Network[state].IsRanked || at < f.end && c.parser.Terminals[c.terminals[at]].IsElse()
			f.isAmbiguous = f.isAmbiguous || !isSettled
		})
	}
	if n := len(c.frames) - 1; n >= 0 && c.frames[n].start == f.start && c.frames[n].end == f.end {
		f.repeats = c.frames[n].repeats + 1
	}
	f.point = f.arcs[0].from
	c.frames = append(c.frames, f)
}

func sameStart(a, b arc) bool { return a.from == b.from }

// advance adds one child to the innermost rule, or ends that.
func (c *chooser) advance() {
	f := &c.frames[len(c.frames)-1]
	arcs := leaving(f.arcs, f.point)
	if f.point.at < c.at { // a child has just ended
		f.point = arcs[slices.IndexFunc(arcs, func(a arc) bool {
			return a.to != nil && a.to.state == f.state && a.to.at == c.at
		})].to
		arcs, f.mayBeEmpty, f.emptied = leaving(f.arcs, f.point), false, nil
	} else {
		f.emptied = append(f.emptied, f.state)
	}
	c.now++
	next, _ := c.way(f, arcs, f.state)
	if f.state = next.To; next.wraps {
		c.reduce(f.symbol, f.first)
	}
	switch {
	case next.To == 0:
		if c.frames = c.frames[:len(c.frames)-1]; f.symbol != grammar.None {
			c.reduce(f.symbol, f.first)
		}
		if f.isAmbiguous && c.ambiguous == nil {
			c.ambiguous = new(c.tree[len(c.tree)-1])
		}
	case next.arcs == nil:
		c.empty(next.Edge)
	case next.Callee == 0:
		c.shift()
		c.at++
	default:
		var matches []*match
		for _, a := range next.arcs {
			matches = append(matches, a.child)
		}
		c.enter(next.Symbol, next.Callee, matches, next.mayBeEmpty)
	}
}

// way looks, depth first, for the first way from a state to one of the arcs.
func (c *chooser) way(f *frame, arcs []arc, s int32) (choice, bool) {
	if c.visits[s] == c.now {
		return choice{}, false
	}
	if c.visits[s] = c.now; c.Network[s].IsEnd {
		return choice{}, f.mayBeEmpty || slices.ContainsFunc(arcs, func(a arc) bool { return a.to == nil })
	}
	for _, e := range c.Network[s].Edges {
		if next, ok := c.follow(f, arcs, e); ok {
			next.wraps = next.wraps || c.Network[s].Wraps
			return next, true
		}
	}
	return choice{}, false
}

// follow is way for one edge.
func (c *chooser) follow(f *frame, arcs []arc, e rules.Edge) (choice, bool) {
	if e.Symbol == grammar.None {
		return c.way(f, arcs, e.To)
	}
	next := choice{Edge: e}
	for _, a := range arcs {
		if a.to != nil && a.to.state == e.To {
			next.arcs = append(next.arcs, a)
		}
	}
	isWanted := c.parser.isOrdered || next.arcs == nil
	if isWanted && c.isEmpty(e, c.terminals[c.at]) && !slices.Contains(f.emptied, e.To) {
		_, next.mayBeEmpty = c.way(f, arcs, e.To)
	}
	return next, next.arcs != nil || next.mayBeEmpty
}

// empty adds the tree of an edge that takes no token.
func (c *chooser) empty(e rules.Edge) {
	if e.Callee == 0 || !c.meter.Spend(10) {
		return
	}
	first := len(c.tree)
	for s := e.Callee; !c.Network[s].IsEnd; s = c.shortest[s].edge.To {
		c.empty(c.shortest[s].edge)
	}
	c.reduce(e.Symbol, first)
}
