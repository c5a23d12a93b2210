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

	covering := make([][]int, len(a.starts)) // for each interval, the sets that have it
	for i, set := range sets {
		for _, r := range set {
			for at := a.interval(r.First); a.starts[at] <= r.Last && meter.Spend(10); at++ {
				covering[at] = append(covering[at], i)
			}
		}
	}
	// Intervals are in one class if they are in the same sets.
	classesOf, known := make([][]int, len(sets)), map[string]int{"": none}
	for at, list := range covering {
		class, isOld := known[encode(list)]
		if !isOld {
			class, a.classes = len(a.classes), append(a.classes, nil)
			known[encode(list)] = class
			for _, i := range list {
				classesOf[i] = append(classesOf[i], class)
			}
		}
		if a.classOf = append(a.classOf, class); class != none {
			a.classes[class] = append(a.classes[class], CharRange{a.starts[at], a.starts[at+1] - 1})
		}
	}
	return a, classesOf
}

func (a *alphabet) interval(c rune) int {
	i, found := slices.BinarySearch(a.starts, c)
	if !found {
		i--
	}
	return i
}
