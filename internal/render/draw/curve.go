package draw

import (
	"fmt"
	"math"
	"slices"
)

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.1f,%.1f", p.x, p.y) }

// A curve is a start, and then two control points and an end for each of its Bézier pieces.
type curve []point

// curve draws an edge along its route.
func (g *Graph) curve(e Edge, route []*vertex) curve {
	last := len(route) - 1
	start, end := route[0].exit(route[1], g.Nodes[e.From].Circle), route[last].exit(route[last-1], g.Nodes[e.To].Circle)
	slices.Reverse(end)
	if route[0].layer == route[last].layer {
		return turnBack(start, route[1], end)
	}
	points := start
	for i, bend := range route[1:last] {
		// Past boxes and long labels the edge stays level, or it would cut their corners.
		if reach := math.Copysign(bend.layerWidth/2, bend.x-route[i].x); bend.layerWidth > 40 {
			points = append(points, point{bend.x - reach, bend.y}, point{bend.x + reach, bend.y})
		} else {
			points = append(points, point{bend.x, bend.y})
		}
	}
	return through(append(points, end...))
}

// exit returns the way from a node's outline towards a bend, as far as the side of the node's layer.
func (v *vertex) exit(bend *vertex, circle bool) []point {
	side := math.Copysign(1, bend.x-v.x)
	rim := v.x + side*v.layerWidth/2
	if circle {
		dx, dy := bend.x-v.x, bend.y-v.y
		if v.layerWidth > v.width+layerGap {
			dx = rim - v.x + side*layerGap
		}
		scale := v.width / 2 / math.Hypot(dx, dy)
		return []point{{v.x + dx*scale, v.y + dy*scale}}
	}
	y := v.port(bend)
	return []point{{v.x + side*v.width/2, y}, {rim + side*4, y}}
}

// port is the height at which an edge meets the side of a box: level with its bend, if others leave it room.
func (v *vertex) port(bend *vertex) float64 {
	links := v.links[0]
	if bend.layer > v.layer {
		links = v.links[1]
	}
	links = slices.SortedFunc(slices.Values(links), func(a, b link) int { return a.to.order - b.to.order })
	reach := v.height/2 - 6
	gap := min(9, 2*reach/float64(len(links)))
	y := math.Inf(-1)
	for i, n := range links {
		y = min(max(n.to.y, v.y-reach, y+gap), v.y+reach-gap*float64(len(links)-1-i))
		if n.to == bend {
			break
		}
	}
	return y
}

// through returns a smooth curve through points that run one way. It overshoots none of them, since its
// slope at each is the harmonic mean of the slopes on both sides, or level where those disagree.
func through(points []point) curve {
	last := len(points) - 1
	chord := func(i int) float64 { return (points[i+1].y - points[i].y) / (points[i+1].x - points[i].x) }
	slopes := make([]float64, len(points))
	for i := 1; i < last; i++ {
		if before, after := chord(i-1), chord(i); before*after > 0 {
			slopes[i] = 2 * before * after / (before + after)
		}
	}
	slopes[0], slopes[last] = (3*chord(0)-slopes[1])/2, (3*chord(last-1)-slopes[last-1])/2
	c := curve{points[0]}
	for i, b := range points[1:] {
		a, third := points[i], (b.x-points[i].x)/3
		c = append(c, point{a.x + third, a.y + third*slopes[i]}, point{b.x - third, b.y - third*slopes[i+1]}, b)
	}
	return c
}

// turnBack returns an arc between two nodes of one layer, which turns at a bend.
func turnBack(start []point, bend *vertex, end []point) curve {
	a, b := start[0], end[len(end)-1]
	turn := point{bend.x - bend.labelWidth/2 - 3, min(max(bend.y, min(a.y, b.y)+4), max(a.y, b.y)-4)}
	const round = 0.55 // for a quarter of an ellipse
	return curve{
		a, {a.x + round*(turn.x-a.x), a.y}, {turn.x, turn.y + round*(a.y-turn.y)},
		turn, {turn.x, turn.y + round*(b.y-turn.y)}, {b.x + round*(turn.x-b.x), b.y}, b,
	}
}

// loop returns the curve from the top of a node back to it.
func (v *vertex) loop() curve {
	top := v.y - v.height/2
	return curve{{v.x - 6, top + 1}, {v.x - 16, top - loopHeight - 4}, {v.x + 16, top - loopHeight - 4},
		{v.x + 6, top + 1}}
}

// labelPlace is above the label's bend, and on a slope a little to the side, clear of the edge.
func labelPlace(route []*vertex) point {
	bend := labelBend(route)
	at := slices.Index(route, bend)
	before, after := route[at-1], route[at+1]
	if before.layer == after.layer {
		return point{bend.x + 2, bend.y}
	}
	slope := (after.y - before.y) / (after.x - before.x)
	return point{bend.x + min(max(10*slope, -5), 5), bend.y - 5}
}
