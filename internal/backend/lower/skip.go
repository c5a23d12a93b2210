package lower

import (
	"math"
	"slices"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A variable is zero when a goto or a switch jumps past its declaration. So each such jump has a label
// of its own, and at the end of the function it is sent either straight to its target or to a detour
// that clears the variables which are in scope there but were not at the jump.

// scopes follows which variables are in scope. Time is counted in declarations.
type scopes struct {
	innermost *declared
	now       int32
	atLabel   map[ir.Label]*declared
	jumps     []pendingJump
	hasLabels *bool // nil until it matters

	from, resume ir.Operand // of the shared detour
	exits        ir.Instr   // the switch that ends it
	exit         ir.Label
}

// A declared variable links to the one before it that is still in scope.
type declared struct {
	variable   ir.Operand
	outer      *declared
	start, end int32 // it is in scope from start, and no longer at end
	shared     bool  // the shared detour has a step for it
	step       ir.Label
}

type pendingJump struct {
	via, target ir.Label
	time        int32
	span        source.Span
}

// maxDetour is how many variables a jump may clear by itself.
const maxDetour = 8

func (s *scopes) declare(variable ir.Operand) {
	s.now++
	s.innermost = &declared{variable: variable, outer: s.innermost, start: s.now, end: math.MaxInt32}
}

// closeScope ends the scope of all that was declared after outer.
func (s *scopes) closeScope(outer *declared) {
	s.now++
	for ; s.innermost != outer; s.innermost = s.innermost.outer {
		s.innermost.end = s.now
	}
}

// markTarget places a label that can be reached from another scope.
func (f *function) markTarget(label ir.Label, span source.Span) {
	f.atLabel[label] = f.innermost
	f.mark(label, span)
}

// via returns the label for a jump, made at the given time, to a label that markTarget places.
func (f *function) via(target ir.Label, time int32, span source.Span) ir.Label {
	label := f.newLabel()
	f.jumps = append(f.jumps, pendingJump{label, target, time, span})
	return label
}

func (f *function) zeroSkippedVariables() {
	direct := map[ir.Label]ir.Label{}
	for _, jump := range f.jumps {
		var skipped []*declared
		for d := f.atLabel[jump.target]; d != nil && (jump.time < d.start || jump.time >= d.end) &&
			len(skipped) <= maxDetour; d = d.outer {
			skipped = append(skipped, d)
		}
		if len(skipped) == 0 {
			direct[jump.via] = jump.target
			continue
		}
		f.mark(jump.via, jump.span)
		if len(skipped) > maxDetour {
			f.shareDetour(jump, skipped[0])
			continue
		}
		for _, d := range skipped {
			f.zero(d.variable, jump.span)
		}
		f.jump(jump.target, jump.span)
	}
	if f.exits.Op == ir.Switch {
		f.mark(f.exit, f.exits.Span)
		f.emit(f.exits)
	}
	for i := range f.Code {
		f.Code[i].Targets(func(label *ir.Label) {
			if target, found := direct[*label]; found {
				*label = target
			}
		})
	}
}

// shareDetour keeps the code in proportion when many jumps each skip many variables. There is one step for each
// variable, leading outwards, and a jump leaves them at the first variable that was in scope when it was made.
func (f *function) shareDetour(jump pendingJump, innermost *declared) {
	at := jump.span
	if f.exits.Op == ir.Nop {
		f.from = f.local(ir.Var{Name: "jump.from", Type: ir.Int})
		f.resume = f.local(ir.Var{Name: "jump.to", Type: ir.Int})
		f.exit, f.exits = f.newLabel(), ir.Instr{Op: ir.Switch, A: f.resume, Table: &ir.Table{}, Target: jump.target,
			Span: at}
	}
	number := int32(len(f.exits.Table.Cases))
	f.exits.Table.Cases = append(f.exits.Table.Cases, ir.Case{Value: number, Target: jump.target})
	f.move(f.from, ir.IntConst(jump.time), at)
	f.move(f.resume, ir.IntConst(number), at)

	d := innermost
	for ; d != nil && !d.shared; d = d.outer {
		d.shared, d.step = true, f.newLabel()
		skipped := f.newLabel()
		f.mark(d.step, at)
		f.emit(ir.Instr{Op: ir.If, Relation: ir.Lt, A: f.from, B: ir.IntConst(d.start), Target: skipped, Span: at})
		f.emit(ir.Instr{Op: ir.If, Relation: ir.Lt, A: f.from, B: ir.IntConst(d.end), Target: f.exit, Span: at})
		f.mark(skipped, at)
		f.zero(d.variable, at)
	}
	if d == nil {
		f.jump(f.exit, at)
	} else {
		f.jump(d.step, at)
	}
}

// isSkippableTable reports whether a local array is constant, and a jump might skip it. Constant expressions
// use its elements wherever it is in scope, so it must not be zero then: it becomes a global.
func (f *function) isSkippableTable(symbol *sema.Symbol) bool {
	if !symbol.Const || symbol.Type.Kind != sema.Array || len(symbol.Init) == 0 ||
		slices.ContainsFunc(symbol.Init, func(e sema.Element) bool { return !e.Value.Known() }) {
		return false
	}
	if f.hasLabels == nil {
		scope := symbol.Scope
		for scope.Kind != sema.FunctionScope {
			scope = scope.Parent
		}
		f.hasLabels = new(slices.ContainsFunc(scope.Symbols, func(s *sema.Symbol) bool { return s.Kind == sema.Label }))
	}
	return *f.hasLabels || f.cases != nil
}

func (f *function) zero(variable ir.Operand, span source.Span) {
	if variable.Type.IsArray() {
		f.emit(ir.Instr{Op: ir.Clear, A: variable, Span: span})
	} else {
		f.move(variable, ir.Zero(variable.Type), span)
	}
}
