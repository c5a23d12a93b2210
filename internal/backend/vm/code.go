package vm

import (
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/source"
)

// A reg is the number of a register.
type reg uint32

// The registers that every program has.
const (
	zero     reg = iota // always 0, so that it can stand for an operand that is not needed
	discard             // takes a result that is not wanted
	arrayTop            // the first free word of memory; local arrays come and go here
	returned            // holds a result while all the caller's registers are restored
	fixedRegs
)

// An instr is one instruction. It takes 32 bytes, so none lies across two cache lines.
type instr struct {
	op               opcode
	is               relation
	a, b, c, d, e, f reg
	n                int32 // a jump's distance in bytes from the next instruction, or whatever else the opcode says
}

type opcode uint8

// In the comments a to f are the values of those registers, and b[i <e] is an element whose index is checked against e.
// Many instructions take a sum where one operand would do: a second dispatch would cost more than adding zero.
const (
	opAdd opcode = iota // a = b + c, and likewise down to opShr; a copy adds zero
	opSub
	opMul
	opDiv
	opRem
	opAnd
	opOr
	opXor
	opShl
	opShr
	opCompare // a = b is c
	opToChar  // a = (char) b

	opFloatAdd // a = b + c, and likewise down to opFloatCompare
	opFloatSub
	opFloatMul
	opFloatDiv
	opFloatCompare
	opToFloat // a = (float) b
	opToInt   // a = (int) b

	opLoad      // a = b[c+d <e]
	opStore     // b[c+d <e] = a + f
	opLoadChar  // a = b[c+d <e]
	opStoreChar // b[c+d <e] = a + f
	opRow       // a = &b[c+d <e], where a row has n elements
	opLoad2     // a = b[f <n][c+d <e], where n is a register too
	opStore2    // b[f <n][c+d <e] = a, likewise

	opJump    // goto n
	opIf      // if b is c goto n
	opIfFloat // likewise
	opStepIf  // a = b + c; if a is d goto n
	opLoadIf  // if b[c+d <e] is a goto n
	opTable   // goes where the jump that is a-b+1 instructions on would; the number c, not a register, counts them

	opSave    // pushes a, b and c
	opRestore // pops them
	opCall    // pushes e and its own place; b = c + d; goto n. It takes f, a number, of room; a gets the result
	opReturn  // returns a + b, and pops what the call pushed
	opTick    // counts n steps

	// The inner loop leaves these to the machine.
	opPow        // a = b ** c
	opFloatPow   // a = b ** c
	opClear      // sets n words to zero, from the word a >> b
	opFill       // copies n chars from b to a
	opSaveAll    // pushes n registers, from a on
	opRestoreAll // pops them
	opBuiltin    // a = builtins[n]
	opHalt       // main has returned a

	opStop opcode = 63 // the run has been interrupted. It has every bit that any opcode has
)

// target returns the index that the instruction at an index jumps to or calls, if it does.
func (image *image) target(at int) (to int, jumps bool) {
	in := &image.code[at]
	return at + 1 + int(in.n/instrSize), in.op == opCall || opJump <= in.op && in.op < opTable
}

// How many words opSave and opCall push.
const (
	saveWords = 3
	callWords = 2
)

// A relation is a set of the ways in which a comparison can come out, so one instruction serves for all six operators.
type relation uint8

const (
	unordered relation = 1 << iota // one of two floats is NaN
	less
	greater
	equal
)

var relations = [...]relation{
	ir.Eq: equal, ir.Ne: equal.not(), ir.Lt: less, ir.Le: less | equal, ir.Gt: greater, ir.Ge: greater | equal,
}

func (r relation) not() relation { return r ^ (unordered | less | greater | equal) }

// mirror returns the relation that holds with the operands swapped.
func (r relation) mirror() relation { return r&^(less|greater) | (r&less)<<1 | (r&greater)>>1 }

// holds returns 1 if x is in the relation to y, and else 0. The answers to x <= y and x >= y, as two bits,
// are the number of the outcome's bit in a relation.
func holds[T int32 | float32](x T, is relation, y T) int32 {
	return int32(is) >> ((truth(x <= y) + 2*truth(x >= y)) & 3) & 1
}

func truth(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// An origin says where an instruction came from, so that a fault can be placed.
type origin struct {
	span   source.Span
	row    source.Span // of opLoad2 and opStore2
	call   *ir.Instr   // of opCall
	pushed int         // of opCall: the words on the stack for it, saved registers included
	result ir.Operand  // what it computes
}

// An image is a program that is ready to run.
type image struct {
	program   *ir.Program
	code      []instr
	origins   []origin // of each instruction
	builtins  []builtinCall
	registers []int32 // their first values
	fixed     []bool  // by register: it keeps its first value
	globals   []reg   // by index in the program

	arrayWords      int64 // of all the local arrays together
	recursiveArrays bool  // a recursive function has some, so there is no telling how many exist at once
	pushedPerUnit   int64 // the most words that a recursive call pushes for each ir.FrameUnit of its caller's frame
}
