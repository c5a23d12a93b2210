// Package automata turns regular expressions into finite automata, as a scanner generator does,
// and keeps the working so that it can be shown.
//
// The files follow the stages:
//
//	parse.go, class.go  read an expression into a tree; rules.go reads a file of named ones
//	nfa.go              Thompson's construction
//	dfa.go              the subset construction
//	minimize.go         Hopcroft's minimisation
//	scan.go             maximal munch
//	show.go             an automaton as a table, a graph or JSON; result.go adds the verdicts on texts
//
// An expression may speak of all of Unicode, so the columns of a DFA are not characters but classes
// of characters that no part of the expression tells apart (alphabet.go). No DFA has a dead state:
// a missing transition rejects. States are numbered as in the Dragon Book.
package automata

import (
	"context"
	"fmt"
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
// It fails with a [*LimitError], or with the cause of the end of ctx.
func Build(ctx context.Context, rules []Rule, last Stage, maxStates int) (*Automata, error) {
	a := &Automata{Rules: rules}
	b := newBudget(ctx, maxStates)
	if a.NFA = thompson(rules, b); b.err == nil && last != Thompson {
		a.DFA = a.NFA.determinize(b)
	}
	if b.err != nil {
		return nil, b.err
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

// A LimitError says that a construction grew past what the limit on states allows.
type LimitError struct{ message string }

func (e *LimitError) Error() string { return e.message }

// stepsPerState bounds the work as well, since a few states with huge sets cost as much as many states.
const stepsPerState = 500

// A budget counts states and steps. After the first failure, err is set and every request is refused.
type budget struct {
	ctx              context.Context
	maxStates, steps int
	err              error
}

func newBudget(ctx context.Context, maxStates int) *budget {
	const most = 1 << 30 // states are numbered in 32 bits
	if maxStates <= 0 || maxStates > most {
		maxStates = most
	}
	return &budget{ctx: ctx, maxStates: maxStates}
}

func (b *budget) allowStates(automaton string, n int) bool {
	if n > b.maxStates && b.err == nil {
		b.err = &LimitError{fmt.Sprintf("the %s has more than the limit of %d states", automaton, b.maxStates)}
	}
	return b.err == nil
}

func (b *budget) spend(steps int) bool {
	const pollEvery = 1 << 16
	before := b.steps
	b.steps += steps
	switch {
	case b.err != nil:
	case b.steps/stepsPerState > max(b.maxStates, 1000):
		b.err = &LimitError{fmt.Sprintf("this takes more work than the limit of %d states allows", b.maxStates)}
	case before/pollEvery != b.steps/pollEvery:
		b.err = context.Cause(b.ctx)
	}
	return b.err == nil
}
