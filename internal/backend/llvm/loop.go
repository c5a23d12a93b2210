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
	first, last    int // its blocks
	counter, limit ir.Operand
	increment      *ir.Instr
	step           int64
	inclusive      bool // the counter can equal the limit in the body

	changes   map[ir.Operand]int  // how often each operand is assigned, if its value can differ between turns
	invariant []*ir.Instr         // those that give a temporary the same value in every turn
	linear    map[ir.Operand]term // the temporaries that are linear in the counter
	proved    []*ir.Instr         // the indexes and calls that the guard checks
}

// A term is the instruction that computes a linear value, and how many bits that can need if nothing wraps.
type term struct {
	*ir.Instr
	width int
}

const (
	maxVersioned = 150 // instructions in a loop that is written twice
	notLinear    = 64  // the width of a value that the guard cannot work out
)

// findLoop returns the loop that ends with a block, if there is one and its guard has something to check.
func (f *function) findLoop(last int) *loop {
	g, bottom := f.graph, f.graph.Blocks[last].Code
	if len(bottom) < 2 || bottom[len(bottom)-1].Op != ir.Goto {
		return nil
	}
	l := &loop{first: g.BlockOf[bottom[len(bottom)-1].Target], last: last, increment: &bottom[len(bottom)-2]}
	if l.first >= last || !l.isCounted(g, g.Blocks[l.first].Last()) {
		return nil
	}
	var code []*ir.Instr
	l.changes, l.linear = map[ir.Operand]int{}, map[ir.Operand]term{}
	for b := l.first; b <= last; b++ {
		block, isSideDoor := g.Blocks[b], func(pred int) bool { return pred < l.first || pred >= b }
		if len(code)+len(block.Code) > maxVersioned || b > l.first && slices.ContainsFunc(block.Preds, isSideDoor) {
			return nil
		}
		for i, in := range block.Code {
			if in.Op == ir.Call && !f.isHarmless(in.Call.Func) {
				return nil
			}
			code = append(code, &block.Code[i])
			l.changes[in.Dst]++
		}
	}
	delete(l.changes, ir.Operand{})
	for i, in := range code {
		isChecked := in.Bound.Kind != ir.None && in.CanFail() && l.isInvariant(in.Bound) && l.width(in.B) < notLinear
		if i >= len(g.Blocks[l.first].Code) && (isChecked || in.Op == ir.Call) {
			l.proved = append(l.proved, in)
		}
		l.classify(in)
	}
	if l.changes[l.counter] > 1 || !l.isInvariant(l.limit) || len(l.proved) == 0 {
		return nil
	}
	return l
}

func (l *loop) has(block int) bool            { return l.first <= block && block <= l.last }
func (l *loop) isInvariant(o ir.Operand) bool { return l.changes[o] == 0 }

// isCounted reports whether the test leaves the loop once the counter has gone past a limit, and notes how.
func (l *loop) isCounted(g *ir.Graph, test *ir.Instr) bool {
	in := l.increment
	if in.Op != ir.Add && in.Op != ir.Sub || in.A != in.Dst || in.B.Kind != ir.Const || in.B.Type != ir.Int ||
		test.Op != ir.If || l.has(g.BlockOf[test.Target]) {
		return false
	}
	l.counter, l.limit, l.step = in.Dst, test.B, int64(in.B.N)
	if in.Op == ir.Sub {
		l.step = -l.step
	}
	l.inclusive = test.Relation == ir.Gt || test.Relation == ir.Lt
	above, below := test.Relation == ir.Gt || test.Relation == ir.Ge, test.Relation == ir.Lt || test.Relation == ir.Le
	if test.B == l.counter {
		l.limit, above, below = test.A, below, above
	}
	return (test.A == l.counter || test.B == l.counter) && (above && l.step > 0 || below && l.step < 0)
}

// classify notes whether an instruction gives a temporary a value that is invariant, or linear.
// Those that compute its operands come before it, so they have been classified.
func (l *loop) classify(in *ir.Instr) {
	switch a, b := l.width(in.A), l.width(in.B); {
	case in.Dst.Kind != ir.Temp || l.changes[in.Dst] > 1 || in.Op > ir.Ge || in.A.Type != ir.Int || in.CanFail():
	case l.isInvariant(in.A) && l.isInvariant(in.B):
		l.invariant, l.changes[in.Dst] = append(l.invariant, in), 0
	case in.Op == ir.Add || in.Op == ir.Sub:
		l.linear[in.Dst] = term{in, 1 + max(a, b)}
	case in.Op == ir.Mul && (l.isInvariant(in.A) || l.isInvariant(in.B)):
		l.linear[in.Dst] = term{in, min(a+b, notLinear)}
	case in.Op == ir.Shl && in.B.Kind == ir.Const && uint32(in.B.N) < 32:
		l.linear[in.Dst] = term{in, a + int(in.B.N)}
	}
}

func (l *loop) width(o ir.Operand) int {
	switch t, isLinear := l.linear[o]; {
	case o.Kind == ir.Const:
		return 1 + bits.Len32(uint32(max(o.N, ^o.N)))
	case o == l.counter || l.isInvariant(o):
		return 32
	case isLinear:
		return t.width
	}
	return notLinear
}

// versions writes the guard and the two copies.
func (f *function) versions(l *loop) {
	f.line("B%d:", l.first+1)
	for _, in := range l.invariant {
		f.instruction(in)
	}
	last := f.widen(l.limit)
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
			require("icmp ult i64 %s, %s", f.exact(l, in.B, counter), f.widen(in.Bound))
		}
	}
	f.emit("br i1 %s, label %%B%d.fast, label %%B%[2]d.checked", safe, l.first+1)

	f.loop = l
	for _, f.version = range [...]string{fast, checked} {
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
	if o == l.counter {
		return counter
	}
	if t, isLinear := l.linear[o]; isLinear {
		return f.compute("%s nsw i64 %s, %s", intOperators[t.Op], f.exact(l, t.A, counter), f.exact(l, t.B, counter))
	}
	return f.widen(o)
}
