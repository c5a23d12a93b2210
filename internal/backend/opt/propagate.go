package opt

import (
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// A fact says that a variable equals a constant or another variable.
type fact struct{ variable, value ir.Operand }

// facts are what is known at one point of a function, the oldest first.
type facts []fact

// These bound the facts within a block, and those that pass from one block to the next. The newest are kept.
const maxFacts, maxPassed = 256, 48

// propagate does constant and copy propagation, as one forward data-flow problem. The facts at the top of a block
// are those that hold on every edge into it. An edge counts only once it is known that it can be taken, so a
// branch that is never taken spoils nothing. A block's facts only ever shrink, which is why the search ends.
func propagate(f *ir.Func) {
	g := f.FlowGraph()
	var known facts
	atTop := make([]facts, len(g.Blocks))
	reached, queued := make([]bool, len(g.Blocks)), make([]bool, len(g.Blocks))
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		queued[b], known = false, append(known[:0], atTop[b]...)
		var last ir.Instr
		for _, last = range g.Blocks[b].Code {
			if last.Op == ir.Call {
				last.Call = &ir.CallInfo{} // the copy shares its arguments, which must not be rewritten yet
			}
			known = known.rewrite(&last)
		}
		known = slices.DeleteFunc(known, func(f fact) bool { return f.variable.Kind == ir.Temp })
		atBottom := atTop[b] // most blocks change nothing, and then share the list that they began with
		if !slices.Equal(known, atBottom) {
			atBottom = slices.Clone(known.newest(maxPassed))
		}
		flowTo := func(next int) {
			switch {
			case !reached[next]:
				reached[next], atTop[next] = true, atBottom
			case !slices.Equal(atTop[next], known) && slices.ContainsFunc(atTop[next], known.lacks):
				atTop[next] = slices.DeleteFunc(slices.Clone(atTop[next]), known.lacks)
			default:
				return
			}
			if !queued[next] {
				queued[next], queue = true, append(queue, next)
			}
		}
		last.Targets(func(label *ir.Label) { flowTo(g.BlockOf[*label]) })
		if last.FallsThrough() {
			flowTo(b + 1)
		}
	}

	for b, block := range g.Blocks {
		if !reached[b] {
			clear(block.Code)
		}
		known = append(known[:0], atTop[b]...)
		for i := range block.Code {
			known = known.rewrite(&block.Code[i])
		}
	}
	f.Compact()
}

func (known facts) lacks(f fact) bool  { return !slices.Contains(known, f) }
func (known facts) newest(n int) facts { return known[max(0, len(known)-n):] }

// rewrite improves an instruction by what is known before it, and returns what is known after it.
func (known facts) rewrite(in *ir.Instr) facts {
	in.Uses(func(o *ir.Operand) {
		if i := slices.IndexFunc(known, func(f fact) bool { return f.variable == *o }); i >= 0 {
			*o = known[i].value
		}
	})
	simplify(in)
	if !in.Dst.InFunc() {
		return known
	}
	known = slices.DeleteFunc(known, func(f fact) bool { return f.variable == in.Dst || f.value == in.Dst })
	// A call may change a global, and a temporary must not outlive its statement.
	if in.Op == ir.Copy && in.A.Kind != ir.Global && (in.A.Kind != ir.Temp || in.Dst.Kind == ir.Temp) {
		known = append(known, fact{in.Dst, in.A})
	}
	return known.newest(maxFacts)
}
