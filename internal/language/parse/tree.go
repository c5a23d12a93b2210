package parse

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A Tree lists its nodes in postorder: each comes just after those below it, and the root is the last.
// The end of the text is in no tree.
type Tree []Node

// A Node is a token, or one use of a rule as its author wrote it.
type Node struct {
	Symbol  grammar.Symbol
	Mending Mending
	Span    source.Span
	below   int32 // how many nodes
}

// A Mending is what recovery did to a token.
type Mending uint8

// The mendings. Without the skipped tokens, the children of each node fit its rule.
const (
	AsWritten Mending = iota
	Inserted
	Skipped
)

// Children returns the places of a node's children.
func (t Tree) Children(node int) (children []int) {
	for i := node - 1; i >= node-int(t[node].below); i -= 1 + int(t[i].below) {
		children = append(children, i)
	}
	slices.Reverse(children)
	return children
}

// unskipped returns the terminals that a parser is to see.
func unskipped(tokens []Node) (terminals []grammar.Symbol) {
	for _, t := range tokens {
		if t.Mending != Skipped {
			terminals = append(terminals, t.Symbol)
		}
	}
	return terminals
}

// A builder makes a tree from left to right.
type builder struct {
	tokens []Node // those still to come, up to the end of the text
	tree   Tree
	end    source.Pos // of the last token
}

// shift adds the next token, after those that were skipped before it.
func (b *builder) shift() {
	for isSkipped := true; isSkipped; b.tokens = b.tokens[1:] {
		b.tree = append(b.tree, b.tokens[0])
		b.end, isSkipped = b.tokens[0].Span.End, b.tokens[0].Mending == Skipped
	}
}

// reduce gives the nodes from first on a parent. Skipped tokens at their start are left to a node further up.
func (b *builder) reduce(symbol grammar.Symbol, first int) {
	for first < len(b.tree) && b.tree[first].Mending == Skipped {
		first++
	}
	b.tree = b.tree.under(symbol, first, b.end)
}

// under adds a parent for the nodes from first on.
func (t Tree) under(symbol grammar.Symbol, first int, end source.Pos) Tree {
	parent := Node{Symbol: symbol, Span: source.Span{Start: end, End: end}, below: int32(len(t) - first)}
	if i := slices.IndexFunc(t[first:], func(n Node) bool { return n.Span.Start < n.Span.End }); i >= 0 {
		parent.Span.Start = t[first+i].Span.Start
	}
	return append(t, parent)
}

// done returns the tree, whose root also takes the tokens that were skipped before and after it.
func (b *builder) done() Tree {
	last := len(b.tree) - 1
	root, skipped := b.tree[last], b.tokens[:len(b.tokens)-1]
	if len(skipped) > 0 {
		b.end = skipped[len(skipped)-1].Span.End
	}
	return append(b.tree[:last], skipped...).under(root.Symbol, 0, b.end)
}
