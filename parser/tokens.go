package parser

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// readAhead is how many tokens are pulled from the scanner at a time.
const readAhead = 128

// next takes the current token, which must not be EOF.
func (p *Parser) next() { p.seek(p.at + 1) }

// got takes the current token if it is of the given kind.
func (p *Parser) got(kind lexer.Kind) bool {
	if p.tok.Kind != kind {
		return false
	}
	p.next()
	return true
}

// want takes the current token, and fails if it is not of the given kind.
func (p *Parser) want(kind lexer.Kind) {
	if !p.got(kind) {
		p.fail(expectation(kind.String()))
	}
}

// peek returns the kind of the token n places after the current one.
func (p *Parser) peek(n int) lexer.Kind { return p.token(p.at + n).Kind }

// previous returns the token that was taken last.
func (p *Parser) previous() lexer.Token { return p.tokens[p.at-1] }

// seek makes token i the current one.
func (p *Parser) seek(i int) { p.at, p.tok = i, p.token(i) }

// token returns token i of the buffer, or the EOF that comes before it.
func (p *Parser) token(i int) lexer.Token {
	if i < len(p.tokens) {
		return p.tokens[i]
	}
	return p.readUpTo(i)
}

func (p *Parser) readUpTo(i int) lexer.Token {
	tokens := p.tokens
	for i >= len(tokens) && tokens[len(tokens)-1].Kind != lexer.EOF {
		if cap(tokens)-len(tokens) < readAhead {
			tokens = slices.Grow(tokens, max(readAhead, len(tokens)))
		}
		have := len(tokens)
		tokens = tokens[:have+p.scanner.Read(tokens[have:have+readAhead])]
	}
	p.tokens = tokens
	return tokens[min(i, len(tokens)-1)]
}

// forget drops the tokens that have been taken, once they are most of the buffer.
func (p *Parser) forget() {
	if taken := p.at - 1; taken > len(p.tokens)/2 {
		p.trace.catchUp(p)
		p.tokens = p.tokens[:copy(p.tokens, p.tokens[taken:])]
		p.at = 1
		p.forgotten += taken
		p.trace.resume(p)
	}
}

// begin opens a production and returns where it starts.
func (p *Parser) begin(production string) source.Pos {
	if p.trace != nil {
		p.trace.enter(p, production)
	}
	return p.tok.Span.Start
}

// end closes a production that has no node of its own.
func (p *Parser) end() {
	if p.trace != nil {
		p.trace.leave(p)
	}
}

// finish closes a production and returns the base of its node.
func (p *Parser) finish(start source.Pos) ast.Base {
	p.end()
	return p.node(start)
}

// node returns the base of a node that runs from start to the token taken last.
func (p *Parser) node(start source.Pos) ast.Base {
	p.nodes++
	return ast.Base{Start: start, End: max(start, p.tokens[p.at-1].Span.End), ID: p.nodes}
}

// An expectation is what the parser wanted where it failed: the spelling of one
// token, or one of these phrases.
type expectation string

const (
	aName        expectation = "a name"
	aType        expectation = "a type"
	anExpression expectation = "an expression"
	aStatement   expectation = "a statement"
	aDeclaration expectation = "a declaration"
)

// A failure is the first place at which the tokens do not fit the grammar.
type failure struct {
	at       int // zero if there is none
	expected expectation
}

func (p *Parser) failed() bool { return p.failure.at != 0 }

// fail notes that the current token does not fit, and hides the rest of the
// input, so that all the open productions return.
func (p *Parser) fail(expected expectation) *ast.Bad {
	if !p.failed() {
		p.trace.catchUp(p)
		p.failure = failure{p.at, expected}
		p.tok.Kind = lexer.EOF
	}
	return &p.arena.placeholder
}
