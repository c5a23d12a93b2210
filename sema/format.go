package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/source"
)

// formatCall checks a call such as printf("%d", n), whose first argument says what the others must be.
func (c *Checker) formatCall(e *ast.Call) {
	first, args := c.expr(e.Args[0]), e.Args[1:]
	format, isLiteral := ast.Unparen(e.Args[0]).(*ast.StringLit)
	if !isLiteral {
		if first.typ.Kind != Invalid {
			d := c.errorf(e.Args[0].Span(), "bad-format", "the first argument of %s must be a string in quotes", wording.Quote(e.Func.Name))
			if verb := verbFor(first.typ); verb != "" && len(args) == 0 {
				d.WithFix("give it a format", false, insert(e.Args[0].Span().Start, `"%`+verb+`", `))
			}
		}
		c.unmatchedArguments(args)
		return
	}
	pieces, mistake := cformat.Parse(format.Value)
	if mistake != nil {
		at, exact := c.spanInString(format, mistake.Start, mistake.End)
		d := c.errorf(at, "bad-format", "%s", mistake.Message)
		d.Label = mistake.Hint
		if exact && mistake.Replacement != "" {
			d.WithFix("write "+wording.Quote(mistake.Replacement), false, source.Edit{Span: at, Text: mistake.Replacement})
		}
		c.unmatchedArguments(args)
		return
	}

	allValid := true
	for _, piece := range pieces {
		for _, want := range piece.Args() {
			if len(args) == 0 {
				if at, _ := c.spanInString(format, piece.Start, piece.End); allValid {
					c.errorf(at, "format-mismatch", "there is no argument for %s", wording.Quote(format.Value[piece.Start:piece.End]))
				}
				return
			}
			allValid = c.formatArgument(format, piece, want, args[0]) && allValid
			args = args[1:]
		}
	}
	allValid = c.unmatchedArguments(args) && allValid
	if len(args) > 0 && allValid {
		c.errorf(args[0].Span(), "format-mismatch", "the format has no place for this argument").
			WithNote(format.Span(), "it takes "+wording.Count(len(e.Args)-1-len(args), "argument"))
	}
}

// formatArgument reports whether arg is what its conversion wants.
func (c *Checker) formatArgument(format *ast.StringLit, piece cformat.Piece, want cformat.Arg, arg ast.Expr) bool {
	t := c.expr(arg).typ
	fits, wanted := t.isInteger(), "`int`"
	switch want {
	case cformat.Float:
		fits, wanted = t == floatType, "`float`"
	case cformat.String:
		fits, wanted = t.isString(), "`char[]`"
	}
	if fits || t.Kind == Invalid {
		return t.Kind != Invalid
	}
	if t.Kind == Array && c.hasCommaInIndex(arg) {
		c.makeCommaAnError()
		return false
	}
	at, exact := c.spanInString(format, piece.Start, piece.End)
	d := c.errorf(arg.Span(), "format-mismatch", "%s needs %s, but this is %s", wording.Quote(format.Value[piece.Start:piece.End]), wanted, quoteType(t))
	d.WithNote(at, "the format asks for it here")
	if verb := verbFor(t); exact && verb != "" && want == piece.Value() {
		d.WithFix("write `%"+verb+"`", false, source.Edit{Span: source.Span{Start: at.End - 1, End: at.End}, Text: verb})
	}
	return false
}

// verbFor returns the letter of the usual conversion for a type, or "".
func verbFor(t *Type) string {
	switch {
	case t == intType:
		return "d"
	case t == floatType:
		return "f"
	case t == charType:
		return "c"
	case t.isString():
		return "s"
	}
	return ""
}

// spanInString returns the span of some bytes of a string's value. If the literal does
// not spell them plainly, it returns the whole literal and false.
func (c *Checker) spanInString(literal *ast.StringLit, start, end int) (source.Span, bool) {
	const longest = 1000
	raw, part := c.file.Slice(literal.Span()), literal.Value[start:end]
	if len(raw) > longest || strings.Count(raw, part) != strings.Count(literal.Value, part) {
		return literal.Span(), false
	}
	at := 0
	for range strings.Count(literal.Value[:end], part) {
		at += strings.Index(raw[at:], part) + len(part)
	}
	last := literal.Start + source.Pos(at)
	return source.Span{Start: last - source.Pos(len(part)), End: last}, true
}
