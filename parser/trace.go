package parser

import (
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/internal/syntax/repair"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// An Event is one sort of thing that the parser does.
type Event uint8

// The events.
const (
	Enter Event = iota // a production starts
	Leave              // it ends
	Take               // a token is taken
	Climb              // a binary operator is taken, or left to a production further out
	Error              // recovery starts
	Skip               // recovery drops a token
)

func (e Event) String() string {
	return [...]string{Enter: "enter", Leave: "leave", Take: "token", Climb: "climb", Error: "error", Skip: "skip"}[e]
}

// A Step is one line of a trace.
type Step struct {
	Event Event

	// Token is the one that is taken or skipped, or else the lookahead.
	// A token that a repair has inserted has an empty span.
	Token lexer.Token

	// For Enter and Leave: the production's name in munch.ebnf.
	// "Expression" stands for all the levels of binary operators.
	Production string

	// For Climb: the operator's precedence, and the least that the open
	// Expression takes. It takes the operator if Precedence >= Minimum.
	Precedence, Minimum uint8
	RightAssociative    bool

	Recovery *Recovery // for Error
}

// A Recovery describes how the parser went on after an error.
type Recovery struct {
	Message       string       // what was wrong
	Repair        string       // the change to the tokens, or "" for panic mode
	Synchronizing []lexer.Kind // the tokens that panic mode stops at
}

// Trace makes the parser record its steps. Call it before parsing.
func (p *Parser) Trace() {
	p.trace = &tracer{in: &p.in, seen: p.in.At}
	if p.repairer != nil {
		p.repairer.OnRepair = p.trace.repaired
	}
}

// Steps returns the steps recorded. Where recovery went back over some tokens,
// it has only the pass that was kept.
func (p *Parser) Steps() []Step {
	if p.trace == nil {
		return nil
	}
	return p.trace.steps
}

// TakeSteps is Steps for use after each call of Next. It forgets the steps, which are valid until the next call.
func (p *Parser) TakeSteps() []Step {
	p.trace.catchUp()
	steps := p.Steps()
	if p.trace != nil {
		p.trace.steps = steps[:0]
	}
	return steps
}

// A tracer listens to the calls that the productions make anyway, to begin and
// end their nodes. It learns of tokens by catching up with the buffer.
type tracer struct {
	in      *syntax.Cursor
	steps   []Step
	open    []string // the productions not yet left
	seen    int      // the tokens before this index have their steps
	repairs []tracedRepair
	shown   int // how many of the repairs have their steps
}

// A tracedRepair waits until the parser comes to its place again.
type tracedRepair struct {
	at    source.Pos
	steps []Step
}

// A traceMark is a length of the trace that it can be cut back to.
type traceMark struct{ steps, open, shown int }

func (t *tracer) add(step Step) {
	t.catchUp()
	step.Token = t.in.Tokens[t.in.At]
	t.steps = append(t.steps, step)
}

func (t *tracer) enter(production string) {
	if !t.in.Failed() {
		t.add(Step{Event: Enter, Production: production})
		t.open = append(t.open, production)
	}
}

func (t *tracer) leave() {
	if !t.in.Failed() {
		t.add(Step{Event: Leave, Production: t.open[len(t.open)-1]})
		t.open = t.open[:len(t.open)-1]
	}
}

func (t *tracer) climb(minimum precedence) {
	if op := operators[t.in.Current.Kind]; op.precedence > 0 {
		t.add(Step{
			Event: Climb, Precedence: uint8(op.precedence), Minimum: uint8(minimum),
			RightAssociative: op.associativity == right,
		})
	}
}

// The methods below are called whether or not there is a tracer.

func (t *tracer) catchUp() {
	for ; t != nil && t.seen < t.in.At; t.seen++ {
		token := t.in.Tokens[t.seen]
		for ; t.shown < len(t.repairs) && t.repairs[t.shown].isBefore(token); t.shown++ {
			t.steps = append(t.steps, t.repairs[t.shown].steps...)
		}
		t.steps = append(t.steps, Step{Event: Take, Token: token})
	}
}

func (r tracedRepair) isBefore(t lexer.Token) bool { return r.at <= t.Span.Start }

func (t *tracer) mark() traceMark {
	if t == nil {
		return traceMark{}
	}
	t.catchUp()
	return traceMark{len(t.steps), len(t.open), t.shown}
}

func (t *tracer) rewind(m traceMark) {
	if t != nil {
		t.steps, t.open, t.shown, t.seen = t.steps[:m.steps], t.open[:m.open], m.shown, t.in.At
	}
}

func (t *tracer) repaired(c repair.Change) {
	how := &Recovery{Message: c.Message, Repair: c.How, Synchronizing: synchronizing.Kinds()}
	r := tracedRepair{c.At, []Step{{Event: Error, Token: c.Found, Recovery: how}}}
	for _, token := range c.Dropped {
		r.steps = append(r.steps, Step{Event: Skip, Token: token})
	}
	i := len(t.repairs)
	for i > t.shown && t.repairs[i-1].at > c.At {
		i--
	}
	t.repairs = slices.Insert(t.repairs, i, r)
}

// panicked shows an error, the tokens skipped, and the productions abandoned since m.
func (t *tracer) panicked(m traceMark, how *Recovery) {
	if t == nil {
		return
	}
	t.steps = append(t.steps, Step{Event: Error, Token: t.in.Tokens[t.seen], Recovery: how})
	for ; t.seen < t.in.At; t.seen++ {
		t.steps = append(t.steps, Step{Event: Skip, Token: t.in.Tokens[t.seen]})
	}
	for len(t.open) > m.open {
		t.leave()
	}
}
