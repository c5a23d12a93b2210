package shape

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/internal/language/parse"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// errorName stands in a syntax tree for a missing operand, and over the tokens that were skipped.
const errorName = "error"

// draw makes the network on which a node's children are matched with the atoms of its rule.
func (p *Plan) draw() {
	p.starts, p.ends = map[grammar.Symbol]int32{}, map[int32]*rules.Alternative{}
	for _, rule := range p.List {
		p.starts[rule.Symbol] = p.network.New(rules.State{})
		for _, a := range rule.Alternatives {
			end := p.network.Add(p.starts[rule.Symbol], append(slices.Clip(a.Factors), rules.Sequence())...)
			p.ends[end], p.network[end].IsEnd = a, true
		}
	}
}

// A task is a step with the node that it is for. With no node, it opens or closes one of the syntax tree.
type task struct {
	Step
	node int
}

const noNode = -1

type walker struct {
	*Plan
	builder
	tree parse.Tree
	text string
	todo []task // the next is the last: a tree may be too deep for recursion
	way  []rules.Turn
}

// Tree returns the syntax tree of a parse tree of the text. Its tokens have the style Token.
func (p *Plan) Tree(tree parse.Tree, text string) *draw.Tree {
	root := len(tree) - 1
	w := walker{Plan: p, tree: tree, text: text, todo: []task{{Step{Use: Child, Keeps: true}, root}}}
	w.push(p.Grammar.Name(tree[root].Symbol), tree[root].Span.Start)
	for len(w.todo) > 0 {
		t := w.todo[len(w.todo)-1]
		w.todo = w.todo[:len(w.todo)-1]
		switch {
		case t.node == noNode && t.Use == Open:
			w.push(w.top().fallback, w.nextStart())
		case t.node == noNode:
			w.close(t.Use != Child, t.Keeps)
		case tree[t.node].Mending == parse.Skipped:
			w.skipped(tree[t.node])
		case w.Of[tree[t.node].Symbol] == nil:
			w.take(t.Step, w.leaf(tree[t.node]))
		case t.Use == Child || t.Use == Spread || t.Use == Inline:
			w.enter(t)
		default: // the rule gives one token or none
			w.plan(t.Step, tree.Children(t.node))
		}
	}
	return w.children[0]
}

func (w *walker) plan(step Step, nodes []int) {
	for _, node := range slices.Backward(nodes) {
		w.todo = append(w.todo, task{step, node})
	}
}

func (w *walker) nextStart() source.Pos {
	for _, t := range slices.Backward(w.todo) {
		if t.node != noNode {
			return w.tree[t.node].Span.Start
		}
	}
	return w.end
}

func (w *walker) leaf(token parse.Node) *draw.Tree {
	leaf := &draw.Tree{Label: w.text[token.Span.Start:token.Span.End], Style: draw.Token, Span: token.Span}
	if token.Mending == parse.Inserted {
		leaf.Label, leaf.Style = cmp.Or(w.terminals[token.Symbol].Spelling(), errorName), draw.Marked
	}
	return leaf
}

// skipped puts a token under a node for the error, if its text matters.
func (w *walker) skipped(token parse.Node) {
	if token.Symbol != grammar.None && w.terminals[token.Symbol].Spelling() != "" {
		return
	}
	last := len(w.children) - 1
	if last < w.top().first || w.children[last].Style != draw.Marked || w.children[last].Children == nil {
		w.children = append(w.children, &draw.Tree{Label: errorName, Style: draw.Marked, Span: token.Span})
		last++
	}
	w.children[last].Add(w.leaf(token)).Span.End = token.Span.End
}

// enter opens a rule's node, and plans the steps of its children. For that it finds their way through the rule.
func (w *walker) enter(t task) {
	node, children := w.tree[t.node], w.tree.Children(t.node)
	var symbols []grammar.Symbol
	var places []int // among the children
	for i, child := range children {
		if w.tree[child].Mending != parse.Skipped {
			symbols, places = append(symbols, w.tree[child].Symbol), append(places, i)
		}
	}
	isEmpty := func(e *rules.Edge, _ int) bool { return e.Symbol == grammar.None || e.Symbol == w.Grammar.End }
	alternative := &rules.Alternative{} // if the parser gave up, and skipped all the tokens
	if w.way = w.network.Search(w.way[:0], w.starts[node.Symbol], symbols, isEmpty); len(w.way) > 0 {
		alternative, w.way = w.ends[w.way[len(w.way)-1].State], w.way[:len(w.way)-1]
	}
	if t.Use != Inline {
		w.push(cmp.Or(alternative.Label, w.Grammar.Name(node.Symbol)), node.Span.Start)
		if alternative.Label != "" && !w.Lists[alternative] {
			t.Use = Child
		}
		w.todo = append(w.todo, task{t.Step, noNode})
	}
	for _, turn := range slices.Backward(w.way) {
		e := w.network.Edge(turn)
		if step := w.Steps[e.Expr]; !isEmpty(&e, 0) {
			w.plan(step, children[places[turn.At]:])
			children = children[:places[turn.At]]
		} else if step.Use == Open || step.Use == Close {
			w.todo = append(w.todo, task{step, noNode})
		}
	}
	w.plan(Step{}, children)
}
