package vm

import (
	"math"
	"math/bits"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// Instructions are chosen by maximal munch: each swallows as many as it can of those that compute its operands.
// An operand can be swallowed if it is a temporary with no other use, and the last instruction emitted computes it.

// emit adds an instruction, and returns its index.
func (c *compiler) emit(from *ir.Instr, in instr) int {
	c.pairAdditions()
	c.code, c.origins = append(c.code, in), append(c.origins, origin{in: from, near: c.near})
	c.results = append(c.results, ir.Operand{})
	return len(c.code) - 1
}

// pairAdditions joins the last two instructions if both add or copy. It waits until nothing else wants the second.
func (c *compiler) pairAdditions() {
	if n := len(c.code); len(c.results) >= 2 && c.code[n-2].op == opAdd && c.code[n-1].op == opAdd {
		second, _ := c.pop()
		first := &c.code[n-2]
		first.op, first.d, first.e, first.f = opAddTwice, second.a, second.b, second.c
	}
}

// fence stops what comes next from being fused with what came before.
func (c *compiler) fence() {
	c.pairAdditions()
	c.results = c.results[:0]
}

// last returns the last instruction if it has this opcode, and computes o.
func (c *compiler) last(op opcode, o ir.Operand) *instr {
	if n := len(c.results); n == 0 || o.Kind == ir.None || c.results[n-1] != o || c.code[len(c.code)-1].op != op {
		return nil
	}
	return &c.code[len(c.code)-1]
}

func (c *compiler) pop() (instr, *ir.Instr) {
	n := len(c.code) - 1
	in, from := c.code[n], c.origins[n].in
	c.code, c.origins, c.results = c.code[:n], c.origins[:n], c.results[:len(c.results)-1]
	return in, from
}

func (c *compiler) canSwallow(op opcode, o ir.Operand) bool {
	return o.Kind == ir.Temp && c.vars[o.N].uses == 1 && c.last(op, o) != nil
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
	switch in.Op {
	case ir.Load, ir.Store, ir.Row:
		c.element(in)
	case ir.Clear:
		c.emit(in, instr{op: opClear, a: c.use(a), n: int32(c.f.Vars[a.N].Bytes() / 4), when: a.Type == ir.CharArray})
	case ir.Fill:
		c.emit(in, instr{op: opFill, a: c.use(a), b: c.use(b), n: int32(c.program.Globals[b.N].Length)})
	case ir.Call:
		if in.Call.Func != nil {
			c.call(in)
		} else {
			c.builtin(in)
		}
	default:
		c.operation(in, a, b)
	}
	c.results[len(c.results)-1] = in.Dst
	c.release(in)
}

func (c *compiler) operation(in *ir.Instr, a, b ir.Operand) {
	var chosen instr
	from := in
	if in.Op == ir.Add && a.Type == ir.Int && c.canSwallow(opLoad, b) {
		a, b = b, a
	}
	switch {
	case a.Type == ir.Float:
		chosen = c.floatOperation(in.Op, a, b)
	case in.Op == ir.Add && c.canSwallow(opLoad, a):
		chosen, from = c.pop()
		chosen.op, chosen.f = opLoadAdd, c.use(b)
	default:
		chosen = c.intOperation(in.Op, a, b)
	}
	chosen.a = c.define(in.Dst)
	c.emit(from, chosen)
}

func (c *compiler) intOperation(op ir.Op, a, b ir.Operand) instr {
	switch {
	case op == ir.Neg:
		op, a, b = ir.Sub, ir.IntConst(0), a
	case op == ir.Complement:
		op, b = ir.Xor, ir.IntConst(-1)
	case op == ir.Gt || op == ir.Ge:
		op, a, b = mirror(op), b, a
	case b.Kind != ir.Const:
	// These two become operations that fuse with more.
	case op == ir.Sub:
		op, b.N = ir.Add, -b.N
	case op == ir.Shl:
		op, b.N = ir.Mul, 1<<(b.N&31)
	case (op == ir.Div || op == ir.Rem) && b.N > 0:
		in := instr{op: opDivBy, d: c.use(b)}
		if op == ir.Rem {
			in.op = opRemBy
		}
		in.b, in.c = c.sum(a)
		in.n, in.shift = reciprocal(b.N)
		return in
	}
	if op == ir.Add {
		if in, ok := c.fuseEither(a, b, fusion{opAdd, opAdd3}, fusion{opSub, opSubAdd}, fusion{opMul, opMulAdd}); ok {
			return in
		}
	}
	return instr{b: c.use(a), c: c.use(b), op: [...]opcode{
		ir.Copy: opAdd, ir.ToFloat: opToFloat, ir.ToChar: opToChar,
		ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul, ir.Div: opDiv, ir.Rem: opRem, ir.Pow: opPow,
		ir.And: opAnd, ir.Or: opOr, ir.Xor: opXor, ir.Shl: opShl, ir.Shr: opShr,
		ir.Eq: opEq, ir.Ne: opNe, ir.Lt: opLt, ir.Le: opLe,
	}[op]}
}

func (c *compiler) floatOperation(op ir.Op, a, b ir.Operand) instr {
	switch op {
	case ir.Neg:
		return instr{op: opXor, b: c.use(a), c: c.constant(math.MinInt32)}
	case ir.Gt, ir.Ge:
		op, a, b = mirror(op), b, a
	case ir.Add:
		sums := []fusion{{opFloatAdd, opFloatAdd3}, {opFloatSub, opFloatSubAdd}, {opFloatMul, opFloatMulAdd}}
		if in, ok := c.fuseEither(a, b, sums...); ok {
			return in
		}
	case ir.Mul:
		if in, ok := c.fuseEither(a, b, fusion{opFloatMul, opFloatMul3}); ok {
			return in
		}
	case ir.Sub:
		if in, ok := c.fuse(b, a, fusion{opFloatMul, opFloatMulSub}); ok {
			return in
		}
	}
	return instr{b: c.use(a), c: c.use(b), op: [...]opcode{
		ir.Copy: opAdd, ir.ToInt: opToInt,
		ir.Add: opFloatAdd, ir.Sub: opFloatSub, ir.Mul: opFloatMul, ir.Div: opFloatDiv, ir.Pow: opFloatPow,
		ir.Eq: opFloatEq, ir.Ne: opFloatNe, ir.Lt: opFloatLt, ir.Le: opFloatLe,
	}[op]}
}

// A fusion is an instruction with the operands b and c, and one that goes on to combine their result with d.
type fusion struct{ inner, fused opcode }

// fuse swallows the instruction that computes x, if it can, into one that also has y.
func (c *compiler) fuse(x, y ir.Operand, fusions ...fusion) (instr, bool) {
	for _, f := range fusions {
		if c.canSwallow(f.inner, x) {
			in, _ := c.pop()
			in.op, in.d = f.fused, c.use(y)
			return in, true
		}
	}
	return instr{}, false
}

func (c *compiler) fuseEither(x, y ir.Operand, fusions ...fusion) (instr, bool) {
	if in, ok := c.fuse(x, y, fusions...); ok {
		return in, true
	}
	return c.fuse(y, x, fusions...)
}

// mirror returns the relation that holds with the operands swapped.
func mirror(relation ir.Op) ir.Op {
	return [...]ir.Op{ir.Eq: ir.Eq, ir.Ne: ir.Ne, ir.Lt: ir.Gt, ir.Le: ir.Ge, ir.Gt: ir.Lt, ir.Ge: ir.Le}[relation]
}

// reciprocal returns m and shift such that, for every int x, x/d is x*m>>shift, plus 1 if x is negative.
// m is just above 2**shift / d and has 32 bits without a sign: the method of Granlund and Montgomery.
func reciprocal(d int32) (m int32, shift uint8) {
	shift = uint8(31 + bits.Len32(uint32(d-1)))
	return int32(uint64(1)<<shift/uint64(d) + 1), shift
}

// element translates Load, Store and Row.
func (c *compiler) element(in *ir.Instr) {
	chosen, isChar := instr{op: opLoad, b: c.use(in.A), e: c.use(in.Bound)}, in.A.Type == ir.CharArray
	switch {
	case in.Op == ir.Row:
		chosen.op, chosen.n = opRow, in.C.N
	case in.Op == ir.Store:
		chosen.a, chosen.f = c.sum(in.C)
		chosen.op = opStore
		if isChar {
			chosen.op = opStoreChar
		}
	case isChar:
		chosen.op = opLoadChar
	}
	chosen.c, chosen.d = c.sum(in.B)

	var rowOrigin *ir.Instr
	if in.Op != ir.Row && !isChar && chosen.f == zero && c.canSwallow(opRow, in.A) && c.last(opRow, in.A).d == zero {
		var row instr
		row, rowOrigin = c.pop()
		chosen.b, chosen.f, chosen.n = row.b, row.c, int32(row.e)
		chosen.op = opLoad2
		if in.Op == ir.Store {
			chosen.op = opStore2
		}
	}
	if in.Op != ir.Store {
		chosen.a = c.define(in.Dst)
	}
	at := c.emit(in, chosen)
	c.origins[at].row = rowOrigin
}
