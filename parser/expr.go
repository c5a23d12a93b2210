package parser

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// expression parses operands joined by operators of at least the given
// precedence. This is precedence climbing: an operator that binds more loosely
// is left for a caller further out.
func (p *Parser) expression(minimum precedence) ast.Expr {
	start := p.begin("Expression")
	x := p.operand()
	for terms := 2; p.bindsAtLeast(minimum); terms++ {
		x = p.operation(start, x)
		p.limitChain(terms)
	}
	p.end()
	return x
}

// operation parses an operator and its right side. The right side of a
// left-associative operator must bind more tightly than it, so a-b-c is (a-b)-c;
// that of a right-associative one may bind equally, so a=b=c is a=(b=c).
func (p *Parser) operation(start source.Pos, x ast.Expr) ast.Expr {
	op := p.tok
	p.next()
	var y ast.Expr
	switch operator := operators[op.Kind]; {
	case operator.associativity == left:
		y = p.expression(operator.precedence + 1)
	case op.Kind == lexer.Question:
		then := p.inner(commaLevel)
		p.want(lexer.Colon)
		y = p.inner(operator.precedence)
		return p.arena.conditionals.add(ast.Conditional{Base: p.node(start), Cond: x, Then: then, Else: y})
	default:
		y = p.inner(operator.precedence)
	}
	if op.Kind.IsAssignment() {
		return p.arena.assigns.add(ast.Assign{Base: p.node(start), Op: op.Kind, OpSpan: op.Span, X: x, Y: y})
	}
	return p.arena.binaries.add(ast.Binary{Base: p.node(start), Op: op.Kind, OpSpan: op.Span, X: x, Y: y})
}

// Operand = Primary { "[" Expression "]" | "++" | "--" } .
//
// A Unary or a Cast can stand wherever an Operand can.
func (p *Parser) operand() ast.Expr {
	switch {
	case firstOfUnary.has(p.tok.Kind):
		return p.unary()
	case p.tok.Kind == lexer.LeftParen && firstOfType.has(p.peek(1)):
		return p.cast()
	}
	start := p.begin("Operand")
	x := p.primary()
	for suffixes := 1; ; suffixes++ {
		switch op := p.tok.Kind; op {
		case lexer.LeftBracket:
			p.next()
			index := p.inner(commaLevel)
			p.want(lexer.RightBracket)
			x = p.arena.indexes.add(ast.Index{Base: p.node(start), X: x, Index: index})
		case lexer.Increment, lexer.Decrement:
			p.next()
			x = p.arena.postfixes.add(ast.Postfix{Base: p.node(start), Op: op, X: x})
		default:
			p.end()
			return x
		}
		p.limitChain(suffixes)
	}
}

// Unary = ( "+" | "-" | "!" | "~" | "++" | "--" ) Prefixed .
func (p *Parser) unary() ast.Expr {
	start, op := p.begin("Unary"), p.tok.Kind
	p.next()
	x := p.inner(unaryLevel)
	return p.arena.unaries.add(ast.Unary{Base: p.finish(start), Op: op, X: x})
}

// Cast = "(" Type ")" Prefixed .
func (p *Parser) cast() ast.Expr {
	start := p.begin("Cast")
	p.next()
	typ := p.typeName()
	p.want(lexer.RightParen)
	x := p.inner(unaryLevel)
	return p.arena.casts.add(ast.Cast{Base: p.finish(start), Type: typ, X: x})
}

// Primary = name [ Arguments ] | integer | floating | character | string { string } | "(" Expression ")" .
func (p *Parser) primary() ast.Expr {
	start := p.begin("Primary")
	switch p.tok.Kind {
	case lexer.Name:
		name := p.name()
		if p.tok.Kind != lexer.LeftParen {
			p.end()
			return name
		}
		args := p.arguments()
		return p.arena.calls.add(ast.Call{Base: p.finish(start), Func: name, Args: args})
	case lexer.IntLiteral:
		value, text := p.literal()
		return p.arena.ints.add(ast.IntLit{Base: p.finish(start), Value: value.Int, Text: text})
	case lexer.FloatLiteral:
		value, text := p.literal()
		return p.arena.floats.add(ast.FloatLit{Base: p.finish(start), Value: value.Float, Text: text})
	case lexer.CharLiteral:
		value, text := p.literal()
		return p.arena.chars.add(ast.CharLit{Base: p.finish(start), Value: value.Int, Text: text})
	case lexer.StringLiteral:
		value := p.strings()
		return p.arena.strings.add(ast.StringLit{Base: p.finish(start), Value: value})
	case lexer.LeftParen:
		p.next()
		x := p.inner(commaLevel)
		p.want(lexer.RightParen)
		return p.arena.parens.add(ast.Paren{Base: p.finish(start), X: x})
	}
	return p.fail(anExpression)
}

// Arguments = "(" [ Assignment { "," Assignment } ] ")" .
func (p *Parser) arguments() []ast.Expr {
	p.begin("Arguments")
	p.next()
	args := p.arena.exprList.open()
	for more := p.tok.Kind != lexer.RightParen; more; more = p.got(lexer.Comma) {
		p.arena.exprList.push(p.inner(assignmentLevel))
	}
	p.want(lexer.RightParen)
	p.end()
	return p.arena.exprList.close(args)
}

func (p *Parser) name() *ast.Ident {
	t := p.tok
	if !p.got(lexer.Name) {
		p.fail(aName)
		t = lexer.Token{Kind: lexer.Name}
	}
	return p.arena.idents.add(ast.Ident{Base: p.node(t.Span.Start), Lexeme: t.Lexeme, Name: p.scanner.Text(t)})
}

func (p *Parser) literal() (value lexer.Literal, text string) {
	t := p.tok
	p.next()
	return p.scanner.Literal(t), p.scanner.Text(t)
}

// strings joins the string literals that stand side by side.
func (p *Parser) strings() string {
	first, _ := p.literal()
	if p.tok.Kind != lexer.StringLiteral {
		return first.String
	}
	parts := []string{first.String}
	for p.tok.Kind == lexer.StringLiteral {
		part, _ := p.literal()
		parts = append(parts, part.String)
	}
	return strings.Join(parts, "")
}
