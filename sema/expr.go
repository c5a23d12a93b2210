package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// An operand is what checking an expression gives.
type operand struct {
	typ   *Type
	value Value   // for an array, its offset in the whole one, if that is known
	array *Symbol // the variable that an array or an element belongs to, if any
}

var invalid = operand{typ: invalidType}

// note records in Info what has been found for e, and returns it.
func (c *Checker) note(e ast.Expr, x operand) operand {
	if c.info != nil {
		c.info.set(e, x)
	}
	return x
}

func (info *Info) set(e ast.Expr, x operand) {
	f := &info.facts[e.Number()]
	f.typ = x.typ
	if x.typ.IsScalar() {
		f.value = x.value
	}
}

// expr checks an expression of any type.
func (c *Checker) expr(e ast.Expr) operand {
	x := invalid
	switch e := e.(type) {
	case *ast.Ident:
		x = c.ident(e)
	case *ast.IntLit:
		x = operand{typ: intType, value: intValue(e.Value)}
		if isUnsigned(e) {
			c.unsigned = e.End
		}
	case *ast.CharLit:
		x = operand{typ: intType, value: intValue(e.Value)}
	case *ast.FloatLit:
		x = operand{typ: floatType, value: floatValue(e.Value)}
	case *ast.StringLit:
		x = operand{typ: arrayOf(charType, len(e.Value)+1)}
	case *ast.Paren:
		x = c.expr(e.X)
	case *ast.Unary:
		x = c.unary(e)
	case *ast.Postfix:
		x = c.increment(e.Op, e.X)
	case *ast.Cast:
		x = c.cast(e)
	case *ast.Binary:
		x = c.binary(e)
	case *ast.Assign:
		x = c.assign(e)
	case *ast.Conditional:
		x = c.conditional(e, (*Checker).expr)
	case *ast.Call:
		x = c.call(e, true)
	case *ast.Index:
		x = c.index(e)
	case *ast.InitList: // it stands only in an initialiser, which initializer.go checks
	case *ast.Bad:
		c.function.hasErrors, c.function.isBroken = true, true
	}
	return c.note(e, x)
}

// value checks an expression that must be a number.
func (c *Checker) value(e ast.Expr) operand {
	x := c.expr(e)
	if x.typ.Kind > Float {
		return c.notANumber(e, x)
	}
	return x
}

// integer checks an expression that must be an int or a char. The message calls it what.
func (c *Checker) integer(e ast.Expr, what string) operand {
	x := c.value(e)
	if !x.typ.isInteger() {
		c.errorf(e.Span(), "needs-integer", "%s must be an integer, but this is a `float`", what).
			WithFix("convert it", false, insert(e.Span().Start, "(int)("), insert(e.Span().End, ")"))
		return invalid
	}
	return x
}

// effect checks an expression whose value is thrown away.
func (c *Checker) effect(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Call:
		return c.note(e, c.call(e, false))
	case *ast.Conditional:
		return c.note(e, c.conditional(e, (*Checker).effect))
	case *ast.Binary:
		if e.Op == lexer.Comma {
			return c.note(e, c.comma(e, (*Checker).effect))
		}
	}
	x := c.expr(e)
	if x.typ.Kind == Func {
		return c.notANumber(e, x)
	}
	return x
}

