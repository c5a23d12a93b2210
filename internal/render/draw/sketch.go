package draw

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/munch-lang/munch/internal/render/escape"
)

// Sketch writes a small graph as SVG without Graphviz, and less well. It runs from left to right and
// frames no groups. Nodes and edges have the ids and classes that Graphviz would give them.
// The graph must have a node.
func (g *Graph) Sketch(w io.Writer) error {
	l, out := g.layOut(), bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" font-family="monospace" font-size="%d" text-anchor="middle">`+
		`<g class="graph"><polygon fill="#fff" points="0,0 %.0[1]f,0 %.0[1]f,%.0[2]f 0,%.0[2]f"/>`+"\n", l.width, l.height, graphSize)
	for i, e := range g.Edges {
		fmt.Fprintf(out, `<g id="e%d" class="edge">`, i)
		if route := l.routes[i]; route != nil {
			sketchEdge(out, route, g.Nodes[e.From].Circle, g.Nodes[e.To].Circle)
			sketchText(out, point{labelBend(route).x, labelBend(route).y - 5}, "", e.Label)
		} else {
			sketchLoop(out, l.nodes[e.From], e.Label)
		}
		out.WriteString("</g>\n")
	}
	for i, n := range g.Nodes {
		v := l.nodes[i]
		if n.Start {
			tip := point{v.x - v.width/2, v.y}
			out.WriteString(`<g class="edge">`)
			sketchArrow(out, fmt.Sprintf("M%vL%v", point{tip.x - 20, tip.y}, tip), point{tip.x - 1, tip.y}, tip)
			out.WriteString("</g>")
		}
		fmt.Fprintf(out, `<g id="n%d" class="node %v">`, i, n.Style)
		n.sketch(out, v)
		out.WriteString("</g>\n")
	}
	out.WriteString("</g></svg>\n")
	return out.Flush()
}

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.1f,%.1f", p.x, p.y) }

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
	if outline(0, fill); n.Accepting {
		outline(3, "none")
	}
	y := v.y + 4 - float64(lineHeight*len(n.Lines))/2
	sketchText(out, point{v.x, y}, "", n.Label)
	for i, line := range n.Lines {
		sketchText(out, point{v.x - v.width/2 + boxPadding, y + float64(lineHeight*(i+1))}, ` text-anchor="start"`, line)
	}
}

func sketchText(out *bufio.Writer, at point, attributes, text string) {
	fmt.Fprintf(out, `<text x="%.1f" y="%.1f"%s>%s</text>`, at.x, at.y, attributes, escape.XML(text))
}

// sketchEdge draws a Catmull-Rom curve through the bends.
func sketchEdge(out *bufio.Writer, route []*vertex, fromCircle, toCircle bool) {
	last := len(route) - 1
	points := []point{route[0].port(route[1], fromCircle)}
	for _, bend := range route[1:last] {
		points = append(points, point{bend.x, bend.y})
	}
	points = append(points, route[last].port(route[last-1], toCircle))

	path, control := "M"+points[0].String(), point{}
	for i := range last {
		third := (points[i+1].x - points[i].x) / 3
		slope := func(j int) float64 {
			before, after := points[max(j-1, 0)], points[min(j+1, last)]
			return (after.y - before.y) / (after.x - before.x)
		}
		control = point{points[i+1].x - third, points[i+1].y - third*slope(i+1)}
		path += fmt.Sprintf("C%v %v %v", point{points[i].x + third, points[i].y + third*slope(i)}, control, points[i+1])
	}
	sketchArrow(out, path, control, points[last])
}

// port is where an edge meets a node's outline on its way to a bend.
func (v *vertex) port(bend *vertex, circle bool) point {
	dx, dy := bend.x-v.x, bend.y-v.y
	if circle {
		scale := v.width / 2 / math.Hypot(dx, dy)
		return point{v.x + dx*scale, v.y + dy*scale}
	}
	reach := v.height/2 - 5
	return point{v.x + math.Copysign(v.width/2, dx), v.y + reach*math.Tanh(dy/reach/2)}
}

func sketchLoop(out *bufio.Writer, v *vertex, label string) {
	top := v.y - v.height/2
	control, tip := point{v.x + 16, top - loopHeight - 4}, point{v.x + 6, top + 1}
	sketchArrow(out, fmt.Sprintf("M%vC%v %v %v", point{v.x - 6, tip.y}, point{v.x - 16, control.y}, control, tip), control, tip)
	sketchText(out, point{v.x, top - loopHeight - 2}, "", label)
}

// sketchArrow draws a path, with a head at its tip that points away from another point.
func sketchArrow(out *bufio.Writer, path string, from, tip point) {
	const length, spread = 8, 0.38
	angle := math.Atan2(from.y-tip.y, from.x-tip.x)
	barb := func(turn float64) point {
		return point{tip.x + length*math.Cos(angle+turn), tip.y + length*math.Sin(angle+turn)}
	}
	fmt.Fprintf(out, `<path d="%s" fill="none" stroke="%s"/><polygon points="%v %v %v" fill="%[2]s"/>`,
		path, faintColour, tip, barb(spread), barb(-spread))
}
