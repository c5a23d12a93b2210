package draw

import (
	"iter"
	"math"
)

// A Visit is one stop of a walk around a tree.
type Visit struct {
	*Tree
	Index, Parent int // in preorder; the root's parent is -1
	Depth         int
	IsLast        bool // no sibling follows
	Done          int  // how many of its children have been walked around
}

// IsOver reports whether this is the last visit to the node.
func (v Visit) IsOver() bool { return v.Done == len(v.Children) }

// Tour is the Euler tour of t: it visits a node before each of its children, and once more after the last.
// It has a stack of its own, since a tree may be as deep as it is large.
func (t *Tree) Tour(yield func(Visit) bool) {
	build, stop := iter.Pull(t.Lazy)
	defer stop()
	for path, count := []Visit{{Tree: t, Parent: -1}}, 1; len(path) > 0; {
		v := &path[len(path)-1]
		if !yield(*v) {
			return
		}
		if v.IsOver() {
			path = path[:len(path)-1]
			continue
		}
		child := v.Children[v.Done]
		if child == nil {
			child, _ = build()
		}
		v.Done++
		path = append(path, Visit{Tree: child, Index: count, Parent: v.Index, Depth: len(path), IsLast: v.IsOver()})
		count++
	}
}

// Walk visits each node once, in an order: "pre" is before its children, "in" after the first, and "post" after all.
func (t *Tree) Walk(order string) iter.Seq[Visit] {
	after := map[string]int{"pre": 0, "in": 1, "post": math.MaxInt}[order]
	return func(yield func(Visit) bool) {
		t.Tour(func(v Visit) bool { return v.Done != min(after, len(v.Children)) || yield(v) })
	}
}
