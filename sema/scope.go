package sema

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/arena"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A symbolTable says what each name means at the place that is being checked.
//
// There is no table for each scope. Each name has one slot, which holds its innermost declaration.
// Closing a scope puts back what its declarations hid.
type symbolTable struct {
	names  []name   // by lexeme
	hidden []hiding // one for each declaration in the open scopes of a function, in order
	depth  int32    // 0 at file level
	scope  *Scope   // the innermost, if scopes are recorded

	lasting arena.Slab[Symbol]
	locals  arena.Slab[Symbol] // serves again for the next function
}

// A name is the slot of one spelling.
type name struct {
	symbol   *Symbol
	depth    int32   // of the scope that declares symbol
	silenced bool    // an error has been given for this name, or explains why it is undeclared
	external *Symbol // the function or global variable, in whatever scope it was declared
}

// A hiding is one declaration in an open scope, with what to put back when the scope closes.
type hiding struct {
	lexeme  lexer.Lexeme
	depth   int32
	hid, by *Symbol
}

func (t *symbolTable) name(id *ast.Ident) *name {
	if int(id.Lexeme) >= len(t.names) {
		t.names = slices.Grow(t.names, int(id.Lexeme)+64)
		t.names = t.names[:cap(t.names)]
	}
	return &t.names[id.Lexeme]
}

// A mark is what closeScope goes back to.
type mark struct {
	hidden int
	scope  *Scope
}

func (c *checker) openScope(kind ScopeKind, at source.Span) mark {
	outer := mark{len(c.hidden), c.scope}
	c.depth++
	if c.isWhole && kind != headerScope {
		c.recordScope(kind, at)
	}
	return outer
}

func (c *checker) closeScope(outer mark) {
	closed := c.hidden[outer.hidden:]
	for _, h := range slices.Backward(closed) {
		c.names[h.lexeme].symbol, c.names[h.lexeme].depth = h.hid, h.depth
	}
	c.hidden, c.scope, c.depth = c.hidden[:outer.hidden], outer.scope, c.depth-1
	c.doubtScopeEnd(closed)
}

// newSymbol makes a symbol in the innermost scope. It has yet to be bound to its name.
func (c *checker) newSymbol(kind SymbolKind, id *ast.Ident, t *Type) *Symbol {
	memory, isLocal := &c.lasting, c.depth > 0 && kind != Function
	if isLocal && !c.isWhole {
		memory = &c.locals
	}
	return memory.New(Symbol{Name: id.Name, Kind: kind, Type: t, Span: id.Span(), isLocal: isLocal})
}

// bind makes a name stand for s until the innermost scope closes.
func (c *checker) bind(id *ast.Ident, s *Symbol) {
	if isMadeUp(id) {
		return
	}
	n := c.name(id)
	if c.depth > 0 { // the file's scope never closes
		c.hidden = append(c.hidden, hiding{id.Lexeme, n.depth, n.symbol, s})
	}
	n.symbol, n.depth = s, c.depth
	if n.silenced {
		c.declaredLate(id, s)
	}
}

// declaredHere returns what the name stands for, if the innermost scope declares it, and not by a guess.
func (c *checker) declaredHere(id *ast.Ident) *Symbol {
	if n := c.name(id); n.symbol != nil && n.depth == c.depth && !n.symbol.guessed {
		return n.symbol
	}
	return nil
}

// lookup returns what a name stands for, or nil.
func (c *checker) lookup(id *ast.Ident) *Symbol {
	n := c.name(id)
	if n.symbol == nil {
		n.symbol, n.depth = c.useBuiltin(id.Name), -1 // their scope is outside the file's, and never closes
	}
	return n.symbol
}
