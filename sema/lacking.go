package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The parser steps over most of the C that Munch lacks. This file is for what parses as Munch, and
// shows only by its names or its types.

// lacks reports a use of a feature. Of several such errors, Finish keeps the first.
func (r *reporter) lacks(at source.Span, feature wording.Feature) message {
	return r.errorf(at, wording.Unsupported, "%s", feature.Message).label("%s", feature.Advice)
}

// libraryName returns the feature that an undeclared name belongs to, if any. A header that Munch does not know
// may declare any function or constant, so the name counts as one unless it is close to a word of the file.
func (c *checker) libraryName(name string, isCall bool, closest string) (wording.Feature, bool) {
	if feature, ok := wording.LackingName(name, isCall); ok {
		return feature, true
	}
	header := c.unknownHeader()
	if header.Name == "" || !isCall && 'a' <= name[0] && name[0] <= 'z' {
		return wording.Feature{}, false
	}
	c.compared += len(c.file.Text()) / 100 // the search counts against the budget for spelling
	return header.So("it has no " + wording.Quote(name)), closest == "" || !strings.Contains(c.file.Text(), closest)
}

// notNumbers is for a binary operator with an operand that is no number. In C, an array there is a pointer.
func (c *checker) notNumbers(e *ast.Binary, x, y operand) operand {
	isOffset := (e.Op == lexer.Plus || e.Op == lexer.Minus) && y.typ == intType && !is[*ast.CharLit](e.Y)
	if isOffset && x.typ.Kind == Array && x.symbol != nil && commaIn(e.X) == nil {
		return c.lacks(e.Span(), wording.Pointers.So("an array cannot be used in arithmetic")).bad()
	}
	if (e.Op == lexer.AndAnd || e.Op == lexer.OrOr) && (isArrayParameter(e.X, x) || isArrayParameter(e.Y, y)) {
		return c.lacks(e.Span(), nullTest).bad()
	}
	if !x.typ.IsScalar() && (x.typ.Kind != Array || !y.typ.isBad()) {
		c.notANumber(e.X, x)
	}
	if !y.typ.IsScalar() && (y.typ.Kind != Array || !x.typ.isBad()) {
		c.notANumber(e.Y, y)
	}
	return invalid
}

var nullTest = wording.Pointers.So("an array is never null, and needs no test")

// truth checks a condition, or the operand of !. In C, a parameter that is an array may be a null pointer.
func (c *checker) truth(e ast.Expr) operand {
	x := c.expr(e)
	switch {
	case x.typ.IsScalar():
		return x
	case isArrayParameter(e, x):
		return c.lacks(e.Span(), nullTest).bad()
	}
	return c.notANumber(e, x)
}

// isArrayParameter reports whether e names one. C takes it for a variable that holds a pointer.
func isArrayParameter(e ast.Expr, x operand) bool {
	return x.typ.Kind == Array && is[*ast.Ident](ast.Unparen(e)) && x.symbol.Kind == Parameter
}

// isComputed tells s = s + 1, which moves a pointer, from s = t, which is more likely meant as a copy.
func isComputed(e ast.Expr) bool { return is[*ast.Binary](e) || is[*ast.Call](e) }

// valueInVoid reports `return e;` in a function with no result. C's compilers allow it if e has none either.
func (c *checker) valueInVoid(e ast.Expr) {
	if c.TypeOf(e) == voidType {
		c.lacks(e.Span(), wording.No("`return` of a `void` call", "make the call first, and then write `return;`"))
	} else {
		c.badReturn(e, "a `void` function cannot return a value")
	}
}

// lacksParameters is for a use of f that has parameters where f has none. In C, a prototype
// such as int f(); leaves them open. It reports whether that is the cause.
func (c *checker) lacksParameters(f *Symbol, use source.Span) bool {
	rest, isHeader := strings.CutPrefix(strings.TrimLeft(c.file.Text()[f.Span.End:], " "), "(")
	isOpen := f.Kind == Function && !f.defined && isHeader && strings.HasPrefix(strings.TrimLeft(rest, " "), ")")
	if isOpen {
		feature := wording.No("prototypes that leave the parameters open", "list their types in the prototype")
		c.lacks(use, feature.So(wording.Quote(f.Name)+" takes nothing")).declared(f)
	}
	return isOpen
}
