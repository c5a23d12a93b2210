// Package backtrack parses top down with no table: it tries a non-terminal's productions in order,
// and on a mismatch undoes its latest choice and tries the next.
//
// It can take exponential time, and left recursion makes it loop, which is why the other methods
// exist. Any choice can be undone, even one inside a non-terminal that has been matched in full,
// so where it stops it is right.
package backtrack

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Parse looks for a leftmost derivation of the input. In the trace, a dead end is an error step,
// and undoing a choice is a pop step.
func Parse(
	ctx context.Context, g *grammar.Grammar, input []grammar.Token, limits grammar.Limits,
) (*grammar.Trace, error) {
	p := parser{Run: g.NewRun(input, limits.Steps.Meter(ctx, "the backtracking parse"), g.Start), expected: g.NewSet()}
	for running := true; running && p.Meter.Err() == nil; {
		running = p.step()
	}
	return p.Trace, p.Meter.Err()
}

type parser struct {
	*grammar.Run
	choices  []choice    // one for each production of the derivation so far
	furthest int         // the greatest position of a mismatch
	expected grammar.Set // what was looked for there
}

// A choice is a configuration with a non-terminal on top, and which alternative is on trial.
type choice struct {
	stack       *grammar.Stack
	position    int
	alternative int
}

func (p *parser) production(c choice) int {
	return p.Grammar.ProductionsOf(c.stack.Symbol)[c.alternative]
}

// step makes one move, and reports whether the parse goes on. The choices are in a list and not on
// Go's stack, which a long parse would overflow.
func (p *parser) step() bool {
	switch g, top, next := p.Grammar, p.Stack.Symbol, p.Lookahead(); {
	case p.Stack.Height == 1 && next.Symbol == g.End:
		p.Finish()
		return false
	case top == next.Symbol:
		p.Match()
	case g.IsTerminal(top):
		p.mismatch(top)
		p.Record(grammar.Error, "fail: %s is not %s", next.Text, g.Name(top))
		return p.backtrack()
	case len(g.ProductionsOf(top)) == 0:
		p.Record(grammar.Error, "fail: %s has no productions", g.Name(top))
		return p.backtrack()
	case p.loops():
		p.Abandon(grammar.LeftRecursion, g.Name(top))
		return false
	default:
		p.try(choice{p.Stack, p.Position, 0})
	}
	return true
}

func (p *parser) try(c choice) {
	p.choices = append(p.choices, c)
	p.Expand("try", p.production(c))
}

// backtrack undoes choices until one has an alternative left, and reports whether one had.
func (p *parser) backtrack() bool {
	for i, c := range slices.Backward(p.choices) {
		p.Production = p.production(c)
		p.Record(grammar.Pop, "undo %s", p.Grammar.ProductionString(p.Production))
		p.Stack, p.Position, p.choices, p.Derivation = c.stack, c.position, p.choices[:i], p.Derivation[:i]
		if c.alternative++; c.alternative < len(p.Grammar.ProductionsOf(c.stack.Symbol)) {
			p.try(c)
			return true
		}
	}
	p.Record(grammar.Error, "error: every choice has failed")
	p.Mistakes = []grammar.Mistake{p.Unexpected(p.furthest, p.expected.Members())}
	return false
}

func (p *parser) mismatch(wanted grammar.Symbol) {
	if p.Position > p.furthest {
		p.furthest = p.Position
		clear(p.expected)
	}
	if p.Position == p.furthest {
		p.expected.Add(wanted)
	}
}

// loops reports whether the non-terminal on top is caught inside itself with no input read.
// That is certain if only first choices led back to it, since they will again. Otherwise a later
// alternative led back, as in E → T | E + T, and that can pay off once for each token left.
func (p *parser) loops() bool {
	nested, onlyFirst, lowest := 0, true, p.Stack.Height
	for i := len(p.choices) - 1; i >= 0 && p.choices[i].position == p.Position; i-- {
		c := p.choices[i]
		onlyFirst = onlyFirst && c.alternative == 0
		if c.stack.Height > lowest {
			continue // this expansion is finished
		}
		lowest = c.stack.Height
		if c.stack.Symbol == p.Stack.Symbol {
			nested++
			if onlyFirst || nested > len(p.Input)-p.Position+1 {
				return true
			}
		}
	}
	return false
}
