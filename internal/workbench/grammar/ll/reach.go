package ll

import (
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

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

// Prefixes returns, for each conflict that some input reaches, symbols whose shortest yield is a shortest such
// input, once the conflict's terminal is put after it. The other conflicts have nil.
func (t *Table) Prefixes() [][]grammar.Symbol {
	prefixes := make([][]grammar.Symbol, len(t.Conflicts))
	routes := map[grammar.Symbol]map[place]*route{} // by the lookahead that must follow, or None
	for i, c := range t.Conflicts {
		// A terminal that can begin the non-terminal leads to it in any context.
		// One that is only in its FOLLOW set needs a context in which it does follow.
		follower := c.Terminal
		if t.Sets.First[c.Nonterminal].Has(c.Terminal) {
			follower = grammar.None
		}
		if routes[follower] == nil {
			routes[follower] = t.explore(follower)
		}
		if last := routes[follower][place{c.Nonterminal, follower != grammar.None}]; last != nil {
			prefixes[i] = last.symbols()
		}
	}
	return prefixes
}

func (r *route) symbols() []grammar.Symbol {
	if r == nil {
		return []grammar.Symbol{}
	}
	return append(r.from.symbols(), r.matched...)
}

// explore finds the cheapest route to every place by Dijkstra's algorithm.
func (t *Table) explore(follower grammar.Symbol) map[place]*route {
	g, routes := t.Grammar, map[place]*route{}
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
		for _, body := range g.Bodies(at.top) {
			for i, total := 0, cost; i < len(body) && total < grammar.Huge; i++ {
				if !g.IsTerminal(body[i]) {
					begins, nullable := t.Sets.Begins(body[i+1:], follower)
					queue.Push(&route{place{body[i], begins || nullable && at.followed}, from, body[:i]}, total)
				}
				total += g.Shortest().Cost[body[i]]
			}
		}
	}
	return routes
}
