package automata

import (
	"slices"

	"github.com/munch-lang/munch/internal/limit"
)

// An alphabet sorts the characters that an NFA mentions into classes, numbered in the order of
// their first characters. Each edge of the NFA takes either all of a class or none of it.
type alphabet struct {
	classes []CharSet
	starts  []rune // the ends of all ranges cut Unicode into intervals, which start here
	classOf []int  // for each interval, or none
}

// none stands for a missing state, class or rule.
const none = -1

// newAlphabet also returns the classes that make up each of the sets.
func newAlphabet(sets []CharSet, meter *limit.Meter) (*alphabet, [][]int) {
	a := &alphabet{starts: []rune{0}}
	for _, set := range sets {
		for _, r := range set {
			a.starts = append(a.starts, r.First, r.Last+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)

	// All intervals begin in group 0, and each set moves those that it covers to new groups.
	groupOf, groups := make([]int, len(a.starts)), 1
	covered := make([][]int, len(sets))
	for i, set := range sets {
		covered[i] = a.intervals(set)
		if !meter.Spend(10 * len(covered[i])) {
			return nil, nil
		}
		movedTo := map[int]int{}
		for _, interval := range covered[i] {
			old := groupOf[interval]
			if movedTo[old] == 0 {
				movedTo[old] = groups
				groups++
			}
			groupOf[interval] = movedTo[old]
		}
	}

	classOfGroup := map[int]int{0: none}
	for interval, group := range groupOf {
		class, seen := classOfGroup[group]
		if !seen {
			class = len(a.classes)
			classOfGroup[group] = class
			a.classes = append(a.classes, nil)
		}
		a.classOf = append(a.classOf, class)
		if class != none {
			a.classes[class] = append(a.classes[class], CharRange{a.starts[interval], a.starts[interval+1] - 1})
		}
	}
	for i, list := range covered {
		for j, interval := range list {
			list[j] = a.classOf[interval]
		}
		slices.Sort(list)
		covered[i] = slices.Compact(list)
	}
	return a, covered
}

func (a *alphabet) intervals(set CharSet) []int {
	var list []int
	for _, r := range set {
		for i := a.interval(r.First); a.starts[i] <= r.Last; i++ {
			list = append(list, i)
		}
	}
	return list
}

func (a *alphabet) interval(c rune) int {
	i, found := slices.BinarySearch(a.starts, c)
	if !found {
		i--
	}
	return i
}

func (a *alphabet) class(c rune) int { return a.classOf[a.interval(c)] }
