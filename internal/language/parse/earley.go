package parse

import (
	"context"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// An earley is Earley's parser, on a network and with one token of lookahead.
//
// It keeps no list of sets. An item points to the call of its rule, and a call to the items that wait for it.
// So the items after a token are all that is known of the text so far, and what they do not reach is garbage.
// A step changes none of that, so recovery can try many tokens from one place.
type earley struct {
	*network
	ctx       context.Context
	meter     *limit.Meter
	work      int  // in all the steps so far
	hasMerged bool // an item was reached in two ways, so the text may be ambiguous

	records   bool // it makes a forest
	keepsOne  bool // but of just the first way to each item, which has no cycle
	lastPoint int32

	now    int32 // counts the steps
	agenda []item
	latest []seen // by state
	others map[item]*point
}

// A prefix is the items after some tokens. It is empty if no program starts with those.
type prefix []item

type item struct {
	state int32
	call  *call
	point *point // in the forest, if there is one
}

// A call is the use of a rule from one place.
type call struct {
	symbol        grammar.Symbol
	start         int32 // the number of tokens before it
	made, matched int32 // in which steps, the second for the last time
	match         *match
	returns       []item // what its callers come to after it
	one           [1]item
	shortcuts     *shortcut
}

// A shortcut leads over callers that have nothing to do but end, before one lookahead.
type shortcut struct {
	lookahead grammar.Symbol
	top       *call
	next      *shortcut
}

// seen is the first item that a step made for a state. Few states get a second.
type seen struct {
	item
	step int32
}

// general returns the general parser, with the work that it may do on so many tokens.
func (p *Parser) general(ctx context.Context, tokens int) *earley {
	const base, perToken = 10_000_000, 300
	e := &earley{network: p.network(), ctx: ctx, latest: make([]seen, len(p.network().Network))}
	e.allow(base + perToken*tokens)
	return e
}

func (e *earley) allow(steps int) {
	e.meter = limit.Limit{Max: steps, Unit: "steps"}.Meter(e.ctx, "parsing")
}

func (e *earley) start() prefix { return prefix{{0, &call{}, e.newPoint(0, 0)}} }

// step returns the prefix with one more token, which has the given number of tokens before it.
// For the end of the text it returns the outermost call, if that can end.
func (e *earley) step(before prefix, t grammar.Symbol, at int) (after prefix) {
	if t == grammar.None {
		return nil
	}
	if e.now++; len(e.others) > 0 || e.others == nil {
		e.others = map[item]*point{}
	}
	e.agenda = append(e.agenda[:0], before...)
	for i := 0; i < len(e.agenda); i++ {
		it := e.agenda[i]
		m := e.moves(it.state, t)
		for _, to := range m.shifts {
			after = e.add(after, item{to, it.call, it.point}, nil, at+1)
		}
		for _, edge := range m.calls {
			c := e.predict(edge, at)
			c.returns = append(c.returns, item{edge.To, it.call, it.point})
		}
		work := 1 + len(m.shifts) + len(m.calls)
		if m.ends && it.call.made != e.now { // moves has passed over an empty match
			if c := e.complete(it, t, at); c != nil {
				if work += len(c.returns); c.returns == nil && t == e.grammar.End {
					after = prefix{{call: c}}
				}
			}
		}
		if e.work += work; !e.meter.Spend(work) {
			return nil
		}
	}
	return after
}

// predict returns the call of an edge's rule from this place.
func (e *earley) predict(edge rules.Edge, at int) *call {
	latest := &e.latest[edge.Callee]
	if latest.step != e.now {
		c := &call{symbol: edge.Symbol, start: int32(at), made: e.now}
		c.returns = c.one[:0]
		*latest = seen{item{edge.Callee, c, e.newPoint(edge.Callee, at)}, e.now}
		e.agenda = append(e.agenda, latest.item)
	}
	return latest.call
}

// add puts an item on a list, unless this step has made it already. It comes with the point before it.
func (e *earley) add(list []item, it item, child *match, at int) []item {
	from, latest, key := it.point, &e.latest[it.state], item{state: it.state, call: it.call}
	isOld := latest.step == e.now
	if it.point = latest.point; isOld && latest.call != it.call {
		it.point, isOld = e.others[key]
	}
	if !isOld {
		if it.point = e.newPoint(it.state, at); latest.step == e.now {
			e.others[key] = it.point
		} else {
			*latest = seen{it, e.now}
		}
		list = append(list, it)
	}
	if e.hasMerged = e.hasMerged || isOld; e.records && (!isOld || !e.keepsOne) {
		it.point.links = append(it.point.links, link{from, child})
	}
	return list
}

// complete ends an item's call here, and lets its callers go on. It returns the call whose callers those are,
// or nil if they have gone on already.
func (e *earley) complete(it item, t grammar.Symbol, at int) *call {
	c := it.call
	isNew := e.matches(c, at)
	if e.records && (isNew || !e.keepsOne) {
		c.match.ends = append(c.match.ends, it.point)
	}
	if !isNew {
		return nil
	}
	if top := e.top(c, t); top != c {
		if isNew = e.matches(top, at); e.records {
			top.match.below = append(top.match.below, c.match)
		}
		if c = top; !isNew {
			return nil
		}
	}
	for _, caller := range c.returns {
		e.agenda = e.add(e.agenda, caller, c.match, at)
	}
	return c
}

// matches notes that a call ends here, and reports whether that is news.
func (e *earley) matches(c *call, at int) bool {
	if c.matched == e.now {
		e.hasMerged = true
		return false
	}
	if c.matched = e.now; e.records {
		c.match = &match{call: c, at: int32(at)}
	}
	return true
}

// top returns the outermost call that must end because c does. This is Leo's idea: without it, each item of a
// right-recursive list would end all the items before it again.
func (e *earley) top(c *call, t grammar.Symbol) *call {
	const stride = 8 // a shorter way is not worth remembering
	top, steps := c, 0
climb:
	for ; len(top.returns) == 1 && !e.keepsOne; top, steps = top.returns[0].call, steps+1 {
		if m := e.moves(top.returns[0].state, t); !m.ends || m.shifts != nil || m.calls != nil {
			break
		}
		for s := top.shortcuts; s != nil; s = s.next {
			if s.lookahead == t {
				top = s.top
				break climb
			}
		}
	}
	for ; steps >= stride; c, steps = c.returns[0].call, steps-1 {
		if steps%stride == 0 {
			c.shortcuts = &shortcut{t, top, c.shortcuts}
		}
	}
	return top
}

// completion returns the fewest tokens that make a prefix a whole program, by Dijkstra's algorithm over the calls.
func (e *earley) completion(p prefix) (tokens []grammar.Symbol) {
	type route struct {
		item
		inner *route
	}
	var queue grammar.Queue[*route]
	for _, it := range p {
		queue.Push(&route{item: it}, e.cost(it.state))
	}
	isDone := map[*call]bool{}
	for r, cost := range queue.Drain {
		const weight = 10 // of a map and a queue, beside an item
		if isDone[r.call] || cost >= impossible || !e.meter.Spend(weight) {
			continue
		}
		if isDone[r.call] = true; r.call.returns == nil && e.meter.Spend(cost) {
			var states []int32
			for ; r != nil; r = r.inner {
				states = append(states, r.state)
			}
			for i := range states {
				tokens = e.finish(tokens, states[len(states)-1-i])
			}
			break
		}
		for _, caller := range r.call.returns {
			queue.Push(&route{caller, r}, cost+e.cost(caller.state))
		}
	}
	return tokens
}
