package inspect

import (
	"cmp"
	"fmt"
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

// A plainTree is written from the nodes of its drawing.
type plainTree struct {
	file *source.File
	root *draw.Tree
}

// ParseTree builds the concrete tree from the parser's steps: a node for each production
// that it entered, and a leaf for each token.
func ParseTree(file *source.File, steps iter.Seq[Step]) Tree {
	top := &draw.Tree{Label: "Program", Children: slices.Collect(subtrees(steps, 0))} // of an excerpt
	switch isOther := func(t *draw.Tree) bool { return t.Label != "Declaration" }; {
	case len(top.Children) == 1:
		top = top.Children[0]
	case top.Children == nil || slices.ContainsFunc(top.Children, isOther):
		top.Label = "error" // a broken statement
	}
	return plainTree{file, top}
}

// LazyParseTree is ParseTree for the steps of a whole file. It holds only one declaration at a time,
// and so loops over the steps more than once.
func LazyParseTree(file *source.File, steps iter.Seq[Step]) Tree {
	root := &draw.Tree{Label: "error", Lazy: subtrees(steps, 1)}
	for s := range steps {
		// The last step leaves the root, unless the parser could not start.
		root.Label, root.Span = s.Production, s.Parsed
		if s.Depth == 1 && s.Climb == nil && s.Recovery == nil && s.Event != parser.Leave.String() {
			root.Children = append(root.Children, nil)
		}
	}
	return plainTree{file, root}
}

// subtrees yields the trees that the steps make at a depth, each when it is complete.
func subtrees(steps iter.Seq[Step], depth int) iter.Seq[*draw.Tree] {
	return func(yield func(*draw.Tree) bool) {
		var path []*draw.Tree // from the root of the latest tree to its latest node
		for s := range steps {
			switch level := s.Depth - depth; {
			case level < 0 || s.Climb != nil || s.Recovery != nil:
			case s.Event == parser.Leave.String():
				path[level].Span = s.Parsed
			case level > 0:
				path = append(path[:level], s.node())
				path[level-1].Add(path[level])
			case path != nil && !yield(path[0]):
				return
			default:
				path = append(path[:0], s.node())
			}
		}
		if path != nil {
			yield(path[0])
		}
	}
}

// node returns the node for a production that is entered, or for a token that is passed.
func (s Step) node() *draw.Tree {
	switch {
	case s.Event == parser.Enter.String():
		return &draw.Tree{Label: s.Production, Span: s.Span}
	case s.Event == parser.Skip.String():
		return &draw.Tree{Label: s.Token, Span: s.Span, Style: draw.Marked, Note: "skipped"}
	case s.Inserted:
		return &draw.Tree{Label: s.Token, Span: s.Span, Style: draw.Marked, Note: "inserted"}
	}
	return &draw.Tree{Label: s.Token, Span: s.Span, Style: draw.Token}
}

func (t plainTree) Drawing() *draw.Tree { return t.root }

func (t plainTree) Write(w io.Writer, format string) error {
	switch format {
	case "tree":
		return t.root.Write(w, "text")
	case "sexpr":
		return t.root.WriteSexpr(w, quoteTokens, " ")
	case "json":
		return jsonout.WriteTree(w, t.writeJSON)
	}
	return t.root.Write(w, format)
}

func quoteTokens(t *draw.Tree) string {
	if t.Style == draw.Plain {
		return t.Label
	}
	return strconv.QuoteToGraphic(t.Label)
}

// writeJSON writes the fields that a syntax tree has.
func (t plainTree) writeJSON(out jsonout.Writer) error {
	for v := range t.root.Tour {
		if v.Done == 0 {
			kind, r := cmp.Or(v.Note, "token"), report.RangeOf(t.file, v.Span)
			if v.Style == draw.Plain {
				kind = "production"
			}
			fmt.Fprintf(out, `{"kind":%s,"text":%s,"line":%d,"column":%d,"endLine":%d,"endColumn":%d`,
				jsonout.Quote(kind), jsonout.Quote(v.Label), r.Line, r.Column, r.EndLine, r.EndColumn)
		}
		switch {
		case len(v.Children) == 0:
			out.WriteByte('}')
		case v.Done == 0:
			out.WriteString(`,"children":[`)
		case v.IsOver():
			out.WriteString("]}")
		default:
			out.WriteByte(',')
		}
	}
	return nil
}

func (t plainTree) Traversal(order string) iter.Seq[Visit] {
	return func(yield func(Visit) bool) {
		for v := range t.root.Walk(order) {
			at := t.file.Position(v.Span.Start)
			if !yield(Visit{escape.Controls(v.Label), at.Line, at.Column, v.Note}) {
				return
			}
		}
	}
}
