package grammar

import "slices"

// Sets are a grammar's nullable symbols and its FIRST and FOLLOW sets, each indexed by symbol.
// They are computed over all the productions, useless ones too.
type Sets struct {
	Nullable []bool
	First    []Set // without ε, which Nullable stands for
	Follow   []Set
	Corners  [][]Symbol // the symbols that can begin one of its bodies
}

// Sets returns the sets of g. The caller must not change them.
func (g *Grammar) Sets() *Sets { return g.sets() }

func (g *Grammar) findSets() *Sets {
	n := g.NumSymbols()
	s := &Sets{Nullable: g.Nullable(), First: g.NewSets(n), Follow: g.NewSets(n)}

	// FIRST(A) includes FIRST(X) if A → α X β and α is nullable.
	for t := range g.Lookaheads() {
		s.First[t].Add(t)
	}
	s.Corners = g.leftCorners(s.Nullable)
	Digraph(s.Corners, s.First)

	// If A → α B β, then FOLLOW(B) includes FIRST(β), and FOLLOW(A) too if β is nullable.
	s.Follow[g.Accept].Add(g.End)
	inherits := make([][]Symbol, n)
	after := g.NewSet() // FIRST(β)
	for _, p := range g.Productions {
		clear(after)
		atEnd := true
		for i := len(p.Body) - 1; i >= 0; i-- {
			x := p.Body[i]
			s.Follow[x].Union(after)
			if atEnd {
				inherits[x] = append(inherits[x], p.Head)
			}
			if !s.Nullable[x] {
				clear(after)
				atEnd = false
			}
			after.Union(s.First[x])
		}
	}
	Digraph(inherits, s.Follow)
	return s
}

// AddFirst adds FIRST(symbols) to a set, and reports whether the symbols are nullable.
func (s *Sets) AddFirst(to Set, symbols []Symbol) bool {
	for _, x := range symbols {
		to.Union(s.First[x])
		if !s.Nullable[x] {
			return false
		}
	}
	return true
}

// Predict returns the lookaheads on which a top-down parser takes production p of g: FIRST of its body,
// and FOLLOW of its head if the body is nullable.
func (s *Sets) Predict(g *Grammar, p int) Set {
	predict := g.NewSet()
	if s.AddFirst(predict, g.Productions[p].Body) {
		predict.Union(s.Follow[g.Productions[p].Head])
	}
	return predict
}

// Begins reports whether t is in FIRST(symbols), and whether the symbols are nullable.
func (s *Sets) Begins(symbols []Symbol, t Symbol) (begins, nullable bool) {
	for _, x := range symbols {
		begins = begins || s.First[x].Has(t)
		if !s.Nullable[x] {
			return begins, false
		}
	}
	return begins, true
}

// IsNullable reports whether the symbols, in a row, derive the empty string.
func (s *Sets) IsNullable(symbols []Symbol) bool {
	return !slices.ContainsFunc(symbols, func(x Symbol) bool { return !s.Nullable[x] })
}

// Nullable reports for each symbol whether it derives the empty string.
func (g *Grammar) Nullable() []bool {
	nullable := make([]bool, g.NumSymbols())
	for s, cost := range g.Shortest().Cost {
		nullable[s] = cost == 0
	}
	return nullable
}

// leftCorners returns for each symbol those that can begin one of its bodies.
func (g *Grammar) leftCorners(nullable []bool) [][]Symbol {
	corners := make([][]Symbol, g.NumSymbols())
	for _, p := range g.Productions {
		corners[p.Head] = append(corners[p.Head], Corners(p.Body, nullable)...)
	}
	return corners
}

// Corners returns the symbols that can begin a body: those up to the first that is not nullable.
func Corners(body []Symbol, nullable []bool) []Symbol {
	for i, x := range body {
		if !nullable[x] {
			return body[:i+1]
		}
	}
	return body
}
