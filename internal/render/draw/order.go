package draw

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// untangle sorts the layers so that few edges cross, and returns how many do. The best order is too hard
// to find, so it improves several, and keeps the best that it sees. A large graph gets fewer tries.
func (l *layers) untangle() int {
	const sweeps = 8
	random := rand.New(rand.NewPCG(1, 2)) // the same graph always gets the same picture
	var best [][]*vertex
	least := 0
	for try := 0; try < min(1+4000/l.size, 30) && (best == nil || least > 0); try++ {
		for sweep := range sweeps {
			l.sortByNeighbours(sweep % 2)
			l.swapNeighbours(sweep%4 >= 2)
			if crossings := l.crossings(); best == nil || crossings < least {
				best, least = nil, crossings
				for _, column := range l.columns {
					best = append(best, slices.Clone(column))
				}
			}
		}
		for _, column := range l.columns {
			random.Shuffle(len(column), func(i, j int) { column[i], column[j] = column[j], column[i] })
			number(column)
		}
	}
	l.columns = best
	for _, column := range l.columns {
		number(column)
	}
	return least
}

func number(column []*vertex) {
	for i, v := range column {
		v.order = i
	}
}

// sweep returns the layers from the left if side is 0, and from the right if it is 1.
func (l *layers) sweep(side int) [][]*vertex {
	columns := slices.Clone(l.columns)
	if side == 1 {
		slices.Reverse(columns)
	}
	return columns
}

// sortByNeighbours sorts each layer by the mean place of its neighbours on one side.
// A vertex that has none there keeps its place.
func (l *layers) sortByNeighbours(side int) {
	for _, column := range l.sweep(side) {
		var movable []*vertex
		for _, v := range column {
			v.wish = 0
			for _, n := range v.links[side] {
				v.wish += float64(n.to.order) / float64(len(v.links[side]))
			}
			if len(v.links[side]) > 0 {
				movable = append(movable, v)
			}
		}
		slices.SortStableFunc(movable, func(a, b *vertex) int { return cmp.Compare(a.wish, b.wish) })
		for i, v := range column {
			if len(v.links[side]) > 0 {
				column[i], movable = movable[0], movable[1:]
			}
		}
		number(column)
	}
}

// swapNeighbours swaps two vertices of a layer wherever that undoes crossings.
// Swapping on a tie too lets a crossing wander to where it can be undone.
func (l *layers) swapNeighbours(onTies bool) {
	const passes = 4
	for range passes {
		for _, column := range l.columns {
			for i := 1; i < len(column); i++ {
				a, b := column[i-1], column[i]
				now, swapped := crossed(a, b, 0)+crossed(a, b, 1), crossed(b, a, 0)+crossed(b, a, 1)
				if swapped < now || onTies && swapped == now && now > 0 {
					column[i-1], column[i], b.order, a.order = b, a, i-1, i
				}
			}
		}
	}
}

// crossed counts the crossings among the links of two vertices on one side, if a is above b.
func crossed(a, b *vertex, side int) (count int) {
	for _, upper := range a.links[side] {
		for _, lower := range b.links[side] {
			if upper.to.order > lower.to.order {
				count++
			}
		}
	}
	return count
}

func (l *layers) crossings() (count int) {
	for _, column := range l.columns {
		for i, a := range column {
			for _, b := range column[i+1:] {
				count += crossed(a, b, 1)
			}
		}
	}
	return count
}
