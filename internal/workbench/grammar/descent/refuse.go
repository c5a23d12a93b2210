package descent

import (
	"slices"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
)

// A Refusal says why a grammar has no recursive-descent parser, and which transformations may help.
type Refusal struct{ Reason advice.Message }

// Message returns the reason and the advice.
func (r *Refusal) Message() advice.Message { return r.Reason }

func (r *Refusal) Error() string { return r.Reason.Words(nil) }

// refuse returns an error for left recursion, and for any conflict that taking the alternative that is
// not empty does not settle.
func refuse(t *ll.Table) error {
	g := t.Grammar
	unwind, factor := advice.Setting{Name: "remove-left-recursion"}, advice.Setting{Name: "left-factor"}
	conflicts := slices.DeleteFunc(slices.Clone(t.Conflicts), func(c ll.Conflict) bool {
		return c.Kind == "first/follow" && nullables(g, c) == 1
	})
	var culprit grammar.Symbol
	var m advice.Message
	switch recursive := g.LeftRecursive(); {
	case len(recursive) > 0:
		culprit = recursive[0]
		m = advice.Say("%s is left-recursive%s, so its procedure would call itself for ever",
			g.Name(culprit), andMore(len(recursive)-1, "non-terminal")).
			Then("; try `transform %v %v` first, or `transform %v` for loops",
				unwind, factor, advice.Setting{Name: "to-ebnf"})
		if g.IsBracket(culprit) {
			m = advice.Say("%s, as BNF has it, is left-recursive: what a rule repeats must not be empty, "+
				"nor begin with that rule", g.Name(culprit)).Then("; try `transform %v` first", unwind)
		}
	case len(conflicts) > 0:
		c := conflicts[0]
		culprit = c.Nonterminal
		m = advice.Say("the grammar is not LL(1): on %s, the procedure of %s cannot choose between %s and %s%s",
			g.Name(c.Terminal), g.Name(culprit), g.ProductionString(c.Productions[0]),
			g.ProductionString(c.Productions[1]), andMore(len(conflicts)-1, "conflict"))
		if nullables(g, c) > 1 {
			m = m.Then("; only one alternative may derive ε")
		}
		m = m.Then("; `transform %v` may help", factor)
	default:
		return refuseEndlessEnd(g)
	}
	if useful := g.Useful(); !slices.ContainsFunc(g.ProductionsOf(culprit), func(p int) bool { return useful[p] }) {
		m = m.Then("; no sentence uses %s, so `transform %v` would drop it",
			g.Name(culprit), advice.Setting{Name: "remove-useless"})
	}
	return &Refusal{m}
}

// refuseSize bounds the table and the sets in the code, which grow as the square of a row of options.
func refuseSize(g *grammar.Grammar) error {
	const million, most = 1_000_000, 5
	sets, size := g.Sets(), 0
	for a := range g.Nonterminals() {
		size += sets.First[a].Len() + sets.Follow[a].Len()
	}
	if size > most*million {
		return &Refusal{advice.Say("the FIRST and FOLLOW sets pass the limit of %d million members in all", most)}
	}
	return nil
}

// refuseEndlessEnd is for grammars whose bodies ask for the end marker. Matching that takes nothing from the
// input, so a rule can come back to itself behind it, just as a left-recursive one does.
func refuseEndlessEnd(g *grammar.Grammar) error {
	spec := g.Spec()
	spec.Rules = slices.Clone(spec.Rules)
	for i, rule := range spec.Rules {
		spec.Rules[i].Body = slices.DeleteFunc(slices.Clone(rule.Body), func(w grammar.Word) bool {
			return w == g.Word(g.End)
		})
	}
	bare := grammar.New(spec)
	if recursive := bare.LeftRecursive(); len(recursive) > 0 {
		return &Refusal{advice.Say("%s could match the end of the input for ever; ask for that once, in the start rule",
			bare.Name(recursive[0]))}
	}
	return nil
}

// nullables counts the productions of a conflict whose bodies are nullable.
func nullables(g *grammar.Grammar, c ll.Conflict) int {
	isFilled := func(p int) bool { return !g.Sets().IsNullable(g.Productions[p].Body) }
	return len(slices.DeleteFunc(slices.Clone(c.Productions), isFilled))
}

func andMore(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return " (and " + wording.Count(n, "more "+noun) + ")"
}
