package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/source"
)

// functionState is what the checker knows of the function that it is in.
type functionState struct {
	symbol *Symbol // nil in a script
	result *Type
	scope  *Scope
	labels []ast.Ident // one for each label that is defined or used
	jumps

	// Warnings that depend on the whole body are held back, and given only if it has no errors.
	held      []source.Diagnostic
	hasErrors bool
	hasInner  bool // a function is defined inside it
	isBroken  bool // it has a lexical or syntax error
}

// A callRecord is what the end of the file must know about a function.
type callRecord struct {
	hasFormat     bool     // its first argument is a format, which says what others follow
	builtinParams []access // those of the built-in function that it means, if it is never defined

	firstCall  source.Span
	valueUsed  bool
	reachedEnd source.Span // its closing brace, if that can be reached
	params     []access    // made when an array parameter is first written or passed
}

// header checks the parameters in a scope of their own, and returns the function's type.
func (c *Checker) header(result *ast.Type, params []*ast.Param) *Type {
	t := &Type{Kind: Func, Result: typeNamed(result), Params: make([]*Type, len(params))}
	mark := c.openUnrecordedScope()
	for i, param := range params {
		typ := c.objectType(param.Type, param.Name, param.Dims)
		if typ.Kind == Array && typ.Len != 0 {
			typ = arrayOf(typ.Elem, 0)
		}
		t.Params[i] = typ
		if param.Name == nil {
			continue
		}
		if earlier := c.declaredHere(param.Name); earlier != nil {
			c.redeclared(param.Name, earlier)
		}
		c.parameter(param, typ)
	}
	c.closeUnrecordedScope(mark)
	if c.typesUnknown {
		return invalidType
	}
	return t
}

func (c *Checker) parameter(param *ast.Param, t *Type) *Symbol {
	s := c.newSymbol(Parameter, param.Name, t)
	s.Const, s.used, s.guessed = param.Type.Const, true, c.typesUnknown
	c.bind(param.Name, s)
	return s
}

func (c *Checker) prototype(result *ast.Type, p *ast.Prototype) {
	c.declareFunction(p.Name, c.header(result, p.Params))
}

// declareFunction binds a name to its function, which all its declarations share.
// After an error it returns nil.
func (c *Checker) declareFunction(id *ast.Ident, t *Type) *Symbol {
	here, s := c.declaredHere(id), c.name(id.Lexeme).external
	switch {
	case here != nil && here.Kind != Function:
		c.redeclared(id, here)
	case s != nil && s.Type.Kind == Invalid:
	case s != nil && !s.Type.agrees(t):
		c.conflict(id, t, s)
		s.defined = s.defined || s.Kind == Function
	case t.Kind == Invalid || id.Lexeme == 0:
	default:
		if s == nil {
			s = c.newFunction(id, t)
		}
		if c.name(id.Lexeme).symbol != s || here == nil {
			c.bind(id, s)
		}
		c.annotate(id, s)
		return s
	}
	c.guess(id)
	return nil
}

func (c *Checker) newFunction(id *ast.Ident, t *Type) *Symbol {
	s := c.newSymbol(Function, id, t)
	s.used, s.calls = true, new(callRecord)
	if b := builtin.Find(id.Name); b != nil && b.Name != "fgets" { // no prototype can spell its last parameter
		if known := builtinSymbol(b); known.Type.agrees(t) && !known.calls.hasFormat {
			s.Builtin, s.calls = true, known.calls
		}
	}
	if id.Name == "main" && (len(t.Params) > 0 || t.Result != intType && t.Result != voidType) {
		c.errorf(id.Span(), "bad-main",
			"`main` must take nothing and return `int` or `void`").Label = "write `int main(void)`"
	}
	c.record(s, c.scope)
	c.name(id.Lexeme).external = s
	c.functions = append(c.functions, s)
	return s
}

