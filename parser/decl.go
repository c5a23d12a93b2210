package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// fileItem parses what may stand outside all functions.
func (p *Parser) fileItem() ast.Stmt {
	switch {
	case p.snippet:
		return p.item()
	case !firstOfType.has(p.tok.Kind):
		return p.fail(aDeclaration)
	}
	return p.declaration()
}

// Declaration = Type ( name Parameters Block | Declarator { "," Declarator } ";" ) .
func (p *Parser) declaration() ast.Stmt {
	start := p.begin("Declaration")
	typ := p.typeName()
	first := p.declarator()
	if header, ok := first.(*ast.Prototype); ok && p.tok.Kind == lexer.LeftBrace {
		p.doubtInnerFunction()
		return p.arena.functions.add(ast.Function{
			Result: typ, Name: header.Name, Params: header.Params, Body: p.block(), Base: p.finish(start),
		})
	}
	return p.declarators(start, typ, first, (*Parser).declarator)
}

// Variables = Type Variable { "," Variable } ";" .
func (p *Parser) variables() ast.Stmt {
	start := p.begin("Variables")
	return p.declarators(start, p.typeName(), p.variable(), (*Parser).variable)
}

// declarators finishes a declaration whose type and first declarator have been parsed.
func (p *Parser) declarators(start source.Pos, typ *ast.Type, first ast.Declarator, another func(*Parser) ast.Declarator) ast.Stmt {
	list := &p.arena.declaratorList
	mark := list.open()
	list.push(first)
	for p.got(lexer.Comma) {
		list.push(another(p))
	}
	p.want(lexer.Semicolon)
	return p.arena.declarations.add(ast.Declaration{Base: p.finish(start), Type: typ, Declarators: list.close(mark)})
}

// Declarator = name Parameters | Variable .
func (p *Parser) declarator() ast.Declarator {
	if p.tok.Kind != lexer.Name || p.peek(1) != lexer.LeftParen {
		return p.variable()
	}
	start := p.begin("Declarator")
	return p.arena.prototypes.add(ast.Prototype{Name: p.name(), Params: p.parameters(), Base: p.finish(start)})
}

// Variable = name { Dimension } [ "=" Initializer ] .
func (p *Parser) variable() ast.Declarator {
	start := p.begin("Variable")
	v := ast.Variable{Name: p.name(), Dims: p.dimensions()}
	if p.got(lexer.Assign) {
		v.Init = p.initializer()
	}
	v.Base = p.finish(start)
	return p.arena.variables.add(v)
}

// Type = { "const" } ( "int" | "float" | "char" | "void" ) { "const" } .
func (p *Parser) typeName() *ast.Type {
	start := p.begin("Type")
	var t ast.Type
	for p.got(lexer.Const) {
		t.Const = true
	}
	if t.Kind = p.tok.Kind; typeNames.has(t.Kind) {
		p.next()
	} else {
		p.fail(aType)
	}
	for p.got(lexer.Const) {
		t.Const = true
	}
	t.Base = p.finish(start)
	return p.arena.types.add(t)
}

// Dimension = "[" [ Assignment ] "]" .
func (p *Parser) dimensions() []*ast.Dim {
	list := &p.arena.dimList
	mark := list.open()
	for p.tok.Kind == lexer.LeftBracket {
		start := p.begin("Dimension")
		p.next()
		var size ast.Expr
		if p.tok.Kind != lexer.RightBracket {
			size = p.inner(assignmentLevel)
		}
		p.want(lexer.RightBracket)
		list.push(p.arena.dims.add(ast.Dim{Base: p.finish(start), Size: size}))
		p.limitNesting(list.open() - mark) // an array of arrays
	}
	return list.close(mark)
}

// Parameters = "(" [ Parameter { "," Parameter } ] ")" .
func (p *Parser) parameters() []*ast.Param {
	p.begin("Parameters")
	p.next()
	if p.tok.Kind == lexer.Void && p.peek(1) == lexer.RightParen {
		p.next()
	}
	list := &p.arena.paramList
	mark := list.open()
	for more := p.tok.Kind != lexer.RightParen; more; more = p.got(lexer.Comma) {
		list.push(p.parameter())
	}
	p.want(lexer.RightParen)
	p.end()
	return list.close(mark)
}

// Parameter = Type [ name ] { Dimension } .
func (p *Parser) parameter() *ast.Param {
	start := p.begin("Parameter")
	param := ast.Param{Type: p.typeName()}
	if p.tok.Kind == lexer.Name {
		param.Name = p.name()
	}
	param.Dims = p.dimensions()
	param.Base = p.finish(start)
	return p.arena.params.add(param)
}

// Initializer = Assignment | "{" [ Initializer { "," Initializer } [ "," ] ] "}" .
func (p *Parser) initializer() ast.Expr {
	if p.tok.Kind != lexer.LeftBrace {
		return p.expression(assignmentLevel)
	}
	start := p.begin("Initializer")
	p.next()
	p.enterBrackets()
	items := p.arena.exprList.open()
	for more := true; more && p.tok.Kind != lexer.RightBrace; more = p.got(lexer.Comma) {
		p.arena.exprList.push(p.initializer())
	}
	p.leaveBrackets()
	p.want(lexer.RightBrace)
	return p.arena.initLists.add(ast.InitList{Base: p.finish(start), Items: p.arena.exprList.close(items)})
}
