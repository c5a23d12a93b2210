package ir

// Liveness knows which variables of a function are live: those whose present value may yet be read.
// It is a cursor: AtEnd puts it at the bottom of a block, and StepBack moves it up past an instruction.
type Liveness struct {
	out    [][]int32 // by block, the variables that are live at its end
	always []bool    // by variable: it was not followed, so it counts as live everywhere
	exact  bool      // no variable is always live
	live   []int32   // the variables that are live at the cursor
	place  []int     // by variable, its index in live if it is there
}

// livenessEffort bounds the work for each instruction. Without it, a function
// with 100,000 variables that are live through 100,000 blocks would take hours.
const livenessEffort = 64

// Liveness follows each variable backwards through the graph, from where it is read to where it is assigned.
func (f *Func) Liveness(g *Graph) *Liveness {
	l := &Liveness{
		out:    make([][]int32, len(g.Blocks)),
		always: make([]bool, len(f.Vars)),
		place:  make([]int, len(f.Vars)),
		exact:  true,
	}
	reads, writes := f.blocksByVariable(g)
	// These sets of blocks serve one variable after another: a block is in one while it holds the variable's stamp.
	assigns, liveIn, liveOut := make([]int, len(g.Blocks)), make([]int, len(g.Blocks)), make([]int, len(g.Blocks))
	effort := livenessEffort * len(f.Code)
	for v, work := range reads {
		if effort < 0 && len(work) > 0 {
			l.always[v], l.exact = true, false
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

// AtEnd puts the cursor after the last instruction of a block.
func (l *Liveness) AtEnd(block int) {
	l.live = l.live[:0]
	for _, v := range l.out[block] {
		l.add(v)
	}
}

// StepBack moves the cursor from just after an instruction to just before it.
func (l *Liveness) StepBack(in *Instr) {
	if in.Dst.InFunc() && l.has(in.Dst.N) {
		at, last := l.place[in.Dst.N], l.live[len(l.live)-1]
		l.live[at], l.place[last] = last, at
		l.live = l.live[:len(l.live)-1]
	}
	in.Uses(func(o *Operand) {
		if o.InFunc() {
			l.add(o.N)
		}
	})
}

// IsLive reports whether an operand may be read after the cursor. A global always may.
func (l *Liveness) IsLive(o Operand) bool {
	return o.Kind == Global || o.InFunc() && (l.always[o.N] || l.has(o.N))
}

// Live lists the variables that are live at the cursor, until it moves.
// In a huge function the list may not be complete.
func (l *Liveness) Live() (vars []int32, complete bool) { return l.live, l.exact }

func (l *Liveness) has(v int32) bool { return l.place[v] < len(l.live) && l.live[l.place[v]] == v }

func (l *Liveness) add(v int32) {
	if !l.has(v) {
		l.place[v] = len(l.live)
		l.live = append(l.live, v)
	}
}
