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
	case op == ToChar:
		return IntConst(arith.ToChar(a.N)), true
	case op == Complement:
		return IntConst(^a.N), true
	case op == Neg && a.Type == Float:
		return FloatConst(-a.Float()), true
	case op == Neg:
		return IntConst(-a.N), true
	case a.Type != Float:
		n, ok := arith.Ints(symbols[op], a.N, b.N)
		return IntConst(n), ok
	case op.IsRelation():
		truth, ok := arith.Compare(symbols[op], a.Float(), b.Float())
		return IntConst(truth), ok
	}
	x, ok := arith.Floats(symbols[op], a.Float(), b.Float())
	return FloatConst(x), ok
}
