package api

import (
	"context"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/escape"
)

// A tree is laid out, with its nodes in preorder.
type tree struct {
	Width  int        `json:"width"`
	Height int        `json:"height"`
	Nodes  []treeNode `json:"nodes"`
}

type treeNode struct {
	Label  string `json:"label"`
	Note   string `json:"note,omitempty"`
	Role   string `json:"role,omitempty"`
	Style  string `json:"style"`
	Parent int    `json:"parent"`
	Box    [4]int `json:"box,omitzero"`
	Span   span   `json:"span,omitzero"`
	Born   int    `json:"born,omitempty"` // the step at which a parser makes it
	ID     int    `json:"id,omitempty"`   // its index in the whole tree, where this is a part
}

// newNode describes a node. If its tree stands for source, doc is that source.
func newNode(n draw.Visit, doc *document) treeNode {
	node := treeNode{
		Label: escape.Controls(n.Label), Note: escape.Controls(n.Note), Role: escape.Controls(n.Role),
		Style: n.Style.String(), Parent: n.Parent,
	}
	if doc != nil {
		node.Span = doc.span(n.Span)
	}
	return node
}

// treeBlock lays a tree out. One that is too large to draw can still be saved.
func treeBlock(root *draw.Tree, doc *document) block {
	size := len(index(root))
	b := hint(fmt.Sprintf("The tree has %d nodes, and the playground draws up to %d.", size, maxTreeNodes))
	if size <= maxTreeNodes {
		picture := root.Layout()
		b = block{Tree: &tree{Width: picture.Width, Height: picture.Height}}
		for _, box := range picture.Boxes {
			node := newNode(box.Visit, doc)
			node.Box = [4]int{box.X, box.Y, box.Width, box.Height}
			b.Tree.Nodes = append(b.Tree.Nodes, node)
		}
	}
	return b.offering("tree", "svg latex dot mermaid text", root.Write)
}

// A programTree is a program's syntax tree or parse tree.
type programTree struct {
	inspect.Tree
	doc     *document
	root    *draw.Tree
	title   string
	formats string
}

func (doc *document) newTree(t inspect.Tree, concrete bool) programTree {
	title := "Syntax tree"
	if concrete {
		title = "Parse tree"
	}
	return programTree{t, doc, t.Drawing(), title, "svg latex dot mermaid tree sexpr json"}
}

func (p *program) tree(unit *frontend.Unit, concrete bool) programTree {
	if concrete {
		return p.newTree(inspect.ParseTree(p.File, stepsOf(unit)), true)
	}
	t := p.newTree(inspect.SyntaxTree(unit, unit.Tree), false)
	t.formats = strings.Replace(t.formats, "json", "source json", 1)
	return t
}

func readTree(ctx context.Context, q question) (programTree, error) {
	p, err := readProgram(ctx, q)
	read := frontend.Parse
	switch {
	case err != nil:
		return programTree{}, err
	case p.isEmpty():
		return programTree{}, errEmpty
	case q.Concrete:
		read = frontend.Trace
	case q.Types:
		read = frontend.Check
	}
	return p.tree(read(p.File, p.mode), q.Concrete), nil
}

// offer makes a block offer the whole tree, in all the formats of munch ast.
func (t programTree) offer(b block) block {
	b.Offer = nil
	return b.offering(strings.ToLower(strings.ReplaceAll(t.title, " ", "-")), t.formats, t.Write)
}

func (t programTree) block() block { return t.offer(treeBlock(t.root, t.doc).titled(t.title)) }

func drawTree(_ context.Context, t programTree, _ question) (any, error) {
	return blocks(t.block()), nil
}

// An outline is a tree as a list, in preorder. Its one block holds the offer.
type outline struct {
	report
	Items []treeNode `json:"items"`
}

func listOutline(_ context.Context, t programTree, _ question) (any, error) {
	nodes := index(t.root)
	if len(nodes) > maxOutline {
		text := fmt.Sprintf("The tree has %d nodes, and the playground lists up to %d.", len(nodes), maxOutline)
		return blocks(t.offer(hint(text))), nil
	}
	o := outline{report: blocks(t.offer(block{}))}
	for _, n := range nodes {
		o.Items = append(o.Items, newNode(n.Visit, t.doc))
	}
	return o, nil
}

// An indexed node knows the size of its subtree, whose other nodes follow it in preorder.
type indexed struct {
	draw.Visit
	size int
}

func index(root *draw.Tree) (nodes []indexed) {
	for v := range root.Tour {
		if v.Done == 0 {
			nodes = append(nodes, indexed{Visit: v})
		}
		nodes[v.Index].size = len(nodes) - v.Index
	}
	return nodes
}

// drawPart draws as much around one node as can be read at a glance.
func drawPart(_ context.Context, t programTree, q question) (any, error) {
	nodes := index(t.root)
	fits := func(n indexed) bool { return n.size <= maxPartNodes && isReadable(n.Tree) }
	top := nodes[min(max(q.Node, 0), len(nodes)-1)]
	if len(top.Children) == 0 && top.Index > 0 && len(nodes[top.Parent].Children) <= maxPartChildren {
		top = nodes[top.Parent] // a leaf alone is no picture
	}
	for top.Index > 0 && fits(nodes[top.Parent]) {
		top = nodes[top.Parent]
	}
	root, ids := top.Tree, map[*draw.Tree]int{}
	for _, n := range nodes[top.Index:][:top.size] {
		ids[n.Tree] = n.Index
	}
	if !fits(top) {
		root = prune(root, nodes, ids)
	}
	b := treeBlock(root, t.doc).titled("The selected part")
	if root == t.root {
		b = t.block()
	}
	for i, n := range index(root) {
		b.Tree.Nodes[i].ID = ids[n.Tree]
	}
	return blocks(b), nil
}

// The size of a part of a tree.
const (
	maxPartNodes, maxPartChildren = 80, 7
	maxPartWidth, maxPartHeight   = 820, 820
)

func isReadable(t *draw.Tree) bool {
	picture := t.Layout()
	return len(picture.Boxes) <= maxPartNodes && picture.Width <= maxPartWidth && picture.Height <= maxPartHeight
}

// prune copies a subtree from the top down, for as long as it stays readable. A node that loses
// its children says how much is below it. Each copy gets the ID of its original.
func prune(top *draw.Tree, nodes []indexed, ids map[*draw.Tree]int) *draw.Tree {
	fold := func(t *draw.Tree) *draw.Tree {
		folded, n := *t, nodes[ids[t]]
		if len(t.Children) > 0 {
			folded.Children, folded.Note = nil, "+ "+wording.Count(n.size-1, "node")
		}
		ids[&folded] = n.Index
		return &folded
	}
	root := fold(top)
	for queue := []*draw.Tree{root}; len(queue) > 0; queue = queue[1:] {
		n, folded, original := queue[0], *queue[0], nodes[ids[queue[0]]]
		shown := min(len(original.Children), maxPartChildren)
		for _, child := range original.Children[:shown] {
			n.Add(fold(child))
		}
		if rest := original.Children[shown:]; len(rest) > 0 {
			more := &draw.Tree{Label: fmt.Sprintf("%d more", len(rest)), Span: rest[0].Span}
			n.Children, ids[more] = append(n.Children, more), ids[rest[0]]
		}
		if n.Note = original.Note; n == root || isReadable(root) {
			queue = append(queue, n.Children[:shown]...)
		} else {
			*n = folded
		}
	}
	return root
}
