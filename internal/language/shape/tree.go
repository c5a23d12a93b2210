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
		p.starts[rule.Symbol] = p.network.State()
		for _, a := range rule.Alternatives {
			p.ends[p.network.Add(p.starts[rule.Symbol], append(slices.Clip(a.Factors), rules.Sequence())...)] = a
		}
	}
}

// A task is a step with the child that it is for, if it has one. With Child or Spread and no child, it closes
// the node of a rule.
type task struct {
	Step
	child *parse.Node
}

type walker struct {
	*Plan
	builder
	text string
	todo []task // the next is the last: a tree may be too deep for recursion
	path []place
}

// Tree returns the syntax tree of a parse tree of the text. Its tokens have the style Token.
func (p *Plan) Tree(root *parse.Node, text string) *draw.Tree {
	w := walker{Plan: p, text: text, todo: []task{{Step{Use: Child, Keeps: true}, root}}}
	w.push(p.Grammar.Name(root.Symbol), root.Span.Start)
	for len(w.todo) > 0 {
		t := w.todo[len(w.todo)-1]
		w.todo = w.todo[:len(w.todo)-1]
		switch {
		case t.child == nil && t.Use == Open:
			w.push(w.top().fallback, w.nextStart())
		case t.child == nil:
			w.close(t.Use != Child, t.Keeps)
		case t.child.Mending == parse.Skipped:
			w.skipped(t.child)
		case w.Of(t.child.Symbol) == nil:
			w.take(t.Step, w.leaf(t.child))
		case t.Use == Child || t.Use == Spread || t.Use == Inline:
			w.enter(t)
		default: // the rule gives one token or none
			for _, child := range slices.Backward(t.child.Children) {
				w.todo = append(w.todo, task{t.Step, child})
			}
		}
	}
	return w.children[0]
}

func (w *walker) nextStart() source.Pos {
	for _, t := range slices.Backward(w.todo) {
		if t.child != nil {
			return t.child.Span.Start
		}
	}
	return w.end
}

func (w *walker) leaf(token *parse.Node) *draw.Tree {
	leaf := &draw.Tree{Label: w.text[token.Span.Start:token.Span.End], Style: draw.Token, Span: token.Span}
	if token.Mending == parse.Inserted {
		leaf.Label, leaf.Style = cmp.Or(w.terminals[token.Symbol].Spelling(), errorName), draw.Marked
	}
	return leaf
}

// skipped puts a token under a node for the error, if its text matters.
func (w *walker) skipped(token *parse.Node) {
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

// enter opens a rule's node, and plans the steps of its children.
func (w *walker) enter(t task) {
	children := t.child.Children
	alternative := w.match(t.child)
	if t.Use != Inline {
		w.push(cmp.Or(alternative.Label, w.Grammar.Name(t.child.Symbol)), t.child.Span.Start)
		if alternative.Label != "" && !w.Lists[alternative] {
			t.Use = Child
		}
		w.todo = append(w.todo, task{Step: t.Step})
	}
	done := len(children) // those from here on have their tasks
	for _, at := range slices.Backward(w.path) {
		x := w.network[at.state][at.edge-1].Expr
		switch step := w.Steps[x]; {
		case step.Use == Open || step.Use == Close:
			w.todo = append(w.todo, task{Step: step})
		case x != nil && x.Op == grammar.Atom && x.Symbol != w.Grammar.End:
			for ; done > at.child; done-- {
				w.todo = append(w.todo, task{step, children[done-1]})
			}
		}
	}
	for _, child := range slices.Backward(children[:done]) {
		w.todo = append(w.todo, task{child: child})
	}
}

// A place is a state of the network before a child, with how many of its edges have been tried.
type place struct {
	state       int32
	edge, child int
}

// match finds the first path through a rule's network that takes the node's children, and leaves it in path.
// It goes depth first, and tries no place twice.
func (w *walker) match(n *parse.Node) *rules.Alternative {
	tried := map[place]bool{}
	for w.path = append(w.path[:0], place{state: w.starts[n.Symbol]}); len(w.path) > 0; {
		at := &w.path[len(w.path)-1]
		for at.child < len(n.Children) && n.Children[at.child].Mending == parse.Skipped {
			at.child++
		}
		edges := w.network[at.state]
		if len(edges) == 0 && at.child == len(n.Children) {
			w.path = w.path[:len(w.path)-1]
			return w.ends[at.state]
		}
		if at.edge == len(edges) {
			w.path = w.path[:len(w.path)-1]
			continue
		}
		edge := edges[at.edge]
		at.edge++
		next := place{state: edge.To, child: at.child}
		if s := edge.Symbol(); s != grammar.None && s != w.Grammar.End {
			if at.child == len(n.Children) || n.Children[at.child].Symbol != s {
				continue
			}
			next.child++
		}
		if len(w.network[next.state]) > 1 {
			if tried[next] {
				continue
			}
			tried[next] = true
		}
		w.path = append(w.path, next)
	}
	return &rules.Alternative{} // the parser gave up, and skipped all the tokens
}
