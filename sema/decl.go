package sema

import (
	"math"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// maxScalars is the most that an array can hold, so that every offset is an int.
const maxScalars = math.MaxInt32

func typeNamed(t *ast.Type) *Type {
	switch t.Kind {
	case lexer.Int:
		return intType
	case lexer.Float:
		return floatType
	case lexer.Char:
		return charType
	}
	return voidType
}

func (c *Checker) declaration(d *ast.Declaration) {
	for _, declarator := range d.Declarators {
		switch declarator := declarator.(type) {
		case *ast.Variable:
			c.variable(d.Type, declarator)
		case *ast.Prototype:
			c.prototype(d.Type, declarator)
		}
	}
}

func (c *Checker) variable(base *ast.Type, v *ast.Variable) {
	quiet := c.quiet
	earlier := c.declaredHere(v.Name)
	if c.depth == 0 && earlier == nil {
		earlier = c.name(v.Name.Lexeme).external
	}
	// As in C, a global may be declared again, as long as it gets only one initialiser.
	if earlier != nil && (c.depth > 0 || earlier.Kind != Variable || earlier.defined && v.Init != nil) {
		c.redeclared(v.Name, earlier)
		c.quiet, earlier = true, nil
	}

	t := c.objectType(base, v.Name, v.Dims)
	if earlier != nil && t.Kind == Array && t.Len == 0 && earlier.Type.Kind == Array &&
		earlier.Type.Elem.agrees(t.Elem) {
		t = earlier.Type // which has said how long it is
	}
	if t.Kind == Array && t.Len == 0 && v.Init == nil {
		c.errorf(v.Dims[0].Span(), "array-size",
			"the array %s needs a size or an initialiser", wording.Quote(v.Name.Name))
		t = invalidType
	}
	s := c.newSymbol(Variable, v.Name, t)
	s.Const, s.guessed = base.Const, c.typesUnknown || c.quiet != quiet
	if s.guessed {
		s.Type = invalidType
	}
	if earlier != nil && !s.guessed {
		c.declareGlobalAgain(v, s, earlier)
		return
	}

	c.record(s, c.scope)
	c.bind(v.Name, s)
	if c.depth == 0 && !s.guessed {
		c.name(v.Name.Lexeme).external = s
	}
	c.initializeVariable(s, v.Init)
	c.annotate(v.Name, s)
	c.quiet = quiet
}

// declareGlobalAgain merges s into the earlier declaration of the same variable.
func (c *Checker) declareGlobalAgain(v *ast.Variable, s, earlier *Symbol) {
	c.initializeVariable(s, v.Init)
	if !s.Type.agrees(earlier.Type) || s.Const != earlier.Const {
		c.conflict(v.Name, s.Type, earlier)
		c.guess(v.Name)
		return
	}
	if v.Init != nil {
		earlier.Init, earlier.Span, earlier.bookkeeping = s.Init, s.Span, s.bookkeeping
	}
	c.annotate(v.Name, earlier)
}

func (c *Checker) redeclared(id *ast.Ident, earlier *Symbol) {
	if c.insideBad && c.depth > 0 {
		return
	}
	c.errorf(id.Span(), "redeclared-name", "%s is already declared in this scope", wording.Quote(id.Name)).
		WithNote(earlier.Span, "the earlier declaration")
}

func (c *Checker) conflict(id *ast.Ident, t *Type, earlier *Symbol) {
	d := c.errorf(id.Span(), "conflicting-declaration",
		"this declaration of %s does not agree with an earlier one", wording.Quote(id.Name))
	d.Label = "here it is " + quoteType(t)
	d.WithNote(earlier.Span, "there it is "+quoteType(earlier.Type))
}

func quoteType(t *Type) string { return wording.Quote(t.String()) }

// objectType returns the type of a variable or parameter. Only the first dimension may be open.
func (c *Checker) objectType(base *ast.Type, id *ast.Ident, dims []*ast.Dim) *Type {
	t := typeNamed(base)
	if t == voidType {
		at := base.Span()
		if id != nil {
			at = id.Span()
		}
		d := c.errorf(at, "void-variable", "a variable or parameter cannot be `void`")
		d.Label = "`void` means no value; only a function's result can be that"
		t = invalidType
	}
	for i := len(dims) - 1; i >= 0; i-- {
		length, ok := c.arraySize(dims[i], i == 0)
		switch {
		case !ok || t == invalidType:
			t = invalidType
		case length > maxScalars/t.Count():
			c.tooLarge(dims[i].Span())
			t = invalidType
		default:
			t = arrayOf(t, length)
		}
	}
	return t
}

func (c *Checker) tooLarge(at source.Span) {
	c.errorf(at, "array-size", "this array is past the limit of 2,147,483,647 elements")
}

func (c *Checker) arraySize(dim *ast.Dim, isFirst bool) (length int, ok bool) {
	if dim.Size == nil {
		if !isFirst {
			c.errorf(dim.Span(), "array-size", "only the first dimension of an array can be left empty")
		}
		return 0, isFirst
	}
	before := len(c.diagnostics)
	size := c.integerConstant(dim.Size, "the size of an array")
	if len(c.diagnostics) > before && c.newest == needsConstant && c.depth > 0 {
		c.lastDiagnostic().
			WithNote(source.Span{}, "Munch has no variable-length arrays; give it the greatest size that it may need")
	}
	if size.Known() && size.Int() <= 0 {
		c.errorf(dim.Size.Span(), "array-size", "the size of an array must be at least 1, but this is %d", size.Int())
	}
	return int(size.Int()), size.Int() > 0
}
