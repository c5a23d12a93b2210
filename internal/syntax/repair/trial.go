package repair

import (
	"math"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// Trials are paid for out of a budget that grows with the tokens read, so that a
// file full of errors still takes linear time. Without it there is panic mode.
const (
	startingBudget = 4_000_000
	budgetPerToken = 10
)

// allTheWay is the reach of a trial that met no error.
const allTheWay = math.MaxInt

// noRule makes a trial start with whatever may follow a unit.
const noRule syntax.Rule = math.MaxUint8

func (r *Repairer) hasBudget() bool {
	return r.spent < startingBudget+budgetPerToken*(r.Dropped+r.At)
}

// reach tries an edit, and returns the index of the first token up to end that still does not fit, or allTheWay.
func (r *Repairer) reach(u Unit, e *edit, end int) int {
	failure, _ := r.trial(u, e, end)
	return failure.At
}

// trial parses a copy of the tokens from the start of u up to end, with an edit made.
// The tree is that of the unit, and is valid until the next trial.
func (r *Repairer) trial(u Unit, e *edit, end int) (failure syntax.Failure, tree ast.Stmt) {
	last := r.Token(end)
	end = min(end, len(r.Tokens)-1)
	if e.to > end {
		return syntax.Failure{}, nil
	}
	scratch := r.parser.Scratch()
	t := scratch.Cursor()
	t.Tokens = append(t.Tokens[:0], r.Tokens[u.Start-1:e.from]...)
	t.Tokens = append(append(t.Tokens, e.tokens...), r.Tokens[e.to:end]...)
	t.Tokens = append(t.Tokens, lexer.Token{Span: last.Span})
	t.Snippet, t.Depths, t.Failure = r.Snippet, r.Depths, syntax.Failure{}
	t.Seek(1)

	if u.Rule != noRule {
		tree = scratch.Parse(u.Rule)
	}
	parseOn(scratch)
	r.spent += t.At + len(t.Tokens)/8 + 8

	failure = syntax.Failure{At: u.Start + t.Failure.At - 1, Expected: t.Failure.Expected}
	switch isCutShort := last.Kind != lexer.EOF && t.Failure.At == len(t.Tokens)-1; {
	case !t.Failed() || isCutShort:
		failure.At = allTheWay
	case failure.At >= e.from+len(e.tokens):
		failure.At += (e.to - e.from) - len(e.tokens)
	default:
		failure.At = min(failure.At, e.from)
	}
	return failure, tree
}

// parseOn parses what follows a unit. The productions around the unit are not on
// the stack, so it takes any else, and as many closing braces as are open.
func parseOn(p Parser) {
	for t := p.Cursor(); t.Current.Kind != lexer.EOF; {
		switch kind, inFile := t.Current.Kind, t.Blocks == 0 && !t.Snippet; {
		case t.Blocks > 0 && kind == lexer.RightBrace:
			t.Advance()
			t.Blocks--
			if t.Blocks == 0 {
				t.Depths = syntax.Depths{}
			}
		case inFile && kind == lexer.Semicolon:
			t.Advance()
		case inFile:
			p.Parse(syntax.FileItem)
		case kind == lexer.Else:
			t.Advance()
			p.Parse(syntax.Statement)
		default:
			p.Parse(syntax.BlockItem)
		}
	}
}

// headerEnd returns the index of the first semicolon, brace or EOF from token i on.
func (r *Repairer) headerEnd(i int) int {
	const furthest = 1000
	for stop := i + furthest; i < stop && !syntax.EndsItem(r.Kind(i)) && r.Kind(i) != lexer.EOF; i++ {
		r.spent += 4
	}
	return i
}
