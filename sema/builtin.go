package sema

import (
	"strconv"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
)

// This file has the core's rules for the built-in names.

// useBuiltin returns the symbol of a built-in name that is used for the first time, or nil if there is no such name.
func (c *checker) useBuiltin(name string) *Symbol {
	s := builtinSymbol(name)
	if s != nil && c.isWhole {
		c.recordSymbol(s, c.Scopes[0])
	}
	return s
}

// matchBuiltin lets a prototype that agrees with a built-in function stand for that one.
func matchBuiltin(f *Symbol) {
	b := builtinSymbol(f.Name)
	if b != nil && b.Type.agrees(f.Type) && !b.calls.hasFormat && b.Name != "fgets" { // no prototype can spell stdin
		f.Builtin, f.calls = true, b.calls
	}
}

// builtinSymbol makes the symbol of a built-in name from its signature.
func builtinSymbol(name string) *Symbol {
	b := builtin.Find(name)
	if b == nil {
		return nil
	}
	s := &Symbol{Name: b.Name, Builtin: true}
	if declaration, number, isConstant := strings.Cut(b.Signature, " = "); isConstant {
		s.Kind, s.Type, s.Const, s.constant = Variable, typeIn(declaration), true, true
		x, _ := strconv.ParseFloat(number, 64) // a double holds every int
		s.Init = []Element{{Value: floatValue(float32(x))}}
		if s.Type == intType {
			s.Init[0].Value = intValue(int32(x))
		}
		return s
	}
	result, params, _ := strings.Cut(strings.TrimSuffix(b.Signature, ")"), "(")
	s.Kind, s.Type = Function, &Type{Kind: Func, Result: typeIn(result)}
	s.calls = &callRecord{hasFormat: strings.HasSuffix(params, "...")}
	for param := range strings.SplitSeq(params, ", ") {
		if param != "void" && param != "..." {
			s.Type.Params = append(s.Type.Params, typeIn(param))
			s.calls.params = append(s.calls.params, access{written: !strings.HasPrefix(param, "const ")})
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
func (c *checker) isBuiltin(e ast.Expr, name string) bool {
	id, isName := ast.Unparen(e).(*ast.Ident)
	return isName && id.Name == name && c.lookup(id) != nil && c.lookup(id).Builtin
}

// In C, NULL and stdin are pointers. Munch has them only so that a line can be read as it is in C:
//
//	while (fgets(line, 80, stdin) != NULL)
func isPointer(s *Symbol) bool { return s.Name == "NULL" || s.Name == "stdin" }

// strayPointer reports one of the two in any other place.
func (c *checker) strayPointer(id *ast.Ident, s *Symbol) operand {
	if id.Name == "NULL" {
		c.lacks(id.Span(), wording.Pointers.So("`NULL` can only be compared with the result of `fgets`"))
	} else {
		c.lacks(id.Span(), wording.Files.So("`stdin` can only be the last argument of `fgets`"))
	}
	return operand{typ: invalidType, symbol: s}
}

// comparesWithNull reports whether one side of e is a call of fgets, and the other NULL.
func (c *checker) comparesWithNull(e *ast.Binary) bool {
	matches := func(x, y ast.Expr) bool {
		call, isCall := ast.Unparen(x).(*ast.Call)
		return isCall && c.isBuiltin(call.Func, "fgets") && c.isBuiltin(y, "NULL")
	}
	return matches(e.X, e.Y) || matches(e.Y, e.X)
}

// pointerOrValue is value for a place where a name is known to be the right pointer.
func (c *checker) pointerOrValue(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Paren:
		return c.record(e.ID, c.pointerOrValue(e.X))
	case *ast.Ident:
		return c.record(e.ID, c.lookup(e).part(intType, 0))
	}
	return c.value(e)
}

// stream checks the last argument of fgets.
func (c *checker) stream(e ast.Expr) {
	if c.isBuiltin(e, "stdin") {
		c.pointerOrValue(e)
	} else if !c.expr(e).typ.isBad() {
		c.errorf(e.Span(), "argument-type", "the last argument of `fgets` must be `stdin`").label("Munch has no files")
	}
}

// formatCall finds the types in a call such as printf("%d", n). A later pass holds them to the format.
func (c *checker) formatCall(e *ast.Call) {
	enlist(c, &c.checked.formatCalls, e)
	first := e.Args[0]
	if and, ok := first.(*ast.Binary); ok && and.Op == lexer.And && isStringLiteral(and.X) { // scanf("%d" &n)
		c.errorf(and.OpSpan, "bad-format", "a `,` is missing between the format and this `&`").
			fix("add `,`", insert(and.X.Span().End, ","))
		c.expr(and.Y)
	} else if t := c.argument(withoutAmpersand(first)).typ; !t.isBad() && !c.hasFormat(e) {
		m := c.errorf(first.Span(), "bad-format", "the first argument of %s must be a string in quotes", e.Func)
		if t.isString() {
			m.Code, m.Message = wording.Unsupported, "Munch has no formats in variables, so "+m.Message
		}
		if verb := verbFor(t); verb != "" && len(e.Args) == 1 {
			m.fix("give it a format", insert(first.Span().Start, `"%`+verb+`", `))
		}
	}
	hasFormat := c.hasFormat(e)
	for i, arg := range e.Args[1:] {
		if hasFormat && e.Func.Name != "scanf" {
			c.argument(arg)
			continue
		}
		c.unmatchedArguments(e.Args[1+i : 2+i])
		if x := c.operand(withoutAmpersand(arg).Number()); hasFormat && x.symbol != nil && !x.symbol.Const {
			c.record(arg.Number(), x)
			x.symbol.access.write()
		}
	}
}

// hasFormat reports whether such a call starts with a string in quotes. That of printf may be chosen by ?:.
func (info *Info) hasFormat(e *ast.Call) bool {
	return !info.TypeOf(e.Args[0]).isBad() && isFormat(e.Args[0], e.Func.Name != "scanf")
}

func isFormat(e ast.Expr, mayChoose bool) bool {
	if choice, ok := ast.Unparen(e).(*ast.Conditional); ok && mayChoose {
		return isFormat(choice.Then, true) && isFormat(choice.Else, true)
	}
	return isStringLiteral(e)
}
