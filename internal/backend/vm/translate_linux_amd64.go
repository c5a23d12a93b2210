package vm

import (
	"math"
	"math/bits"
)

// A translator turns each instruction of the machine into a few of the processor's, which do just what its case in
// loop does. The machine's registers, memory and stack stay where they are, so all that surrounds the loop is shared.
type translator struct {
	assembler
	*image
	copies
	index  int32   // of the instruction that is being translated
	starts []int32 // by instruction, its offset in the text
	jumps  []link  // to other instructions
	exits  []link  // to code that leaves with a number
}

type link struct{ jump, to int32 }

func translate(image *image) (text []byte, starts []int32) {
	t := &translator{image: image, starts: make([]int32, len(image.code))}
	t.text = make([]byte, 0, 32*len(image.code))
	isTarget, repeats := make([]bool, len(image.code)), image.repeats()
	for i := range image.code {
		if to, jumps := image.target(i); jumps {
			isTarget[to] = true
		}
	}
	for i := range image.code {
		t.index, t.starts[i] = int32(i), t.here()
		if isTarget[i] {
			t.forgetAll()
		}
		if repeats[i] { // Go cannot interrupt this code, so whatever can go on for ever must pause by itself
			t.withNumber(sub, false, patience, 1)
			t.exits = append(t.exits, link{t.jump(ifEqual), ^t.index})
		}
		t.instruction(&image.code[i])
	}
	for _, l := range t.jumps {
		t.aim(l.jump, t.starts[l.to])
	}
	for _, l := range t.exits {
		t.aim(l.jump, t.here())
		t.leaveWith(l.to)
	}
	return t.text, t.starts
}

func (t *translator) instruction(in *instr) {
	switch {
	case in.op <= opToChar:
		t.intOperation(in)
	case in.op <= opToInt:
		t.floatOperation(in)
	case in.op <= opStore2:
		t.element(in)
	case in.op <= opTable:
		t.branch(in)
	case in.op <= opReturn:
		t.call(in)
	default:
		t.leaveWith(t.index)
		t.forgetAll()
	}
}

func (t *translator) leaveWith(n int32) {
	t.setNumber(inCPU(ax), n)
	t.ret()
}

// leaveIf hands the instruction back to the machine, not yet done.
func (t *translator) leaveIf(c condition) { t.exits = append(t.exits, link{t.jump(c), t.index}) }

func home(r reg) place { return behind(regsAt, 4*int32(r)) }

func (t *translator) load(to cpu, r reg) {
	if t.fixed[r] {
		t.setNumber(inCPU(to), t.registers[r])
	} else if to != ax || r != t.inAX || t.here() != t.storedAt {
		t.do(movLoad, to, home(r))
	}
}

func (t *translator) store(r reg, from cpu) {
	if r != discard {
		t.forget(r)
		t.do(movStore, from, home(r))
	}
	if from == ax {
		t.inAX, t.storedAt = r, t.here()
	}
}

// apply is to op= r.
func (t *translator) apply(op alu, to cpu, r reg) {
	switch {
	case r == zero && op == add:
	case t.fixed[r]:
		t.withNumber(op, false, to, t.registers[r])
	default:
		t.do(op.opcode(), to, home(r))
	}
}

func (t *translator) sum(to cpu, x, y reg) {
	t.load(to, x)
	t.apply(add, to, y)
}

func (t *translator) times(to cpu, r reg) {
	if t.fixed[r] {
		t.timesNumber(to, t.registers[r])
	} else {
		t.do(imul, to, home(r))
	}
}

func (t *translator) intOperation(in *instr) {
	t.load(ax, in.b)
	switch in.op {
	case opAdd, opSub, opAnd, opOr, opXor:
		t.apply([...]alu{opAdd: add, opSub: sub, opAnd: and, opOr: or, opXor: xor}[in.op], ax, in.c)
	case opMul:
		t.times(ax, in.c)
	case opShl, opShr:
		t.load(cx, in.c)
		t.shiftByCX([...]cpu{opShl: shiftLeft, opShr: shiftRight}[in.op], ax)
	case opCompare:
		t.apply(compare, ax, in.c)
		t.truthToAX(conditions[in.is])
	case opDiv, opRem:
		if d := t.registers[in.c]; t.fixed[in.c] && d > 0 {
			t.divisionByConstant(in, d)
		} else {
			t.division(in)
		}
	case opToChar:
		t.do(movSigned, ax, inCPU(ax))
	}
	t.store(in.a, ax)
}

func (t *translator) division(in *instr) {
	t.load(cx, in.c)
	t.withNumber(compare, false, cx, 0)
	t.leaveIf(ifEqual)
	// The processor traps on the least int over -1, so x / -1 becomes -x / 1.
	t.withNumber(compare, false, cx, -1)
	usual := t.jump(ifNotEqual)
	t.unary(negate, ax)
	t.unary(negate, cx)
	t.aim(usual, t.here())
	t.signToDX()
	t.unary(divide, cx)
	if in.op == opRem {
		t.do(movLoad, ax, inCPU(dx))
	}
}

// reciprocal returns m and shift such that, for every int x, x/d is x*m>>shift, plus 1 if x is negative.
// m is just above 2**shift / d: the method of Granlund and Montgomery.
func reciprocal(d int32) (m uint32, shift uint8) {
	shift = uint8(31 + bits.Len32(uint32(d-1)))
	return uint32(uint64(1)<<shift/uint64(d) + 1), shift
}

