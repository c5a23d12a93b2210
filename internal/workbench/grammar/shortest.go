package grammar

import "slices"

// Shortest holds, for each symbol, a shortest string of terminals that it derives.
type Shortest struct {
	Tree []*Tree // nil for an unproductive symbol
	Cost []int   // the length of the tree's yield, or Huge
}

// errorCost is what the error token counts for: nobody can type it, so an example avoids it.
const errorCost = 100

// Shortest returns the shortest yields. The caller must not change them. They also tell which symbols are
// nullable, for those cost nothing, and which are productive.
func (g *Grammar) Shortest() *Shortest { return g.shortest() }

// findShortest is Knuth's generalisation of Dijkstra's algorithm: a production is queued once all
// of its body is settled, and the cheapest settles its head.
func (g *Grammar) findShortest() *Shortest {
	s := &Shortest{Tree: make([]*Tree, g.NumSymbols()), Cost: slices.Repeat([]int{Huge}, g.NumSymbols())}
	var ready Queue[int]
	unsettled := make([]int, len(g.Productions)) // by production: how many symbols of its body
	uses := make([][]int, g.NumSymbols())        // by symbol: the production of each of its uses
	for p, production := range g.Productions {
		unsettled[p] = len(production.Body)
		for _, x := range production.Body {
			uses[x] = append(uses[x], p)
		}
		if len(production.Body) == 0 {
			ready.Push(p, 0)
		}
	}
	settle := func(tree *Tree, cost int) {
		s.Tree[tree.Symbol], s.Cost[tree.Symbol] = tree, cost
		for _, p := range uses[tree.Symbol] {
			unsettled[p]--
			if unsettled[p] == 0 {
				ready.Push(p, s.CostOf(g.Productions[p].Body))
			}
		}
	}
	for t := range g.Lookaheads() {
		if t == g.Error {
			settle(Leaf(t), errorCost)
		} else {
			settle(Leaf(t), 1)
		}
	}
	for p, cost := range ready.Drain {
		if production := g.Productions[p]; s.Tree[production.Head] == nil {
			children := make([]*Tree, len(production.Body))
			for i, x := range production.Body {
				children[i] = s.Tree[x]
			}
			settle(g.Node(p, children), cost)
		}
	}
	return s
}

// CostOf adds up the costs of the symbols, up to Huge.
func (s *Shortest) CostOf(symbols []Symbol) int {
	cost := 0
	for _, x := range symbols {
		cost = min(cost+s.Cost[x], Huge)
	}
	return cost
}

// Expand returns a shortest string of terminals that the symbols derive. It fails if there is
// none, or if its trees have more than maxNodes nodes.
func (s *Shortest) Expand(symbols []Symbol, maxNodes int) ([]Symbol, bool) {
	var terminals []Symbol
	for _, x := range symbols {
		if s.Tree[x] == nil || s.Tree[x].Size > maxNodes {
			return nil, false
		}
		maxNodes -= s.Tree[x].Size
		terminals = append(terminals, s.Tree[x].Yield()...)
	}
	return terminals, true
}
