package lower

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A function is the translation of one function.
type function struct {
	*unit
	*ir.Func
	result *sema.Type

	onBreak, onContinue ir.Label
	cases               *cases // of the innermost switch
	named               map[string]ir.Label
	scopes

	lastCall *ast.Call // of a function of the program, in the latest full expression to have one
	temps    int       // of this full expression
}

func (u *unit) newFunction(f *ir.Func, result *sema.Type) *function {
	f.Code, f.Vars = u.codeBuffer[:0], u.varsBuffer[:0]
	return &function{unit: u, Func: f, result: result, named: map[string]ir.Label{},
		scopes: scopes{atLabel: map[ir.Label]*declared{}}}
}

func (f *function) definition(decl *ast.Function) {
	for i, param := range decl.Params {
		t := f.info.SymbolOf(decl.Name).Type.Params[i]
		b, name := &binding{}, "_"
		if param.Name != nil {
			b, name = &f.bindings[f.info.SymbolOf(param.Name).Index], param.Name.Name
		}
		b.operand = f.local(ir.Var{Name: name, Span: param.Span(), Type: typeOf(t)})
		if t.Kind == sema.Array {
			b.length = f.local(ir.Var{Name: name + ".length", Span: param.Span(), Type: ir.Int})
		}
	}
	f.Params = len(f.Vars)
	f.stmt(decl.Body)
	f.finish(source.Span{Start: decl.End - 1, End: decl.End})
}

func (f *function) script(script *ast.Script) {
	for _, s := range script.Stmts {
		f.stmt(s)
	}
	if script.Result != nil {
		f.show(script.Result)
	}
	f.finish(source.Span{Start: script.End, End: script.End})
}

// show writes the value of a script's last expression, unless that has written something itself.
func (f *function) show(e ast.Expr) {
	f.begin(e)
	write := func(name string, args ...ir.Operand) { f.emitCall(f.builtinCall(name, args...), ir.Void, e.Span()) }
	switch t := f.info.TypeOf(e); {
	case f.isOutput(e):
		f.effect(e)
	case t.Kind == sema.Float:
		write(ir.ShowFloat, f.value(e))
	case t.IsScalar():
		write("println", f.value(e))
	case t.Kind == sema.Array && t.Elem.Kind == sema.Char:
		write("puts", f.arrayArgument(e, rowAndRest).operands()...)
	case t.Kind == sema.Array && t.Scalar().Kind != sema.Char:
		names, count := [...]string{sema.Int: "putarray", sema.Float: "putfarray"}, ir.IntConst(int32(t.Count()))
		write(names[t.Scalar().Kind], count, f.array(e).start, count)
	default:
		f.effect(e)
	}
}

func (f *function) isOutput(e ast.Expr) bool {
	if list, ok := ast.Unparen(e).(*ast.Binary); ok && list.Op == lexer.Comma {
		return f.isOutput(list.Y)
	}
	call, ok := ast.Unparen(e).(*ast.Call)
	return ok && f.info.SymbolOf(call.Func).Builtin &&
		slices.Contains([]string{"printf", "puts", "putchar"}, call.Func.Name)
}

func (f *function) finish(end source.Span) {
	f.emitReturn(ir.Operand{}, end)
	f.zeroSkippedVariables()
	f.Compact()
	if n := len(f.Code); n > 1 && f.Code[n-1].Op == ir.Return && !f.Code[n-2].FallsThrough() {
		f.Code = f.Code[:n-1] // nothing leads to the return at the end
	}

	f.codeBuffer, f.varsBuffer = f.Code, f.Vars
	f.Code, f.Vars = slices.Clone(f.Code), slices.Clone(f.Vars)

	if f.Library {
		return
	}
	f.Frame = ir.CallOverhead + 4*int64(f.Temps)
	for i := range f.Vars {
		if v := &f.Vars[i]; v.Name != "" {
			f.Frame = min(f.Frame+v.Bytes(), 2*ir.MaxMemory)
		}
	}
	f.Frame = (f.Frame + ir.FrameUnit - 1) &^ (ir.FrameUnit - 1)
}

// emitReturn returns value, or zero if there is none and the function has a result.
func (f *function) emitReturn(value ir.Operand, span source.Span) {
	if value.Kind == ir.None && f.Result != ir.Void {
		value = ir.Zero(f.Result)
	}
	f.emit(ir.Instr{Op: ir.Return, A: value, Span: span})
}

func (f *function) emit(in ir.Instr) {
	if len(f.Code) == cap(f.Code) {
		f.Code = slices.Grow(f.Code, max(16, len(f.Code))) // append would copy a long function many times over
	}
	f.Code = append(f.Code, in)
}

func (f *function) local(v ir.Var) ir.Operand {
	f.Vars = append(f.Vars, v)
	return ir.Operand{Kind: ir.Local, Type: v.Type, N: int32(len(f.Vars) - 1)}
}

func (f *function) temp(t ir.Type) ir.Operand {
	temp := f.local(ir.Var{Type: t, Slot: int32(f.temps)})
	temp.Kind = ir.Temp
	f.temps++
	f.Temps = max(f.Temps, f.temps)
	return temp
}

// compute emits t = a op b for a new temporary t.
func (f *function) compute(op ir.Op, t ir.Type, a, b ir.Operand, span source.Span) ir.Operand {
	dst := f.temp(t)
	f.emit(ir.Instr{Op: op, Dst: dst, A: a, B: b, Span: span})
	return dst
}

// move emits dst = value. If the value was computed just now, it is computed straight into dst.
func (f *function) move(dst, value ir.Operand, span source.Span) {
	if last := len(f.Code) - 1; value.Kind == ir.Temp && f.Code[last].Dst == value {
		f.Code[last].Dst = dst
		return
	}
	f.emit(ir.Instr{Op: ir.Copy, Dst: dst, A: value, Span: span})
}

func (f *function) newLabel() ir.Label {
	f.Labels++
	return ir.Label(f.Labels - 1)
}

func (f *function) mark(label ir.Label, span source.Span) {
	f.emit(ir.Instr{Op: ir.Mark, Target: label, Span: span})
}

func (f *function) jump(label ir.Label, span source.Span) {
	f.emit(ir.Instr{Op: ir.Goto, Target: label, Span: span})
}
