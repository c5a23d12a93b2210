package ll

import (
	"context"
	"fmt"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Parse runs the predictive parser. With recovery, it goes on after a mistake in panic mode.
func (t *Table) Parse(
	ctx context.Context, input []grammar.Token, recovery bool, limits grammar.Limits,
) (*grammar.Trace, error) {
	g := t.Grammar
	p := parser{Table: t, trace: &grammar.Trace{Grammar: g, Input: input}, recovery: recovery}
	p.stack = p.stack.Push(g.End).Push(g.Start)
	meter := limits.Steps.Meter(ctx, "the parse")
	for running := true; running; {
		running = meter.Spend(1) && p.step()
	}
	if p.trace.Accepted {
		p.trace.Tree = g.TreeOf(p.derivation)
	}
	return p.trace, meter.Err()
}

type parser struct {
	*Table
	trace      *grammar.Trace
	recovery   bool
	stack      *grammar.Stack
	position   int
	derivation []int
	open       []*grammar.Stack // the stacks at the unfinished expansions since the input last moved
	panicking  bool             // a mistake is reported, and nothing has matched since
}

// step makes one move, and reports whether the parse goes on.
func (p *parser) step() bool {
	g, top, next := p.Grammar, p.stack.Symbol, p.trace.Token(p.position)
	switch {
	case p.stack.Height == 1 && next.Symbol == g.End:
		p.trace.Finish(p.here())
		return false
	case top == next.Symbol:
		p.record(p.here(), grammar.Match, "match "+next.Text)
		p.stack, p.panicking = p.stack.Below, false
		p.advance()
		return true
	case g.IsTerminal(top):
		return p.fail([]grammar.Symbol{top})
	case len(p.Cell(top, next.Symbol)) == 0:
		return p.fail(p.Expected(top))
	}
	return p.expand(p.Cell(top, next.Symbol))
}

func (p *parser) expand(cell []int) bool {
	g, step := p.Grammar, p.here()
	chosen, reason := g.Prefer(cell)
	step.Production = chosen
	if len(cell) > 1 {
		step.Note = "conflict: chose " + reason
	}

	// To meet a non-terminal again inside itself, with no input gone, is to meet it for ever.
	p.open = slices.DeleteFunc(p.open, func(s *grammar.Stack) bool { return s.Height > p.stack.Height })
	if slices.ContainsFunc(p.open, func(s *grammar.Stack) bool { return s.Symbol == p.stack.Symbol }) {
		p.trace.Abandon(step,
			fmt.Sprintf("%s is left-recursive, and comes back to the top of the stack with no input read",
				g.Name(p.stack.Symbol)))
		return false
	}
	p.open = append(p.open, p.stack)

	p.record(step, grammar.Expand, "expand "+g.ProductionString(chosen))
	p.derivation = append(p.derivation, chosen)
	p.stack = p.stack.Replace(g.Productions[chosen].Body)
	return true
}

// fail reports a mistake and, with recovery, makes one move of panic mode.
func (p *parser) fail(expected []grammar.Symbol) bool {
	if !p.panicking {
		message := p.trace.Unexpected(p.position, expected)
		p.trace.Mistakes = append(p.trace.Mistakes, grammar.Mistake{Position: p.position, Message: message})
		p.record(p.here(), grammar.Error, "error: "+message)
		p.panicking = true
	}
	if !p.recovery {
		return false
	}
	g, top, next := p.Grammar, p.stack.Symbol, p.trace.Token(p.position)
	why := ""
	switch {
	case top == g.End || next.Symbol == grammar.None:
	case g.IsTerminal(top):
		why = "as if it had been there"
	case next.Symbol == g.End && !p.Synch(top, g.End):
		why = "the input has ended"
	// To pop the last symbol with input left would lose all of that input.
	case p.Synch(top, next.Symbol) && (p.stack.Height > 2 || next.Symbol == g.End):
		why = fmt.Sprintf("synch, as %s is in FOLLOW(%s)", next.Text, g.Name(top))
	}
	if why == "" {
		p.record(p.here(), grammar.Skip, "skip "+next.Text)
		p.advance()
	} else {
		p.record(p.here(), grammar.Pop, fmt.Sprintf("pop %s: %s", g.Name(top), why))
		p.stack = p.stack.Below
	}
	return true
}

func (p *parser) advance() {
	p.position = p.trace.After(p.position)
	p.open = p.open[:0]
}

func (p *parser) here() grammar.Step {
	consulted := !p.Grammar.IsTerminal(p.stack.Symbol) && p.trace.Token(p.position).Symbol != grammar.None
	return grammar.Step{Stack: p.stack, Position: p.position, Consulted: consulted}
}

func (p *parser) record(step grammar.Step, action grammar.Action, text string) {
	step.Action, step.Text = action, text
	p.trace.Steps = append(p.trace.Steps, step)
}
