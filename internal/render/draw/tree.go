// Package draw makes pictures of trees and graphs, and knows nothing of what they mean.
//
// A [Tree] is written as indented text, as SVG from the tidy layout in layout.go, or in the
// languages of Graphviz, Mermaid and LaTeX's forest. Time and output are linear in its size, however deep it is.
// Each writer follows the one walk in walk.go.
// A [Graph] is written as DOT, and Graphviz's dot turns that into SVG. So that the playground can do
// without Graphviz, sketch.go draws a small graph itself, as layers.go lays it out.
// Labels are plain text: each format escapes what it must.
package draw

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/source"
)

// A Tree is a labelled node and its children.
type Tree struct {
	Label    string
	Role     string // what the node is to its parent, such as "condition"; may be empty
	Note     string // a remark after or under the label, such as a type; may be empty
	Style    Style
	Span     source.Span // the text that the node stands for, where there is one
	Children []*Tree

	// A root that is too large to hold has nil for each child, and this builds them, in order, on each walk.
	Lazy iter.Seq[*Tree]
}

// A Style sets a node apart in a picture.
type Style uint8

// The styles.
const (
	Plain  Style = iota // a construct or a non-terminal
	Token               // a terminal, a name or a literal
	Marked              // an error or a conflict
)

func (s Style) String() string { return [...]string{"plain", "token", "marked"}[s] }

// colours gives a style's fill and outline.
func (s Style) colours() (fill, stroke string) {
	switch s {
	case Token:
		return "#fdf3d7", "#b98a1d"
	case Marked:
		return "#fde3e1", "#c4372c"
	}
	return "#e8effc", "#5274b8"
}

// Add appends children to t and returns t.
func (t *Tree) Add(children ...*Tree) *Tree {
	t.Children = append(t.Children, children...)
	return t
}

// Write writes t in a format: "text", "svg", "dot", "mermaid" or "latex".
func (t *Tree) Write(w io.Writer, format string) error {
	out := bufio.NewWriter(w)
	switch format {
	case "text":
		t.writeText(out)
	case "svg":
		t.writeSVG(out)
	case "dot":
		t.writeDOT(out)
	case "mermaid":
		t.writeMermaid(out)
	case "latex":
		t.writeForest(out)
	default:
		return fmt.Errorf("a tree has no format %q", format)
	}
	return out.Flush()
}

// deepestIndent bounds indentation, which would otherwise make the output of a deep tree quadratic.
const deepestIndent = 40

// writeText writes a node on each line. Past deepestIndent levels the indentation
// starts again, after the number of levels left out: "[+40] └─ x".
func (t *Tree) writeText(out *bufio.Writer) {
	var guides []string // what each ancestor below the root puts in the margin
	for v := range t.Walk("pre") {
		if v.Depth > 0 {
			guides = guides[:v.Depth-1]
			hidden := len(guides) / deepestIndent * deepestIndent
			if hidden > 0 {
				fmt.Fprintf(out, "[+%d] ", hidden)
			}
			for _, guide := range guides[hidden:] {
				out.WriteString(guide)
			}
			branch, guide := "├─ ", "│  "
			if v.IsLast {
				branch, guide = "└─ ", "   "
			}
			out.WriteString(branch)
			guides = append(guides, guide)
		}
		if v.Role != "" {
			out.WriteString(escape.Controls(v.Role) + ": ")
		}
		out.WriteString(escape.Controls(v.Label))
		if v.Note != "" {
			out.WriteString("  " + escape.Controls(v.Note))
		}
		out.WriteByte('\n')
	}
}

// caption is the label with the note on a second line, in some language.
func (t *Tree) caption(quote func(string) string, lineBreak string) string {
	if t.Note == "" {
		return quote(t.Label)
	}
	return quote(t.Label) + lineBreak + quote(t.Note)
}

