// Package backtrack parses top down with no table: it tries a non-terminal's productions in order,
// and on a mismatch undoes its latest choice and tries the next.
//
// It can take exponential time, and left recursion makes it loop, which is why the other methods
// exist. Any choice can be undone, even one inside a non-terminal that has been matched in full,
// so where it stops it is right.
package backtrack

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Parse looks for a leftmost derivation of the input. In the trace, a dead end is an error step,
// and undoing a choice is a pop step.
func Parse(
	ctx context.Context, g *grammar.Grammar, input []grammar.Token, limits grammar.Limits,
) (*grammar.Trace, error) {
	p := parser{g: g, trace: &grammar.Trace{Grammar: g, Input: input}, expected: g.NewSet()}
	p.stack = p.stack.Push(g.End).Push(g.Start)
	meter := limits.Steps.Meter(ctx, "the backtracking parse")
	for counted := 0; p.step() && meter.Spend(len(p.trace.Steps)-counted); {
		counted = len(p.trace.Steps)
	}
	return p.trace, meter.Err()
}

type parser struct {
	g        *grammar.Grammar
	trace    *grammar.Trace
	stack    *grammar.Stack
	position int
	choices  []choice // the leftmost derivation so far

	furthest int         // the greatest position of a mismatch
	expected grammar.Set // what was looked for there
}

// A choice is a configuration with a non-terminal on top, and which alternative is on trial.
type choice struct {
	stack       *grammar.Stack
	position    int
	alternative int
}

func (p *parser) production(c choice) int { return p.g.ProductionsOf(c.stack.Symbol)[c.alternative] }

// step makes one move, and reports whether the parse goes on.
func (p *parser) step() bool {
	g, top, next := p.g, p.stack.Symbol, p.trace.Token(p.position)
	switch {
	case p.stack.Height == 1 && next.Symbol == g.End:
		p.trace.Finish(grammar.Step{Stack: p.stack, Position: p.position})
		derivation := make([]int, len(p.choices))
		for i, c := range p.choices {
			derivation[i] = p.production(c)
		}
		p.trace.Tree = g.TreeOf(derivation)
		return false
	case top == next.Symbol:
		p.record(grammar.Match, 0, "match "+next.Text)
		p.stack = p.stack.Below
		p.position = p.trace.After(p.position)
		return true
	case g.IsTerminal(top):
		p.mismatch(top)
		p.record(grammar.Error, 0, fmt.Sprintf("fail: %s is not %s", next.Text, g.Name(top)))
		return p.backtrack()
	case len(g.ProductionsOf(top)) == 0:
		p.record(grammar.Error, 0, "fail: "+g.Name(top)+" has no productions")
		return p.backtrack()
	case p.loops():
		why := g.Name(top) + " is left-recursive, and comes back to the top of the stack with no input read"
		p.trace.Abandon(grammar.Step{Stack: p.stack, Position: p.position}, why)
		return false
	}
	p.try(choice{p.stack, p.position, 0})
	return true
}

func (p *parser) try(c choice) {
	production := p.production(c)
	p.record(grammar.Expand, production, "try "+p.g.ProductionString(production))
	p.choices = append(p.choices, c)
	p.stack = p.stack.Replace(p.g.Productions[production].Body)
}

// backtrack undoes choices until one has an alternative left, and reports whether one had.
func (p *parser) backtrack() bool {
	for len(p.choices) > 0 {
		c := p.choices[len(p.choices)-1]
		p.choices = p.choices[:len(p.choices)-1]
		p.record(grammar.Pop, p.production(c), "undo "+p.g.ProductionString(p.production(c)))
		p.stack, p.position = c.stack, c.position
		c.alternative++
		if c.alternative < len(p.g.ProductionsOf(c.stack.Symbol)) {
			p.try(c)
			return true
		}
	}
	p.record(grammar.Error, 0, "error: every choice has failed")
	message := p.trace.Unexpected(p.furthest, p.expected.Members())
	p.trace.Mistakes = []grammar.Mistake{{Position: p.furthest, Message: message}}
	return false
}

func (p *parser) mismatch(wanted grammar.Symbol) {
	if p.position > p.furthest {
		p.furthest = p.position
		clear(p.expected)
	}
	if p.position == p.furthest {
		p.expected.Add(wanted)
	}
}

// loops reports whether the non-terminal on top is caught inside itself with no input read.
// That is certain if only first choices led back to it, since they will again. Otherwise a later
// alternative led back, as in E → T | E + T, and that can pay off once for each token left.
func (p *parser) loops() bool {
	nested, onlyFirst, lowest := 0, true, p.stack.Height
	for i := len(p.choices) - 1; i >= 0 && p.choices[i].position == p.position; i-- {
		c := p.choices[i]
		onlyFirst = onlyFirst && c.alternative == 0
		if c.stack.Height > lowest {
			continue // this expansion is finished
		}
		lowest = c.stack.Height
		if c.stack.Symbol == p.stack.Symbol {
			nested++
			if onlyFirst || nested > len(p.trace.Input)-p.position+1 {
				return true
			}
		}
	}
	return false
}

func (p *parser) record(action grammar.Action, production int, text string) {
	step := grammar.Step{Stack: p.stack, Position: p.position, Action: action, Production: production, Text: text}
	p.trace.Steps = append(p.trace.Steps, step)
}
