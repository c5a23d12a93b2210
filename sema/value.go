package sema

import (
	"math"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/semantics/arith"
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
