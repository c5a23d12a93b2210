package vm

import "github.com/munch-lang/munch/internal/arith"

// loop runs instructions until it comes to one that fails or that needs a call into Go, and returns that one, not
// yet done. It calls nothing itself, which lets Go keep its few variables in the processor's registers.
func (m *machine) loop(pc *instr) *instr {
	r, mem := m.regs, m.memory
	for {
		switch pc.op {
		case opMove:
			*r.int(pc.a) = *r.int(pc.b)
		case opAdd:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c)
		case opSub:
			*r.int(pc.a) = *r.int(pc.b) - *r.int(pc.c)
		case opMul:
			*r.int(pc.a) = *r.int(pc.b) * *r.int(pc.c)
		case opDiv:
			quotient, ok := arith.Div(*r.int(pc.b), *r.int(pc.c))
			if !ok {
				return pc
			}
			*r.int(pc.a) = quotient
		case opRem:
			remainder, ok := arith.Rem(*r.int(pc.b), *r.int(pc.c))
			if !ok {
				return pc
			}
			*r.int(pc.a) = remainder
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
		case opLt:
			*r.int(pc.a) = truth(*r.int(pc.b) < *r.int(pc.c))
		case opLe:
			*r.int(pc.a) = truth(*r.int(pc.b) <= *r.int(pc.c))
		case opEq:
			*r.int(pc.a) = truth(*r.int(pc.b) == *r.int(pc.c))
		case opNe:
			*r.int(pc.a) = truth(*r.int(pc.b) != *r.int(pc.c))
		case opAdd3:
			*r.int(pc.a) = *r.int(pc.b) + *r.int(pc.c) + *r.int(pc.d)
		case opSubAdd:
			*r.int(pc.a) = *r.int(pc.b) - *r.int(pc.c) + *r.int(pc.d)
		case opMulAdd:
			*r.int(pc.a) = *r.int(pc.b)**r.int(pc.c) + *r.int(pc.d)
		case opDivBy:
			*r.int(pc.a) = pc.quotient(*r.int(pc.b) + *r.int(pc.c))
		case opRemBy:
			x := *r.int(pc.b) + *r.int(pc.c)
			*r.int(pc.a) = x - pc.quotient(x)**r.int(pc.d)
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
		case opFloatLt:
			*r.int(pc.a) = truth(*r.float(pc.b) < *r.float(pc.c))
		case opFloatLe:
			*r.int(pc.a) = truth(*r.float(pc.b) <= *r.float(pc.c))
		case opFloatEq:
			*r.int(pc.a) = truth(*r.float(pc.b) == *r.float(pc.c))
		case opFloatNe:
			*r.int(pc.a) = truth(*r.float(pc.b) != *r.float(pc.c))
		case opFloatMulAdd:
			*r.float(pc.a) = *r.float(pc.d) + float32(*r.float(pc.b)**r.float(pc.c))
		case opFloatMulSub:
			*r.float(pc.a) = *r.float(pc.d) - float32(*r.float(pc.b)**r.float(pc.c))
		case opToFloat:
			*r.float(pc.a) = float32(*r.int(pc.b))
		case opToInt:
			*r.int(pc.a) = arith.ToInt(*r.float(pc.b))

		case opLoad:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			*r.int(pc.a) = *mem.word(*r.int(pc.b) + i)
		case opStore:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			*mem.word(*r.int(pc.b) + i) = *r.int(pc.a) + *r.int(pc.f)
		case opLoadChar:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			*r.int(pc.a) = int32(*mem.char(*r.int(pc.b) + i))
		case opStoreChar:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			*mem.char(*r.int(pc.b) + i) = int8(*r.int(pc.a) + *r.int(pc.f))
		case opRow:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			*r.int(pc.a) = *r.int(pc.b) + i*pc.n
		case opLoad2:
			row, i, columns := *r.int(pc.f), pc.index(r), *r.int(pc.e)
			if outside(row, *r.int(reg(pc.n))) || outside(i, columns) {
				return pc
			}
			*r.int(pc.a) = *mem.word(*r.int(pc.b) + row*columns + i)
		case opStore2:
			row, i, columns := *r.int(pc.f), pc.index(r), *r.int(pc.e)
			if outside(row, *r.int(reg(pc.n))) || outside(i, columns) {
				return pc
			}
			*mem.word(*r.int(pc.b) + row*columns + i) = *r.int(pc.a)

		case opJump:
			pc = pc.target()
			continue
		case opIfLt:
			if *r.int(pc.a) < *r.int(pc.b) {
				pc = pc.target()
				continue
			}
		case opIfLe:
			if *r.int(pc.a) <= *r.int(pc.b) {
				pc = pc.target()
				continue
			}
		case opIfEq:
			if *r.int(pc.a) == *r.int(pc.b) {
				pc = pc.target()
				continue
			}
		case opIfNe:
			if *r.int(pc.a) != *r.int(pc.b) {
				pc = pc.target()
				continue
			}
		case opIfFloatLt:
			if (*r.float(pc.a) < *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
		case opIfFloatLe:
			if (*r.float(pc.a) <= *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
		case opIfFloatEq:
			if (*r.float(pc.a) == *r.float(pc.b)) == pc.when {
				pc = pc.target()
				continue
			}
		case opStepLt:
			if pc.step(r) < *r.int(pc.d) {
				pc = pc.target()
				continue
			}
		case opStepLe:
			if pc.step(r) <= *r.int(pc.d) {
				pc = pc.target()
				continue
			}
		case opStepGt:
			if pc.step(r) > *r.int(pc.d) {
				pc = pc.target()
				continue
			}
		case opStepGe:
			if pc.step(r) >= *r.int(pc.d) {
				pc = pc.target()
				continue
			}
		case opLoadIfLt:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			if (*mem.word(*r.int(pc.b) + i) < *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
		case opLoadIfGt:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			if (*mem.word(*r.int(pc.b) + i) > *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
		case opLoadIfEq:
			i := pc.index(r)
			if outside(i, *r.int(pc.e)) {
				return pc
			}
			if (*mem.word(*r.int(pc.b) + i) == *r.int(pc.a)) == pc.when {
				pc = pc.target()
				continue
			}
		case opTable:
			// A value that is out of range takes the jump after the table's last, to the default.
			entry := min(uint32(*r.int(pc.a)-*r.int(pc.b)), uint32(pc.c))
			pc = pc.skip(1 + int(entry)).target()
			continue

		case opCall:
			s := &m.sites[pc.a]
			if m.room < s.frame {
				return pc
			}
			m.room -= s.frame
			sp := m.sp
			for _, saved := range s.saves {
				*m.stack.int(sp) = *r.int(saved)
				sp++
			}
			*m.stack.int(sp), m.sp = int32(pc.a), sp+1
			for i := range s.args {
				arg := &s.args[i]
				*r.int(arg.param) = *r.int(arg.x) + *r.int(arg.y)
			}
			pc = pc.target()
			continue
		case opReturn:
			result, sp := *r.int(pc.a)+*r.int(pc.b), m.sp-1
			s := &m.sites[*m.stack.int(sp)]
			for i := len(s.saves) - 1; i >= 0; i-- {
				sp--
				*r.int(s.saves[i]) = *m.stack.int(sp)
			}
			m.sp, m.room = sp, m.room+s.frame
			*r.int(s.result), pc = result, s.call
		case opTick:
			if m.fuel -= int64(pc.n); m.fuel < 0 {
				return pc
			}
		default:
			return pc
		}
		pc = pc.next()
	}
}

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
