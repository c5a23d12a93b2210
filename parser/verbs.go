package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// These are the words that the productions are written in.
//
//	Reading tokens     lookahead, peek, next, got, want, fail
//	Making the tree    begin, end, span; p.arena.ifs.New(ast.If{...}) is &ast.If{...} in cheaper memory
//	Going inside       body, items, guard, nest, limit

// lookahead returns the kind of the next token, and peek that of the token n places after it.
func (p *Parser) lookahead() lexer.Kind { return p.in.Current.Kind }
func (p *Parser) peek(n int) lexer.Kind { return p.in.Kind(p.in.At + n) }

// next takes the lookahead, which must not be EOF, and returns it.
func (p *Parser) next() lexer.Token {
	taken := p.in.Current
	p.in.Advance()
	return taken
}

// got takes the lookahead if it is of the given kind.
func (p *Parser) got(kind lexer.Kind) bool {
	if p.in.Current.Kind != kind {
		return false
	}
	p.in.Advance()
	return true
}

// want takes the lookahead, and fails if it is not of the given kind.
func (p *Parser) want(kind lexer.Kind) {
	if !p.got(kind) {
		p.fail(syntax.Expectation(kind))
	}
}

// fail notes that the lookahead does not fit, and hides the rest of the input. So all the open
// productions return, up to the nearest guard. The result stands in for the node that could not be made.
func (p *Parser) fail(expected syntax.Expectation) *ast.Bad {
	if !p.in.Failed() {
		p.trace.catchUp()
		p.in.Failure = syntax.Failure{At: p.in.At, Expected: expected}
		p.in.Current.Kind = lexer.EOF
	}
	return &p.placeholder
}

// begin opens a production in the trace, and returns where it starts.
func (p *Parser) begin(production string) source.Pos {
	if p.trace != nil {
		p.trace.enter(production)
	}
	return p.in.Current.Span.Start
}

// end closes the production in the trace.
func (p *Parser) end() {
	if p.trace != nil {
		p.trace.leave()
	}
}

// span returns the base of a node that runs from start to the token taken last.
func (p *Parser) span(start source.Pos) ast.Base { return p.in.Node(start) }

// body parses a Statement that is a part of another.
func (p *Parser) body() ast.Stmt {
	switch before := p.in.Previous().Kind; {
	case before == lexer.Colon, before == lexer.Else && p.lookahead() == lexer.If:
		return p.link() // the tree nests these, but a reader does not
	case p.lookahead() == lexer.LeftBrace:
		return p.guard(syntax.Statement) // the block counts its own depth
	}
	outer := p.enterStatement()
	s := p.guardBody()
	p.in.Depths = outer
	return s
}

// items parses the declarations and statements of the block that opened at start, and its closing brace.
func (p *Parser) items(start source.Pos) []ast.Stmt {
	outer, first := p.enterStatement(), len(p.done)
	p.in.Blocks, p.in.BlockStart = outer.Blocks+1, start
	for p.lookahead() != lexer.RightBrace && p.lookahead() != lexer.EOF && !p.atNextFunction() {
		item := p.guardItem(syntax.BlockItem)
		p.done = append(p.done, item)
	}
	list := p.arena.stmtLists.List(p.done[first:])
	p.done = p.done[:first]
	p.in.Depths = outer
	p.closeBlock(start)
	return list
}

// guard parses a rule, and is where recovery from a failure inside it takes place.
func (p *Parser) guard(rule syntax.Rule) ast.Stmt {
	if p.in.Recovering {
		return p.recover(rule)
	}
	return p.parse(rule)
}

// nest counts a step into brackets, +1, or out of them, -1.
func (p *Parser) nest(step int) {
	p.in.Brackets += step
	if p.in.Brackets > nestingLimit.most {
		p.giveUp(nestingLimit)
	}
}

// limit gives up if a count has passed a limit.
func (p *Parser) limit(count int, l *limit) {
	if count > shortChain {
		p.limitLong(count, l)
	}
}

// mayEndHere reports whether an expression needs no semicolon: it is the last thing in a snippet.
func (p *Parser) mayEndHere() bool { return p.in.Snippet && p.lookahead() == lexer.EOF && p.in.AtTop() }

// mayDefineFunction is false in a block that is never closed: a function there is
// the next one in the file, and a brace is missing before it.
func (p *Parser) mayDefineFunction() bool {
	return p.in.Blocks == 0 || !p.isScratch && (p.in.Recovering || p.repairer == nil || !p.repairer.IsInOpenBlock())
}
