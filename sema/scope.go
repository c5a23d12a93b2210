package sema

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A symbolTable says what each name means at the place that is being checked.
type symbolTable struct {
	names  []name   // by lexeme
	hidden []hiding // one for each declaration in the open scopes, in order
	depth  int32    // 0 at file level
	scope  *Scope   // the innermost; kept only for Info
	locals []Symbol // used again for each function, when there is no Info to keep them
}

// A name is the slot of one spelling.
type name struct {
	binding
	external *Symbol // the function or global variable, in whatever scope it was declared
	label    *Symbol // in the current function
}

type binding struct {
	symbol   *Symbol
	depth    int32
	silenced bool // an error has been given for this name, or explains why it is undeclared
}

// A hiding is one declaration in an open scope, with the binding to put back when the scope closes.
type hiding struct {
	lexeme lexer.Lexeme
	depth  int32
	hid    *Symbol
	by     *Symbol
}

func (t *symbolTable) name(lexeme lexer.Lexeme) *name {
	if int(lexeme) >= len(t.names) {
		t.names = slices.Grow(t.names, int(lexeme)+64)
		t.names = t.names[:cap(t.names)]
	}
	return &t.names[lexeme]
}

// openScope returns a mark for closeScope.
func (c *Checker) openScope(kind ScopeKind, at source.Span) int {
	if c.info != nil {
		c.recordScope(kind, at)
	}
	return c.openUnrecordedScope()
}

func (c *Checker) openUnrecordedScope() int {
	c.depth++
	return len(c.hidden)
}

func (c *Checker) recordScope(kind ScopeKind, at source.Span) {
	c.scope = &Scope{Kind: kind, Span: at, Parent: c.scope, Function: c.function.symbol}
	c.info.Scopes = append(c.info.Scopes, c.scope)
}

func (c *Checker) closeScope(mark int) {
	c.closeUnrecordedScope(mark)
	if c.info != nil {
		c.scope = c.scope.Parent
	}
}

func (c *Checker) closeUnrecordedScope(mark int) {
	for i := len(c.hidden) - 1; i >= mark; i-- {
		h := &c.hidden[i]
		n := &c.names[h.lexeme]
		n.symbol, n.depth = h.hid, h.depth
		if !h.by.used {
			c.warnUnused(h.by)
		}
		if c.insideBad && c.depth > 1 {
			n.silenced = true // a misplaced brace may have closed the scope too early
		}
	}
	c.hidden = c.hidden[:mark]
	c.flow.watchedUpTo = min(c.flow.watchedUpTo, mark)
	c.depth--
	c.forgetLostNames()
}

// newSymbol makes a symbol in the innermost scope. It has yet to be bound to its name.
func (c *Checker) newSymbol(kind SymbolKind, id *ast.Ident, t *Type) *Symbol {
	var s *Symbol
	if c.info == nil && c.depth > 0 && kind != Function {
		if len(c.locals) == cap(c.locals) {
			c.locals = make([]Symbol, 0, 2*cap(c.locals)+8)
		}
		c.locals = c.locals[:len(c.locals)+1]
		s = &c.locals[len(c.locals)-1]
	} else {
		s = new(Symbol)
	}
	*s = Symbol{Name: id.Name, Kind: kind, Type: t, Span: id.Span()}
	return s
}

// record enters a new symbol in Info.
func (c *Checker) record(s *Symbol, scope *Scope) {
	if c.info != nil {
		s.Scope, s.Index = scope, len(c.info.Symbols)
		scope.Symbols = append(scope.Symbols, s)
		c.info.Symbols = append(c.info.Symbols, s)
	}
}

// annotate notes in Info what a name stands for.
func (c *Checker) annotate(id *ast.Ident, s *Symbol) {
	if c.info != nil && !s.guessed {
		c.info.facts[id.ID].symbol, c.info.facts[id.ID].typ = s, s.Type
	}
}

// bind makes a name stand for s until the innermost scope closes.
func (c *Checker) bind(id *ast.Ident, s *Symbol) {
	if id.Lexeme == 0 {
		return
	}
	n := c.name(id.Lexeme)
	if len(c.hidden) == cap(c.hidden) {
		c.hidden = slices.Grow(c.hidden, len(c.hidden))
	}
	c.hidden = append(c.hidden, hiding{id.Lexeme, n.depth, n.symbol, s})
	n.symbol, n.depth = s, c.depth
	if n.silenced {
		c.declaredLate(id, s)
	}
}

// declaredHere returns what the name stands for, if the innermost scope declares it, and not by a guess.
func (c *Checker) declaredHere(id *ast.Ident) *Symbol {
	if n := c.name(id.Lexeme); n.symbol != nil && n.depth == c.depth && !n.symbol.guessed {
		return n.symbol
	}
	return nil
}

// lookup returns what a name stands for, or nil.
func (c *Checker) lookup(id *ast.Ident) *Symbol {
	n := c.name(id.Lexeme)
	if n.symbol == nil {
		c.bindBuiltin(id, n)
	}
	return n.symbol
}

// bindBuiltin enters a built-in name when it is first used. Its scope is
// outside the file's and never closes.
func (c *Checker) bindBuiltin(id *ast.Ident, n *name) {
	b := builtin.Find(id.Name)
	if b == nil {
		return
	}
	n.symbol, n.depth = builtinSymbol(b), -1
	if c.info != nil {
		c.record(n.symbol, c.info.Scopes[0])
	}
}
