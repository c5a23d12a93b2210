package draw

import (
	"math"
	"slices"
)

const (
	layerGap  = 13
	vertexGap = 11
)

// place gives each vertex its position. It makes the weighted sum of the links' rises small, which leaves
// most links level. Each sweep moves a vertex to the mean of its neighbours, counting the near ones more and more.
func (l *layers) place() {
	sweeps := min(max(300_000/l.size, 20), 1000)
	for i := range sweeps {
		nearness := 60 * math.Pow(0.005, float64(i)/float64(sweeps)) // in pixels, from 60 down to 0.3
		for _, column := range l.sweep(i % 2) {
			for _, v := range column {
				v.pull(nearness)
			}
			stack(column)
		}
	}
	top := math.Inf(1)
	for _, v := range slices.Concat(l.columns...) {
		top = min(top, v.y-v.height/2-v.above)
	}
	l.width = 2 * margin // with room for the arrow at the start
	for _, column := range l.columns {
		if len(column) == 0 {
			continue
		}
		width, rise := 0.0, 0.0
		for _, v := range column {
			width = max(width, v.width, v.labelWidth)
			for _, n := range v.links[1] {
				rise = max(rise, math.Abs(n.to.y-v.y))
			}
		}
		for _, v := range column {
			v.x, v.y, v.layerWidth = l.width+width/2, v.y-top+margin, width
			l.height = max(l.height, v.y+v.height/2+margin)
		}
		l.width += width + layerGap + rise/4 // a steep edge needs room to turn
	}
}

func (v *vertex) pull(nearness float64) {
	const inertia = 1e-6 // which holds a vertex that has no links
	sum, weight := inertia*v.y, inertia
	for _, links := range v.links {
		for _, n := range links {
			rise := n.to.y - v.y
			w := n.weight / math.Sqrt(rise*rise+nearness*nearness)
			sum, weight = sum+w*n.to.y, weight+w
		}
	}
	v.wish, v.weight = sum/weight, weight
}

// stack puts the vertices of a layer as near their wishes as it can, in order and apart.
// Neighbours that would collide are pooled, and move as one to the weighted mean of their wishes.
func stack(column []*vertex) {
	type pool struct {
		sum, weight float64
		count       int
	}
	pools := make([]pool, 0, len(column))
	bottom := 0.0
	for _, v := range column {
		v.y = bottom + v.above + v.height/2 // if all were packed tight
		bottom = v.y + v.height/2 + vertexGap
		p := pool{v.weight * (v.wish - v.y), v.weight, 1}
		for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].weight > p.sum/p.weight; n-- {
			p, pools = pool{p.sum + pools[n].sum, p.weight + pools[n].weight, p.count + pools[n].count}, pools[:n]
		}
		pools = append(pools, p)
	}
	for _, p := range pools {
		for _, v := range column[:p.count] {
			v.y += p.sum / p.weight
		}
		column = column[p.count:]
	}
}
