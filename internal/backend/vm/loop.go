package vm

import "github.com/munch-lang/munch/internal/semantics/arith"

// loop runs instructions until it comes to one that fails or needs a call into Go, and returns that one,
// not yet done. It calls nothing itself, which lets Go keep its variables in the processor's registers.
// Each case steps on by itself, which saves the processor a jump.
func (m *machine) loop(pc *instr) *instr {
	r, mem, stack, room, code := m.regs, m.memory, m.stack, m.room, &m.image.code[0]
	for {
		switch pc.op {
		case opAdd:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c)
			pc = pc.next()
		case opSub:
			*r.int(pc.a) = *r.int(pc.b) - *r.int(pc.c)
			pc = pc.next()
		case opMul:
			*r.int(pc.a) = *r.int(pc.b) * *r.int(pc.c)
			pc = pc.next()
		case opDiv:
			quotient, ok := arith.Div(*r.int(pc.b), *r.int(pc.c))
			if !ok {
				goto leave
			}
			*r.int(pc.a) = quotient
			pc = pc.next()
		case opRem:
			remainder, ok := arith.Rem(*r.int(pc.b), *r.int(pc.c))
			if !ok {
				goto leave
			}
			*r.int(pc.a) = remainder
			pc = pc.next()
		case opAnd:
			*r.int(pc.a) = *r.int(pc.b) & *r.int(pc.c)
			pc = pc.next()
		case opOr:
			*r.int(pc.a) = *r.int(pc.b) | *r.int(pc.c)
			pc = pc.next()
		case opXor:
			*r.int(pc.a) = *r.int(pc.b) ^ *r.int(pc.c)
			pc = pc.next()
		case opShl:
			*r.int(pc.a) = arith.Shl(*r.int(pc.b), *r.int(pc.c))
			pc = pc.next()
		case opShr:
			*r.int(pc.a) = arith.Shr(*r.int(pc.b), *r.int(pc.c))
			pc = pc.next()
		case opLt:
			*r.int(pc.a) = truth(*r.int(pc.b) < *r.int(pc.c))
			pc = pc.next()
		case opLe:
			*r.int(pc.a) = truth(*r.int(pc.b) <= *r.int(pc.c))
			pc = pc.next()
		case opEq:
			*r.int(pc.a) = truth(*r.int(pc.b) == *r.int(pc.c))
			pc = pc.next()
		case opNe:
			*r.int(pc.a) = truth(*r.int(pc.b) != *r.int(pc.c))
			pc = pc.next()
		case opAddTwice:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c)
			*r.int(pc.d) = *r.int(pc.e) + *r.int(pc.f)
			pc = pc.next()
		case opAdd3:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c) + *r.int(pc.d)
			pc = pc.next()
		case opSubAdd:
			*r.int(pc.a) = *r.int(pc.b) - *r.int(pc.c) + *r.int(pc.d)
			pc = pc.next()
		case opMulAdd:
			*r.int(pc.a) = *r.int(pc.b)**r.int(pc.c) + *r.int(pc.d)
			pc = pc.next()
		case opDivBy:
			*r.int(pc.a) = pc.quotient(*r.int(pc.b) + *r.int(pc.c))
			pc = pc.next()
		case opRemBy:
			x := *r.int(pc.b) + *r.int(pc.c)
			*r.int(pc.a) = x - pc.quotient(x)**r.int(pc.d)
			pc = pc.next()
		case opToChar:
			*r.int(pc.a) = arith.ToChar(*r.int(pc.b))
			pc = pc.next()

		case opFloatAdd:
			*r.float(pc.a) = *r.float(pc.b) + *r.float(pc.c)
			pc = pc.next()
		case opFloatSub:
			*r.float(pc.a) = *r.float(pc.b) - *r.float(pc.c)
			pc = pc.next()
		case opFloatMul:
			*r.float(pc.a) = *r.float(pc.b) * *r.float(pc.c)
			pc = pc.next()
		case opFloatDiv:
			*r.float(pc.a) = *r.float(pc.b) / *r.float(pc.c)
			pc = pc.next()
		case opFloatLt:
			*r.int(pc.a) = truth(*r.float(pc.b) < *r.float(pc.c))
			pc = pc.next()
		case opFloatLe:
			*r.int(pc.a) = truth(*r.float(pc.b) <= *r.float(pc.c))
			pc = pc.next()
		case opFloatEq:
			*r.int(pc.a) = truth(*r.float(pc.b) == *r.float(pc.c))
			pc = pc.next()
		case opFloatNe:
			*r.int(pc.a) = truth(*r.float(pc.b) != *r.float(pc.c))
			pc = pc.next()
		case opFloatAdd3:
			*r.float(pc.a) = *r.float(pc.b) + *r.float(pc.c) + *r.float(pc.d)
			pc = pc.next()
		case opFloatSubAdd:
			*r.float(pc.a) = *r.float(pc.b) - *r.float(pc.c) + *r.float(pc.d)
			pc = pc.next()
		case opFloatMul3:
			*r.float(pc.a) = *r.float(pc.b) * *r.float(pc.c) * *r.float(pc.d)
			pc = pc.next()
		case opFloatMulAdd:
			*r.float(pc.a) = *r.float(pc.d) + float32(*r.float(pc.b)**r.float(pc.c))
			pc = pc.next()
		case opFloatMulSub:
			*r.float(pc.a) = *r.float(pc.d) - float32(*r.float(pc.b)**r.float(pc.c))
			pc = pc.next()
		case opToFloat:
			*r.float(pc.a) = float32(*r.int(pc.b))
			pc = pc.next()
		case opToInt:
			*r.int(pc.a) = arith.ToInt(*r.float(pc.b))
			pc = pc.next()

		case opLoad:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*r.int(pc.a) = *mem.word(*r.int(pc.b) + i)
			pc = pc.next()
		case opLoadAdd:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*r.int(pc.a) = *mem.word(*r.int(pc.b) + i) + *r.int(pc.f)
			pc = pc.next()
		case opStore:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*mem.word(*r.int(pc.b) + i) = *r.int(pc.a) + *r.int(pc.f)
			pc = pc.next()
		case opLoadChar:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*r.int(pc.a) = int32(*mem.char(*r.int(pc.b) + i))
			pc = pc.next()
		case opStoreChar:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*mem.char(*r.int(pc.b) + i) = int8(*r.int(pc.a) + *r.int(pc.f))
			pc = pc.next()
		case opRow:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			*r.int(pc.a) = *r.int(pc.b) + i*pc.n
			pc = pc.next()
		case opLoad2:
			row, i, columns := *r.int(pc.f), pc.index(r), *r.int(pc.e)
			if outside(row, *r.int(reg(pc.n))) || outside(i, columns) {
				goto leave
			}
			*r.int(pc.a) = *mem.word(*r.int(pc.b) + row*columns + i)
			pc = pc.next()
		case opStore2:
			row, i, columns := *r.int(pc.f), pc.index(r), *r.int(pc.e)
			if outside(row, *r.int(reg(pc.n))) || outside(i, columns) {
				goto leave
			}
			*mem.word(*r.int(pc.b) + row*columns + i) = *r.int(pc.a)
			pc = pc.next()

		case opJump:
			pc = pc.target()
		case opIfLt:
			if *r.int(pc.a) < *r.int(pc.b) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfLe:
			if *r.int(pc.a) <= *r.int(pc.b) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfEq:
			if *r.int(pc.a) == *r.int(pc.b) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfNe:
			if *r.int(pc.a) != *r.int(pc.b) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfFloatLt:
			if (*r.float(pc.a) < *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfFloatLe:
			if (*r.float(pc.a) <= *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opIfFloatEq:
			if (*r.float(pc.a) == *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opStepLt:
			if pc.step(r) < *r.int(pc.d) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opStepLe:
			if pc.step(r) <= *r.int(pc.d) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opStepGt:
			if pc.step(r) > *r.int(pc.d) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opStepGe:
			if pc.step(r) >= *r.int(pc.d) {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opLoadIfLt:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			if (*mem.word(*r.int(pc.b) + i) < *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opLoadIfGt:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			if (*mem.word(*r.int(pc.b) + i) > *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opLoadIfEq:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				goto leave
			}
			if (*mem.word(*r.int(pc.b) + i) == *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
			pc = pc.next()
		case opTable:
			// A value that is out of range takes the jump after the table's last, to the default.
			entry := min(uint32(*r.int(pc.a)-*r.int(pc.b)), uint32(pc.c))
			if pc.c > maxWalk {
				pc = pc.at((1 + int32(entry)) * instrSize).target()
				continue
			}
			for pc = pc.next(); entry > 0; entry-- {
				pc = pc.next()
			}
			pc = pc.target()

		case opSave:
			*stack.int(0), *stack.int(1), *stack.int(2) = *r.int(pc.a), *r.int(pc.b), *r.int(pc.c)
			stack = stack.moved(saveWords)
			pc = pc.next()
		case opRestore:
			stack = stack.moved(-saveWords)
			*r.int(pc.a), *r.int(pc.b), *r.int(pc.c) = *stack.int(0), *stack.int(1), *stack.int(2)
			pc = pc.next()
		case opCall:
			if room < int64(pc.f) {
				goto leave
			}
			*stack.int(0), *stack.int(1) = *r.int(pc.e), pc.offsetFrom(code)
			*r.int(pc.b) = *r.int(pc.c) + *r.int(pc.d)
			stack, room, pc = stack.moved(callWords), room-int64(pc.f), pc.target()
		case opReturn:
			result := *r.int(pc.a) + *r.int(pc.b)
			stack = stack.moved(-callWords)
			pc = code.at(*stack.int(1))
			*r.int(pc.e), *r.int(pc.a) = *stack.int(0), result
			room += int64(pc.f)
			pc = pc.next()
		case opTick:
			m.fuel -= int64(pc.n)
			if m.fuel < 0 {
				goto leave
			}
			pc = pc.next()
		default:
			goto leave
		}
	}
leave:
	m.stack, m.room = stack, room
	return pc
}

// A short table is walked, not indexed.
// The processor guesses where a walk ends and runs ahead, but must wait for an index.
const maxWalk = 24

func (in *instr) index(r cells) int32 { return *r.int(in.c) + *r.int(in.d) }

func (in *instr) step(r cells) int32 {
	sum := *r.int(in.b) + *r.int(in.c)
	*r.int(in.a) = sum
	return sum
}

// outside makes one comparison do for both ends: as an unsigned number, a negative index is huge.
func outside(index, length int32) bool { return uint32(index) >= uint32(length) }

// quotient divides by multiplying. See reciprocal.
func (in *instr) quotient(x int32) int32 {
	return int32(int64(x)*int64(uint32(in.n))>>(in.shift&63)) - x>>31
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
