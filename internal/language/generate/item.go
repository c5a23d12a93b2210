package generate

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/language/shape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

// A way is one alternative: items in a row.
type way = []*item

// An item is a part of a rule, with what it does to the node in hand. Items never change, so ways share them.
type item struct {
	kind   kind
	step   string           // the method of the node that takes it, "" to drop it, or one of the steps below
	tokens []grammar.Symbol // of a token, just one; or those that a mark forbids
	rule   *rule            // of a call
	name   string           // of a saved value's variable, or the argument of a mark
	ways   []way            // of a choice or a loop

	rank    rules.Rank // of the alternative that a call begins or ends
	level   int        // the loosest operator that a call may take
	byTable bool       // that level follows from the operator's row
	table   *table
}

type kind uint8

const (
	token  kind = iota
	call        // of a rule
	saved       // a token or a node that was parsed before the parser knew what to do with it
	mark        // a step that reads nothing
	choice      // with an empty way, it is an option
	loop        // any number of turns
)

// The steps that are no methods. The templates know them by these words.
const (
	inline  = "inline" // the call goes on with the caller's node
	label   = "label"  // the node gets another kind
	opening = "open"   // a node begins inside the one in hand
	closing = "close"  // it ends, and the outer node takes it
	wrap    = "wrap"   // the node is saved as the left operand, and a new one begins
	forbid  = "forbid" // the tokens cannot come next
	assign  = "assign" // the value is saved in a variable
)

// A rule becomes a procedure.
type rule struct {
	descent.Procedure
	Name        string   // of the procedure
	Kind        string   // of its node
	IsInline    bool     // it goes on with its caller's node
	Table       *table   // of its operators, or nil
	Saved       []string // the parameters for what its caller has parsed of it
	Read        string   // those symbols, for the comment
	Locals      []string
	NeedsFollow bool // it may end in a list, which must know what can come next in order to recover

	ways       []way
	isNullable bool
	first      grammar.Set // once it is known
	isRepeated bool        // a call of itself at its end is a jump to its start
	isLocal    bool        // it has no procedure: its code stands in place of the call
	sites      []place     // of its calls
}

func either(ways []way) way {
	if len(ways) == 1 {
		return ways[0]
	}
	return way{{kind: choice, ways: ways}}
}

// replace returns the way with other items in place of the one at i.
func replace(w way, i int, items ...*item) way { return slices.Concat(w[:i], items, w[i+1:]) }

// ruleFor returns the rule of a symbol, which is filled in later.
func (b *builder) ruleFor(s grammar.Symbol, isInline bool) *rule {
	key := ruleKey{s, isInline}
	if b.bySymbol[key] == nil {
		r := &rule{Kind: b.g.Name(s), IsInline: isInline, isNullable: b.g.Sets().Nullable[s]}
		r.Nonterminal, r.Rule = s, descent.RuleLines(b.g, s)
		b.bySymbol[key], b.rules = r, append(b.rules, r)
	}
	return b.bySymbol[key]
}

type ruleKey struct {
	symbol   grammar.Symbol
	isInline bool
}

// read makes the ways of a rule from the plan of the tree.
func (b *builder) read(r *rule) {
	for i, a := range b.plan.Of[r.Nonterminal].Alternatives {
		w, ok := b.wayOf(a.Factors)
		if !ok {
			continue
		}
		for j, x := range w {
			if x.kind == call && (j == lastRead(w) || x.rule == r && !slices.ContainsFunc(w[:j], isRead)) {
				x.rank = b.rankOf(r.Nonterminal, i)
			}
		}
		if a.Label != "" && !r.IsInline { // it comes as late as it may, or it would hide a common prefix
			at := slices.IndexFunc(w, func(x *item) bool {
				return x.kind > call || x.step == "operator" || x.step == inline || x.step == "spread" && x != w[0]
			})
			if at < 0 {
				at = len(w)
			}
			w = slices.Insert(w, at, &item{kind: mark, step: label, name: a.Label})
			if !b.plan.Lists[a] && b.isSpread[r.Nonterminal] {
				w = append(w, &item{kind: mark, step: "seal"})
			}
		}
		if len(w) == 1 && w[0].kind == choice {
			r.ways = append(r.ways, w[0].ways...)
		} else {
			r.ways = append(r.ways, w)
		}
	}
}

// wayOf returns the items of some factors, unless no program can match them.
func (b *builder) wayOf(factors []*rules.Expr) (w way, ok bool) {
	for _, x := range factors {
		var ways []way
		for _, part := range x.Parts {
			if inner, ok := b.wayOf(part.Parts); ok {
				ways = append(ways, inner)
			}
		}
		switch b.spend(len(w)); {
		case x.Op == grammar.Option:
			w = append(w, either(append(ways, nil))...)
		case x.Op == grammar.Star:
			w = append(w, &item{kind: loop, ways: ways})
		case len(x.Parts) == 0 && (x.Op != grammar.Atom || !b.isUseless(x.Symbol)):
			w = append(w, b.itemsOf(x)...)
		case ways == nil:
			return nil, false
		case x.Op == grammar.Plus:
			w = append(append(w, either(ways)...), &item{kind: loop, ways: ways})
		default:
			w = append(w, either(ways)...)
		}
	}
	return w, true
}

