package vm

import (
	"math"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// Instructions are chosen by maximal munch: each swallows as many as it can of those that compute its operands.
// An operand can be swallowed if it is a temporary with no other use, and the last instruction emitted computes it.

// emit adds an instruction, and returns its index.
func (c *compiler) emit(in instr) int {
	c.code, c.origins = append(c.code, in), append(c.origins, origin{span: c.span})
	return len(c.code) - 1
}

// last returns the last instruction, if it is in this block and computes o by this opcode.
func (c *compiler) last(op opcode, o ir.Operand) *instr {
	at := len(c.code) - 1
	if at < c.fence || o.Kind == ir.None || c.origins[at].result != o || c.code[at].op != op {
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
		words := int32(c.f.Vars[a.N].Bytes() / 4)
		c.emit(instr{op: opClear, a: c.use(a), b: c.constant(addressShift(a.Type)), n: words})
	case in.Op == ir.Fill:
		c.emit(instr{op: opFill, a: c.use(a), b: c.use(b), n: int32(c.program.Globals[b.N].Length)})
	case in.Op == ir.Call && in.Call.Func == nil:
		c.builtin(in)
	case in.Op == ir.Call:
		c.call(in)
	case in.Op >= ir.Load:
		c.element(in)
	default:
		c.operation(in.Op, c.define(in.Dst), a, b)
	}
	c.origins[len(c.code)-1].result = in.Dst
}

// operation translates result = x op y.
func (c *compiler) operation(op ir.Op, result reg, x, y ir.Operand) {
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
	case op == ir.Sub && y.Kind == ir.Const: // only a sum can be swallowed
		op, y.N = ir.Add, -y.N
	}
	c.emit(instr{op: opcodes[op], is: relations[op], a: result, b: c.use(x), c: c.use(y)})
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
