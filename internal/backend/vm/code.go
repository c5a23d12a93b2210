package vm

import "github.com/munch-lang/munch/internal/backend/ir"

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
	op            opcode
	when          bool  // a branch is taken if its test comes out so
	shift         uint8 // for a division by a constant
	a, b, c, d, e reg
	f             reg
	n             int32 // a jump's distance in bytes, or whatever else the opcode says
}

type opcode uint8

// In the comments a to f are the values of those registers, and b[i <e] is an element whose index is checked against e.
// Many instructions take a sum where one operand would do: a second dispatch would cost more than adding zero.
const (
	opAdd opcode = iota // a = b + c, and likewise down to opNe; a copy adds zero
	opSub
	opMul
	opDiv
	opRem
	opAnd
	opOr
	opXor
	opShl
	opShr
	opLt
	opLe
	opEq
	opNe
	opAddTwice // a = b + c, and then d = e + f
	opAdd3     // a = b + c + d
	opSubAdd   // a = b - c + d
	opMulAdd   // a = b * c + d
	opDivBy    // a = (b + c) / d, where d is a constant and n its reciprocal
	opRemBy    // a = (b + c) % d, likewise
	opToChar   // a = (char) b

	opFloatAdd // a = b + c, and likewise down to opFloatNe
	opFloatSub
	opFloatMul
	opFloatDiv
	opFloatLt
	opFloatLe
	opFloatEq
	opFloatNe
	opFloatAdd3   // a = b + c + d; each of these rounds twice
	opFloatSubAdd // a = b - c + d
	opFloatMul3   // a = b * c * d
	opFloatMulAdd // a = d + b * c
	opFloatMulSub // a = d - b * c
	opToFloat     // a = (float) b
	opToInt       // a = (int) b

	opLoad      // a = b[c+d <e]
	opLoadAdd   // a = b[c+d <e] + f
	opStore     // b[c+d <e] = a + f
	opLoadChar  // a = b[c+d <e]
	opStoreChar // b[c+d <e] = a + f
	opRow       // a = &b[c+d <e], where a row has n elements
	opLoad2     // a = b[f <n][c+d <e], where n is a register too
	opStore2    // b[f <n][c+d <e] = a, likewise

	opJump // goto n
	opIfLt // if a < b goto n, and likewise for the next three
	opIfLe
	opIfEq
	opIfNe
	opIfFloatLt // if (a < b) == when goto n, and likewise for the next two
	opIfFloatLe
	opIfFloatEq
	opStepLt // a = b + c; if a < d goto n, and likewise for the next three
	opStepLe
	opStepGt
	opStepGe
	opLoadIfLt // if (b[c+d <e] < a) == when goto n, and likewise for the next two
	opLoadIfGt
	opLoadIfEq
	opTable // goes where the jump that is a-b+1 instructions on would; the number c, not a register, counts them

	opSave    // pushes a, b and c
	opRestore // pops them
	opCall    // pushes e and its own place; b = c + d; goto n. It takes f, a number, of room; a gets the result
	opReturn  // returns a + b, and pops what the call pushed
	opTick    // counts n steps

	// The inner loop leaves these to the machine.
	opPow        // a = b ** c
	opFloatPow   // a = b ** c
	opClear      // sets n words at a to zero; with when, a is the address of a char
	opFill       // copies n chars from b to a
	opSaveAll    // pushes all the registers of function n
	opRestoreAll // pops them
	opBuiltin    // a = builtins[n]
	opHalt       // main has returned a
	opStop       // the run has been interrupted
)

func (in *instr) jumps() bool { return opJump <= in.op && in.op < opTable }

// How many words opSave and opCall push.
const (
	saveWords = 3
	callWords = 2
)

// An origin says which three-address instructions an instruction came from, so that a fault can be placed.
type origin struct {
	in     *ir.Instr // or nil, if it cannot fail
	near   *ir.Instr // for a run that is stopped here: the latest with a place in the text
	row    *ir.Instr // of opLoad2 and opStore2
	pushed int       // of opCall: the words on the stack for it, saved registers included
}

// An image is a program that is ready to run.
type image struct {
	program   *ir.Program
	code      []instr
	origins   []origin // of each instruction
	owned     [][]reg  // by function, the registers of its variables and temporaries
	builtins  []builtinCall
	registers []int32 // their first values
	fixed     []bool  // by register: it keeps its first value
	globals   []reg   // by index in the program

	arrayWords      int64 // of all the local arrays together
	recursiveArrays bool  // a recursive function has some, so there is no telling how many exist at once
	pushedPerUnit   int64 // the most words that a recursive call pushes for each ir.FrameUnit of its caller's frame
}
