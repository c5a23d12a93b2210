package draw

import (
	"cmp"
	"slices"
)

// A vertex is a node of a graph, or a bend where an edge crosses a layer.
type vertex struct {
	x, y          float64 // of the centre
	width, height float64
	above         float64 // room for a label or a loop
	left, right   []*vertex
	wish          float64 // the y that its neighbours pull it to
}

// layers is a graph laid out from left to right, after Sugiyama: nodes are ranked so that edges run one way,
// an edge gets a bend in each layer that it crosses, and each layer is sorted by where its neighbours are.
// Nodes are in the even layers, so that every edge has a bend to carry its label.
type layers struct {
	nodes         []*vertex
	routes        [][]*vertex // of each edge, from its source to its target; nil for a loop
	columns       [][]*vertex
	width, height float64
}

const (
	layerGap   = 14
	vertexGap  = 9
	lineHeight = 15
	loopHeight = 22
	graphSize  = 12 // of the font
)

func (g *Graph) layOut() *layers {
	l := &layers{routes: make([][]*vertex, len(g.Edges))}
	ranks := g.ranks()
	l.columns = make([][]*vertex, 2*slices.Max(ranks)+1)
	for i, n := range g.Nodes {
		l.nodes = append(l.nodes, l.add(2*ranks[i], n.size()))
	}
	for i, e := range g.Edges {
		if e.From == e.To {
			l.nodes[e.From].above = loopHeight + lineHeight
			continue
		}
		l.routes[i] = l.route(e, 2*ranks[e.From], 2*ranks[e.To])
	}
	l.arrange()
	return l
}

func (n Node) size() *vertex {
	v := &vertex{width: float64(textWidth(n.Label, graphSize)), height: float64(lineHeight*(len(n.Lines)+1) + 12)}
	for _, line := range n.Lines {
		v.width = max(v.width, float64(textWidth(line, graphSize)))
	}
	if v.width = max(v.width+2*boxPadding, 32); n.Circle {
		v.height = v.width
	}
	return v
}

func (l *layers) add(layer int, v *vertex) *vertex {
	l.columns[layer] = append(l.columns[layer], v)
	return v
}

// ranks gives each node the length of the longest path to it, leaving out the edges that close a cycle.
func (g *Graph) ranks() []int {
	successors := make([][]int, len(g.Nodes))
	for _, e := range g.Edges {
		successors[e.From] = append(successors[e.From], e.To)
	}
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

// route joins two nodes, which the ranking has put in different layers.
func (l *layers) route(e Edge, from, to int) []*vertex {
	first, last := l.nodes[e.From], l.nodes[e.To]
	if from > to {
		first, last = last, first
	}
	route := []*vertex{first}
	for layer := min(from, to) + 1; layer < max(from, to); layer++ {
		route = append(route, l.add(layer, &vertex{}))
	}
	route = append(route, last)
	for i, v := range route[1:] {
		route[i].right, v.left = append(route[i].right, v), append(v.left, route[i])
	}
	if from > to {
		slices.Reverse(route)
	}
	bend := labelBend(route)
	bend.width, bend.above = float64(textWidth(e.Label, graphSize)), lineHeight-4
	return route
}

// labelBend is the bend nearest the middle that is in a layer without nodes.
func labelBend(route []*vertex) *vertex { return route[(len(route)-2)/2|1] }

func (l *layers) arrange() {
	const sortingSweeps, smoothingSweeps = 7, 60
	for sweep := range sortingSweeps + smoothingSweeps {
		backwards, sorting := sweep%2 == 1, sweep < sortingSweeps
		for i := range l.columns {
			column := l.columns[i]
			if backwards {
				column = l.columns[len(l.columns)-1-i]
			}
			for _, v := range column {
				v.pull(!sorting || !backwards, !sorting || backwards)
			}
			if sorting {
				slices.SortStableFunc(column, func(a, b *vertex) int { return cmp.Compare(a.wish, b.wish) })
			}
			stack(column)
		}
	}

	all := slices.Concat(l.columns...)
	top := all[0].y
	for _, v := range all {
		top = min(top, v.y-v.height/2-v.above)
	}
	l.width = 2 * margin // with room for the arrow at the start
	for _, column := range l.columns {
		width := slices.MaxFunc(column, func(a, b *vertex) int { return cmp.Compare(a.width, b.width) }).width
		for _, v := range column {
			v.x, v.y = l.width+width/2, v.y-top+margin
			l.height = max(l.height, v.y+v.height/2+margin)
		}
		l.width += width + layerGap + float64(len(column)) // a crowded layer needs room to fan out
	}
}

// pull sets the wish to the mean of the neighbours on the given sides.
func (v *vertex) pull(left, right bool) {
	var neighbours []*vertex
	if left {
		neighbours = v.left
	}
	if right {
		neighbours = slices.Concat(neighbours, v.right)
	}
	if v.wish = v.y; len(neighbours) > 0 {
		v.wish = 0
	}
	for _, n := range neighbours {
		v.wish += n.y / float64(len(neighbours))
	}
}

// stack puts the vertices of a layer as near their wishes as it can, in order and apart.
// Neighbours that would collide are pooled, and move as one to the mean of their wishes.
func stack(column []*vertex) {
	type pool struct{ sum, count float64 }
	var pools []pool
	offsets, bottom := make([]float64, len(column)), 0.0
	for i, v := range column {
		offsets[i] = bottom + v.above + v.height/2
		bottom = offsets[i] + v.height/2 + vertexGap
		p := pool{v.wish - offsets[i], 1}
		for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].count > p.sum/p.count; n-- {
			p, pools = pool{p.sum + pools[n].sum, p.count + pools[n].count}, pools[:n]
		}
		pools = append(pools, p)
	}
	i := 0
	for _, p := range pools {
		for range int(p.count) {
			column[i].y = p.sum/p.count + offsets[i]
			i++
		}
	}
}
