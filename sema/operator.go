package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func (c *Checker) unary(e *ast.Unary) operand {
	x := invalid
	switch e.Op {
	case lexer.Increment, lexer.Decrement:
		return c.increment(e.Op, e.X)
	case lexer.And:
		c.noPointers(e, "`&` before a variable is only for `scanf`")
		c.expr(e.X)
		return invalid
	case lexer.Tilde:
		x = c.integer(e.X, "the operand of `~`")
	case lexer.Plus, lexer.Minus, lexer.Not:
		x = c.value(e.X)
	}
	t := common(x.typ, x.typ)
	if e.Op == lexer.Not && t != invalidType {
		t = intType
	}
	return operand{typ: t, value: foldUnary(e.Op, x.value)}
}

// common returns the type in which two numbers are combined: C's usual arithmetic conversions.
func common(x, y *Type) *Type {
	switch {
	case x.Kind == Invalid || y.Kind == Invalid:
		return invalidType
	case x.Kind == Float || y.Kind == Float:
		return floatType
	}
	return intType
}

func (c *Checker) binary(e *ast.Binary) operand {
	switch e.Op {
	case lexer.Comma:
		return c.comma(e, (*Checker).expr)
	case lexer.AndAnd, lexer.OrOr:
		x, whenTrue, whenFalse := c.logical(e)
		c.flow.here = c.flow.join(whenTrue, whenFalse)
		return x
	case lexer.Equal, lexer.NotEqual:
		c.allowNull(e.X, e.Y)
		c.allowNull(e.Y, e.X)
	case lexer.Or, lexer.Xor:
		c.bitwiseDepth++
	}
	x := c.value(e.X)
	if x.typ.Kind == Invalid && e.Op == lexer.Star {
		c.silenceDeclarator(e.X, e.Y, e.Op)
	}
	y := c.value(e.Y)
	if e.Op == lexer.Or || e.Op == lexer.Xor {
		c.bitwiseDepth--
	}

	t := c.operate(e.Op, e.OpSpan, x, y)
	switch {
	case t == invalidType:
		return invalid
	case isRelation(e.Op):
		c.warnChainedComparison(e)
	}
	if c.unsigned > e.Start {
		c.warnUnsigned(e.Op, common(x.typ, y.typ), e.X, e.Y)
	}
	if !x.value.Known() || !y.value.Known() {
		return operand{typ: t}
	}
	c.warnXorAsPower(e)
	return operand{typ: t, value: foldBinary(e.Op, x.value, y.value)}
}

func isRelation(op lexer.Kind) bool { return lexer.Less <= op && op <= lexer.GreaterEqual }

// operate returns the type of an operation on two numbers.
func (c *Checker) operate(op lexer.Kind, at source.Span, x, y operand) *Type {
	t := common(x.typ, y.typ)
	if t == invalidType {
		return t
	}
	switch op {
	case lexer.Plus, lexer.Minus, lexer.Star, lexer.Slash, lexer.Power:
	case lexer.Less, lexer.LessEqual, lexer.Greater, lexer.GreaterEqual, lexer.Equal, lexer.NotEqual:
		return intType
	case lexer.Percent, lexer.ShiftLeft, lexer.ShiftRight, lexer.And, lexer.Xor, lexer.Or:
		if t == floatType {
			d := c.errorf(at, "needs-integer", "`%s` works only on integers, but an operand here is a `float`", op)
			if op == lexer.Xor {
				d.Label = "`^` is exclusive or; a power is written `**`"
			}
			return invalidType
		}
	default:
		return invalidType // an operator with no rule here; the tests of testkit/checklist find it
	}
	if t == intType && y.value.Known() {
		c.warnDivisionByZero(op, at, x.value, y.value)
	}
	return t
}

// comma checks x, y. Its value is that of y, which is checked by last.
func (c *Checker) comma(e *ast.Binary, last func(*Checker, ast.Expr) operand) operand {
	x := c.effect(e.X)
	if x.typ.Kind == Invalid {
		c.silenceDeclarator(e.X, e.Y, e.Op)
		c.expr(e.Y)
		return invalid
	}
	y := last(c, e.Y)
	if y.typ.Kind > Void {
		return c.notANumber(e.Y, y)
	}
	return operand{typ: y.typ}
}

