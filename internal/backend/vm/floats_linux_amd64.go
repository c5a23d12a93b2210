package vm

import (
	"math"
	"slices"
)

// A float that has just been stored is slow to load again. So each result also stays in one of the processor's float
// registers, which take turns, and is read from there for as long as there is only one way through the code.
type copies struct {
	of   [15]reg // by float register; zero for none. Go keeps the sixteenth for itself
	last cpu
}

func (c *copies) forgetAll() { clear(c.of[:]) }

func (c *copies) forget(r reg) {
	if i := slices.Index(c.of[:], r); i >= 0 {
		c.of[i] = zero
	}
}

func (c *copies) fresh() cpu {
	c.last = (c.last + 1) % cpu(len(c.of))
	c.of[c.last] = zero
	return c.last
}

// floatAt returns the quickest place to read r from.
func (c *copies) floatAt(r reg) place {
	if i := slices.Index(c.of[:], r); i >= 0 && r != zero {
		return inCPU(cpu(i))
	}
	return home(r)
}

// loadFloat returns a float register that holds r, and may be changed.
func (t *translator) loadFloat(r reg) cpu {
	from, to := t.floatAt(r), t.fresh()
	if from.form == direct {
		t.do(floatLoad, to, from) // without its prefix it copies all of a register, and so waits for nothing there
	} else {
		t.doFloat(floatLoad, to, from)
	}
	return to
}

// The predicates of floatCompare.
const (
	isEqual       = 0
	isLess        = 1
	isLessOrEqual = 2
	isNotEqual    = 4
)

// compareFloats sets ax to 1 if the predicate holds, and else to 0. A jump on equal is then taken if it does not.
func (t *translator) compareFloats(predicate byte, x, y reg) {
	mask := t.loadFloat(x)
	t.doFloat(floatCompare, mask, t.floatAt(y))
	t.bytes(predicate)
	t.floatBitsToAX(mask)
	t.withNumber(and, false, ax, 1)
}

func (t *translator) floatOperation(in *instr) {
	var result cpu
	switch in.op {
	case opFloatLt, opFloatLe, opFloatEq, opFloatNe:
		predicates := [...]byte{opFloatLt: isLess, opFloatLe: isLessOrEqual, opFloatEq: isEqual, opFloatNe: isNotEqual}
		t.compareFloats(predicates[in.op], in.b, in.c)
		t.store(in.a, ax)
		return
	case opToInt:
		t.doFloat(floatToInt, ax, t.floatAt(in.b))
		t.withNumber(compare, false, ax, math.MinInt32)
		t.leaveIf(equal)
		t.store(in.a, ax)
		t.forgetAll() // the machine may come back in here
		return
	case opToFloat:
		result = t.fresh()
		t.do(floatXor, result, inCPU(result)) // or the conversion would wait for the last value there
		t.doFloat(floatFromInt, result, home(in.b))
	case opFloatMulSub:
		product := t.loadFloat(in.b)
		t.doFloat(floatMul, product, t.floatAt(in.c))
		result = t.loadFloat(in.d)
		t.doFloat(floatSub, result, inCPU(product))
	default:
		// Each of the others is b first c, and perhaps then that second d.
		steps := [...]struct{ first, second string }{
			opFloatAdd: {floatAdd, ""}, opFloatSub: {floatSub, ""},
			opFloatMul: {floatMul, ""}, opFloatDiv: {floatDiv, ""},
			opFloatAdd3: {floatAdd, floatAdd}, opFloatSubAdd: {floatSub, floatAdd},
			opFloatMul3: {floatMul, floatMul}, opFloatMulAdd: {floatMul, floatAdd},
		}[in.op]
		result = t.loadFloat(in.b)
		t.doFloat(steps.first, result, t.floatAt(in.c))
		if steps.second != "" {
			t.doFloat(steps.second, result, t.floatAt(in.d))
		}
	}
	t.doFloat(floatStore, result, home(in.a))
	t.forget(in.a)
	t.of[result] = in.a
}