func (c *Checker) define(f *ast.Function) {
	if c.depth > 0 {
		c.innerFunction(f)
		return
	}
	t := c.header(f.Result, f.Params)
	s := c.declareFunction(f.Name, t)
	switch {
	case s == nil:
	case s.defined:
		c.errorf(f.Name.Span(), "redeclared-name", "the function %s already has a body", wording.Quote(s.Name)).
			WithNote(s.Span, "it is defined here")
		s = nil
	default:
		s.defined, s.Builtin, s.calls.builtinParams, s.Span = true, false, nil, f.Name.Span()
		if c.info != nil && s.Name == "main" {
			c.info.Main = s
		}
	}

	result := invalidType
	if t.Kind == Func {
		result = t.Result
	}
	mark := c.openFunction(s, result, f.Span())
	c.parameters(f, s, t)
	c.stmts(nil, f.Body.Stmts)
	end := c.laterStmts(f.Body)
	if s != nil && c.flow.isLive() && !c.function.hasErrors && result != voidType && s.Name != "main" {
		s.calls.reachedEnd = source.Span{Start: end - 1, End: end}
	}
	c.closeFunction(mark)
}

// parameters declares those of f for its body. Their errors have been reported by header.
func (c *Checker) parameters(f *ast.Function, function *Symbol, t *Type) {
	for i, param := range f.Params {
		typ := invalidType
		if t.Kind == Func {
			typ = t.Params[i]
		}
		if param.Name == nil {
			if typ.Kind != Invalid {
				c.errorf(param.Span(), "unnamed-parameter",
					"this parameter needs a name, because the function has a body")
			}
			c.lostNames = append(c.lostNames, c.depth)
			continue
		}
		if c.declaredHere(param.Name) != nil {
			c.lostNames = append(c.lostNames, c.depth)
		}
		s := c.parameter(param, typ)
		if typ.Kind == Array && function != nil {
			s.access = function.accessTo(i)
		}
		c.record(s, c.scope)
		c.annotate(param.Name, s)
	}
}

func (c *Checker) innerFunction(f *ast.Function) {
	if !c.function.hasInner {
		c.errorf(f.Name.Span(), "nested-function", "a function cannot be defined inside another").
			Label = "move it out, or close the outer function first"
	}
	c.function.hasInner, c.function.hasErrors = true, true
	if s := c.name(f.Name.Lexeme).external; s != nil {
		s.defined = true
	}
	c.name(f.Name.Lexeme).silenced = true
	c.guess(f.Name)
}

func (c *Checker) script(s *ast.Script) {
	c.declStart = s.Start
	mark := c.openFunction(nil, intType, s.Span())
	c.stmts(nil, s.Stmts)
	if s.Result != nil {
		if x := c.expr(s.Result); x.typ.Kind == Func {
			c.notANumber(s.Result, x)
		}
	}
	for _, h := range c.hidden[mark:] {
		h.by.used = true // a snippet may well declare a variable and not use it
	}
	c.closeFunction(mark)
}

func (c *Checker) openFunction(s *Symbol, result *Type, at source.Span) (mark int) {
	c.function = functionState{
		symbol: s, result: result, hasErrors: c.insideBad, isBroken: c.insideBad,
		labels: c.function.labels[:0], held: c.function.held[:0],
	}
	c.locals = c.locals[:0]
	c.flow.reset()
	c.flow.watchedUpTo = len(c.hidden)
	mark = c.openScope(FunctionScope, at)
	c.function.scope = c.scope
	return mark
}

func (c *Checker) closeFunction(mark int) {
	c.closeLabels()
	c.closeScope(mark)
	if !c.function.hasErrors {
		c.warnEarlyReads()
		c.diagnostics, c.newest = append(c.diagnostics, c.function.held...), notRevisable
	}
	c.function.symbol = nil
}

// finishFunction is called for each function at the end of the file.
func (c *Checker) finishFunction(s *Symbol) {
	calls := s.calls
	isCalled := calls.firstCall.End > 0
	if isCalled && !s.defined && !s.Builtin && !c.sawBad {
		d := c.errorf(calls.firstCall, "undefined-function",
			"%s is called, but it has no body anywhere", wording.Quote(s.Name))
		d.WithNote(s.Span, "this only declares it")
		if b := builtin.Find(s.Name); b != nil {
			d.WithNote(source.Span{}, "it hides the built-in "+wording.Quote(s.Name)+
				", which is "+wording.Quote(b.Signature)+" and needs no prototype")
		}
	}
	if calls.reachedEnd.End > 0 && (calls.valueUsed || !isCalled) {
		d := c.warnf(calls.reachedEnd, "missing-return",
			"%s can reach its end without returning a value", wording.Quote(s.Name))
		d.Label = "it then gives 0"
		d.WithNote(s.Span, "it is declared to return "+quoteType(s.Type.Result))
	}
}
