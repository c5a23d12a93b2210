package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func (c *checker) call(e *ast.Call, valueUsed bool) operand {
	f := c.lookup(e.Func)
	if f != nil {
		c.use(f)
		c.recordName(e.Func, f)
	}
	if f == nil || f.Type.Kind != Func {
		return c.notAFunction(e, f)
	}
	if f.calls.first.End == 0 {
		f.calls.first = e.Func.Span()
	}
	f.calls.valueUsed = f.calls.valueUsed || valueUsed

	switch params := f.Type.Params; {
	case f.calls.hasFormat && len(e.Args) > 0:
		c.formatCall(e)
	case len(e.Args) != len(params):
		if c.unmatchedArguments(e.Args) {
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
	return operand{typ: f.Type.Result}
}

// unmatchedArguments checks arguments that match no parameter, and reports whether they are free of errors.
func (c *checker) unmatchedArguments(args []ast.Expr) (allValid bool) {
	allValid = true
	for _, arg := range args {
		if !c.isBuiltin(arg, "stdin") && c.argument(withoutAmpersand(arg)).typ.isBad() {
			allValid = false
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
func (c *checker) argument(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Paren:
		return c.record(e.ID, c.argument(e.X))
	case *ast.Conditional:
		cond, x, y := c.truth(e.Cond), c.argument(e.Then), c.argument(e.Else)
		if x.typ.isString() && y.typ.isString() {
			return c.record(e.ID, unlessBad(cond, operand{typ: charsType}))
		}
		return c.record(e.ID, c.choice(e, cond, x, y))
	}
	return c.expr(e)
}

// appendChoices appends the expressions that an argument chooses from with ?:, or else the argument itself.
func appendChoices(list []ast.Expr, arg ast.Expr) []ast.Expr {
	if e, ok := ast.Unparen(arg).(*ast.Conditional); ok {
		return appendChoices(appendChoices(list, e.Then), e.Else)
	}
	return append(list, ast.Unparen(arg))
}

func (c *checker) arrayArgument(f *Symbol, i int, arg ast.Expr) {
	want, param := f.Type.Params[i], &f.calls.params[i]
	fits := func(t *Type) bool { return want.Kind == Array && t.Kind == Array && t.Elem.agrees(want.Elem) }
	if t := c.argument(arg).typ; !fits(t) {
		c.errorf(arg.Span(), "argument-type", "argument %d of %s must be %s, but this is %s", i+1, f, want, t).
			signature(f)
	}
	for _, choice := range appendChoices(make([]ast.Expr, 0, 2), arg) {
		switch x := c.operand(choice.Number()); {
		case !fits(x.typ):
		case f.Builtin && param.written && isStringLiteral(choice):
			c.errorf(choice.Span(), "argument-type", "%s changes this argument, so it must be an array", f).
				label("a string in quotes cannot be changed")
		case x.symbol == nil:
		case x.symbol.Const && !c.quiet:
			c.constArrays = append(c.constArrays, constArgument{choice.Span(), wording.Quote(x.symbol.Name), f, param})
		case param.written && !x.symbol.Const:
			x.symbol.access.write()
		case x.symbol.access != nil && !x.symbol.Const:
			param.callers = append(param.callers, x.symbol.access)
		}
	}
}

// An access says whether a function may change the array that it gets for one parameter.
// A const array may be passed to any function that does not.
type access struct {
	written bool
	callers []*access // the parameters that are passed on to this one
}

// write marks a as written, and with it every parameter that is passed on to a. It may be nil.
func (a *access) write() {
	if a == nil {
		return
	}
	for work := []*access{a}; len(work) > 0; {
		a, work = work[len(work)-1], work[:len(work)-1]
		a.written, a.callers, work = true, nil, append(work, a.callers...)
	}
}

// A constArgument waits for the end of the file, when it is known what each function changes.
type constArgument struct {
	at       source.Span
	array    string
	function *Symbol
	param    *access
}

func (c *checker) checkConstArguments() {
	for _, arg := range c.constArrays {
		if arg.param.written {
			c.errorf(arg.at, "argument-type", "%s is `const`, but %s changes the array that it is given",
				arg.array, arg.function).declared(arg.function)
		}
	}
}
