package vm

import "github.com/munch-lang/munch/internal/semantics/arith"

// loop runs the instructions after pc until it comes to one that fails or needs a call into Go, and returns that one,
// not yet done. It calls nothing itself, which lets Go keep its variables in the processor's registers.
//
// The mask spares the switch a range check. That makes the choice of a case short enough to lie within one cache line,
// wherever the linker puts the function. Across two, the whole loop is a third slower.
func (m *machine) loop(pc *instr) *instr {
	r, mem, stack, room, code := m.regs, m.memory, m.stack, m.room, &m.image.code[0]
	for {
		switch pc = pc.at(instrSize); pc.op & opStop {
		case opAdd:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c)
		case opSub:
			*r.int(pc.a) = *r.int(pc.b) - *r.int(pc.c)
		case opMul:
			*r.int(pc.a) = *r.int(pc.b) * *r.int(pc.c)
		case opDiv:
			if *r.int(pc.c) == 0 {
				goto leave
			}
			*r.int(pc.a) = divided(*r.int(pc.b), *r.int(pc.c))
		case opRem:
			if *r.int(pc.c) == 0 {
				goto leave
			}
			*r.int(pc.a) = *r.int(pc.b) - divided(*r.int(pc.b), *r.int(pc.c))**r.int(pc.c)
		case opAnd:
			*r.int(pc.a) = *r.int(pc.b) & *r.int(pc.c)
		case opOr:
			*r.int(pc.a) = *r.int(pc.b) | *r.int(pc.c)
		case opXor:
			*r.int(pc.a) = *r.int(pc.b) ^ *r.int(pc.c)
		case opShl:
			*r.int(pc.a) = arith.Shl(*r.int(pc.b), *r.int(pc.c))
		case opShr:
			*r.int(pc.a) = arith.Shr(*r.int(pc.b), *r.int(pc.c))
		case opCompare:
			*r.int(pc.a) = holds(*r.int(pc.b), pc.is, *r.int(pc.c))
		case opToChar:
			*r.int(pc.a) = arith.ToChar(*r.int(pc.b))

		case opFloatAdd:
			*r.float(pc.a) = *r.float(pc.b) + *r.float(pc.c)
		case opFloatSub:
			*r.float(pc.a) = *r.float(pc.b) - *r.float(pc.c)
		case opFloatMul:
			*r.float(pc.a) = *r.float(pc.b) * *r.float(pc.c)
		case opFloatDiv:
			*r.float(pc.a) = *r.float(pc.b) / *r.float(pc.c)
		case opFloatCompare:
			*r.int(pc.a) = holds(*r.float(pc.b), pc.is, *r.float(pc.c))
		case opToFloat:
			*r.float(pc.a) = float32(*r.int(pc.b))
		case opToInt:
			*r.int(pc.a) = arith.ToInt(*r.float(pc.b))

		case opLoad:
			if pc.indexFails(r) {
				goto leave
			}
			*r.int(pc.a) = *mem.word(pc.address(r))
		case opStore:
			if pc.indexFails(r) {
				goto leave
			}
			*mem.word(pc.address(r)) = *r.int(pc.a) + *r.int(pc.f)
		case opLoadChar:
			if pc.indexFails(r) {
				goto leave
			}
			*r.int(pc.a) = int32(*mem.char(pc.address(r)))
		case opStoreChar:
			if pc.indexFails(r) {
				goto leave
			}
			*mem.char(pc.address(r)) = int8(*r.int(pc.a) + *r.int(pc.f))
		case opRow:
			if pc.indexFails(r) {
				goto leave
			}
			*r.int(pc.a) = *r.int(pc.b) + pc.index(r)*pc.n
		case opLoad2:
			if pc.rowFails(r) || pc.indexFails(r) {
				goto leave
			}
			*r.int(pc.a) = *mem.word(pc.address(r) + *r.int(pc.f)**r.int(pc.e))
		case opStore2:
			if pc.rowFails(r) || pc.indexFails(r) {
				goto leave
			}
			*mem.word(pc.address(r) + *r.int(pc.f)**r.int(pc.e)) = *r.int(pc.a)

		case opJump:
			pc = pc.at(pc.n)
		case opIf:
			pc = pc.jumpIf(holds(*r.int(pc.b), pc.is, *r.int(pc.c)))
		case opIfFloat:
			pc = pc.jumpIf(holds(*r.float(pc.b), pc.is, *r.float(pc.c)))
		case opStepIf:
			sum := *r.int(pc.b) + *r.int(pc.c)
			*r.int(pc.a) = sum
			pc = pc.jumpIf(holds(sum, pc.is, *r.int(pc.d)))
		case opLoadIf:
			if pc.indexFails(r) {
				goto leave
			}
			pc = pc.jumpIf(holds(*mem.word(pc.address(r)), pc.is, *r.int(pc.a)))
		case opTable:
			// A value that is out of range takes the jump after the table's last, to the default.
			entry := min(uint32(*r.int(pc.a)-*r.int(pc.b)), uint32(pc.c))
			if pc.c > maxWalk {
				pc, entry = pc.at(int32(entry)*instrSize), 0
			}
			for pc = pc.at(instrSize); entry > 0; entry-- {
				pc = pc.at(instrSize)
			}
			pc = pc.at(pc.n)

		case opSave:
			*stack.int(0), *stack.int(1), *stack.int(2) = *r.int(pc.a), *r.int(pc.b), *r.int(pc.c)
			stack = stack.moved(saveWords)
		case opRestore:
			stack = stack.moved(-saveWords)
			*r.int(pc.a), *r.int(pc.b), *r.int(pc.c) = *stack.int(0), *stack.int(1), *stack.int(2)
		case opCall:
			if room < int64(pc.f) {
				goto leave
			}
			*stack.int(0), *stack.int(1) = *r.int(pc.e), pc.offsetFrom(code)
			*r.int(pc.b) = *r.int(pc.c) + *r.int(pc.d)
			stack, room, pc = stack.moved(callWords), room-int64(pc.f), pc.at(pc.n)
		case opReturn:
			result := *r.int(pc.a) + *r.int(pc.b)
			stack = stack.moved(-callWords)
			pc = code.at(*stack.int(1))
			*r.int(pc.e), *r.int(pc.a) = *stack.int(0), result
			room += int64(pc.f)
		case opTick:
			if m.fuel -= int64(pc.n); m.fuel < 0 {
				goto leave
			}
		case opStop: // as a case of its own, it makes the table of jumps cover all that the mask lets through
			goto leave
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

func (in *instr) jumpIf(condition int32) *instr {
	if condition != 0 {
		return in.at(in.n)
	}
	return in
}

func (in *instr) index(r cursor) int32   { return *r.int(in.c) + *r.int(in.d) }
func (in *instr) address(r cursor) int32 { return *r.int(in.b) + in.index(r) }

// One comparison does for both ends of an array: as an unsigned number, a negative index is huge.
func (in *instr) indexFails(r cursor) bool { return uint32(in.index(r)) >= uint32(*r.int(in.e)) }
func (in *instr) rowFails(r cursor) bool   { return uint32(*r.int(in.f)) >= uint32(*r.int(reg(in.n))) }

// divided is x / y, for which a float64 has enough digits. The processor divides ints only in two fixed registers,
// and Go would move the loop's variables out of those and back for every instruction.
func divided(x, y int32) int32 { return int32(int64(float64(x) / float64(y))) }
