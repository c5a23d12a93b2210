package lr

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// Parse runs the shift-reduce parser. With recovery it goes on after a mistake: as yacc does if
// the grammar has an error token, and otherwise by popping states.
func (t *Table) Parse(
	ctx context.Context, input []grammar.Token, recovery bool, limits grammar.Limits,
) (*grammar.Trace, error) {
	p := parser{
		Table:    t,
		trace:    &grammar.Trace{Grammar: t.Grammar, Input: input},
		meter:    limits.Steps.Meter(ctx, "the parse"),
		recovery: recovery,
	}
	p.stack = p.stack.Push(t.Grammar.End)
	for running := true; running; {
		running = p.step() && p.meter.Err() == nil
	}
	return p.trace, p.meter.Err()
}

type parser struct {
	*Table
	trace    *grammar.Trace
	meter    *limit.Meter
	recovery bool
	stack    *grammar.Stack
	position int
	watch    loopWatch
	quiet    int // how many more tokens yacc's recovery must shift before it reports a mistake
}

// step makes one move, and reports whether the parse goes on.
func (p *parser) step() bool {
	next := p.trace.Token(p.position)
	step := grammar.Step{Stack: p.stack, Position: p.position, Consulted: next.Symbol != grammar.None}
	cell := p.Cell(p.stack.State, next.Symbol)
	if len(cell) == 0 {
		if production, ok := p.defaultReduction(next.Symbol); ok {
			step.Note = "by default, as yacc does"
			return p.reduce(step, production)
		}
		return p.fail(step)
	}
	action, reason := p.Choose(cell)
	step.Note = p.precedenceNote(next.Symbol)
	if reason != "" {
		names := make([]string, len(cell))
		for i, a := range cell {
			names[i] = a.String()
		}
		step.Note = fmt.Sprintf("conflict %s: chose %s", strings.Join(names, "/"), reason)
	}
	switch action.Kind {
	case grammar.Reduce:
		return p.reduce(step, action.Number)
	case grammar.Accept:
		p.trace.Finish(step)
		if p.trace.Accepted {
			p.trace.Tree = p.stack.Tree
		}
		return false
	}
	p.record(step, grammar.Shift, fmt.Sprintf("shift %d", action.Number))
	p.push(next.Symbol, action.Number)
	p.position = p.trace.After(p.position)
	p.quiet = max(p.quiet-1, 0)
	return true
}

// push begins a new run of reductions, on a symbol that does not come from one.
func (p *parser) push(symbol grammar.Symbol, state int) {
	p.stack = p.stack.Push(symbol)
	p.stack.State, p.stack.Tree = state, grammar.Leaf(symbol)
	p.watch = loopWatch{}
}

func (p *parser) reduce(step grammar.Step, production int) bool {
	reduced := p.reduced(p.stack, production)
	if p.watch.repeats(reduced) {
		p.trace.Abandon(step, fmt.Sprintf("reducing by %s leads back to state %d with no input read",
			p.Grammar.ProductionString(production), reduced.State))
		return false
	}
	step.Production = production
	p.record(step, grammar.Reduce, "reduce "+p.Grammar.ProductionString(production))
	p.stack = reduced
	return true
}

// reduced returns the stack with the handle of a production replaced by its head.
func (t *Table) reduced(stack *grammar.Stack, p int) *grammar.Stack {
	production := t.Grammar.Productions[p]
	children := make([]*grammar.Tree, len(production.Body))
	for i := range slices.Backward(children) {
		children[i], stack = stack.Tree, stack.Below
	}
	top := stack.Push(production.Head)
	top.State, _ = t.Next(stack.State, production.Head)
	top.Tree = t.Grammar.Node(p, children)
	return top
}

// precedenceNote says how precedence decided the cell in use, if it did.
func (p *parser) precedenceNote(lookahead grammar.Symbol) string {
	first, _ := slices.BinarySearchFunc(p.Resolutions, p.stack.State,
		func(r Resolution, state int) int { return r.State - state })
	for _, r := range p.Resolutions[first:] {
		if r.State != p.stack.State {
			break
		}
		if r.Terminal == lookahead {
			return "precedence: " + p.Reason(r)
		}
	}
	return ""
}

// fail reports a mistake, recovers if asked to, and reports whether the parse goes on.
func (p *parser) fail(step grammar.Step) bool {
	expected := p.Expected(p.stack.State)
	if p.Grammar.Error != grammar.None {
		expected.Remove(p.Grammar.Error)
	}
	message := p.trace.Unexpected(p.position, expected.Members())
	step.Note = p.precedenceNote(p.trace.Token(p.position).Symbol)
	if p.quiet == 0 {
		p.trace.Mistakes = append(p.trace.Mistakes, grammar.Mistake{Position: p.position, Message: message})
	} else {
		step.Note = "not reported: fewer than three tokens were shifted since the last error"
	}
	p.record(step, grammar.Error, "error: "+message)
	switch {
	case !p.recovery:
		return false
	case p.Grammar.Error != grammar.None:
		return p.recoverLikeYacc()
	}
	return p.recoverByPopping()
}

func (p *parser) record(step grammar.Step, action grammar.Action, text string) {
	step.Action, step.Text = action, text
	p.trace.Steps = append(p.trace.Steps, step)
	p.meter.Spend(1)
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
