package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func (c *checker) unary(e *ast.Unary) operand {
	x := invalid
	switch e.Op {
	case lexer.Increment, lexer.Decrement:
		return c.target(e.X, e.Op, nil)
	case lexer.And:
		c.lacks(e.Span(), wording.Pointers.So("`&` before a variable is only for `scanf`"))
		c.expr(e.X)
	case lexer.Not:
		x = c.truth(e.X)
		return unlessBad(x, operand{typ: intType, value: foldUnary(e.Op, x.value)})
	case lexer.Tilde:
		x = c.integer(e.X, "the operand of `~`")
	case lexer.Plus, lexer.Minus:
		x = c.value(e.X)
	}
	return operand{typ: common(x.typ, intType), value: foldUnary(e.Op, x.value)}
}

func (c *checker) binary(e *ast.Binary) operand {
	enlist(c, &c.checked.binaries, e)
	switch {
	case e.Op == lexer.Comma:
		return c.comma(e, c.expr)
	case (e.Op == lexer.Equal || e.Op == lexer.NotEqual) && c.comparesWithNull(e):
		return operand{typ: common(c.pointerOrValue(e.X).typ, c.pointerOrValue(e.Y).typ)}
	}
	x := c.expr(e.X)
	if x.typ.isBad() {
		c.silenceDeclarator(e)
	}
	y := c.expr(e.Y)
	if !x.typ.IsScalar() || !y.typ.IsScalar() {
		return c.notNumbers(e, x, y)
	}
	t := c.operate(e.Op, e.OpSpan, common(x.typ, y.typ))
	if t.isBad() || !x.value.Known() {
		return operand{typ: t}
	}
	return operand{typ: t, value: fold(e.Op, x.value, y.value)}
}

// operate returns the type of an operation on two numbers whose common type is t.
func (c *checker) operate(op lexer.Kind, at source.Span, t *Type) *Type {
	if t.isBad() {
		return t
	}
	switch op {
	case lexer.Plus, lexer.Minus, lexer.Star, lexer.Slash, lexer.Power:
		return t
	case lexer.Less, lexer.LessEqual, lexer.Greater, lexer.GreaterEqual, lexer.Equal, lexer.NotEqual,
		lexer.AndAnd, lexer.OrOr:
		return intType
	case lexer.Percent, lexer.ShiftLeft, lexer.ShiftRight, lexer.And, lexer.Xor, lexer.Or:
		if t == floatType {
			return c.onlyForIntegers(op, at).typ
		}
		return t
	}
	return invalidType // an operator with no rule here; the tests of testkit/checklist find it
}

// comma checks x, y. Its value is that of y, which is checked by last.
func (c *checker) comma(e *ast.Binary, last func(ast.Expr) operand) operand {
	if c.effect(e.X).typ.isBad() {
		c.silenceDeclarator(e)
		c.expr(e.Y)
		return invalid
	}
	y := last(e.Y)
	if !y.typ.IsScalar() && y.typ != voidType {
		return c.notANumber(e.Y, y)
	}
	return operand{typ: y.typ}
}

// choice returns the result of cond ? x : y.
func (c *checker) choice(e *ast.Conditional, cond, x, y operand) operand {
	t := common(x.typ, y.typ)
	switch {
	case cond.typ.isBad() || t.isBad():
		return invalid
	case x.typ == voidType && y.typ == voidType:
		return operand{typ: voidType}
	case !x.typ.IsScalar():
		return c.notANumber(e.Then, x)
	case !y.typ.IsScalar():
		return c.notANumber(e.Else, y)
	case !cond.value.Known():
		return operand{typ: t}
	case cond.value.isTrue():
		return operand{typ: t, value: x.value.convert(t)}
	}
	return operand{typ: t, value: y.value.convert(t)}
}

func (c *checker) assign(e *ast.Assign) operand {
	enlist(c, &c.checked.assigns, e)
	x := c.target(e.X, e.Op, e)
	if x.typ.isBad() {
		c.argument(e.Y)
		return invalid
	}
	y := c.value(e.Y)
	if e.Op != lexer.Assign {
		y.typ = c.operate(e.Op.Operation(), e.OpSpan, common(x.typ, y.typ))
	}
	return unlessBad(y, x)
}

// target checks what op stores into. For ++ and --, assign is nil.
func (c *checker) target(e ast.Expr, op lexer.Kind, assign *ast.Assign) operand {
	x := c.expr(e)
	if x.symbol == nil || x.symbol.Const || !x.typ.IsScalar() {
		return c.notAssignable(ast.Unparen(e), x, op, assign)
	}
	x.symbol.access.write()
	return operand{typ: x.typ}
}
