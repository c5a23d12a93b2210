package grammar

import "slices"

// A Setting is a place for a non-terminal in a sentence: a way down to it from the start symbol.
type Setting struct {
	Symbol     Symbol
	IsFollowed bool // the follower can come right after it there
	Cost       int  // of the shortest yields of all that is around it

	before, after []Symbol // its neighbours in a body
	outer         *Setting
}

// Settings finds the cheapest setting of each non-terminal by Dijkstra's algorithm, the cheapest first. Unless the
// follower is None, it finds one that has that terminal next and one that has not. With onlyBefore, it leaves out
// what comes after a symbol.
func (g *Grammar) Settings(follower Symbol, onlyBefore bool) (found []*Setting) {
	var queue Queue[*Setting]
	done := map[bool]Set{false: g.NewSymbolSet(), true: g.NewSymbolSet()} // by IsFollowed
	queue.Push(&Setting{Symbol: g.Start, IsFollowed: follower == g.End}, 0)
	for at := range queue.Drain {
		if done[at.IsFollowed].Has(at.Symbol) || at.Cost >= Huge {
			continue
		}
		done[at.IsFollowed].Add(at.Symbol)
		found = append(found, at)
		outer := at
		if len(at.before)+len(at.after) == 0 {
			outer = at.outer // a step that adds nothing would only make the way back longer
		}
		for _, body := range g.bodies[at.Symbol] {
			cost := at.Cost
			for i, x := range body {
				inner := &Setting{Symbol: x, Cost: cost, before: body[:i], outer: outer}
				if !onlyBefore {
					inner.after, inner.Cost = body[i+1:], cost+g.Shortest().CostOf(body[i+1:])
				}
				if follower != None {
					begins, nullable := g.Sets().Begins(body[i+1:], follower)
					inner.IsFollowed = begins || nullable && at.IsFollowed
				}
				if !g.IsTerminal(x) {
					queue.Push(inner, inner.Cost)
				}
				cost = min(cost+g.Shortest().Cost[x], Huge)
			}
		}
	}
	return found
}

// Around returns the symbols before and after the non-terminal, in the sentential form of its setting.
func (s *Setting) Around() (before, after []Symbol) {
	var parts [][]Symbol
	for ; s != nil; s = s.outer {
		parts, after = append(parts, s.before), append(after, s.after...)
	}
	slices.Reverse(parts)
	return slices.Concat(parts...), after
}
