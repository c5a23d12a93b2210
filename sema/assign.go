package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func (c *Checker) assign(e *ast.Assign) operand {
	x, variable := c.target(e.X, e.Op, e.OpSpan)
	var y operand
	if x.typ.Kind == Invalid {
		c.expr(e.Y)
		y = invalid
	} else {
		y = c.value(e.Y)
	}
	if variable != nil {
		c.flow.noteWrite(variable)
		if e.Op == lexer.Assign {
			c.flow.noteValue(variable, y.value)
		}
	}
	if c.unsigned > e.Start {
		c.warnUnsigned(e.Op.Operation(), x.typ, e.X, e.Y)
	}
	result := y.typ
	if e.Op != lexer.Assign {
		result = c.operate(e.Op.Operation(), e.OpSpan, operand{typ: x.typ}, y)
	}
	if result.Kind == Invalid {
		return invalid
	}
	return operand{typ: x.typ}
}

// increment checks ++ or --, before or after e.
func (c *Checker) increment(op lexer.Kind, e ast.Expr) operand {
	x, variable := c.target(e, op, source.Span{})
	if variable != nil {
		c.flow.noteWrite(variable)
	}
	return operand{typ: x.typ}
}

// place checks an expression that op is to store into, and returns the variable that it is, or is a part of.
func (c *Checker) place(e ast.Expr, op lexer.Kind) (x operand, owner *Symbol) {
	switch e := e.(type) {
	case *ast.Paren:
		x, owner = c.place(e.X, op)
		return c.note(e, x), owner
	case *ast.Ident:
		owner = c.resolve(e, false)
		if owner == nil {
			return invalid, nil
		}
		if op != lexer.Assign {
			c.noteRead(e, owner)
		}
		return operand{typ: owner.Type}, owner
	}
	x = c.expr(e)
	return x, x.array
}

// target checks what op assigns to. If that is a variable, it returns its symbol too.
func (c *Checker) target(e ast.Expr, op lexer.Kind, opSpan source.Span) (x operand, variable *Symbol) {
	x, owner := c.place(e, op)
	if x.typ.Kind == Invalid {
		return invalid, nil
	}
	if owner == nil || owner.Const || !x.typ.IsScalar() {
		c.notAssignable(ast.Unparen(e), x.typ, owner, op, opSpan)
		return invalid, nil
	}
	if owner.access != nil {
		owner.access.write()
	}
	if owner.Type.Kind == Array {
		return x, nil
	}
	return x, owner
}

func (c *Checker) notAssignable(e ast.Expr, t *Type, owner *Symbol, op lexer.Kind, opSpan source.Span) {
	text := wording.Quote(c.file.Slice(e.Span()))
	if t.Kind == Array && c.hasCommaInIndex(e) {
		c.makeCommaAnError()
		return
	}
	var d *source.Diagnostic
	switch {
	case t.Kind == Array:
		d = c.errorf(e.Span(), "not-assignable", "%s is an array, and cannot be changed as a whole", text)
		d.Label = "assign to its elements, one at a time"
		if t.isString() {
			d.Label += ", or copy a string with `strcpy`"
		}
	case t.Kind == Func:
		d = c.errorf(e.Span(), "not-assignable", "%s is a function, and cannot be changed", text)
	case owner != nil:
		d = c.errorf(e.Span(), "not-assignable", "%s is `const`, and cannot be changed", wording.Quote(owner.Name))
	default:
		d = c.errorf(e.Span(), "not-assignable", "`%s` can only change a variable or an element of an array", op)
		d.Label = "this is neither"
		if op == lexer.Assign && c.file.Slice(opSpan) == "=" {
			d.WithFix("to compare, write `==`", false, source.Edit{Span: opSpan, Text: "=="})
		}
	}
	c.noteDeclaration(d, owner)
}
