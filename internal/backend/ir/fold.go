package ir

import "github.com/munch-lang/munch/internal/semantics/arith"

// Fold works out an operation from Copy to Ge on constants; b is None for an operation with one operand.
// It is not ok for any other operation or operands, nor where the operation would be a run-time error.
func Fold(op Op, a, b Operand) (result Operand, ok bool) {
	switch {
	case op < Copy || op > Ge || a.Kind != Const || b.Kind > Const:
		return Operand{}, false
	case op == Copy:
		return a, true
	case op == ToInt:
		return IntConst(arith.ToInt(a.Float())), true
	case op == ToFloat:
		return FloatConst(float32(a.N)), true
	case op.IsRelation() && a.Type == Float:
		return compare(op, a.Float(), b.Float()), true
	case op.IsRelation():
		return compare(op, a.N, b.N), true
	case a.Type == Float:
		return FloatConst(foldFloat(op, a.Float(), b.Float())), true
	}
	n, ok := foldInt(op, a.N, b.N)
	return IntConst(n), ok
}

func compare[T int32 | float32](relation Op, x, y T) Operand {
	if [...]bool{Eq: x == y, Ne: x != y, Lt: x < y, Le: x <= y, Gt: x > y, Ge: x >= y}[relation] {
		return IntConst(1)
	}
	return IntConst(0)
}

func foldFloat(op Op, x, y float32) float32 {
	switch op {
	case Neg:
		return -x
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	case Div:
		return x / y
	}
	return arith.PowFloat(x, y)
}

func foldInt(op Op, x, y int32) (int32, bool) {
	switch op {
	case Neg:
		return -x, true
	case Complement:
		return ^x, true
	case ToChar:
		return arith.ToChar(x), true
	case Add:
		return x + y, true
	case Sub:
		return x - y, true
	case Mul:
		return x * y, true
	case Div:
		return arith.Div(x, y)
	case Rem:
		return arith.Rem(x, y)
	case Pow:
		return arith.Pow(x, y)
	case And:
		return x & y, true
	case Or:
		return x | y, true
	case Xor:
		return x ^ y, true
	case Shl:
		return arith.Shl(x, y), true
	}
	return arith.Shr(x, y), true
}
