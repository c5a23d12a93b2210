package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// This file is only for speed: it checks a declaration that is too long to hold as one tree.

// parts is the state of such a declaration.
type parts struct {
	open ast.Node        // its body or its list, which the next part goes on with
	next func() ast.Decl // nil once the last part has come
	last ast.Decl
}

// DeclInParts is Decl for a long function or table that comes in parts. The first part is the declaration,
// cut short after a statement of its body, or after an item of its last initialiser. Next returns each later
// part, and then nil. A later part has the same form, under any name: its body, or its first initialiser, goes on
// with the one before. Only the first part and the latest need still be valid.
//
// A table with an error cannot be checked so. The result is then false, and the checker is of no more use.
func (c *Checker) DeclInParts(first ast.Decl, next func() ast.Decl) bool {
	defer func() { c.parts = parts{} }()
	if f, ok := first.(*ast.Function); ok {
		c.parts = parts{open: f.Body, next: next}
		c.Decl(f)
		return true
	}
	d, before := first.(*ast.Declaration), len(c.diagnostics)
	c.parts = parts{open: d.Declarators[len(d.Declarators)-1].(*ast.Variable).Init, next: next}
	c.Decl(d)
	if c.parts.next != nil || source.HasErrors(c.diagnostics[before:]) {
		return false
	}
	if last, ok := c.parts.last.(*ast.Declaration); ok { // other variables may follow the table
		c.declaration(&ast.Declaration{Type: d.Type, Declarators: last.Declarators[1:]})
	}
	return true
}

func (p *parts) take() ast.Decl {
	if p.next == nil {
		return nil
	}
	part := p.next()
	if part == nil {
		p.next = nil
	} else {
		p.last = part
	}
	return part
}

// laterStmts checks the parts of a body that come after the first, if any. It returns the end of the body.
func (c *Checker) laterStmts(body *ast.Block) (end source.Pos) {
	for isOpen := c.parts.open == body; isOpen; {
		end = body.End
		previous := summary(body.Stmts[len(body.Stmts)-1])
		f, ok := c.parts.take().(*ast.Function)
		if !ok {
			return end
		}
		body = f.Body
		c.stmts(previous, body.Stmts)
	}
	return body.End
}

// summary returns a statement that outlives the tree of s, and has what the warnings about the next one look at.
func summary(s ast.Stmt) ast.Stmt {
	base := func(n ast.Node) ast.Base { return ast.Base{Start: n.Span().Start, End: n.Span().End} }
	if s, ok := s.(*ast.If); ok && s.Else == nil {
		if _, isEmpty := s.Then.(*ast.Empty); isEmpty {
			return &ast.If{Then: &ast.Empty{Base: base(s.Then)}}
		}
	}
	if jump := withoutLabels(s); isJump(jump) {
		return &ast.Break{Base: base(jump)}
	}
	return nil
}

// laterItems returns the next part of the list whose items have been used up, or nil.
func (in *initializer) laterItems() []ast.Expr {
	if in.current != in.parts.open {
		return nil
	}
	if d, ok := in.parts.take().(*ast.Declaration); ok {
		return d.Declarators[0].(*ast.Variable).Init.(*ast.InitList).Items
	}
	return nil
}
