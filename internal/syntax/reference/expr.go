package reference

import (
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
)

// The levels whose operators group to the left, loosest first. Each is made of the
// next, but between the comma and || stand assignment and conditional.
type (
	expression     = leftToRight[commaOp, assignment]
	logicalOr      = leftToRight[logicalOrOp, logicalAnd]
	logicalAnd     = leftToRight[logicalAndOp, bitwiseOr]
	bitwiseOr      = leftToRight[bitwiseOrOp, bitwiseXor]
	bitwiseXor     = leftToRight[bitwiseXorOp, bitwiseAnd]
	bitwiseAnd     = leftToRight[bitwiseAndOp, equality]
	equality       = leftToRight[equalityOp, relational]
	relational     = leftToRight[relationalOp, shift]
	shift          = leftToRight[shiftOp, additive]
	additive       = leftToRight[additiveOp, multiplicative]
	multiplicative = leftToRight[multiplicativeOp, unary]
)

type (
	commaOp struct {
		Token plexer.Token `parser:"@','"`
	}
	logicalOrOp struct {
		Token plexer.Token `parser:"@'||'"`
	}
	logicalAndOp struct {
		Token plexer.Token `parser:"@'&&'"`
	}
	bitwiseOrOp struct {
		Token plexer.Token `parser:"@'|'"`
	}
	bitwiseXorOp struct {
		Token plexer.Token `parser:"@'^'"`
	}
	bitwiseAndOp struct {
		Token plexer.Token `parser:"@'&'"`
	}
	equalityOp struct {
		Token plexer.Token `parser:"@('==' | '!=')"`
	}
	relationalOp struct {
		Token plexer.Token `parser:"@('<' | '<=' | '>' | '>=')"`
	}
	shiftOp struct {
		Token plexer.Token `parser:"@('<<' | '>>')"`
	}
	additiveOp struct {
		Token plexer.Token `parser:"@('+' | '-')"`
	}
	multiplicativeOp struct {
		Token plexer.Token `parser:"@('*' | '/' | '%')"`
	}
)

type operator interface {
	commaOp | logicalOrOp | logicalAndOp | bitwiseOrOp | bitwiseXorOp | bitwiseAndOp |
		equalityOp | relationalOp | shiftOp | additiveOp | multiplicativeOp
}

type operand interface {
	expr(b *builder) ast.Expr
}

// leftToRight = X { Op X } .
type leftToRight[Op operator, X operand] struct {
	First *X   `parser:"@@"`
	Ops   []Op `parser:"( @@"`
	Rest  []*X `parser:"  @@ )*"`
}

func (r leftToRight[Op, X]) expr(b *builder) ast.Expr {
	x := (*r.First).expr(b)
	for i, next := range r.Rest {
		op, y := struct{ Token plexer.Token }(r.Ops[i]).Token, (*next).expr(b)
		x = &ast.Binary{Base: b.between(x.Span(), y.Span()), Op: kindOf(op.Value), OpSpan: spanOf(op), X: x, Y: y}
	}
	return x
}

type assignment struct {
	X  *conditional        `parser:"@@"`
	Op *plexer.Token       `parser:"( @('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '<<=' | '>>=' | '&=' | '^=' | '|=')"`
	Y  *nested[assignment] `parser:"  @@ )?"`
}

func (r assignment) expr(b *builder) ast.Expr {
	x := r.X.expr(b)
	if r.Op == nil {
		return x
	}
	y := r.Y.X.expr(b)
	return &ast.Assign{Base: b.between(x.Span(), y.Span()), Op: kindOf(r.Op.Value), OpSpan: spanOf(*r.Op), X: x, Y: y}
}

type conditional struct {
	Cond *logicalOr           `parser:"@@"`
	Then *nested[expression]  `parser:"( '?' @@"`
	Else *nested[conditional] `parser:"  ':' @@ )?"`
}

