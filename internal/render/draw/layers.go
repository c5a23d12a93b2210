package draw

import "slices"

// layers is a graph laid out from left to right, after Sugiyama. The nodes are ranked into layers, and an edge
// gets a bend in each layer that it crosses (this file). Each layer is sorted so that few edges cross (order.go).
// Then each vertex moves as near its neighbours as it can (place.go).
// Nodes are in the even layers, so that every edge has a bend to carry its label.
type layers struct {
	nodes         []*vertex
	routes        [][]*vertex // of each edge, from its source to its target; nil for a loop
	columns       [][]*vertex
	size          int // how many vertices there are
	width, height float64
}

// A vertex is a node of a graph, or a bend.
type vertex struct {
	layer, order  int
	x, y          float64 // of the centre
	width, height float64
	above         float64 // room for a label or a loop
	labelWidth    float64 // of that
	layerWidth    float64
	links         [2][]link // to the left and to the right
	wish, weight  float64   // where its neighbours pull it to, and how hard
}

// A link is a piece of an edge. The heavier it is, the more it matters that it be level.
type link struct {
	to     *vertex
	weight float64
}

const (
	lineHeight = 15
	loopHeight = 22
	graphSize  = 12 // of the font
)

// ranks gives each node the length of the longest path to it, along the edges that lead to later nodes.
// An automaton's states are numbered as they are found, so the other edges are those that should run back.
func (g *Graph) ranks() []int {
	ranks := make([]int, len(g.Nodes))
	for _, e := range slices.SortedFunc(slices.Values(g.Edges), func(a, b Edge) int { return a.From - b.From }) {
		if e.From < e.To {
			ranks[e.To] = max(ranks[e.To], ranks[e.From]+1)
		}
	}
	return ranks
}

func (g *Graph) layOut() *layers {
	ranks := g.ranks()
	l := &layers{routes: make([][]*vertex, len(g.Edges)), columns: make([][]*vertex, 2*slices.Max(ranks)+2)}
	for i, n := range g.Nodes {
		l.nodes = append(l.nodes, l.add(2*ranks[i], n.size()))
	}
	for i, e := range g.Edges {
		carrier, room := l.nodes[e.From], float64(loopHeight+lineHeight-3)
		if e.From != e.To {
			l.routes[i] = l.route(l.nodes[e.From], l.nodes[e.To])
			carrier, room = labelBend(l.routes[i]), lineHeight-4
		}
		carrier.above, carrier.labelWidth = room, float64(textWidth(e.Label, graphSize))
	}
	l.untangle()
	l.place()
	return l
}

func (n Node) size() *vertex {
	v := &vertex{width: float64(textWidth(n.Label, graphSize)), height: float64(lineHeight*(len(n.Lines)+1) + 12)}
	for _, line := range n.Lines {
		v.width = max(v.width, float64(textWidth(line, graphSize)))
	}
	v.width = max(v.width+2*boxPadding, 32)
	if n.Circle {
		v.height = v.width
	}
	return v
}

func (l *layers) add(layer int, v *vertex) *vertex {
	v.layer, v.order = layer, len(l.columns[layer])
	l.columns[layer] = append(l.columns[layer], v)
	l.size++
	return v
}

// route joins two nodes. Between two of one layer it goes out into the next layer, and back.
func (l *layers) route(from, to *vertex) []*vertex {
	route, step := []*vertex{from}, 1
	if from.layer > to.layer {
		step = -1
	}
	if from.layer == to.layer {
		route = append(route, l.add(from.layer+1, &vertex{}))
	} else {
		for layer := from.layer + step; layer != to.layer; layer += step {
			route = append(route, l.add(layer, &vertex{}))
		}
	}
	route = append(route, to)
	for i := range len(route) - 1 {
		left, right, weight := route[i], route[i+1], 1.0
		switch {
		case len(route) == 3 && from.layer < to.layer:
			weight = 4 // so that a chain of states is straight
		case 2 <= i && i < len(route)-3:
			weight = 8 // and so is the middle of a long edge
		}
		if left.layer > right.layer {
			left, right = right, left
		}
		left.links[1] = append(left.links[1], link{right, weight})
		right.links[0] = append(right.links[0], link{left, weight})
	}
	return route
}

// labelBend is the bend nearest the middle that is in a layer without nodes.
func labelBend(route []*vertex) *vertex { return route[(len(route)-2)/2|1] }
