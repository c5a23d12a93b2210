package generate

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

// This file turns ways into statements.

// The limits that Python sets: on blocks inside one another, and on the length of a chain of elif.
const maxNesting, maxCases = 19, 500

type statement = descent.Statement

// A detail is what a template needs to know of a statement besides.
type detail struct {
	Node      string // the variable with the node in hand
	Step      string
	Name      string // the item's name, or the variable that takes its value
	Inner     string // the node that opens or closes
	Callee    *rule
	Arguments []string // of the callee, but for follow
	Follow    *follow  // what can come after a call, or after a list that recovers
	Table     *table   // of a loop of operators

	IsSeparated bool // the list goes on with a separator, which may be missing
	UsesLevel   bool // the loop has an operand whose level comes from the table
}

// A place is a point in a procedure.
type place struct {
	rule     *rule
	before   way         // what has been read since the start of the rule
	next     *sequel     // what comes after
	tested   grammar.Set // the lookaheads that it can have, if the code before has made sure
	repeated *rule       // whose start an Again goes to
	climbing *detail     // the loop of operators that it is in
	doubt    *conflict   // the decision that is being put off

	depth, nesting int  // of nodes, and of blocks
	isRanked       bool // it is a call that ends an alternative with a precedence, which the callee does not heed
}

// A sequel is the rest of a way, and then the rest of those around it.
type sequel struct {
	items way
	outer *sequel
}

// body returns the statements of a rule.
func (b *builder) body(r *rule, at place) []statement {
	if !r.isRepeated && !r.isLocal {
		return b.choice(r.ways, at)
	}
	at.repeated, at.tested, at.nesting = r, nil, at.nesting+1
	return []statement{{Kind: descent.Repeat, Body: b.choice(r.ways, at)}}
}

// variable returns the name of the node in hand at some depth.
func (at place) variable(depth int) string {
	if depth == 0 {
		return "node"
	}
	return at.rule.declare("item" + pick(depth == 1, "", strconv.Itoa(depth)))
}

func (r *rule) declare(name string) string {
	if !slices.Contains(r.Locals, name) && !slices.Contains(r.Saved, name) {
		r.Locals = append(r.Locals, name)
	}
	return name
}

func (b *builder) sequence(w way, at place) (code []statement) {
	at.before = slices.Clone(at.before)
	for i, x := range w {
		b.spend(20)
		if ways := b.distribute(w[i:]); ways != nil {
			at.tested = nil
			return append(code, b.choice(ways, at)...)
		}
		here, d := at, &detail{Node: at.variable(at.depth), Step: x.step, Name: x.name}
		if i+1 < len(w) {
			here.next = &sequel{w[i+1:], at.next}
		}
		if x.isNullable() {
			here.tested = nil
		}
		switch s := (statement{Kind: descent.Shape, On: x.tokens, Detail: d}); {
		case x.kind == token:
			s.Kind = descent.Match
			code = append(code, s)
		case x.kind == call:
			code = append(code, b.call(x, d, here)...)
		case x.kind == choice:
			code = append(code, b.choice(x.ways, here)...)
		case x.kind == loop:
			code = append(code, b.loop(x, descent.While, here)...)
		case x.step == opening:
			at.depth++
			d.Inner, code = at.variable(at.depth), append(code, s)
		case x.step == closing:
			at.depth--
			d.Step, d.Name, d.Node = x.name, d.Node, at.variable(at.depth)
			code = append(code, pick(d.Step == "", nil, []statement{s})...)
		case x.step == wrap:
			at.rule.declare("left")
			fallthrough
		case x.step != "":
			code = append(code, s)
		}
		if b.Uses[d.Step] = true; x.kind != mark && x.kind != saved {
			at.tested, at.before = nil, append(at.before, x)
		}
	}
	return code
}

func (b *builder) call(x *item, d *detail, at place) []statement {
	r := x.rule
	switch {
	case r == at.repeated && (r.isLocal || at.next == nil && endsWith(way{x}, r)):
		d.Step = ""
		return []statement{{Kind: descent.Again}}
	case r.isLocal:
		return b.body(r, at)
	}
	d.Callee, d.Follow, d.Arguments = r, b.followOf(at), slices.Concat(pick(r.IsInline, []string{d.Node}, nil), r.Saved)
	if x.byTable && at.climbing != nil {
		d.Arguments, at.climbing.UsesLevel = append(d.Arguments, "operand"), true
	} else if r.Table != nil {
		d.Arguments = append(d.Arguments, strconv.Itoa(x.level))
	}
	at.isRanked = x.rank.Level > 0 && x.level == 0
	if r.sites = append(r.sites, at); len(r.sites) == 1 {
		b.Procedures = append(b.Procedures, r)
	}
	return []statement{{Kind: descent.Call, Detail: d}}
}

// loop returns a While, or the If that leads to the next turn of a Repeat.
func (b *builder) loop(x *item, kind descent.Kind, at place) []statement {
	on, d := b.first(x.ways...), &detail{Table: x.table}
	if on.Remove(b.g.End); on.Len() == 0 { // the end stays, however often it is matched
		return nil
	}
	s, inner := statement{Kind: kind, On: on.Members(), Detail: d}, at
	b.decisions = append(b.decisions, decision{at, x, on})
	if kind == descent.While {
		inner.next = &sequel{way{x}, at.next}
	}
	if inner.tested, inner.nesting = on, at.nesting+1; x.table != nil {
		inner.climbing = d
	}
	if !b.NoRecovery && b.isList(x, at) {
		d.Follow, b.Uses["lists"] = b.followOf(at), true
		if d.IsSeparated = on.Len() == 1 && b.Terminals[s.On[0]].Class == lexicon.Separator; d.IsSeparated {
			inner.tested = nil
		}
		b.needFollow = append(b.needFollow, at)
	}
	s.Body = b.choice(x.ways, inner)
	return []statement{s}
}

