package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

func (c *Checker) call(e *ast.Call, valueUsed bool) operand {
	f := c.resolve(e.Func, true)
	if f == nil || f.Type.Kind != Func {
		if f != nil && f.Type.Kind != Invalid {
			d := c.errorf(e.Func.Span(), "not-a-function", "%s is not a function, so it cannot be called", wording.Quote(f.Name))
			d.Label = "it has type " + quoteType(f.Type)
			if f.Type.Kind == Array {
				d.Label += "; an index goes in `[ ]`"
			}
			c.noteDeclaration(d, f)
		}
		c.unmatchedArguments(e.Args)
		return invalid
	}
	if f.calls.firstCall.End == 0 {
		f.calls.firstCall = e.Func.Span()
	}
	f.calls.valueUsed = f.calls.valueUsed || valueUsed

	switch params := f.Type.Params; {
	case f.Builtin && f.calls.builtin.format && len(e.Args) > 0:
		c.formatCall(e)
	case len(e.Args) != len(params):
		allValid := c.unmatchedArguments(e.Args)
		if allValid {
			c.wrongCount(e, f)
		}
	default:
		for i, arg := range e.Args {
			if params[i].IsScalar() {
				c.value(arg)
			} else {
				c.arrayArgument(f, i, arg)
			}
		}
	}
	return operand{typ: f.Type.Result}
}

// unmatchedArguments checks arguments that match no parameter, and reports whether they are free of errors.
func (c *Checker) unmatchedArguments(args []ast.Expr) (allValid bool) {
	allValid = true
	for _, arg := range args {
		allValid = c.expr(arg).typ.Kind != Invalid && allValid
	}
	return allValid
}

func (c *Checker) wrongCount(e *ast.Call, f *Symbol) {
	at, want := e.Span(), len(f.Type.Params)
	if len(e.Args) > want {
		at = source.Span{Start: e.Args[want].Span().Start, End: e.Args[len(e.Args)-1].Span().End}
	}
	d := c.errorf(at, "argument-count", "%s takes %s, but is given %d", wording.Quote(f.Name), wording.Count(want, "argument"), len(e.Args))
	c.noteSignature(d, f)
}

func (c *Checker) noteSignature(d *source.Diagnostic, f *Symbol) {
	if f.Span.End == 0 {
		d.WithNote(source.Span{}, "the built-in "+wording.Quote(f.Name)+" is "+quoteType(f.Type))
	}
	c.noteDeclaration(d, f)
}

func (c *Checker) arrayArgument(f *Symbol, i int, arg ast.Expr) {
	x, want := c.expr(arg), f.Type.Params[i]
	switch {
	case x.typ.Kind == Invalid || want.Kind == Invalid:
	case x.typ.Kind != Array || !x.typ.Elem.agrees(want.Elem):
		d := c.errorf(arg.Span(), "argument-type", "argument %d of %s must be %s, but this is %s",
			i+1, wording.Quote(f.Name), quoteType(want), quoteType(x.typ))
		c.noteSignature(d, f)
	case x.array == nil:
	case x.array.Const:
		if !c.quiet {
			c.constArrays = append(c.constArrays, constArgument{arg.Span(), x.array.Name, f, i})
		}
	case x.array.access != nil:
		f.accessTo(i).passedFrom(x.array.access)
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
	if b := f.calls.builtin; b != nil && b.writes {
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
			d := c.errorf(arg.at, "argument-type", "%s is `const`, but %s changes the array that it is given", wording.Quote(arg.name), wording.Quote(f.Name))
			c.noteDeclaration(d, f)
		}
	}
}
