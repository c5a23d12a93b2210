package sema

import (
	"math"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
)

// maxScalars is the most that an array can hold, so that every offset is an int.
const maxScalars = math.MaxInt32

const tooLarge = "this array is past the limit of 2,147,483,647 elements"

var typeNamed = [...]*Type{lexer.Int: intType, lexer.Float: floatType, lexer.Char: charType, lexer.Void: voidType}

func (c *checker) declaration(d *ast.Declaration) {
	for _, declarator := range d.Declarators {
		switch v := declarator.(type) {
		case *ast.Prototype:
			c.prototype(d.Type, v)
		case *ast.Variable:
			c.variable(d.Type, v)
		}
	}
}

func (c *checker) variable(base *ast.Type, v *ast.Variable) {
	earlier := c.declaredHere(v.Name)
	if c.depth == 0 && earlier == nil {
		earlier = c.name(v.Name).external
	}
	// As in C, a global may be declared again, as long as it gets only one initialiser.
	mayRepeat := earlier != nil && c.depth == 0 && earlier.Kind == Variable && (!earlier.defined || v.Init == nil)
	switch {
	case earlier == nil || mayRepeat && c.typesUnknown:
		c.newVariable(base, v)
	case mayRepeat:
		c.repeatGlobal(base, v, earlier)
	default:
		c.redeclared(v.Name, earlier)
		c.quietly(func() { c.newVariable(base, v) })
	}
	enlist(c, &c.checked.variables, v)
}

// newVariable binds the name before it checks the initialiser. So, as in C, int x = x; reads the new x.
func (c *checker) newVariable(base *ast.Type, v *ast.Variable) {
	s := c.variableSymbol(base, v, invalidType)
	c.recordSymbol(s, c.scope)
	c.bind(v.Name, s)
	if c.depth == 0 && !s.guessed {
		c.name(v.Name).external = s
	}
	c.initialize(s, v.Init)
	c.recordName(v.Name, s)
}

// repeatGlobal checks a second declaration of a variable by itself, and then merges it into the first.
func (c *checker) repeatGlobal(base *ast.Type, v *ast.Variable, first *Symbol) {
	s := c.variableSymbol(base, v, first.Type)
	c.initialize(s, v.Init)
	if !s.Type.agrees(first.Type) || s.Const != first.Const {
		c.conflict(v.Name, s.Type, first)
		c.guess(v.Name)
		return
	}
	if v.Init != nil {
		s.Type, s.Scope, s.Index = first.Type, first.Scope, first.Index
		*first = *s
	}
	c.recordName(v.Name, first)
}

// variableSymbol makes the symbol of v. An array that is written with [] may take its length from the type that an
// earlier declaration gave it, as in int a[3]; int a[];. If not, its initialiser must give one.
func (c *checker) variableSymbol(base *ast.Type, v *ast.Variable, earlier *Type) *Symbol {
	t := c.objectType(base, v.Name, v.Dims)
	switch {
	case t.Kind != Array || t.Len > 0:
	case earlier.Kind == Array && earlier.Elem.agrees(t.Elem):
		t = earlier
	case v.Init == nil:
		t = c.errorf(v.Dims[0].Span(), "array-size", "the array %s needs a size or an initialiser", v.Name).bad().typ
	}
	s := c.newSymbol(Variable, v.Name, c.ifTrusted(t))
	s.Const, s.guessed = base.Const, c.typesUnknown
	return s
}

// objectType returns the type of a variable or parameter, from the last dimension outwards. The name may be nil.
func (c *checker) objectType(base *ast.Type, id *ast.Ident, dims []*ast.Dim) *Type {
	t := typeNamed[base.Kind]
	if t == voidType {
		t = c.voidVariable(base, id).typ
	}
	for i := len(dims) - 1; i >= 0; i-- {
		switch length, ok := c.arraySize(dims[i], i == 0); {
		case !ok || t.isBad():
			t = invalidType
		case length > maxScalars/t.Count():
			t = c.errorf(dims[i].Span(), "array-size", tooLarge).bad().typ
		default:
			t = arrayOf(t, length)
		}
	}
	return t
}

func (c *checker) arraySize(dim *ast.Dim, isFirst bool) (length int, ok bool) {
	if dim.Size == nil {
		if !isFirst {
			c.errorf(dim.Span(), "array-size", "only the first dimension of an array can be left empty")
		}
		return 0, isFirst
	}
	size := c.integerConstant(dim.Size, anArraySize)
	if size.Known() && size.Int() <= 0 {
		c.errorf(dim.Size.Span(), "array-size", "the size of an array must be at least 1, but this is %d", size.Int())
	}
	return int(size.Int()), size.Int() > 0
}
