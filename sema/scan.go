package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/lexer"
)

// scanCall holds the arguments of scanf to its format. Each is a place to store into.
func (c *Checker) scanCall(e *ast.Call, formats []*ast.StringLit) {
	format, args := formats[0], e.Args[1:]
	directives, mistake := cformat.ParseScan(format.Value)
	if mistake != nil {
		c.badFormat(format, mistake)
		c.unmatchedArguments(args)
		return
	}
	allValid := true
	for _, d := range directives {
		if !d.Stores() {
			continue
		}
		v := conversion{format, d.Start, d.End}
		if len(args) == 0 {
			c.missingArgument(v, allValid)
			return
		}
		allValid = c.scanArgument(v, d, args[0]) && allValid
		args = args[1:]
	}
	allValid = c.unmatchedArguments(args) && allValid
	if len(args) > 0 && allValid {
		c.extraArgument(e, len(e.Args)-1-len(args))
	}
}

// scanArgument reports whether arg is what its conversion wants. That is what C would
// take: &x, &a[i], or an array, which stands for its first element.
func (c *Checker) scanArgument(v conversion, d cformat.Directive, arg ast.Expr) bool {
	target := withoutAmpersand(arg)
	x, owner := c.place(target, lexer.Assign)
	switch {
	case x.typ.Kind == Invalid:
		return false
	case owner == nil || x.typ.Kind == Func:
		c.errorf(target.Span(), "not-assignable", "`scanf` can only store into a variable or an element of an array").
			Label = "this is neither"
		return false
	case owner.Const:
		c.notAssignable(target, x.typ.Scalar(), owner, lexer.Assign, target.Span())
		return false
	}
	c.note(arg, x)
	c.flow.noteWrite(owner)
	if owner.access != nil {
		owner.access.write()
	}

	wanted := [...]*Type{cformat.Int: intType, cformat.Float: floatType, cformat.String: charType}[d.Value()]
	fits := x.typ == wanted || x.typ.Kind == Array && x.typ.Elem == wanted
	if d.Value() == cformat.String && (d.Verb != 'c' || d.Width > 1) {
		wanted, fits = charsType, fits && owner.Type.Kind == Array
	}
	switch {
	case !fits:
		c.mismatch(v, wanted, target, x.typ, d.Verb != '[' && d.Width == cformat.Absent)
	case x.typ.IsScalar() && target == arg:
		name := wording.Quote(c.file.Slice(arg.Span()))
		c.errorf(arg.Span(), "missing-ampersand", "`scanf` needs `&` before %s, to store into it", name).
			WithFix("add `&`", arg.Span().Start >= v.format.End && wanted != charsType, insert(arg.Span().Start, "&"))
	default:
		return true
	}
	return false
}

// commaBeforeAmpersand reports scanf("%d" &n), which parses as a bitwise and.
func (c *Checker) commaBeforeAmpersand(first ast.Expr) bool {
	and, isBinary := first.(*ast.Binary)
	if !isBinary || and.Op != lexer.And || !isStringLiteral(and.X) {
		return false
	}
	c.errorf(and.OpSpan, "bad-format", "a `,` is missing between the format and this `&`").
		WithFix("add `,`", false, insert(and.X.Span().End, ","))
	c.expr(and.Y)
	return true
}
