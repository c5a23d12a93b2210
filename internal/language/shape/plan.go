package shape

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

type (
	expr    = rules.Expr
	factors = []*rules.Expr
)

type planner struct {
	*Plan
	nullable []bool
	classes  map[grammar.Symbol]class // of the rules, as far as they are known
	tails    map[grammar.Symbol]bool
	lists    map[grammar.Symbol]bool
	grouping map[*expr]bool // the brackets that vanish
	isItem   map[*expr]bool // of a list, in which an empty one says nothing
	prefixes map[grammar.Symbol]bool
	suffixes factors // the operators with no operand after them
	rule     *rules.Rule
}

// New works out the plan for a language.
func New(l *lexicon.Lexicon) *Plan {
	p := &planner{
		Plan: &Plan{
			Set: rules.New(l.Grammar), Steps: map[*expr]Step{}, Lists: map[*rules.Alternative]bool{},
			terminals: l.Terminals,
		},
		nullable: l.Grammar.Nullable(), classes: map[grammar.Symbol]class{}, lists: map[grammar.Symbol]bool{},
		grouping: map[*expr]bool{}, isItem: map[*expr]bool{}, prefixes: map[grammar.Symbol]bool{},
	}
	p.findTails()
	for _, p.rule = range p.List {
		for _, a := range p.rule.Alternatives {
			p.Lists[a] = p.isList(a.Factors)
			p.lists[p.rule.Symbol] = p.lists[p.rule.Symbol] || p.Lists[a]
		}
	}
	for _, p.rule = range p.List {
		if only := p.onlyContent(); only != nil && p.lists[only.Symbol] { // as in args → list | ε
			p.lists[p.rule.Symbol] = true
		}
	}
	for _, p.rule = range p.List {
		for _, a := range p.rule.Alternatives {
			a.Factors = p.alternative(a.Factors)
		}
	}
	for _, x := range p.suffixes {
		p.Steps[x] = Step{Use: Operator, IsPostfix: p.prefixes[x.Symbol]}
	}
	p.tellApart()
	p.draw()
	return p.Plan
}

// mark gives all the atoms of x one use.
func (p *planner) mark(x *expr, use Use) {
	for _, atom := range rules.Atoms(x) {
		p.Steps[atom] = Step{Use: use}
	}
}

// alternative plans a whole alternative of the rule in hand, and returns it with its marks.
func (p *planner) alternative(all factors) factors {
	self := p.rule.Symbol
	fs, end := p.trim(all)
	switch {
	case p.classOfRule(self) != operand && p.classOfRule(self) != separator, len(fs) == 1 && p.isToken(fs[0]):
		p.mark(rules.Sequence(fs...), Child)
		return slices.Concat(fs, p.row(end, false))
	case p.tails[self] && len(fs) > 0:
		return p.continuation(all)
	case p.isLeftList(all):
		p.mark(all[0], Spread)
		return slices.Concat(all[:1], p.items(all[1:]))
	case p.isRightList(all):
		return p.items(all)
	case len(fs) == 1 && !fs[0].IsLoop() && p.class(fs[0]) == mixed && !p.isRest(fs[0]): // as in s = [ a := b | c ]
		for _, part := range fs[0].Parts {
			part.Parts = p.alternative(part.Parts)
		}
		return slices.Concat(fs, p.row(end, false))
	}
	if last := len(fs) - 1; last > 1 && p.class(fs[0]) == opener && p.closerOf(fs, 0) == last && p.vanishes(fs) {
		p.grouping[fs[0]], p.grouping[fs[last]] = true, true
		return slices.Concat(fs[:1], p.row(fs[1:last], true), fs[last:], p.row(end, false))
	}
	all = p.row(all, true)
	p.spreadOnlyList(all)
	return all
}

// trim parts the factors from what ends them: separators, and a full stop.
func (p *planner) trim(fs factors) (body, end factors) {
	n := len(fs)
	for n > 0 && (p.class(fs[n-1]) == separator || n > 1 && p.spelling(fs[n-1]) == ".") {
		n--
	}
	return fs[:n], fs[n:]
}

