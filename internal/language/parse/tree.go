package parse

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A Node is a token, or one use of a rule as its author wrote it. The end of the text is in no tree.
type Node struct {
	Symbol   grammar.Symbol
	Mending  Mending
	Span     source.Span
	Children []*Node
}

// A Mending is what recovery did to a token.
type Mending uint8

// The mendings. Without the skipped tokens, the children of each node fit its rule.
const (
	AsWritten Mending = iota
	Inserted
	Skipped
)

// A token is a leaf before there is a tree. The last of a list is the end of the text.
type token struct {
	symbol  grammar.Symbol
	mending Mending
	span    source.Span
}

// unskipped returns the terminals that a parser is to see.
func unskipped(tokens []token) (terminals []grammar.Symbol) {
	for _, t := range tokens {
		if t.mending != Skipped {
			terminals = append(terminals, t.symbol)
		}
	}
	return terminals
}

// A builder makes a tree from left to right. The nodes that have no parent yet lie on a stack.
type builder struct {
	tokens []token // those still to come
	stack  []*Node
	end    source.Pos // of the last token
}

// shift pushes the next token, after those that were skipped before it.
func (b *builder) shift() {
	for isSkipped := true; isSkipped; b.tokens = b.tokens[1:] {
		t := b.tokens[0]
		b.stack = append(b.stack, &Node{Symbol: t.symbol, Mending: t.mending, Span: t.span})
		b.end, isSkipped = t.span.End, t.mending == Skipped
	}
}

// reduce gives the nodes from first on a parent. Skipped tokens at their start are left to a node further up.
func (b *builder) reduce(symbol grammar.Symbol, first int) {
	for first < len(b.stack) && b.stack[first].Mending == Skipped {
		first++
	}
	n := &Node{Symbol: symbol, Span: source.Span{Start: b.end, End: b.end}, Children: slices.Clone(b.stack[first:])}
	if i := slices.IndexFunc(n.Children, func(c *Node) bool { return c.Span.Start < c.Span.End }); i >= 0 {
		n.Span.Start = n.Children[i].Span.Start
	}
	b.stack = append(b.stack[:first], n)
}

// root returns the finished tree, which also takes the tokens that were skipped before and after it.
func (b *builder) root() *Node {
	last := len(b.stack) - 1
	root := b.stack[last]
	b.stack = append(b.stack[:last], root.Children...)
	b.shift()
	if root.Children = b.stack[:len(b.stack)-1]; len(root.Children) > 0 {
		root.Span.Start = min(root.Span.Start, b.stack[0].Span.Start)
		root.Span.End = root.Children[len(root.Children)-1].Span.End
	}
	return root
}
