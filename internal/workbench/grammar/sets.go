package grammar

// Sets are a grammar's nullable symbols and its FIRST and FOLLOW sets, each indexed by symbol.
// They are computed over all the productions, useless ones too.
type Sets struct {
	Nullable []bool
	First    []Set // without ε, which Nullable stands for
	Follow   []Set
}

// Sets computes the sets of g.
func (g *Grammar) Sets() *Sets {
	n := g.NumSymbols()
	s := &Sets{Nullable: g.Nullable(), First: g.NewSets(n), Follow: g.NewSets(n)}

	// FIRST(A) includes FIRST(X) if A → α X β and α is nullable.
	for t := range g.Lookaheads() {
		s.First[t].Add(t)
	}
	Digraph(g.leftCorners(s.Nullable), s.First)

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

// Nullable reports for each symbol whether it derives the empty string.
func (g *Grammar) Nullable() []bool {
	nullable, _ := g.deriving(false)
	return nullable
}

// deriving finds the symbols that derive a string of terminals, or with terminals false the empty
// string, and for each the production that first showed it. A production counts the symbols of
// its body that are still in doubt, so each use of a symbol is looked at once.
func (g *Grammar) deriving(terminals bool) (derives []bool, by []int) {
	derives, by = make([]bool, g.NumSymbols()), make([]int, g.NumSymbols())
	var found []Symbol
	mark := func(s Symbol, p int) {
		if !derives[s] {
			derives[s], by[s] = true, p
			found = append(found, s)
		}
	}
	doubts, uses := g.uses()
	for p, production := range g.Productions {
		if doubts[p] == 0 {
			mark(production.Head, p)
		}
	}
	if terminals {
		for t := range g.Lookaheads() {
			mark(t, 0)
		}
	}
	for i := 0; i < len(found); i++ {
		for _, p := range uses[found[i]] {
			doubts[p]--
			if doubts[p] == 0 {
				mark(g.Productions[p].Head, p)
			}
		}
	}
	return derives, by
}

// uses returns the length of each body, and for each symbol the production of each of its uses.
func (g *Grammar) uses() (lengths []int, uses [][]int) {
	lengths, uses = make([]int, len(g.Productions)), make([][]int, g.NumSymbols())
	for p, production := range g.Productions {
		lengths[p] = len(production.Body)
		for _, x := range production.Body {
			uses[x] = append(uses[x], p)
		}
	}
	return lengths, uses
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
