package vm

import (
	"math"
	"math/bits"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// Instructions are chosen by maximal munch: each swallows as many as it can of those that compute its operands.
// An operand can be swallowed if it is a temporary with no other use, and the last instruction emitted computes it.

// emit adds an instruction, and returns its index.
func (c *compiler) emit(in instr) int {
	c.code, c.origins = append(c.code, in), append(c.origins, origin{span: c.span})
	return len(c.code) - 1
}

// last returns the last instruction, if it is in this block, computes o by this opcode, and has not added an f yet.
func (c *compiler) last(op opcode, o ir.Operand) *instr {
	at := len(c.code) - 1
	if at < c.fence || o.Kind == ir.None || c.origins[at].result != o || c.code[at].op != op || c.code[at].f != zero {
		return nil
	}
	return &c.code[at]
}

func (c *compiler) canSwallow(op opcode, o ir.Operand) bool {
	return o.Kind == ir.Temp && c.vars[o.N].uses == 1 && c.last(op, o) != nil
}

func (c *compiler) pop() (instr, origin) {
	at := len(c.code) - 1
	in, from := c.code[at], c.origins[at]
	c.code, c.origins = c.code[:at], c.origins[:at]
	return in, from
}

// sum returns two registers that add up to an operand.
func (c *compiler) sum(o ir.Operand) (x, y reg) {
	if c.canSwallow(opAdd, o) {
		add, _ := c.pop()
		return add.b, add.c
	}
	return c.use(o), zero
}

// instruction translates anything but a jump.
func (c *compiler) instruction(in *ir.Instr) {
	a, b := c.resolve(in.A), c.resolve(in.B)
	if value, ok := ir.Fold(in.Op, a, b); ok && in.Dst.Kind == ir.Temp && c.vars[in.Dst.N].assigns == 1 {
		c.vars[in.Dst.N].constant = value
		return
	}
	switch {
	case in.Op == ir.Clear:
		c.emit(instr{op: opClear, a: c.use(a), n: int32(c.f.Vars[a.N].Bytes() / 4), shift: uint8(addressShift(a.Type))})
	case in.Op == ir.Fill:
		c.emit(instr{op: opFill, a: c.use(a), b: c.use(b), n: int32(c.program.Globals[b.N].Length)})
	case in.Op == ir.Call && in.Call.Func == nil:
		c.builtin(in)
	case in.Op == ir.Call:
		c.call(in)
	case in.Op >= ir.Load:
		c.element(in)
	default:
		c.operation(in.Op, a, b)
		c.code[len(c.code)-1].a = c.define(in.Dst)
	}
	c.origins[len(c.code)-1].result = in.Dst
}

// operation leaves a last instruction that computes x op y, and lacks only a register for the result.
func (c *compiler) operation(op ir.Op, x, y ir.Operand) {
	opcodes := &intOpcodes
	switch {
	case x.Type == ir.Float && op == ir.Neg:
		op, y = ir.Xor, ir.IntConst(math.MinInt32)
	case x.Type == ir.Float:
		opcodes = &floatOpcodes
	case op == ir.Neg:
		op, x, y = ir.Sub, ir.IntConst(0), x
	case op == ir.Complement:
		op, y = ir.Xor, ir.IntConst(-1)
	case y.Kind != ir.Const:
	// These two become operations that fuse with more.
	case op == ir.Sub:
		op, y.N = ir.Add, -y.N
	case op == ir.Shl:
		op, y.N = ir.Mul, 1<<(y.N&31)
	case (op == ir.Div || op == ir.Rem) && y.N > 0:
		in := instr{op: [...]opcode{ir.Div: opDivBy, ir.Rem: opRemBy}[op], d: c.use(y)}
		in.b, in.c = c.sum(x)
		in.n, in.shift = reciprocal(y.N)
		c.emit(in)
		return
	}
	if op != ir.Add || x.Type != ir.Int || !c.addToLast(x, y) && !c.addToLast(y, x) {
		c.emit(instr{op: opcodes[op], is: relations[op], b: c.use(x), c: c.use(y)})
	}
}

var intOpcodes = [...]opcode{
	ir.Copy: opAdd, ir.ToFloat: opToFloat, ir.ToChar: opToChar,
	ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul, ir.Div: opDiv, ir.Rem: opRem, ir.Pow: opPow,
	ir.And: opAnd, ir.Or: opOr, ir.Xor: opXor, ir.Shl: opShl, ir.Shr: opShr,
	ir.Eq: opCompare, ir.Ne: opCompare, ir.Lt: opCompare, ir.Le: opCompare, ir.Gt: opCompare, ir.Ge: opCompare,
}

var floatOpcodes = [...]opcode{
	ir.Copy: opAdd, ir.ToInt: opToInt,
	ir.Add: opFloatAdd, ir.Sub: opFloatSub, ir.Mul: opFloatMul, ir.Div: opFloatDiv, ir.Pow: opFloatPow,
	ir.Eq: opFloatCompare, ir.Ne: opFloatCompare, ir.Lt: opFloatCompare, ir.Le: opFloatCompare,
	ir.Gt: opFloatCompare, ir.Ge: opFloatCompare,
}

// addToLast has the instruction that computes x add y as well, if it can.
func (c *compiler) addToLast(x, y ir.Operand) bool {
	for _, op := range [...]opcode{opAdd, opSub, opMul, opLoad} {
		if c.canSwallow(op, x) {
			c.last(op, x).f = c.use(y)
			return true
		}
	}
	return false
}

// reciprocal returns m and shift such that, for every int x, x/d is x*m>>shift, plus 1 if x is negative.
// m is just above 2**shift / d and has 32 bits without a sign: the method of Granlund and Montgomery.
func reciprocal(d int32) (m int32, shift uint8) {
	shift = uint8(31 + bits.Len32(uint32(d-1)))
	return int32(uint64(1)<<shift/uint64(d) + 1), shift
}

// element translates Load, Store and Row.
func (c *compiler) element(in *ir.Instr) {
	chosen := instr{op: [...]opcode{ir.Load: opLoad, ir.Store: opStore, ir.Row: opRow}[in.Op], b: c.use(in.A)}
	switch in.Op {
	case ir.Row:
		chosen.n = in.C.N
	case ir.Store:
		chosen.a, chosen.f = c.sum(in.C)
	}
	chosen.c, chosen.d = c.sum(in.B)
	chosen.e = c.use(in.Bound)

	var rowFrom origin
	switch {
	case in.Op == ir.Row:
	case in.A.Type == ir.CharArray:
		chosen.op += opLoadChar - opLoad
	case chosen.f == zero && c.canSwallow(opRow, in.A) && c.last(opRow, in.A).d == zero:
		var row instr
		row, rowFrom = c.pop()
		chosen.op += opLoad2 - opLoad
		chosen.b, chosen.f, chosen.n = row.b, row.c, int32(row.e)
	}
	if in.Op != ir.Store {
		chosen.a = c.define(in.Dst)
	}
	at := c.emit(chosen)
	c.origins[at].row = rowFrom.span
}
