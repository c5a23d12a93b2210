package ast

import (
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// An Expr is an expression.
type Expr interface {
	Node
	expr()
}

// An Ident is a name, where it is used or where it is declared.
type Ident struct {
	Base
	Lexeme lexer.Lexeme // zero if the parser made the name up to repair an error
	Name   string
}

// An IntLit is an integer literal. One above 2147483647 has wrapped.
type IntLit struct {
	Base
	Value int32
	Text  string // as it is spelt
}

// A FloatLit is a floating literal.
type FloatLit struct {
	Base
	Value float32
	Text  string // as it is spelt
}

// A CharLit is a character literal.
type CharLit struct {
	Base
	Value int32
	Text  string // as it is spelt, with its quotes
}

// A StringLit is a string literal, or several side by side.
type StringLit struct {
	Base
	Value string // the bytes, without the closing zero
}

// A Paren is (X).
type Paren struct {
	Base
	X Expr
}

// A Unary is an operator before its operand: + - ! ~ ++ or --.
type Unary struct {
	Base
	Op lexer.Kind
	X  Expr
}

// A Postfix is X++ or X--.
type Postfix struct {
	Base
	Op lexer.Kind
	X  Expr
}

// A Cast is (Type) X.
type Cast struct {
	Base
	Type *Type
	X    Expr
}

// A Binary is X Op Y, for every such operator but the assignments. The comma is one.
type Binary struct {
	Base
	Op     lexer.Kind
	OpSpan source.Span
	X, Y   Expr
}

// An Assign is X = Y, or a compound assignment such as X += Y.
type Assign struct {
	Base
	Op     lexer.Kind
	OpSpan source.Span
	X, Y   Expr
}

// A Conditional is Cond ? Then : Else.
type Conditional struct {
	Base
	Cond, Then, Else Expr
}

// A Call is Func(Args).
type Call struct {
	Base
	Func *Ident
	Args []Expr
}

// An Index is X[Index].
type Index struct {
	Base
	X, Index Expr
}

// An InitList is {Items}. It stands only in an initialiser.
type InitList struct {
	Base
	Items []Expr
}

func (*Bad) expr()         {}
func (*Ident) expr()       {}
func (*IntLit) expr()      {}
func (*FloatLit) expr()    {}
func (*CharLit) expr()     {}
func (*StringLit) expr()   {}
func (*Paren) expr()       {}
func (*Unary) expr()       {}
func (*Postfix) expr()     {}
func (*Cast) expr()        {}
func (*Binary) expr()      {}
func (*Assign) expr()      {}
func (*Conditional) expr() {}
func (*Call) expr()        {}
func (*Index) expr()       {}
func (*InitList) expr()    {}

// Unparen returns e without the parentheses around it.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}
