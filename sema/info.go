package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// Info is what the checker has learnt about a file. With it, the tree is an annotated tree.
type Info struct {
	Scopes  []*Scope  // in the order in which they open: first the built-in one, then the global one
	Symbols []*Symbol // in order of declaration
	Main    *Symbol   // the function main, if the file defines it

	operands []operand // by node ID, from first on
	first    ast.ID
	isWhole  bool // if not, it has only the operands of one declaration
}

// An operand is what checking an expression gives.
type operand struct {
	typ    *Type
	value  Value   // for a part of an array, its offset in the whole one, if that is known
	symbol *Symbol // what the expression names, or is an element of
}

func (info *Info) operand(id ast.ID) operand {
	if i := int(id - info.first); i < len(info.operands) && info.operands[i].typ != nil {
		return info.operands[i]
	}
	return invalid
}

// TypeOf returns the type of an expression, before any conversion that its place calls for.
// A string is an array of char. The type is Invalid where the expression has an error.
func (info *Info) TypeOf(e ast.Expr) *Type { return info.operand(e.Number()).typ }

// ValueOf returns the value of a constant expression, and the unknown Value for any other.
// A constant expression has no effects and cannot fail.
func (info *Info) ValueOf(e ast.Expr) Value {
	if x := info.operand(e.Number()); x.typ.IsScalar() {
		return x.value
	}
	return Value{}
}

// SymbolOf returns what a name declares or refers to. It returns nil for a name
// with an error, and for a parameter's name in a prototype.
func (info *Info) SymbolOf(name *ast.Ident) *Symbol {
	if s := info.operand(name.ID).symbol; s != nil && !s.guessed {
		return s
	}
	return nil
}

// checkedNodes are the nodes of one declaration, by kind and in the order of the text.
// With them, a later pass needs no walk of its own.
type checkedNodes struct {
	binaries    []*ast.Binary
	assigns     []*ast.Assign
	casts       []*ast.Cast
	indexes     []*ast.Index
	formatCalls []*ast.Call
	variables   []*ast.Variable
	labels      []*ast.Ident
	blocks      [][]ast.Stmt

	ifTests, loopTests, discarded []ast.Expr

	hasWrapped bool // some number is too large for an int, and has become negative
}

func (n *checkedNodes) reset() {
	n.binaries, n.assigns, n.casts, n.indexes = n.binaries[:0], n.assigns[:0], n.casts[:0], n.indexes[:0]
	n.formatCalls, n.variables, n.labels, n.blocks = n.formatCalls[:0], n.variables[:0], n.labels[:0], n.blocks[:0]
	n.ifTests, n.loopTests, n.discarded, n.hasWrapped = n.ifTests[:0], n.loopTests[:0], n.discarded[:0], false
}

// keepAll makes room for all that can be learnt about a file.
func (c *checker) keepAll(tree *ast.File) {
	c.keepOnly(0, tree.ID)
	c.isWhole = true
	c.recordScope(BuiltinScope, tree.Span())
	c.recordScope(GlobalScope, tree.Span())
}

// keepOnly forgets all operands, and makes room for those of some nodes.
func (info *Info) keepOnly(first, last ast.ID) {
	info.first, info.operands = first, zeroed(info.operands, int(last-first)+1)
}

// zeroed returns n zero items, in the memory of old if they fit there.
func zeroed[T any](old []T, n int) []T {
	if n > cap(old) {
		return make([]T, n, max(n, 2*cap(old)))
	}
	clear(old[:n])
	return old[:n]
}

// numbersIn returns the range of the IDs in a declaration. The parser numbers each node after its children.
func numbersIn(decl ast.Decl) (first, last ast.ID) {
	switch decl := decl.(type) {
	case *ast.Declaration:
		return decl.Type.ID, decl.ID
	case *ast.Function:
		return decl.Result.ID, decl.ID
	}
	first = decl.Number()
	for n := range ast.Preorder(decl) {
		first, last = min(first, n.Number()), max(last, n.Number())
	}
	return first, last
}

// record notes what has been found for a node, and returns it.
func (info *Info) record(id ast.ID, x operand) operand {
	if i := int(id - info.first); i < len(info.operands) {
		info.operands[i] = x
	}
	return x
}

// recordName notes what a name stands for.
func (info *Info) recordName(id *ast.Ident, s *Symbol) {
	info.record(id.ID, operand{typ: s.Type, symbol: s})
}

func (info *Info) recordSymbol(s *Symbol, scope *Scope) {
	if info.isWhole {
		s.Scope, s.Index = scope, len(info.Symbols)
		scope.Symbols, info.Symbols = append(scope.Symbols, s), append(info.Symbols, s)
	}
}

func (c *checker) recordScope(kind ScopeKind, at source.Span) {
	c.scope = &Scope{Kind: kind, Span: at, Parent: c.scope, Function: c.function.symbol}
	c.Scopes = append(c.Scopes, c.scope)
}
