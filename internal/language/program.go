package language

import (
	"context"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/language/parse"
	"github.com/munch-lang/munch/internal/language/shape"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/source"
)

// A Program is a text that has been parsed. A broken one has trees too.
type Program struct {
	language *Language
	file     *source.File
	tree     parse.Tree
}

// Parse parses a program.
func (l *Language) Parse(ctx context.Context, file *source.File) (*Program, []source.Diagnostic) {
	tree, diagnostics := l.parser.Parse(ctx, file.Text(), true)
	return &Program{l, file, tree}, orProblem(file, diagnostics)
}

// SyntaxTree returns the tree that package shape makes.
func (p *Program) SyntaxTree() *draw.Tree {
	if p.language.plan == nil {
		p.language.plan = shape.New(p.language.Lexicon)
	}
	return p.language.plan.Tree(p.tree, p.file.Text())
}

// ParseTree returns the tree of the rules as their author wrote them, with every token.
func (p *Program) ParseTree() *draw.Tree {
	g, trees := p.language.Grammar, make([]draw.Tree, len(p.tree))
	for i, n := range p.tree {
		t := &trees[i]
		switch *t = (draw.Tree{Label: p.file.Slice(n.Span), Style: draw.Token, Span: n.Span}); {
		case n.Mending == parse.Skipped:
			t.Style, t.Note = draw.Marked, "skipped"
		case n.Mending == parse.Inserted:
			t.Label, t.Style, t.Note = p.language.Terminals[n.Symbol].Spelling(), draw.Marked, "inserted"
			if t.Label == "" {
				t.Label = g.Name(n.Symbol)
			}
		case !g.IsTerminal(n.Symbol):
			t.Label, t.Style = g.Word(n.Symbol).Text, draw.Plain
		}
		for _, child := range p.tree.Children(i) {
			t.Add(&trees[child])
		}
	}
	return &trees[len(trees)-1]
}

// WriteSexpr writes a syntax tree in brackets. If it is long, each child of the root has its own line.
func WriteSexpr(w io.Writer, root *draw.Tree) error {
	const oneLine = 80 // bytes of the program
	if root.Span.End-root.Span.Start > oneLine {
		return root.WriteSexpr(w, atom, "\n  ")
	}
	return root.WriteSexpr(w, atom, " ")
}

// atom returns a label as it stands, unless it could be taken for more or less than one atom.
func atom(t *draw.Tree) string {
	label := t.Label
	isQuoted := len(label) > 1 && strings.Contains("\"'`", label[:1]) && label[len(label)-1] == label[0]
	breaks := func(c rune) bool { return c == '(' || c == ')' || unicode.IsSpace(c) }
	if label == "" || !isQuoted && strings.ContainsFunc(label, breaks) {
		return strconv.QuoteToGraphic(label)
	}
	return escape.Controls(label)
}
