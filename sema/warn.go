package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// holdf is warnf for a warning that is given only if its function has no errors.
func (c *Checker) holdf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	held := &c.function.held
	*held = append(*held, diagnostic(source.Warning, at, code, format, args...))
	return &(*held)[len(*held)-1]
}

func (c *Checker) warnUnused(s *Symbol) {
	c.holdf(s.Span, "unused-variable", "the variable %s is never used", wording.Quote(s.Name))
}

// warnUnreachable is called for a statement that control cannot come to from those before it.
func (c *Checker) warnUnreachable(previous, s ast.Stmt) {
	last := withoutLabels(previous)
	switch s := s.(type) {
	case *ast.Case, *ast.Labeled, *ast.Block, *ast.Empty, *ast.Break:
		return // a break after a return is a habit, not a mistake
	case *ast.Return:
		if !isJump(last) {
			return // a last return is often there only to be safe
		}
	case *ast.Declaration:
		if v, ok := s.Declarators[0].(*ast.Variable); !ok || v.Init == nil {
			return
		}
	}
	d := c.holdf(s.Span(), "unreachable-code", "this code can never run")
	if isJump(last) {
		d.WithNote(last.Span(), "nothing gets past this")
	}
	c.flow.here = c.flow.newBlock(switchedOff) // one warning is enough
}

func withoutLabels(s ast.Stmt) ast.Stmt {
	for {
		switch labeled := s.(type) {
		case *ast.Case:
			s = labeled.Body
		case *ast.Labeled:
			s = labeled.Body
		default:
			return s
		}
	}
}

func isJump(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.Return, *ast.Break, *ast.Continue, *ast.Goto:
		return true
	}
	return false
}

// warnEmptyBody is called for the statement before a block: if (c); { ... }
func (c *Checker) warnEmptyBody(s ast.Stmt) {
	if s, ok := s.(*ast.If); ok && s.Else == nil {
		if empty, ok := s.Then.(*ast.Empty); ok && c.file.Slice(empty.Span()) == ";" {
			c.holdf(empty.Span(), "empty-body", "this `;` ends the `if`, so the block after it always runs").
				WithFix("remove it", false, source.Edit{Span: empty.Span()})
		}
	}
}

// warnAssignmentAsCondition warns of if (n = 1). It allows while (n = input()), the usual way to read up to a zero.
func (c *Checker) warnAssignmentAsCondition(e ast.Expr, ofLoop bool) {
	assign, ok := e.(*ast.Assign)
	if !ok || assign.Op != lexer.Assign || c.file.Slice(assign.OpSpan) != "=" {
		return
	}
	if _, isCall := assign.Y.(*ast.Call); !isCall || !ofLoop {
		c.warnf(assign.OpSpan, "assignment-as-condition", "this condition assigns with `=`; it does not compare").
			WithFix("to compare, write `==`", false, source.Edit{Span: assign.OpSpan, Text: "=="}).
			WithFix("to say that you mean it, add parentheses", false, insert(assign.Start, "("),
				insert(assign.End, ")"))
	}
}

func (c *Checker) warnChainedComparison(e *ast.Binary) {
	first, ok := e.X.(*ast.Binary)
	if !ok || !isRelation(first.Op) {
		return
	}
	if earlier, ok := first.X.(*ast.Binary); ok && isRelation(earlier.Op) {
		return // the chain has had its warning
	}
	d := c.warnf(e.OpSpan, "chained-comparison",
		"comparisons do not chain: this `%s` compares the result of the first, which is 0 or 1", e.Op)
	if middle := first.Y.Span(); middle.End-middle.Start < 60 && middle != first.OpSpan {
		d.WithFix("join two comparisons with `&&`", false, insert(middle.End, " && "+c.file.Slice(middle)))
	}
}

// warnXorAsPower is for 2 ^ 8. Among other bitwise operators, or in hexadecimal, it is taken as meant.
func (c *Checker) warnXorAsPower(e *ast.Binary) {
	base, isLiteral := e.X.(*ast.IntLit)
	if e.Op != lexer.Xor || c.bitwiseDepth > 0 || !isLiteral || base.Text != "2" && base.Text != "10" {
		return
	}
	if exponent, ok := e.Y.(*ast.IntLit); ok && !strings.HasPrefix(exponent.Text, "0") &&
		c.file.Slice(e.OpSpan) == "^" {
		c.warnf(e.OpSpan, "xor-as-power",
			"`^` is exclusive or, so `%s ^ %s` is %d", base.Text, exponent.Text, base.Value^exponent.Value).
			WithFix("for a power, write `**`", false, source.Edit{Span: e.OpSpan, Text: "**"})
	}
}

// warnDivisionByZero is called for an operation on ints whose right operand is known.
func (c *Checker) warnDivisionByZero(op lexer.Kind, at source.Span, x, y Value) {
	divides := (op == lexer.Slash || op == lexer.Percent) && y.Int() == 0 || op == lexer.Power && x == intValue(0) &&
		y.Int() < 0
	if divides && c.flow.isLive() {
		d := c.report(diagnostic(source.Warning, at, "division-by-zero", "this divides by zero"), failsWhenRun)
		d.Label = "the program will stop here"
	}
}

func (c *Checker) warnOutOfRange(e *ast.Index, x operand, index int) {
	if !c.flow.isLive() {
		return
	}
	const message = "the index %d is outside the array"
	d := c.report(diagnostic(source.Warning, e.Index.Span(), "index-out-of-range", message, index), failsWhenRun)
	d.Label = "indexes start at 0"
	if x.typ.Len > 0 {
		d.Label = "its indexes run from 0 to " + intValue(int32(x.typ.Len-1)).String()
	}
	c.noteDeclaration(d, x.array)
}

// warnCommaInIndex is for a[i, j], which is legal, and means a[j].
func (c *Checker) warnCommaInIndex(list *ast.Binary, array *Type) {
	const message = "a comma does not separate indexes; only the last one counts"
	d := c.report(diagnostic(source.Warning, list.OpSpan, "comma-in-index", message), commaInIndex)
	if between := (source.Span{Start: list.X.Span().End, End: list.Y.Span().Start}); array.Elem.Kind == Array &&
		between.Start < between.End && strings.TrimSpace(c.file.Slice(between)) == "," {
		d.WithFix("give each index brackets of its own", false, source.Edit{Span: between, Text: "]["})
	}
}

// hasCommaInIndex reports whether e is a[i, j], and the last diagnostic is the warning for its comma.
func (c *Checker) hasCommaInIndex(e ast.Expr) bool {
	index, isIndex := e.(*ast.Index)
	if !isIndex || c.newest != commaInIndex {
		return false
	}
	list, isList := index.Index.(*ast.Binary)
	return isList && c.lastDiagnostic().Span == list.OpSpan
}

// makeCommaAnError is for an a[i, j] that gives an array where a number is needed. Then a[i][j] was meant.
func (c *Checker) makeCommaAnError() {
	d := c.lastDiagnostic()
	d.Severity, d.Message = source.Error, "each index of an array needs brackets of its own"
	for i := range d.Fixes {
		d.Fixes[i].Certain = true
	}
	c.function.hasErrors = true
}
