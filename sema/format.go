package sema

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/source"
)

// formatCall checks a call such as printf("%d", n), whose first argument says what the others must be.
func (c *Checker) formatCall(e *ast.Call) {
	formats := c.formats(e)
	switch {
	case formats == nil:
		c.unmatchedArguments(e.Args[1:])
	case e.Func.Name == "scanf":
		c.scanCall(e, formats)
	default:
		c.printCall(e, formats)
	}
}

// formats returns the format, or those that ?: chooses from. After an error it returns nil.
func (c *Checker) formats(e *ast.Call) (formats []*ast.StringLit) {
	if c.commaBeforeAmpersand(e.Args[0]) {
		return nil
	}
	arg := withoutAmpersand(e.Args[0])
	allLiterals := arg == e.Args[0]
	first := c.argument(arg, func(choice ast.Expr, _ operand) {
		format, isLiteral := choice.(*ast.StringLit)
		formats, allLiterals = append(formats, format), allLiterals && isLiteral
	})
	switch {
	case first.typ.Kind == Invalid:
	case allLiterals && (len(formats) == 1 || e.Func.Name != "scanf"):
		return formats
	default:
		d := c.errorf(e.Args[0].Span(), "bad-format", "the first argument of %s must be a string in quotes",
			wording.Quote(e.Func.Name))
		if verb := verbFor(first.typ); verb != "" && len(e.Args) == 1 {
			d.WithFix("give it a format", false, insert(e.Args[0].Span().Start, `"%`+verb+`", `))
		}
	}
	return nil
}

// printCall holds the arguments to each format. One that ?: chooses may leave the last ones unused.
func (c *Checker) printCall(e *ast.Call, formats []*ast.StringLit) {
	args, types := e.Args[1:], make([]*Type, 0, 8)
	for _, arg := range args {
		t := c.argument(arg, nil).typ
		if t.Kind == Array && !t.isString() && c.hasCommaInIndex(arg) {
			c.makeCommaAnError()
			t = invalidType
		}
		types = append(types, t)
	}
	used, allValid := 0, !slices.Contains(types, invalidType)
	for _, format := range formats {
		pieces, mistake := cformat.Parse(format.Value)
		if mistake != nil {
			c.badFormat(format, mistake)
			return
		}
		next, matches := 0, true
		for _, piece := range pieces {
			for _, want := range piece.Args() {
				if next == len(args) {
					c.missingArgument(conversion{format, piece.Start, piece.End}, allValid && matches)
					return
				}
				matches = c.printArgument(format, piece, want, args[next], types[next]) && matches
				next++
			}
			if matches && piece.Length && !c.usesLength(args[next-1]) {
				c.badFormat(format, piece.NotALength(format.Value))
				return
			}
		}
		if !matches {
			return
		}
		used = max(used, next)
	}
	if used < len(args) && allValid {
		c.extraArgument(e, used)
	}
}

// usesLength reports whether e is worked out from a length, which in C is a size_t and needs `%lu` or `%zu`.
func (c *Checker) usesLength(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.Call); ok && (c.isBuiltin(call.Func, "strlen") || c.isBuiltin(call.Func, "strcspn")) {
			return true
		}
	}
	return false
}

// A conversion is a part of a format.
type conversion struct {
	format     *ast.StringLit
	start, end int
}

func (v conversion) quoted() string { return wording.Quote(v.format.Value[v.start:v.end]) }

func (c *Checker) badFormat(format *ast.StringLit, mistake *cformat.Error) {
	at, exact := c.spanInString(format, mistake.Start, mistake.End)
	d := c.errorf(at, "bad-format", "%s", mistake.Message)
	d.Label = mistake.Hint
	if exact && mistake.Replacement != "" {
		d.WithFix("write "+wording.Quote(mistake.Replacement), false, source.Edit{Span: at, Text: mistake.Replacement})
	}
}

// missingArgument says nothing unless the others are valid.
func (c *Checker) missingArgument(v conversion, allValid bool) {
	if at, _ := c.spanInString(v.format, v.start, v.end); allValid {
		c.errorf(at, "format-mismatch", "there is no argument for %s", v.quoted())
	}
}

func (c *Checker) extraArgument(e *ast.Call, used int) {
	c.errorf(e.Args[1+used].Span(), "format-mismatch", "the format has no place for this argument").
		WithNote(e.Args[0].Span(), "it takes "+wording.Count(used, "argument"))
}

// printArgument reports whether arg, of type t, is what its conversion wants.
func (c *Checker) printArgument(format *ast.StringLit, piece cformat.Piece, want cformat.Arg, arg ast.Expr,
	t *Type) bool {
	fits, wanted := t.isInteger(), intType
	switch want {
	case cformat.Float:
		fits, wanted = t == floatType, floatType
	case cformat.String:
		fits, wanted = t.isString(), charsType
	}
	if fits || t.Kind == Invalid {
		return t.Kind != Invalid
	}
	c.mismatch(conversion{format, piece.Start, piece.End}, wanted, arg, t, want == piece.Value())
	return false
}

// mismatch reports an argument of type t. With suggest, the conversion's letter may be what is wrong.
func (c *Checker) mismatch(v conversion, wanted *Type, arg ast.Expr, t *Type, suggest bool) {
	at, exact := c.spanInString(v.format, v.start, v.end)
	d := c.errorf(arg.Span(), "format-mismatch", "%s needs %s, but this is %s", v.quoted(), quoteType(wanted),
		quoteType(t))
	d.WithNote(at, "the format asks for it here")
	if verb := verbFor(t); exact && verb != "" && suggest {
		d.WithFix("write `%"+verb+"`", false, source.Edit{Span: source.Span{Start: at.End - 1, End: at.End},
			Text: verb})
	}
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
