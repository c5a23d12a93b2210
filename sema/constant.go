package sema

import (
	"math"
	"strconv"

	"github.com/munch-lang/munch/internal/semantics/arith"
	"github.com/munch-lang/munch/lexer"
)

// A Value is the value of a constant expression. The zero Value is unknown.
type Value struct {
	bits uint32
	kind TypeKind // Int, Float or Invalid; a char is held as an int
}

func intValue(n int32) Value     { return Value{uint32(n), Int} }
func floatValue(x float32) Value { return Value{math.Float32bits(x), Float} }

func boolValue(b bool) Value {
	if b {
		return intValue(1)
	}
	return intValue(0)
}

// Known reports whether there is a value.
func (v Value) Known() bool { return v.kind != Invalid }

// Int returns the value converted to an int.
func (v Value) Int() int32 {
	if v.kind == Float {
		return arith.ToInt(v.Float())
	}
	return int32(v.bits)
}

// Float returns the value converted to a float.
func (v Value) Float() float32 {
	if v.kind == Float {
		return math.Float32frombits(v.bits)
	}
	return float32(int32(v.bits))
}

// String returns the value in decimal. A float always looks like one.
func (v Value) String() string {
	switch v.kind {
	case Int:
		return strconv.Itoa(int(v.Int()))
	case Float:
		return arith.FormatFloat(v.Float())
	}
	return "unknown"
}

func (v Value) isTrue() bool { return v.Float() != 0 }

// convert returns v as a value of the scalar type t.
func (v Value) convert(t *Type) Value {
	switch {
	case !v.Known() || !t.IsScalar():
		return Value{}
	case t.Kind == Float:
		return floatValue(v.Float())
	case t.Kind == Char:
		return intValue(arith.ToChar(v.Int()))
	}
	return intValue(v.Int())
}

// foldUnary works out a prefix operation. The result is unknown if x is.
func foldUnary(op lexer.Kind, x Value) Value {
	switch {
	case !x.Known() || op == lexer.Plus:
		return x
	case op == lexer.Minus && x.kind == Float:
		return floatValue(-x.Float())
	case op == lexer.Minus:
		return intValue(-x.Int())
	case op == lexer.Not:
		return boolValue(!x.isTrue())
	case op == lexer.Tilde:
		return intValue(^x.Int())
	}
	return Value{}
}

// fold works out x op y. The result is unknown if it needs an unknown operand, or if the operation would fail.
func fold(op lexer.Kind, x, y Value) Value {
	isLogical := op == lexer.AndAnd || op == lexer.OrOr
	switch {
	case isLogical && x.Known() && x.isTrue() == (op == lexer.OrOr): // the left side decides
		return boolValue(x.isTrue())
	case !x.Known() || !y.Known():
		return Value{}
	case isLogical:
		return boolValue(y.isTrue())
	}
	return foldBinary(op, x, y)
}

// foldBinary works out an operation on two known values. The optimiser computes with the same package.
func foldBinary(op lexer.Kind, x, y Value) Value {
	if x.kind != Float && y.kind != Float {
		if n, ok := arith.Ints(op.String(), x.Int(), y.Int()); ok {
			return intValue(n)
		}
	} else if number, ok := arith.Floats(op.String(), x.Float(), y.Float()); ok {
		return floatValue(number)
	} else if truth, ok := arith.Compare(op.String(), x.Float(), y.Float()); ok {
		return intValue(truth)
	}
	return Value{}
}
