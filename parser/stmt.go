package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
)

// Block = "{" { Declaration | Statement } "}" .
func (p *Parser) block() *ast.Block {
	start := p.begin("Block")
	p.want(lexer.LeftBrace)
	outer := p.enterBlock(start)
	stmts := p.arena.stmtList.open()
	for p.tok.Kind != lexer.RightBrace && p.tok.Kind != lexer.EOF && !p.atWall() {
		p.arena.stmtList.push(p.listItem((*Parser).item))
	}
	p.leaveBlock(outer)
	p.closeBlock(start)
	return p.arena.blocks.add(ast.Block{Base: p.finish(start), Stmts: p.arena.stmtList.close(stmts)})
}

func (p *Parser) item() ast.Stmt {
	if firstOfType.has(p.tok.Kind) {
		return p.declaration()
	}
	return p.statement()
}

// Statement = Block | If | While | Do | For | Switch | Case | Labeled
// | Goto | Break | Continue | Return | Simple .
func (p *Parser) statement() ast.Stmt {
	switch p.tok.Kind {
	case lexer.LeftBrace:
		return p.block()
	case lexer.If:
		return p.ifStatement()
	case lexer.While:
		return p.whileStatement()
	case lexer.Do:
		return p.doStatement()
	case lexer.For:
		return p.forStatement()
	case lexer.Switch:
		return p.switchStatement()
	case lexer.Case, lexer.Default:
		return p.caseStatement()
	case lexer.Goto:
		return p.gotoStatement()
	case lexer.Break:
		return &ast.Break{Base: p.jump("Break")}
	case lexer.Continue:
		return &ast.Continue{Base: p.jump("Continue")}
	case lexer.Return:
		return p.returnStatement()
	case lexer.Name:
		if p.peek(1) == lexer.Colon && p.peek(2) != lexer.Assign { // x := 1 is a slip, not a label
			return p.labeledStatement()
		}
	}
	if !firstOfStatement.has(p.tok.Kind) {
		return p.fail(aStatement)
	}
	return p.simpleStatement()
}

// If = "if" Condition Statement [ "else" Statement ] .
func (p *Parser) ifStatement() ast.Stmt {
	start := p.begin("If")
	p.next()
	s := ast.If{Cond: p.condition(), Then: p.body()}
	if p.got(lexer.Else) { // taking it at once gives it to the nearest if
		if p.tok.Kind == lexer.If {
			s.Else = p.chained()
		} else {
			s.Else = p.body()
		}
	}
	s.Base = p.finish(start)
	return p.arena.ifs.add(s)
}

// While = "while" Condition Statement .
func (p *Parser) whileStatement() ast.Stmt {
	start := p.begin("While")
	p.next()
	return p.arena.whiles.add(ast.While{Cond: p.condition(), Body: p.body(), Base: p.finish(start)})
}

// Do = "do" Statement "while" Condition ";" .
func (p *Parser) doStatement() ast.Stmt {
	start := p.begin("Do")
	p.next()
	s := &ast.DoWhile{Body: p.body()}
	switch tail := p.guarded((*Parser).doTail).(type) {
	case *ast.ExprStmt:
		s.Cond = tail.X
	case *ast.Bad:
		s.Cond = &ast.Bad{Base: tail.Base}
	}
	s.Base = p.finish(start)
	return s
}

// doTail is parsed like a statement of its own, so that an error in it does not
// make recovery parse the body again.
func (p *Parser) doTail() ast.Stmt {
	start := p.tok.Span.Start
	p.want(lexer.While)
	cond := p.condition()
	p.want(lexer.Semicolon)
	return p.arena.exprStmts.add(ast.ExprStmt{Base: p.node(start), X: cond})
}

// For = "for" "(" ( Variables | Simple ) [ Expression ] ";" [ Expression ] ")" Statement .
func (p *Parser) forStatement() ast.Stmt {
	start := p.begin("For")
	p.next()
	p.want(lexer.LeftParen)
	var s ast.For
	switch {
	case firstOfType.has(p.tok.Kind):
		s.Init = p.variables()
	case !p.got(lexer.Semicolon):
		s.Init = p.simpleStatement()
	}
	s.Cond = p.expressionBefore(lexer.Semicolon)
	s.Post = p.expressionBefore(lexer.RightParen)
	s.Body = p.body()
	s.Base = p.finish(start)
	return p.arena.fors.add(s)
}

// Switch = "switch" Condition Statement .
func (p *Parser) switchStatement() ast.Stmt {
	start := p.begin("Switch")
	p.next()
	return &ast.Switch{Tag: p.condition(), Body: p.body(), Base: p.finish(start)}
}

// Case = ( "case" Conditional | "default" ) ":" Statement .
func (p *Parser) caseStatement() ast.Stmt {
	start := p.begin("Case")
	var value ast.Expr
	if !p.got(lexer.Default) {
		p.next()
		value = p.expression(conditionalLevel)
	}
	p.want(lexer.Colon)
	return p.arena.cases.add(ast.Case{Value: value, Body: p.chained(), Base: p.finish(start)})
}

// Labeled = name ":" Statement .
func (p *Parser) labeledStatement() ast.Stmt {
	start := p.begin("Labeled")
	label := p.name()
	p.next()
	return &ast.Labeled{Label: label, Body: p.chained(), Base: p.finish(start)}
}

// Goto = "goto" name ";" .
func (p *Parser) gotoStatement() ast.Stmt {
	start := p.begin("Goto")
	p.next()
	label := p.name()
	p.want(lexer.Semicolon)
	return &ast.Goto{Base: p.finish(start), Label: label}
}

// Break = "break" ";" .
// Continue = "continue" ";" .
func (p *Parser) jump(production string) ast.Base {
	start := p.begin(production)
	p.next()
	p.want(lexer.Semicolon)
	return p.finish(start)
}

// Return = "return" [ Expression ] ";" .
func (p *Parser) returnStatement() ast.Stmt {
	start := p.begin("Return")
	p.next()
	return p.arena.returns.add(ast.Return{X: p.expressionBefore(lexer.Semicolon), Base: p.finish(start)})
}

// Simple = [ Expression ] ";" .
func (p *Parser) simpleStatement() ast.Stmt {
	start := p.begin("Simple")
	if p.got(lexer.Semicolon) {
		return &ast.Empty{Base: p.finish(start)}
	}
	x := p.expression(commaLevel)
	if isResult := p.snippet && p.tok.Kind == lexer.EOF && p.atTop(); !isResult {
		p.want(lexer.Semicolon)
	}
	return p.arena.exprStmts.add(ast.ExprStmt{Base: p.finish(start), X: x})
}

// Condition = "(" Expression ")" .
func (p *Parser) condition() ast.Expr {
	p.begin("Condition")
	p.want(lexer.LeftParen)
	x := p.expression(commaLevel)
	p.want(lexer.RightParen)
	p.end()
	return x
}

// expressionBefore parses an optional expression and the token after it.
func (p *Parser) expressionBefore(closer lexer.Kind) (x ast.Expr) {
	if firstOfExpr.has(p.tok.Kind) {
		x = p.expression(commaLevel)
	}
	p.want(closer)
	return x
}
