package generate

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file turns recursion into loops: on the left, where it would never end, and at the end of a list.

// unwind turns A → A α | β into A → β { α }. A rule that leads back to A is first written out in its place.
func (b *builder) unwind(r *rule) {
	if !b.isRecursive[r.Nonterminal] || !b.leadsTo(r, r.ways, map[*rule]bool{}) {
		return
	}
	b.isUnwinding[r] = true
	defer delete(b.isUnwinding, r)
	var bases, turns []way
	isList := true // the turns can add to one node
	for todo := r.ways; len(todo) > 0; {
		w := todo[0]
		i := slices.IndexFunc(w, isRead)
		switch todo = todo[1:]; {
		case !b.leadsTo(r, []way{w}, map[*rule]bool{}) && !b.hidesOperator(r, w):
			bases = append(bases, w)
		case w[i].rule == r:
			turns = append(turns, replace(w, i, &item{kind: saved, step: w[i].step, name: "left", rank: w[i].rank}))
			isList = isList && i == 0 && w[0].step == "spread"
		case w[i].kind == saved, w[i].kind == loop && slices.ContainsFunc(w[i].ways, isNullable):
			b.refuse(behindNothing, r.Kind)
		default:
			if inner := w[i].rule; inner != nil && !b.isUnwinding[inner] {
				b.unwind(inner)
				r.Rule = append(slices.Clip(r.Rule), pick(slices.Contains(r.Rule, inner.Rule[0]), nil, inner.Rule)...)
			}
			var ways []way
			for _, inner := range b.expand(w[i]) {
				ways = append(ways, replace(w, i, inner...))
				b.spend(10 * (len(w) + len(todo) + len(turns) + len(bases)))
			}
			todo = append(ways, todo...)
		}
	}
	isList = isList && !slices.ContainsFunc(slices.Concat(bases, turns), namesNode)
	for i, w := range turns {
		turns[i] = pick(isList, w[1:], slices.Concat(way{{kind: mark, step: wrap, name: r.Kind}}, w))
	}
	b.climbers = append(b.climbers, climber{r, bases, turns})
	r.ways = []way{append(slices.Clip(either(bases)), &item{kind: loop, ways: turns})}
	if b.leadsTo(r, r.ways, map[*rule]bool{}) {
		b.refuse(behindNothing, r.Kind)
	}
}

const behindNothing = "the rule %s is ambiguous: it can begin with itself after a list that is empty"

// leadsTo reports whether one of the ways can begin with a call of r, through no rule that is being unwound.
func (b *builder) leadsTo(r *rule, ways []way, seen map[*rule]bool) bool {
	return slices.ContainsFunc(b.corners(ways...), func(x *item) bool {
		if x.kind != call || x.rule == r || seen[x.rule] || b.isUnwinding[x.rule] {
			return x.rule == r
		}
		seen[x.rule] = true
		return b.leadsTo(r, x.rule.ways, seen)
	})
}

// hidesOperator reports whether a way is just a rule such as negation : '-' e %prec NEG, where e is r.
func (b *builder) hidesOperator(r *rule, w way) bool {
	return len(w) == 1 && w[0].kind == call && !b.g.Spec().IsOrdered && !b.isUnwinding[w[0].rule] &&
		slices.ContainsFunc(w[0].rule.ways, func(inner way) bool { return lastOperand(r, inner) >= 0 })
}

// rankOf returns the precedence of a rule's i-th alternative.
func (b *builder) rankOf(s grammar.Symbol, i int) rules.Rank {
	alternatives, productions := b.plan.Of[s].Alternatives, b.g.ProductionsOf(s)
	if b.g.Spec().IsOrdered || len(productions) != len(alternatives) {
		return alternatives[i].Rank
	}
	return rules.RankOf(b.g, b.g.Productions[productions[i]].Level)
}

// lastOperand returns the index of the call of r with which a way ends, if that has a precedence, or -1.
func lastOperand(r *rule, w way) int {
	if i := lastRead(w); i >= 0 && w[i].rule == r && w[i].rank.Level > 0 {
		return i
	}
	return -1
}

// A climber is a rule that was left-recursive.
type climber struct {
	*rule
	bases, turns []way
}

// A table has the precedence of each token that can follow a left operand.
type table struct {
	Number int // from 1
	Rows   []operator
}

type operator struct {
	Token grammar.Symbol
	rules.Rank
}

