package syntax

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
)

// MayDeclare returns the names that the broken text at token at may have been
// meant to declare, within the statement from token start up to token end.
func (c *Cursor) MayDeclare(start, at, end int) (names []*ast.Ident) {
	isDeclaration := at <= start+1 || c.Recovering && c.NextItem() == ADeclaration
	for i := start; i < end && !isDeclaration; i++ {
		isDeclaration = c.First.Type.Has(c.Kind(i)) && c.Kind(i+1) != lexer.RightParen ||
			c.Kind(start) == lexer.For && i == at && at <= start+3
	}
	if !isDeclaration {
		return nil
	}
	// A mistake well inside an initialiser leaves the names before it sound.
	from := start
	for i := start; i < at-1 && c.Failure.Expected == AnExpression; i++ {
		if c.Kind(i) == lexer.Assign {
			from = i
		}
	}
	const most = 10_000 // so many are no declaration, and would only take time
	for i := from; i < end && len(names) < most; i++ {
		before := c.Kind(i - 1)
		isNear := at-1 <= i && i <= at+1 && (!before.IsOperator() || i <= start+1 || i-1 == at)
		isDeclarator := c.First.Type.Has(before) || before == lexer.Comma || before == lexer.Name
		if t := c.Token(i); t.Kind == lexer.Name && (i == start || isNear || isDeclarator) {
			names = append(names, c.Ident(t))
		}
	}
	return names
}

// Ident returns a node for a name that no production has taken.
func (c *Cursor) Ident(t lexer.Token) *ast.Ident {
	c.Nodes++
	base := ast.Base{Start: t.Span.Start, End: t.Span.End, ID: c.Nodes}
	return &ast.Ident{Base: base, Lexeme: t.Lexeme, Name: c.Scanner.Text(t)}
}

// UnknownName stands for a name that a declaration has lost at token at.
func (c *Cursor) UnknownName(at int) *ast.Ident {
	return c.Ident(lexer.Token{Kind: lexer.Name, Span: c.Token(at).Span})
}
