package lower

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/lexer"
)

func isLogical(e *ast.Binary) bool { return e.Op == lexer.AndAnd || e.Op == lexer.OrOr }

// branch emits jumping code: it goes to target if the truth of e equals when, and falls through if not.
func (f *function) branch(e ast.Expr, when bool, target ir.Label) {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		if (e.Value != 0) == when {
			f.jump(target, e.Span())
		}
		return
	case *ast.Unary:
		if e.Op == lexer.Not {
			f.branch(e.X, !when, target)
			return
		}
	case *ast.Binary:
		if isLogical(e) {
			f.shortCircuit(e, when, target)
			return
		}
		if relation := operation(e.Op); relation.IsRelation() {
			x, y := f.balance(f.value(e.X), f.value(e.Y), e.Span())
			f.compare(ir.Instr{Op: ir.If, Relation: relation, A: x, B: y, Target: target, Span: e.Span()}, when)
			return
		}
	}
	x := f.value(e)
	f.compare(ir.Instr{Op: ir.If, Relation: ir.Ne, A: x, B: ir.Zero(x.Type), Target: target, Span: e.Span()}, when)
}

func (f *function) compare(in ir.Instr, when bool) {
	if !when {
		in.Negate()
	}
	f.emit(in)
}

// shortCircuit emits a chain of && or of ||. One false operand settles the first, and one true operand the second.
func (f *function) shortCircuit(e *ast.Binary, when bool, target ir.Label) {
	settles, past := e.Op == lexer.OrOr, f.newLabel()
	settled := past
	if settles == when {
		settled = target
	}
	list := operands(e)
	for _, operand := range list[:len(list)-1] {
		f.branch(operand, settles, settled)
	}
	f.branch(e.Y, when, target)
	f.mark(past, e.OpSpan)
}

// truthValue emits && or || where a number is wanted.
func (f *function) truthValue(e *ast.Binary) ir.Operand {
	result, end := f.temp(ir.Int), f.newLabel()
	f.move(result, ir.IntConst(0), e.Span())
	f.branch(e, false, end)
	f.move(result, ir.IntConst(1), e.Span())
	f.mark(end, e.OpSpan)
	return result
}

func (f *function) conditional(e *ast.Conditional) ir.Operand {
	var result ir.Operand
	t := f.info.TypeOf(e)
	if t.IsScalar() {
		result = f.temp(typeOf(t))
	}
	f.choose(e, func(e ast.Expr) {
		if t.IsScalar() {
			f.move(result, f.valueAs(e, t.Kind), e.Span())
		} else {
			f.effect(e)
		}
	})
	return result
}

// choose emits the jumps of ?:, around the code that arm emits for each side.
func (f *function) choose(e *ast.Conditional, arm func(ast.Expr)) {
	otherwise, end := f.newLabel(), f.newLabel()
	f.branch(e.Cond, false, otherwise)
	arm(e.Then)
	f.jump(end, e.Span())
	f.mark(otherwise, e.Else.Span())
	arm(e.Else)
	f.mark(end, e.Span())
}
