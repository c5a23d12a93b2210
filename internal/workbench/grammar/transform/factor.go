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
	d, recursive := newDraft(g, nil, log), g.NewSymbolSet()
	for _, a := range g.LeftRecursive() {
		recursive.Add(a)
	}
	for a := range g.Nonterminals() {
		// The draft is left alone until a trial has shown that the substitutions come to an end.
		trial := newTrial(g, limits.Growth.Meter(ctx, "left factoring"))
		f := factorer{draft: trial, recursive: recursive, known: map[string]symbol{}, substitutes: true}
		f.substitutes = f.factor(a, g.Bodies(a), limits.Depth.Max)
		switch {
		case f.substitutes:
		case f.stuck:
			warnings = append(warnings,
				advice.Say("alternatives of %s still begin alike because of left recursion", g.Name(a)).
					Then("; remove that with %v", advice.Setting{Name: "remove-left-recursion"}))
		case f.meter.Err() != nil:
			warnings = append(warnings, boundWarning(g, a, limits.Growth))
		default:
			warnings = append(warnings, boundWarning(g, a, limits.Depth))
		}
		f.draft, d.meter = d, limits.Growth.Meter(ctx, "left factoring")
		f.factor(a, g.Bodies(a), limits.Depth.Max)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	return d.finish(), warnings, nil
}

func boundWarning(g *grammar.Grammar, a symbol, bound limit.Limit) advice.Message {
	stop := limit.Error{Task: "left factoring of " + g.Name(a), Limit: bound}
	return stop.Message().Then(". The grammar is equivalent, but alternatives of %s still begin alike", g.Name(a))
}

// A factorer works on one of the grammar's non-terminals.
type factorer struct {
	*draft
	recursive   grammar.Set       // the left-recursive non-terminals
	substitutes bool              // to bring out the prefixes that do not show
	known       map[string]symbol // by their bodies, the non-terminals that are being factored
	stuck       bool              // only a left-recursive non-terminal could have been substituted
}

// factor gives a non-terminal the bodies, turning α β | α γ into α A' with A' → β | γ. The bodies consist of the
// grammar's own symbols. It fails if that takes more than so many substitutions in a row, or passes another bound.
func (f *factorer) factor(a symbol, bodies []body, depth int) bool {
	if f.substitutes {
		// A → a A | c and B → a B | d bring A | B back after each a. That is the same non-terminal again.
		f.known[keyOfAll(bodies)] = a
		defer delete(f.known, keyOfAll(bodies))
		for leads := f.leadsToExpand(bodies); len(leads) > 0; leads = f.leadsToExpand(bodies) {
			if depth--; depth < 0 || f.meter.Err() != nil {
				return false
			}
			bodies = f.expand(bodies, leads, f.g.Bodies)
			f.set(a, bodies)
			f.step("expand %s, to bring out a common prefix in %s", f.phrase(leads), f.name(a))
		}
		if f.stuck || f.meter.Err() != nil {
			return false
		}
	}
	var done []body
	groups := grammar.GroupBy(distinct(bodies), firstSymbol)
	for i, group := range groups {
		if len(group) == 1 {
			done = append(done, group[0])
			continue
		}
		prefix, rests := splitPrefix(group, func(x, y symbol) bool { return x == y })
		rest, isKnown := f.known[keyOfAll(rests)]
		if !isKnown {
			rest = f.fresh(a)
		}
		done = append(done, slices.Concat(prefix, body{rest}))
		if f.log.isOpen() { // only a step needs the rules as they are half-way
			f.set(a, slices.Concat(done, slices.Concat(groups[i+1:]...)))
			if !isKnown {
				f.set(rest, rests)
			}
			f.step("factor the common prefix %s out of %s", f.phrase(prefix), f.name(a))
		}
		if !isKnown && !f.factor(rest, rests, depth) {
			return false
		}
	}
	f.set(a, done)
	f.step("drop the alternatives that %s has twice", f.name(a))
	return true
}

// leadsToExpand returns the first symbols to substitute next: those of bodies that can begin like a body
// with another first symbol. One that can begin another of them waits, for it may turn out to be
// the common prefix itself.
func (f *factorer) leadsToExpand(bodies []body) []symbol {
	groups := grammar.GroupBy(bodies, firstSymbol)
	firsts, once, twice := f.g.NewSets(len(groups)), f.g.NewSet(), f.g.NewSet()
	for i, group := range groups {
		for _, b := range group {
			f.g.Sets().AddFirst(firsts[i], b)
		}
		for j, bits := range firsts[i] {
			twice[j] |= once[j] & bits
		}
		once.Union(firsts[i])
	}
	var leads []symbol
	for i, group := range groups {
		if firsts[i].Intersects(twice) && !f.g.IsTerminal(group[0][0]) && !f.recursive.Has(group[0][0]) {
			leads = append(leads, group[0][0])
		}
	}
	f.stuck = len(leads) == 0 && twice.Len() > 0
	if len(leads) < 2 {
		return leads
	}
	corners, inner := func(a symbol) []symbol { return f.g.Sets().Corners[a] }, f.g.NewSymbolSet()
	for _, a := range grammar.Reachable(corners, leads...) {
		for _, x := range corners(a) {
			inner.Add(x)
		}
	}
	return slices.DeleteFunc(leads, inner.Has)
}

// firstSymbol is None for the empty body.
func firstSymbol(b body) symbol {
	if len(b) == 0 {
		return grammar.None
	}
	return b[0]
}

// splitPrefix returns the longest prefix that some bodies have in common, and what is left of each.
func splitPrefix[T any](bodies [][]T, same func(T, T) bool) (prefix []T, rests [][]T) {
	prefix = bodies[0]
	for _, b := range bodies[1:] {
		n := 0
		for n < min(len(prefix), len(b)) && same(prefix[n], b[n]) {
			n++
		}
		prefix = prefix[:n]
	}
	for _, b := range bodies {
		rests = append(rests, b[len(prefix):])
	}
	return prefix, rests
}

func keyOfAll(bodies []body) string {
	keys := make([]string, len(bodies))
	for i, b := range bodies {
		keys[i] = key(b) + key(body{grammar.None})
	}
	slices.Sort(keys)
	return strings.Join(slices.Compact(keys), "")
}
