package shape

import (
	"slices"

	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// isList reports whether an alternative of the rule in hand makes a list, by recursion or by a loop.
func (p *planner) isList(all factors) bool {
	fs, _ := p.trim(all)
	if len(fs) == 1 && fs[0].Op == grammar.Option && len(fs[0].Parts) == 1 {
		return p.isList(fs[0].Parts[0].Parts)
	}
	if len(fs) == 0 || p.tails[p.rule.Symbol] || p.isOperation(fs) {
		return false
	}
	last := fs[len(fs)-1]
	from, to := p.firstItem(fs)
	return p.isLeftList(all) || p.isRightList(all) || from == 0 && to > 0 ||
		last.IsLoop() && (len(fs) == 1 || len(last.Parts) == 1 && sameSymbols(fs[:len(fs)-1], last.Parts[0].Parts))
}

// isLeftList tells L → L item from E → E + T.
func (p *planner) isLeftList(fs factors) bool {
	if len(fs) < 2 || fs[0].Symbol != p.rule.Symbol {
		return false
	}
	next, last := p.class(fs[1]), p.class(fs[len(fs)-1])
	if next == operand || next == word {
		return last != sign && !p.isInfix(fs[0], fs[1:]) // but not E E + or E op E
	}
	isItem := func(a *rules.Alternative) bool { return sameSymbols(a.Factors, fs[1:]) }
	return next == separator || last == separator || p.nullable[p.rule.Symbol] ||
		next != sign && slices.ContainsFunc(p.rule.Alternatives, isItem)
}

// isRightList tells L → item L from S → while E S.
func (p *planner) isRightList(fs factors) bool {
	n := len(fs) - 1
	if n < 1 || p.class(fs[0]) == separator && n == 1 && !p.nullable[p.rule.Symbol] || !p.isSelf(fs[n]) {
		return false
	}
	before := p.class(fs[n-1])
	isOther := func(a *rules.Alternative) bool { return len(a.Factors) > 0 && !a.EndsWith(p.rule.Symbol) }
	if before != sign && p.class(fs[0]) != sign && !slices.ContainsFunc(p.rule.Alternatives, isOther) {
		return true // as in L → print x L | ε
	}
	return before == separator || (before == operand || before == word || before == mixed) &&
		(p.namer(fs) < 0 || p.namer(fs) > 0 && p.nullable[p.rule.Symbol] && before == operand)
}

// isSelf reports whether x is the rule in hand, or that as an option.
func (p *planner) isSelf(x *expr) bool {
	if x.Op == grammar.Option && len(x.Parts) == 1 && len(x.Parts[0].Parts) == 1 {
		x = x.Parts[0].Parts[0]
	}
	return x.Symbol == p.rule.Symbol
}

// restOf returns what follows the separator, if x is the rest of a list: { , x }, [ , L ], or R → , x R | ε.
// It also takes R → L | ε after an item of L.
func (p *planner) restOf(x *expr) (rest factors) {
	if !p.isNullable(x) && x.Op != grammar.Plus || p.class(x) == separator {
		return nil
	}
	for _, fs := range p.alternativesOf(x) {
		if body, _ := p.trim(fs); len(body) == 0 {
			continue
		}
		if p.class(fs[0]) != separator && (len(fs) > 1 || fs[0].Symbol != p.rule.Symbol) {
			return nil
		}
		rest, _ = p.trim(fs[min(1, len(fs)-1):])
	}
	if n := len(rest) - 1; n > 0 && x.Op == grammar.Atom && rest[n].Symbol == x.Symbol {
		return rest[:n]
	}
	return rest
}

func (p *planner) isRest(x *expr) bool { return p.restOf(x) != nil }

// firstItem finds the first item of a list that has its rest after it, as in const a = 1 { , b = 2 }.
func (p *planner) firstItem(fs factors) (from, to int) {
	for i := 0; i < len(fs); i++ {
		if p.class(fs[i]) == opener {
			i = p.closerOf(fs, i)
		} else if rest := p.restOf(fs[i]); rest != nil && len(rest) <= i && sameSymbols(fs[i-len(rest):i], rest) {
			return i - len(rest), i
		} else if len(rest) == 1 && p.isSelf(rest[0]) {
			return 0, i
		}
	}
	return 0, 0
}

func sameSymbols(a, b factors) bool {
	return slices.EqualFunc(a, b, func(x, y *expr) bool {
		return x.Op == y.Op && x.Symbol == y.Symbol && sameSymbols(x.Parts, y.Parts)
	})
}

// items plans a part of a list: perhaps separators, an item, and perhaps the rule again.
func (p *planner) items(fs factors) factors {
	from, to := 0, len(fs)
	if to > 0 && p.isSelf(fs[to-1]) && (to == 1 || p.class(fs[to-2]) == separator || p.isRightList(fs)) &&
		p.lists[p.rule.Symbol] {
		to--
		p.mark(fs[to], Spread)
	}
	for from < to && p.class(fs[from]) == separator {
		from++
	}
	return slices.Concat(p.row(fs[:from], false), p.item(fs[from:to]), fs[to:])
}

// item plans one item of a list. It is a node of its own if something in it gives it a name.
func (p *planner) item(all factors) factors {
	if fs, _ := p.trim(all); len(fs) > 1 && (p.namer(fs) >= 0 || p.isOperation(fs)) {
		return p.enclose(p.row(all, true))
	} else if len(fs) == 1 {
		p.isItem[fs[0]] = true
	}
	all = p.row(all, false)
	for _, x := range all { // a list is no node on account of its items' brackets
		if p.Steps[x].Use == Hold && len(all) > 1 {
			return p.enclose(all)
		}
	}
	return all
}

// onlyContent returns the atom of a rule that is that or nothing, as in A → b | ε, A → [ b ] or R → , L | ε.
func (p *planner) onlyContent() (only *expr) {
	for _, a := range p.rule.Alternatives {
		for _, x := range rules.Atoms(a.Factors...) {
			if p.class(x) == separator {
				continue
			}
			if only != nil || !p.nullable[p.rule.Symbol] {
				return nil
			}
			only = x
		}
	}
	return only
}

// spreadOnlyList spreads a list that is all that a node has, as in begin stmts end and { stmts }.
func (p *planner) spreadOnlyList(fs factors) {
	var operands factors
	isNode := p.onlyContent() != nil
	for _, x := range rules.Atoms(fs...) {
		switch use := p.Steps[x].Use; {
		case use == Name || use == Hold:
			isNode = true
		case use != Drop && p.class(x) != separator:
			operands = append(operands, x)
		}
	}
	isLooped := slices.ContainsFunc(fs, (*expr).IsLoop)
	if isNode && !isLooped && len(operands) == 1 && p.lists[operands[0].Symbol] {
		p.mark(operands[0], Spread)
	}
}
