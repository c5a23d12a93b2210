package sema

import (
	"strconv"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/source"
)

// charsType is that of a string whose length is not known.
var charsType = arrayOf(charType, 0)

// builtinSymbol makes the symbol of a built-in name from its signature.
func builtinSymbol(b *builtin.Entry) *Symbol {
	s := &Symbol{Name: b.Name, Builtin: true}
	if declaration, number, isConstant := strings.Cut(b.Signature, " = "); isConstant {
		s.Kind, s.Type, s.Const, s.constant = Variable, typeIn(declaration), true, true
		x, _ := strconv.ParseFloat(number, 64) // a double holds every int
		s.value = floatValue(float32(x))
		if s.Type == intType {
			s.value = intValue(int32(x))
		}
		s.Init = []Element{{Value: s.value}}
		return s
	}
	result, params, _ := strings.Cut(strings.TrimSuffix(b.Signature, ")"), "(")
	s.Kind, s.Type, s.calls = Function, &Type{Kind: Func, Result: typeIn(result)}, new(callRecord)
	for param := range strings.SplitSeq(params, ", ") {
		switch param {
		case "void":
		case "...":
			s.calls.hasFormat = true
		default:
			s.Type.Params = append(s.Type.Params, typeIn(param))
			s.calls.builtinParams = append(s.calls.builtinParams, access{written: !strings.HasPrefix(param, "const ")})
		}
	}
	return s
}

// typeIn returns the type in a part of a signature, such as "const char s[]".
func typeIn(declaration string) *Type {
	t := intType
	for _, other := range [...]*Type{charType, floatType, voidType} {
		if strings.HasPrefix(strings.TrimPrefix(declaration, "const "), other.String()) {
			t = other
		}
	}
	if strings.Contains(declaration, "[]") {
		return arrayOf(t, 0)
	}
	return t
}

// isBuiltin reports whether e is this name, and no declaration hides it.
func (c *Checker) isBuiltin(e ast.Expr, name string) bool {
	id, isName := ast.Unparen(e).(*ast.Ident)
	if !isName || id.Name != name {
		return false
	}
	s := c.lookup(id)
	return s != nil && s.Builtin
}

// In C, NULL and stdin are pointers. Munch has them only so that a line can be read as it is in C:
//
//	while (fgets(line, 80, stdin) != NULL)
//
// The checks of those two places set allowed, and anywhere else each is an error.
func (c *Checker) isStrayPointer(id *ast.Ident) bool {
	if id.Name != "NULL" && id.Name != "stdin" {
		return false
	}
	if id == c.allowed {
		c.allowed = nil // the memory of the node may serve for another
		return false
	}
	if id.Name == "NULL" {
		c.noPointers(id, "`NULL` can only be compared with the result of `fgets`")
	} else {
		c.errorf(id.Span(), "unsupported-feature",
			"Munch has no files, so `stdin` can only be the last argument of `fgets`")
	}
	return true
}

// allowNull is called for each way round of x == y and x != y.
func (c *Checker) allowNull(x, y ast.Expr) {
	call, isCall := ast.Unparen(x).(*ast.Call)
	if isCall && c.isBuiltin(call.Func, "fgets") && c.isBuiltin(y, "NULL") {
		c.allowed = ast.Unparen(y).(*ast.Ident)
	}
}

// stream checks the last argument of fgets.
func (c *Checker) stream(e ast.Expr) {
	if !c.isBuiltin(e, "stdin") {
		if c.expr(e).typ.Kind != Invalid {
			c.errorf(e.Span(), "argument-type", "the last argument of `fgets` must be `stdin`").
				Label = "Munch has no files"
		}
		return
	}
	outer := c.allowed
	c.allowed = ast.Unparen(e).(*ast.Ident)
	c.expr(e)
	c.allowed = outer
}

// noPointers reports the first use of a pointer in the file.
func (c *Checker) noPointers(at ast.Node, note string) {
	c.function.hasErrors = true
	if c.sawPointer || c.quiet {
		return
	}
	c.sawPointer = true
	feature, _ := wording.Lacking("pointers")
	d := c.errorf(at.Span(), "unsupported-feature", "%s", feature.Message)
	d.Label, d.Notes = feature.Advice, []source.Note{{Message: note}}
}
