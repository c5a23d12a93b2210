package grammar

import (
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/wording"
)

// A Run is a parse under way. It has the moves that the parsers share, and records each in the trace.
type Run struct {
	*Trace
	Step             // the one in hand
	Derivation []int // the productions that a top-down parser has expanded
	Meter      *limit.Meter
}

// NewRun starts a parse with the end marker and then the given symbols on the stack. The meter counts its steps.
func (g *Grammar) NewRun(input []Token, meter *limit.Meter, stack ...Symbol) *Run {
	r := &Run{Trace: &Trace{Grammar: g, Input: input}, Meter: meter}
	r.Stack = &Stack{Symbol: g.End, Height: 1}
	for _, s := range stack {
		r.Stack = r.Stack.Push(s)
	}
	return r
}

// Lookahead returns the next token.
func (r *Run) Lookahead() Token { return r.Token(r.Position) }

// Advance passes a token. A body may match the end marker, which then comes again.
func (r *Run) Advance() { r.Position = min(r.Position+1, len(r.Input)) }

// Record adds the step in hand to the trace, before the parser carries it out.
func (r *Run) Record(action Action, format string, args ...any) {
	r.Action, r.Text = action, fmt.Sprintf(format, args...)
	r.Steps = append(r.Steps, r.Step)
	r.Production, r.Note = 0, ""
	if action != Accept {
		r.Meter.Spend(1)
	}
}

// Expand replaces the top of the stack with a body, whose first symbol comes uppermost.
func (r *Run) Expand(verb string, p int) {
	r.Production, r.Derivation = p, append(r.Derivation, p)
	r.Record(Expand, "%s %s", verb, r.Grammar.ProductionString(p))
	r.Stack = r.Stack.Below
	for _, x := range slices.Backward(r.Grammar.Productions[p].Body) {
		r.Stack = r.Stack.Push(x)
	}
}

// Match takes the terminal on top of the stack from there and from the input.
func (r *Run) Match() {
	r.Record(Match, "match %s", r.Lookahead().Text)
	r.Stack = r.Stack.Below
	r.Advance()
}

// Skip drops a token of the input.
func (r *Run) Skip() {
	r.Record(Skip, "skip %s", r.Lookahead().Text)
	r.Advance()
}

// Fail records a mistake at the next token, where one of the expected terminals should be.
func (r *Run) Fail(expected []Symbol) {
	mistake := r.Unexpected(r.Position, expected)
	r.Mistakes = append(r.Mistakes, mistake)
	r.Record(Error, "error: %s", mistake.Message)
}

// Unexpected describes the token at a position, where one of the expected terminals should be.
func (r *Run) Unexpected(position int, expected []Symbol) Mistake {
	const maxListed = 12
	token := r.Token(position)
	message := "unexpected " + wording.Quote(token.Text)
	switch token.Symbol {
	case None:
		message = wording.Quote(token.Text) + " is not a terminal of the grammar"
	case r.Grammar.End:
		message = "unexpected end of input"
	}
	names := wording.FirstFew(r.Grammar.Names(expected), maxListed)
	if len(names) == 1 {
		message += "; expected " + names[0]
	} else if len(names) > 1 {
		message += "; expected one of " + strings.Join(names, " ")
	}
	return Mistake{position, message}
}

// Finish records the last step of a parser that has reached the end of its input.
func (r *Run) Finish() {
	if len(r.Mistakes) > 0 {
		r.Record(Accept, "finish, having recovered")
		return
	}
	r.Record(Accept, "accept")
	r.Accepted, r.Tree = true, r.Stack.Tree
	if r.Derivation != nil {
		r.Tree = r.tree(r.Grammar.Start)
	}
}

// tree builds the tree of a symbol from the front of the derivation, which is leftmost.
func (r *Run) tree(s Symbol) *Tree {
	if r.Grammar.IsTerminal(s) {
		return Leaf(s)
	}
	p := r.Derivation[0]
	r.Derivation = r.Derivation[1:]
	var children []*Tree
	for _, x := range r.Grammar.Productions[p].Body {
		children = append(children, r.tree(x))
	}
	return r.Grammar.Node(p, children)
}

// LeftRecursion is why a top-down parser would loop: a format for the name of the non-terminal.
const LeftRecursion = "%s is left-recursive, and comes back to the top of the stack with no input read"

// Abandon records the last step of a parser that would loop.
func (r *Run) Abandon(format string, args ...any) {
	r.Loop = "the parser would loop: " + fmt.Sprintf(format, args...)
	r.Record(Error, "%s", r.Loop)
}