// WriteSexpr writes t in brackets, with each label as the given function spells it, and a gap before each child
// of the root.
func (t *Tree) WriteSexpr(w io.Writer, spell func(*Tree) string, gap string) error {
	out := bufio.NewWriter(w)
	for v := range t.Tour {
		if v.Style != Plain && len(v.Children) == 0 {
			out.WriteString(spell(v.Tree))
			continue
		}
		if v.Done == 0 {
			out.WriteString("(" + spell(v.Tree))
		}
		switch {
		case v.IsOver():
			out.WriteByte(')')
		case v.Depth == 0:
			out.WriteString(gap)
		default:
			out.WriteByte(' ')
		}
	}
	out.WriteByte('\n')
	return out.Flush()
}

type nodeNames struct{ own, parent string }

// named is preorder with a name for each node that only its path decides, so that a change in one branch renames
// nothing in another: n_2_1 is the first child of the root's second. A long path starts again from its hash.
func (t *Tree) named(yield func(Visit, nodeNames) bool) {
	const longest = 32
	path := []string{"", "n"} // the names from above the root down
	for v := range t.Tour {
		name := path[v.Depth+1]
		if v.Done == 0 && !yield(v, nodeNames{name, path[v.Depth]}) {
			return
		}
		child := name + "_" + strconv.Itoa(v.Done+1)
		if len(child) > longest {
			child = fmt.Sprintf("n%.8x", sha256.Sum256([]byte(child)))
		}
		path = append(path[:v.Depth+2], child)
	}
}

func (t *Tree) writeDOT(out *bufio.Writer) {
	out.WriteString("digraph tree {\n  ordering=out;\n  ranksep=0.35;\n")
	writeDOTDefaults(out, "arrowhead=none, ")
	for v, names := range t.named {
		fmt.Fprintf(out, "  %s [label=\"%s\"%s];\n", names.own, v.caption(escape.DOT, `\n`), v.Style.dotAttributes())
		switch {
		case v.Parent < 0:
		case v.Role == "":
			fmt.Fprintf(out, "  %s -> %s;\n", names.parent, names.own)
		default:
			fmt.Fprintf(out, "  %s -> %s [label=\" %s\"];\n", names.parent, names.own, escape.DOT(v.Role))
		}
	}
	out.WriteString("}\n")
}

func (t *Tree) writeMermaid(out *bufio.Writer) {
	out.WriteString("flowchart TD\n")
	for v, names := range t.named {
		out.WriteString("  ")
		if v.Parent >= 0 {
			fmt.Fprintf(out, "%s ---", names.parent)
			if v.Role != "" {
				fmt.Fprintf(out, `|"%s"|`, escape.Mermaid(v.Role))
			}
			out.WriteByte(' ')
		}
		caption := cmp.Or(v.caption(escape.Mermaid, "<br>"), " ") // Mermaid refuses an empty label
		if v.Style == Token {
			fmt.Fprintf(out, "%s(\"%s\")\n", names.own, caption)
		} else {
			fmt.Fprintf(out, "%s[\"%s\"]\n", names.own, caption)
		}
	}
}

func (t *Tree) writeForest(out *bufio.Writer) {
	out.WriteString("% Needs \\usepackage{forest}.\n\\begin{forest}\n")
	out.WriteString("for tree={align=center, parent anchor=south, child anchor=north}")
	open := 0
	for v := range t.Walk("pre") {
		out.WriteString(strings.Repeat("]", open-v.Depth))
		open = v.Depth + 1
		fmt.Fprintf(out, "\n%*s[{", 2*min(v.Depth, deepestIndent/2), "")
		if v.Role != "" {
			fmt.Fprintf(out, `{\scriptsize\itshape %s}\\`, escape.LaTeX(v.Role))
		}
		if v.Style == Token {
			fmt.Fprintf(out, `\texttt{%s}`, escape.LaTeX(v.Label))
		} else {
			out.WriteString(escape.LaTeX(v.Label))
		}
		if v.Note != "" {
			fmt.Fprintf(out, `\\{\scriptsize %s}`, escape.LaTeX(v.Note))
		}
		out.WriteByte('}')
	}
	out.WriteString(strings.Repeat("]", open) + "\n\\end{forest}\n")
}
