package sema

import (
	"math"
	"strconv"
	"strings"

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
	switch x := float64(v.Float()); {
	case !v.Known():
		return "unknown"
	case v.kind != Float:
		return strconv.Itoa(int(v.Int()))
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 32), "+"))
	}
	text := strconv.FormatFloat(float64(v.Float()), 'g', -1, 32)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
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

// foldBinary works out an operation on two known values.
func foldBinary(op lexer.Kind, x, y Value) Value {
	if x.kind != Float && y.kind != Float {
		return foldInts(op, x.Int(), y.Int())
	}
	switch op {
	case lexer.Slash:
		return floatValue(x.Float() / y.Float())
	case lexer.Power:
		return floatValue(arith.PowFloat(x.Float(), y.Float()))
	}
	return foldNumbers(op, x.Float(), y.Float(), floatValue)
}

func foldInts(op lexer.Kind, x, y int32) Value {
	switch op {
	case lexer.Slash:
		return intValueIf(arith.Div(x, y))
	case lexer.Percent:
		return intValueIf(arith.Rem(x, y))
	case lexer.Power:
		return intValueIf(arith.Pow(x, y))
	case lexer.ShiftLeft:
		return intValue(arith.Shl(x, y))
	case lexer.ShiftRight:
		return intValue(arith.Shr(x, y))
	case lexer.And:
		return intValue(x & y)
	case lexer.Xor:
		return intValue(x ^ y)
	case lexer.Or:
		return intValue(x | y)
	}
	return foldNumbers(op, x, y, intValue)
}

func intValueIf(n int32, ok bool) Value {
	if !ok {
		return Value{}
	}
	return intValue(n)
}

// foldNumbers has the operations that are written alike for ints and floats.
func foldNumbers[T int32 | float32](op lexer.Kind, x, y T, value func(T) Value) Value {
	switch op {
	case lexer.Plus:
		return value(x + y)
	case lexer.Minus:
		return value(x - y)
	case lexer.Star:
		return value(x * y)
	case lexer.Less:
		return boolValue(x < y)
	case lexer.LessEqual:
		return boolValue(x <= y)
	case lexer.Greater:
		return boolValue(x > y)
	case lexer.GreaterEqual:
		return boolValue(x >= y)
	case lexer.Equal:
		return boolValue(x == y)
	case lexer.NotEqual:
		return boolValue(x != y)
	}
	return Value{}
}
