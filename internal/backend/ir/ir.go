// Package ir defines three-address code, the form of a program between the checker and the back ends.
//
// A function is a flat list of instructions. Each does one thing to at most two values and names the variable
// that gets the result, so every intermediate value has a temporary, and all control flow is labels and jumps:
//
//	L1:
//	    if i >= n goto L2
//	    t1 = a[i]
//	    sum = sum + t1
//	    i = i + 1
//	    goto L1
//	L2:
//
// Nothing is implicit. Conversions are instructions, a char is an int that has been narrowed, a variable is
// assigned before it is read, and an array travels as two arguments: where it starts, and its length.
//
// A temporary is used only within the statement that computes it, and always below its assignment.
// The optimiser keeps it so, and the machine relies on it: temporaries with one Slot share a register.
package ir

import (
	"math"

	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/source"
)

// A Program is the three-address code of one file.
type Program struct {
	Globals []Var
	Funcs   []*Func
	Main    *Func // nil if there is none

	Only []string // if it is not empty, listings and drawings have only the functions and globals of these names
}

// A Func is the code of one function. Its last instruction never falls through.
type Func struct {
	Name   string
	Span   source.Span // of the name
	Index  int         // in Program.Funcs
	Result Type
	Params int   // how many of Vars are parameters
	Vars   []Var // the parameters, then local variables and temporaries
	Temps  int   // how many temporaries its largest statement has
	Labels int   // every Label in Code is below this
	Code   []Instr

	// Frame is how many bytes of the memory limit a call takes. It is settled before any optimisation,
	// so that recursion runs out of memory at the same call however the program is run.
	Frame int64

	// Library says that it is a built-in function. Such a one is not listed and takes none of the memory limit.
	// Its spans mean nothing: an error in it belongs to the program's call. It has no arrays, and is not recursive.
	Library bool
}

// A Var is a variable or a temporary.
type Var struct {
	Name   string // none for a temporary or a string literal
	Span   source.Span
	Type   Type
	Slot   int32  // of a temporary: its number within its statement
	Length int64  // the number of elements of all rows; 0 for a scalar, or for a reference to another array
	Init   []Item // the part of a global that does not start as zero, in order

	Library bool // it is a global of the built-in functions
}

// Text returns all the bytes of a global array of char.
func (v *Var) Text() string {
	text := make([]byte, v.Length)
	for _, item := range v.Init {
		text[item.Offset] = byte(item.Value.N)
	}
	return string(text)
}

// An Item is the first value of one element of a global.
type Item struct {
	Offset int64
	Value  Operand
}

// A Type is the type of an operand.
type Type uint8

// The types. An array has the same type whatever its dimensions.
const (
	Void Type = iota
	Int
	Float
	IntArray
	FloatArray
	CharArray
)

// IsArray reports whether t is one of the array types.
func (t Type) IsArray() bool { return t >= IntArray }

// Element is the type that an element of an array has once it is loaded.
func (t Type) Element() Type {
	if t == FloatArray {
		return Float
	}
	return Int
}

// A Kind says where an operand is.
type Kind uint8

// The kinds of operand.
const (
	None   Kind = iota
	Const       // N is the value, or the bits of a float
	Global      // N is an index in Program.Globals
	Local       // N is an index in Func.Vars
	Temp        // N is an index in Func.Vars
)

// An Operand is one address of an instruction. Operands can be compared with ==.
type Operand struct {
	Kind Kind
	Type Type
	N    int32
}

// IntConst returns the operand for an int.
func IntConst(n int32) Operand { return Operand{Const, Int, n} }

// FloatConst returns the operand for a float.
func FloatConst(x float32) Operand { return Operand{Const, Float, int32(math.Float32bits(x))} }

// Zero returns the zero of a scalar type.
func Zero(t Type) Operand { return Operand{Const, t, 0} }

// Float is the value of a float constant.
func (o Operand) Float() float32 { return math.Float32frombits(uint32(o.N)) }

// InFunc reports whether the operand is one of its function's Vars, which no other function can change.
func (o Operand) InFunc() bool { return o.Kind >= Local }

// A Label names a place in a function.
type Label int32

// An Op is the operation of an instruction.
type Op uint8

