package opt

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// simplify replaces one instruction with a cheaper one that does the same, if there is one.
func simplify(in *ir.Instr) {
	switch value, folds := ir.Fold(in.Op, in.A, in.B); {
	case folds:
		become(in, ir.Copy, value, ir.Operand{})
	case in.Op == ir.If || in.Op == ir.Switch:
		decideBranch(in)
	case in.A.Type == ir.Int:
		applyIntIdentity(in)
	case in.A.Type == ir.Float:
		applyFloatIdentity(in)
	}
	if in.Op == ir.Copy && in.Dst == in.A {
		*in = ir.Instr{}
	}
}

func become(in *ir.Instr, op ir.Op, a, b ir.Operand) { in.Op, in.A, in.B = op, a, b }

func decideBranch(in *ir.Instr) {
	jump := ir.Instr{Op: ir.Goto, Target: in.Target, Span: in.Span}
	if in.Op == ir.Switch && in.A.Kind == ir.Const {
		cases := in.Table.Cases
		byValue := func(c ir.Case, n int32) int { return cmp.Compare(c.Value, n) }
		if i, found := slices.BinarySearchFunc(cases, in.A.N, byValue); found {
			jump.Target = cases[i].Target
		}
		*in = jump
	} else if holds, folds := ir.Fold(in.Relation, in.A, in.B); folds {
		if (holds.N != 0) == in.IfFalse {
			jump = ir.Instr{}
		}
		*in = jump
	}
}

// constantLast returns the operands, with a constant second if their order does not matter.
func constantLast(in *ir.Instr) (x, y ir.Operand) {
	if in.A.Kind == ir.Const && slices.Contains([]ir.Op{ir.Add, ir.Mul, ir.And, ir.Or, ir.Xor}, in.Op) {
		return in.B, in.A
	}
	return in.A, in.B
}

func applyIntIdentity(in *ir.Instr) {
	x, y := constantLast(in)
	zero, one, minusOne := ir.IntConst(0), ir.IntConst(1), ir.IntConst(-1)
	is := func(ops ...ir.Op) bool { return slices.Contains(ops, in.Op) }
	var none ir.Operand
	switch {
	case y == zero && is(ir.Add, ir.Sub, ir.Or, ir.Xor, ir.Shl, ir.Shr),
		y == one && is(ir.Mul, ir.Div, ir.Pow),
		y == minusOne && is(ir.And),
		y == x && is(ir.And, ir.Or):
		become(in, ir.Copy, x, none)
	case y == zero && is(ir.Mul, ir.And),
		(y == one || y == minusOne) && is(ir.Rem),
		x == zero && is(ir.Shl, ir.Shr),
		y == x && is(ir.Sub, ir.Xor, ir.Ne, ir.Lt, ir.Gt):
		become(in, ir.Copy, zero, none)
	case y == zero && is(ir.Pow), y == x && is(ir.Eq, ir.Le, ir.Ge):
		become(in, ir.Copy, one, none)
	case y == minusOne && is(ir.Mul, ir.Div):
		become(in, ir.Neg, x, none)
	case x == zero && is(ir.Sub):
		become(in, ir.Neg, y, none)
	case y == ir.IntConst(2) && is(ir.Pow):
		become(in, ir.Mul, x, x)
	case y.Kind == ir.Const && bits.OnesCount32(uint32(y.N)) == 1 && is(ir.Mul):
		become(in, ir.Shl, x, ir.IntConst(int32(bits.TrailingZeros32(uint32(y.N)))))
	}
}

// Few identities hold for floats: x + 0 changes -0, and x * 0 and x - x are not 0 for NaN.
func applyFloatIdentity(in *ir.Instr) {
	switch x, y := constantLast(in); {
	case y == ir.FloatConst(1) && (in.Op == ir.Mul || in.Op == ir.Div), y == ir.FloatConst(0) && in.Op == ir.Sub:
		become(in, ir.Copy, x, ir.Operand{})
	case y == ir.FloatConst(2) && in.Op == ir.Pow:
		become(in, ir.Mul, x, x)
	}
}
