package vm

import (
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/source"
)

// A compiler translates a program into an image.
type compiler struct {
	*image
	counting   bool // each block starts by counting its steps
	constants  map[int32]reg
	firstReg   []reg // by function: its parameters, its other variables and its temporaries follow one another
	entries    []int // by function: its first instruction
	calls      []int // where the opCalls are
	components []int // by function
	scratch    []reg // for values that must step aside for a moment

	// The function that is being translated.
	f          *ir.Func
	graph      *ir.Graph
	span       source.Span // the latest place in the text
	vars       []variable
	liveAcross map[*ir.Instr][]int32
	arrays     int32 // the words of its local arrays
	starts     []int // by block: its first instruction
	jumps      []int // the instructions whose n is still the number of a block
	fence      int   // the first instruction of the block: those before it cannot be swallowed
}

type variable struct {
	reg           reg
	constant      ir.Operand // the value of a temporary, if that has been folded
	uses, assigns int
}

func compile(program *ir.Program, counting bool) *image {
	c := &compiler{image: &image{program: program}, counting: counting, constants: map[int32]reg{}}
	c.components = program.Components()
	c.constant(0)
	c.newRegs(int(fixedRegs) - 1)
	c.placeGlobals()
	size := 0
	for _, f := range program.Funcs {
		regs := f.Temps
		for i := range f.Vars {
			if f.Vars[i].Name != "" {
				regs++
			}
		}
		c.firstReg, size = append(c.firstReg, c.newRegs(regs)), size+len(f.Code)
	}
	c.firstReg = append(c.firstReg, c.newRegs(0))
	c.code, c.origins = make([]instr, 0, size+3), make([]origin, 0, size+3)

	// A run starts after the first instruction. The call of main takes no room: ir.Program.Room has allowed for it.
	c.span = program.Main.Span
	c.emit(instr{op: opHalt})
	start := &ir.Instr{Call: &ir.CallInfo{Func: program.Main}}
	c.emitCall(start, instr{op: opCall, a: returned, b: discard, e: discard}, 0)
	c.emit(instr{op: opHalt, a: returned})
	for _, f := range program.Funcs {
		c.entries = append(c.entries, len(c.code))
		c.function(f)
	}
	for _, at := range c.calls {
		c.link(at, c.entries[c.origins[at].call.Call.Func.Index])
	}
	return c.image
}

func (c *compiler) link(from, to int) { c.code[from].n = int32(to-from-1) * instrSize }

// placeGlobals puts each scalar in a register, and each array at the bottom of memory.
func (c *compiler) placeGlobals() {
	for i := range c.program.Globals {
		if v := &c.program.Globals[i]; v.Type.IsArray() {
			c.globals = append(c.globals, c.constant(c.registers[arrayTop]<<addressShift(v.Type)))
			c.registers[arrayTop] += int32(v.Bytes() / 4)
		} else {
			c.globals = append(c.globals, c.newRegs(1))
		}
	}
}

// addressShift turns the address of a word into that of an array's first element.
func addressShift(t ir.Type) int32 {
	if t == ir.CharArray {
		return 2
	}
	return 0
}

func (c *compiler) function(f *ir.Func) {
	c.f, c.graph, c.span, c.jumps = f, f.FlowGraph(), f.Span, c.jumps[:0]
	c.survey()
	c.allocateArrays()
	c.starts = make([]int, len(c.graph.Blocks))
	for b := range c.graph.Blocks {
		c.starts[b], c.fence = len(c.code), len(c.code)
		c.block(b, b+1, false)
	}
	for _, at := range c.jumps {
		c.link(at, c.starts[c.code[at].n])
	}
}

// survey gives the variables their registers, and counts how they are used.
func (c *compiler) survey() {
	f := c.f
	c.vars, c.liveAcross = make([]variable, len(f.Vars)), nil
	named, temps := c.firstReg[f.Index], c.firstReg[f.Index+1]-reg(f.Temps)
	for i := range f.Vars {
		if f.Vars[i].Name == "" {
			c.vars[i].reg = temps + reg(f.Vars[i].Slot)
		} else {
			c.vars[i].reg, named = named, named+1
		}
	}
	for i := range f.Code {
		in := &f.Code[i]
		in.Uses(func(o *ir.Operand) {
			if o.InFunc() {
				c.vars[o.N].uses++
			}
		})
		if in.Dst.InFunc() {
			c.vars[in.Dst.N].assigns++
		}
	}
	if slices.ContainsFunc(f.Code, func(in ir.Instr) bool { return c.isRecursive(&in) }) {
		c.findLiveAcrossCalls()
	}
}

// allocateArrays starts a function by taking memory for its arrays. Each return gives it back.
func (c *compiler) allocateArrays() {
	c.arrays = 0
	for i := range c.f.Vars {
		if v := &c.f.Vars[i]; v.Length > 0 {
			words := int32(v.Bytes() / 4) // if this wraps, the frame is too large for any call to get here
			c.emit(instr{op: opShl, a: c.vars[i].reg, b: arrayTop, c: c.constant(addressShift(v.Type))})
			c.emit(instr{op: opAdd, a: arrayTop, b: arrayTop, c: c.constant(words)})
			c.arrays += words
			c.arrayWords += v.Bytes() / 4
			c.recursiveArrays = c.recursiveArrays || c.liveAcross != nil
		}
	}
}

// newRegs adds registers that start as zero, and returns the first.
func (c *compiler) newRegs(n int) reg {
	c.registers, c.fixed = append(c.registers, make([]int32, n)...), append(c.fixed, make([]bool, n)...)
	return reg(len(c.registers) - n)
}

func (c *compiler) constant(value int32) reg {
	r, found := c.constants[value]
	if !found {
		r = c.newRegs(1)
		c.constants[value], c.registers[r], c.fixed[r] = r, value, true
	}
	return r
}

// resolve replaces a temporary by its value, if that is a constant.
func (c *compiler) resolve(o ir.Operand) ir.Operand {
	if o.Kind == ir.Temp && c.vars[o.N].constant.Kind == ir.Const {
		return c.vars[o.N].constant
	}
	return o
}

// use returns the register that holds an operand.
func (c *compiler) use(o ir.Operand) reg {
	switch o = c.resolve(o); o.Kind {
	case ir.None:
		return zero
	case ir.Const:
		return c.constant(o.N)
	case ir.Global:
		return c.globals[o.N]
	}
	return c.vars[o.N].reg
}

// define returns the register for a result.
func (c *compiler) define(o ir.Operand) reg {
	if o.Kind == ir.None {
		return discard
	}
	return c.use(o)
}
