package lower

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// call returns the result, if it is wanted, and the arguments.
func (f *function) call(e *ast.Call, wanted bool) (result ir.Operand, args []ir.Operand) {
	symbol := f.info.SymbolOf(e.Func)
	call := &ir.CallInfo{Name: symbol.Name, Func: f.bindings[symbol.Index].code}
	resultType := ir.Void
	if wanted && symbol.Type.Result.IsScalar() {
		resultType = typeOf(symbol.Type.Result)
	}
	how := ownCopy
	switch {
	case call.Func != nil && !f.isLibrary:
	case call.HasFormat():
		return f.printf(e, resultType), nil
	case call.Name == "scanf":
		return f.scanf(e, resultType), nil
	default:
		call, how = f.builtinCall(call.Name), rowAndRest
	}
	for i, arg := range e.Args {
		switch param := symbol.Type.Params[i]; {
		case param.Kind != sema.Array:
			call.Args = append(call.Args, f.valueAs(arg, param.Kind))
		case how != ownCopy && i == 0 && storesString(call.Name):
			call.Args = append(call.Args, f.arrayArgument(arg, rowAlone).operands()...)
		default:
			call.Args = append(call.Args, f.arrayArgument(arg, how).operands()...)
		}
	}
	return f.emitCall(call, resultType, e.Span()), call.Args
}

func storesString(builtin string) bool {
	return builtin == "strcpy" || builtin == "strcat" || builtin == "fgets"
}

func (f *function) emitCall(call *ir.CallInfo, result ir.Type, span source.Span) ir.Operand {
	in := ir.Instr{Op: ir.Call, Call: call, Span: span}
	if result != ir.Void {
		in.Dst = f.temp(result)
	}
	f.emit(in)
	return in.Dst
}

// A passing says what a function gets for an array.
type passing uint8

const (
	rowAlone   passing = iota // a row ends where it ends, so that a long string cannot run into the next
	rowAndRest                // a row runs on to the end of the whole array
	ownCopy                   // likewise, and a string literal is copied, since the function may change it
)

func (f *function) arrayArgument(e ast.Expr, how passing) array {
	switch e := ast.Unparen(e).(type) {
	case *ast.StringLit:
		a := f.array(e)
		if how == ownCopy {
			fresh := f.local(ir.Var{Name: "string", Span: e.Span(), Type: ir.CharArray, Length: int64(a.length.N)})
			f.emit(ir.Instr{Op: ir.Fill, A: fresh, B: a.start, Span: e.Span()})
			a.start = fresh
		}
		return a
	case *ast.Conditional:
		chosen := array{f.temp(ir.CharArray), f.temp(ir.Int)}
		f.choose(e, func(arm ast.Expr) {
			a := f.arrayArgument(arm, how)
			f.emit(ir.Instr{Op: ir.Copy, Dst: chosen.start, A: a.start, Span: arm.Span()})
			f.emit(ir.Instr{Op: ir.Copy, Dst: chosen.length, A: a.length, Span: arm.Span()})
		})
		return chosen
	}
	return f.arrayOrRest(e, how != rowAlone)
}
