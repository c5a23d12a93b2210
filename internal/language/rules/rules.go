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
	Grammar  *grammar.Grammar
	List     []*Rule // in the order of the grammar
	bySymbol []*Rule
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

	// An alternative that starts or ends with its own rule may have a precedence: from %left and the like, or
	// from its place in an ANTLR rule. A higher Level binds tighter, and 0 is none.
	Level         int
	Associativity grammar.Associativity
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

// Atoms yields the atoms in x, from the left.
func (x *Expr) Atoms(yield func(*Expr) bool) { x.atoms(yield) }

func (x *Expr) atoms(yield func(*Expr) bool) bool {
	if x.Op == grammar.Atom {
		return yield(x)
	}
	return !slices.ContainsFunc(x.Parts, func(part *Expr) bool { return !part.atoms(yield) })
}

// Of returns the rule of a symbol. A terminal has none, nor has what stands for a bracket or a yacc action.
func (s *Set) Of(symbol grammar.Symbol) *Rule {
	if symbol == grammar.None {
		return nil
	}
	return s.bySymbol[symbol]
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
	s := &Set{Grammar: g, bySymbol: make([]*Rule, g.NumSymbols())}
	symbols := numbering{}
	for symbol := range g.Accept {
		symbols[g.Word(symbol)] = symbol
	}
	for _, definition := range g.Definitions() {
		if isAction(definition.Head) {
			continue
		}
		rule := &Rule{Symbol: symbols[definition.Head]}
		for _, x := range definition.Body.Alternatives() {
			a := &Alternative{Factors: symbols.factors(x), Label: x.Label, Associativity: grammar.Left}
			if n := len(a.Factors) - 1; g.Spec().IsOrdered && a.EndsWith(rule.Symbol) && endsInBracket(x) {
				a.Factors[n] = &Expr{Op: grammar.Choice, Symbol: grammar.None, Parts: []*Expr{Sequence(a.Factors[n])}}
			}
			if rule.Alternatives = append(rule.Alternatives, a); x.IsRight {
				a.Associativity = grammar.Right
			}
		}
		s.rank(rule)
		s.List, s.bySymbol[rule.Symbol] = append(s.List, rule), rule
	}
	return s
}

// endsInBracket reports whether x is like e ('+' e). To ANTLR that is a suffix, with any e at all inside it.
func endsInBracket(x *grammar.Expr) bool {
	return x.Op == grammar.Sequence && x.Parts[len(x.Parts)-1].Op == grammar.Choice
}

// isAction reports whether a word stands for an action in the middle of a yacc rule.
func isAction(w grammar.Word) bool { return w.Quote == 0 && strings.HasPrefix(w.Text, "$@") }

type numbering map[grammar.Word]grammar.Symbol

func (n numbering) factors(x *grammar.Expr) (factors []*Expr) {
	for _, f := range x.Factors() {
		if f.Op == grammar.Atom {
			if !isAction(f.Word) {
				factors = append(factors, &Expr{Symbol: n[f.Word]})
			}
			continue
		}
		group, inside := &Expr{Op: f.Op, Symbol: grammar.None, IsLazy: f.IsLazy}, f
		if f.Op != grammar.Choice {
			inside = f.Parts[0]
		}
		for _, alternative := range inside.Alternatives() {
			group.Parts = append(group.Parts, Sequence(n.factors(alternative)...))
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
			for x := range Sequence(a.Factors...).Atoms {
				if a.Level == 0 && g.IsTerminal(x.Symbol) {
					a.Level, _ = g.Precedence(x.Symbol)
				}
			}
			if a.Level > 0 {
				a.Associativity = g.Spec().Levels[a.Level-1].Associativity
			}
		}
	}
}
