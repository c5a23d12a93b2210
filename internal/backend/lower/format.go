package lower

import (
	"math"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A format is taken apart here, so a running program never reads one.

// printf emits a call for each format that ?: can choose. The choice comes before the other arguments.
func (f *function) printf(e *ast.Call, resultType ir.Type) (result ir.Operand) {
	var formats []string
	var chosen ir.Operand
	var format func(ast.Expr)
	format = func(e ast.Expr) {
		if choice, isChoice := ast.Unparen(e).(*ast.Conditional); isChoice {
			if chosen.Kind == ir.None {
				chosen = f.temp(ir.Int)
			}
			f.choose(choice, format)
			return
		}
		if chosen.Kind != ir.None {
			f.move(chosen, ir.IntConst(int32(len(formats))), e.Span())
		}
		formats = append(formats, ast.Unparen(e).(*ast.StringLit).Value)
	}
	format(e.Args[0])

	var args []ir.Operand
	for _, arg := range e.Args[1:] {
		if f.info.TypeOf(arg).IsScalar() {
			args = append(args, f.value(arg))
		} else {
			args = append(args, f.arrayArgument(arg, rowAndRest).operands()...)
		}
	}
	if resultType != ir.Void {
		result = f.temp(resultType)
	}
	end := f.newLabel()
	for i, text := range formats {
		other, isLast := f.newLabel(), i == len(formats)-1
		if !isLast {
			f.emit(ir.Instr{Op: ir.If, Relation: ir.Ne, A: chosen, B: ir.IntConst(int32(i)), Target: other,
				Span: e.Span()})
		}
		call := &ir.CallInfo{Name: e.Func.Name, Format: text}
		call.Pieces, _ = cformat.Parse(text)
		call.Args = slices.Clone(args[:operandCount(call.Pieces)])
		f.emit(ir.Instr{Op: ir.Call, Dst: result, Call: call, Span: e.Span()})
		if !isLast {
			f.jump(end, e.Span())
			f.mark(other, e.Span())
		}
	}
	if len(formats) > 1 {
		f.mark(end, e.Span())
	}
	return result
}

func operandCount(pieces []cformat.Piece) (n int) {
	for _, piece := range pieces {
		for _, arg := range piece.Args() {
			n++
			if arg == cformat.String {
				n++
			}
		}
	}
	return n
}

// scanf emits a step for each directive. library/scanf.mc explains them.
func (f *function) scanf(e *ast.Call, resultType ir.Type) ir.Operand {
	var targets []target
	for _, arg := range e.Args[1:] {
		targets = append(targets, f.scanTarget(arg))
	}
	s := scanner{f, e.Span()}
	s.step("scan_begin", ir.Void)
	directives, _ := cformat.ParseScan(ast.Unparen(e.Args[0]).(*ast.StringLit).Value)
	for _, d := range directives {
		switch {
		case d.Verb == cformat.Blanks:
			s.step("scan_blanks", ir.Void)
		case d.Verb == cformat.Literal:
			s.step("scan_literal", ir.Void, f.literal(d.Text, s.span).operands()...)
		case d.Discard:
			s.convert(d, nil)
			s.step("scan_discard", ir.Void)
		default:
			s.convert(d, &targets[0])
			targets = targets[1:]
		}
	}
	if resultType == ir.Void {
		return ir.Operand{}
	}
	return s.step("scan_end", resultType)
}

// A target is what &x, &a[i] or an array stands for. Its indexes have been evaluated, but are checked only if something
// is stored. So a loop that reads up to the end of the input may end with a call that points past its array.
type target struct {
	expr    ast.Expr
	indexes []ir.Operand // the outermost first
}

func (f *function) scanTarget(arg ast.Expr) target {
	if address, ok := arg.(*ast.Unary); ok {
		arg = address.X
	}
	e, isIndex := ast.Unparen(arg).(*ast.Index)
	if !isIndex {
		return target{expr: ast.Unparen(arg)}
	}
	outer, i := f.scanTarget(e.X), f.valueAs(e.Index, sema.Int)
	if i.Kind == ir.Local || i.Kind == ir.Global { // as in scanf("%d %d", &i, &a[i]), it may change
		i = f.compute(ir.Copy, ir.Int, i, ir.Operand{}, e.Span())
	}
	return target{e, append(outer.indexes, i)}
}

// reach checks the rows on the way to a target, and returns its first scalar.
func (f *function) reach(t target) place {
	e, isIndex := t.expr.(*ast.Index)
	typ := f.info.TypeOf(t.expr)
	if !isIndex && typ.IsScalar() {
		return f.place(t.expr)
	}
	p := place{index: ir.IntConst(0), kind: typ.Scalar().Kind, span: t.expr.Span()}
	if !isIndex {
		p.array = f.array(t.expr)
		return p
	}
	last := len(t.indexes) - 1
	if p.array = f.reach(target{ast.Unparen(e.X), t.indexes[:last]}).array; typ.IsScalar() {
		p.index = t.indexes[last]
	} else {
		p.array = f.row(e, p.array, t.indexes[last])
	}
	return p
}

// A scanner is the translation of one call of scanf.
type scanner struct {
	*function
	span source.Span
}

func (s scanner) step(name string, result ir.Type, args ...ir.Operand) ir.Operand {
	return s.emitCall(s.builtinCall(name, args...), result, s.span)
}

// whenTrue emits code that runs only if a condition is not zero.
func (s scanner) whenTrue(condition ir.Operand, emit func()) {
	end := s.newLabel()
	s.emit(ir.Instr{Op: ir.If, Relation: ir.Eq, A: condition, B: ir.IntConst(0), Target: end, Span: s.span})
	emit()
	s.mark(end, s.span)
}

// convert emits one conversion. Its target is nil if it has a *.
func (s scanner) convert(d cformat.Directive, target *target) {
	most := ir.IntConst(int32(d.Width))
	if d.Width == cformat.Absent {
		most.N = math.MaxInt32
	}
	switch {
	case d.Value() == cformat.Float:
		s.scalar("scan_float", target, sema.Float, most)
	case d.Value() == cformat.Int:
		base := map[byte]int32{'i': 0, 'o': 8, 'd': 10, 'u': 10, 'x': 16}[d.Verb]
		s.scalar("scan_int", target, sema.Int, ir.IntConst(base), most)
	case d.Verb == 'c' && d.Width <= 1:
		s.scalar("scan_char", target, sema.Int)
	default:
		s.run(d, target, most)
	}
}

func (s scanner) scalar(step string, target *target, kind sema.TypeKind, args ...ir.Operand) {
	t := typeOf(&sema.Type{Kind: kind})
	read := func(old ir.Operand, result ir.Type) ir.Operand {
		return s.step(step, result, slices.Insert(args, 0, old)...)
	}
	switch {
	case target == nil:
		read(ir.Zero(t), ir.Void)
	case len(target.indexes) == 0:
		p := s.reach(*target)
		s.store(p, read(s.load(p), t), kind, s.span)
	default:
		value := read(ir.Zero(t), t)
		s.whenTrue(s.step("scan_matching", ir.Int), func() { s.store(s.reach(*target), value, kind, s.span) })
	}
}

// run emits %s, %[ or %c with a width, which all read a run of characters.
func (s scanner) run(d cformat.Directive, target *target, most ir.Operand) {
	const discard, characters, text = 0, 1, 2
	store, negated := int32(text), int32(0)
	switch d.Verb {
	case 's':
		s.step("scan_blanks", ir.Void)
		d.Text, d.Negated = "\t\r  ", true
	case 'c':
		store, d.Negated = characters, true
	}
	if d.Negated {
		negated = 1
	}
	ranges := s.literal(d.Text, s.span)
	s.whenTrue(s.step("scan_run_starts", ir.Int, ranges.start, ranges.length, ir.IntConst(negated), most), func() {
		p := place{array: ranges, index: ir.IntConst(0)} // for a *, any array will do
		if target != nil {
			p = s.reach(*target)
		} else {
			store = discard
		}
		s.step("scan_run", ir.Void, p.array.start, p.array.length, p.index, ir.IntConst(store),
			ranges.start, ranges.length, ir.IntConst(negated))
	})
}
