package vm

import "encoding/binary"

// This file encodes the few instructions of x86-64 that the translator needs.
// Each works on 32 bits unless it says otherwise.

// A cpu is a register of the processor. The first three are for scratch, and enter loads the others.
// Where an operation takes a float, the same numbers stand for the float registers.
type cpu byte

const (
	ax       cpu = 0
	cx       cpu = 1
	dx       cpu = 2
	regsAt   cpu = 3  // rbx
	memoryAt cpu = 6  // rsi
	stackAt  cpu = 7  // rdi
	roomLeft cpu = 8  // r8
	patience cpu = 9  // r9
	codeAt   cpu = 10 // r10
)

// A place is an operand that may be in memory: a register, or what is at base + offset, or at base + ax<<scale.
type place struct {
	form   byte
	base   cpu
	offset int32
	scale  byte
}

const (
	direct = iota
	displaced
	indexed
)

func inCPU(r cpu) place                   { return place{form: direct, base: r} }
func behind(base cpu, offset int32) place { return place{form: displaced, base: base, offset: offset} }

// The opcodes of operations on a register r and a place p.
const (
	movLoad   = "\x8B"     // r = p
	movStore  = "\x89"     // p = r
	movByte   = "\x88"     // p = the low byte of r
	movSigned = "\x0F\xBE" // r = the byte p, with its sign
	movWide   = "\x63"     // r = p, with its sign; for wide
	imul      = "\x0F\xAF" // r *= p
	cmovAbove = "\x0F\x47" // r = p, if the last comparison found r above

	floatLoad    = "\x0F\x10"
	floatStore   = "\x0F\x11"
	floatXor     = "\x0F\x57"
	floatAdd     = "\x0F\x58"
	floatMul     = "\x0F\x59"
	floatSub     = "\x0F\x5C"
	floatDiv     = "\x0F\x5E"
	floatCompare = "\x0F\xC2" // r = all ones if the predicate in the next byte holds of r and p
	floatFromInt = "\x0F\x2A"
	floatToInt   = "\x0F\x2C" // gives the least int for what does not fit
)

// An alu is one of the operations that x86 encodes alike, by its number.
type alu byte

const (
	add     alu = 0
	or      alu = 1
	and     alu = 4
	sub     alu = 5
	xor     alu = 6
	compare alu = 7
)

// These stand where the register would, and choose among the operations of one opcode.
const (
	negate     cpu = 3
	divide     cpu = 7
	shiftLeft  cpu = 4
	shiftRight cpu = 7
)

// A condition is what a jump tests.
type condition byte

const (
	ifNotBelow condition = 0x3 // with no sign
	ifEqual    condition = 0x4
	ifNotEqual condition = 0x5
	ifLess     condition = 0xC
	always     condition = 0x10
)

// conditions has that of each relation on ints.
var conditions = [...]condition{
	equal: ifEqual, unordered | less | greater: ifNotEqual,
	less: ifLess, greater | equal: 0xD, less | equal: 0xE, greater: 0xF,
}

type assembler struct{ text []byte }

func (a *assembler) here() int32     { return int32(len(a.text)) }
func (a *assembler) bytes(b ...byte) { a.text = append(a.text, b...) }
func (a *assembler) number(n int32)  { a.text = binary.LittleEndian.AppendUint32(a.text, uint32(n)) }

// patch changes the number that ends at an offset.
func (a *assembler) patch(end, n int32) { binary.LittleEndian.PutUint32(a.text[end-4:], uint32(n)) }

// encode writes an operation, and the byte called ModRM that says where its operands are.
func (a *assembler) encode(opcode string, wide bool, r cpu, p place) {
	rex := byte(r>>3)<<2 | byte(p.base>>3)
	if wide {
		rex |= 8
	}
	if rex != 0 {
		a.bytes(0x40 | rex)
	}
	a.text = append(a.text, opcode...)
	switch register, base := byte(r&7)<<3, byte(p.base&7); {
	case p.form == direct:
		a.bytes(0xC0 | register | base)
	case p.form == indexed:
		a.bytes(0x04|register, p.scale<<6|byte(ax)<<3|base)
	case p.offset == int32(int8(p.offset)):
		a.bytes(0x40|register|base, byte(p.offset))
	default:
		a.bytes(0x80 | register | base)
		a.number(p.offset)
	}
}

func (a *assembler) do(opcode string, r cpu, p place)     { a.encode(opcode, false, r, p) }
func (a *assembler) doWide(opcode string, r cpu, p place) { a.encode(opcode, true, r, p) }

func (a *assembler) doFloat(opcode string, r cpu, p place) {
	a.bytes(0xF3)
	a.do(opcode, r, p)
}

// opcode is that of r op= p.
func (op alu) opcode() string { return "\x03\x0B\x13\x1B\x23\x2B\x33\x3B"[op : op+1] }

// withNumber is r op= n.
func (a *assembler) withNumber(op alu, wide bool, r cpu, n int32) {
	if n == int32(int8(n)) {
		a.encode("\x83", wide, cpu(op), inCPU(r))
		a.bytes(byte(n))
		return
	}
	a.encode("\x81", wide, cpu(op), inCPU(r))
	a.number(n)
}

func (a *assembler) setNumber(p place, n int32) {
	a.do("\xC7", 0, p)
	a.number(n)
}

func (a *assembler) timesNumber(r cpu, n int32) {
	a.do("\x69", r, inCPU(r))
	a.number(n)
}

func (a *assembler) shiftBy(op cpu, wide bool, r cpu, n byte) {
	a.encode("\xC1", wide, op, inCPU(r))
	a.bytes(n)
}

func (a *assembler) shiftByCX(op, r cpu) { a.do("\xD3", op, inCPU(r)) }
func (a *assembler) unary(op, r cpu)     { a.do("\xF7", op, inCPU(r)) }
func (a *assembler) signToDX()           { a.bytes(0x99) }
func (a *assembler) ret()                { a.bytes(0xC3) }

func (a *assembler) floatBitsToAX(r cpu) {
	a.bytes(0x66)
	a.do("\x0F\x7E", r, inCPU(ax))
}

// truthToAX sets ax to 1 if the condition holds, and else to 0.
func (a *assembler) truthToAX(c condition) { a.bytes(0x0F, 0x90|byte(c), 0xC0, 0x0F, 0xB6, 0xC0) }

// jumpSize is that of a jump that is always taken.
const jumpSize = 5

// jump returns where it ends, for aim.
func (a *assembler) jump(c condition) (end int32) {
	if c == always {
		a.bytes(0xE9)
	} else {
		a.bytes(0x0F, 0x80|byte(c))
	}
	a.number(0)
	return a.here()
}

func (a *assembler) aim(jump, to int32) { a.patch(jump, to-jump) }

// jumpToOffset goes to the offset in the code that r holds.
func (a *assembler) jumpToOffset(r cpu) {
	a.doWide(add.opcode(), r, inCPU(codeAt))
	a.do("\xFF", 4, inCPU(r))
}
