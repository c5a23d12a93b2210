package draw

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/munch-lang/munch/internal/render/escape"
)

// Sketch writes a small graph as SVG without Graphviz. It runs from left to right and frames no groups.
// Node 3 has the id n3, and edge 5 the id e5. The graph must have a node.
func (g *Graph) Sketch(w io.Writer) error {
	l, out := g.layOut(), bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" `+
		`viewBox="0 0 %.0[1]f %.0[2]f" font-family="monospace" font-size="%d" text-anchor="middle" `+
		`xml:space="preserve"><g class="graph">`+
		`<polygon fill="#fff" points="0,0 %.0[1]f,0 %.0[1]f,%.0[2]f 0,%.0[2]f"/>`+"\n", l.width, l.height, graphSize)
	for i, e := range g.Edges {
		fmt.Fprintf(out, `<g id="e%d" class="edge">`, i)
		if route := l.routes[i]; route != nil {
			sketchArrow(out, g.curve(e, route), e.Dashed)
			sketchText(out, labelPlace(route), "", e.Label)
		} else {
			v := l.nodes[e.From]
			sketchArrow(out, v.loop(), e.Dashed)
			sketchText(out, point{v.x, v.y - v.height/2 - loopHeight - 2}, "", e.Label)
		}
		out.WriteString("</g>\n")
	}
	for i, n := range g.Nodes {
		v := l.nodes[i]
		if n.Start {
			tip := point{v.x - v.width/2, v.y}
			out.WriteString(`<g class="edge">`)
			sketchArrow(out, through([]point{{tip.x - 20, tip.y}, {tip.x - 10, tip.y}, tip}), false)
			out.WriteString("</g>")
		}
		fmt.Fprintf(out, `<g id="n%d" class="node %v">`, i, n.Style)
		n.sketch(out, v)
		out.WriteString("</g>\n")
	}
	out.WriteString("</g></svg>\n")
	return out.Flush()
}

func (n Node) sketch(out *bufio.Writer, v *vertex) {
	fill, stroke := n.Style.colours()
	outline := func(inset float64, fill string) {
		radius := 6.0
		if n.Circle {
			radius = v.width / 2
		}
		fmt.Fprintf(out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" fill="%s" stroke="%s"/>`,
			v.x-v.width/2+inset, v.y-v.height/2+inset, v.width-2*inset, v.height-2*inset, radius-inset, fill, stroke)
	}
	outline(0, fill)
	if n.Accepting {
		outline(3, "none")
	}
	y := v.y + 4 - float64(lineHeight*len(n.Lines))/2
	sketchText(out, point{v.x, y}, "", n.Label)
	for i, line := range n.Lines {
		sketchText(out, point{v.x - v.width/2 + boxPadding, y + float64(lineHeight*(i+1))}, ` text-anchor="start"`,
			line)
	}
}

func sketchText(out *bufio.Writer, at point, attributes, text string) {
	fmt.Fprintf(out, `<text x="%.1f" y="%.1f"%s>%s</text>`, at.x, at.y, attributes, escape.XML(text))
}

// sketchArrow draws a curve with a head at its end.
func sketchArrow(out *bufio.Writer, c curve, dashed bool) {
	const length, spread = 7.5, 0.36
	from, tip := c[len(c)-2], c[len(c)-1]
	angle := math.Atan2(from.y-tip.y, from.x-tip.x)
	barb := func(turn float64) point {
		return point{tip.x + length*math.Cos(angle+turn), tip.y + length*math.Sin(angle+turn)}
	}
	fmt.Fprintf(out, `<path d="M%v`, c[0])
	for piece := range slices.Chunk(c[1:], 3) {
		fmt.Fprintf(out, "C%v %v %v", piece[0], piece[1], piece[2])
	}
	if dashed {
		out.WriteString(`" stroke-dasharray="5,3`)
	}
	fmt.Fprintf(out, `" fill="none" stroke="%s"/><polygon points="%v %v %v" fill="%[1]s"/>`,
		faintColour, tip, barb(spread), barb(-spread))
}
