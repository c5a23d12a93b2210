package draw

import (
	"math"
	"slices"
)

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

// layOut ranks a sparse graph, such as Thompson's NFA, so that its edges run forwards. That would stretch
// a graph of many cycles, so there it also tries the distance from the start, as textbooks do.
func (g *Graph) layOut() *layers {
	rankings := [][]int{g.distances(), g.longestPaths()}
	if 2*len(g.Edges) <= 3*len(g.Nodes) {
		rankings = rankings[1:]
	}
	var best *layers
	least := math.Inf(1)
	for _, ranks := range rankings {
		const mostBends = 5000
		bends, untidiness := g.judge(ranks)
		if best != nil && bends > mostBends {
			continue
		}
		l := g.layers(ranks)
		untidiness += float64(l.untangle())
		if untidiness < least {
			best, least = l, untidiness
		}
	}
	best.place()
	return best
}

// judge counts a ranking's bends, and weighs its faults against a crossing of two edges.
func (g *Graph) judge(ranks []int) (bends int, untidiness float64) {
	for _, e := range g.Edges {
		span := ranks[e.To] - ranks[e.From]
		bends += 2 * max(span, -span)
		if span <= 0 && e.From != e.To {
			untidiness += 1.5
		}
	}
	widest := 0.0
	for _, n := range g.Nodes {
		widest = max(widest, n.size().width)
	}
	// A wide picture has to be shown small.
	return bends, untidiness + float64(bends)/10 + float64(slices.Max(ranks))*widest/20
}

func (g *Graph) successors() [][]int {
	successors := make([][]int, len(g.Nodes))
	for _, e := range g.Edges {
		successors[e.From] = append(successors[e.From], e.To)
	}
	return successors
}

// distances gives each node the length of the shortest path to it.
func (g *Graph) distances() []int {
	successors, ranks := g.successors(), slices.Repeat([]int{-1}, len(g.Nodes))
	for start := range g.Nodes {
		if ranks[start] >= 0 {
			continue
		}
		ranks[start] = 0
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, s := range successors[queue[0]] {
				if ranks[s] < 0 {
					ranks[s], queue = ranks[queue[0]]+1, append(queue, s)
				}
			}
		}
	}
	return ranks
}

// longestPaths gives each node the length of the longest path to it, leaving out the edges that close a cycle.
func (g *Graph) longestPaths() []int {
	successors := g.successors()
	finished := make([]int, len(g.Nodes)) // in postorder from 1; -1 while open
	var postorder []int
	var search func(int)
	search = func(n int) {
		if finished[n] != 0 {
			return
		}
		finished[n] = -1
		for _, s := range successors[n] {
			search(s)
		}
		postorder = append(postorder, n)
		finished[n] = len(postorder)
	}
	for n := range g.Nodes {
		search(n)
	}
	ranks := make([]int, len(g.Nodes))
	for _, n := range slices.Backward(postorder) {
		for _, s := range successors[n] {
			if finished[s] < finished[n] {
				ranks[s] = max(ranks[s], ranks[n]+1)
			}
		}
	}
	return ranks
}

func (g *Graph) layers(ranks []int) *layers {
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
