package vm

import (
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
)

// block translates a block, given the block that will come after it in the code.
// A copy stands in place of a jump to the block.
func (c *compiler) block(b, next int, isCopy bool) {
	code := c.graph.Blocks[b].Code
	if c.counting {
		at := c.emit(instr{op: opTick, n: int32(len(code))})
		c.origins[at].span = code[len(code)-1].Span
	}
	for i := range code {
		if code[i].Span.End > 0 {
			c.span = code[i].Span
		}
		if code[i].Op < ir.Mark {
			c.instruction(&code[i])
		}
	}
	switch last := &code[len(code)-1]; last.Op {
	case ir.Goto:
		c.goTo(c.graph.BlockOf[last.Target], next, !isCopy)
	case ir.If:
		// Of the two ways on, the one that needs no jump comes second.
		test, taken, otherwise := *last, c.graph.BlockOf[last.Target], b+1
		if taken == next || isCopy && otherwise < next && taken > otherwise {
			test.Negate()
			taken, otherwise = otherwise, taken
		}
		c.branch(&test, taken)
		c.goTo(otherwise, next, false)
	case ir.Switch:
		c.dispatch(c.use(last.A), last.Table.Cases, c.graph.BlockOf[last.Target])
	case ir.Return:
		x, y := c.sum(last.A)
		if c.arrays != 0 {
			c.emit(instr{op: opSub, a: arrayTop, b: arrayTop, c: c.constant(c.arrays)})
		}
		c.emit(instr{op: opReturn, a: x, b: y})
	default:
		c.goTo(b+1, next, !isCopy)
	}
}

// goTo may replace a jump to a short block by a copy of the block. Above all this puts
// a loop's test at its bottom, where it can be fused with the step of its counter.
func (c *compiler) goTo(b, next int, mayCopy bool) {
	const longest = 7 // instructions
	isLong := func(in ir.Instr) bool { return in.Op == ir.Call || in.Op == ir.Switch }
	switch code := c.graph.Blocks[b].Code; {
	case b == next:
	case mayCopy && len(code) <= longest && !slices.ContainsFunc(code, isLong):
		c.block(b, next, true)
	default:
		c.jump(instr{op: opJump}, b)
	}
}

// jump emits an instruction that goes to a block.
func (c *compiler) jump(in instr, block int) {
	in.n = int32(block)
	c.jumps = append(c.jumps, c.emit(in))
}

func (c *compiler) branch(test *ir.Instr, target int) {
	is, x, y := relations[test.Relation], test.A, test.B
	if test.IfFalse {
		is = is.not()
	}
	if c.canSwallow(opLoad, y) || c.last(opAdd, y) != nil {
		is, x, y = is.mirror(), y, x
	}
	switch {
	case x.Type == ir.Float:
		c.jump(instr{op: opIfFloat, is: is, b: c.use(x), c: c.use(y)}, target)
	case c.canSwallow(opLoad, x):
		in, from := c.pop()
		in.op, in.is, in.a = opLoadIf, is, c.use(y)
		c.jump(in, target)
		c.origins[len(c.code)-1].span = from.span
	case c.last(opAdd, x) != nil:
		in, _ := c.pop()
		in.op, in.is, in.d = opStepIf, is, c.use(y)
		c.jump(in, target)
	default:
		c.jump(instr{op: opIf, is: is, b: c.use(x), c: c.use(y)}, target)
	}
}

// dispatch translates a switch: a table of jumps where the values are close together,
// and a binary search where they are not.
func (c *compiler) dispatch(tag reg, cases []ir.Case, otherwise int) {
	const fewCases, sparsest = 2, 8
	if len(cases) <= fewCases {
		for _, one := range cases {
			c.jump(instr{op: opIf, is: equal, b: tag, c: c.constant(one.Value)}, c.graph.BlockOf[one.Target])
		}
	} else if span := int64(cases[len(cases)-1].Value) - int64(cases[0].Value) + 1; span <= sparsest*int64(len(cases)) {
		c.emit(instr{op: opTable, a: tag, b: c.constant(cases[0].Value), c: reg(span)})
		for value := cases[0].Value; len(cases) > 0; value++ {
			target := otherwise
			if cases[0].Value == value {
				target, cases = c.graph.BlockOf[cases[0].Target], cases[1:]
			}
			c.jump(instr{op: opJump}, target)
		}
	} else {
		middle := len(cases) / 2
		test := c.emit(instr{op: opIf, is: greater | equal, b: tag, c: c.constant(cases[middle].Value)})
		c.dispatch(tag, cases[:middle], otherwise)
		c.link(test, len(c.code))
		c.dispatch(tag, cases[middle:], otherwise)
		return
	}
	c.jump(instr{op: opJump}, otherwise)
}
