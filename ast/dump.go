package ast

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/source"
)

// A Printer writes trees. The zero Printer is ready to use. Time and output are linear in
// the size of the tree, however deep it is.
type Printer struct {
	File     *source.File          // optional: with it, JSON has lines and columns
	Annotate func(Node) Annotation // optional: what to say beside each node
}

// An Annotation is what a later stage knows about a node. Any field may be empty.
type Annotation struct {
	Type     string
	Value    string          // of a constant
	Symbol   string          // the kind of thing that a name stands for
	Declared source.Position // where that is declared
}

// String returns an annotation as in "int = 3, variable at 1:11".
func (a Annotation) String() string {
	text := a.Type
	if a.Value != "" {
		text += " = " + a.Value
	}
	if a.Symbol != "" {
		text += ", " + a.Symbol
	}
	if a.Declared.Line > 0 {
		text += fmt.Sprintf(" at %d:%d", a.Declared.Line, a.Declared.Column)
	}
	return strings.TrimPrefix(text, ", ")
}

func (p Printer) annotation(n Node) Annotation {
	if p.Annotate == nil {
		return Annotation{}
	}
	return p.Annotate(n)
}

// maxIndent bounds indentation, which would make the dump of a deep tree quadratic.
const maxIndent = 40

func writeIndent(out *bufio.Writer, unit string, levels int) {
	for range min(levels, maxIndent) {
		out.WriteString(unit)
	}
}

// Tree writes a node on each line. After every 40 levels the indentation starts again,
// behind the number of levels left out: "[+40] └─ x".
func (p Printer) Tree(w io.Writer, root Node) error {
	out := bufio.NewWriter(w)
	var margin []string // a piece for each ancestor but the root
	for item := range Outline(root) {
		if above := item.Depth - 1; above >= 0 {
			skipped := above - above%maxIndent
			if skipped > 0 {
				fmt.Fprintf(out, "[+%d] ", skipped)
			}
			branch, below := "├─ ", "│  "
			if item.Last {
				branch, below = "└─ ", "   "
			}
			margin = append(margin[:above], below)
			out.WriteString(strings.Join(margin[skipped:above], "") + branch)
		}
		if item.Role != "" {
			out.WriteString(item.Role + ": ")
		}
		out.WriteString(Label(item.Node))
		if note := p.annotation(item.Node).String(); note != "" {
			out.WriteString("  : " + note)
		}
		out.WriteByte('\n')
	}
	return out.Flush()
}

// JSON writes one object without white space. A node has its "kind", and where they apply
// "text", "role", "line", "column", "endLine", "endColumn", "type", "value", "symbol" and
// "children".
func (p Printer) JSON(w io.Writer, root Node) error {
	out, depth := bufio.NewWriter(w), -1 // that of the node before
	for item := range Outline(root) {
		switch {
		case item.Depth == 0:
		case item.Depth > depth:
			out.WriteString(`,"children":[`)
		default:
			out.WriteString("}" + strings.Repeat("]}", depth-item.Depth) + ",")
		}
		depth = item.Depth
		p.writeFields(out, item)
	}
	out.WriteString("}" + strings.Repeat("]}", depth))
	return out.Flush()
}

// writeFields leaves the node's object open, for its children.
func (p Printer) writeFields(out *bufio.Writer, item Item) {
	optional := func(name, value string) {
		if value != "" {
			out.WriteString(`,"` + name + `":` + jsonout.Quote(value))
		}
	}
	kind, text := describe(item.Node)
	out.WriteString(`{"kind":` + jsonout.Quote(kind))
	optional("text", text)
	optional("role", item.Role)
	if p.File != nil {
		span := item.Node.Span()
		if _, ok := item.Node.(*File); ok { // the same with and without a last newline
			span.End = source.Pos(len(strings.TrimRight(p.File.Slice(span), " \t\n")))
		}
		start, end := p.File.Position(span.Start), p.File.Position(span.End)
		// Every node has these, and fmt is slow.
		b := strconv.AppendInt(append(out.AvailableBuffer(), `,"line":`...), int64(start.Line), 10)
		b = strconv.AppendInt(append(b, `,"column":`...), int64(start.Column), 10)
		b = strconv.AppendInt(append(b, `,"endLine":`...), int64(end.Line), 10)
		out.Write(strconv.AppendInt(append(b, `,"endColumn":`...), int64(end.Column), 10))
	}
	a := p.annotation(item.Node)
	optional("type", a.Type)
	if isNumber(a.Value) {
		out.WriteString(`,"value":` + a.Value)
	} else {
		optional("value", a.Value)
	}
	if a.Symbol != "" {
		out.WriteString(`,"symbol":{"kind":` + jsonout.Quote(a.Symbol))
		if a.Declared.Line > 0 {
			fmt.Fprintf(out, `,"line":%d,"column":%d`, a.Declared.Line, a.Declared.Column)
		}
		out.WriteByte('}')
	}
}

// isNumber is false for inf and nan, which JSON has no numbers for.
func isNumber(value string) bool { return value != "" && strings.Trim(value, "0123456789.e+-") == "" }