func (t *translator) divisionByConstant(in *instr, d int32) {
	m, shift := reciprocal(d)
	t.doWide(movWide, cx, inCPU(ax))
	t.signToDX()
	t.setNumber(inCPU(ax), int32(m))
	t.doWide(imul, ax, inCPU(cx))
	t.shiftBy(shiftRight, true, ax, shift)
	t.do(sub.opcode(), ax, inCPU(dx))
	if in.op == opRem {
		t.timesNumber(ax, -d)
		t.do(add.opcode(), ax, inCPU(cx))
	}
}

// checkedIndex puts c + d in ax.
func (t *translator) checkedIndex(in *instr) {
	t.sum(ax, in.c, in.d)
	t.apply(compare, ax, in.e)
	t.leaveIf(ifNotBelow)
}

// address checks the indexes of an element, and returns its place.
func (t *translator) address(in *instr) place {
	t.checkedIndex(in)
	if in.op == opLoad2 || in.op == opStore2 {
		t.load(cx, in.f)
		t.apply(compare, cx, reg(in.n))
		t.leaveIf(ifNotBelow)
		t.times(cx, in.e)
		t.do(add.opcode(), ax, inCPU(cx))
	}
	t.apply(add, ax, in.b)
	if in.op == opLoadChar || in.op == opStoreChar {
		return place{form: indexed, base: memoryAt}
	}
	return place{form: indexed, base: memoryAt, scale: 2}
}

func (t *translator) element(in *instr) {
	switch in.op {
	case opRow:
		t.checkedIndex(in)
		t.timesNumber(ax, in.n)
		t.apply(add, ax, in.b)
	case opLoad, opLoad2:
		t.do(movLoad, ax, t.address(in))
	case opLoadChar:
		t.do(movSigned, ax, t.address(in))
	case opStore2:
		t.load(dx, in.a)
		t.do(movStore, dx, t.address(in))
		return
	case opStore, opStoreChar:
		t.sum(dx, in.a, in.f)
		t.do([...]string{opStore: movStore, opStoreChar: movByte}[in.op], dx, t.address(in))
		return
	}
	t.store(in.a, ax)
}

func (t *translator) branch(in *instr) {
	switch in.op {
	case opJump:
		t.jumpToTarget(always)
	case opIf:
		t.load(ax, in.b)
		t.jumpIfAX(in.is, in.c)
	case opIfFloat:
		t.compareFloats(in.b, in.is, in.c)
		t.jumpToTarget(ifNotEqual)
	case opStepIf:
		t.sum(ax, in.b, in.c)
		t.store(in.a, ax)
		t.jumpIfAX(in.is, in.d)
	case opLoadIf:
		t.do(movLoad, ax, t.address(in))
		t.jumpIfAX(in.is, in.a)
	case opTable:
		t.table(in)
	}
}

func (t *translator) jumpIfAX(is relation, r reg) {
	t.apply(compare, ax, r)
	t.jumpToTarget(conditions[is])
}

func (t *translator) jumpToTarget(c condition) {
	to, _ := t.target(int(t.index))
	t.jumps = append(t.jumps, link{t.jump(c), int32(to)})
}

// table relies on the jumps that follow it: nothing else leads to them, so each is one jump and no more.
func (t *translator) table(in *instr) {
	t.load(ax, in.a)
	t.apply(sub, ax, in.b)
	t.setNumber(inCPU(cx), int32(in.c))
	t.do(compare.opcode(), ax, inCPU(cx))
	t.do(cmovAbove, ax, inCPU(cx))
	t.timesNumber(ax, jumpSize)
	t.withNumber(add, false, ax, math.MaxInt32)
	first := t.here()
	t.jumpToOffset(ax)
	t.patch(first, t.here())
}

// call differs from the loop in one thing: the place that it pushes is an offset in the text.
func (t *translator) call(in *instr) {
	switch in.op {
	case opSave:
		for i, r := range [saveWords]reg{in.a, in.b, in.c} {
			t.save(r, int32(i))
		}
		t.withNumber(add, true, stackAt, 4*saveWords)
	case opRestore:
		t.withNumber(sub, true, stackAt, 4*saveWords)
		for i, r := range [saveWords]reg{in.a, in.b, in.c} {
			t.restore(r, int32(i))
		}
	case opCall:
		t.withNumber(sub, true, roomLeft, int32(in.f))
		t.leaveIf(ifLess)
		t.save(in.e, 0)
		t.setNumber(behind(stackAt, 4), 0)
		pushed := t.here()
		if in.b != discard {
			t.sum(ax, in.c, in.d)
			t.store(in.b, ax)
		}
		t.withNumber(add, true, stackAt, 4*callWords)
		t.jumpToTarget(always)

		t.patch(pushed, t.here())
		t.forgetAll()
		t.restore(in.e, 0)
		t.store(in.a, ax)
		t.withNumber(add, true, roomLeft, int32(in.f))
	case opReturn:
		t.sum(ax, in.a, in.b)
		t.withNumber(sub, true, stackAt, 4*callWords)
		t.do(movLoad, cx, behind(stackAt, 4))
		t.jumpToOffset(cx)
	}
}

func (t *translator) save(r reg, word int32) {
	if r != discard {
		t.load(cx, r)
		t.do(movStore, cx, behind(stackAt, 4*word))
	}
}

func (t *translator) restore(r reg, word int32) {
	if r != discard {
		t.do(movLoad, cx, behind(stackAt, 4*word))
		t.store(r, cx)
	}
}