func (r conditional) expr(b *builder) ast.Expr {
	cond := r.Cond.expr(b)
	if r.Then == nil {
		return cond
	}
	then, otherwise := r.Then.X.expr(b), r.Else.X.expr(b)
	return &ast.Conditional{Base: b.between(cond.Span(), otherwise.Span()), Cond: cond, Then: then, Else: otherwise}
}

type unary struct {
	covered
	Op    string         `parser:"  ( @('+' | '-' | '!' | '~' | '++' | '--')"`
	Cast  *typeName      `parser:"  | (?= '(' ('const' | 'int' | 'float' | 'char' | 'void')) '(' @@ ')'"`
	X     *nested[unary] `parser:"  ) @@"`
	Power *power         `parser:"| @@"`
}

func (r unary) expr(b *builder) ast.Expr {
	switch {
	case r.Power != nil:
		return r.Power.expr(b)
	case r.Cast != nil:
		return &ast.Cast{Base: b.base(r.span()), Type: r.Cast.node(b), X: r.X.X.expr(b)}
	}
	return &ast.Unary{Base: b.base(r.span()), Op: kindOf(r.Op), X: r.X.X.expr(b)}
}

type power struct {
	X  *postfix       `parser:"@@"`
	Op *plexer.Token  `parser:"( @'**'"`
	Y  *nested[unary] `parser:"  @@ )?"`
}

func (r power) expr(b *builder) ast.Expr {
	x := r.X.expr(b)
	if r.Op == nil {
		return x
	}
	y := r.Y.X.expr(b)
	return &ast.Binary{Base: b.between(x.Span(), y.Span()), Op: kindOf(r.Op.Value), OpSpan: spanOf(*r.Op), X: x, Y: y}
}

type postfix struct {
	X        *primary  `parser:"@@"`
	Suffixes []*suffix `parser:"@@*"`
}

type suffix struct {
	covered
	Op    string              `parser:"  @('++' | '--')"`
	Index *nested[expression] `parser:"| '[' @@ ']'"`
}

func (r postfix) expr(b *builder) ast.Expr {
	x := r.X.expr(b)
	for _, s := range r.Suffixes {
		base := b.between(x.Span(), s.span())
		if s.Index != nil {
			x = &ast.Index{Base: base, X: x, Index: s.Index.X.expr(b)}
		} else {
			x = &ast.Postfix{Base: base, Op: kindOf(s.Op), X: x}
		}
	}
	return x
}

type primary struct {
	covered
	Name      bool                `parser:"  @Name"`
	Call      *nested[arguments]  `parser:"    ( '(' @@ )?"`
	Number    bool                `parser:"| @Number"`
	Character bool                `parser:"| @Character"`
	Paren     *nested[expression] `parser:"| '(' @@ ')' | String+"`
}

type arguments struct {
	List []*argument `parser:"( @@ ( ',' @@ )* )? ')'"`
}

type argument struct {
	covered
	Address *nested[unary] `parser:"  '&' @@"`
	Value   *assignment    `parser:"| @@"`
}

func (r argument) expr(b *builder) ast.Expr {
	if r.Address == nil {
		return r.Value.expr(b)
	}
	return &ast.Unary{Base: b.base(r.span()), Op: kindOf("&"), X: r.Address.X.expr(b)}
}

func (r primary) expr(b *builder) ast.Expr {
	first := r.Tokens[0]
	switch {
	case r.Call != nil:
		call := &ast.Call{Base: b.base(r.span()), Func: b.ident(first)}
		for _, argument := range r.Call.X.List {
			call.Args = append(call.Args, argument.expr(b))
		}
		return call
	case r.Name:
		return b.ident(first)
	case r.Number:
		return b.number(first)
	case r.Character:
		return b.character(first)
	case r.Paren != nil:
		return &ast.Paren{Base: b.base(r.span()), X: r.Paren.X.expr(b)}
	}
	return b.joinedStrings(r.Tokens)
}

// optional returns the expression for a rule that may be absent.
func optional[X operand](b *builder, r *X) ast.Expr {
	if r == nil {
		return nil
	}
	return (*r).expr(b)
}
