package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// maxRepairs bounds how often one statement is parsed again.
const maxRepairs = 32

// recovery is the state that only the error path uses.
type recovery struct {
	recovering  bool // the declaration has an error, and is being parsed again
	diagnostics []source.Diagnostic
	attempts    int // how many units have been started; it tells a unit whether it holds others
	forgotten   int // how many tokens have left the buffer

	flaws
	braces
	trials
	excused
}

// A unit is what recovery parses again: a declaration or a statement. One with a
// body can fail only in its header, since the body is a unit of its own.
type unit struct {
	parse func(*Parser) ast.Stmt
	start int // its first token
	trace traceMark
}

func (p *Parser) startUnit(parse func(*Parser) ast.Stmt) unit {
	return unit{parse, p.at, p.trace.mark(p)}
}

func (p *Parser) restart(u unit) {
	p.failure = failure{}
	p.seek(u.start)
	p.trace.rewind(p, u.trace)
}

// topLevel parses a declaration as if it were correct, and again with recovery if it is not.
func (p *Parser) topLevel() ast.Stmt {
	p.forget()
	u, nodes := p.startUnit((*Parser).fileItem), p.nodes
	p.declarationStart, p.longLinks = p.tok.Span.Start, 0
	item := p.fileItem()
	if p.passedLimit() == nil && (p.failed() || p.hasFlaw(item.Span()) || p.endsTooSoon()) {
		p.nodes = nodes
		p.restart(u)
		p.balanceBraces()
		p.recovering = true
		if p.atListEnd() { // it was only a stray brace
			item = &ast.Bad{Base: p.node(p.declarationStart)}
		} else {
			item = p.listItem((*Parser).fileItem)
		}
		p.recovering = false
	}
	if p.passedLimit() == nil {
		p.limitHeight(item)
	}
	if limit := p.passedLimit(); limit != nil {
		end := source.Pos(len(p.scanner.File().Text()))
		p.restart(u)
		p.tokens = append(p.tokens[:p.at], lexer.Token{Span: source.Span{Start: end, End: end}})
		p.seek(p.at)
		p.trace.panicked(p, u.trace, &Recovery{Message: limit.Message})
		p.nodes++
		return &ast.Bad{Base: ast.Base{Start: p.declarationStart, End: end, ID: p.nodes}}
	}
	return item
}

// guarded parses a unit. With recovery on, a failure goes no further than this.
func (p *Parser) guarded(parse func(*Parser) ast.Stmt) ast.Stmt {
	if p.recovering {
		return p.recover(parse)
	}
	return parse(p)
}

// listItem is guarded for an item of a block or of the file. It always advances.
func (p *Parser) listItem(parse func(*Parser) ast.Stmt) ast.Stmt {
	if !p.recovering {
		return parse(p)
	}
	before := p.at
	item := p.recover(parse)
	if p.at == before && p.tok.Kind != lexer.EOF && (p.tok.Kind != lexer.RightBrace || p.blocks == 0) {
		p.next()
	}
	return item
}

// guardedBody parses the body of a statement. A simple body on the line of its header
// shares the header's unit, because what fails there may be the rest of the header.
func (p *Parser) guardedBody() ast.Stmt {
	if p.recovering && p.previous().Kind == lexer.RightParen && !statementWords.has(p.tok.Kind) && !p.startsLine(p.at) {
		start := p.tok.Span.Start
		return p.markIfFlawed(start, p.statement())
	}
	return p.guarded((*Parser).statement)
}

// recover parses a unit, and repairs or skips it if it fails.
func (p *Parser) recover(parse func(*Parser) ast.Stmt) ast.Stmt {
	if p.failed() {
		return parse(p)
	}
	u, start := p.startUnit(parse), p.tok.Span.Start
	for repairs := 0; ; repairs++ {
		p.attempts++
		attempt := p.attempts
		s := parse(p)
		if p.attempts == attempt {
			p.doubtSemicolon()
		}
		if !p.failed() || p.limit != nil {
			return p.markIfFlawed(start, s)
		}

		var r *repair
		if repairs < maxRepairs {
			r = p.findRepair(u)
		}
		if r == nil || r.hopeless {
			return p.markIfFlawed(start, p.panicMode(u, r))
		}
		p.report(u.start, r)
		u.start = p.apply(u.start, r)
		p.restart(u)
		if p.atListEnd() { // the unit was one token too many
			return p.markIfFlawed(start, &ast.Bad{Base: p.node(start)})
		}
	}
}

func (p *Parser) atListEnd() bool {
	return p.tok.Kind == lexer.EOF || p.tok.Kind == lexer.RightBrace && p.blocks > 0 ||
		p.tok.Kind == lexer.Semicolon && p.atTop() && !p.snippet
}

func (p *Parser) findRepair(u unit) *repair {
	if r := p.foreign(u); r != nil {
		return r
	}
	if r := p.strayElse(u); r != nil {
		return r
	}
	slip := p.slip(u)
	if slip != nil && (slip.hopeless || slip.reach == allTheWay || slip.diagnostic.Code != "misspelt-keyword") {
		return slip
	}
	// Many a name is close to a keyword, so that slip has to beat the other repairs.
	if edit := p.bestEdit(u); slip == nil || edit != nil && edit.reach > slip.reach {
		return edit
	}
	return slip
}

// doubtSemicolon fails if what follows a semicolon on its line can start nothing,
// since the semicolon may be the mistake.
func (p *Parser) doubtSemicolon() {
	if p.failed() || p.previous().Kind != lexer.Semicolon || p.canFollow() {
		return
	}
	if isBody := p.tok.Kind == lexer.LeftBrace && p.tokens[max(p.at-2, 0)].Kind == lexer.RightParen; isBody || !p.startsLine(p.at) {
		p.fail(p.nextItem())
	}
}

// canFollow reports whether the current token can come after a whole declaration or statement.
func (p *Parser) canFollow() bool {
	switch kind := p.tok.Kind; {
	case firstOfType.has(kind) || kind == lexer.EOF || kind == lexer.Semicolon:
		return true
	case p.nextItem() == aDeclaration:
		return false
	default:
		return firstOfStatement.has(kind) || kind == lexer.Else || kind == lexer.RightBrace && p.blocks > 0
	}
}

func (p *Parser) nextItem() expectation {
	if p.atTop() && !p.snippet {
		return aDeclaration
	}
	return aStatement
}

// endsTooSoon reports whether a top-level declaration that has parsed may be only
// a part of what was meant, as when a function has a closing brace too many.
func (p *Parser) endsTooSoon() bool {
	if !p.canFollow() {
		return true
	}
	if p.tok.Kind == lexer.EOF || p.atMargin(p.at) && (p.previous().Kind != lexer.RightBrace || p.atMargin(p.at-1)) {
		return false
	}
	return p.declarationStart >= p.regionEnd && p.closesTooMany()
}
