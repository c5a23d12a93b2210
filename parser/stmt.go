package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// Block = "{" { Declaration | Statement } "}" .
func (p *Parser) block() *ast.Block {
	start := p.begin("Block")
	p.want(lexer.LeftBrace)
	stmts := p.items(start)
	p.end()
	return p.arena.blocks.New(ast.Block{Base: p.span(start), Stmts: stmts})
}

// item parses Declaration | Statement.
func (p *Parser) item() ast.Stmt {
	if firstOfType.Has(p.lookahead()) {
		return p.declaration()
	}
	return p.statement()
}

// Statement = Block | If | While | Do | For | Switch | Case | Labeled
// | Goto | Break | Continue | Return | Simple .
func (p *Parser) statement() ast.Stmt {
	switch p.lookahead() {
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
	if !firstOfStatement.Has(p.lookahead()) {
		return p.fail(syntax.AStatement)
	}
	return p.simpleStatement()
}

// If = "if" Condition Statement [ "else" Statement ] .
func (p *Parser) ifStatement() ast.Stmt {
	start := p.begin("If")
	p.want(lexer.If)
	cond := p.condition()
	then := p.body()
	var otherwise ast.Stmt
	if p.got(lexer.Else) { // taking it at once gives it to the nearest if
		otherwise = p.body()
	}
	p.end()
	return p.arena.ifs.New(ast.If{Base: p.span(start), Cond: cond, Then: then, Else: otherwise})
}

// While = "while" Condition Statement .
func (p *Parser) whileStatement() ast.Stmt {
	start := p.begin("While")
	p.want(lexer.While)
	cond := p.condition()
	body := p.body()
	p.end()
	return p.arena.whiles.New(ast.While{Base: p.span(start), Cond: cond, Body: body})
}

// Do = "do" Statement "while" Condition ";" .
func (p *Parser) doStatement() ast.Stmt {
	start := p.begin("Do")
	p.want(lexer.Do)
	body := p.body()
	var cond ast.Expr
	switch tail := p.guard(syntax.DoTail).(type) {
	case *ast.ExprStmt:
		cond = tail.X
	case *ast.Bad:
		cond = &ast.Bad{Base: tail.Base}
	}
	p.end()
	return p.arena.doWhiles.New(ast.DoWhile{Base: p.span(start), Body: body, Cond: cond})
}

// doTail parses "while" Condition ";" like a statement of its own, so that an error
// in it does not make recovery parse the body again.
func (p *Parser) doTail() ast.Stmt {
	start := p.in.Current.Span.Start
	p.want(lexer.While)
	cond := p.condition()
	p.want(lexer.Semicolon)
	return p.arena.exprStmts.New(ast.ExprStmt{Base: p.span(start), X: cond})
}

// For = "for" "(" ( Variables | Simple ) [ Expression ] ";" [ Expression ] ")" Statement .
func (p *Parser) forStatement() ast.Stmt {
	start := p.begin("For")
	p.want(lexer.For)
	p.want(lexer.LeftParen)
	var init ast.Stmt
	if firstOfType.Has(p.lookahead()) {
		init = p.variables()
	} else if !p.got(lexer.Semicolon) {
		init = p.simpleStatement()
	}
	cond := p.optionalExpression()
	p.want(lexer.Semicolon)
	post := p.optionalExpression()
	p.want(lexer.RightParen)
	body := p.body()
	p.end()
	return p.arena.fors.New(ast.For{Base: p.span(start), Init: init, Cond: cond, Post: post, Body: body})
}

// Switch = "switch" Condition Statement .
func (p *Parser) switchStatement() ast.Stmt {
	start := p.begin("Switch")
	p.want(lexer.Switch)
	tag := p.condition()
	body := p.body()
	p.end()
	return p.arena.switches.New(ast.Switch{Base: p.span(start), Tag: tag, Body: body})
}

// Case = ( "case" Conditional | "default" ) ":" Statement .
func (p *Parser) caseStatement() ast.Stmt {
	start := p.begin("Case")
	var value ast.Expr
	if p.got(lexer.Case) {
		value = p.expression(conditionalLevel)
	} else {
		p.want(lexer.Default)
	}
	p.want(lexer.Colon)
	body := p.body()
	p.end()
	return p.arena.cases.New(ast.Case{Base: p.span(start), Value: value, Body: body})
}

// Labeled = name ":" Statement .
func (p *Parser) labeledStatement() ast.Stmt {
	start := p.begin("Labeled")
	label := p.name()
	p.want(lexer.Colon)
	body := p.body()
	p.end()
	return p.arena.labels.New(ast.Labeled{Base: p.span(start), Label: label, Body: body})
}

// Goto = "goto" name ";" .
func (p *Parser) gotoStatement() ast.Stmt {
	start := p.begin("Goto")
	p.want(lexer.Goto)
	label := p.name()
	p.want(lexer.Semicolon)
	p.end()
	return p.arena.gotos.New(ast.Goto{Base: p.span(start), Label: label})
}

// Break = "break" ";" .
// Continue = "continue" ";" .
func (p *Parser) jump(production string) ast.Base {
	start := p.begin(production)
	p.next()
	p.want(lexer.Semicolon)
	p.end()
	return p.span(start)
}

// Return = "return" [ Expression ] ";" .
func (p *Parser) returnStatement() ast.Stmt {
	start := p.begin("Return")
	p.want(lexer.Return)
	x := p.optionalExpression()
	p.want(lexer.Semicolon)
	p.end()
	return p.arena.returns.New(ast.Return{Base: p.span(start), X: x})
}

// Simple = [ Expression ] ";" .
func (p *Parser) simpleStatement() ast.Stmt {
	start := p.begin("Simple")
	if p.got(lexer.Semicolon) {
		p.end()
		return p.arena.empties.New(ast.Empty{Base: p.span(start)})
	}
	x := p.expression(commaLevel)
	if !p.mayEndHere() {
		p.want(lexer.Semicolon)
	}
	p.end()
	return p.arena.exprStmts.New(ast.ExprStmt{Base: p.span(start), X: x})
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

// optionalExpression parses [ Expression ].
func (p *Parser) optionalExpression() ast.Expr {
	if !firstOfExpr.Has(p.lookahead()) {
		return nil
	}
	return p.expression(commaLevel)
}
