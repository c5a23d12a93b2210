package draw

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"

	"github.com/munch-lang/munch/internal/render/escape"
)

// A Graph is a directed graph, such as an automaton or a flow graph.
type Graph struct {
	Name        string
	LeftToRight bool // otherwise it runs down the page
	Nodes       []Node
	Edges       []Edge
}

// A Node is a box with a label and lines of text under it, or a circle with just the label.
type Node struct {
	Label     string
	Lines     []string // aligned to the left: items or instructions
	Group     string   // neighbours in Nodes with the same group are framed together, under this title
	Style     Style
	Circle    bool
	Start     bool // an arrow from nowhere points at it
	Accepting bool // it has a double outline
}

// An Edge joins two nodes, given by their indexes.
type Edge struct {
	From, To int
	Label    string
	Dashed   bool
}

// ErrNoGraphviz is the error of [Graph.WriteSVG] where dot is not installed.
var ErrNoGraphviz = errors.New("drawing a graph as SVG needs Graphviz, and its program dot is not on the path: " +
	"install Graphviz, or ask for the format dot and draw that elsewhere")

// WriteDOT writes g in Graphviz's language. In the picture, node 3 has the id n3 and edge 5 the id e5.
func (g *Graph) WriteDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "digraph \"%s\" {\n", escape.DOT(g.Name))
	if g.LeftToRight {
		out.WriteString("  rankdir=LR;\n  ranksep=0.3;\n")
	}
	writeDOTDefaults(out, "arrowsize=0.7, ")
	for i, n := range g.Nodes {
		if n.Group != "" && (i == 0 || g.Nodes[i-1].Group != n.Group) {
			fmt.Fprintf(out, "  subgraph cluster_%d {\n  label=\"%s\"; fontname=Courier; style=rounded; color=%q;\n",
				i, escape.DOT(n.Group), lineColour)
		}
		n.writeDOT(out, i)
		if n.Group != "" && (i == len(g.Nodes)-1 || g.Nodes[i+1].Group != n.Group) {
			out.WriteString("  }\n")
		}
	}
	for i, e := range g.Edges {
		fmt.Fprintf(out, "  n%d -> n%d [id=e%d", e.From, e.To, i)
		if e.Label != "" {
			fmt.Fprintf(out, `, label="%s"`, escape.DOT(e.Label))
		}
		if e.Dashed {
			out.WriteString(", style=dashed")
		}
		out.WriteString("];\n")
	}
	out.WriteString("}\n")
	return out.Flush()
}

func (n Node) writeDOT(out *bufio.Writer, id int) {
	fmt.Fprintf(out, `  n%d [id=n%[1]d, label="%s`, id, escape.DOT(n.Label))
	if n.Label != "" && len(n.Lines) > 0 {
		out.WriteString(`\n`)
	}
	for _, line := range n.Lines {
		out.WriteString(escape.DOT(line) + `\l`)
	}
	out.WriteString(`"` + n.Style.dotAttributes())
	if n.Circle {
		out.WriteString(", shape=circle, margin=0.02, width=0.4")
	}
	if n.Accepting {
		out.WriteString(", peripheries=2")
	}
	out.WriteString("];\n")
	if n.Start {
		fmt.Fprintf(out, "  start%d [shape=point, style=invis, width=0, height=0];\n  start%[1]d -> n%[1]d;\n", id)
	}
}

// writeDOTDefaults asks for Courier, whose widths Graphviz knows even where it finds no fonts.
func writeDOTDefaults(out *bufio.Writer, edgeAttributes string) {
	fill, stroke := Plain.colours()
	fmt.Fprintf(out, "  node [shape=box, style=\"rounded,filled\", fillcolor=%q, color=%q, "+
		"fontname=Courier, fontsize=12, width=0.35, height=0.3];\n",
		fill, stroke)
	fmt.Fprintf(out, "  edge [%scolor=%q, fontname=Courier, fontsize=12];\n", edgeAttributes, faintColour)
}

func (s Style) dotAttributes() string {
	if s == Plain {
		return ""
	}
	fill, stroke := s.colours()
	return fmt.Sprintf(", class=%v, fillcolor=%q, color=%q", s, fill, stroke)
}

// WriteSVG has Graphviz lay g out. That can take minutes for some hundreds of nodes; it stops when ctx ends.
func (g *Graph) WriteSVG(ctx context.Context, w io.Writer) error {
	program, err := exec.LookPath("dot")
	if err != nil {
		return ErrNoGraphviz
	}
	var dot, svg, complaint bytes.Buffer
	if err := g.WriteDOT(&dot); err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, program, "-Tsvg")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = &dot, &svg, &complaint
	cmd.WaitDelay = time.Second
	if err := cmd.Run(); err != nil {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		reason, _, _ := strings.Cut(strings.TrimSpace(complaint.String()), "\n")
		return fmt.Errorf("dot could not draw the graph (%w): %s", err, escape.Controls(reason))
	}
	_, err = svg.WriteTo(w)
	return err
}
