package sema

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
)

// An initializer flattens the initialiser of one variable into its Init.
type initializer struct {
	*checker
	symbol      *Symbol
	allConstant bool
}

// initialize checks the initialiser of s, which may be nil.
func (c *checker) initialize(s *Symbol, init ast.Expr) {
	if init == nil {
		return
	}
	in := initializer{checker: c, symbol: s, allConstant: true}
	switch length, t := in.object(s.Type, 0, init), s.Type; {
	case t.Kind != Array || t.Len > 0:
	case length < 0:
		s.Type = invalidType
	case length == 0:
		s.Type = c.errorf(init.Span(), "array-size", "an array must have at least one element").bad().typ
	case length > maxScalars/t.Elem.Count():
		s.Type = c.errorf(init.Span(), "array-size", tooLarge).bad().typ
	default:
		s.Type = arrayOf(t.Elem, length)
	}
	s.defined, s.constant = true, s.Const && in.allConstant
}

// element returns the scalar at an offset in a constant.
func (s *Symbol) element(offset int) Value {
	i, found := slices.BinarySearchFunc(s.Init, offset, func(e Element, offset int) int { return e.Offset - offset })
	if !found {
		return intValue(0).convert(s.Type.Scalar())
	}
	return s.Init[i].Value
}

// object initialises the whole of an object of type t with e. For an array it
// returns how many elements e gives, or -1 after an error.
func (in *initializer) object(t *Type, offset int, e ast.Expr) (length int) {
	switch list, isList := e.(*ast.InitList); {
	case t.isBad():
		eachItem(e, func(item ast.Expr) { in.expr(item) })
	case isList:
		in.record(list.ID, operand{typ: t})
		return in.list(t, offset, list.Items)
	case t.Kind != Array:
		in.scalar(t, offset, e)
	case t.isString() && isStringLiteral(e):
		return in.characters(t, offset, e)
	case !in.expr(e).typ.isBad():
		in.errorf(e.Span(), "bad-initializer", "an array is initialised with a list in braces, such as `{1, 2}`")
	}
	return -1
}

// list initialises an object with the items between one pair of braces.
func (in *initializer) list(t *Type, offset int, items []ast.Expr) (length int) {
	room := t.Len
	switch {
	case len(items) == 0:
	case t.Kind != Array || t.isString() && isStringLiteral(items[0]):
		length, items, room = in.object(t, offset, items[0]), items[1:], 1
	default:
		length, items = in.elements(t, offset, items)
	}
	if len(items) > 0 {
		in.errorf(items[0].Span(), "bad-initializer", "too many values: %s takes only %s",
			t, wording.Count(room, "item"))
		in.object(invalidType, 0, &ast.InitList{Items: items})
	}
	return length
}

// elements fills an array from the front of items, and returns those left over.
// An element that is an array, and has no braces of its own, takes as many as it needs.
func (in *initializer) elements(t *Type, offset int, items []ast.Expr) (length int, rest []ast.Expr) {
	for elem := t.Elem; len(items) > 0 && (t.Len == 0 || length < t.Len); length++ {
		at := offset + length*elem.Count()
		if _, isList := items[0].(*ast.InitList); elem.Kind != Array || isList ||
			elem.isString() && isStringLiteral(items[0]) {
			in.object(elem, at, items[0])
			items = items[1:]
		} else {
			_, items = in.elements(elem, at, items)
		}
	}
	return length, items
}

func (in *initializer) scalar(t *Type, offset int, e ast.Expr) {
	x := in.value(e)
	if !x.value.Known() {
		if x.typ.isBad() && in.symbol.Const {
			in.symbol.reportedNotConstant = true
		} else if !x.typ.isBad() && in.depth == 0 && in.allConstant {
			in.notConstant(e, "the initialiser of a global variable")
			in.symbol.reportedNotConstant = true
		}
		in.allConstant = false
	}
	in.add(Element{offset, e, x.value.convert(t)})
}

// characters initialises an array of char with a string. As in C, the closing zero is left out if only it does not fit.
func (in *initializer) characters(t *Type, offset int, e ast.Expr) (length int) {
	in.expr(e)
	text := ast.Unparen(e).(*ast.StringLit).Value
	if t.Len > 0 && len(text) > t.Len {
		in.errorf(e.Span(), "bad-initializer", "this string has %d characters, but %s holds only %d",
			len(text), t, t.Len)
		return -1
	}
	for i := range len(text) {
		in.add(Element{Offset: offset + i, Value: intValue(int32(int8(text[i])))})
	}
	return len(text) + 1
}

func (in *initializer) add(e Element) {
	if s := in.symbol; in.isWhole || s.Const {
		s.Init = append(s.Init, e)
	}
}

// eachItem visits the expressions of an initialiser, however deep in braces.
func eachItem(init ast.Expr, visit func(ast.Expr)) {
	if list, isList := init.(*ast.InitList); isList {
		for _, item := range list.Items {
			eachItem(item, visit)
		}
	} else if init != nil {
		visit(init)
	}
}

func isStringLiteral(e ast.Expr) bool { return is[*ast.StringLit](ast.Unparen(e)) }

// is reports whether n is a node of kind N.
func is[N ast.Node](n ast.Node) bool {
	_, ok := n.(N)
	return ok
}
