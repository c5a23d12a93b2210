package generate

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file has what depends on FOLLOW, and the words for a conflict.

const undecided = "one token of lookahead cannot decide the rule %s: "

// A follow is the tokens that can come next in a rule. If the rule can end there, its caller's come with them.
type follow struct {
	Tokens []grammar.Symbol
	CanEnd bool
}

// ahead returns the ways that can come next at a place, and whether the rule can end there.
func ahead(at place) (ways []way, canEnd bool) {
	for s := at.next; s != nil; s = s.outer {
		if ways = append(ways, s.items); !isNullable(s.items) {
			return ways, false
		}
	}
	return ways, true
}

func (b *builder) followOf(at place) *follow {
	ways, canEnd := ahead(at)
	return &follow{b.first(ways...).Members(), canEnd}
}

// passFollow gives the parameter follow to the rules that can end at a place, and to their callers that can.
func passFollow(at place) {
	if _, canEnd := ahead(at); canEnd && !at.rule.NeedsFollow {
		at.rule.NeedsFollow = true
		for _, site := range at.rule.sites {
			passFollow(site)
		}
	}
}

// A decision is a choice or a loop that is passed over unless the lookahead is in a set.
type decision struct {
	place
	item *item
	on   grammar.Set
}

// check refuses a decision whose lookaheads can also follow it, unless they dangle.
func (b *builder) check(d decision) {
	seen := map[*rule]bool{}
	var visit func(at place, calls []place, isRanked bool)
	visit = func(at place, calls []place, isRanked bool) {
		ways, canEnd := ahead(at)
		for t := range b.first(ways...).All() {
			if b.spend(1); !d.on.Has(t) || t == b.g.End || b.Terminals[t].IsElse() {
				continue
			}
			if !b.dangles(d, t, ways, isRanked) {
				b.refuse(undecided+"%s, %s may begin %s, or come after it in %s",
					d.rule.Kind, b.example(at, calls), b.Terminals[t], b.spell(way{d.item}), at.rule.Kind)
			}
			if d.item.table == nil {
				b.warn("the rule %s is ambiguous: %s goes to the nearest one", d.rule.Kind, b.Terminals[t])
			}
		}
		if canEnd && !seen[at.rule] {
			seen[at.rule] = true
			for _, site := range at.rule.sites {
				b.spend(len(calls))
				visit(site, slices.Concat([]place{at}, calls), isRanked || site.isRanked)
			}
		}
	}
	visit(d.place, nil, false)
}

// dangles reports whether t can follow a decision only by the same decision in an outer call, as an else does.
// The inner call may then take it. ANTLR does so, and yacc does unless the rule between them has a precedence.
func (b *builder) dangles(d decision, t grammar.Symbol, after []way, isRanked bool) bool {
	own := b.leaves(d.item.ways, t, map[*rule]bool{})
	isForeign := func(x *item) bool { return !slices.Contains(own, x) }
	if slices.ContainsFunc(b.leaves(after, t, map[*rule]bool{}), isForeign) {
		return false
	}
	level, _ := b.g.Precedence(t)
	switch spec := b.g.Spec(); {
	case spec.IsOrdered:
		return true
	case spec.Yacc || d.item.table != nil:
		return !isRanked || level == 0
	}
	return d.item.kind != loop && b.Terminals[t].Class != lexicon.Sign
}

// leaves lists the items that can take t at the start of the ways.
func (b *builder) leaves(ways []way, t grammar.Symbol, seen map[*rule]bool) (all []*item) {
	for _, x := range b.cornersOn(ways, t) {
		if x.kind == token {
			all = append(all, x)
		} else if !seen[x.rule] {
			seen[x.rule] = true
			all = append(all, b.leaves(x.rule.ways, t, seen)...)
		}
	}
	return all
}

// A conflict is a place at which several ways begin with one token.
type conflict struct {
	place
	ways   []way
	on     grammar.Symbol
	length int // of the common prefix so far
}

// giveUp refuses the grammar: for the conflict that has led to a place if there is one, or else as the format says.
func (b *builder) giveUp(c *conflict, at place, format string, args ...any) {
	for _, d := range b.decisions { // a conflict among these is simpler to show
		b.check(d)
	}
	if c == nil {
		b.refuse(format, args...)
	}
	isRest := func(x *item) bool { return x.kind == saved || x.kind == call && x.rule.Read != "" }
	if slices.ContainsFunc(slices.Concat(c.ways...), isRest) { // the ways are no longer those of the grammar
		b.refuse(undecided+"%s, several of its alternatives still fit", c.rule.Kind, b.example(at, nil))
	}
	b.refuse(undecided+"%s may begin both %s and %s, and %s both still fit",
		c.rule.Kind, b.Terminals[c.on], b.spell(c.ways[0]), b.spell(c.ways[1]), b.example(at, nil))
}

// example says how a program comes to a place, and on from there into some calls.
func (b *builder) example(at place, calls []place) string {
	var read way
	for _, inner := range calls {
		read = append(read, inner.before...)
	}
	for ; at.rule != nil; at = at.rule.sites[0] {
		read = slices.Concat(at.before, read)
	}
	var words []string
	for _, t := range b.shortest(read) {
		words = append(words, b.kinds[t])
	}
	const most = 30
	if len(words) > most {
		words = append([]string{"..."}, words[len(words)-most:]...)
	}
	return pick(words == nil, "at the start", "after `"+strings.Join(words, " ")+"`")
}

func (b *builder) shortest(w way) (tokens []grammar.Symbol) {
	for _, x := range w {
		switch {
		case x.isNullable():
		case x.kind == token:
			tokens = append(tokens, x.tokens[0])
		case x.kind == call && x.rule.isLocal:
			tokens = append(tokens, b.shortest(x.rule.ways[0])...)
		case x.kind == choice || x.rule.Read != "":
			fewest := slices.MinFunc(b.expand(x), func(v, w way) int { return len(v) - len(w) })
			tokens = append(tokens, b.shortest(fewest)...)
		default:
			yield, _ := b.g.Shortest().Expand([]grammar.Symbol{x.rule.Nonterminal}, 1000)
			tokens = append(tokens, yield...)
		}
	}
	return tokens
}

// spell writes a way in EBNF.
func (b *builder) spell(w way) string {
	var words []string
	for _, x := range w {
		var inner []string
		for _, part := range x.ways {
			inner = append(inner, b.spell(part))
		}
		switch options := slices.DeleteFunc(slices.Clone(inner), func(s string) bool { return s == grammar.Epsilon }); {
		case x.kind == token:
			words = append(words, b.Terminals[x.tokens[0]].String())
		case x.kind == call:
			words = append(words, pick(x.rule.isLocal || x.rule.Read != "", "...", "")+x.rule.Kind)
		case x.kind == loop:
			words = append(words, "{ "+strings.Join(options, " | ")+" }")
		case x.kind == choice && len(options) < len(inner):
			words = append(words, "[ "+strings.Join(options, " | ")+" ]")
		case x.kind == choice:
			words = append(words, "( "+strings.Join(options, " | ")+" )")
		}
	}
	const most = 16
	if words = strings.Fields(strings.Join(words, " ")); len(words) > most {
		words = append(words[:most], "...")
	}
	return pick(len(words) == 0, grammar.Epsilon, strings.Join(words, " "))
}