// notANumber reports an array, a function or a void value that stands where a number is needed.
func (c *Checker) notANumber(e ast.Expr, x operand) operand {
	text := wording.Quote(c.file.Slice(e.Span()))
	switch inner := ast.Unparen(e); {
	case x.typ.Kind == Func:
		d := c.errorf(e.Span(), "not-a-value", "%s is a function, not a value", text)
		d.Label = "to call it, put its arguments in parentheses"
		if len(x.typ.Params) == 0 {
			d.WithFix("call it", false, insert(e.Span().End, "()"))
		}
	case x.typ.Kind == Void:
		d := c.errorf(e.Span(), "not-a-value", "%s gives no value", text)
		if call, ok := inner.(*ast.Call); ok {
			d.Label = wording.Quote(call.Func.Name) + " is a `void` function"
		}
	case isStringLiteral(e):
		d := c.errorf(e.Span(), "not-a-value", "a string cannot be used as a number")
		if raw := c.file.Slice(inner.Span()); x.typ.Len == 2 && raw[0] == '"' && raw != `"'"` {
			d.WithFix("a single character goes in single quotes", false,
				source.Edit{Span: inner.Span(), Text: "'" + raw[1:len(raw)-1] + "'"})
		} else {
			d.Label = "it can only initialise an array of `char`, or be passed for one"
		}
	case c.hasCommaInIndex(inner):
		c.makeCommaAnError()
	default:
		d := c.errorf(e.Span(), "not-a-value", "%s is an array, not a single value", text)
		d.Label = "it has type " + quoteType(x.typ) + "; choose an element with an index"
		if x.typ.isString() {
			d.Label += ", or compare strings with `strcmp`"
		}
		c.noteDeclaration(d, x.array)
	}
	return invalid
}

func (c *Checker) noteDeclaration(d *source.Diagnostic, s *Symbol) {
	if s != nil && s.Span.End > 0 {
		d.WithNote(s.Span, wording.Quote(s.Name)+" is declared here")
	}
}

// resolve returns the symbol that a name refers to, or nil after an error.
func (c *Checker) resolve(id *ast.Ident, isCall bool) *Symbol {
	s := c.lookup(id)
	if s == nil {
		c.undeclared(id, isCall)
		return nil
	}
	s.used = true
	c.annotate(id, s)
	return s
}

func (c *Checker) ident(id *ast.Ident) operand {
	s := c.resolve(id, false)
	switch {
	case s == nil || s.Builtin && c.isStrayPointer(id):
		return invalid
	case s.Type.Kind == Array:
		return operand{typ: s.Type, value: intValue(0), array: s}
	case s.flow.watch > 0 || s.flow.initializing:
		c.noteRead(id, s)
	}
	return operand{typ: s.Type, value: s.value}
}

func (c *Checker) index(e *ast.Index) operand {
	x, i := c.expr(e.X), c.integer(e.Index, "an index")
	if x.typ.Kind != Array {
		if x.typ.Kind != Invalid {
			d := c.errorf(e.X.Span(), "not-an-array",
				"%s is not an array, so it cannot take an index", wording.Quote(c.file.Slice(e.X.Span())))
			d.Label = "it has type " + quoteType(x.typ)
			if id := declaredBy(e.X); id != nil {
				c.noteDeclaration(d, c.lookup(id))
			}
		}
		return invalid
	}
	if list, ok := e.Index.(*ast.Binary); ok && list.Op == lexer.Comma {
		c.warnCommaInIndex(list, x.typ)
	}

	element := operand{typ: x.typ.Elem, array: x.array}
	switch at := int(i.value.Int()); {
	case i.typ.Kind == Invalid && x.array != nil && x.array.Const:
		return invalid // it may have been meant as a constant
	case !i.value.Known():
	case at < 0 || x.typ.Len > 0 && at >= x.typ.Len:
		c.warnOutOfRange(e, x, at)
	case x.value.Known() && x.array.constant:
		offset := int(x.value.Int()) + at*element.typ.Count()
		element.value = intValue(int32(offset))
		if element.typ.Kind != Array {
			element.value = x.array.element(offset)
		}
	}
	return element
}

func (c *Checker) cast(e *ast.Cast) operand {
	t := typeNamed(e.Type)
	if t == voidType {
		c.effect(e.X)
		return operand{typ: t}
	}
	x := c.value(e.X)
	if x.typ.Kind == Invalid {
		return invalid
	}
	if c.unsigned > e.Start {
		c.warnUnsigned(lexer.Assign, t, nil, e.X)
	}
	return operand{typ: t, value: x.value.convert(t)}
}
