package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// In C, a hexadecimal or octal number from 0x80000000 up is unsigned, and so is what is worked out from it.
// In Munch it is a negative int. The bits are the same, so most operators give the same result.

func isUnsigned(e *ast.IntLit) bool { return e.Value < 0 && e.Text[0] == '0' }

// warnUnsigned is called for x op y, worked out in type t, if there is such a number in it.
func (c *Checker) warnUnsigned(op lexer.Kind, t *Type, x, y ast.Expr) {
	var number *ast.IntLit
	switch {
	case t == floatType || op == lexer.Slash || op == lexer.Percent || isRelation(op):
		number = unsignedIn(y)
		if number == nil {
			number = unsignedIn(x)
		}
	case op == lexer.ShiftRight:
		number = unsignedIn(x)
	default:
		return
	}
	c.unsigned = 0 // so that a long chain is searched only once
	if number != nil {
		c.warnf(number.Span(), "unsigned-number",
			"%s is negative in Munch but unsigned in C, and its sign decides the result here",
			wording.Quote(number.Text)).Label = "it is " + intValue(number.Value).String()
	}
}

// unsignedIn returns the number that makes e unsigned in C, if that may leave its top bit set.
func unsignedIn(e ast.Expr) *ast.IntLit {
	either := func(x, y ast.Expr) *ast.IntLit {
		if number := unsignedIn(y); number != nil {
			return number
		}
		return unsignedIn(x)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		if isUnsigned(e) {
			return e
		}
	case *ast.Unary:
		if _, isNumber := ast.Unparen(e.X).(*ast.IntLit); e.Op != lexer.Not && (e.Op != lexer.Tilde || !isNumber) {
			return unsignedIn(e.X)
		}
	case *ast.Conditional:
		return either(e.Then, e.Else)
	case *ast.Binary:
		switch e.Op {
		case lexer.And:
			if !clearsSign(e.X) && !clearsSign(e.Y) {
				return either(e.X, e.Y)
			}
		case lexer.Plus, lexer.Minus, lexer.Star, lexer.Or, lexer.Xor:
			return either(e.X, e.Y)
		case lexer.ShiftLeft:
			return unsignedIn(e.X)
		}
	}
	return nil
}

func clearsSign(mask ast.Expr) bool {
	number, isNumber := ast.Unparen(mask).(*ast.IntLit)
	return isNumber && number.Value >= 0
}
