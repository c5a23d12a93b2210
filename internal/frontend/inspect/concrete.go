package inspect

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// ParseTree builds the concrete tree from the parser's steps: a node for each production
// that it entered, and a leaf for each token.
func ParseTree(steps iter.Seq[Step]) *draw.Tree {
	path := []*draw.Tree{{}} // what is above the root, and then the open productions
	for s := range steps {
		parent := path[s.Depth]
		switch leaf := (draw.Tree{Label: s.Token, Style: draw.Token, Span: s.Span}); s.Event {
		case parser.Enter.String():
			node := &draw.Tree{Label: s.Production, Span: s.Span}
			parent.Add(node)
			path = append(path[:s.Depth+1], node)
		case parser.Leave.String():
			path[s.Depth+1].Span = s.Parsed
		case parser.Skip.String():
			leaf.Style, leaf.Note = draw.Marked, "skipped"
			parent.Add(&leaf)
		case parser.Take.String():
			if s.Inserted {
				leaf.Style, leaf.Note = draw.Marked, "inserted"
			}
			parent.Add(&leaf)
		}
	}
	top := path[0]
	if len(top.Children) == 1 {
		return top.Children[0]
	}
	top.Label = "Program" // an excerpt
	isOther := func(t *draw.Tree) bool { return t.Label != "Declaration" }
	if top.Children == nil || slices.ContainsFunc(top.Children, isOther) {
		top.Label = "error" // a broken statement
	}
	return top
}

// A LazyTree is a parse tree in which each child of the root is built only when it is needed.
type LazyTree struct {
	Root     *draw.Tree
	Children iter.Seq[*draw.Tree] // in place of those of Root
}

// Lazy returns a tree that has been built in the form of one that has not.
func Lazy(t *draw.Tree) LazyTree { return LazyTree{t, slices.Values(t.Children)} }

// LazyParseTree is ParseTree for the steps of a whole file. It loops over them more than once.
func LazyParseTree(steps iter.Seq[Step]) LazyTree {
	var last Step // it leaves the root
	for last = range steps {
		continue
	}
	children := func(yield func(*draw.Tree) bool) {
		var child []Step
		for s := range steps {
			if s.Depth == 0 || s.Recovery != nil || s.Climb != nil {
				continue
			}
			s.Depth--
			child = append(child, s)
			if s.Depth == 0 && s.Event != parser.Enter.String() {
				if !yield(ParseTree(slices.Values(child))) {
					return
				}
				child = child[:0]
			}
		}
	}
	return LazyTree{&draw.Tree{Label: last.Production, Span: last.Parsed}, children}
}

// WriteSexpr writes a parse tree on one line, with its tokens in quotes.
func (root LazyTree) WriteSexpr(w io.Writer) error {
	out := bufio.NewWriter(w)
	var write func(LazyTree)
	write = func(t LazyTree) {
		if t.Root.Style != draw.Plain {
			out.WriteString(strconv.QuoteToGraphic(t.Root.Label))
			return
		}
		out.WriteString("(" + t.Root.Label)
		for child := range t.Children {
			out.WriteByte(' ')
			write(Lazy(child))
		}
		out.WriteByte(')')
	}
	write(root)
	out.WriteByte('\n')
	return out.Flush()
}

// WriteJSON writes a parse tree with the fields that a syntax tree has.
func (root LazyTree) WriteJSON(w *jsonout.Writer, file *source.File) {
	t, kind := root.Root, "token"
	if t.Style == draw.Plain {
		kind = "production"
	} else if t.Note != "" {
		kind = t.Note
	}
	text, _ := json.Marshal(t.Label) // a string always can be; this spells < as \u003c
	r := report.RangeOf(file, t.Span)
	w.Open('{')
	w.Key("kind").String(kind)
	w.Key("text").Raw(string(text))
	w.Key("line").Int(r.Line)
	w.Key("column").Int(r.Column)
	w.Key("endLine").Int(r.EndLine)
	w.Key("endColumn").Int(r.EndColumn)
	hasChildren := false
	for child := range root.Children {
		if !hasChildren {
			w.Key("children").Open('[')
		}
		hasChildren = true
		Lazy(child).WriteJSON(w, file)
	}
	if hasChildren {
		w.Close(']')
	}
	w.Close('}')
}

// Traversal is the function [Traversal] for a parse tree.
func (root LazyTree) Traversal(file *source.File, order string) iter.Seq[Visit] {
	before := map[string]int{"pre": 0, "in": 1, "post": math.MaxInt}[order] // how many children come before a node
	var walk func(LazyTree, func(Visit) bool) bool
	walk = func(t LazyTree, yield func(Visit) bool) bool {
		at, done := file.Position(t.Root.Span.Start), 0
		visit := Visit{escape.Controls(t.Root.Label), at.Line, at.Column, t.Root.Note}
		for child := range t.Children {
			if done == before && !yield(visit) || !walk(Lazy(child), yield) {
				return false
			}
			done++
		}
		return done > before || yield(visit)
	}
	return func(yield func(Visit) bool) { walk(root, yield) }
}
