package sema

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A TypeKind is the sort of a type.
type TypeKind uint8

// The sorts of type. Char, Int and Float are the scalars.
const (
	Invalid TypeKind = iota // of anything with an error in it; it draws no more errors
	Char
	Int
	Float
	Void
	Array
	Func
)

// A Type is the type of a value or a function. Types are shared and must not be changed.
type Type struct {
	Kind   TypeKind
	Len    int     // of an array; 0 for a parameter, which takes an array of any length
	Elem   *Type   // of an array
	Params []*Type // of a function
	Result *Type   // of a function

	count int // of an array, kept because each index needs it
}

var (
	invalidType = &Type{Kind: Invalid}
	charType    = &Type{Kind: Char}
	intType     = &Type{Kind: Int}
	floatType   = &Type{Kind: Float}
	voidType    = &Type{Kind: Void}
	charsType   = arrayOf(charType, 0) // of a string whose length is not known
)

func arrayOf(elem *Type, length int) *Type {
	return &Type{Kind: Array, Len: length, Elem: elem, count: length * elem.Count()}
}

// IsScalar reports whether t is char, int or float.
func (t *Type) IsScalar() bool { return Char <= t.Kind && t.Kind <= Float }

// Scalar returns the type of the innermost elements of an array, or else t itself.
func (t *Type) Scalar() *Type {
	for t.Kind == Array {
		t = t.Elem
	}
	return t
}

// Count returns how many scalars a value of type t holds: 0 if its length is not known.
func (t *Type) Count() int {
	if t.Kind == Array {
		return t.count
	}
	return 1
}

// String returns the type as C would write it without a name: int[2][3], float(int, char[]).
func (t *Type) String() string {
	switch t.Kind {
	case Array:
		text := []byte(t.Scalar().String())
		for ; t.Kind == Array; t = t.Elem {
			text = fmt.Appendf(text, "[%.0d]", t.Len) // this writes 0 as nothing
		}
		return string(text)
	case Func:
		params := make([]string, len(t.Params))
		for i, param := range t.Params {
			params[i] = param.String()
		}
		return t.Result.String() + "(" + cmp.Or(strings.Join(params, ", "), "void") + ")"
	}
	return [...]string{Invalid: "invalid", Char: "char", Int: "int", Float: "float", Void: "void"}[t.Kind]
}

// agrees reports whether two types are the same, where an invalid type is the same as any.
func (t *Type) agrees(u *Type) bool {
	switch {
	case t == u || t.isBad() || u.isBad():
		return true
	case t.Kind != u.Kind:
		return false
	case t.Kind == Array:
		return t.Len == u.Len && t.Elem.agrees(u.Elem)
	case t.Kind == Func:
		return t.Result.agrees(u.Result) && slices.EqualFunc(t.Params, u.Params, (*Type).agrees)
	}
	return true
}

func (t *Type) isString() bool { return t.Kind == Array && t.Elem.Kind == Char }

// common returns the type in which two numbers are combined: C's usual arithmetic conversions.
func common(x, y *Type) *Type {
	switch {
	case x.isBad() || y.isBad():
		return invalidType
	case x == floatType || y == floatType:
		return floatType
	}
	return intType
}
