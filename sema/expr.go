package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
)

// expr checks an expression of any type.
func (c *checker) expr(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Ident:
		return c.record(e.ID, c.ident(e))
	case *ast.IntLit:
		if e.Value < 0 {
			c.checked.hasWrapped = true
		}
		return c.record(e.ID, operand{typ: intType, value: intValue(e.Value)})
	case *ast.CharLit:
		return c.record(e.ID, operand{typ: intType, value: intValue(e.Value)})
	case *ast.FloatLit:
		return c.record(e.ID, operand{typ: floatType, value: floatValue(e.Value)})
	case *ast.StringLit:
		return c.record(e.ID, operand{typ: c.stringType(len(e.Value) + 1)})
	case *ast.Paren:
		return c.record(e.ID, c.expr(e.X))
	case *ast.Unary:
		return c.record(e.ID, c.unary(e))
	case *ast.Postfix:
		return c.record(e.ID, c.target(e.X, e.Op, nil))
	case *ast.Cast:
		return c.record(e.ID, c.cast(e))
	case *ast.Binary:
		return c.record(e.ID, c.binary(e))
	case *ast.Assign:
		return c.record(e.ID, c.assign(e))
	case *ast.Conditional:
		return c.record(e.ID, c.choice(e, c.truth(e.Cond), c.expr(e.Then), c.expr(e.Else)))
	case *ast.Call:
		return c.record(e.ID, c.call(e, true))
	case *ast.Index:
		return c.record(e.ID, c.index(e))
	case *ast.InitList: // it stands only in an initialiser, which initializer.go checks
	case *ast.Bad:
		c.badExpr()
	}
	return invalid
}

// stringType returns the type of a string. Short ones of one length share it.
func (c *checker) stringType(length int) *Type {
	if length >= len(c.stringTypes) {
		return arrayOf(charType, length)
	}
	if c.stringTypes[length] == nil {
		c.stringTypes[length] = arrayOf(charType, length)
	}
	return c.stringTypes[length]
}

// value checks an expression that must be a number.
func (c *checker) value(e ast.Expr) operand {
	x := c.expr(e)
	if !x.typ.IsScalar() {
		return c.notANumber(e, x)
	}
	return x
}

// integer checks an expression that must be an int or a char. The message calls it what.
func (c *checker) integer(e ast.Expr, what string) operand {
	x := c.value(e)
	if x.typ == floatType {
		return c.errorf(e.Span(), "needs-integer", "%s must be an integer, but this is a `float`", what).
			fix("convert it", insert(e.Span().Start, "(int)("), insert(e.Span().End, ")")).bad()
	}
	return x
}

// integerConstant checks an expression that must be a constant integer. After an error the value is unknown.
func (c *checker) integerConstant(e ast.Expr, what string) Value {
	x := c.integer(e, what)
	if !x.typ.isBad() && !x.value.Known() {
		c.notConstant(e, what)
	}
	return x.value
}

// effect checks an expression whose value is thrown away.
func (c *checker) effect(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Call:
		return c.record(e.ID, c.call(e, false))
	case *ast.Conditional:
		return c.record(e.ID, c.choice(e, c.truth(e.Cond), c.effect(e.Then), c.effect(e.Else)))
	case *ast.Binary:
		if e.Op == lexer.Comma {
			return c.record(e.ID, c.comma(e, c.effect))
		}
	}
	x := c.expr(e)
	if x.typ.Kind == Func {
		return c.notANumber(e, x)
	}
	return x
}

func (c *checker) ident(id *ast.Ident) operand {
	s := c.lookup(id)
	if s == nil {
		return c.undeclared(id, false)
	}
	c.use(s)
	if s.Builtin && isPointer(s) {
		return c.strayPointer(id, s)
	}
	return s.part(s.Type, 0)
}

// part returns the operand for a symbol, or for a part of it that has type t and lies at a known offset.
func (s *Symbol) part(t *Type, offset int) operand {
	switch {
	case !s.constant:
		return operand{typ: t, symbol: s}
	case t.Kind == Array:
		return operand{t, intValue(int32(offset)), s}
	}
	return operand{t, s.element(offset).convert(t), s}
}

func (c *checker) index(e *ast.Index) operand {
	enlist(c, &c.checked.indexes, e)
	x := c.expr(e.X)
	if x.typ.Kind != Array {
		return c.notAnArray(e, x)
	}
	switch i := c.integer(e.Index, "an index"); {
	case i.typ.isBad() && x.symbol != nil && x.symbol.Const:
		return invalid // it may have been meant as a constant
	case x.value.Known() && i.value.Known() && !isOutside(x.typ, i.value):
		return x.symbol.part(x.typ.Elem, int(x.value.Int())+int(i.value.Int())*x.typ.Elem.Count())
	}
	return operand{typ: x.typ.Elem, symbol: x.symbol}
}

// isOutside reports whether an index is known to be outside an array.
func isOutside(array *Type, index Value) bool {
	return array.Kind == Array && (index.Int() < 0 || array.Len > 0 && int(index.Int()) >= array.Len)
}

func (c *checker) cast(e *ast.Cast) operand {
	enlist(c, &c.checked.casts, e)
	t := typeNamed[e.Type.Kind]
	if t == voidType {
		c.effect(e.X)
		return operand{typ: t}
	}
	x := c.value(e.X)
	return unlessBad(x, operand{typ: t, value: x.value.convert(t)})
}
