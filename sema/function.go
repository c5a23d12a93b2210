package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// functionState is what the core knows of the function that it is in.
type functionState struct {
	symbol *Symbol // nil in a script, and after an error in the header
	result *Type
	scope  *Scope

	labels       map[lexer.Lexeme]*Symbol
	labelsInText []*Symbol             // in the order in which they are first named
	loops        int                   // how many are around the statement that is being checked
	cases        map[Value]source.Span // of the innermost switch, if any; the unknown value stands for default

	saidMisplaced, saidNested bool
}

// A callRecord says how a function is called.
type callRecord struct {
	hasFormat bool // its first argument is a format, which says what others follow
	valueUsed bool
	first     source.Span // empty if it is never called
	params    []access
}

// takesNothing has the types of the functions with no parameters, by their result. They are common, and so shared.
var takesNothing = [...]*Type{
	lexer.Int: {Kind: Func, Result: intType}, lexer.Float: {Kind: Func, Result: floatType},
	lexer.Char: {Kind: Func, Result: charType}, lexer.Void: {Kind: Func, Result: voidType},
}

// header checks the parameters in a scope of their own, and returns the function's type.
func (c *checker) header(result *ast.Type, params []*ast.Param) *Type {
	if len(params) == 0 {
		return c.ifTrusted(takesNothing[result.Kind])
	}
	t := c.types.New(Type{Kind: Func, Result: typeNamed[result.Kind], Params: make([]*Type, len(params))})
	outer := c.openScope(headerScope, source.Span{})
	for i, param := range params {
		t.Params[i] = c.objectType(param.Type, param.Name, param.Dims)
		if t.Params[i].Len > 0 { // as in C, it takes an array of any length
			t.Params[i] = arrayOf(t.Params[i].Elem, 0)
		}
		if param.Name != nil {
			if earlier := c.declaredHere(param.Name); earlier != nil {
				c.redeclared(param.Name, earlier)
			}
			c.parameter(param, t.Params[i])
		}
	}
	c.closeScope(outer)
	return c.ifTrusted(t)
}

func (c *checker) parameter(param *ast.Param, t *Type) *Symbol {
	s := c.newSymbol(Parameter, param.Name, t)
	s.Const, s.guessed = param.Type.Const, c.typesUnknown
	c.bind(param.Name, s)
	return s
}

// declareFunction binds a name to its function, which all its declarations share. After an error it returns nil.
func (c *checker) declareFunction(id *ast.Ident, t *Type) *Symbol {
	switch here, s := c.declaredHere(id), c.name(id).external; {
	case here != nil && here.Kind != Function:
		c.redeclared(id, here)
	case s != nil && !s.Type.agrees(t):
		c.conflict(id, t, s)
		s.defined = s.defined || s.Kind == Function
	case t.isBad() || s != nil && s.Type.isBad() || isMadeUp(id):
	default:
		if s == nil {
			s = c.newFunction(id, t)
		}
		if here != s {
			c.bind(id, s)
		}
		c.recordName(id, s)
		return s
	}
	c.guess(id)
	return nil
}

func (c *checker) newFunction(id *ast.Ident, t *Type) *Symbol {
	if id.Name == "main" && (len(t.Params) > 0 || t.Result != intType && t.Result != voidType) {
		c.errorf(id.Span(), "bad-main", "`main` must take nothing and return `int` or `void`").
			label("write `int main(void)`")
	}
	s := c.newSymbol(Function, id, t)
	s.calls = c.callRecords.New(callRecord{params: make([]access, len(t.Params))})
	c.recordSymbol(s, c.scope)
	c.name(id).external = s
	return s
}

// prototype declares a function without a body. If that is its first declaration, it may mean a built-in one.
func (c *checker) prototype(result *ast.Type, p *ast.Prototype) {
	isFirst := c.name(p.Name).external == nil
	s := c.declareFunction(p.Name, c.header(result, p.Params))
	if s != nil && isFirst {
		matchBuiltin(s)
		c.promised = append(c.promised, s)
	}
}

func (c *checker) define(f *ast.Function) {
	t := c.header(f.Result, f.Params)
	s := c.declareFunction(f.Name, t)
	switch {
	case s == nil:
	case s.defined:
		c.errorf(f.Name.Span(), "redeclared-name", "the function %s already has a body", s).
			note(s.Span, "it is defined here")
		s = nil
	default:
		if s.Builtin { // the program's own function takes the place of the built-in one
			clear(s.calls.params)
		}
		s.defined, s.Builtin, s.Span = true, false, f.Name.Span()
		if s.Name == "main" {
			c.Main = s
		}
	}
	if t.isBad() {
		t = badFunction(len(f.Params))
	}
	outer := c.openFunction(s, t.Result, f.Span())
	c.parameters(f.Params, t.Params)
	c.stmts(f.Body.Stmts)
	c.closeFunction(outer)
}

// parameters declares them again, now for the body. Their errors have been reported by header.
func (c *checker) parameters(params []*ast.Param, types []*Type) {
	for i, param := range params {
		if param.Name == nil || c.declaredHere(param.Name) != nil {
			c.loseName()
		}
		if param.Name != nil {
			s := c.parameter(param, types[i])
			if f := c.function.symbol; f != nil && s.Type.Kind == Array {
				s.access = &f.calls.params[i]
			}
			c.recordSymbol(s, c.scope)
			c.recordName(param.Name, s)
		} else if !types[i].isBad() {
			c.errorf(param.Span(), "unnamed-parameter", "this parameter needs a name, because the function has a body")
		}
	}
}

// script checks the statements of a snippet as if they were the body of main.
func (c *checker) script(s *ast.Script) {
	outer := c.openFunction(nil, intType, s.Span())
	c.stmts(s.Stmts)
	if s.Result != nil {
		if x := c.expr(s.Result); x.typ.Kind == Func {
			c.notANumber(s.Result, x)
		}
	}
	for _, h := range c.hidden[outer.hidden:] {
		h.by.used = true // a snippet may well declare a variable and not use it
	}
	c.closeFunction(outer)
}

func (c *checker) openFunction(s *Symbol, result *Type, at source.Span) mark {
	c.function = functionState{symbol: s, result: result}
	c.startBody()
	outer := c.openScope(FunctionScope, at)
	c.function.scope = c.scope
	return outer
}

func (c *checker) closeFunction(outer mark) {
	c.undefinedLabels()
	c.closeScope(outer)
	c.function = functionState{}
}
