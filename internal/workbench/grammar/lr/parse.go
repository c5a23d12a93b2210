package lr

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Parse runs the shift-reduce parser. With recovery it goes on after a mistake: as yacc does if
// the grammar has an error token, and otherwise by popping states.
func (t *Table) Parse(
	ctx context.Context, input []grammar.Token, recovery bool, limits grammar.Limits,
) (*grammar.Trace, error) {
	p := parser{Run: t.Grammar.NewRun(input, limits.Steps.Meter(ctx, "the parse")), table: t, recovery: recovery}
	for running := true; running && p.Meter.Err() == nil; {
		running = p.step()
	}
	return p.Trace, p.Meter.Err()
}

type parser struct {
	*grammar.Run
	table    *Table
	recovery bool
	watch    loopWatch
	quiet    int // how many more tokens yacc's recovery must shift before it reports a mistake
}

// step makes one move, and reports whether the parse goes on.
func (p *parser) step() bool {
	next := p.Lookahead().Symbol
	p.Consulted, p.Note = next != grammar.None, p.table.precedenceNote(p.Stack.State, next)
	cell := p.table.Cell(p.Stack.State, next)
	if len(cell) == 0 {
		if production := p.defaultReduction(next); production != 0 {
			p.Note = "by default, as yacc does"
			return p.reduce(production)
		}
		return p.fail()
	}
	action, reason := p.table.Choose(cell)
	if reason != "" {
		p.Note = fmt.Sprintf("conflict %s: chose %s", strings.Join(Names(cell), "/"), reason)
	}
	switch action.Kind {
	case grammar.Reduce:
		return p.reduce(action.Number)
	case grammar.Accept:
		p.Finish()
		return false
	}
	p.Record(grammar.Shift, "shift %d", action.Number)
	p.shift(next)
	p.Advance()
	p.quiet = max(p.quiet-1, 0)
	return true
}

// shift begins a new run of reductions, on a symbol that does not come from one.
func (p *parser) shift(x grammar.Symbol) {
	p.Stack, p.watch = p.table.push(p.Stack, grammar.Leaf(x)), loopWatch{}
}

func (p *parser) reduce(production int) bool {
	reduced, text := p.table.reduced(p.Stack, production), p.Grammar.ProductionString(production)
	if p.watch.repeats(reduced) {
		p.Abandon("reducing by %s leads back to state %d with no input read", text, reduced.State)
		return false
	}
	p.Production = production
	p.Record(grammar.Reduce, "reduce %s", text)
	p.Stack = reduced
	return true
}

// push returns the stack with a tree on top, or nil if the table has no transition on its symbol.
func (t *Table) push(stack *grammar.Stack, tree *grammar.Tree) *grammar.Stack {
	state, ok := t.Next(stack.State, tree.Symbol)
	if !ok {
		return nil
	}
	return &grammar.Stack{Symbol: tree.Symbol, State: state, Tree: tree, Below: stack, Height: stack.Height + 1}
}

// reduced returns the stack with the handle of a production replaced by its head.
func (t *Table) reduced(stack *grammar.Stack, p int) *grammar.Stack {
	children := make([]*grammar.Tree, len(t.Grammar.Productions[p].Body))
	for i := range slices.Backward(children) {
		children[i], stack = stack.Tree, stack.Below
	}
	return t.push(stack, t.Grammar.Node(p, children))
}

// precedenceNote says how precedence decided a cell, if it did.
func (t *Table) precedenceNote(state int, lookahead grammar.Symbol) string {
	for _, r := range inState(t.Resolutions, state, func(r Resolution) int { return r.State }) {
		if r.Terminal == lookahead {
			return "precedence: " + t.Reason(r)
		}
	}
	return ""
}

// fail reports a mistake, recovers if asked to, and reports whether the parse goes on.
func (p *parser) fail() bool {
	isError := func(t grammar.Symbol) bool { return t == p.Grammar.Error }
	if p.quiet > 0 {
		p.Note = "not reported: fewer than three tokens were shifted since the last error"
	}
	p.Fail(slices.DeleteFunc(p.table.Expected(p.Stack.State).Members(), isError))
	if p.quiet > 0 {
		p.Mistakes = p.Mistakes[:len(p.Mistakes)-1]
	}
	p.Consulted = false
	if p.Grammar.Error != grammar.None {
		return p.recovery && p.recoverLikeYacc()
	}
	return p.recovery && p.recoverByPopping()
}

// A loopWatch looks at the stacks in one run of reductions, which all have the same lookahead.
// The run never ends if a stack comes again, or if a state is pushed on top of itself.
type loopWatch struct {
	seen   map[pushed]bool
	lowest int // the height of the lowest entry that the run has pushed
}

type pushed struct {
	below *grammar.Stack
	state int
}

func (w *loopWatch) repeats(top *grammar.Stack) bool {
	if w.seen == nil {
		w.seen, w.lowest = map[pushed]bool{}, top.Height
	}
	key := pushed{top.Below, top.State}
	if w.seen[key] {
		return true
	}
	w.seen[key], w.lowest = true, min(w.lowest, top.Height)
	for s := top.Below; s.Height >= w.lowest; s = s.Below {
		if s.State == top.State {
			return true
		}
	}
	return false
}
