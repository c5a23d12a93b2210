package transform

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// RemoveLeftRecursion returns a grammar with no left recursion of any kind.
//
// It takes one group of mutually left-recursive non-terminals at a time, by Paull's algorithm as
// the textbooks give it. That is only sure to work without empty productions and cycles. Where it
// does not, the group is first rewritten so that no nullable symbol hides any of it.
func RemoveLeftRecursion(
	ctx context.Context, g *grammar.Grammar, log *Log, limits grammar.Limits,
) (*grammar.Grammar, error) {
	const task = "removing the left recursion"
	forgetSteps := log.mark()
	finished := func(result *grammar.Grammar) *grammar.Grammar {
		trimmed := dropBarren(result, g)
		log.Compare("drop the alternatives that use a non-terminal with no productions left", result, trimmed)
		return trimmed
	}
	plain := newUnwinder(g, limits.Productions.Meter(ctx, task), log)
	groups := g.LeftRecursiveGroups()
	for _, group := range groups {
		plain.paull(group, false)
	}
	if err := plain.meter.Err(); err != nil {
		return nil, err
	}
	result := plain.finish()
	stillRecursive := map[grammar.Word]bool{}
	for _, a := range result.LeftRecursive() {
		stillRecursive[result.Word(a)] = true
	}
	if len(stillRecursive) == 0 {
		return finished(result), nil
	}

	forgetSteps()
	u := newUnwinder(g, limits.Productions.Meter(ctx, task), log)
	for _, group := range groups {
		if slices.ContainsFunc(group, func(a symbol) bool { return plain.isOrMade(a, stillRecursive) }) {
			u.paull(u.expose(group), true)
		} else {
			u.paull(group, false)
		}
	}
	// A non-empty copy of a symbol whose own turn had not come is left-recursive like the original.
	for u.meter.Err() == nil {
		result = u.finish()
		if len(result.LeftRecursive()) == 0 {
			return finished(result), nil
		}
		u = u.resume(result)
		for _, group := range result.LeftRecursiveGroups() {
			u.paull(u.expose(group), true)
		}
		u.meter.Spend(1)
	}
	return nil, u.meter.Err()
}

// An unwinder is a draft that knows which of its symbols are nullable.
type unwinder struct {
	*draft
	nullable []bool
	solid    map[symbol]symbol // for a nullable symbol, one with all its strings but the empty one
	group    map[symbol]bool   // the symbols whose recursion is being exposed
}

func newUnwinder(g *grammar.Grammar, meter *limit.Meter, log *Log) *unwinder {
	return &unwinder{draft: newDraft(g, meter, log), nullable: g.Nullable(), solid: map[symbol]symbol{}}
}

// resume starts a draft of the grammar that u has become, which knows the same solid symbols.
func (u *unwinder) resume(g *grammar.Grammar) *unwinder {
	next := newUnwinder(g, u.meter, u.log)
	for a, solid := range u.solid {
		if solid = g.SymbolOf(u.word(solid)); solid != grammar.None {
			next.solid[g.SymbolOf(u.word(a))] = solid
		}
	}
	return next
}

// isOrMade reports whether a, or a non-terminal that was made for it, is one of the words.
func (u *unwinder) isOrMade(a symbol, words map[grammar.Word]bool) bool {
	return words[u.word(a)] || slices.ContainsFunc(u.made[a], func(b symbol) bool { return u.isOrMade(b, words) })
}

func (u *unwinder) add(a symbol, nullable bool) symbol {
	u.nullable = append(u.nullable, nullable)
	return u.fresh(a)
}

// paull puts the bodies of earlier members in their place at the start of later ones, until each
// can only begin with itself or a later one, and then removes its direct recursion.
func (u *unwinder) paull(group []symbol, exposed bool) {
	rank := map[symbol]int{} // of the earlier members
	for i, a := range group {
		// An empty body can uncover an earlier member again and again; each gets one turn.
		for turn := 0; u.meter.Err() == nil; turn++ {
			turn = earliestLead(u.bodies(a), rank, turn)
			if turn == len(rank) {
				break
			}
			u.set(a, u.expand(u.bodies(a), group[turn:turn+1], u.bodies))
			u.step("replace %s with its alternatives, where it begins one of %s", u.name(group[turn]), u.name(a))
		}
		u.direct(a, exposed)
		rank[a] = i
	}
}

// earliestLead returns the lowest rank, from a given one on, of a symbol that begins a body; or len(rank).
func earliestLead(bodies []body, rank map[symbol]int, from int) int {
	earliest := len(rank)
	for _, b := range bodies {
		if r, ok := rank[firstSymbol(b)]; ok && r >= from {
			earliest = min(earliest, r)
		}
	}
	return earliest
}

// direct turns A → A α | β into A → β A' and A' → α A' | ε.
func (u *unwinder) direct(a symbol, exposed bool) {
	var alphas, betas []body
	for _, b := range u.bodies(a) {
		switch {
		case firstSymbol(b) != a:
			betas = append(betas, b)
		case exposed && u.allNullable(b[1:]):
			alphas = append(alphas, u.nonEmpty(b[1:])...) // or A' would be left-recursive in its turn
		case len(b) > 1: // A → A adds nothing
			alphas = append(alphas, b[1:])
		}
	}
	if len(alphas) == 0 || len(betas) == 0 {
		u.set(a, betas)
		u.step("drop the alternatives of %s that add no sentence", u.name(a))
		return
	}
	tail := u.add(a, true)
	for _, list := range [][]body{alphas, betas} {
		for i, b := range list {
			list[i] = u.join(b, body{tail})
		}
	}
	u.set(a, betas)
	u.set(tail, append(alphas, nil))
	u.step("remove the direct left recursion of %s", u.name(a))
}

// expose rewrites a group so that a member can only begin a body by being its first symbol, and
// none is nullable. A nullable member A becomes A → A' | ε, and A' takes its place in the group.
func (u *unwinder) expose(group []symbol) []symbol {
	u.group = map[symbol]bool{}
	for _, a := range group {
		u.group[a] = true
	}
	members := slices.Clone(group)
	for i, a := range group {
		if u.nullable[a] {
			members[i] = u.solidOf(a)
		}
	}
	for i, a := range group {
		u.set(members[i], u.nonEmpty(u.bodies(members[i])...))
		if u.nullable[a] {
			u.set(a, []body{{members[i]}, nil})
		}
	}
	u.step("take ε out of the nullable symbols that hide the left recursion of %s", u.phrase(group))
	slices.Sort(members)
	return slices.Compact(members)
}

func (u *unwinder) allNullable(b body) bool {
	return !slices.ContainsFunc(b, func(x symbol) bool { return !u.nullable[x] })
}

// nonEmpty returns bodies for all the strings of the given ones but the empty one: X β, with X nullable,
// is either a non-empty X and then β, or a non-empty β.
func (u *unwinder) nonEmpty(bodies ...body) (all []body) {
	for _, b := range bodies {
		for ; len(b) > 0 && u.meter.Err() == nil; b = b[1:] {
			hides := slices.ContainsFunc(grammar.Corners(b, u.nullable), func(x symbol) bool { return u.group[x] })
			if !u.nullable[b[0]] || !hides && !u.allNullable(b) {
				all = append(all, b)
				break
			}
			all = append(all, u.join(body{u.solidOf(b[0])}, b[1:]))
		}
	}
	return all
}

func (u *unwinder) solidOf(a symbol) symbol {
	if _, ok := u.solid[a]; !ok {
		u.solid[a] = u.add(a, false)
		u.set(u.solid[a], u.nonEmpty(u.bodies(a)...))
	}
	return u.solid[a]
}
