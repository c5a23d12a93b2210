package inspect

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"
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
	if len(path[0].Children) != 1 { // the steps are those of a broken statement
		path[0].Label = "error"
		return path[0]
	}
	return path[0].Children[0]
}

// WriteParseTreeSexpr writes a parse tree on one line, with its tokens in quotes.
func WriteParseTreeSexpr(w io.Writer, root *draw.Tree) error {
	out := bufio.NewWriter(w)
	var write func(*draw.Tree)
	write = func(t *draw.Tree) {
		if t.Style != draw.Plain {
			out.WriteString(strconv.QuoteToGraphic(t.Label))
			return
		}
		out.WriteString("(" + t.Label)
		for _, child := range t.Children {
			out.WriteByte(' ')
			write(child)
		}
		out.WriteByte(')')
	}
	write(root)
	out.WriteByte('\n')
	return out.Flush()
}

// WriteParseTreeJSON writes a parse tree with the fields that a syntax tree has.
func WriteParseTreeJSON(w *jsonout.Writer, file *source.File, t *draw.Tree) {
	kind := "token"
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
	if len(t.Children) > 0 {
		w.Key("children").Open('[')
		for _, child := range t.Children {
			WriteParseTreeJSON(w, file, child)
		}
		w.Close(']')
	}
	w.Close('}')
}

// ParseTreeTraversal is [Traversal] for a parse tree.
func ParseTreeTraversal(file *source.File, root *draw.Tree, order string) iter.Seq[Visit] {
	var walk func(*draw.Tree, func(Visit) bool) bool
	walkAll := func(trees []*draw.Tree, yield func(Visit) bool) bool {
		return !slices.ContainsFunc(trees, func(t *draw.Tree) bool { return !walk(t, yield) })
	}
	walk = func(t *draw.Tree, yield func(Visit) bool) bool {
		before := 0 // how many of its children come before t
		switch order {
		case "in":
			before = min(1, len(t.Children))
		case "post":
			before = len(t.Children)
		}
		at := file.Position(t.Span.Start)
		return walkAll(t.Children[:before], yield) &&
			yield(Visit{escape.Controls(t.Label), at.Line, at.Column, t.Note}) &&
			walkAll(t.Children[before:], yield)
	}
	return func(yield func(Visit) bool) { walk(root, yield) }
}
