// Package rules holds a grammar as its author wrote it, with numbered symbols.
//
// The tables of the workbench need plain productions, so they give each bracket of EBNF a non-terminal of its
// own. Trees, and code that a person will read, must show none of those. They are made from these rules.
package rules

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Set is all the rules of a grammar.
type Set struct {
	Grammar *grammar.Grammar
	List    []*Rule                  // in the order of the grammar
	Of      map[grammar.Symbol]*Rule // a terminal has none, nor has what stands for a bracket or a yacc action
}

// A Rule is a non-terminal with all its alternatives.
type Rule struct {
	Symbol       grammar.Symbol
	Alternatives []*Alternative
}

// An Alternative is one right-hand side.
type Alternative struct {
	Factors []*Expr
	Label   string // ANTLR's # label, or ""
	Rank           // if it starts or ends with its own rule
}

// A Rank is a precedence: from %left and the like, or from the place of an alternative in an ANTLR rule.
// A higher Level binds tighter, and 0 is none.
type Rank struct {
	Level         int
	Associativity grammar.Associativity
}

// RankOf returns that of one of the grammar's levels.
func RankOf(g *grammar.Grammar, level int) Rank {
	if level == 0 {
		return Rank{}
	}
	return Rank{level, g.Spec().Levels[level-1].Associativity}
}

// GroupsRight reports whether the right operand may have an operator of the same level.
func (r Rank) GroupsRight() bool {
	return r.Associativity == grammar.Right || r.Associativity == grammar.Unspecified
}

// OperandLevel returns the level of the loosest operator that the right operand may have.
func (r Rank) OperandLevel() int {
	if r.GroupsRight() {
		return r.Level
	}
	return r.Level + 1
}

// An Expr is a part of an alternative. A Choice, an Option, a Star and a Plus all have alternatives as their
// Parts, each of which is a Sequence. So [ a | b ] is one Option with two parts.
type Expr struct {
	Op     grammar.Op
	Symbol grammar.Symbol // of an Atom, and None for the rest
	Parts  []*Expr
	IsLazy bool
}

// Sequence returns the factors in a row. With none it is ε, which can mark a place.
func Sequence(factors ...*Expr) *Expr {
	return &Expr{Op: grammar.Sequence, Symbol: grammar.None, Parts: factors}
}

// IsLoop reports whether x is a Star or a Plus.
func (x *Expr) IsLoop() bool { return x.Op == grammar.Star || x.Op == grammar.Plus }

// Atoms lists the atoms in some factors, from the left.
func Atoms(factors ...*Expr) (atoms []*Expr) {
	for _, x := range factors {
		if atoms = append(atoms, Atoms(x.Parts...)...); x.Op == grammar.Atom {
			atoms = append(atoms, x)
		}
	}
	return atoms
}

// StartsWith reports whether the alternative's first factor is the symbol.
func (a *Alternative) StartsWith(s grammar.Symbol) bool {
	return len(a.Factors) > 0 && a.Factors[0].Symbol == s
}

// EndsWith reports whether the alternative's last factor is the symbol.
func (a *Alternative) EndsWith(s grammar.Symbol) bool {
	return len(a.Factors) > 0 && a.Factors[len(a.Factors)-1].Symbol == s
}

// New returns the rules of a grammar. Each call makes a copy that the caller may change.
func New(g *grammar.Grammar) *Set {
	s := &Set{Grammar: g, Of: map[grammar.Symbol]*Rule{}}
	for _, definition := range g.Definitions() {
		if isAction(definition.Head) {
			continue
		}
		rule := &Rule{Symbol: g.SymbolOf(definition.Head)}
		for _, x := range definition.Body.Alternatives() {
			a := &Alternative{Factors: s.factors(x), Label: x.Label, Rank: Rank{0, grammar.Left}}
			if n := len(a.Factors) - 1; g.Spec().IsOrdered && a.EndsWith(rule.Symbol) && endsInBracket(x) {
				a.Factors[n] = &Expr{Op: grammar.Choice, Symbol: grammar.None, Parts: []*Expr{Sequence(a.Factors[n])}}
			}
			if rule.Alternatives = append(rule.Alternatives, a); x.IsRight {
				a.Associativity = grammar.Right
			}
		}
		s.rank(rule)
		s.List, s.Of[rule.Symbol] = append(s.List, rule), rule
	}
	return s
}

// endsInBracket reports whether x is like e ('+' e). To ANTLR that is a suffix, with any e at all inside it.
func endsInBracket(x *grammar.Expr) bool {
	return x.Op == grammar.Sequence && x.Parts[len(x.Parts)-1].Op == grammar.Choice
}

// isAction reports whether a word stands for an action in the middle of a yacc rule.
func isAction(w grammar.Word) bool { return w.Quote == 0 && strings.HasPrefix(w.Text, "$@") }

func (s *Set) factors(x *grammar.Expr) (factors []*Expr) {
	for _, f := range x.Factors() {
		if f.Op == grammar.Atom {
			if !isAction(f.Word) {
				factors = append(factors, &Expr{Symbol: s.Grammar.SymbolOf(f.Word)})
			}
			continue
		}
		group, inside := &Expr{Op: f.Op, Symbol: grammar.None, IsLazy: f.IsLazy}, f
		if f.Op != grammar.Choice {
			inside = f.Parts[0]
		}
		for _, alternative := range inside.Alternatives() {
			group.Parts = append(group.Parts, Sequence(s.factors(alternative)...))
		}
		factors = append(factors, group)
	}
	return factors
}

// rank gives the operators of a left-recursive rule their precedence.
func (s *Set) rank(rule *Rule) {
	g, productions := s.Grammar, s.Grammar.ProductionsOf(rule.Symbol)
	if !slices.ContainsFunc(rule.Alternatives, func(a *Alternative) bool { return a.StartsWith(rule.Symbol) }) {
		return
	}
	for i, a := range rule.Alternatives {
		switch {
		case len(a.Factors) < 2 || !a.StartsWith(rule.Symbol) && !a.EndsWith(rule.Symbol):
		case g.Spec().IsOrdered:
			a.Level = len(rule.Alternatives) - i
		default:
			if len(productions) == len(rule.Alternatives) && a.EndsWith(rule.Symbol) {
				a.Level = g.Productions[productions[i]].Level // which heeds %prec
			}
			for _, x := range Atoms(a.Factors...) {
				if a.Level == 0 && g.IsTerminal(x.Symbol) {
					a.Level, _ = g.Precedence(x.Symbol)
				}
			}
			a.Rank = RankOf(g, a.Level)
		}
	}
}
