package automata

import "slices"

// minimize merges the states that no text tells apart, by Hopcroft's algorithm.
//
// States start in one block for each rule that they accept. A block is split when, on some class,
// only part of it goes into another block, the splitter. Of the two halves only the smaller need
// become a splitter, which makes the time n log n. Block 0 has the states that are still like the
// dead state. It is never a splitter, so the missing transitions are not needed.
func (d *DFA) minimize() *DFA {
	type edge struct{ from, class int32 }
	entering, byRule := make([][]edge, len(d.next)), map[int][]int32{}
	for state, row := range d.next {
		byRule[d.rule[state]] = append(byRule[d.rule[state]], int32(state))
		for class, to := range row {
			if to != none {
				entering[to] = append(entering[to], edge{int32(state), int32(class)})
			}
		}
	}
	p := newPartition(len(d.next))
	delete(byRule, none)
	for _, states := range byRule {
		p.split(states)
	}
	sources := make([][]int32, len(d.classes))
	for splitter := 1; splitter < len(p.blocks); splitter++ { // each new block is one
		for _, target := range p.members(splitter) {
			for _, e := range entering[target] {
				sources[e.class] = append(sources[e.class], e.from)
			}
		}
		for class, states := range sources {
			p.split(states)
			sources[class] = states[:0]
		}
	}
	return d.merge(p.blockOf)
}

// merge makes a state of each block but the dead one, in the order of their first members.
func (d *DFA) merge(blockOf []int) *DFA {
	m := &DFA{alphabet: d.alphabet}
	stateOf := map[int]int{0: none}
	for old, block := range blockOf {
		if _, isOld := stateOf[block]; !isOld {
			stateOf[block] = len(m.sets)
			m.sets, m.rule = append(m.sets, nil), append(m.rule, d.rule[old])
			m.next = append(m.next, slices.Clone(d.next[old]))
		}
		if state := stateOf[block]; state != none {
			m.sets[state] = append(m.sets[state], old)
		}
	}
	for _, row := range m.next {
		for class, target := range row {
			if target != none {
				row[class] = int32(stateOf[blockOf[target]])
			}
		}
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

// split parts the given states from the rest of their blocks. The smaller half of each becomes a new block,
// but out of block 0 it is always the given states that go.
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
		if id != 0 && b.marked > large.end-large.start {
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
