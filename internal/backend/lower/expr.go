package lower

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// value emits the code of an expression, and returns the operand that holds its value, if it has one.
func (f *function) value(e ast.Expr) ir.Operand {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		return ir.IntConst(e.Value)
	case *ast.CharLit:
		return ir.IntConst(e.Value)
	case *ast.FloatLit:
		return ir.FloatConst(e.Value)
	case *ast.Ident:
		return f.read(e)
	case *ast.Index:
		if f.info.TypeOf(e).IsScalar() {
			return f.load(f.place(e))
		}
		return f.array(e).start
	case *ast.Unary:
		return f.unary(e)
	case *ast.Postfix:
		return f.postfix(e)
	case *ast.Cast:
		if t := f.info.TypeOf(e); t.IsScalar() {
			return f.convert(f.value(e.X), f.info.TypeOf(e.X).Kind, t.Kind, e.Span())
		}
		f.effect(e.X)
	case *ast.Binary:
		if isLogical(e) {
			return f.truthValue(e)
		}
		return f.binary(e)
	case *ast.Assign:
		return f.load(f.assign(e))
	case *ast.Conditional:
		return f.conditional(e)
	case *ast.Call:
		result, _ := f.call(e, true)
		return result
	}
	return ir.Operand{}
}

// effect emits an expression whose value is not wanted.
func (f *function) effect(e ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Call:
		f.call(e, false)
	case *ast.Assign:
		f.assign(e)
	case *ast.Postfix:
		f.increment(e.X, e.Op, e.Span())
	case *ast.Binary:
		if e.Op != lexer.Comma {
			f.value(e)
			break
		}
		for _, operand := range operands(e) {
			f.effect(operand)
		}
	default:
		f.value(e)
	}
}

// operands lists the operands of a chain of one operator, such as a && b && c, without recursion.
func operands(e *ast.Binary) []ast.Expr {
	list := []ast.Expr{e.Y}
	for left, ok := e.X.(*ast.Binary); ok && left.Op == e.Op; left, ok = e.X.(*ast.Binary) {
		e, list = left, append(list, left.Y)
	}
	list = append(list, e.X)
	slices.Reverse(list)
	return list
}

func (f *function) valueAs(e ast.Expr, kind sema.TypeKind) ir.Operand {
	return f.convert(f.value(e), f.info.TypeOf(e).Kind, kind, e.Span())
}

func (f *function) convert(value ir.Operand, from, to sema.TypeKind, span source.Span) ir.Operand {
	if from == sema.Float && to != sema.Float {
		value = f.apply(ir.ToInt, ir.Int, value, span)
	}
	switch to {
	case from:
	case sema.Float:
		value = f.apply(ir.ToFloat, ir.Float, value, span)
	case sema.Char:
		value = f.apply(ir.ToChar, ir.Int, value, span)
	}
	return value
}

// apply emits an operation with one operand. For a literal it needs no code: -1 and (float) 2 are just numbers.
func (f *function) apply(op ir.Op, t ir.Type, value ir.Operand, span source.Span) ir.Operand {
	if folded, ok := ir.Fold(op, value, ir.Operand{}); ok {
		return folded
	}
	return f.compute(op, t, value, ir.Operand{}, span)
}

func (f *function) unary(e *ast.Unary) ir.Operand {
	if e.Op == lexer.Increment || e.Op == lexer.Decrement {
		return f.load(f.increment(e.X, e.Op, e.Span()))
	}
	x := f.value(e.X)
	switch e.Op {
	case lexer.Minus:
		return f.apply(ir.Neg, x.Type, x, e.Span())
	case lexer.Tilde:
		return f.apply(ir.Complement, ir.Int, x, e.Span())
	case lexer.Not:
		return f.compute(ir.Eq, ir.Int, x, ir.Zero(x.Type), e.Span())
	}
	return x
}

// binary works up the left edge of the tree in a loop, since a long sum is a very tall tree.
func (f *function) binary(e *ast.Binary) ir.Operand {
	edge := []*ast.Binary{e}
	for left, ok := e.X.(*ast.Binary); ok && !isLogical(left); left, ok = left.X.(*ast.Binary) {
		edge = append(edge, left)
	}
	x := f.value(edge[len(edge)-1].X)
	for _, e := range slices.Backward(edge) {
		if e.Op == lexer.Comma {
			x = f.value(e.Y)
		} else {
			x = f.arithmetic(e.Op, x, f.value(e.Y), e.Span())
		}
	}
	return x
}

func (f *function) arithmetic(operator lexer.Kind, x, y ir.Operand, span source.Span) ir.Operand {
	x, y = f.balance(x, y, span)
	op, t := operation(operator), x.Type
	if op.IsRelation() {
		t = ir.Int
	}
	return f.compute(op, t, x, y, span)
}

// balance does C's usual arithmetic conversions: beside a float, an int becomes one.
func (f *function) balance(x, y ir.Operand, span source.Span) (ir.Operand, ir.Operand) {
	switch x.Type {
	case y.Type:
	case ir.Int:
		x = f.apply(ir.ToFloat, ir.Float, x, span)
	default:
		y = f.apply(ir.ToFloat, ir.Float, y, span)
	}
	return x, y
}

// operation returns the instruction for a binary operator, or Nop if it is more than one.
func operation(operator lexer.Kind) ir.Op {
	return [...]ir.Op{
		lexer.Plus: ir.Add, lexer.Minus: ir.Sub, lexer.Increment: ir.Add, lexer.Decrement: ir.Sub,
		lexer.Star: ir.Mul, lexer.Slash: ir.Div, lexer.Percent: ir.Rem, lexer.Power: ir.Pow,
		lexer.And: ir.And, lexer.Or: ir.Or, lexer.Xor: ir.Xor, lexer.ShiftLeft: ir.Shl, lexer.ShiftRight: ir.Shr,
		lexer.Equal: ir.Eq, lexer.NotEqual: ir.Ne,
		lexer.Less: ir.Lt, lexer.LessEqual: ir.Le, lexer.Greater: ir.Gt, lexer.GreaterEqual: ir.Ge,
		lexer.AndAnd: ir.Nop, lexer.OrOr: ir.Nop, lexer.Comma: ir.Nop,
	}[operator]
}
