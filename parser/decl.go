package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// Declaration = Type ( name Parameters Block | Declarator { "," Declarator } ";" ) .
func (p *Parser) declaration() ast.Stmt {
	start := p.begin("Declaration")
	typ := p.typeName()
	first := p.declarator()
	header, isHeader := first.(*ast.Prototype)
	if !isHeader || p.lookahead() != lexer.LeftBrace || !p.mayDefineFunction() {
		return p.declarators(start, typ, first, (*Parser).declarator)
	}
	body := p.block()
	p.end()
	return p.arena.functions.New(ast.Function{
		Base: p.span(start), Result: typ, Name: header.Name, Params: header.Params, Body: body,
	})
}

// Variables = Type Variable { "," Variable } ";" .
func (p *Parser) variables() ast.Stmt {
	start := p.begin("Variables")
	typ := p.typeName()
	first := p.variable()
	return p.declarators(start, typ, first, (*Parser).variable)
}

// declarators finishes either of the two productions above, after its first declarator.
func (p *Parser) declarators(
	start source.Pos, typ *ast.Type, first ast.Declarator, another func(*Parser) ast.Declarator,
) ast.Stmt {
	list := append(make([]ast.Declarator, 0, 8), first)
	for p.got(lexer.Comma) {
		list = append(list, another(p))
	}
	p.want(lexer.Semicolon)
	p.end()
	return p.arena.declarations.New(ast.Declaration{
		Base: p.span(start), Type: typ, Declarators: p.arena.declaratorLists.List(list),
	})
}

// Declarator = name Parameters | Variable .
func (p *Parser) declarator() ast.Declarator {
	if p.lookahead() != lexer.Name || p.peek(1) != lexer.LeftParen {
		return p.variable()
	}
	start := p.begin("Declarator")
	name := p.name()
	params := p.parameters()
	p.end()
	return p.arena.prototypes.New(ast.Prototype{Base: p.span(start), Name: name, Params: params})
}

// Variable = name { Dimension } [ "=" Initializer ] .
func (p *Parser) variable() ast.Declarator {
	start := p.begin("Variable")
	name := p.name()
	dims := p.dimensions()
	var init ast.Expr
	if p.got(lexer.Assign) {
		init = p.initializer()
	}
	p.end()
	return p.arena.variables.New(ast.Variable{Base: p.span(start), Name: name, Dims: dims, Init: init})
}

// Type = { "const" } ( "int" | "float" | "char" | "void" ) { "const" } .
func (p *Parser) typeName() *ast.Type {
	start := p.begin("Type")
	isConst := false
	for p.got(lexer.Const) {
		isConst = true
	}
	kind := p.lookahead()
	if typeNames.Has(kind) {
		p.next()
	} else {
		p.fail(syntax.AType)
	}
	for p.got(lexer.Const) {
		isConst = true
	}
	p.end()
	return p.arena.types.New(ast.Type{Base: p.span(start), Kind: kind, Const: isConst})
}

// dimensions parses { Dimension }.
func (p *Parser) dimensions() []*ast.Dim {
	var dims []*ast.Dim
	for p.lookahead() == lexer.LeftBracket {
		dims = append(dims, p.dimension())
		p.limit(len(dims), nestingLimit) // an array of arrays
	}
	return p.arena.dimLists.List(dims)
}

// Dimension = "[" [ Assignment ] "]" .
func (p *Parser) dimension() *ast.Dim {
	start := p.begin("Dimension")
	p.want(lexer.LeftBracket)
	var size ast.Expr
	if p.lookahead() != lexer.RightBracket {
		size = p.inner(assignmentLevel)
	}
	p.want(lexer.RightBracket)
	p.end()
	return p.arena.dims.New(ast.Dim{Base: p.span(start), Size: size})
}

// Parameters = "(" [ Parameter { "," Parameter } ] ")" .
func (p *Parser) parameters() []*ast.Param {
	p.begin("Parameters")
	p.want(lexer.LeftParen)
	if p.lookahead() == lexer.Void && p.peek(1) == lexer.RightParen { // (void) is the same as ()
		p.next()
	}
	var params []*ast.Param
	if p.lookahead() != lexer.RightParen {
		params = append(params, p.parameter())
		for p.got(lexer.Comma) {
			params = append(params, p.parameter())
		}
	}
	p.want(lexer.RightParen)
	p.end()
	return p.arena.paramLists.List(params)
}

// Parameter = Type [ name ] { Dimension } .
func (p *Parser) parameter() *ast.Param {
	start := p.begin("Parameter")
	typ := p.typeName()
	var name *ast.Ident
	if p.lookahead() == lexer.Name {
		name = p.name()
	}
	dims := p.dimensions()
	p.end()
	return p.arena.params.New(ast.Param{Base: p.span(start), Type: typ, Name: name, Dims: dims})
}

// Initializer = Assignment | "{" [ Initializer { "," Initializer } [ "," ] ] "}" .
func (p *Parser) initializer() ast.Expr {
	if p.lookahead() != lexer.LeftBrace {
		return p.expression(assignmentLevel)
	}
	start := p.begin("Initializer")
	p.want(lexer.LeftBrace)
	p.nest(+1)
	items := make([]ast.Expr, 0, 16)
	for p.lookahead() != lexer.RightBrace {
		items = append(items, p.initializer())
		if !p.got(lexer.Comma) {
			break
		}
	}
	p.nest(-1)
	p.want(lexer.RightBrace)
	p.end()
	return p.arena.initLists.New(ast.InitList{Base: p.span(start), Items: p.arena.exprLists.List(items)})
}
