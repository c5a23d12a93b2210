package llvm

import (
	"math"
	"math/bits"
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// Clang does not vectorise a loop that can fail. So a counted loop is written twice, which is called loop versioning.
// A guard works out each index for the first and the last value of the counter. If an index is linear in the counter
// and in range at both ends, it is in range throughout, and the guard picks the copy that does not check it.
// Otherwise the copy with all the checks runs, and fails just where the machine would.

// A loop has this form, with no loop inside it and no way in but at the top:
//
//	top: if counter >= limit goto end
//	     ...
//	     counter = counter + step
//	     goto top
type loop struct {
	first, last int // its blocks
	counter     ir.Operand
	limit       ir.Operand
	increment   *ir.Instr
	step        int64
	inclusive   bool // the counter can equal the limit in the body

	assigned map[ir.Operand]*ir.Instr // by what is assigned in it: the instruction, or nil if there are several
	proved   []*ir.Instr              // the indexes and calls that the guard checks
}

// maxVersioned bounds the instructions of a loop that is written twice.
const maxVersioned = 150

// findLoop returns the loop that ends with a block, if there is one and its guard has something to check.
func (f *function) findLoop(last int) *loop {
	g, code := f.graph, f.f.Code
	end := g.Blocks[last].End
	if end < 2 || code[end-1].Op != ir.Goto {
		return nil
	}
	l := &loop{first: g.BlockOf[code[end-1].Target], last: last, increment: &code[end-2], counter: code[end-2].Dst}
	top := g.Blocks[l.first]
	if l.first >= last || end-top.Start > maxVersioned || !l.isInnermost(g) || !l.isCounted(g, &code[top.End-1]) {
		return nil
	}
	l.assigned = map[ir.Operand]*ir.Instr{}
	for i := top.Start; i < end; i++ {
		in := &code[i]
		if in.Op == ir.Call && !f.isHarmless(in.Call.Func) {
			return nil
		}
		if _, again := l.assigned[in.Dst]; again {
			l.assigned[in.Dst] = nil
		} else if in.Dst.Kind != ir.None {
			l.assigned[in.Dst] = in
		}
	}
	if l.assigned[l.counter] != l.increment || !l.isInvariant(l.limit) {
		return nil
	}
	for i := top.End; i < end; i++ {
		in := &code[i]
		isChecked := in.Bound.Kind != ir.None && in.CanFail()
		if in.Op == ir.Call || isChecked && l.isInvariant(in.Bound) && l.width(in.B) < 64 {
			l.proved = append(l.proved, in)
		}
	}
	if len(l.proved) == 0 {
		return nil
	}
	return l
}

func (l *loop) has(block int) bool { return l.first <= block && block <= l.last }

func (l *loop) isInnermost(g *ir.Graph) bool {
	for b := l.first + 1; b <= l.last; b++ {
		if slices.ContainsFunc(g.Blocks[b].Preds, func(pred int) bool { return pred < l.first || pred >= b }) {
			return false
		}
	}
	return true
}

// isCounted reports whether the test leaves the loop once the counter has gone past a limit, and notes how.
func (l *loop) isCounted(g *ir.Graph, test *ir.Instr) bool {
	in := l.increment
	if in.Op != ir.Add && in.Op != ir.Sub || in.A != l.counter || in.B.Kind != ir.Const || in.B.Type != ir.Int ||
		test.Op != ir.If || l.has(g.BlockOf[test.Target]) {
		return false
	}
	l.step = int64(in.B.N)
	if in.Op == ir.Sub {
		l.step = -l.step
	}
	l.inclusive = test.Relation == ir.Gt || test.Relation == ir.Lt
	above, below := test.Relation == ir.Gt || test.Relation == ir.Ge, test.Relation == ir.Lt || test.Relation == ir.Le
	switch l.counter {
	case test.A:
		l.limit = test.B
	case test.B:
		l.limit, above, below = test.A, below, above
	default:
		return false
	}
	return above && l.step > 0 || below && l.step < 0
}

// definition returns the instruction that gives a temporary its value, if that is arithmetic on ints which cannot fail.
func (l *loop) definition(o ir.Operand) *ir.Instr {
	if in := l.assigned[o]; in != nil && o.Kind == ir.Temp && in.Op <= ir.Ge && in.A.Type == ir.Int && !in.CanFail() {
		return in
	}
	return nil
}

// maxTerms bounds the search through one expression.
const maxTerms = 16

func (l *loop) isInvariant(o ir.Operand) bool {
	work := []ir.Operand{o}
	for i := 0; i < len(work) && i < maxTerms; i++ {
		if _, changes := l.assigned[work[i]]; changes {
			in := l.definition(work[i])
			if in == nil {
				return false
			}
			work = append(work, in.A, in.B)
		}
	}
	return len(work) <= maxTerms
}

// width returns how many bits an index can need if nothing wraps, or 64 if it is not linear in the counter.
func (l *loop) width(o ir.Operand) int { return l.widthWithin(o, 5) }

func (l *loop) widthWithin(o ir.Operand, depth int) int {
	if o.Kind == ir.Const {
		return 1 + bits.Len32(uint32(max(o.N, ^o.N)))
	}
	if o == l.counter || l.isInvariant(o) {
		return 32
	}
	in := l.definition(o)
	if in == nil || depth == 0 {
		return 64
	}
	switch {
	case in.Op == ir.Add || in.Op == ir.Sub:
		return 1 + max(l.widthWithin(in.A, depth-1), l.widthWithin(in.B, depth-1))
	case in.Op == ir.Mul && (l.isInvariant(in.A) || l.isInvariant(in.B)):
		return l.widthWithin(in.A, depth-1) + l.widthWithin(in.B, depth-1)
	case in.Op == ir.Shl && in.B.Kind == ir.Const && uint32(in.B.N) < 32:
		return l.widthWithin(in.A, depth-1) + int(in.B.N)
	}
	return 64
}

// versions writes the guard and the two copies.
func (f *function) versions(l *loop) {
	f.line("B%d:", l.first+1)
	last := f.exact(l, l.limit, "")
	if !l.inclusive {
		last = f.compute("sub i64 %s, %d", last, max(-1, min(l.step, 1)))
	}
	// The counter must not wrap when it steps past the limit.
	safe := f.compute("icmp ule i64 %s, %d", f.compute("add i64 %s, %d", last, l.step-math.MinInt32),
		uint32(math.MaxUint32))
	require := func(format string, args ...any) { safe = f.compute("and i1 %s, %s", safe, f.compute(format, args...)) }
	ends := [...]string{f.widen(l.counter), last}
	for _, in := range l.proved {
		if in.Op == ir.Call {
			require("icmp sge i64 %%room, %d", in.Call.Func.Frame/ir.FrameUnit)
			continue
		}
		for _, counter := range ends {
			require("icmp ult i64 %s, %s", f.exact(l, in.B, counter), f.exact(l, in.Bound, ""))
		}
	}
	f.emit("br i1 %s, label %%B%d.fast, label %%B%[2]d.checked", safe, l.first+1)

	f.loop = l
	for _, version := range [...]string{fast, checked} {
		f.version = version
		for b := l.first; b <= l.last; b++ {
			f.block(b)
		}
	}
	f.loop, f.version = nil, ""
}

// The ends of the labels in the two copies.
const fast, checked = ".fast", ".checked"

// isProved reports whether the guard has made the check of an instruction.
func (f *function) isProved(in *ir.Instr) bool {
	return f.version == fast && slices.Contains(f.loop.proved, in)
}

func (f *function) widen(o ir.Operand) string { return f.compute("sext %s to i64", f.typed(o)) }

// exact works out a linear index in 64 bits, for a value of the counter.
// Where that is in range, it is what 32 bits give.
func (f *function) exact(l *loop, o ir.Operand, counter string) string {
	switch {
	case o == l.counter:
		return counter
	case l.isInvariant(o):
		f.recompute(l, o)
		return f.widen(o)
	}
	in := l.definition(o)
	return f.compute("%s nsw i64 %s, %s", intOperator(in.Op), f.exact(l, in.A, counter), f.exact(l, in.B, counter))
}

// recompute emits the instructions of the loop that an invariant comes from.
func (f *function) recompute(l *loop, o ir.Operand) {
	if in := l.definition(o); in != nil {
		f.recompute(l, in.A)
		f.recompute(l, in.B)
		f.instruction(in)
	}
}
