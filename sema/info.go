package sema

import (
	"github.com/munch-lang/munch/ast"
)

// Info is what the checker has learnt about a file. With it, the tree is an annotated tree.
type Info struct {
	Scopes  []*Scope  // in the order in which they open: first the built-in one, then the global one
	Symbols []*Symbol // in order of declaration
	Main    *Symbol   // the function main, if the file defines it

	facts []fact // by node ID
}

type fact struct {
	typ    *Type
	symbol *Symbol
	value  Value
}

func (info *Info) fact(n ast.Node) fact {
	if id := int(n.Number()); id < len(info.facts) {
		return info.facts[id]
	}
	return fact{}
}

// TypeOf returns the type of an expression, before any conversion that its place calls for.
// A string is an array of char. The type is Invalid where the expression has an error.
func (info *Info) TypeOf(e ast.Expr) *Type {
	if t := info.fact(e).typ; t != nil {
		return t
	}
	return invalidType
}

// ValueOf returns the value of a constant expression, and the unknown Value for any other.
// A constant expression has no effects and cannot fail.
func (info *Info) ValueOf(e ast.Expr) Value { return info.fact(e).value }

// SymbolOf returns what a name declares or refers to. It returns nil for a name
// with an error, and for a parameter's name in a prototype.
func (info *Info) SymbolOf(name *ast.Ident) *Symbol { return info.fact(name).symbol }
