package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file puts a decision off until one token can make it.

// savedNames are the variables for the symbols of a common prefix. Their number is the limit on its length.
func savedNames() []string {
	return strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth")
}

// leftFactor turns α β | α γ into α ( β | γ ).
func (b *builder) leftFactor(ways []way) (factored []way) {
	var groups [][]way
	for _, w := range ways {
		head := func(w way) way { return w[:min(1, len(w))] }
		if i := slices.IndexFunc(groups, func(g []way) bool { return b.same(head(g[0]), head(w)) }); i >= 0 {
			groups[i] = append(groups[i], w)
		} else {
			groups = append(groups, []way{w})
		}
	}
	for _, group := range groups {
		if len(group) == 1 || len(group[0]) == 0 {
			factored = append(factored, group[0])
			continue
		}
		head, rests := group[0][0], []way{}
		for _, w := range group { // yacc would end the operand by the tightest rule
			head, rests = pick(w[0].level > head.level, w[0], head), append(rests, w[1:])
		}
		factored = append(factored, slices.Concat(way{head}, either(b.leftFactor(rests))))
	}
	return factored
}

// A branch is the ways that some lookaheads lead to.
type branch struct {
	on     grammar.Set
	ways   []way
	common *item // if the ways are several, a token or a call with which they all begin
	order  int
}

// branches parts the lookaheads among the ways.
func (b *builder) branches(ways []way, possible grammar.Set) (all []*branch) {
	owners := make([][]int, b.g.NumTerminals())
	b.spend(len(owners) / 8)
	for i, w := range ways {
		for t := range b.first(w).All() {
			if b.spend(12); possible == nil || possible.Has(t) {
				owners[t] = append(owners[t], i)
			}
		}
	}
	known := map[string]*branch{}
	for t := range b.g.Lookaheads() {
		if owners[t] == nil {
			continue
		}
		next, key := &branch{on: b.g.NewSet(), order: owners[t][0]}, fmt.Sprint(owners[t])
		for _, i := range owners[t] {
			next.ways = append(next.ways, ways[i])
		}
		if len(next.ways) > 1 {
			next.common = b.commonCorner(next.ways, t)
			key += fmt.Sprintf("%p %v", next.common.rule, next.common.tokens)
		}
		if known[key] == nil {
			known[key], all = next, append(all, next)
		}
		known[key].on.Add(t)
	}
	slices.SortStableFunc(all, func(x, y *branch) int { return x.order - y.order })
	return all
}

// cornersOn lists the tokens and calls with which the ways can begin when the lookahead is t.
func (b *builder) cornersOn(ways []way, t grammar.Symbol) []*item {
	return slices.DeleteFunc(b.corners(ways...), func(x *item) bool { return !b.first(way{x}).Has(t) })
}

// commonCorner returns the largest symbol with which all the ways begin when the lookahead is t. At worst it is t.
func (b *builder) commonCorner(ways []way, t grammar.Symbol) *item {
	seen := map[*rule]*item{}
	var allPass func(ways []way, x *item) bool
	allPass = func(ways []way, x *item) bool {
		return !slices.ContainsFunc(b.cornersOn(ways, t), func(y *item) bool {
			if readAlike(x, y) || seen[y.rule] == x {
				return false
			}
			seen[y.rule] = x
			return y.kind == token || !allPass(y.rule.ways, x)
		})
	}
	x := b.cornersOn(ways, t)[0]
	for x.step == inline || !allPass(ways, x) {
		x = b.cornersOn(x.rule.ways, t)[0]
	}
	return x
}

func readAlike(x, y *item) bool {
	return x.kind == y.kind && x.rule == y.rule && x.level == y.level && slices.Equal(x.tokens, y.tokens)
}

