package grammar

import (
	"iter"
	"slices"
)

// A Tree is a parse tree. Trees never change, so they may share subtrees.
type Tree struct {
	Symbol     Symbol
	Production int // 0 for a leaf
	Children   []*Tree
	Size       int // the number of nodes, up to Huge
}

// Huge is where sizes and lengths stop counting: a few rules can double a tree many times.
const Huge = 1 << 28

// Leaf returns a tree of one symbol.
func Leaf(s Symbol) *Tree { return &Tree{Symbol: s, Size: 1} }

// Node returns the tree that production p makes of the children.
func (g *Grammar) Node(p int, children []*Tree) *Tree {
	t := &Tree{Symbol: g.Productions[p].Head, Production: p, Children: children, Size: 1}
	for _, child := range children {
		t.Size = min(t.Size+child.Size, Huge)
	}
	return t
}

// Nodes lists the nodes in preorder.
func (t *Tree) Nodes() []*Tree { return t.appendNodes(nil) }

func (t *Tree) appendNodes(nodes []*Tree) []*Tree {
	nodes = append(nodes, t)
	for _, child := range t.Children {
		nodes = child.appendNodes(nodes)
	}
	return nodes
}

// Branches returns the children as they are drawn: an empty production has a leaf, None, for ε.
func (t *Tree) Branches() []*Tree {
	if t.Production != 0 && len(t.Children) == 0 {
		return []*Tree{Leaf(None)}
	}
	return t.Children
}

// Yield lists the leaves from left to right.
func (t *Tree) Yield() (leaves []Symbol) {
	for _, node := range t.Nodes() {
		if node.Production == 0 {
			leaves = append(leaves, node.Symbol)
		}
	}
	return leaves
}

// Leftmost yields the sentential forms of the leftmost derivation. They share one slice.
func (t *Tree) Leftmost() iter.Seq[[]Symbol] { return t.derivation(false) }

// Rightmost yields the sentential forms of the rightmost derivation. They share one slice.
func (t *Tree) Rightmost() iter.Seq[[]Symbol] { return t.derivation(true) }

func (t *Tree) derivation(rightmost bool) iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) {
		frontier, form := []*Tree{t}, []Symbol{}
		for {
			form = form[:0]
			next := -1
			for i, node := range frontier {
				form = append(form, node.Symbol)
				if node.Production != 0 && (next < 0 || rightmost) {
					next = i
				}
			}
			if !yield(form) || next < 0 {
				return
			}
			frontier = slices.Replace(frontier, next, next+1, frontier[next].Children...)
		}
	}
}

// A Witness shows that a grammar is ambiguous: two different trees with one yield.
type Witness [2]*Tree

// Fork returns the nodes at which the two leftmost derivations first part ways, and how many
// terminals come before them.
func (w Witness) Fork() (a, b *Tree, position int) {
	second := w[1].Nodes()
	for i, node := range w[0].Nodes() {
		if node.Production != second[i].Production {
			return node, second[i], position
		}
		if node.Production == 0 {
			position++
		}
	}
	return nil, nil, position
}
