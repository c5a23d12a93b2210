package grammar

import (
	"container/heap"
	"math"
)

// components returns the strongly connected components of a graph by Tarjan's algorithm.
// Each comes after all those that it has an edge to.
func components[N ~int32](edges [][]N) [][]N {
	const done = math.MaxInt
	var (
		result [][]N
		stack  []N
		order  = make([]N, 0, len(edges)) // holds the components, end to end
		low    = make([]int, len(edges))  // the lowest place on the stack that a node reaches, from 1
		visit  func(N)
	)
	visit = func(n N) {
		stack = append(stack, n)
		depth := len(stack)
		low[n] = depth
		for _, next := range edges[n] {
			if low[next] == 0 {
				visit(next)
			}
			low[n] = min(low[n], low[next])
		}
		if low[n] < depth {
			return
		}
		start := len(order)
		order, stack = append(order, stack[depth-1:]...), stack[:depth-1]
		for _, member := range order[start:] {
			low[member] = done
		}
		result = append(result, order[start:len(order):len(order)])
	}
	for n := range edges {
		if low[n] == 0 {
			visit(N(n))
		}
	}
	return result
}

// Digraph adds to each node's set the sets of all the nodes that it reaches. It is DeRemer and
// Pennello's algorithm of that name: the nodes of a cycle have one answer, so each edge costs
// one union, where iterating to a fixed point would cost one in every round.
func Digraph[N ~int32](edges [][]N, sets []Set) {
	for _, component := range components(edges) {
		all := sets[component[0]]
		for _, n := range component {
			all.Union(sets[n])
			for _, next := range edges[n] {
				all.Union(sets[next])
			}
		}
		for _, n := range component[1:] {
			copy(sets[n], all)
		}
	}
}

// Reachable lists the starts and all that they lead to, breadth first and each once.
func Reachable[N comparable](next func(N) []N, starts ...N) (found []N) {
	seen := map[N]bool{}
	add := func(nodes []N) {
		for _, n := range nodes {
			if !seen[n] {
				seen[n], found = true, append(found, n)
			}
		}
	}
	add(starts)
	for i := 0; i < len(found); i++ {
		add(next(found[i]))
	}
	return found
}

// GroupBy puts together the elements that have the same key. Groups and their members keep the order of the list.
func GroupBy[T any, K comparable](list []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, element := range list {
		k := key(element)
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], element)
	}
	return groups
}

// A Queue hands out the cheapest value first, and values of equal cost in order of arrival.
// It drives the searches for shortest things. The zero Queue is empty.
type Queue[T any] struct {
	entries entries[T]
	arrived int
}

// Push adds a value.
func (q *Queue[T]) Push(value T, cost int) {
	q.arrived++
	heap.Push(&q.entries, entry[T]{value, cost, q.arrived})
}

// Drain removes and yields values with their costs until none is left. The loop may push more.
func (q *Queue[T]) Drain(yield func(T, int) bool) {
	for len(q.entries) > 0 {
		if e := heap.Pop(&q.entries).(entry[T]); !yield(e.value, e.cost) {
			return
		}
	}
}

type entry[T any] struct {
	value         T
	cost, arrival int
}

type entries[T any] []entry[T]

func (e entries[T]) Len() int      { return len(e) }
func (e entries[T]) Swap(i, j int) { e[i], e[j] = e[j], e[i] }
func (e *entries[T]) Push(x any)   { *e = append(*e, x.(entry[T])) }

func (e entries[T]) Less(i, j int) bool {
	return e[i].cost < e[j].cost || e[i].cost == e[j].cost && e[i].arrival < e[j].arrival
}

func (e *entries[T]) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}
