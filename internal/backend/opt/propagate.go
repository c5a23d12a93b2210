package opt

import (
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// A fact says that a variable equals a constant or another variable.
type fact struct {
	variable int32
	value    ir.Operand
}

// maxFacts bounds the facts that pass from one block to the next. The newest are kept.
const maxFacts = 48

// propagate does constant and copy propagation, as one forward data-flow problem. The facts at the top of a block
// are those that hold on every edge into it. An edge counts only once it is known that it can be taken, so a
// branch that is never taken spoils nothing. A block's facts only ever shrink, which is why the search ends.
func propagate(f *ir.Func) {
	g := f.FlowGraph()
	known := knowledge{vars: make([]variable, len(f.Vars))}
	atTop := make([][]fact, len(g.Blocks))
	reached, queued := make([]bool, len(g.Blocks)), make([]bool, len(g.Blocks))
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		queued[b] = false
		known.reset(atTop[b])
		var last ir.Instr
		for _, last = range f.Code[g.Blocks[b].Start:g.Blocks[b].End] {
			if last.Op == ir.Call {
				last.Call = &ir.CallInfo{} // the copy shares its arguments, which must not be rewritten yet
			}
			known.rewrite(&last)
		}
		atBottom := known.facts(atTop[b])
		flowTo := func(next int) {
			switch {
			case !reached[next]:
				reached[next], atTop[next] = true, atBottom
			case slices.ContainsFunc(atTop[next], known.lacks):
				atTop[next] = slices.DeleteFunc(slices.Clone(atTop[next]), known.lacks)
			default:
				return
			}
			if !queued[next] {
				queued[next] = true
				queue = append(queue, next)
			}
		}
		last.Targets(func(label *ir.Label) { flowTo(g.BlockOf[*label]) })
		if last.FallsThrough() {
			flowTo(b + 1)
		}
	}

	for b, block := range g.Blocks {
		known.reset(atTop[b])
		for i := block.Start; i < block.End; i++ {
			known.rewrite(&f.Code[i])
		}
	}
	f.Compact()
}

// knowledge holds the facts at one point of a block. It keeps a clock, so that an
// assignment need not search for the facts that it ends: they are just out of date.
type knowledge struct {
	vars   []variable
	now    int
	top    int     // the time at the top of the block
	learnt []int32 // the variables that have had a fact since then
}

type variable struct {
	value    ir.Operand // what it equals, or None
	since    int        // when that was learnt
	assigned int        // when it last changed
	listed   int        // when facts last listed it
}

func (k *knowledge) reset(facts []fact) {
	k.now++
	k.top, k.learnt = k.now, k.learnt[:0]
	for _, f := range facts {
		k.learn(f)
	}
}

func (k *knowledge) learn(f fact) {
	k.vars[f.variable].value, k.vars[f.variable].since = f.value, k.now
	k.learnt = append(k.learnt, f.variable)
}

// valueOf returns what a variable is known to equal, or None.
func (k *knowledge) valueOf(n int32) ir.Operand {
	v := &k.vars[n]
	if v.since < k.top || v.since < v.assigned || v.value.InFunc() && v.since < k.vars[v.value.N].assigned {
		return ir.Operand{}
	}
	return v.value
}

func (k *knowledge) lacks(f fact) bool { return k.valueOf(f.variable) != f.value }

// facts lists what is known now. Most blocks change nothing, and then share the list that they began with.
func (k *knowledge) facts(atTop []fact) []fact {
	if len(k.learnt) == len(atTop) && !slices.ContainsFunc(atTop, k.lacks) {
		return atTop
	}
	k.now++
	var facts []fact
	for _, n := range slices.Backward(k.learnt) {
		if value := k.valueOf(n); value.Kind != ir.None && k.vars[n].listed != k.now && len(facts) < maxFacts {
			k.vars[n].listed = k.now
			facts = append(facts, fact{n, value})
		}
	}
	slices.Reverse(facts)
	return facts
}

// rewrite improves an instruction by what is known, and then learns from it.
func (k *knowledge) rewrite(in *ir.Instr) {
	in.Uses(func(o *ir.Operand) {
		if o.InFunc() {
			if value := k.valueOf(o.N); value.Kind != ir.None {
				*o = value
			}
		}
	})
	simplify(in)
	if !in.Dst.InFunc() {
		return
	}
	k.now++
	k.vars[in.Dst.N].assigned = k.now
	// A call may change a global, and a temporary must not outlive its statement.
	switch {
	case in.Op != ir.Copy || in.A.Kind == ir.Global:
	case in.Dst.Kind == ir.Temp:
		k.vars[in.Dst.N].value, k.vars[in.Dst.N].since = in.A, k.now // too short-lived to list
	case in.A.Kind != ir.Temp:
		k.learn(fact{in.Dst.N, in.A})
	}
}
