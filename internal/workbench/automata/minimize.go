package automata

// minimize merges the states that no text tells apart, by Hopcroft's algorithm.
//
// States start in one block for each rule that they accept. A block is split when, on some class,
// only part of it goes into another block, the splitter. Of the two halves only the smaller need
// become a splitter, which makes the time n log n. The algorithm needs every transition to be
// there, so the dead state is put in for the while.
func (d *DFA) minimize() *DFA {
	dead := len(d.next)
	p := newPartition(dead + 1)
	byRule := map[int][]int32{}
	for state, rule := range d.rule {
		if rule != none {
			byRule[rule] = append(byRule[rule], int32(state))
		}
	}
	for _, states := range byRule {
		p.split(states)
	}

	sources := make([]inverse, len(d.classes))
	for class := range sources {
		sources[class] = d.invert(class)
	}
	// Every block but the first arose as a smaller half, so the list of blocks is the list of work.
	var splitter, entering []int32
	for b := 1; b < len(p.blocks); b++ {
		splitter = append(splitter[:0], p.members(b)...)
		for _, inv := range sources {
			entering = entering[:0]
			for _, target := range splitter {
				for s := inv.first[target]; s != none; s = inv.next[s] {
					entering = append(entering, s)
				}
			}
			p.split(entering)
		}
	}
	return d.merge(p.blockOf, p.blockOf[dead])
}

// An inverse lists, for one class, the states that lead to each state. The lists are linked.
type inverse struct{ first, next []int32 }

func (d *DFA) invert(class int) inverse {
	dead := int32(len(d.next))
	inv := inverse{make([]int32, dead+1), make([]int32, dead+1)}
	for s := range inv.first {
		inv.first[s] = none
	}
	for s := range dead + 1 {
		target := dead
		if s != dead && d.next[s][class] != none {
			target = d.next[s][class]
		}
		inv.next[s], inv.first[target] = inv.first[target], s
	}
	return inv
}

// merge makes a state of each block but the dead one, in the order of their first members.
func (d *DFA) merge(blockOf []int, dead int) *DFA {
	m := &DFA{alphabet: d.alphabet}
	stateOf := map[int]int{dead: none}
	for old := range d.next {
		state, ok := stateOf[blockOf[old]]
		if !ok {
			state = len(m.sets)
			stateOf[blockOf[old]] = state
			m.sets, m.rule = append(m.sets, nil), append(m.rule, d.rule[old])
		}
		if state != none {
			m.sets[state] = append(m.sets[state], old)
		}
	}
	for _, set := range m.sets {
		row := make([]int32, len(d.classes))
		for class, target := range d.next[set[0]] {
			if row[class] = none; target != none {
				row[class] = int32(stateOf[blockOf[target]])
			}
		}
		m.next = append(m.next, row)
	}
	return m
}

// A partition keeps the members of each block side by side in one array.
type partition struct {
	states  []int32
	index   []int // of each state in states
	blockOf []int
	blocks  []block
}

type block struct{ start, end, marked int }

func newPartition(n int) *partition {
	p := &partition{states: make([]int32, n), index: make([]int, n), blockOf: make([]int, n), blocks: []block{{end: n}}}
	for s := range n {
		p.states[s], p.index[s] = int32(s), s
	}
	return p
}

func (p *partition) members(b int) []int32 { return p.states[p.blocks[b].start:p.blocks[b].end] }

// split parts the given states from the rest of their blocks. The smaller half of each becomes a new block.
func (p *partition) split(states []int32) {
	var touched []int
	for _, s := range states {
		b := &p.blocks[p.blockOf[s]]
		if b.marked == 0 {
			touched = append(touched, p.blockOf[s])
		}
		i, front := p.index[s], b.start+b.marked
		other := p.states[front]
		p.states[i], p.states[front] = other, s
		p.index[other], p.index[s] = i, front
		b.marked++
	}
	for _, id := range touched {
		b := p.blocks[id]
		small, large := block{start: b.start, end: b.start + b.marked}, block{start: b.start + b.marked, end: b.end}
		if b.marked > large.end-large.start {
			small, large = large, small
		}
		p.blocks[id] = large
		if small.start < small.end {
			p.blocks = append(p.blocks, small)
			for _, s := range p.members(len(p.blocks) - 1) {
				p.blockOf[s] = len(p.blocks) - 1
			}
		}
	}
}
