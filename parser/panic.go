package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
)

// synchronizing holds the tokens at which parsing can safely start again: those
// that end a statement, and the keywords that start one.
var synchronizing = statementWords.union(firstOfType).with(lexer.Semicolon, lexer.LeftBrace, lexer.RightBrace, lexer.Else, lexer.EOF)

// panicMode gives up on a unit that has failed. It reports the error, with the
// diagnosis of r if there is one, and skips to a synchronising token.
func (p *Parser) panicMode(u unit, r *repair) ast.Stmt {
	at := p.failure.at
	if r == nil {
		r = &repair{from: at, to: at, diagnostic: p.mismatch(u.start)}
	}
	p.report(u.start, r)
	start, end := p.tokens[u.start].Span.Start, p.synchronize(u.start, at)

	bad := &ast.Bad{Names: append(r.names, p.mayDeclare(u.start, at, end)...)}
	if p.failure.expected == aName {
		bad.Names = append(bad.Names, p.unknownName(at))
	}
	p.failure = failure{}
	p.seek(end)
	p.trace.panicked(p, u.trace, &Recovery{Message: r.diagnostic.Message, Synchronizing: synchronizing.kinds()})

	p.latest = max(p.latest, p.token(max(end-1, u.start)).Span.Start+1)

	// What stood before a block was its header. The block itself may be sound.
	if p.tok.Kind == lexer.LeftBrace && (end == u.start || !isBoundary(p.previous())) {
		bad.Guess = p.block()
	}
	bad.Base = p.node(start)
	return bad
}

// synchronize returns the index of the token at which to go on, for a unit that
// starts at token start and has failed at token at. It steps over what is in brackets.
func (p *Parser) synchronize(start, at int) int {
	parens, lists := 0, 0
	semicolons := 0 // how many are part of the unit
	if p.tokens[start].Kind == lexer.For {
		semicolons = 2
	}
	for i := start; ; i++ {
		t := p.token(i)
		before := p.tokens[i-1].Kind
		opensList := t.Kind == lexer.LeftBrace && (lists > 0 || before == lexer.Assign || before == lexer.Comma)
		if i >= at {
			switch {
			case t.Kind == lexer.EOF, i > start && t.Span.Start >= p.regionEnd && p.tokens[start].Span.Start < p.regionEnd:
				return i
			case t.Kind == lexer.Semicolon && (parens <= 0 || semicolons <= 0):
				return i + 1
			case t.Kind == lexer.LeftBrace && !opensList, t.Kind == lexer.RightBrace && lists == 0:
				return i
			case i == start || lists > 0:
			case p.startsNewItem(start, i) && (synchronizing.has(t.Kind) || t.Kind == lexer.Name):
				return i
			}
		}
		switch {
		case t.Kind == lexer.LeftParen:
			parens++
		case t.Kind == lexer.RightParen:
			parens--
		case t.Kind == lexer.Semicolon:
			semicolons--
		case opensList:
			lists++
		case t.Kind == lexer.RightBrace && lists > 0:
			lists--
		}
	}
}