// isList reports whether a loop is one of statements or the like, in which the parser stays after a mistake.
func (b *builder) isList(x *item, at place) bool {
	isOperator := func(y *item) bool { return y.step == "operator" }
	return x.table == nil && !slices.ContainsFunc(b.corners(x.ways...), isOperator) &&
		slices.ContainsFunc(b.first(x.ways...).Members(), func(t grammar.Symbol) bool {
			if b.Terminals[t].Spelling() == "," {
				next := b.followOf(at).Tokens
				return len(next) == 1 && slices.Contains([]string{"]", "}"}, b.Terminals[next[0]].Spelling())
			}
			return b.Terminals[t].Class != lexicon.Sign && b.Terminals[t].Class != lexicon.Opener
		})
}

// choice returns a Switch, unless there is nothing to choose. The way that may be empty takes every other lookahead,
// so the parser has tested for all that can come by the time that it finds a mistake.
func (b *builder) choice(ways []way, at place) []statement {
	if at.nesting > maxNesting {
		b.giveUp(at.doubt, at, "the rule %s nests past the limit of %d; give an inner part a rule of its own",
			at.rule.Kind, maxNesting)
	}
	if ways = b.leftFactor(ways); len(ways) == 1 {
		return b.sequence(ways[0], at)
	}
	if !slices.ContainsFunc(ways, func(w way) bool {
		return len(w) == 0 || w[0].kind > call || w[0].step == inline || !readAlike(w[0], ways[0][0])
	}) { // they differ in what they do with their first symbol
		return b.branch(&branch{on: b.first(ways...), ways: ways, common: ways[0][0]}, at)
	}
	empty := slices.IndexFunc(ways, isNullable)
	for _, w := range ways[empty+1:] {
		if isNullable(w) && !b.g.Spec().IsOrdered && !b.same(emptied(w...), emptied(ways[empty]...)) {
			b.giveUp(at.doubt, at, "the rule %s is ambiguous: %s, it may end in two ways",
				at.rule.Kind, b.example(at, nil))
		}
	}
	if empty >= 0 && len(ways[empty]) == 0 && at.repeated != nil && endsWith(either(ways), at.repeated) {
		return b.loop(&item{kind: choice, ways: slices.Delete(ways, empty, empty+1)}, descent.If, at)
	}
	branches := slices.DeleteFunc(b.branches(ways, at.tested), func(c *branch) bool {
		return c.common == nil && c.order == empty
	})
	if len(branches) == 1 && empty < 0 && (at.tested != nil || branches[0].common == nil) {
		return b.branch(branches[0], at)
	}
	s, on, inner := statement{Kind: descent.Switch, CanFail: empty < 0 && at.tested == nil}, b.g.NewSet(), at
	inner.nesting++
	for _, c := range branches {
		on.Union(c.on)
		inner.tested, inner.doubt = c.on, pick(c.common == nil, nil, at.doubt)
		if s.Cases = addCase(s.Cases, c.on.Members(), b.branch(c, inner)); len(s.Cases) > maxCases {
			b.refuse("the rule %s has a choice that passes the limit of %d cases", at.rule.Kind, maxCases)
		}
	}
	if inner.tested = nil; empty >= 0 {
		b.decisions = append(b.decisions, decision{at, &item{kind: choice, ways: ways}, on})
		s.Body = b.sequence(ways[empty], inner)
	} else if len(s.Cases) == 1 && (at.tested != nil || startsWithMatch(s.Cases[0].Body)) {
		only := s.Cases[0]
		if at.tested == nil {
			only.Body[0].Kind, only.Body[0].On = descent.Match, only.On
		}
		return only.Body
	}
	return pick(s.Cases == nil, s.Body, []statement{s})
}

func startsWithMatch(code []statement) bool {
	return len(code) > 0 && (code[0].Kind == descent.Match || code[0].Kind == descent.MatchAny)
}

// addCase joins a case to the one before if they differ only in their first token, as + T and - T do.
func addCase(cases []descent.Case, on []grammar.Symbol, body []statement) []descent.Case {
	if n := len(cases) - 1; n >= 0 {
		v, w := slices.Clone(cases[n].Body), slices.Clone(body)
		if startsWithMatch(v) && startsWithMatch(w) {
			v[0].Kind, v[0].On, w[0].Kind, w[0].On = descent.MatchAny, nil, descent.MatchAny, nil
		}
		if reflect.DeepEqual(v, w) {
			return append(cases[:n], descent.Case{On: append(cases[n].On, on...), Body: v})
		}
	}
	return append(cases, descent.Case{On: on, Body: body})
}

// branch parses what its ways have in common first, and chooses after that.
func (b *builder) branch(c *branch, at place) []statement {
	if c.common == nil {
		return b.sequence(c.ways[0], at)
	}
	doubt := conflict{place: at, ways: c.ways, on: append(c.on.Members(), b.g.End)[0]}
	if at.doubt != nil {
		doubt = *at.doubt
	}
	names := slices.DeleteFunc(savedNames(), func(name string) bool { return mentions(c.ways, name) })
	if doubt.length++; len(names) == 0 || doubt.length > len(savedNames()) {
		b.giveUp(&doubt, at, "")
	}
	x, rests := *c.common, b.after(c.ways, c.common, names[0])
	if x.step, x.name, at.doubt = "", names[0], &doubt; mentions(rests, x.name) {
		x.step = assign
		at.rule.declare(x.name)
	}
	return b.sequence(way{&x, {kind: choice, ways: rests}}, at)
}
