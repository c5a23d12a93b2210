package sema

import (
	"cmp"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// In C, a hexadecimal or octal number from 0x80000000 up is unsigned, and so is what is worked out from it.
// In Munch it is a negative int. The bits are the same, so most operators give the same result.

func isUnsigned(e *ast.IntLit) bool { return e.Value < 0 && e.Text[0] == '0' }

// warnUnsigned is called for e, which is x op y, worked out in type t. A conversion to t has no x.
func (w *warningPass) warnUnsigned(e ast.Node, op lexer.Kind, t *Type, x, y ast.Expr) {
	if w.unsigned == 0 || w.unsigned <= e.Span().Start {
		return
	}
	var number *ast.IntLit
	switch {
	case t == floatType || op == lexer.Slash || op == lexer.Percent || isRelation(op):
		number = unsignedInEither(x, y)
	case op == lexer.ShiftRight:
		number = unsignedIn(x)
	default:
		return
	}
	w.unsigned = 0 // so that a long chain is searched only once
	if number != nil {
		w.warnf(number.Span(), "unsigned-number", "%s is negative in Munch but unsigned in C, "+
			"and its sign decides the result here", wording.Quote(number.Text)).label("it is %d", number.Value)
	}
}

func unsignedInEither(x, y ast.Expr) *ast.IntLit { return cmp.Or(unsignedIn(y), unsignedIn(x)) }

// unsignedIn returns the number that makes e unsigned in C, if that may leave its top bit set.
func unsignedIn(e ast.Expr) *ast.IntLit {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		if isUnsigned(e) {
			return e
		}
	case *ast.Unary:
		if e.Op != lexer.Not && (e.Op != lexer.Tilde || !is[*ast.IntLit](ast.Unparen(e.X))) {
			return unsignedIn(e.X)
		}
	case *ast.Conditional:
		return unsignedInEither(e.Then, e.Else)
	case *ast.Binary:
		switch e.Op {
		case lexer.And:
			if !clearsSign(e.X) && !clearsSign(e.Y) {
				return unsignedInEither(e.X, e.Y)
			}
		case lexer.Plus, lexer.Minus, lexer.Star, lexer.Or, lexer.Xor:
			return unsignedInEither(e.X, e.Y)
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
