package sema

import (
	"cmp"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/arith"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// integerConstant checks an expression that must be a constant integer. After an error the value is unknown.
func (c *Checker) integerConstant(e ast.Expr, what string) Value {
	x := c.integer(e, what)
	if x.typ.Kind != Invalid && !x.value.Known() {
		c.notConstant(e, what)
	}
	return x.value
}

// notConstant reports that e is not a constant, and points at the reason.
func (c *Checker) notConstant(e ast.Expr, what string) {
	at, label := e.Span(), ""
	if c.newest == failsWhenRun {
		// If that warning is about a part of e, it is the reason, and the error takes its place.
		if warning := c.lastDiagnostic(); at.Start <= warning.Span.Start && warning.Span.End <= at.End {
			at, label = warning.Span, warning.Message
			c.diagnostics, c.newest = c.diagnostics[:len(c.diagnostics)-1], notRevisable
		}
	}
	var culprit *Symbol
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok && label == "" {
			if s := c.lookup(id); s != nil && !s.constant {
				at, culprit = id.Span(), s
				break
			}
		}
	}
	c.function.hasErrors = true
	if culprit != nil && culprit.reportedNotConstant {
		return
	}

	d := c.report(diagnostic(source.Error, at, "not-constant", "%s must be a constant", what), needsConstant)
	d.Label = label
	switch {
	case culprit == nil:
	case culprit.Kind == Function:
		d.Label = "a call is made only when the program runs"
	default:
		d.Label = wording.Quote(culprit.Name) + " is not known until the program runs"
		d.WithNote(culprit.Span, "to be a constant, it needs `const` and a constant initialiser")
		culprit.reportedNotConstant = !c.quiet
	}
}

// foldUnary works out a prefix operation. The result is unknown if x is.
func foldUnary(op lexer.Kind, x Value) Value {
	if !x.Known() {
		return x
	}
	switch op {
	case lexer.Plus:
		return x
	case lexer.Minus:
		if x.kind == Float {
			return floatValue(-x.Float())
		}
		return intValue(-x.Int())
	case lexer.Not:
		return boolValue(!x.isTrue())
	case lexer.Tilde:
		return intValue(^x.Int())
	}
	return Value{}
}

// foldBinary works out an operation on two known values. The result is unknown if it would fail.
func foldBinary(op lexer.Kind, x, y Value) Value {
	if x.kind == Float || y.kind == Float {
		return foldFloats(op, x.Float(), y.Float())
	}
	return foldInts(op, x.Int(), y.Int())
}

func foldInts(op lexer.Kind, x, y int32) Value {
	var result int32
	ok := true
	switch op {
	case lexer.Plus:
		result = x + y
	case lexer.Minus:
		result = x - y
	case lexer.Star:
		result = x * y
	case lexer.Slash:
		result, ok = arith.Div(x, y)
	case lexer.Percent:
		result, ok = arith.Rem(x, y)
	case lexer.Power:
		result, ok = arith.Pow(x, y)
	case lexer.ShiftLeft:
		result = arith.Shl(x, y)
	case lexer.ShiftRight:
		result = arith.Shr(x, y)
	case lexer.And:
		result = x & y
	case lexer.Xor:
		result = x ^ y
	case lexer.Or:
		result = x | y
	default:
		return compare(op, x, y)
	}
	if !ok {
		return Value{}
	}
	return intValue(result)
}

func foldFloats(op lexer.Kind, x, y float32) Value {
	switch op {
	case lexer.Plus:
		return floatValue(x + y)
	case lexer.Minus:
		return floatValue(x - y)
	case lexer.Star:
		return floatValue(x * y)
	case lexer.Slash:
		return floatValue(x / y)
	case lexer.Power:
		return floatValue(arith.PowFloat(x, y))
	}
	return compare(op, x, y)
}

func compare[T cmp.Ordered](op lexer.Kind, x, y T) Value {
	switch op {
	case lexer.Less:
		return boolValue(x < y)
	case lexer.LessEqual:
		return boolValue(x <= y)
	case lexer.Greater:
		return boolValue(x > y)
	case lexer.GreaterEqual:
		return boolValue(x >= y)
	case lexer.Equal:
		return boolValue(x == y)
	case lexer.NotEqual:
		return boolValue(x != y)
	}
	return Value{}
}
