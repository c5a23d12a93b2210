package parser

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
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
		p.limit(terms, chainLimit)
	}
	p.end()
	return x
}

// operation parses an operator and its right side. The right side of a
// left-associative operator must bind more tightly than it, so a-b-c is (a-b)-c;
// that of a right-associative one may bind equally, so a=b=c is a=(b=c).
func (p *Parser) operation(start source.Pos, x ast.Expr) ast.Expr {
	op := p.next()
	var y ast.Expr
	switch operator := operators[op.Kind]; {
	case operator.associativity == left:
		y = p.expression(operator.precedence + 1)
	case op.Kind == lexer.Question:
		then := p.inner(commaLevel)
		p.want(lexer.Colon)
		y = p.inner(operator.precedence)
		return p.arena.conditionals.New(ast.Conditional{Base: p.span(start), Cond: x, Then: then, Else: y})
	default:
		y = p.inner(operator.precedence)
	}
	if op.Kind.IsAssignment() {
		return p.arena.assigns.New(ast.Assign{Base: p.span(start), Op: op.Kind, OpSpan: op.Span, X: x, Y: y})
	}
	return p.arena.binaries.New(ast.Binary{Base: p.span(start), Op: op.Kind, OpSpan: op.Span, X: x, Y: y})
}

// inner parses an expression that is nested in another.
func (p *Parser) inner(minimum precedence) ast.Expr {
	p.nest(+1)
	x := p.expression(minimum)
	p.nest(-1)
	return x
}

// Operand = Primary { "[" Expression "]" | "++" | "--" } .
//
// A Unary or a Cast can stand wherever an Operand can.
func (p *Parser) operand() ast.Expr {
	switch {
	case firstOfUnary.Has(p.lookahead()):
		return p.unary()
	case p.lookahead() == lexer.LeftParen && firstOfType.Has(p.peek(1)):
		return p.cast()
	}
	start := p.begin("Operand")
	x := p.primary()
	for suffixes := 1; ; suffixes++ {
		switch p.lookahead() {
		case lexer.LeftBracket:
			p.next()
			index := p.inner(commaLevel)
			p.want(lexer.RightBracket)
			x = p.arena.indexes.New(ast.Index{Base: p.span(start), X: x, Index: index})
		case lexer.Increment, lexer.Decrement:
			op := p.next()
			x = p.arena.postfixes.New(ast.Postfix{Base: p.span(start), Op: op.Kind, X: x})
		default:
			p.end()
			return x
		}
		p.limit(suffixes, chainLimit)
	}
}

// Unary = ( "+" | "-" | "!" | "~" | "++" | "--" ) Prefixed .
func (p *Parser) unary() ast.Expr {
	start := p.begin("Unary")
	op := p.next()
	x := p.inner(unaryLevel)
	p.end()
	return p.arena.unaries.New(ast.Unary{Base: p.span(start), Op: op.Kind, X: x})
}

// Cast = "(" Type ")" Prefixed .
func (p *Parser) cast() ast.Expr {
	start := p.begin("Cast")
	p.want(lexer.LeftParen)
	typ := p.typeName()
	p.want(lexer.RightParen)
	x := p.inner(unaryLevel)
	p.end()
	return p.arena.casts.New(ast.Cast{Base: p.span(start), Type: typ, X: x})
}

// Primary = name [ Arguments ] | integer | floating | character | string { string } | "(" Expression ")" .
func (p *Parser) primary() (x ast.Expr) {
	start := p.begin("Primary")
	switch p.lookahead() {
	case lexer.Name:
		name := p.name()
		x = name
		if p.lookahead() == lexer.LeftParen {
			args := p.arguments()
			x = p.arena.calls.New(ast.Call{Base: p.span(start), Func: name, Args: args})
		}
	case lexer.IntLiteral:
		value, text := p.literal()
		x = p.arena.intLits.New(ast.IntLit{Base: p.span(start), Value: value.Int, Text: text})
	case lexer.FloatLiteral:
		value, text := p.literal()
		x = p.arena.floatLits.New(ast.FloatLit{Base: p.span(start), Value: value.Float, Text: text})
	case lexer.CharLiteral:
		value, text := p.literal()
		x = p.arena.charLits.New(ast.CharLit{Base: p.span(start), Value: value.Int, Text: text})
	case lexer.StringLiteral:
		value := p.strings()
		x = p.arena.stringLits.New(ast.StringLit{Base: p.span(start), Value: value})
	case lexer.LeftParen:
		p.next()
		inside := p.inner(commaLevel)
		p.want(lexer.RightParen)
		x = p.arena.parens.New(ast.Paren{Base: p.span(start), X: inside})
	default:
		x = p.fail(syntax.AnExpression)
	}
	p.end()
	return x
}

// Arguments = "(" [ Argument { "," Argument } ] ")" .
func (p *Parser) arguments() []ast.Expr {
	p.begin("Arguments")
	p.want(lexer.LeftParen)
	args := make([]ast.Expr, 0, 8)
	if p.lookahead() != lexer.RightParen {
		args = append(args, p.argument())
		for p.got(lexer.Comma) {
			args = append(args, p.argument())
		}
	}
	p.want(lexer.RightParen)
	p.end()
	return p.arena.exprLists.List(args)
}

// Argument = "&" Prefixed | Assignment .
func (p *Parser) argument() ast.Expr {
	if p.lookahead() == lexer.And {
		return p.unary()
	}
	return p.inner(assignmentLevel)
}

func (p *Parser) name() *ast.Ident {
	if p.lookahead() != lexer.Name {
		return &ast.Ident{Base: p.fail(syntax.AName).Base}
	}
	t := p.next()
	return p.arena.idents.New(ast.Ident{Base: p.span(t.Span.Start), Lexeme: t.Lexeme, Name: p.in.Scanner.Text(t)})
}

func (p *Parser) literal() (value lexer.Literal, text string) {
	t := p.next()
	return p.in.Scanner.Literal(t), p.in.Scanner.Text(t)
}

// strings joins the string literals that stand side by side.
func (p *Parser) strings() string {
	var parts []string
	for p.lookahead() == lexer.StringLiteral {
		part, _ := p.literal()
		parts = append(parts, part.String)
	}
	return strings.Join(parts, "")
}
