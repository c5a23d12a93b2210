package automata

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/limit"
)

// A DFA is a deterministic finite automaton. State 0 is the start;
// the minimal DFA of the empty language has no states at all.
type DFA struct {
	*alphabet
	next [][]int32 // by state and class, or none
	rule []int     // the rule that each state accepts, or none
	sets [][]int   // the states of the stage before that each state stands for
}

// determinize is the subset construction. Each state of the DFA is a set of states that the NFA may be in.
func (n *NFA) determinize(meter *limit.Meter) *DFA {
	labels, labelOf := n.labels()
	alphabet, classesOf := newAlphabet(labels, meter)
	if meter.Err() != nil {
		return nil
	}
	d := &DFA{alphabet: alphabet}
	seen := make([]bool, len(n.states))

	// A state that a character leads to has no other edge into it, so different moves have different
	// closures. Looking a move up before closing it saves most of the work.
	known := map[string]int{}
	stateFor := func(move []int) int {
		key := encode(move)
		state, ok := known[key]
		if !ok {
			state = len(d.sets)
			known[key] = state
			set := n.closure(move, seen)
			rules := append(n.accepted(set), none) // the first wins
			d.sets, d.rule = append(d.sets, set), append(d.rule, rules[0])
			meter.Spend(2 * len(set))
		}
		return state
	}

	stateFor([]int{0})
	moves := make([][]int, len(d.classes))
	for state := 0; state < len(d.sets); state++ {
		for _, s := range d.sets[state] {
			if labelOf[s] != none && meter.Spend(len(classesOf[labelOf[s]])) {
				for _, class := range classesOf[labelOf[s]] {
					moves[class] = append(moves[class], n.states[s].next)
				}
			}
		}
		row := make([]int32, len(moves))
		for class, move := range moves {
			if row[class] = none; len(move) > 0 && meter.Err() == nil {
				row[class] = int32(stateFor(move))
			}
			moves[class] = move[:0]
		}
		d.next = append(d.next, row)
		if !meter.Fits("the DFA", len(d.sets)) || !meter.Spend(4*len(row)) {
			return nil
		}
	}
	return d
}

func encode(states []int) string {
	var key []byte
	for _, s := range states {
		key = binary.AppendUvarint(key, uint64(s))
	}
	return string(key)
}

// labels returns the distinct sets of characters on the edges, and which of them each state has, or none.
func (n *NFA) labels() (labels []CharSet, labelOf []int) {
	bySpelling := map[string]int{}
	byAddress := map[*CharRange]int{} // the copies that a count makes share their set, which may be large
	labelOf = make([]int, len(n.states))
	for s, state := range n.states {
		if len(state.on) == 0 {
			labelOf[s] = none
			continue
		}
		label, ok := byAddress[&state.on[0]]
		if !ok {
			spelling := state.on.String()
			if label, ok = bySpelling[spelling]; !ok {
				label = len(labels)
				labels = append(labels, state.on)
			}
			bySpelling[spelling], byAddress[&state.on[0]] = label, label
		}
		labelOf[s] = label
	}
	return labels, labelOf
}

func (d *DFA) step(state int, c rune) int {
	class := d.classOf[d.interval(c)]
	if class == none {
		return none
	}
	return int(d.next[state][class])
}

// Edges returns the states that follow a state, the characters that lead to each, and whether it accepts.
func (d *DFA) Edges(state int) (targets []int, sets []CharSet, accepts bool) {
	if state >= len(d.next) {
		return nil, nil, false
	}
	for class, to := range d.next[state] {
		if i := slices.Index(targets, int(to)); i >= 0 {
			sets[i] = Union(slices.Concat(sets[i], d.classes[class]))
		} else if to != none {
			targets, sets = append(targets, int(to)), append(sets, d.classes[class])
		}
	}
	return targets, sets, d.rule[state] != none
}

// Path returns the start state and the state after each character of text, for as long as there is one.
func (d *DFA) Path(text string) []int {
	if len(d.next) == 0 {
		return []int{}
	}
	path := []int{0}
	for _, c := range text {
		next := d.step(path[len(path)-1], c)
		if next == none {
			break
		}
		path = append(path, next)
	}
	return path
}

func (d *DFA) matches(text string) bool {
	path := d.Path(text)
	return len(path) > utf8.RuneCountInString(text) && d.rule[path[len(path)-1]] != none
}
