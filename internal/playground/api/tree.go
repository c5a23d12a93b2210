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
func newNode(n *draw.Tree, parent int, doc *document) treeNode {
	node := treeNode{
		Label: escape.Controls(n.Label), Note: escape.Controls(n.Note), Role: escape.Controls(n.Role),
		Style: n.Style.String(), Parent: parent,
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
			node := newNode(box.Node, box.Parent, doc)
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
		o.Items = append(o.Items, newNode(n.Tree, n.parent, t.doc))
	}
	return o, nil
}

// An indexed node knows its place in the preorder of its tree. Its descendants follow it.
type indexed struct {
	*draw.Tree
	parent, size int
}

func index(root *draw.Tree) (nodes []indexed) {
	for stack := []indexed{{root, -1, 1}}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for i := len(n.Children) - 1; i >= 0; i-- {
			stack = append(stack, indexed{n.Children[i], len(nodes), 1})
		}
		nodes = append(nodes, n)
	}
	for i := len(nodes) - 1; i > 0; i-- {
		nodes[nodes[i].parent].size += nodes[i].size
	}
	return nodes
}

// drawPart draws as much around one node as can be read at a glance.
func drawPart(_ context.Context, t programTree, q question) (any, error) {
	nodes := index(t.root)
	fits := func(i int) bool { return nodes[i].size <= maxPartNodes && isReadable(nodes[i].Tree) }
	top := min(max(q.Node, 0), len(nodes)-1)
	if nodes[top].size == 1 && top > 0 && len(nodes[nodes[top].parent].Children) <= maxPartChildren {
		top = nodes[top].parent // a leaf alone is no picture
	}
	for top > 0 && fits(nodes[top].parent) {
		top = nodes[top].parent
	}
	root, ids := prune(nodes, top)
	b := treeBlock(root, t.doc).titled("The selected part")
	if top == 0 && fits(0) {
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
// its children says how much is below it. It also returns the index of each copy's original.
func prune(nodes []indexed, top int) (*draw.Tree, map[*draw.Tree]int) {
	ids := map[*draw.Tree]int{}
	fold := func(i int) *draw.Tree {
		folded := *nodes[i].Tree
		if nodes[i].size > 1 {
			folded.Children, folded.Note = nil, "+ "+wording.Count(nodes[i].size-1, "node")
		}
		ids[&folded] = i
		return &folded
	}
	root := fold(top)
	if nodes[top].size <= maxPartNodes && isReadable(nodes[top].Tree) {
		for i := top; i < top+nodes[top].size; i++ {
			ids[nodes[i].Tree] = i
		}
		return nodes[top].Tree, ids
	}
	for queue := []*draw.Tree{root}; len(queue) > 0; queue = queue[1:] {
		n, folded := queue[0], *queue[0]
		original := nodes[ids[n]]
		for child := ids[n] + 1; child < ids[n]+original.size; child += nodes[child].size {
			n.Add(fold(child))
			if rest := len(original.Children) - maxPartChildren; len(n.Children) > maxPartChildren {
				*n.Children[maxPartChildren] = draw.Tree{Label: fmt.Sprintf("%d more", rest), Span: nodes[child].Span}
				break
			}
		}
		if n.Note = original.Note; n == root || isReadable(root) {
			queue = append(queue, n.Children[:min(len(n.Children), maxPartChildren)]...)
		} else {
			*n = folded
		}
	}
	return root, ids
}
