package transform

import (
	"context"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// LeftFactor returns a grammar in which no two bodies of a non-terminal have a common prefix.
//
// Where two can begin with the same terminal though their first symbols differ, the prefix is
// inside a non-terminal, and its bodies are put in its place to bring it out. That may go on for
// ever, so it is bounded. A non-terminal that passes the bound has only the prefixes that show
// factored out, and a warning.
func LeftFactor(
	ctx context.Context, g *grammar.Grammar, log *Log, limits grammar.Limits,
) (result *grammar.Grammar, warnings []advice.Message, err error) {
	f := factorer{
		draft: newDraft(g, nil, log), sets: g.Sets(), recursive: map[symbol]bool{}, maxDepth: limits.Depth.Max,
	}
	for _, a := range g.LeftRecursive() {
		f.recursive[a] = true
	}
	for a := range g.Nonterminals() {
		f.meter = limits.Growth.Meter(ctx, "left factoring")
		f.stuck = false
		f.known = map[string]*plan{}
		p, ok := f.plan(f.original(a), 0, true)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		switch {
		case ok:
		case f.stuck:
			warnings = append(warnings,
				advice.Say("alternatives of %s still begin alike because of left recursion", g.Name(a)).
					Then("; remove that with %v", advice.Setting{Name: "remove-left-recursion"}))
		case f.meter.Err() != nil:
			warnings = append(warnings, boundWarning(g, a, limits.Growth))
		default:
			warnings = append(warnings, boundWarning(g, a, limits.Depth))
		}
		if !ok {
			p, _ = f.plan(f.original(a), 0, false)
		}
		p.symbol = a
		f.carryOut(p)
	}
	return f.finish(), warnings, nil
}

func boundWarning(g *grammar.Grammar, a symbol, bound limit.Limit) advice.Message {
	stop := limit.Error{Task: "left factoring of " + g.Name(a), Limit: bound}
	return stop.Message().Then(". The grammar is equivalent, but alternatives of %s still begin alike", g.Name(a))
}

type factorer struct {
	*draft
	sets      *grammar.Sets
	recursive map[symbol]bool
	maxDepth  int

	// For the non-terminal in hand:
	known map[string]*plan // by their bodies, the plans that are under way
	stuck bool             // only a left-recursive non-terminal could have been substituted
}

// A plan is a factored list of bodies. The draft is left alone until a plan is known to work.
type plan struct {
	bodies        []body         // as they came
	substitutions []substitution // that bring out the prefixes
	branches      []branch
	symbol        symbol // 0 until the plan is carried out
}

// A substitution is the bodies after those of some first symbols are put in their place.
type substitution struct {
	leads  []symbol
	bodies []body
}

// A branch is a prefix, and if bodies share it, the plan for what follows.
type branch struct {
	prefix body
	rest   *plan
	group  []body // those that have the prefix
}

// plan factors bodies that consist of the grammar's own symbols, and fails if it passes a bound.
func (f *factorer) plan(bodies []body, depth int, substitute bool) (*plan, bool) {
	p := &plan{bodies: bodies}
	if substitute {
		// A → a A | c and B → a B | d bring A | B back after each a. That is the same plan again.
		id := keyOfAll(bodies)
		if known := f.known[id]; known != nil {
			return known, true
		}
		f.known[id] = p
		defer delete(f.known, id)
		for lead := f.leadsToExpand(bodies); len(lead) > 0; lead = f.leadsToExpand(bodies) {
			depth++
			if depth > f.maxDepth || f.meter.Err() != nil {
				return nil, false
			}
			bodies = f.expand(bodies, lead, f.original)
			p.substitutions = append(p.substitutions, substitution{lead, bodies})
		}
		if f.stuck || f.meter.Err() != nil {
			return nil, false
		}
	}
	for _, group := range byFirstSymbol(distinct(bodies)) {
		b := branch{prefix: commonPrefix(group, func(x, y symbol) bool { return x == y }), group: group}
		if len(group) > 1 {
			rests := make([]body, len(group))
			for i, member := range group {
				rests[i] = member[len(b.prefix):]
			}
			var ok bool
			b.rest, ok = f.plan(rests, depth, substitute)
			if !ok {
				return nil, false
			}
		}
		p.branches = append(p.branches, b)
	}
	return p, true
}

// leadsToExpand returns the first symbols to substitute next: those of bodies that can begin like a body
// with another first symbol. One that can begin another of them waits, for it may turn out to be
// the common prefix itself.
func (f *factorer) leadsToExpand(bodies []body) []symbol {
	groups := byFirstSymbol(bodies)
	firsts, once, twice := f.g.NewSets(len(groups)), f.g.NewSet(), f.g.NewSet()
	for i, group := range groups {
		for _, b := range group {
			f.sets.AddFirst(firsts[i], b)
		}
		for j, bits := range firsts[i] {
			twice[j] |= once[j] & bits
		}
		once.Union(firsts[i])
	}
	var leads []symbol
	for i, group := range groups {
		if firsts[i].Intersects(twice) && !f.g.IsTerminal(group[0][0]) && !f.recursive[group[0][0]] {
			leads = append(leads, group[0][0])
		}
	}
	f.stuck = len(leads) == 0 && twice.Len() > 0
	if len(leads) < 2 {
		return leads
	}
	inner := f.cornersBelow(leads)
	return slices.DeleteFunc(leads, func(a symbol) bool { return inner[a] })
}

// cornersBelow finds the symbols that can begin a body of one of the given ones, at any depth.
func (f *factorer) cornersBelow(symbols []symbol) map[symbol]bool {
	found := map[symbol]bool{}
	for queue := slices.Clone(symbols); len(queue) > 0; queue = queue[1:] {
		for _, p := range f.g.ProductionsOf(queue[0]) {
			for _, x := range grammar.Corners(f.g.Productions[p].Body, f.sets.Nullable) {
				if !found[x] {
					found[x] = true
					queue = append(queue, x)
				}
			}
		}
	}
	return found
}

func (f *factorer) carryOut(p *plan) {
	for _, s := range p.substitutions {
		f.set(p.symbol, s.bodies)
		f.step("expand %s, to bring out a common prefix in %s", f.phrase(s.leads), f.name(p.symbol))
	}
	var bodies []body
	for i, b := range p.branches {
		if b.rest == nil {
			bodies = append(bodies, b.prefix)
			continue
		}
		isNew := b.rest.symbol == 0
		if isNew {
			b.rest.symbol = f.fresh(p.symbol)
		}
		bodies = append(bodies, slices.Concat(b.prefix, body{b.rest.symbol}))
		if f.log.isOpen() {
			f.showBranch(p, i, bodies, isNew)
		}
		if isNew {
			f.carryOut(b.rest)
		}
	}
	f.set(p.symbol, bodies)
	f.step("drop the alternatives that %s has twice", f.name(p.symbol))
}

// showBranch logs the step of a plan's branch i. The bodies are those that are done, up to that one.
func (f *factorer) showBranch(p *plan, i int, bodies []body, isNew bool) {
	bodies = slices.Clone(bodies)
	for _, later := range p.branches[i+1:] {
		bodies = append(bodies, later.group...)
	}
	f.set(p.symbol, bodies)
	b := p.branches[i]
	if isNew {
		f.set(b.rest.symbol, b.rest.bodies)
	}
	f.step("factor the common prefix %s out of %s", f.phrase(b.prefix), f.name(p.symbol))
}

// byFirstSymbol groups the bodies, in order of appearance. The empty ones are a group too.
func byFirstSymbol(bodies []body) [][]body {
	var groups [][]body
	index := map[string]int{}
	for _, b := range bodies {
		first := key(b[:min(1, len(b))])
		if _, ok := index[first]; !ok {
			index[first], groups = len(groups), append(groups, nil)
		}
		groups[index[first]] = append(groups[index[first]], b)
	}
	return groups
}

func commonPrefix[T any](bodies [][]T, same func(T, T) bool) []T {
	prefix := bodies[0]
	for _, b := range bodies[1:] {
		n := 0
		for n < min(len(prefix), len(b)) && same(prefix[n], b[n]) {
			n++
		}
		prefix = prefix[:n]
	}
	return prefix
}

func keyOfAll(bodies []body) string {
	keys := make([]string, len(bodies))
	for i, b := range bodies {
		keys[i] = key(b) + key(body{grammar.None})
	}
	slices.Sort(keys)
	return strings.Join(slices.Compact(keys), "")
}
