package lower

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// begin prepares for a full expression, by noting what in it changes variables. See read.
func (f *function) begin(e ast.Expr) {
	f.temps = 0
	for node := range ast.Preorder(e) {
		var target ast.Expr
		switch node := node.(type) {
		case *ast.Assign:
			target = node.X
		case *ast.Postfix:
			target = node.X
		case *ast.Unary:
			if node.Op == lexer.Increment || node.Op == lexer.Decrement || node.Op == lexer.And {
				target = node.X
			}
		case *ast.Call:
			if !f.info.SymbolOf(node.Func).Builtin {
				f.lastCall = node
			}
		}
		if name, ok := ast.Unparen(target).(*ast.Ident); ok {
			f.bindings[f.info.SymbolOf(name).Index].write = name
		}
	}
}

// read returns the value of a variable. That is usually the variable itself. But operands are evaluated from left
// to right, so in x + x++ and in global + f() it is a copy, made before something further right can change it.
func (f *function) read(name *ast.Ident) ir.Operand {
	b := &f.bindings[f.info.SymbolOf(name).Index]
	assigned := b.write != nil && b.write != name && b.write.Start >= name.Start // all of a macro has one position
	exposed := b.operand.Kind == ir.Global && f.lastCall != nil && f.lastCall.Start >= name.Start
	if (assigned || exposed) && !b.operand.Type.IsArray() {
		return f.compute(ir.Copy, b.operand.Type, b.operand, ir.Operand{}, name.Span())
	}
	return b.operand
}

// A place is a variable or an element, whose indexes have been evaluated.
type place struct {
	name   *ast.Ident // nil for an element
	array  array
	index  ir.Operand
	stored ir.Operand // what an assignment has just put there, or None
	kind   sema.TypeKind
	span   source.Span
}

// An array is the value of an expression with dimensions left.
type array struct{ start, length ir.Operand }

// operands returns the two arguments that stand for an array.
func (a array) operands() []ir.Operand { return []ir.Operand{a.start, a.length} }

func (f *function) place(e ast.Expr) place {
	e = ast.Unparen(e)
	p := place{kind: f.info.TypeOf(e).Kind, span: e.Span()}
	if element, ok := e.(*ast.Index); ok {
		p.array, p.index = f.array(element.X), f.valueAs(element.Index, sema.Int)
	} else {
		p.name = e.(*ast.Ident)
	}
	return p
}

// array returns an array that is to be indexed.
func (f *function) array(e ast.Expr) array { return f.arrayOrRest(e, false) }

// arrayOrRest returns an array.
// With rest, the length of a row runs on to the end of the whole array, as it does for an argument.
func (f *function) arrayOrRest(e ast.Expr, rest bool) array {
	switch e := ast.Unparen(e).(type) {
	case *ast.StringLit:
		return f.literal(e.Value, e.Span())
	case *ast.Call: // strcpy and strcat give their first argument
		_, args := f.call(e, false)
		return array{args[0], args[1]}
	case *ast.Ident:
		b := &f.bindings[f.info.SymbolOf(e).Index]
		return array{b.operand, b.length}
	}
	index := ast.Unparen(e).(*ast.Index)
	whole, i := f.arrayOrRest(index.X, rest), f.valueAs(index.Index, sema.Int)
	row := f.row(index, whole, i)
	if rest {
		rows := f.compute(ir.Sub, ir.Int, whole.length, i, index.Span())
		row.length = f.compute(ir.Mul, ir.Int, rows, row.length, index.Span())
	}
	return row
}

// row returns e, which is whole[i] and has dimensions left.
func (f *function) row(e *ast.Index, whole array, i ir.Operand) array {
	t, bound := f.info.TypeOf(e), whole.length
	if _, isRow := ast.Unparen(e.X).(*ast.Index); isRow {
		bound = ir.IntConst(int32(f.info.TypeOf(e.X).Len))
	}
	row := array{f.temp(whole.start.Type), ir.IntConst(int32(t.Len))}
	f.emit(ir.Instr{Op: ir.Row, Dst: row.start, A: whole.start, B: i, C: ir.IntConst(int32(t.Count())), Bound: bound,
		Span: e.Span()})
	return row
}

func (f *function) load(p place) ir.Operand {
	if p.name != nil {
		return f.read(p.name)
	}
	if p.stored.Kind != ir.None {
		return p.stored
	}
	value := f.temp(p.array.start.Type.Element())
	f.emit(ir.Instr{Op: ir.Load, Dst: value, A: p.array.start, B: p.index, Bound: p.array.length, Span: p.span})
	return value
}

// store converts a value, puts it in a place, and returns the place with the value noted.
func (f *function) store(p place, value ir.Operand, from sema.TypeKind, span source.Span) place {
	if p.stored = f.convert(value, from, p.kind, span); p.name == nil {
		f.emit(ir.Instr{Op: ir.Store, A: p.array.start, B: p.index, C: p.stored, Bound: p.array.length, Span: p.span})
	} else {
		f.move(f.bindings[f.info.SymbolOf(p.name).Index].operand, p.stored, span)
	}
	return p
}

// update stores old op operand.
func (f *function) update(p place, old ir.Operand, op lexer.Kind, operand ir.Operand, span source.Span) place {
	value, kind := f.arithmetic(op, old, operand, span), sema.Int
	if value.Type == ir.Float {
		kind = sema.Float
	}
	return f.store(p, value, kind, span)
}

func (f *function) assign(e *ast.Assign) place {
	p := f.place(e.X)
	if e.Op == lexer.Assign {
		return f.store(p, f.value(e.Y), f.info.TypeOf(e.Y).Kind, e.Span())
	}
	return f.update(p, f.load(p), e.Op.Operation(), f.value(e.Y), e.Span())
}

func (f *function) increment(target ast.Expr, op lexer.Kind, span source.Span) place {
	p := f.place(target)
	return f.update(p, f.load(p), op, ir.IntConst(1), span)
}

func (f *function) postfix(e *ast.Postfix) ir.Operand {
	p := f.place(e.X)
	old := f.load(p)
	kept := old
	if old.Kind != ir.Temp {
		kept = f.compute(ir.Copy, old.Type, old, ir.Operand{}, e.Span())
	}
	f.update(p, old, e.Op, ir.IntConst(1), e.Span())
	return kept
}
