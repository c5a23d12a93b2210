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
	p := parser{Run: t.Grammar.NewRun(input, limits.Steps.Meter(ctx, "the parse"), t.Grammar.Start), table: t}
	for running := true; running && p.Meter.Err() == nil; {
		running = p.step(recovery)
	}
	return p.Trace, p.Meter.Err()
}

type parser struct {
	*grammar.Run
	table     *Table
	open      []*grammar.Stack // the stacks at the unfinished expansions since the input last moved
	panicking bool             // a mistake is reported, and nothing has matched since
}

// step makes one move, and reports whether the parse goes on.
func (p *parser) step(recovery bool) bool {
	g, top, next := p.Grammar, p.Stack.Symbol, p.Lookahead().Symbol
	p.Consulted = !g.IsTerminal(top) && next != grammar.None
	switch cell := p.table.Cell(top, next); {
	case p.Stack.Height == 1 && next == g.End:
		p.Finish()
		return false
	case top == next:
		p.Match()
		p.open, p.panicking = nil, false
	case len(cell) > 0:
		return p.expand(cell)
	case p.panicking:
		p.recover()
	default:
		p.Fail(p.table.Expected(top))
		p.panicking = true
		return recovery
	}
	return true
}

func (p *parser) expand(cell []int) bool {
	chosen, reason := p.Grammar.Prefer(cell)
	if len(cell) > 1 {
		p.Note = "conflict: chose " + reason
	}
	// To meet a non-terminal again inside itself, with no input gone, is to meet it for ever.
	p.open = slices.DeleteFunc(p.open, func(s *grammar.Stack) bool { return s.Height > p.Stack.Height })
	if slices.ContainsFunc(p.open, func(s *grammar.Stack) bool { return s.Symbol == p.Stack.Symbol }) {
		p.Abandon(grammar.LeftRecursion, p.Grammar.Name(p.Stack.Symbol))
		return false
	}
	p.open = append(p.open, p.Stack)
	p.Expand("expand", chosen)
	return true
}

// recover makes one move of panic mode: it pops the stack if there is a reason to, and else skips a token.
func (p *parser) recover() {
	g, top, next := p.Grammar, p.Stack.Symbol, p.Lookahead()
	why := ""
	switch {
	case top == g.End || next.Symbol == grammar.None:
	case g.IsTerminal(top):
		why = "as if it had been there"
	case next.Symbol == g.End && !p.table.Synch(top, g.End):
		why = "the input has ended"
	// To pop the last symbol with input left would lose all of that input.
	case p.table.Synch(top, next.Symbol) && (p.Stack.Height > 2 || next.Symbol == g.End):
		why = fmt.Sprintf("synch, as %s is in FOLLOW(%s)", next.Text, g.Name(top))
	}
	if why == "" {
		p.Skip()
		p.open = nil
	} else {
		p.Record(grammar.Pop, "pop %s: %s", g.Name(top), why)
		p.Stack = p.Stack.Below
	}
}
