package ir

// Liveness knows which variables of a function are live: those whose present value may yet be read.
// It is a cursor, which Backward moves.
type Liveness struct {
	graph  *Graph
	out    [][]int32      // by block, the variables that are live at its end
	Always map[int32]bool // the variables of a huge function that were not followed, and so count as live everywhere
	Live   map[int32]bool // the others that are live at the cursor
}

// livenessEffort bounds the work for each instruction. Without it, a function
// with 100,000 variables that are live through 100,000 blocks would take hours.
const livenessEffort = 64

// Liveness follows each variable backwards through the graph, from where it is read to where it is assigned.
func (f *Func) Liveness(g *Graph) *Liveness {
	l := &Liveness{graph: g, out: make([][]int32, len(g.Blocks)), Always: map[int32]bool{}}
	reads, writes := f.blocksByVariable(g)
	// These sets of blocks serve one variable after another: a block is in one while it holds the variable's stamp.
	assigns, liveIn, liveOut := make([]int, len(g.Blocks)), make([]int, len(g.Blocks)), make([]int, len(g.Blocks))
	effort := livenessEffort * len(f.Code)
	for v, work := range reads {
		if effort < 0 && len(work) > 0 {
			l.Always[int32(v)] = true
			continue
		}
		stamp := v + 1
		for _, b := range writes[v] {
			assigns[b] = stamp
		}
		for len(work) > 0 {
			b := work[len(work)-1]
			work = work[:len(work)-1]
			if liveIn[b] == stamp {
				continue
			}
			liveIn[b] = stamp
			for _, pred := range g.Blocks[b].Preds {
				if effort--; liveOut[pred] != stamp {
					liveOut[pred] = stamp
					l.out[pred] = append(l.out[pred], int32(v))
					if assigns[pred] != stamp {
						work = append(work, pred)
					}
				}
			}
		}
	}
	return l
}

// blocksByVariable lists for each variable the blocks that read it before they assign it, and those that assign it.
func (f *Func) blocksByVariable(g *Graph) (reads, writes [][]int) {
	reads, writes = make([][]int, len(f.Vars)), make([][]int, len(f.Vars))
	for b, block := range g.Blocks {
		has := func(blocks []int) bool { return len(blocks) > 0 && blocks[len(blocks)-1] == b }
		for i := range block.Code {
			block.Code[i].Uses(func(o *Operand) {
				if o.InFunc() && !has(writes[o.N]) && !has(reads[o.N]) {
					reads[o.N] = append(reads[o.N], b)
				}
			})
			if dst := block.Code[i].Dst; dst.InFunc() && !has(writes[dst.N]) {
				writes[dst.N] = append(writes[dst.N], b)
			}
		}
	}
	return reads, writes
}

// Backward goes through each block from its last instruction to its first, and yields the code of the block and
// the index of the instruction, with the cursor just after that. The loop may change the code.
func (l *Liveness) Backward(yield func([]Instr, int) bool) {
	for b, block := range l.graph.Blocks {
		l.Live = make(map[int32]bool, len(l.out[b]))
		for _, v := range l.out[b] {
			l.Live[v] = true
		}
		for i := len(block.Code) - 1; i >= 0; i-- {
			if !yield(block.Code, i) {
				return
			}
			if dst := block.Code[i].Dst; dst.InFunc() {
				delete(l.Live, dst.N)
			}
			block.Code[i].Uses(func(o *Operand) {
				if o.InFunc() {
					l.Live[o.N] = true
				}
			})
		}
	}
}

// IsLive reports whether an operand may be read after the cursor. A global always may.
func (l *Liveness) IsLive(o Operand) bool {
	return o.Kind == Global || o.InFunc() && (l.Always[o.N] || l.Live[o.N])
}