// after returns what is left of the ways once x has been parsed, and saved under a name.
func (b *builder) after(ways []way, x *item, name string) (rests []way) {
	for _, w := range ways {
		var before way // the steps of what is passed over
		for i, y := range w {
			var instead way
			switch inner := b.after(y.ways, x, name); {
			case readAlike(x, y):
				instead = way{{kind: saved, step: y.step, name: name}}
			case y.kind == call && y.rule.isLocal:
				if inner = b.after(y.rule.ways, x, name); inner != nil {
					instead = either(inner)
				}
			case y.kind == call:
				if rest := *y; b.restOf(y.rule, x, name) != nil {
					rest.rule = b.restOf(y.rule, x, name)
					instead = way{&rest}
				}
			case inner != nil:
				instead = slices.Concat(either(inner), pick(y.kind == loop, way{y}, nil))
			}
			if b.spend(len(w)); instead != nil {
				rests = append(rests, slices.Concat(before, instead, w[i+1:]))
			}
			if !y.isNullable() {
				break
			}
			before = append(before, emptied(y)...)
		}
	}
	return rests
}

// restOf returns a rule for what is left of r after x, or nil if r cannot begin so.
func (b *builder) restOf(r *rule, x *item, name string) *rule {
	key := fmt.Sprintf("%p %p %v %d %s", r, x.rule, x.tokens, x.level, name)
	if rest, ok := b.rests[key]; ok {
		return rest
	}
	b.spend(50)
	if b.rests[key] = nil; b.first(r.ways...).Intersects(b.first(way{x})) {
		if ways := b.after(r.ways, x, name); ways != nil {
			rest := &rule{Procedure: r.Procedure, Kind: r.Kind, IsInline: r.IsInline, Table: r.Table}
			rest.ways, rest.isNullable = ways, slices.ContainsFunc(ways, isNullable)
			rest.Saved = slices.DeleteFunc(savedNames(), func(name string) bool { return !mentions(ways, name) })
			read, last := r.Read, b.spell(way{x})
			if x.kind == call { // the rest of var, after id, makes that id a var
				read, last = strings.TrimSuffix(read, x.rule.Read), x.rule.Kind
			}
			rest.Read, b.rests[key] = strings.TrimSpace(strings.TrimSpace(read)+" "+last), rest
		}
	}
	return b.rests[key]
}

// mentions reports whether the ways need the saved value with that name.
func mentions(ways []way, name string) bool {
	return slices.ContainsFunc(slices.Concat(ways...), func(x *item) bool {
		return x.kind == saved && x.name == name && x.step != "" ||
			x.kind == call && slices.Contains(x.rule.Saved, name) || mentions(x.ways, name)
	})
}

// emptied returns the steps that nullable items take when they read nothing.
func emptied(items ...*item) (steps way) {
	for _, x := range items {
		switch x.kind {
		case saved, mark:
			steps = append(steps, x)
		case choice:
			steps = append(steps, emptied(x.ways[slices.IndexFunc(x.ways, isNullable)]...)...)
		case call:
			steps = append(steps, enclose(x, emptied(either(x.rule.ways)...))...)
		}
	}
	return steps
}

// distribute is for a way whose first item is an option or a list that may go on as the rest begins, as in
// [ id : ] id = e and in items , ]. It returns ways in which the two can be factored, or nil.
func (b *builder) distribute(w way) (ways []way) {
	x, doubtful := w[0], w[:1]
	if x.kind == call && !x.isNullable() && len(x.rule.ways) == 1 && x.rule.Read == "" {
		doubtful = x.rule.ways[0][len(x.rule.ways[0])-1:]
	}
	if !isNullable(doubtful) || x.table != nil || x.kind == call && (x.rule.Table != nil || x.rule.isLocal) ||
		!b.first(doubtful).Intersects(b.first(w[1:])) || x.kind == loop && slices.ContainsFunc(x.ways, isNullable) ||
		!x.isNullable() && doubtful[0].kind != loop {
		return nil
	}
	if x.kind == loop { // { α } β is L, where L → β | α L
		again := &item{kind: call, step: inline, rule: &rule{isLocal: true, isNullable: isNullable(w)}}
		again.rule.ways = []way{w[1:]}
		for _, turn := range x.ways {
			again.rule.ways = append(again.rule.ways, append(slices.Clip(turn), again))
		}
		return []way{{again}}
	}
	for _, inner := range b.expand(x) {
		ways = append(ways, replace(w, 0, inner...))
	}
	return ways
}
