package transform

import (
	"fmt"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// ToEBNF rewrites each rule by itself, with the brackets of EBNF:
//
//	A → A α | β     A = β { α }
//	A → α A | ε     A = { α }
//	A → α β | α γ   A = α ( β | γ )
//	A → α | ε       A = [ α ]
//
// Any other right recursion stays, since it says that an operator groups to the right.
func ToEBNF(g *grammar.Grammar, log *Log) []grammar.Definition {
	definitions := g.Definitions()
	for i, d := range definitions {
		var alternatives []row
		for _, alternative := range d.Body.Alternatives() {
			alternatives = append(alternatives, alternative.Factors())
		}
		body, how := withLoops(d.Head, alternatives)
		definitions[i].Body = sequenceOf(body)
		if log.isOpen() {
			log.add(Step{how + " in " + d.Head.InEBNF(), spellRule(d), spellRule(definitions[i])})
		}
	}
	return definitions
}

// A row is the factors of one alternative.
type row = []*grammar.Expr

func withLoops(head grammar.Word, alternatives []row) (body row, how string) {
	isHead := func(x *grammar.Expr) bool { return x.Op == grammar.Atom && x.Word == head }
	var tails, starts, fronts []row // the α of A α; the other alternatives; the α of α A
	for _, r := range alternatives {
		switch {
		case len(r) == 0 || !isHead(r[0]):
			starts = append(starts, r)
		case len(r) > 1: // A → A adds nothing
			tails = append(tails, r[1:])
		}
		if len(r) > 1 && isHead(r[len(r)-1]) {
			fronts = append(fronts, r[:len(r)-1])
		}
	}
	loop := func(rows []row) *grammar.Expr {
		return &grammar.Expr{Op: grammar.Star, Parts: row{sequenceOf(factored(rows, 0))}}
	}
	hasEmpty := slices.ContainsFunc(alternatives, func(r row) bool { return len(r) == 0 })
	switch {
	case len(tails) > 0 && len(starts) > 0:
		return append(factored(starts, 0), loop(tails)), "turn the left recursion into a loop"
	case len(fronts) > 0 && len(fronts) == len(alternatives)-1 && hasEmpty:
		return row{loop(fronts)}, "turn the right recursion into a loop"
	}
	return factored(alternatives, 0), "turn common prefixes and empty alternatives into brackets"
}

// factored returns the choice between some rows, with each common prefix written once.
func factored(rows []row, depth int) row {
	const deepest = 8 // more brackets than these help no reader
	filled := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return len(r) == 0 })
	if len(filled) == 0 && len(rows) > 0 {
		return nil
	}
	groups := grammar.GroupBy(filled, func(r row) string { return exprKey(r[0]) })
	if depth >= deepest {
		groups = slices.Collect(slices.Chunk(filled, 1))
	}
	choice := &grammar.Expr{Op: grammar.Choice}
	for _, group := range groups {
		prefix, rests := splitPrefix(group, func(x, y *grammar.Expr) bool { return exprKey(x) == exprKey(y) })
		choice.Parts = append(choice.Parts, sequenceOf(slices.Concat(prefix, factored(rests, depth+1))))
	}
	if len(filled) < len(rows) {
		return row{{Op: grammar.Option, Parts: row{choice}}}
	}
	return row{choice}
}

func sequenceOf(r row) *grammar.Expr { return &grammar.Expr{Op: grammar.Sequence, Parts: r} }

// exprKey is the same for two expressions only if they are the same.
func exprKey(x *grammar.Expr) string {
	return x.Spell(func(w grammar.Word) string { return fmt.Sprintf("%q%d", w.Text, w.Quote) })
}

func spellRule(d grammar.Definition) []string {
	return []string{d.Head.InEBNF() + " → " + d.Body.Spell(grammar.Word.InEBNF)}
}
