package sema

import (
	"fmt"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// This file has the means to word a diagnostic, and the core's errors that take many words.

// A message is a diagnostic that is being worded. It is valid until the next one is reported.
type message struct{ *source.Diagnostic }

// sprintf is fmt.Sprintf, but it writes a type, a symbol or a name in backquotes.
func sprintf(format string, args []any) string {
	for i, arg := range args {
		switch arg := arg.(type) {
		case *Type:
			args[i] = wording.Quote(arg.String())
		case *Symbol:
			args[i] = wording.Quote(arg.Name)
		case *ast.Ident:
			args[i] = wording.Quote(arg.Name)
		}
	}
	return fmt.Sprintf(format, args...)
}

// text returns the text of a node in backquotes.
func (r *reporter) text(n ast.Node) string { return wording.Quote(r.file.Slice(n.Span())) }

// label adds to the words beside the underline.
func (m message) label(format string, args ...any) message {
	m.Label += sprintf(format, args)
	return m
}

func (m message) note(at source.Span, format string, args ...any) message {
	return message{m.WithNote(at, sprintf(format, args))}
}

func (m message) fix(text string, edits ...source.Edit) message {
	return message{m.WithFix(text, false, edits...)}
}

// declared points at the declaration of s, unless s is nil or built in.
func (m message) declared(s *Symbol) message {
	if s != nil && s.Span.End > 0 {
		m.note(s.Span, "%s is declared here", s)
	}
	return m
}

func (m message) signature(f *Symbol) {
	if m.declared(f); f.Span.End == 0 {
		m.note(source.Span{}, "it is the built-in %s", wording.Quote(builtin.Find(f.Name).Signature))
	}
}

func replace(at source.Span, text string) source.Edit { return source.Edit{Span: at, Text: text} }
func insert(at source.Pos, text string) source.Edit {
	return replace(source.Span{Start: at, End: at}, text)
}

func (c *checker) conflict(id *ast.Ident, t *Type, earlier *Symbol) {
	if t.Kind == Func && t.Result == earlier.Type.Result && c.lacksParameters(earlier, id.Span()) {
		return
	}
	c.errorf(id.Span(), "conflicting-declaration", "this declaration of %s does not agree with an earlier one", id).
		label("here it is %s", t).note(earlier.Span, "there it is %s", earlier.Type)
}

func (c *checker) voidVariable(base *ast.Type, id *ast.Ident) operand {
	at := base.Span()
	if id != nil {
		at = id.Span()
	}
	return c.errorf(at, "void-variable", "a variable or parameter cannot be `void`").
		label("`void` means no value; only a function's result can be that").bad()
}

func (c *checker) badReturn(at ast.Node, text string) {
	if m, f := c.errorf(at.Span(), "bad-return", text), c.function.symbol; f != nil {
		m.note(f.Span, "%s is declared to return %s", f, f.Type.Result)
	}
}

// checkBodiesExist is called at the end of the file.
func (c *checker) checkBodiesExist() {
	if c.sawBad { // broken text may have been a body
		return
	}
	for _, f := range c.promised {
		if f.defined || f.Builtin || f.calls.first.End == 0 {
			continue
		}
		if feature, isLacking := wording.LackingName(f.Name, true); isLacking {
			c.lacks(f.calls.first, feature)
			continue
		}
		m := c.errorf(f.calls.first, "undefined-function", "%s is called, but it has no body anywhere", f).
			note(f.Span, "this only declares it")
		if b := builtin.Find(f.Name); b != nil {
			m.note(source.Span{}, "it hides the built-in %s, which is %s and needs no prototype", f,
				wording.Quote(b.Signature))
		}
	}
}

// notANumber reports an array, a function or a void value that stands where a number is needed.
func (c *checker) notANumber(e ast.Expr, x operand) operand {
	switch inner := ast.Unparen(e); {
	case x.typ.isBad() || c.reportCommaInIndex(inner, x.typ):
	case x.typ.Kind == Func:
		m := c.errorf(e.Span(), "not-a-value", "%s is a function, not a value", c.text(e))
		if m.label("to call it, put its arguments in parentheses"); len(x.typ.Params) == 0 {
			m.fix("call it", insert(e.Span().End, "()"))
		}
	case x.typ == voidType:
		m := c.errorf(e.Span(), "not-a-value", "%s gives no value", c.text(e))
		if call, ok := inner.(*ast.Call); ok {
			m.label("%s is a `void` function", call.Func)
		}
	case isStringLiteral(e):
		m := c.errorf(e.Span(), "not-a-value", "a string cannot be used as a number")
		if raw := c.file.Slice(inner.Span()); x.typ.Len == 2 && raw[0] == '"' && raw != `"'"` {
			m.fix("a single character goes in single quotes", replace(inner.Span(), "'"+raw[1:len(raw)-1]+"'"))
		} else {
			m.label("it can only initialise an array of `char`, or be passed for one")
		}
	default:
		m := c.errorf(e.Span(), "not-a-value", "%s is an array, not a single value", c.text(e)).
			label("it has type %s; choose an element with an index", x.typ).declared(x.symbol)
		if x.typ.isString() {
			m.label(", or compare strings with `strcmp`")
		}
	}
	return invalid
}

// notAnArray is for an e whose x cannot take an index.
func (c *checker) notAnArray(e *ast.Index, x operand) operand {
	switch i := c.expr(e.Index); {
	case x.typ.isBad() || x.typ == intType && i.typ.isBad():
	case x.typ == intType && i.typ.Kind == Array && i.symbol != nil:
		c.lacks(e.Span(), wording.Pointers.So("the array must stand before the brackets, and the index inside"))
	default:
		m := c.errorf(e.X.Span(), "not-an-array", "%s is not an array, so it cannot take an index", c.text(e.X))
		if m.label("it has type %s", x.typ); declaredBy(e.X) != nil {
			m.declared(x.symbol)
		}
	}
	return invalid
}

// notAFunction is for a call of f, which is nil if the name is undeclared.
func (c *checker) notAFunction(e *ast.Call, f *Symbol) operand {
	if f == nil {
		c.undeclared(e.Func, true)
	} else if !f.Type.isBad() {
		m := c.errorf(e.Func.Span(), "not-a-function", "%s is not a function, so it cannot be called", f)
		if m.label("it has type %s", f.Type).declared(f); f.Type.Kind == Array {
			m.label("; an index goes in `[ ]`")
		}
	}
	if _, isLacking := wording.LackingName(e.Func.Name, true); isLacking && f == nil {
		c.quietly(func() { c.unmatchedArguments(e.Args) }) // one error is enough for fprintf(stderr, ...)
	} else {
		c.unmatchedArguments(e.Args)
	}
	return invalid
}

func (c *checker) wrongCount(e *ast.Call, f *Symbol) {
	at, want := e.Span(), len(f.Type.Params)
	if len(e.Args) > want {
		at = source.Span{Start: e.Args[want].Span().Start, End: e.Args[len(e.Args)-1].Span().End}
	}
	if c.lacksParameters(f, at) {
		return
	}
	c.errorf(at, "argument-count", "%s takes %s, but is given %d", f, wording.Count(want, "argument"), len(e.Args)).
		signature(f)
}

func (c *checker) onlyForIntegers(op lexer.Kind, at source.Span) operand {
	m := c.errorf(at, "needs-integer", "`%s` works only on integers, but an operand here is a `float`", op)
	if op == lexer.Xor {
		m.label("`^` is exclusive or; a power is written `**`")
	}
	return invalid
}

// notAssignable reports that op cannot store into e. If op is that of an assignment, it is given too.
func (r *findings) notAssignable(e ast.Expr, x operand, op lexer.Kind, assign *ast.Assign) operand {
	const code = "not-assignable"
	switch {
	case x.typ.isBad() || r.reportCommaInIndex(e, x.typ):
	case isArrayParameter(e, x) && op != lexer.And && (op != lexer.Assign || isComputed(assign.Y)):
		r.lacks(e.Span(), wording.Pointers.So("an array cannot be moved along"))
	case x.typ.Kind == Array:
		m := r.errorf(e.Span(), code, "%s is an array, and cannot be changed as a whole", r.text(e))
		if m.label("assign to its elements, one at a time").declared(x.symbol); x.typ.isString() {
			m.label(", or copy a string with `strcpy`")
		}
	case x.typ.Kind == Func:
		r.errorf(e.Span(), code, "%s is a function, and cannot be changed", r.text(e)).declared(x.symbol)
	case x.symbol != nil:
		r.errorf(e.Span(), code, "%s is `const`, and cannot be changed", x.symbol).declared(x.symbol)
	default:
		m := r.errorf(e.Span(), code, "`%s` can only change a variable or an element of an array", op)
		if m.label("this is neither"); op == lexer.Assign && r.file.Slice(assign.OpSpan) == "=" {
			m.fix("to compare, write `==`", replace(assign.OpSpan, "=="))
		}
	}
	return invalid
}

const anArraySize = "the size of an array"

// notConstant reports that e is not a constant, and points at the reason: a step that fails, or else a name.
func (c *checker) notConstant(e ast.Expr, what string) {
	var culprit *Symbol
	at, failure := e.Span(), ""
	for n := range ast.Postorder(e) {
		if where, text := c.failure(n); text != "" {
			at, failure, culprit = where, text, nil
		} else if s := c.operand(n.Number()).symbol; is[*ast.Ident](n) && s != nil && !s.constant &&
			failure == "" && culprit == nil {
			at, culprit = n.Span(), s
		}
	}
	if culprit != nil && what == anArraySize && c.depth > 0 {
		if m := c.lacks(at, wording.VariableLength); culprit.Kind == Variable {
			m.note(culprit.Span, "to be a constant, it needs `const` and a constant initialiser")
		}
		return
	}
	if culprit != nil && culprit.reportedNotConstant {
		c.hasErrors = true
		return
	}
	m := c.errorf(at, "not-constant", "%s must be a constant", what)
	switch {
	case culprit == nil:
		m.Label = failure
		c.explain(at)
	case culprit.Kind == Function:
		m.label("a call is made only when the program runs")
	default:
		m.label("%s is not known until the program runs", culprit).
			note(culprit.Span, "to be a constant, it needs `const` and a constant initialiser")
		culprit.reportedNotConstant = !c.quiet
	}
}

// failure says where and how n is sure to fail when it runs, if it is.
func (info *Info) failure(n ast.Node) (at source.Span, text string) {
	divides := func(op lexer.Kind, x, y ast.Expr) bool {
		return (op == lexer.Slash || op == lexer.Percent) && info.ValueOf(y) == intValue(0) &&
			common(info.TypeOf(x), intType) == intType ||
			op == lexer.Power && info.ValueOf(x) == intValue(0) && info.TypeOf(y) != floatType &&
				info.ValueOf(y).Int() < 0
	}
	switch n := n.(type) {
	case *ast.Binary:
		if divides(n.Op, n.X, n.Y) {
			return n.OpSpan, "this divides by zero"
		}
	case *ast.Assign:
		if divides(n.Op.Operation(), n.X, n.Y) {
			return n.OpSpan, "this divides by zero"
		}
	case *ast.Index:
		if i := info.ValueOf(n.Index); i.kind == Int && isOutside(info.TypeOf(n.X), i) {
			return n.Index.Span(), fmt.Sprintf("the index %s is outside the array", i)
		}
	}
	return at, ""
}
