package shape

import (
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/source"
)

// A builder has the nodes that are open. Their children lie on one stack, so that a list is spread by
// leaving them there.
type builder struct {
	open     []node
	children []*draw.Tree
	end      source.Pos // of the last token
}

type node struct {
	first    int // its first child's place on the stack
	start    source.Pos
	name     string
	fallback string // its label or its rule
	isHeld   bool
	isNested bool // it was opened by a second prefix operator
}

func (b *builder) top() *node { return &b.open[len(b.open)-1] }

func (b *builder) push(fallback string, start source.Pos) {
	b.open = append(b.open, node{first: len(b.children), start: start, fallback: fallback})
}

// take does a token's step.
func (b *builder) take(step Step, token *draw.Tree) {
	n := b.top()
	switch {
	case step.Use == Operator && n.name != "" && len(b.children) == n.first:
		b.push(n.fallback, token.Span.Start)
		b.top().isNested = true
	case (step.Use == Operator || step.Use == Suffix) && (n.name != "" || n.isHeld):
		closed := b.close(false, false)
		b.open = append(b.open, node{first: closed.first, start: closed.start, fallback: closed.fallback})
	}
	b.end = max(b.end, token.Span.End)
	switch n = b.top(); {
	case step.IsPostfix:
		n.name = "post" + token.Label
	case step.Use == Operator, step.Use == Name && n.name == "":
		n.name = token.Label
	case step.Use == Child, step.Keeps:
		b.children = append(b.children, token)
	}
	n.isHeld = n.isHeld || step.Use == Hold || step.Use == Suffix
}

// close ends the node in hand, and leaves on the stack what it comes to.
func (b *builder) close(spreads, keepsEmpty bool) node {
	for {
		n := *b.top()
		b.open = b.open[:len(b.open)-1]
		count := len(b.children) - n.first
		if n.name != "" || n.isHeld || count > 1 && !spreads || count == 0 && keepsEmpty {
			tree := &draw.Tree{Label: n.name, Span: source.Span{Start: min(n.start, b.end), End: b.end}}
			if n.name == "" {
				tree.Label = n.fallback
			}
			b.children = append(b.children[:n.first], tree.Add(b.children[n.first:]...))
		}
		if !n.isNested {
			return n
		}
	}
}
