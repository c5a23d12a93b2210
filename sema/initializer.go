package sema

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

// An initializer flattens the initialiser of one variable.
type initializer struct {
	*Checker
	symbol      *Symbol
	allConstant bool
	current     ast.Node // the innermost list
}

// initializeVariable checks the initialiser of s, which may be nil.
func (c *Checker) initializeVariable(s *Symbol, init ast.Expr) {
	isLocalScalar := c.depth > 0 && s.Type.IsScalar()
	s.flow.block = c.flow.here
	if init == nil {
		if isLocalScalar {
			c.flow.watch(s, c.flow.here, unset)
		}
		return
	}
	s.defined, s.flow.initializing = true, isLocalScalar
	in := initializer{Checker: c, symbol: s, allConstant: true}
	length := in.object(s.Type, 0, init)
	s.flow.initializing, s.flow.block = false, c.flow.here

	if t := s.Type; t.Kind == Array && t.Len == 0 {
		s.Type = arrayOf(t.Elem, length)
		if length == 0 {
			c.errorf(init.Span(), "array-size", "an array must have at least one element")
		} else if length > maxScalars/t.Elem.Count() {
			c.tooLarge(init.Span())
		}
		if length <= 0 || length > maxScalars/t.Elem.Count() {
			s.Type = invalidType
		}
	}
	s.constant = s.Const && in.allConstant
	if s.constant && s.Type.IsScalar() {
		s.value = s.element(0)
	}
}

type scalar struct {
	offset int32
	value  Value
}

// element returns the scalar at an offset in a constant.
func (s *Symbol) element(offset int) Value {
	i, found := slices.BinarySearchFunc(s.scalars, offset,
		func(e scalar, offset int) int { return cmp.Compare(int(e.offset), offset) })
	if !found {
		return intValue(0).convert(s.Type.Scalar())
	}
	return s.scalars[i].value
}

// object initialises the whole of an object of type t with e. For an array it
// returns how many elements e gives, or -1 after an error.
func (in *initializer) object(t *Type, offset int, e ast.Expr) (length int) {
	list, isList := e.(*ast.InitList)
	switch {
	case t.Kind == Invalid:
		in.ignore(e)
	case isList:
		in.note(list, operand{typ: t})
		outer := in.current
		in.current = list
		length = in.list(t, offset, list.Items)
		in.current = outer
		return length
	case t.isString() && isStringLiteral(e):
		return in.characters(t, offset, e)
	case t.Kind == Array:
		x := in.expr(e)
		if x.typ.Kind != Invalid {
			in.errorf(e.Span(), "bad-initializer", "an array is initialised with a list in braces, such as `{1, 2}`")
		}
	default:
		in.scalar(t, offset, e)
	}
	return -1
}

// list initialises an object with the items between one pair of braces.
func (in *initializer) list(t *Type, offset int, items []ast.Expr) (length int) {
	if s := in.symbol; s.Const {
		s.scalars = slices.Grow(s.scalars, len(items))
	}
	room := t.Len
	switch {
	case len(items) == 0:
	case t.Kind != Array || t.isString() && isStringLiteral(items[0]):
		length, items, room = in.object(t, offset, items[0]), items[1:], 1
	default:
		length, items = in.elements(t, offset, items)
	}
	if len(items) > 0 {
		in.errorf(items[0].Span(), "bad-initializer",
			"too many values: %s takes only %s", quoteType(t), wording.Count(room, "item"))
		for _, item := range items {
			in.ignore(item)
		}
	}
	return length
}

// elements fills an array from the front of items, and returns those left over.
// An element that is an array, and has no braces of its own, takes as many as it needs.
func (in *initializer) elements(t *Type, offset int, items []ast.Expr) (length int, rest []ast.Expr) {
	for elem := t.Elem; len(items) > 0 && (t.Len == 0 || length < t.Len); length++ {
		_, isList := items[0].(*ast.InitList)
		if at := offset + length*elem.Count(); elem.Kind != Array || isList || elem.isString() &&
			isStringLiteral(items[0]) {
			in.object(elem, at, items[0])
			items = items[1:]
			if len(items) == 0 {
				items = in.laterItems()
			}
		} else {
			_, items = in.elements(elem, at, items)
		}
	}
	return length, items
}

func (in *initializer) scalar(t *Type, offset int, e ast.Expr) {
	x := in.value(e)
	if !x.value.Known() {
		if x.typ.Kind == Invalid && in.symbol.Const {
			in.symbol.reportedNotConstant = true
		}
		if x.typ.Kind != Invalid && in.depth == 0 && in.allConstant {
			in.notConstant(e, "the initialiser of a global variable")
			in.symbol.reportedNotConstant = true
		}
		in.allConstant = false
	}
	if in.unsigned > 0 && in.unsigned > e.Span().Start {
		in.warnUnsigned(lexer.Assign, t, nil, e)
	}
	if in.symbol.flow.initializing {
		in.symbol.flow.latest = x.value.convert(t)
	}
	in.add(Element{offset, e, x.value.convert(t)})
}

// characters initialises an array of char with a string. As in C, the closing zero is left out if only it does not fit.
func (in *initializer) characters(t *Type, offset int, e ast.Expr) (length int) {
	in.expr(e)
	text := ast.Unparen(e).(*ast.StringLit).Value
	if t.Len > 0 && len(text) > t.Len {
		in.errorf(e.Span(), "bad-initializer",
			"this string has %d characters, but %s holds only %d", len(text), quoteType(t), t.Len)
		return -1
	}
	for i := range len(text) {
		in.add(Element{Offset: offset + i, Value: intValue(int32(int8(text[i])))})
	}
	return len(text) + 1
}

func (in *initializer) add(e Element) {
	s := in.symbol
	if in.info != nil {
		s.Init = append(s.Init, e)
	}
	if s.Const {
		s.scalars = append(s.scalars, scalar{int32(e.Offset), e.Value})
	}
}

// ignore checks the expressions in an initialiser, and stores none: there are too many, or the type is invalid.
func (in *initializer) ignore(e ast.Expr) {
	list, isList := e.(*ast.InitList)
	if !isList {
		in.expr(e)
		return
	}
	for _, item := range list.Items {
		in.ignore(item)
	}
}

func isStringLiteral(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.StringLit)
	return ok
}
