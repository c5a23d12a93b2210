package lower

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func (f *function) stmt(s ast.Stmt) {
	switch s := f.labels(s).(type) {
	case *ast.Declaration:
		for _, declarator := range s.Declarators {
			if variable, ok := declarator.(*ast.Variable); ok {
				f.variable(variable)
			}
		}
	case *ast.ExprStmt:
		f.begin(s.X)
		f.effect(s.X)
	case *ast.Block:
		outer := f.innermost
		for _, inner := range s.Stmts {
			f.stmt(inner)
		}
		f.closeScope(outer)
	case *ast.If:
		f.ifStmt(s)
	case *ast.While:
		f.loop(s.Cond, s.Body, nil, keyword(s, "while"))
	case *ast.For:
		outer := f.innermost
		if s.Init != nil {
			f.stmt(s.Init)
		}
		f.loop(s.Cond, s.Body, s.Post, keyword(s, "for"))
		f.closeScope(outer)
	case *ast.DoWhile:
		f.doWhile(s)
	case *ast.Switch:
		f.switchStmt(s)
	case *ast.Goto:
		f.jump(f.via(f.namedLabel(s.Label), f.now, s.Span()), s.Span())
	case *ast.Break:
		f.jump(f.onBreak, s.Span())
	case *ast.Continue:
		f.jump(f.onContinue, s.Span())
	case *ast.Return:
		f.returnStmt(s)
	case *ast.Empty:
	}
}

// keyword is the span of the word that starts a statement. It stands for the labels and jumps that the statement needs.
func keyword(s ast.Stmt, word string) source.Span {
	span := s.Span()
	span.End = min(span.End, span.Start+source.Pos(len(word)))
	return span
}

// labels places the labels in front of a statement, and returns the statement.
func (f *function) labels(s ast.Stmt) ast.Stmt {
	for {
		switch labeled := s.(type) {
		case *ast.Labeled:
			f.markTarget(f.namedLabel(labeled.Label), labeled.Label.Span())
			s = labeled.Body
		case *ast.Case:
			f.caseLabel(labeled)
			s = labeled.Body
		default:
			return s
		}
	}
}

func (f *function) namedLabel(name *ast.Ident) ir.Label {
	if _, found := f.named[name.Name]; !found {
		f.named[name.Name] = f.newLabel()
	}
	return f.named[name.Name]
}

//	ifFalse Cond goto otherwise
//	Then
//	goto end
//
// otherwise:
//
//	Else
//
// end:
func (f *function) ifStmt(s *ast.If) {
	end, first := f.newLabel(), keyword(s, "if")
	for s.Else != nil {
		otherwise, at := f.newLabel(), keyword(s, "if")
		f.begin(s.Cond)
		f.branch(s.Cond, false, otherwise)
		f.stmt(s.Then)
		if len(f.Code) == 0 || f.Code[len(f.Code)-1].FallsThrough() {
			f.jump(end, at)
		}
		f.mark(otherwise, at)
		next, chained := s.Else.(*ast.If)
		if !chained {
			f.stmt(s.Else)
			f.mark(end, first)
			return
		}
		s = next
	}
	f.begin(s.Cond)
	f.branch(s.Cond, false, end)
	f.stmt(s.Then)
	f.mark(end, first)
}

// top:
//
//	ifFalse cond goto end
//	body
//
// next:
//
//	post
//	goto top
//
// end:
func (f *function) loop(cond ast.Expr, body ast.Stmt, post ast.Expr, at source.Span) {
	top, end := f.newLabel(), f.newLabel()
	f.mark(top, at)
	if cond != nil {
		f.begin(cond)
		f.branch(cond, false, end)
	}
	if post == nil {
		f.loopBody(body, end, top)
	} else {
		next := f.newLabel()
		f.loopBody(body, end, next)
		f.mark(next, post.Span())
		f.begin(post)
		f.effect(post)
	}
	f.jump(top, at)
	f.mark(end, at)
}

func (f *function) doWhile(s *ast.DoWhile) {
	top, next, end, at := f.newLabel(), f.newLabel(), f.newLabel(), keyword(s, "do")
	f.mark(top, at)
	f.loopBody(s.Body, end, next)
	f.mark(next, s.Cond.Span())
	f.begin(s.Cond)
	f.branch(s.Cond, true, top)
	f.mark(end, at)
}

