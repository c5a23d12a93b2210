package reference

import (
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
)

type typeName struct {
	covered
	Name string `parser:"'const'* @('int' | 'float' | 'char' | 'void') 'const'*"`
}

func (r *typeName) node(b *builder) *ast.Type {
	return &ast.Type{Base: b.base(r.span()), Kind: kindOf(r.Name), Const: len(r.Tokens) > 1}
}

// A function and a prototype start alike, and only the first name can have a body.
type declaration struct {
	covered
	Type          *typeName     `parser:"@@"`
	Header        *header       `parser:"( @@"`
	Body          *block        `parser:"    ( @@"`
	AfterHeader   []*declarator `parser:"    | ( ',' @@ )* ';' )"`
	Variable      *variable     `parser:"| @@"`
	AfterVariable []*declarator `parser:"    ( ',' @@ )* ';' )"`
}

func (r *declaration) decl(b *builder) ast.Decl {
	base, typ := b.base(r.span()), r.Type.node(b)
	if r.Body != nil {
		return &ast.Function{Base: base, Result: typ, Name: b.ident(r.Header.Name), Params: r.Header.params(b),
			Body: r.Body.node(b)}
	}
	first := declarator{Header: r.Header, Variable: r.Variable}
	node := &ast.Declaration{Base: base, Type: typ, Declarators: []ast.Declarator{first.node(b)}}
	for _, d := range append(r.AfterHeader, r.AfterVariable...) {
		node.Declarators = append(node.Declarators, d.node(b))
	}
	return node
}

type declarator struct {
	Header   *header   `parser:"  @@"`
	Variable *variable `parser:"| @@"`
}

func (r *declarator) node(b *builder) ast.Declarator {
	if r.Variable != nil {
		return r.Variable.node(b)
	}
	return &ast.Prototype{Base: b.base(r.Header.span()), Name: b.ident(r.Header.Name), Params: r.Header.params(b)}
}

type header struct {
	covered
	Name   plexer.Token `parser:"(?= Name '(') @Name '('"`
	Params []*parameter `parser:"( (?= 'void' ')') 'void' | @@ ( ',' @@ )* )? ')'"`
}

type parameter struct {
	covered
	Type *typeName     `parser:"@@"`
	Name *plexer.Token `parser:"( @Name )?"`
	Dims []*dimension  `parser:"@@*"`
}

func (r *header) params(b *builder) (params []*ast.Param) {
	for _, p := range r.Params {
		param := &ast.Param{Base: b.base(p.span()), Type: p.Type.node(b), Dims: b.dims(p.Dims)}
		if p.Name != nil {
			param.Name = b.ident(*p.Name)
		}
		params = append(params, param)
	}
	return params
}

type variable struct {
	covered
	Name plexer.Token `parser:"@Name"`
	Dims []*dimension `parser:"@@*"`
	Init *initialiser `parser:"( '=' @@ )?"`
}

func (r *variable) node(b *builder) *ast.Variable {
	return &ast.Variable{Base: b.base(r.span()), Name: b.ident(r.Name), Dims: b.dims(r.Dims), Init: optional(b, r.Init)}
}

type dimension struct {
	covered
	Size *assignment `parser:"'[' @@? ']'"`
}

func (b *builder) dims(list []*dimension) (dims []*ast.Dim) {
	for _, d := range list {
		dims = append(dims, &ast.Dim{Base: b.base(d.span()), Size: optional(b, d.Size)})
	}
	return dims
}

type initialiser struct {
	covered
	List *nested[listRest] `parser:"  '{' @@"`
	X    *assignment       `parser:"| @@"`
}

type listRest struct {
	Items []*initialiser `parser:"( @@ ( (?! ',' '}') ',' @@ )* ','? )? '}'"`
}

func (r initialiser) expr(b *builder) ast.Expr {
	if r.X != nil {
		return r.X.expr(b)
	}
	list := &ast.InitList{Base: b.base(r.span())}
	for _, item := range r.List.X.Items {
		list.Items = append(list.Items, item.expr(b))
	}
	return list
}
