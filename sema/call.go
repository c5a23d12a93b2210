package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func (c *Checker) call(e *ast.Call, valueUsed bool) operand {
	f := c.resolve(e.Func, true)
	if f == nil || f.Type.Kind != Func {
		if f != nil && f.Type.Kind != Invalid {
			d := c.errorf(e.Func.Span(), "not-a-function", "%s is not a function, so it cannot be called",
				wording.Quote(f.Name))
			d.Label = "it has type " + quoteType(f.Type)
			if f.Type.Kind == Array {
				d.Label += "; an index goes in `[ ]`"
			}
			c.noteDeclaration(d, f)
		}
		quiet := c.quiet
		if _, isLacking := wording.LackingName(e.Func.Name, true); isLacking && f == nil {
			c.quiet = true // one error is enough for fprintf(stderr, ...)
		}
		c.unmatchedArguments(e.Args)
		c.quiet = quiet
		return invalid
	}
	if f.calls.firstCall.End == 0 {
		f.calls.firstCall = e.Func.Span()
	}
	f.calls.valueUsed = f.calls.valueUsed || valueUsed

	switch params := f.Type.Params; {
	case f.calls.hasFormat && len(e.Args) > 0:
		c.formatCall(e)
	case len(e.Args) != len(params):
		allValid := c.unmatchedArguments(e.Args)
		if allValid {
			c.wrongCount(e, f)
		}
	default:
		for i, arg := range e.Args {
			switch {
			case !params[i].IsScalar():
				c.arrayArgument(f, i, arg)
			case f.Builtin && f.Name == "fgets" && i == 2:
				c.stream(arg)
			default:
				c.value(arg)
			}
		}
	}
	if f.Builtin && f.Name == "exit" {
		c.flow.stop()
	}
	return operand{typ: f.Type.Result}
}

// unmatchedArguments checks arguments that match no parameter, and reports whether they are free of errors.
func (c *Checker) unmatchedArguments(args []ast.Expr) (allValid bool) {
	allValid = true
	for _, arg := range args {
		if !c.isBuiltin(arg, "stdin") {
			allValid = c.argument(withoutAmpersand(arg), nil).typ.Kind != Invalid && allValid
		}
	}
	return allValid
}

func withoutAmpersand(arg ast.Expr) ast.Expr {
	if address, ok := arg.(*ast.Unary); ok && address.Op == lexer.And {
		return address.X
	}
	return arg
}

// argument checks an expression of any type, which may also choose between strings with ?:.
// It gives each of the choices, or else the whole expression, to visit, unless that is nil.
func (c *Checker) argument(e ast.Expr, visit func(ast.Expr, operand)) operand {
	switch e := e.(type) {
	case *ast.Paren:
		return c.note(e, c.argument(e.X, visit))
	case *ast.Conditional:
		cond, x, y := c.arms(e, func(c *Checker, arm ast.Expr) operand { return c.argument(arm, visit) })
		if cond.typ.Kind != Invalid && x.typ.isString() && y.typ.isString() {
			return c.note(e, operand{typ: charsType})
		}
		return c.note(e, c.choice(e, cond, x, y))
	}
	x := c.expr(e)
	if visit != nil {
		visit(e, x)
	}
	return x
}

func (c *Checker) wrongCount(e *ast.Call, f *Symbol) {
	at, want := e.Span(), len(f.Type.Params)
	if len(e.Args) > want {
		at = source.Span{Start: e.Args[want].Span().Start, End: e.Args[len(e.Args)-1].Span().End}
	}
	d := c.errorf(at, "argument-count", "%s takes %s, but is given %d", wording.Quote(f.Name),
		wording.Count(want, "argument"), len(e.Args))
	c.noteSignature(d, f)
}

func (c *Checker) noteSignature(d *source.Diagnostic, f *Symbol) {
	if f.Span.End == 0 {
		d.WithNote(source.Span{}, "it is the built-in "+wording.Quote(builtin.Find(f.Name).Signature))
	}
	c.noteDeclaration(d, f)
}

func (c *Checker) arrayArgument(f *Symbol, i int, arg ast.Expr) {
	want := f.Type.Params[i]
	fits := func(t *Type) bool { return want.Kind == Array && t.Kind == Array && t.Elem.agrees(want.Elem) }
	x := c.argument(arg, func(choice ast.Expr, x operand) {
		if fits(x.typ) {
			c.passArray(f, i, choice, x.array)
		}
	})
	if x.typ.Kind != Invalid && want.Kind != Invalid && !fits(x.typ) {
		d := c.errorf(arg.Span(), "argument-type", "argument %d of %s must be %s, but this is %s",
			i+1, wording.Quote(f.Name), quoteType(want), quoteType(x.typ))
		c.noteSignature(d, f)
	}
}

// passArray notes that f gets a part of a variable, or with nil an array that has no name.
func (c *Checker) passArray(f *Symbol, i int, arg ast.Expr, array *Symbol) {
	switch {
	case array == nil:
		if f.Builtin && isStringLiteral(arg) && f.calls.builtinParams[i].written {
			c.errorf(arg.Span(), "argument-type", "%s changes this argument, so it must be an array",
				wording.Quote(f.Name)).
				Label = "a string in quotes cannot be changed"
		}
	case array.Const:
		if !c.quiet {
			c.constArrays = append(c.constArrays, constArgument{arg.Span(), array.Name, f, i})
		}
	case array.access != nil:
		f.accessTo(i).passedFrom(array.access)
	}
}

// An access says whether a function may change the array that it gets for one parameter.
// A const array may be passed to any function that does not.
type access struct {
	written bool
	callers []*access // the parameters that are passed on to this one
}

type constArgument struct {
	at       source.Span
	name     string
	function *Symbol
	index    int
}

func (f *Symbol) accessTo(i int) *access {
	if f.calls.params == nil {
		f.calls.params = make([]access, len(f.Type.Params))
	}
	if f.calls.builtinParams != nil && f.calls.builtinParams[i].written {
		f.calls.params[i].written = true
	}
	return &f.calls.params[i]
}

func (a *access) passedFrom(caller *access) {
	if a.written {
		caller.write()
	} else {
		a.callers = append(a.callers, caller)
	}
}

// write marks a as written, and with it every parameter that is passed on to a.
func (a *access) write() {
	for work := []*access{a}; len(work) > 0; {
		a, work = work[len(work)-1], work[:len(work)-1]
		a.written, a.callers, work = true, nil, append(work, a.callers...)
	}
}

func (c *Checker) checkConstArguments() {
	for _, arg := range c.constArrays {
		if f := arg.function; f.accessTo(arg.index).written {
			d := c.errorf(arg.at, "argument-type", "%s is `const`, but %s changes the array that it is given",
				wording.Quote(arg.name), wording.Quote(f.Name))
			c.noteDeclaration(d, f)
		}
	}
}
