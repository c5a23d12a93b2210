package lower

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/sema"
)

func (f *function) call(e *ast.Call, wanted bool) ir.Operand {
	symbol := f.info.SymbolOf(e.Func)
	call := &ir.CallInfo{Name: symbol.Name, Func: f.bindings[symbol.Index].code}
	args := e.Args
	var kinds []sema.TypeKind
	if call.HasFormat() {
		call.Format, args = ast.Unparen(args[0]).(*ast.StringLit).Value, args[1:]
		call.Pieces, _ = cformat.Parse(call.Format)
		for _, piece := range call.Pieces {
			for _, arg := range piece.Args() {
				kinds = append(kinds, [...]sema.TypeKind{cformat.Int: sema.Int, cformat.Float: sema.Float, cformat.String: sema.Array}[arg])
			}
		}
	} else {
		for _, param := range symbol.Type.Params {
			kinds = append(kinds, param.Kind)
		}
	}
	for i, arg := range args {
		if kinds[i] == sema.Array {
			call.Args = f.appendArray(call.Args, arg, call.Func != nil)
		} else {
			call.Args = append(call.Args, f.valueAs(arg, kinds[i]))
		}
	}
	in := ir.Instr{Op: ir.Call, Call: call, Span: e.Span()}
	if result := symbol.Type.Result; wanted && result.IsScalar() {
		in.Dst = f.temp(typeOf(result))
	}
	f.emit(in)
	return in.Dst
}

// appendArray adds the two arguments that stand for an array. A function that may change it gets a fresh copy of a literal.
func (f *function) appendArray(args []ir.Operand, e ast.Expr, mayChange bool) []ir.Operand {
	a := f.arrayOrRest(e, true)
	if _, isLiteral := ast.Unparen(e).(*ast.StringLit); isLiteral && mayChange {
		fresh := f.local(ir.Var{Name: "string", Span: e.Span(), Type: ir.CharArray, Length: int64(a.length.N)})
		f.emit(ir.Instr{Op: ir.Fill, A: fresh, B: a.start, Span: e.Span()})
		a.start = fresh
	}
	return append(args, a.start, a.length)
}