// methods put a use into the words of the templates: the method that takes a symbol, that which does if the step
// keeps the symbol, and the mark that comes after it.
var methods = map[shape.Use]struct{ plain, keeping, mark string }{
	shape.Drop: {"", "add", ""}, shape.Hold: {"", "add", "hold"}, shape.Suffix: {"", "add", "suffix"},
	shape.Child: {"add", "keep", ""}, shape.Spread: {"spread", "spread", ""}, shape.Inline: {inline, inline, ""},
	shape.Name: {"name", "tag", ""}, shape.Operator: {"operator", "operator", ""},
}

// itemsOf returns the items for an atom or a mark of the plan.
func (b *builder) itemsOf(atom *rules.Expr) way {
	step := b.plan.Steps[atom]
	method := methods[step.Use]
	x := &item{step: pick(step.Keeps, method.keeping, method.plain)}
	switch s := atom.Symbol; {
	case step.Use == shape.Open:
		return way{{kind: mark, step: opening}}
	case step.Use == shape.Close:
		return way{{kind: mark, step: closing, name: "spread"}}
	case b.isEnd(s):
		return way{{tokens: []grammar.Symbol{b.g.End}}}
	case b.g.IsTerminal(s):
		x.tokens = []grammar.Symbol{s}
	default:
		x.kind, x.rule = call, b.ruleFor(s, x.step == inline)
	}
	after := &item{kind: mark, step: pick(step.IsPostfix, "postfix", method.mark)}
	if step.Use == shape.Suffix && step.Keeps { // the bracket belongs to the new node
		return way{after, x}
	}
	return pick(after.step == "", way{x}, way{x, after})
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func isRead(x *item) bool { return x.kind != mark }

// lastRead returns the index of the last item that is no mark, or -1.
func lastRead(w way) int {
	i := len(w) - 1
	for i >= 0 && w[i].kind == mark {
		i--
	}
	return i
}

// same reports whether two ways read the same and do the same. Only under ANTLR do levels part two calls.
func (b *builder) same(v, w way) bool {
	b.spend(1)
	return slices.EqualFunc(v, w, func(x, y *item) bool {
		return x == y || x.kind == y.kind && x.step == y.step && x.rule == y.rule && x.name == y.name &&
			slices.Equal(x.tokens, y.tokens) && (x.level == y.level || !b.g.Spec().IsOrdered) &&
			slices.EqualFunc(x.ways, y.ways, b.same)
	})
}

func (x *item) isNullable() bool {
	switch x.kind {
	case call:
		return x.rule.isNullable
	case choice:
		return slices.ContainsFunc(x.ways, isNullable)
	}
	return x.kind != token
}

func isNullable(w way) bool {
	return !slices.ContainsFunc(w, func(x *item) bool { return !x.isNullable() })
}

// corners lists the tokens and calls that can begin the ways.
func (b *builder) corners(ways ...way) (all []*item) {
	for _, w := range ways {
		for _, x := range w {
			if all = append(all, b.corners(x.ways...)...); x.kind <= call {
				all = append(all, x)
			}
			if b.spend(1); !x.isNullable() {
				break
			}
		}
	}
	return all
}

// first returns FIRST of the ways. No rule may be left-recursive.
func (b *builder) first(ways ...way) grammar.Set {
	set := b.g.NewSet()
	b.spend(4 + len(set)/8)
	for _, x := range b.corners(ways...) {
		for _, t := range x.tokens {
			set.Add(t)
		}
		if x.kind == call {
			if x.rule.first == nil {
				x.rule.first = b.first(x.rule.ways...)
			}
			set.Union(x.rule.first)
		}
	}
	return set
}

// expand returns the ways that an item stands for. Those of a call build the callee's node themselves.
func (b *builder) expand(x *item) (ways []way) {
	switch x.kind {
	case choice:
		return x.ways
	case loop:
		return []way{append(slices.Clip(either(x.ways)), x), nil}
	}
	for _, w := range x.rule.ways {
		ways = append(ways, enclose(x, w))
	}
	return ways
}

// enclose returns a way of the rule that x calls, to stand in place of x.
func enclose(x *item, w way) way {
	if x.step == inline || x.step != "keep" && len(w) == 0 || x.step == "spread" && !namesNode(w) {
		return w
	}
	return slices.Concat(way{{kind: mark, step: opening, name: x.rule.Kind}}, w,
		way{{kind: mark, step: closing, name: x.step}})
}

// namesNode reports whether a way may do more to the node in hand than add children.
func namesNode(w way) bool {
	depth := 0
	return slices.ContainsFunc(w, func(x *item) bool {
		switch x.step {
		case opening:
			depth++
		case closing:
			depth--
		case "", "add", "keep", "spread":
			return depth == 0 && slices.ContainsFunc(x.ways, namesNode)
		default:
			return depth == 0
		}
		return false
	})
}
