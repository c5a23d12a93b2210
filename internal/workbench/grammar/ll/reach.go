package ll

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Reacher finds the shortest inputs that lead the parser to the cells of a table.
type Reacher struct {
	table    *Table
	shortest *grammar.Shortest
	routes   map[grammar.Symbol]map[place]*route // by the lookahead that must follow, or None
}

// A place is a non-terminal on top of the stack, and whether the lookahead can come after it there.
type place struct {
	top      grammar.Symbol
	followed bool
}

// A route leads to a place: from another, by a production whose first symbols are then matched.
type route struct {
	place
	from    *route
	matched []grammar.Symbol
}

// NewReacher returns a Reacher for t.
func NewReacher(t *Table, shortest *grammar.Shortest) *Reacher {
	return &Reacher{t, shortest, map[grammar.Symbol]map[place]*route{}}
}

// Prefix returns symbols whose shortest yield, with the conflict's terminal after it, is a
// shortest input that reaches the conflict. It fails if no input does.
func (r *Reacher) Prefix(c Conflict) ([]grammar.Symbol, bool) {
	// A terminal that can begin the non-terminal leads to it in any context.
	// One that is only in its FOLLOW set needs a context in which it does follow.
	follower := c.Terminal
	if r.table.Sets.First[c.Nonterminal].Has(c.Terminal) {
		follower = grammar.None
	}
	if r.routes[follower] == nil {
		r.routes[follower] = r.explore(follower)
	}
	last := r.routes[follower][place{c.Nonterminal, follower != grammar.None}]
	var parts [][]grammar.Symbol
	for at := last; at != nil; at = at.from {
		parts = append(parts, at.matched)
	}
	slices.Reverse(parts)
	return slices.Concat(parts...), last != nil
}

// explore finds the cheapest route to every place by Dijkstra's algorithm.
func (r *Reacher) explore(follower grammar.Symbol) map[place]*route {
	g := r.table.Grammar
	routes := map[place]*route{}
	var queue grammar.Queue[*route]
	queue.Push(&route{place: place{g.Start, follower == g.End}}, 0)
	for at, cost := range queue.Drain {
		if routes[at.place] != nil {
			continue
		}
		routes[at.place] = at
		from := at
		if len(at.matched) == 0 {
			from = at.from // a step that reads nothing would only make the way back longer
		}
		for _, p := range g.ProductionsOf(at.top) {
			body, total := g.Productions[p].Body, cost
			for i := 0; i < len(body) && total < grammar.Huge; i++ {
				if !g.IsTerminal(body[i]) {
					begins, nullable := r.table.Sets.Begins(body[i+1:], follower)
					queue.Push(&route{place{body[i], begins || nullable && at.followed}, from, body[:i]}, total)
				}
				total += r.shortest.Cost[body[i]]
			}
		}
	}
	return routes
}
