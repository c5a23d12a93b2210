package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A warningPass looks for code that is legal but probably wrong.
type warningPass struct {
	*findings
	neverRuns map[ast.ID]bool // from the flow pass
	inBitwise source.Pos      // the end of the latest | or ^ that is inside no other
}

// warn looks at each node that the core has checked.
func warn(f *findings, neverRuns map[ast.ID]bool) {
	w, nodes := warningPass{findings: f, neverRuns: neverRuns}, &f.checked
	for _, e := range nodes.binaries {
		if mayMislead[e.Op] {
			w.binary(e)
		}
	}
	for _, e := range nodes.assigns {
		w.division(e, e.Op.Operation())
	}
	for _, e := range nodes.indexes {
		w.index(e)
	}
	for _, e := range nodes.formatCalls {
		w.checkFormat(e)
	}
	for _, v := range nodes.variables {
		if s := w.SymbolOf(v.Name); s != nil && !s.used && s.isLocal {
			w.holdf(s.Span, "unused-variable", "the variable %s is never used", s)
		}
	}
	for _, id := range nodes.labels {
		w.label(id)
	}
	for _, stmts := range nodes.blocks {
		w.list(stmts)
	}
	for _, e := range nodes.ifTests {
		w.condition(e, false)
	}
	for _, e := range nodes.loopTests {
		w.condition(e, true)
	}
	for _, e := range nodes.discarded {
		w.discarded(e)
	}
	if nodes.hasWrapped {
		w.unsignedNumbers()
	}
}

// discarded is for an expression whose value is thrown away. It warns of x == 1; and x + 1;
func (w *warningPass) discarded(x ast.Expr) {
	e, ok := ast.Unparen(x).(*ast.Binary)
	switch {
	case !ok:
	case e.Op == lexer.Comma:
		w.discarded(e.X)
		w.discarded(e.Y)
	case e.Op == lexer.AndAnd || e.Op == lexer.OrOr: // the left side decides whether the right one runs
		w.discarded(e.Y)
	case w.file.Slice(e.OpSpan) == e.Op.String() && !w.TypeOf(e).isBad():
		m := w.holdf(e.OpSpan, "unused-result", "the result of this `%s` is not used", e.Op)
		if s := w.operand(e.X.Number()).symbol; s == nil || s.Const {
			return
		}
		if e.Op == lexer.Equal {
			m.label("`==` only compares").fix("to assign, write `=`", replace(e.OpSpan, "="))
		} else if !isRelation(e.Op) && e.Op != lexer.NotEqual {
			m.label("it does not change %s", w.text(e.X))
		}
	}
}

// label warns of one in a switch that no goto names, and that looks like a case or a default.
func (w *warningPass) label(id *ast.Ident) {
	meant := "default"
	if value, ok := strings.CutPrefix(id.Name, "case"); ok && value != "" {
		meant = "case " + strings.TrimPrefix(value, "_")
	} else if !wording.Resembles(id.Name, meant) {
		return
	}
	if s := w.SymbolOf(id); s != nil && s.inSwitch && !s.used && s.Span == id.Span() {
		w.warnf(id.Span(), "misspelt-label", "%s is a label for `goto`, so the `switch` never comes here", id).
			didYouMean(meant)
	}
}

// condition warns of if (n = 1). It allows while (n = input()), the usual way to read up to a zero.
func (w *warningPass) condition(cond ast.Expr, ofLoop bool) {
	e, ok := cond.(*ast.Assign)
	if ok && w.file.Slice(e.OpSpan) == "=" && !w.TypeOf(e).isBad() && (!ofLoop || !is[*ast.Call](e.Y)) {
		w.warnf(e.OpSpan, "assignment-as-condition", "this condition assigns with `=`; it does not compare").
			fix("to compare, write `==`", replace(e.OpSpan, "==")).
			fix("to say that you mean it, add parentheses", insert(e.Start, "("), insert(e.End, ")"))
	}
}

// mayMislead has the operators that [warningPass.binary] has something to say of.
var mayMislead = [256]bool{
	lexer.Or: true, lexer.Xor: true, lexer.Slash: true, lexer.Percent: true, lexer.Power: true,
	lexer.Less: true, lexer.LessEqual: true, lexer.Greater: true, lexer.GreaterEqual: true,
}

func (w *warningPass) binary(e *ast.Binary) {
	if e.Op == lexer.Or || e.Op == lexer.Xor {
		w.bitwise(e)
		return
	}
	if w.operand(e.ID).typ.isBad() {
		return
	}
	w.division(e, e.Op)
	if first := asRelation(e.X); isRelation(e.Op) && first != nil && asRelation(first.X) == nil { // once in a chain
		m := w.warnf(e.OpSpan, "chained-comparison",
			"comparisons do not chain: this `%s` compares the result of the first, which is 0 or 1", e.Op)
		if middle := first.Y.Span(); middle.End-middle.Start < 60 && middle != first.OpSpan {
			m.fix("join two comparisons with `&&`", insert(middle.End, " && "+w.file.Slice(middle)))
		}
	}
}

func isRelation(op lexer.Kind) bool { return lexer.Less <= op && op <= lexer.GreaterEqual }

func asRelation(e ast.Expr) *ast.Binary {
	if e, ok := e.(*ast.Binary); ok && isRelation(e.Op) {
		return e
	}
	return nil
}

// bitwise looks for 2 ^ 8. Inside another | or ^, or in hexadecimal, it is taken as meant.
func (w *warningPass) bitwise(e *ast.Binary) {
	if e.End <= w.inBitwise {
		return
	}
	w.inBitwise = e.End
	base, _ := e.X.(*ast.IntLit)
	exponent, _ := e.Y.(*ast.IntLit)
	if base != nil && exponent != nil && (base.Text == "2" || base.Text == "10") &&
		!strings.HasPrefix(exponent.Text, "0") && w.file.Slice(e.OpSpan) == "^" {
		w.warnf(e.OpSpan, "xor-as-power", "`^` is exclusive or, so `%s ^ %s` is %s", base.Text, exponent.Text,
			w.ValueOf(e)).fix("for a power, write `**`", replace(e.OpSpan, "**"))
	}
}

func (w *warningPass) index(e *ast.Index) {
	array := w.operand(e.X.Number())
	if list := commaIn(e); list != nil && array.typ.Kind == Array && !w.explained[list.OpSpan] {
		m := w.warnf(list.OpSpan, "comma-in-index", "a comma does not separate indexes; only the last one counts")
		if array.typ.Elem.Kind == Array {
			w.suggestBrackets(m, list, false)
		}
	}
	if at, text := w.failure(e); text != "" && !w.neverRuns[e.ID] && !w.explained[at] {
		if m := w.warnf(at, "index-out-of-range", text).declared(array.symbol); array.typ.Len > 0 {
			m.label("its indexes run from 0 to %d", array.typ.Len-1)
		} else {
			m.label("indexes start at 0")
		}
	}
}

func (w *warningPass) division(e ast.Expr, op lexer.Kind) {
	if op != lexer.Slash && op != lexer.Percent && op != lexer.Power {
		return
	}
	if at, text := w.failure(e); text != "" && !w.TypeOf(e).isBad() && !w.neverRuns[e.Number()] && !w.explained[at] {
		w.warnf(at, "division-by-zero", text).label("the program will stop here")
	}
}