// conditional checks c ? x : y, with arm for x and y.
func (c *Checker) conditional(e *ast.Conditional, arm func(*Checker, ast.Expr) operand) operand {
	cond, x, y := c.arms(e, arm)
	return c.choice(e, cond, x, y)
}

func (c *Checker) arms(e *ast.Conditional, arm func(*Checker, ast.Expr) operand) (cond, x, y operand) {
	cond, whenTrue, whenFalse := c.branch(e.Cond)
	guard := c.flow.enterGuarded(whenTrue)
	x, afterThen := arm(c, e.Then), c.flow.here
	c.flow.enterGuarded(whenFalse)
	y = arm(c, e.Else)
	c.flow.here, c.flow.guard = c.flow.join(afterThen, c.flow.here), guard
	return cond, x, y
}

// choice returns the result of ?: between numbers.
func (c *Checker) choice(e *ast.Conditional, cond, x, y operand) operand {
	switch {
	case cond.typ.Kind == Invalid || x.typ.Kind == Invalid || y.typ.Kind == Invalid:
		return invalid
	case x.typ == voidType && y.typ == voidType:
		return x
	case !x.typ.IsScalar():
		return c.notANumber(e.Then, x)
	case !y.typ.IsScalar():
		return c.notANumber(e.Else, y)
	}
	result := operand{typ: common(x.typ, y.typ)}
	if cond.value.Known() {
		result.value = y.value.convert(result.typ)
		if cond.value.isTrue() {
			result.value = x.value.convert(result.typ)
		}
	}
	return result
}

// condition checks the condition of a statement, and returns the blocks that it leads to.
func (c *Checker) condition(e ast.Expr, ofLoop bool) (whenTrue, whenFalse block) {
	x, whenTrue, whenFalse := c.branch(e)
	if x.typ.Kind != Invalid {
		c.warnAssignmentAsCondition(e, ofLoop)
	}
	return whenTrue, whenFalse
}

// branch checks an expression that is tested. It follows && || and ! into the flow graph,
// so that after a && (x = 1) is true, x is known to have a value.
func (c *Checker) branch(e ast.Expr) (x operand, whenTrue, whenFalse block) {
	switch e := e.(type) {
	case *ast.Paren:
		x, whenTrue, whenFalse = c.branch(e.X)
		return c.note(e, x), whenTrue, whenFalse
	case *ast.Unary:
		if e.Op == lexer.Not {
			x, whenFalse, whenTrue = c.branch(e.X)
			if x.typ.Kind != Invalid {
				x = operand{typ: intType, value: foldUnary(e.Op, x.value)}
			}
			return c.note(e, x), whenTrue, whenFalse
		}
	case *ast.Binary:
		if e.Op == lexer.AndAnd || e.Op == lexer.OrOr {
			x, whenTrue, whenFalse = c.logical(e)
			return c.note(e, x), whenTrue, whenFalse
		}
	}
	x = c.value(e)
	whenTrue, whenFalse = c.flow.fork(x.value)
	return x, whenTrue, whenFalse
}

// logical checks && or ||. Its right side runs only if the left does not decide.
func (c *Checker) logical(e *ast.Binary) (result operand, whenTrue, whenFalse block) {
	isOr := e.Op == lexer.OrOr
	x, undecided, decided := c.branch(e.X)
	if isOr {
		undecided, decided = decided, undecided
	}
	guard := c.flow.enterGuarded(undecided)
	y, whenTrue, whenFalse := c.branch(e.Y)
	c.flow.guard = guard
	if isOr {
		whenTrue = c.flow.join(decided, whenTrue)
	} else {
		whenFalse = c.flow.join(decided, whenFalse)
	}

	result.typ = intType
	switch {
	case x.typ.Kind == Invalid || y.typ.Kind == Invalid:
		result = invalid
	case x.value.Known() && x.value.isTrue() == isOr:
		result.value = boolValue(isOr)
	case x.value.Known() && y.value.Known():
		result.value = boolValue(y.value.isTrue())
	}
	return result, whenTrue, whenFalse
}