// The operations. The type of A says whether arithmetic is on ints or on floats.
const (
	Nop Op = iota // a deleted instruction; none is left in finished code

	Copy       // Dst = A
	Neg        // Dst = -A
	Complement // Dst = ~A
	ToInt      // Dst = (int) A
	ToFloat    // Dst = (float) A
	ToChar     // Dst = (char) A

	Add // Dst = A + B, and likewise down to Ge
	Sub
	Mul
	Div
	Rem
	Pow
	And
	Or
	Xor
	Shl
	Shr
	Eq
	Ne
	Lt
	Le
	Gt
	Ge

	Load  // Dst = A[B], where B must be at least 0 and below Bound
	Store // A[B] = C, checked likewise
	Row   // Dst = &A[B], checked likewise; each row has C elements
	Clear // sets every element of the array A to zero
	Fill  // copies the string literal B to the start of the array A

	Call // Dst = Call.Name(Call.Args), or without Dst

	Mark   // Target:
	Goto   // goto Target
	If     // if A Relation B goto Target, or ifFalse
	Switch // goes to the label in Table for the value of A, or else to Target
	Return // return A, or without A
)

// IsRelation reports whether op compares its operands.
func (op Op) IsRelation() bool { return Eq <= op && op <= Ge }

// An Instr is one instruction.
type Instr struct {
	Op       Op
	Relation Op
	IfFalse  bool // the jump is taken when the relation does not hold
	Target   Label
	Dst      Operand
	A, B, C  Operand
	Bound    Operand
	Call     *CallInfo
	Table    *Table
	Span     source.Span // the source that it came from
}

// CallInfo is what a Call instruction calls, and with what.
type CallInfo struct {
	Name   string
	Func   *Func // nil for a primitive
	Args   []Operand
	Format string          // of printf and putf; it is not among Args
	Pieces []cformat.Piece // of Format, or of the one in Formats
}

// HasFormat reports whether the call is of printf or putf.
func (c *CallInfo) HasFormat() bool { return c.Func == nil && (c.Name == "printf" || c.Name == "putf") }

// A Table holds the cases of a Switch, in order of value.
type Table struct{ Cases []Case }

// A Case is one entry of a Table.
type Case struct {
	Value  int32
	Target Label
}

// Uses calls visit for each operand that the instruction reads.
func (in *Instr) Uses(visit func(*Operand)) {
	for _, o := range [...]*Operand{&in.A, &in.B, &in.C, &in.Bound} {
		if o.Kind != None {
			visit(o)
		}
	}
	if in.Op == Call {
		for i := range in.Call.Args {
			visit(&in.Call.Args[i])
		}
	}
}

// Targets calls visit for each label that the instruction can jump to.
func (in *Instr) Targets(visit func(*Label)) {
	if in.Op == Switch {
		for i := range in.Table.Cases {
			visit(&in.Table.Cases[i].Target)
		}
	}
	if in.Op == Goto || in.Op == If || in.Op == Switch {
		visit(&in.Target)
	}
}

// FallsThrough reports whether the next instruction can run after this one.
func (in *Instr) FallsThrough() bool { return in.Op != Goto && in.Op != Switch && in.Op != Return }

// CanFail reports whether the instruction can end the program with a run-time error.
func (in *Instr) CanFail() bool {
	switch in.Op {
	case Div, Rem:
		return in.A.Type == Int && (in.B.Kind != Const || in.B.N == 0)
	case Pow:
		return in.A.Type == Int && (in.B.Kind != Const || in.B.N < 0) && (in.A.Kind != Const || in.A.N == 0)
	case Load, Store, Row:
		return in.B.Kind != Const || in.Bound.Kind != Const || in.B.N < 0 || in.B.N >= in.Bound.N
	}
	return in.Op == Call
}

// Negate makes an If jump exactly when it did not.
// Floats need ifFalse, since NaN is neither less nor greater nor equal.
func (in *Instr) Negate() {
	if in.A.Type == Float && in.Relation != Eq && in.Relation != Ne {
		in.IfFalse = !in.IfFalse
		return
	}
	in.Relation = [...]Op{Eq: Ne, Ne: Eq, Lt: Ge, Le: Gt, Gt: Le, Ge: Lt}[in.Relation]
}
