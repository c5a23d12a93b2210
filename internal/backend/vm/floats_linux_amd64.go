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

	// An int stays only until the next instruction is written.
	inAX     reg
	storedAt int32
}

func (c *copies) forgetAll() { *c = copies{} }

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

// compareFloats sets ax to 1 if x is in the relation to y, and else to 0. A jump on equal is then taken if it is not.
func (t *translator) compareFloats(x reg, is relation, y reg) {
	// The processor can test for three relations, and for their opposites.
	var opposite byte
	if is&unordered != 0 {
		is, opposite = is.not(), 4
	}
	if is&greater != 0 {
		is, x, y = is.mirror(), y, x
	}
	mask := t.loadFloat(x)
	t.doFloat(floatCompare, mask, t.floatAt(y))
	t.bytes([...]byte{equal: 0, less: 1, less | equal: 2}[is] | opposite)
	t.floatBitsToAX(mask)
	t.withNumber(and, false, ax, 1)
}

func (t *translator) floatOperation(in *instr) {
	var result cpu
	switch in.op {
	case opFloatCompare:
		t.compareFloats(in.b, in.is, in.c)
		t.store(in.a, ax)
		return
	case opToInt:
		t.doFloat(floatToInt, ax, t.floatAt(in.b))
		t.withNumber(compare, false, ax, math.MinInt32)
		t.leaveIf(ifEqual)
		t.store(in.a, ax)
		t.forgetAll() // the machine may come back in here
		return
	case opToFloat:
		result = t.fresh()
		t.do(floatXor, result, inCPU(result)) // or the conversion would wait for the last value there
		t.doFloat(floatFromInt, result, home(in.b))
	default:
		opcodes := [...]string{opFloatAdd: floatAdd, opFloatSub: floatSub, opFloatMul: floatMul, opFloatDiv: floatDiv}
		result = t.loadFloat(in.b)
		t.doFloat(opcodes[in.op], result, t.floatAt(in.c))
	}
	t.doFloat(floatStore, result, home(in.a))
	t.forget(in.a)
	t.of[result] = in.a
}
