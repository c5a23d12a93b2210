package transform

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Step is one rewriting, as a student would show it: some rules give way to others.
type Step struct {
	Text          string
	Before, After []string // each a rule, as in "A → a A | ε"
}

// A Log collects the steps of transformations. A nil Log collects nothing, at no cost.
type Log struct {
	Steps []Step
	meter *limit.Meter
}

// NewLog returns an empty log, which stops collecting at the limit on steps.
func NewLog(ctx context.Context, limits grammar.Limits) *Log {
	return &Log{meter: limits.Steps.Meter(ctx, "showing the steps")}
}

// Err returns why the log stopped collecting, or nil if it has all the steps.
func (l *Log) Err() error {
	if l == nil {
		return nil
	}
	return l.meter.Err()
}

func (l *Log) isOpen() bool { return l != nil && l.Err() == nil }

// mark returns a function that forgets the steps from here on.
func (l *Log) mark() (forget func()) {
	if l == nil {
		return func() {}
	}
	n := len(l.Steps)
	return func() { l.Steps = l.Steps[:n] }
}

// add adds a step, unless it changed nothing. A long one counts for more.
func (l *Log) add(s Step) {
	const bytesOfAStep = 1000
	if slices.Equal(s.Before, s.After) {
		return
	}
	size := 0
	for _, rule := range slices.Concat(s.Before, s.After) {
		size += len(rule)
	}
	if l.meter.Spend(1 + size/bytesOfAStep) {
		l.Steps = append(l.Steps, s)
	}
}

// Compare adds a step that has the rules in which two grammars differ.
func (l *Log) Compare(text string, before, after *grammar.Grammar) {
	if l.isOpen() {
		l.addChanges(text, rulesOf(before), rulesOf(after))
	}
}

func (l *Log) addChanges(text string, before, after []string) {
	l.add(Step{text, missingFrom(after, before), missingFrom(before, after)})
}

func missingFrom(known, rules []string) []string {
	isKnown := map[string]bool{}
	for _, rule := range known {
		isKnown[rule] = true
	}
	return slices.DeleteFunc(slices.Clone(rules), func(rule string) bool { return isKnown[rule] })
}

func rulesOf(g *grammar.Grammar) (rules []string) {
	d := draft{g: g}
	for a := range g.Nonterminals() {
		rules = d.appendRule(rules, a, g.Bodies(a))
	}
	return rules
}

// An edit remembers what a non-terminal was before the step in hand.
type edit struct {
	symbol symbol
	before []body
}

// step ends a step, which is made of all that was set since the last one.
func (d *draft) step(format string, args ...any) {
	if !d.log.isOpen() {
		return
	}
	var before, after []string
	for _, edits := range grammar.GroupBy(d.edits, func(e edit) symbol { return e.symbol }) {
		a := edits[0].symbol
		before, after = d.appendRule(before, a, edits[0].before), d.appendRule(after, a, d.bodies(a))
	}
	d.edits = nil
	d.log.addChanges(fmt.Sprintf(format, args...), before, after)
}

func (d *draft) appendRule(rules []string, a symbol, bodies []body) []string {
	if len(bodies) == 0 {
		return rules
	}
	alternatives := make([]string, len(bodies))
	for i, b := range bodies {
		alternatives[i] = d.phrase(b)
	}
	return append(rules, d.name(a)+" → "+strings.Join(alternatives, " | "))
}

func (d *draft) phrase(b body) string {
	names := make([]string, len(b))
	for i, x := range b {
		names[i] = d.name(x)
	}
	return grammar.Phrase(names)
}

func (d *draft) name(x symbol) string {
	switch w := d.word(x); {
	case d.g.IsTerminal(x) && strings.ContainsAny(w.Text, "| "):
		return w.Quoted()
	case d.isNew(x):
		return w.Text
	}
	return d.g.Name(x)
}
