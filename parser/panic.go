package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// synchronizing holds the tokens at which parsing can safely start again: those
// that end a statement, and the keywords that start one.
var synchronizing = statementWords.Union(firstOfType).
	With(lexer.Semicolon, lexer.LeftBrace, lexer.RightBrace, lexer.Else, lexer.EOF)

// panicMode gives up on a unit that has failed. It reports the error, or the repairer's
// diagnosis if there is one, and skips to a synchronising token.
func (p *Parser) panicMode(u unit, m *syntax.Mistake) ast.Stmt {
	in := &p.in
	at := in.Failure.At
	if m == nil {
		m = &syntax.Mistake{Diagnostic: in.Mismatch(u.Start), At: at, IsGap: true}
	}
	in.Report(u.Start, *m)
	start, end := in.Tokens[u.Start].Span.Start, p.synchronize(u.Start, at)

	bad := &ast.Bad{Names: m.Names}
	if in.Failure.Expected == syntax.AName {
		bad.Names = append(bad.Names, in.UnknownName(at))
	}
	in.Failure = syntax.Failure{}
	bad.Names = append(bad.Names, in.MayDeclare(u.Start, at, end)...)
	in.Seek(end)
	in.ClaimFlaw(in.Token(max(end-1, u.Start)).Span.Start)
	p.trace.panicked(u.trace, &Recovery{Message: m.Diagnostic.Message, Synchronizing: synchronizing.Kinds()})
	p.limitSkips(end - at)

	// What stood before a block was its header. The block itself may be sound.
	if p.lookahead() == lexer.LeftBrace && (end == u.Start || !syntax.IsBoundary(in.Previous())) {
		bad.Guess = p.block()
	}
	bad.Base = p.span(start)
	return bad
}

// synchronize returns the index of the token at which to go on, for a unit that starts at token start
// and has failed at token at. It steps over the semicolons of a for header, and the braces of a list.
func (p *Parser) synchronize(start, at int) int {
	in := &p.in
	parens, lists := 0, 0
	semicolons := 0 // how many are part of the unit
	if in.Kind(start) == lexer.For {
		semicolons = 2
	}
	for i := start; ; i++ {
		kind, before := in.Kind(i), in.Kind(i-1)
		opensList := kind == lexer.LeftBrace && (lists > 0 || before == lexer.Assign || before == lexer.Comma)
		switch {
		case i < at:
		case kind == lexer.EOF, i > start && in.LeavesRegion(start, i):
			return i
		case kind == lexer.Semicolon && (parens <= 0 || semicolons <= 0):
			return i + 1
		case kind == lexer.LeftBrace && !opensList, kind == lexer.RightBrace && lists == 0:
			return i
		case i > start && lists == 0 && p.canStartAgain(start, i, parens):
			return i
		}
		switch {
		case kind == lexer.LeftParen:
			parens++
		case kind == lexer.RightParen:
			parens--
		case kind == lexer.Semicolon:
			semicolons--
		case opensList:
			lists++
		case kind == lexer.RightBrace && lists > 0:
			lists--
		}
	}
}

// canStartAgain reports whether token i starts the statement after the one at token start. The textbook
// takes any synchronising token outside parentheses. Behind the repairer, the layout decides instead.
func (p *Parser) canStartAgain(start, i, parens int) bool {
	kind := p.in.Kind(i)
	if p.repairer == nil {
		return synchronizing.Has(kind) && (parens <= 0 || p.in.StartsNewItem(start, i))
	}
	return (synchronizing.Has(kind) || kind == lexer.Name) && p.in.StartsNewItem(start, i)
}
