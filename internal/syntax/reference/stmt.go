package reference

import (
	"slices"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
)

type block struct {
	covered
	Rest *nestedStatement[blockRest] `parser:"'{' @@"`
}

type blockRest struct {
	Items []*item `parser:"@@* '}'"`
}

func (r *block) node(b *builder) *ast.Block {
	node := &ast.Block{Base: b.base(r.span())}
	for _, item := range r.Rest.X.Items {
		node.Stmts = append(node.Stmts, item.stmt(b))
	}
	return node
}

type item struct {
	Declaration *declaration `parser:"  @@"`
	Statement   *statement   `parser:"| @@"`
}

func (r *item) stmt(b *builder) ast.Stmt {
	if r.Declaration != nil {
		return r.Declaration.decl(b)
	}
	return r.Statement.stmt(b)
}

// A body is the statement that another controls. With its braces it is one level, not two.
type body struct {
	Block     *block                      `parser:"  @@"`
	Statement *nestedStatement[statement] `parser:"| @@"`
}

func (r *body) stmt(b *builder) ast.Stmt {
	if r.Block != nil {
		return r.Block.node(b)
	}
	return r.Statement.X.stmt(b)
}

// Labels in a row are a list here, so that they cost no depth.
type statement struct {
	Labels []*label   `parser:"@@*"`
	Rest   *unlabeled `parser:"@@"`
}

type label struct {
	covered
	Name  *plexer.Token `parser:"( (?= Name ':') @Name"`
	Value *conditional  `parser:"| 'case' @@ | 'default' ) ':'"`
}

func (r *statement) stmt(b *builder) ast.Stmt {
	s := r.Rest.stmt(b)
	for _, l := range slices.Backward(r.Labels) {
		base := b.between(l.span(), s.Span())
		if l.Name != nil {
			s = &ast.Labeled{Base: base, Label: b.ident(*l.Name), Body: s}
		} else {
			s = &ast.Case{Base: base, Value: optional(b, l.Value), Body: s}
		}
	}
	return s
}

type unlabeled struct {
	covered
	Block    *block        `parser:"  @@"`
	If       *ifStatement  `parser:"| @@"`
	While    *controlled   `parser:"| 'while' @@"`
	Switch   *controlled   `parser:"| 'switch' @@"`
	Do       *doStatement  `parser:"| @@"`
	For      *forStatement `parser:"| @@"`
	Goto     *plexer.Token `parser:"| 'goto' @Name ';'"`
	Break    bool          `parser:"| @'break' ';'"`
	Continue bool          `parser:"| @'continue' ';'"`
	Return   bool          `parser:"| @'return'"`
	Result   *expression   `parser:"    @@? ';'"`
	X        *expression   `parser:"| @@ ';' | ';'"`
}

func (r *unlabeled) stmt(b *builder) ast.Stmt {
	switch {
	case r.Block != nil:
		return r.Block.node(b)
	case r.If != nil:
		return r.If.stmt(b)
	}
	base := b.base(r.span())
	switch {
	case r.While != nil:
		return &ast.While{Base: base, Cond: r.While.X.expr(b), Body: r.While.Body.stmt(b)}
	case r.Switch != nil:
		return &ast.Switch{Base: base, Tag: r.Switch.X.expr(b), Body: r.Switch.Body.stmt(b)}
	case r.Do != nil:
		return &ast.DoWhile{Base: base, Body: r.Do.Body.stmt(b), Cond: r.Do.Cond.expr(b)}
	case r.For != nil:
		return &ast.For{
			Base: base, Init: r.For.Init.stmt(b), Cond: optional(b, r.For.Cond), Post: optional(b, r.For.Post),
			Body: r.For.Body.stmt(b),
		}
	case r.Goto != nil:
		return &ast.Goto{Base: base, Label: b.ident(*r.Goto)}
	case r.Break:
		return &ast.Break{Base: base}
	case r.Continue:
		return &ast.Continue{Base: base}
	case r.Return:
		return &ast.Return{Base: base, X: optional(b, r.Result)}
	case r.X != nil:
		return &ast.ExprStmt{Base: base, X: r.X.expr(b)}
	}
	return &ast.Empty{Base: base}
}

type controlled struct {
	X    *expression `parser:"'(' @@ ')'"`
	Body *body       `parser:"@@"`
}

// A chain of else-ifs is a list too. An else goes to the nearest if because that one asks first.
type ifStatement struct {
	covered
	Branches []*branch `parser:"@@ ( (?= 'else' 'if') 'else' @@ )*"`
	Else     *body     `parser:"( 'else' @@ )?"`
}

type branch struct {
	If   plexer.Token `parser:"@'if'"`
	Rest *controlled  `parser:"@@"`
}

func (r *ifStatement) stmt(b *builder) ast.Stmt {
	var s ast.Stmt
	if r.Else != nil {
		s = r.Else.stmt(b)
	}
	for _, branch := range slices.Backward(r.Branches) {
		base := b.between(spanOf(branch.If), r.span())
		s = &ast.If{Base: base, Cond: branch.Rest.X.expr(b), Then: branch.Rest.Body.stmt(b), Else: s}
	}
	return s
}

type doStatement struct {
	Body *body       `parser:"'do' @@"`
	Cond *expression `parser:"'while' '(' @@ ')' ';'"`
}

type forStatement struct {
	Init *forInit    `parser:"'for' '(' @@"`
	Cond *expression `parser:"@@? ';'"`
	Post *expression `parser:"@@? ')'"`
	Body *body       `parser:"@@"`
}

type forInit struct {
	covered
	Type      *typeName   `parser:"( @@"`
	Variables []*variable `parser:"  @@ ( ',' @@ )*"`
	X         *expression `parser:"| @@ )? ';'"`
}

func (r *forInit) stmt(b *builder) ast.Stmt {
	switch {
	case r.X != nil:
		return &ast.ExprStmt{Base: b.base(r.span()), X: r.X.expr(b)}
	case r.Type != nil:
		node := &ast.Declaration{Base: b.base(r.span()), Type: r.Type.node(b)}
		for _, v := range r.Variables {
			node.Declarators = append(node.Declarators, v.node(b))
		}
		return node
	}
	return nil
}
