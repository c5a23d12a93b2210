// Package automata turns regular expressions into finite automata, as a scanner generator does,
// and keeps the working so that it can be shown.
//
// The files follow the stages:
//
//	expr.go             the tree of an expression
//	parse.go, class.go  read an expression into that tree; rules.go reads a file of named ones
//	theory.go           reads the syntax of a course in theory
//	lex.go              reads the patterns of flex and Jison
//	nfa.go              Thompson's construction
//	dfa.go              the subset construction
//	minimize.go         Hopcroft's minimisation
//	scan.go             maximal munch, with its working
//	matcher.go          maximal munch on real programs, by a DFA that is built as the text needs it
//	show.go             an automaton as a table, a graph or JSON; result.go adds the verdicts on texts
//
// An expression may speak of all of Unicode, so the columns of a DFA are not characters but classes
// of characters that no part of the expression tells apart (alphabet.go). No DFA has a dead state:
// a missing transition rejects. States are numbered as in the Dragon Book.
package automata

import (
	"context"
	"math"

	"github.com/munch-lang/munch/internal/limit"
)

// A Stage is one of the three automata of an expression.
type Stage string

// The stages, in the order in which they are built.
const (
	Thompson Stage = "nfa"
	Subsets  Stage = "dfa"
	Minimal  Stage = "minimal"
)

// DefaultMaxStates is a limit that any scanner stays under, and that an explosion reaches quickly.
const DefaultMaxStates = 100_000

// Automata are the stages built from some rules. Those not asked for are nil.
type Automata struct {
	Rules        []Rule
	NFA          *NFA
	DFA, Minimal *DFA
}

// Build constructs the automata for the rules, up to the last stage given.
// It fails with a [*limit.Error], or with the error of ctx.
func Build(ctx context.Context, rules []Rule, last Stage, maxStates int) (*Automata, error) {
	a := &Automata{Rules: rules}
	meter := newMeter(ctx, maxStates)
	if a.NFA = thompson(rules, meter); meter.Err() == nil && last != Thompson {
		a.DFA = a.NFA.determinize(meter)
	}
	if meter.Err() != nil {
		return nil, meter.Err()
	}
	if last == Minimal {
		a.Minimal = a.DFA.minimize()
	}
	return a, nil
}

// Matches reports whether the whole of text matches a rule.
func (a *Automata) Matches(text string) bool {
	if a.DFA != nil {
		return a.DFA.matches(text)
	}
	return a.NFA.matches(text)
}

// newMeter bounds the steps as well as the states, since a few states with huge sets cost as much as many.
func newMeter(ctx context.Context, maxStates int) *limit.Meter {
	const stepsPerState, most = 500, min(1<<30, math.MaxInt/1000) // states are numbered in 32 bits
	if maxStates <= 0 || maxStates > most {
		maxStates = most
	}
	states := limit.Limit{Max: maxStates, Unit: "states", Name: "max-states"}
	return states.WorkMeter(ctx, stepsPerState*(max(maxStates, 1000)+1)-1)
}
