package parser

import (
	"math"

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

type trials struct {
	isTrial bool    // this parser only tries out a repair
	trial   *Parser // the one that does so for this parser
	spent   int     // tokens that have gone through trials
}

func (p *Parser) canAfford() bool {
	return p.spent < startingBudget+budgetPerToken*(p.forgotten+p.at)
}

// reach tries a repair, on a copy of the tokens from the start of u up to end.
// It returns the index of the first of those that still does not fit, or allTheWay.
func (p *Parser) reach(u unit, r *repair, end int) int {
	last := p.token(end)
	end = min(end, len(p.tokens)-1)
	if r.to > end {
		return 0
	}
	if p.trial == nil {
		p.trial = &Parser{scanner: p.scanner, arena: new(Arena), snippet: p.snippet}
		p.trial.isTrial = true
	}
	t := p.trial
	t.arena.Reset()
	t.tokens = append(t.tokens[:0], p.tokens[u.start-1:r.from]...)
	t.tokens = append(append(t.tokens, r.tokens...), p.tokens[r.to:end]...)
	t.tokens = append(t.tokens, lexer.Token{Span: last.Span})
	t.depths, t.failure = p.depths, failure{}
	t.seek(1)

	if u.parse != nil {
		u.parse(t)
	}
	t.whatFollows()
	p.spent += t.at + len(t.tokens)/8 + 8

	if isCutShort := last.Kind != lexer.EOF && t.failure.at == len(t.tokens)-1; !t.failed() || isCutShort {
		return allTheWay
	}
	at := u.start + t.failure.at - 1
	if at >= r.from+len(r.tokens) {
		return at + (r.to - r.from) - len(r.tokens)
	}
	return min(at, r.from)
}

// whatFollows parses on after a unit. The productions around the unit are not on
// the stack, so it takes any else, and as many closing braces as are open.
func (p *Parser) whatFollows() {
	for p.tok.Kind != lexer.EOF {
		switch {
		case p.blocks > 0 && p.got(lexer.RightBrace):
			if p.blocks--; p.blocks == 0 {
				p.depths = depths{}
			}
		case p.blocks == 0 && !p.snippet:
			if !p.got(lexer.Semicolon) {
				p.fileItem()
			}
		case p.got(lexer.Else):
			p.statement()
		default:
			p.item()
		}
	}
}
