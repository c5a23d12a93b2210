package shape

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// An operation is an operand with optional operators around it, as in [ - ] term { + term } and in T E'.

// isOperation reports whether the factors are one operation and nothing else.
func (p *planner) isOperation(fs factors) bool {
	i := 0
	for i < len(fs)-1 && p.isPrefix(fs[i]) {
		i++
	}
	if len(fs) < 2 {
		return false
	}
	isOperand := p.class(fs[i]) == operand || fs[i].Op == grammar.Choice && p.class(fs[i]) == mixed ||
		p.class(fs[i]) == keyword && i+1 < len(fs) && p.tails[fs[i+1].Symbol] // as in T → int T'
	return isOperand && !slices.ContainsFunc(fs[i+1:], func(x *expr) bool { return !p.continues(fs[i], x, true) })
}

// isPrefix reports whether x is a sign, or any number of signs or keywords.
func (p *planner) isPrefix(x *expr) bool {
	if x.IsLoop() {
		c := p.classOfTokens(p.alternativesOf(x))
		return c == sign || c == keyword
	}
	return p.class(x) == sign || p.class(x) == keyword && p.isNullable(x)
}

// operationAt returns the length of an operation that starts with its operand, in a longer row.
func (p *planner) operationAt(fs factors) int {
	n := 1
	for p.class(fs[0]) == operand && n < len(fs) && p.continues(fs[0], fs[n], false) {
		n++
	}
	return n
}

// continues reports whether x is a group or a tail that puts an operator after the operand left.
// If the two are all of a node, brackets and any keyword before one operand will do too.
func (p *planner) continues(left, x *expr, isWhole bool) bool {
	if x.Op == grammar.Atom && !p.tails[x.Symbol] || p.class(x) != mixed && x.Op != grammar.Atom &&
		(p.class(x) != sign || !isWhole || !p.isNullable(x)) {
		return false
	}
	return slices.ContainsFunc(p.alternativesOf(x), func(fs factors) bool {
		if len(fs) == 0 || p.isElse(fs[0]) {
			return false
		}
		switch c := p.class(fs[0]); {
		case p.tails[fs[0].Symbol]:
			return p.continues(left, fs[0], isWhole)
		case c == sign:
			return isWhole || len(fs) > 1
		case c == opener:
			return isWhole
		case c == keyword && isWhole && len(fs) == 2 && p.class(fs[1]) == operand:
			return true
		}
		return p.isInfix(left, fs)
	})
}

// isInfix reports whether the factors start with a keyword between two operands of a kind, as in a and b.
func (p *planner) isInfix(left *expr, fs factors) bool {
	return len(fs) > 1 && (p.class(fs[0]) == keyword || p.class(fs[0]) == word) && left.Op == grammar.Atom &&
		p.class(left) == operand && fs[1].Op == grammar.Atom &&
		(fs[1].Symbol == left.Symbol || fs[1].Symbol == p.rule.Symbol || left.Symbol == p.rule.Symbol && len(fs) == 2 &&
			!p.nullable[p.rule.Symbol] && p.class(fs[1]) == operand && p.Of[fs[1].Symbol] != nil)
}

func (p *planner) isElse(x *expr) bool { return p.isToken(x) && p.terminals[x.Symbol].IsElse() }

// operation plans an operation.
func (p *planner) operation(fs factors) factors {
	i := 0
	for ; p.isPrefix(fs[i]); i++ {
		p.operator(fs[i], false, fs[i+1:])
	}
	if p.row(fs[i:i+1], fs[i].Op == grammar.Choice && i == 0); p.class(fs[i]) == keyword {
		p.mark(fs[i], Child)
	} else if fs[i].Op == grammar.Choice { // each alternative is an operand, and no operator's right-hand side
		for _, part := range fs[i].Parts {
			if len(part.Parts) > 1 {
				part.Parts = p.enclose(part.Parts)
			}
		}
	}
	for _, x := range fs[i+1:] {
		if x.Op == grammar.Atom {
			p.mark(x, Inline)
		}
		for _, part := range x.Parts {
			part.Parts = p.continuation(part.Parts)
		}
	}
	return fs
}

// continuation plans what comes after an operand, in a group or in a tail.
func (p *planner) continuation(fs factors) factors {
	if len(fs) == 0 {
		return fs
	}
	first, rest, again := fs[:1], fs[1:], factors(nil)
	if n := len(rest) - 1; n >= 0 && p.tails[p.rule.Symbol] && p.isSelf(rest[n]) {
		rest, again = rest[:n], rest[n:]
		p.mark(again[0], Inline)
	}
	switch c := p.class(fs[0]); {
	case p.isElse(fs[0]):
	case c == opener:
		p.mark(fs[0], Suffix)
	case (c == sign || c == keyword || c == word) && (c == sign || len(rest) > 0):
		p.operator(fs[0], true, rest)
	default:
		first, rest = nil, fs[:len(fs)-len(again)]
	}
	return slices.Concat(first, p.row(rest, false), again)
}

// operator plans a token that names its node, and notes whether it is a prefix or a postfix.
func (p *planner) operator(x *expr, isAfterOperand bool, after factors) {
	p.mark(x, Operator)
	after, _ = p.trim(after)
	for _, atom := range rules.Atoms(x) {
		if !isAfterOperand {
			p.prefixes[atom.Symbol] = true
		} else if len(after) == 0 {
			p.suffixes = append(p.suffixes, atom)
		}
	}
}

// findTails finds the rules that only go on with their caller's node: E' → + T E' | ε, and the else of an if.
func (p *planner) findTails() {
	p.tails = map[grammar.Symbol]bool{}
	misused := map[grammar.Symbol]bool{p.Grammar.Start: true}
	var visit func(fs factors, left *expr)
	visit = func(fs factors, left *expr) {
		for _, x := range fs {
			for _, part := range x.Parts {
				visit(part.Parts, left)
			}
			if p.Of[x.Symbol] != nil && x.Symbol != p.rule.Symbol {
				fits := p.fitsTail(left, x)
				misused[x.Symbol] = misused[x.Symbol] || !fits
				if p.tails[x.Symbol] = !misused[x.Symbol]; fits {
					continue
				}
			}
			left = x
		}
	}
	for _, p.rule = range p.List {
		for _, a := range p.rule.Alternatives {
			visit(a.Factors, nil)
		}
	}
}

// fitsTail reports whether the rule x, where it comes after left, is like a tail.
func (p *planner) fitsTail(left, x *expr) bool {
	if p.class(x) != operand {
		return false
	}
	isAfterOperand := left != nil && (p.class(left) == operand || p.class(left) == mixed)
	isAfterKeyword, isSure := left != nil && p.class(left) == keyword && p.nullable[x.Symbol], false
	for _, fs := range p.alternativesOf(x) {
		switch {
		case len(fs) == 0:
		case left != nil && p.isElse(fs[0]), isAfterOperand && p.isInfix(left, fs):
			isSure = true
		case p.class(fs[0]) == sign && (isAfterOperand || isAfterKeyword && p.isSelf(fs[len(fs)-1])):
			isSure = isSure || p.nullable[x.Symbol] || p.class(fs[len(fs)-1]) != sign // but <= may be two tokens
		case isAfterOperand && p.class(fs[0]) == opener:
			isSure = isSure || p.nullable[x.Symbol] && p.spelling(fs[0]) != "{"
		case p.class(fs[0]) != separator || len(fs) > 1:
			return false
		}
	}
	return isSure
}
