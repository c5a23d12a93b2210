// Package ast declares the syntax tree, and walks and prints it.
//
// Each construct has a struct of its own, to be told apart by a type switch. A
// node knows its span and nothing that the checker works out: that is kept
// beside the tree and found by the node's [ID], so a tree never changes once it
// is built.
//
// A field is nil only where its comment says that the grammar makes it optional.
// Where the text is broken there is a [Bad] node, so a tree always has its full
// shape.
//
// Chains are nested: a+b+c leans to the left, and else-if and labels in a row
// lean to the right. A tree can therefore be hundreds of thousands of levels
// tall, and the traversals here keep their own stack.
package ast

import (
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A Node is any part of the tree.
type Node interface {
	Span() source.Span
	Number() ID
}

// An ID numbers a node among those of its file. The numbers are small, so they serve as indexes.
type ID uint32

// Base is the part that all nodes have.
type Base struct {
	Start, End source.Pos
	ID         ID
}

// Span returns the text that the node covers.
func (b *Base) Span() source.Span { return source.Span{Start: b.Start, End: b.End} }

// Number returns the node's ID.
func (b *Base) Number() ID { return b.ID }

// A File is a whole program.
type File struct {
	Base
	Decls  []Decl
	Script *Script // optional
}

// A Script is what a snippet has in place of a main function: the statements
// after its last function, and then perhaps an expression with no semicolon.
type Script struct {
	Base
	Stmts  []Stmt
	Result Expr // optional
}

// A Bad node stands where the text has a lexical or syntax error. It can be an
// expression, a statement or a declaration. The innermost statement around an
// error is Bad, and keeps what the parser could make of it.
type Bad struct {
	Base
	Guess Stmt     // optional: the statement as repaired; the statements inside it may well be sound
	Names []*Ident // the names that the broken text may have been meant to declare
}

// A Type is a type as it is written before a name or in a cast.
type Type struct {
	Base
	Kind  lexer.Kind // Int, Float, Char or Void
	Const bool
}