// climb gives a rule a table if its operands have precedence. Its loop then takes only the operators that
// bind at least as tightly as its caller asks.
func (b *builder) climb(r climber) {
	var levels []int // that an operand may have
	for _, w := range slices.Concat(r.bases, r.turns) {
		if i := lastOperand(r.rule, w); i >= 0 {
			levels = append(levels, w[i].rank.OperandLevel())
		}
	}
	if levels == nil {
		return
	}
	r.Table = &table{Number: len(b.Tables) + 1}
	b.Tables = append(b.Tables, r.Table)
	ranks := map[grammar.Symbol]rules.Rank{}
	for _, w := range r.turns {
		for t := range b.first(w).All() {
			var its rules.Rank
			if its.Level, its.Associativity = b.g.Precedence(t); b.g.Spec().IsOrdered {
				its = w[max(0, slices.IndexFunc(w, func(x *item) bool { return x.kind == saved }))].rank
			} else if its.Level == 0 { // yacc shifts it
				its.Level = len(b.g.Spec().Levels) + 1
			}
			if other, ok := ranks[t]; !ok {
				ranks[t], r.Table.Rows = its, append(r.Table.Rows, operator{t, its})
			} else if slices.ContainsFunc(levels, func(n int) bool { return n <= other.Level != (n <= its.Level) }) {
				b.refuse(undecided+"%s begins operators of two precedences", r.Kind, b.Terminals[t])
			}
		}
	}
	slices.SortStableFunc(r.Table.Rows, func(x, y operator) int { return x.Level - y.Level })
	limit := func(ways []way, areTurns bool) (limited []way) {
		for _, w := range ways {
			if i := lastOperand(r.rule, w); i >= 0 {
				operand := *w[i]
				operand.level = operand.rank.OperandLevel()
				operand.byTable = areTurns && !slices.ContainsFunc(b.first(w).Members(), func(t grammar.Symbol) bool {
					return ranks[t].OperandLevel() != operand.level
				})
				w = append(replace(w, i, &operand), r.Table.forbidden(operand.rank)...)
			}
			limited = append(limited, w)
		}
		return limited
	}
	r.ways = []way{append(slices.Clip(either(limit(r.bases, false))),
		&item{kind: loop, ways: limit(r.turns, true), table: r.Table})}
}

// forbidden returns the mark that keeps a < b < c out, if the level does not associate.
func (t *table) forbidden(of rules.Rank) way {
	var tokens []grammar.Symbol
	for _, row := range t.Rows {
		if row.Rank == of && of.Associativity == grammar.Nonassoc {
			tokens = append(tokens, row.Token)
		}
	}
	return pick(tokens == nil, nil, way{{kind: mark, step: forbid, tokens: tokens}})
}

// endsWith reports whether a way may end with a call of r whose children go to the node in hand.
func endsWith(w way, r *rule) bool {
	if len(w) == 0 {
		return false
	}
	x := w[len(w)-1]
	return x.rule == r && (x.step == inline || x.step == "spread") ||
		x.kind == choice && slices.ContainsFunc(x.ways, func(inner way) bool { return endsWith(inner, r) })
}

// repeat lets a right-recursive list or tail gather its items in one node. A → α A | ε becomes A → { α }.
func (b *builder) repeat(r *rule) {
	var ways, turns []way
	isLoop, isLabel := true, func(x *item) bool { return x.step == label }
	for _, w := range r.ways {
		n := len(w) - 1
		if n > 0 && w[n].kind == call && w[n].rule != r && endsWith(w, w[n].rule) && w[n].rule.Table == nil &&
			endsWith(either(w[n].rule.ways), r) { // as in L → x R and R → , L | ε
			r.Rule = append(slices.Clip(r.Rule), w[n].rule.Rule...)
			w = replace(w, n, either(b.expand(w[n]))...)
		}
		switch n = len(w) - 1; {
		case !endsWith(w, r):
			w, isLoop = enclose(&item{step: pick(r.IsInline, inline, "spread"), rule: r}, w), isLoop && n < 0
		case !r.IsInline && namesNode(slices.DeleteFunc(slices.Clone(w), isLabel)):
			return
		default:
			turns, isLoop = append(turns, w[:n]), isLoop && w[n].rule == r
		}
		ways = append(ways, w)
	}
	switch {
	case turns != nil && isLoop:
		r.ways = []way{{{kind: loop, ways: turns}}}
	case turns != nil:
		r.ways, r.isRepeated = ways, true
	}
}
