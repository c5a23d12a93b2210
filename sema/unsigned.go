package sema

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// In C, a hexadecimal or octal number from 0x80000000 up is unsigned, and so is what is worked out from it.
// In Munch it is a negative int. The bits are the same, so most operators give the same result.

// unsignedNumbers looks at each operation and conversion whose result may depend on the sign.
func (w *warningPass) unsignedNumbers() {
	for _, e := range w.checked.binaries {
		if e.Op != lexer.Comma && e.Op != lexer.AndAnd && e.Op != lexer.OrOr && !w.TypeOf(e).isBad() {
			w.warnUnsigned(e.Op, common(w.TypeOf(e.X), w.TypeOf(e.Y)), e.X, e.Y)
		}
	}
	for _, e := range w.checked.assigns {
		w.warnUnsigned(e.Op.Operation(), w.TypeOf(e.X), e.X, e.Y)
	}
	for _, e := range w.checked.casts {
		w.warnUnsigned(lexer.Assign, w.TypeOf(e), nil, e.X)
	}
	for _, v := range w.checked.variables {
		if s := w.SymbolOf(v.Name); s != nil {
			eachItem(v.Init, func(item ast.Expr) { w.warnUnsigned(lexer.Assign, s.Type.Scalar(), nil, item) })
		}
	}
}

// warnUnsigned is called for x op y, worked out in type t. A conversion to t has no x.
func (w *warningPass) warnUnsigned(op lexer.Kind, t *Type, x, y ast.Expr) {
	var number *ast.IntLit
	switch {
	case t == floatType || op == lexer.Slash || op == lexer.Percent || isRelation(op):
		number = w.unsignedInEither(x, y)
	case op == lexer.ShiftRight:
		number = w.unsignedIn(x)
	}
	if number != nil {
		w.warnf(number.Span(), "unsigned-number", "%s is negative in Munch but unsigned in C, "+
			"and its sign decides the result here", wording.Quote(number.Text)).label("it is %d", number.Value)
	}
}

func (w *warningPass) unsignedInEither(x, y ast.Expr) *ast.IntLit {
	return cmp.Or(w.unsignedIn(y), w.unsignedIn(x))
}

// unsignedIn returns the number that makes e unsigned in C, if that may leave its top bit set.
// It stops at each operation that has a search of its own, so no node is searched twice.
func (w *warningPass) unsignedIn(e ast.Expr) *ast.IntLit {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		if e.Value < 0 && e.Text[0] == '0' {
			return e
		}
	case *ast.Unary:
		if e.Op != lexer.Not && (e.Op != lexer.Tilde || !is[*ast.IntLit](ast.Unparen(e.X))) {
			return w.unsignedIn(e.X)
		}
	case *ast.Conditional:
		return w.unsignedInEither(e.Then, e.Else)
	case *ast.Binary:
		switch op := e.Op; {
		case w.TypeOf(e) != intType, op == lexer.And && (clearsSign(e.X) || clearsSign(e.Y)):
		case op == lexer.ShiftLeft:
			return w.unsignedIn(e.X)
		case slices.Contains([]lexer.Kind{lexer.Plus, lexer.Minus, lexer.Star, lexer.And, lexer.Or, lexer.Xor}, op):
			return w.unsignedInEither(e.X, e.Y)
		}
	}
	return nil
}

func clearsSign(mask ast.Expr) bool {
	number, isNumber := ast.Unparen(mask).(*ast.IntLit)
	return isNumber && number.Value >= 0
}