func (f *function) loopBody(body ast.Stmt, onBreak, onContinue ir.Label) {
	outerBreak, outerContinue := f.onBreak, f.onContinue
	f.onBreak, f.onContinue = onBreak, onContinue
	f.stmt(body)
	f.onBreak, f.onContinue = outerBreak, outerContinue
}

// cases says where a Switch instruction is, while its labels are being found.
type cases struct {
	index int
	time  int32
}

func (f *function) switchStmt(s *ast.Switch) {
	f.begin(s.Tag)
	table, end := &ir.Table{}, f.newLabel()
	f.emit(ir.Instr{Op: ir.Switch, A: f.value(s.Tag), Table: table, Target: end, Span: s.Tag.Span()})

	outerBreak, outerCases := f.onBreak, f.cases
	f.onBreak, f.cases = end, &cases{len(f.Code) - 1, f.now}
	f.stmt(s.Body)
	f.onBreak, f.cases = outerBreak, outerCases

	f.mark(end, keyword(s, "switch"))
	slices.SortFunc(table.Cases, func(a, b ir.Case) int { return cmp.Compare(a.Value, b.Value) })
}

func (f *function) caseLabel(s *ast.Case) {
	label, at := f.newLabel(), keyword(s, "default")
	if dispatch := &f.Code[f.cases.index]; s.Value == nil {
		dispatch.Target = f.via(label, f.cases.time, at)
	} else {
		at.End = s.Value.Span().End
		dispatch.Table.Cases = append(dispatch.Table.Cases,
			ir.Case{Value: f.info.ValueOf(s.Value).Int(), Target: f.via(label, f.cases.time, at)})
	}
	f.markTarget(label, at)
}

func (f *function) returnStmt(s *ast.Return) {
	var value ir.Operand
	if s.X != nil {
		f.begin(s.X)
		value = f.valueAs(s.X, f.result.Kind)
	}
	f.emitReturn(value, s.Span())
}

func (f *function) variable(v *ast.Variable) {
	symbol := f.info.SymbolOf(v.Name)
	if f.bindConstant(symbol) {
		return
	}
	if f.isSkippableTable(symbol) {
		f.global(symbol, symbol.Name+"."+strconv.Itoa(symbol.Index))
		return
	}
	variable, length := f.local(variableFor(symbol)), ir.IntConst(int32(symbol.Type.Len))
	f.bindings[symbol.Index] = binding{operand: variable, length: length}
	f.declare(variable)

	readsItself := v.Init != nil && f.mentions(v.Init, symbol)
	if readsItself || len(symbol.Init) < symbol.Type.Count() {
		f.zero(variable, v.Span())
	}
	switch text, isString := v.Init.(*ast.StringLit); {
	case len(symbol.Init) == 0:
	case symbol.Type.IsScalar():
		f.begin(v.Init)
		f.move(variable, f.valueAs(symbol.Init[0].Expr, symbol.Type.Kind), v.Span())
	case isString && len(text.Value) < symbol.Type.Len:
		f.emit(ir.Instr{Op: ir.Fill, A: variable, B: f.literal(text.Value, text.Span()).start, Span: v.Span()})
	default:
		f.elements(v, symbol, readsItself)
	}
}

// elements runs the initialiser of an array. The array is zero meanwhile, so if that can be seen, the stores come last.
func (f *function) elements(v *ast.Variable, symbol *sema.Symbol, readsItself bool) {
	if readsItself {
		f.begin(v.Init)
	}
	var stores []ir.Instr
	for _, element := range symbol.Init {
		store := ir.Instr{
			Op: ir.Store, A: f.bindings[symbol.Index].operand, Span: v.Span(),
			B: ir.IntConst(int32(element.Offset)), Bound: ir.IntConst(int32(symbol.Type.Count())),
			C: constant(element.Value, symbol.Type.Scalar()),
		}
		if !element.Value.Known() {
			if !readsItself {
				f.begin(element.Expr)
			}
			store.C = f.valueAs(element.Expr, symbol.Type.Scalar().Kind)
		}
		if readsItself {
			stores = append(stores, store)
		} else {
			f.emit(store)
		}
	}
	f.Code = append(f.Code, stores...)
}

func (f *function) mentions(e ast.Expr, symbol *sema.Symbol) bool {
	for node := range ast.Preorder(e) {
		if name, ok := node.(*ast.Ident); ok && f.info.SymbolOf(name) == symbol {
			return true
		}
	}
	return false
}
