package parse

import (
	"cmp"
	"slices"
)

// A point is an item in the forest: a state of one call, after some tokens.
type point struct {
	id, state, at int32
	visit         int32
	links         []link // the ways to come here
}

// A link leads over one token, or over the match of a rule.
type link struct {
	from  *point
	child *match
}

// A match is a call with the place where it ends.
type match struct {
	call  *call
	at    int32
	ends  []*point
	below []*match // that reached it by Leo's shortcut
}

// An arc is a link seen from its start. With no point to go to, the rule ends.
type arc struct {
	link
	to *point
}

func (e *earley) newPoint(state int32, at int) *point {
	if !e.records {
		return nil
	}
	e.lastPoint++
	return &point{id: e.lastPoint, state: state, at: int32(at)}
}

// unfold makes the matches that the shortcuts to m passed over.
func (e *earley) unfold(m *match) {
	e.now++
	for _, known := range append(m.below, m) {
		known.call.match, known.call.matched = known, e.now
	}
	for _, below := range m.below {
		for c, isNew := below.call, true; isNew; c = c.returns[0].call {
			caller := c.returns[0]
			end := e.newPoint(caller.state, int(m.at))
			end.links, isNew = []link{{caller.point, c.match}}, e.matches(caller.call, int(m.at))
			caller.call.match.ends = append(caller.call.match.ends, end)
		}
	}
	m.below = nil
}

// arcsTo returns all the arcs that lead to one of some matches of a call, in the order of their starts.
func (e *earley) arcsTo(matches []*match) (arcs []arc) {
	for _, m := range matches {
		e.unfold(m)
		for _, end := range m.ends {
			arcs = append(arcs, arc{link: link{from: end}})
		}
	}
	e.now++
	for i := 0; i < len(arcs); i++ {
		if p := arcs[i].from; p.visit != e.now {
			p.visit = e.now
			for _, l := range p.links {
				arcs = append(arcs, arc{l, p})
			}
		}
	}
	e.meter.Spend(len(arcs))
	slices.SortFunc(arcs, byStart)
	return arcs
}

func byStart(a, b arc) int { return cmp.Compare(a.from.id, b.from.id) }

// leaving returns the arcs from one point.
func leaving(arcs []arc, p *point) []arc {
	first, _ := slices.BinarySearchFunc(arcs, arc{link: link{from: p}}, byStart)
	last := first
	for last < len(arcs) && arcs[last].from == p {
		last++
	}
	return arcs[first:last]
}

// longest keeps one path of the arcs: that on which each child in turn is as long as it can be. So operators group
// to the left, and an else goes to the nearest if. It calls other with each place where another path has a child end.
func longest(arcs []arc, other func(at int32)) (path []arc) {
	end := func(a arc) int32 { return cmp.Or(a.to, a.from).at }
	cameBy := map[*point]arc{}
	for points := []*point{arcs[0].from}; points[0] != nil; {
		var choices []arc
		for _, p := range points {
			choices = append(choices, leaving(arcs, p)...)
		}
		slices.SortStableFunc(choices, func(a, b arc) int { return cmp.Compare(end(b), end(a)) })
		points = nil
		for _, a := range choices {
			if _, isOld := cameBy[a.to]; isOld || end(a) < end(choices[0]) {
				other(end(a))
			} else {
				cameBy[a.to], points = a, append(points, a.to)
			}
		}
	}
	for a, ok := cameBy[nil]; ok; a, ok = cameBy[a.from] {
		path = append(path, a)
	}
	slices.SortFunc(path, byStart)
	return path
}
