package inspect

import (
	"bufio"
	"cmp"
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

// A plainTree is written from the nodes of its drawing. The children of its root may be built on demand.
type plainTree struct {
	file     *source.File
	root     *draw.Tree
	children iter.Seq[*draw.Tree] // in place of those of root
}

func newPlainTree(file *source.File, root *draw.Tree) plainTree {
	return plainTree{file, root, slices.Values(root.Children)}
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
	return newPlainTree(file, top)
}

// LazyParseTree is ParseTree for the steps of a whole file. It holds only one declaration at a time,
// and so loops over the steps more than once.
func LazyParseTree(file *source.File, steps iter.Seq[Step]) Tree {
	last := Step{Production: "error"} // it leaves the root, unless the parser could not start
	for last = range steps {
		continue
	}
	return plainTree{file, &draw.Tree{Label: last.Production, Span: last.Parsed}, subtrees(steps, 1)}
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

func (t plainTree) Drawing() *draw.Tree {
	whole := *t.root
	whole.Children = slices.Collect(t.children)
	return &whole
}

func (t plainTree) Write(w io.Writer, format string) error {
	switch format {
	case "tree":
		return t.root.WriteTextWith(w, t.children)
	case "sexpr":
		out := bufio.NewWriter(w)
		t.writeSexpr(out)
		out.WriteByte('\n')
		return out.Flush()
	case "json":
		return jsonout.Result(w, func(out *jsonout.Writer) error {
			t.writeJSON(out.Key("tree"))
			return nil
		})
	}
	return t.Drawing().Write(w, format)
}

// writeSexpr writes the tree on one line, with its tokens in quotes.
func (t plainTree) writeSexpr(out *bufio.Writer) {
	if t.root.Style != draw.Plain {
		out.WriteString(strconv.QuoteToGraphic(t.root.Label))
		return
	}
	out.WriteString("(" + t.root.Label)
	for child := range t.children {
		out.WriteByte(' ')
		newPlainTree(t.file, child).writeSexpr(out)
	}
	out.WriteByte(')')
}

// writeJSON writes the fields that a syntax tree has.
func (t plainTree) writeJSON(w *jsonout.Writer) {
	kind := cmp.Or(t.root.Note, "token")
	if t.root.Style == draw.Plain {
		kind = "production"
	}
	text, _ := json.Marshal(t.root.Label) // a string always can be; this spells < as \u003c
	r := report.RangeOf(t.file, t.root.Span)
	w.Open('{')
	w.Key("kind").String(kind)
	w.Key("text").Raw(string(text))
	w.Key("line").Int(r.Line)
	w.Key("column").Int(r.Column)
	w.Key("endLine").Int(r.EndLine)
	w.Key("endColumn").Int(r.EndColumn)
	hasChildren := false
	for child := range t.children {
		if !hasChildren {
			w.Key("children").Open('[')
		}
		hasChildren = true
		newPlainTree(t.file, child).writeJSON(w)
	}
	if hasChildren {
		w.Close(']')
	}
	w.Close('}')
}

func (t plainTree) Traversal(order string) iter.Seq[Visit] {
	before := map[string]int{"pre": 0, "in": 1, "post": math.MaxInt}[order]
	return func(yield func(Visit) bool) { t.walk(before, yield) }
}

// walk yields each node after so many of its children.
func (t plainTree) walk(before int, yield func(Visit) bool) bool {
	at, done := t.file.Position(t.root.Span.Start), 0
	visit := Visit{escape.Controls(t.root.Label), at.Line, at.Column, t.root.Note}
	for child := range t.children {
		if done == before && !yield(visit) || !newPlainTree(t.file, child).walk(before, yield) {
			return false
		}
		done++
	}
	return done > before || yield(visit)
}