// vanishes reports whether the brackets around an alternative only group it.
func (p *planner) vanishes(fs factors) bool {
	inside := fs[1 : len(fs)-1]
	isOperand := len(inside) == 1 && p.class(inside[0]) == operand && !p.isNullable(inside[0])
	if p.spelling(fs[0]) == "(" {
		return isOperand || p.namer(inside) >= 0 || p.isOperation(inside)
	}
	return isOperand && !p.lists[inside[0].Symbol] && !slices.ContainsFunc(p.rule.Alternatives,
		func(a *rules.Alternative) bool { return len(a.Factors) == 3 && p.spelling(a.Factors[0]) == "(" })
}

// closerOf returns the index of the closer for the opener at i, or the last index.
func (p *planner) closerOf(fs factors, i int) int {
	for depth := 0; i < len(fs)-1; i++ {
		if c := p.class(fs[i]); c == opener {
			depth++
		} else if c == closer {
			if depth--; depth == 0 {
				break
			}
		}
	}
	return i
}

// namer returns the index of the first keyword or sign that is always there, outside all brackets, or -1.
func (p *planner) namer(all factors) int {
	fs, _ := p.trim(all)
	for i := 0; i < len(fs); i++ {
		switch c := p.class(fs[i]); {
		case c == opener:
			i = p.closerOf(fs, i)
		case p.isNullable(fs[i]):
		case c == keyword, c == sign && len(fs) > 1, c == word && i == 1 && p.isInfix(fs[0], fs[1:]):
			return i
		}
	}
	return -1
}

// row plans factors in a row. If they may name the node, the first keyword or operator does.
func (p *planner) row(all factors, mayName bool) (planned factors) {
	if fs, end := p.trim(all); mayName && p.isOperation(fs) {
		return slices.Concat(p.operation(fs), p.row(end, false))
	}
	namer, operands := -1, 0
	if from, to := p.firstItem(all); from < to {
		return slices.Concat(p.row(all[:from], mayName), p.item(all[from:to]), p.row(all[to:], false))
	}
	if mayName {
		namer = p.namer(all)
	}
	for i := 0; i < len(all); i++ {
		x, c := all[i], p.class(all[i])
		if n := p.operationAt(all[i:]); n > 1 {
			planned, operands = append(planned, p.enclose(p.operation(all[i:i+n]))...), operands+1
			i += n - 1
			continue
		}
		switch planned = append(planned, x); {
		case i == namer && c == keyword && (operands != 1 || i+1 == len(all)):
			p.mark(x, Name)
		case i == namer:
			p.operator(x, operands > 0, all[i+1:])
		case x.Op != grammar.Atom:
			p.group(x, mayName && (namer < 0 && operands <= 1 || namer == len(all)-1))
		case c == opener:
			p.mark(x, Hold)
			mayName = false
		case p.tails[x.Symbol]:
			p.mark(x, Inline)
		case p.isRest(x):
			p.mark(x, Spread)
		case p.spelling(x) == "" && (c != separator || p.Of[x.Symbol] != nil):
			p.mark(x, Child)
		}
		if c == operand || c == word || c == mixed {
			operands++
		}
	}
	return planned
}

// group plans what is in brackets of EBNF. Each turn of a loop is an item.
func (p *planner) group(x *expr, mayName bool) {
	isItems := x.IsLoop() || p.isRest(x)
	for _, part := range x.Parts {
		if isItems {
			part.Parts = p.items(part.Parts)
		} else {
			part.Parts = p.row(part.Parts, mayName && len(part.Parts) > 0 && p.class(part.Parts[0]) == keyword)
		}
	}
}

// enclose puts factors between Open and Close.
func (p *planner) enclose(fs factors) factors {
	first, last := rules.Sequence(), rules.Sequence()
	p.Steps[first], p.Steps[last] = Step{Use: Open}, Step{Use: Close}
	return slices.Concat(factors{first}, fs, factors{last})
}
