package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/cformat"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A formatCheck holds the arguments of a call to one format. It is a part of the warning pass.
type formatCheck struct {
	*findings
	format   *ast.StringLit
	args     []ast.Expr // those that no conversion has taken yet
	allValid bool       // no argument has had an error, so their number can be trusted
}

// checkFormat is for a call of printf, putf or scanf. A format that ?: chooses may leave the last arguments unused.
func (f *findings) checkFormat(e *ast.Call) {
	if !f.hasFormat(e) {
		return
	}
	args, isScan := e.Args[1:], e.Func.Name == "scanf"
	unused, allValid := len(args), true
	for _, arg := range args {
		if t := f.TypeOf(withoutAmpersand(arg)); t.isBad() || !isScan && f.printedType(arg).isBad() {
			allValid = false
			f.reportCommaInIndex(arg, t)
		}
	}
	for _, format := range appendChoices(make([]ast.Expr, 0, 2), e.Args[0]) {
		c := formatCheck{f, format.(*ast.StringLit), args, allValid}
		if isScan && !c.scan() || !isScan && !c.print() {
			return
		}
		unused = min(unused, len(c.args))
	}
	if used := len(args) - unused; unused > 0 && allValid {
		f.errorf(args[used].Span(), "format-mismatch", "the format has no place for this argument").
			note(e.Args[0].Span(), "it takes %s", wording.Count(used, "argument"))
	}
}

// printedType is the type of an argument of printf, where an a[i, j] that gives a row of numbers has an error.
func (f *findings) printedType(arg ast.Expr) *Type {
	if t := f.TypeOf(arg); t.Kind != Array || t.isString() || commaIn(arg) == nil {
		return t
	}
	return invalidType
}

// A conversion is a part of the format, such as %d.
type conversion struct{ start, end int }

// take returns the next argument, or nil if there is none.
func (c *formatCheck) take(v conversion) (arg ast.Expr) {
	if len(c.args) > 0 {
		arg, c.args = c.args[0], c.args[1:]
	} else if at, _ := c.spanOf(v); c.allValid {
		c.errorf(at, "format-mismatch", "there is no argument for %s", wording.Quote(c.format.Value[v.start:v.end]))
	}
	return arg
}

var printedTypes = [...]*Type{cformat.Int: intType, cformat.Float: floatType, cformat.String: charsType}

// print reports whether the arguments are what the format of printf wants.
func (c *formatCheck) print() bool {
	pieces, mistake := cformat.Parse(c.format.Value)
	matches := true
	for _, piece := range pieces {
		var arg ast.Expr
		for _, kind := range piece.Args() {
			v, want := conversion{piece.Start, piece.End}, printedTypes[kind]
			if arg = c.take(v); arg == nil {
				return false
			}
			t := c.printedType(arg)
			if t != want && (t != charType || want != intType) && (!t.isString() || want != charsType) {
				matches = c.mismatch(v, want, arg, t, kind == piece.Value())
			}
		}
		if matches && piece.Length && !c.usesLength(arg) {
			return c.isSound(piece.NotALength(c.format.Value))
		}
	}
	return c.isSound(mistake) && matches
}

// usesLength reports whether e is worked out from a length, which in C is a size_t and needs `%lu` or `%zu`.
func (c *formatCheck) usesLength(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.Call); ok && (c.callsBuiltin(call, "strlen") || c.callsBuiltin(call, "strcspn")) {
			return true
		}
	}
	return false
}

func (info *Info) callsBuiltin(e *ast.Call, name string) bool {
	return e.Func.Name == name && info.SymbolOf(e.Func) != nil && info.SymbolOf(e.Func).Builtin
}

// scan reports whether the arguments are what the format of scanf wants.
func (c *formatCheck) scan() bool {
	directives, mistake := cformat.ParseScan(c.format.Value)
	for _, d := range directives {
		if v := (conversion{d.Start, d.End}); d.Stores() {
			arg := c.take(v)
			if arg == nil {
				return false
			}
			c.allValid = c.scanArgument(v, d, arg) && c.allValid
		}
	}
	return c.isSound(mistake) && c.allValid
}

// scanArgument reports whether arg is what its conversion wants. That is what C would
// take: &x, &a[i], or an array, which stands for its first element.
func (c *formatCheck) scanArgument(v conversion, d cformat.Directive, arg ast.Expr) bool {
	target := withoutAmpersand(arg)
	x := c.operand(target.Number())
	want := printedTypes[d.Value()].Scalar()
	fits := x.typ == want || x.typ.Elem == want
	if d.Value() == cformat.String && (d.Verb != 'c' || d.Width > 1) {
		want, fits = charsType, fits && x.symbol != nil && x.symbol.Type.Kind == Array
	}
	switch {
	case x.typ.isBad():
	case x.symbol == nil || x.typ.Kind == Func:
		c.errorf(target.Span(), "not-assignable", "`scanf` can only store into a variable or an element of an array").
			label("this is neither")
	case x.symbol.Const:
		c.notAssignable(target, operand{typ: x.typ.Scalar(), symbol: x.symbol}, lexer.And, nil)
	case !fits:
		c.mismatch(v, want, target, x.typ, d.Verb != '[' && d.Width == cformat.Absent)
	case x.typ.IsScalar() && target == arg:
		c.errorf(arg.Span(), "missing-ampersand", "`scanf` needs `&` before %s, to store into it", c.text(arg)).
			WithFix("add `&`", arg.Span().Start >= c.format.End && want != charsType, insert(arg.Span().Start, "&"))
	default:
		return true
	}
	return false
}

// isSound reports the mistake in the format, if there is one.
func (c *formatCheck) isSound(mistake *cformat.Error) bool {
	if mistake != nil {
		at, exact := c.spanOf(conversion{mistake.Start, mistake.End})
		m := c.errorf(at, "bad-format", "%s", mistake.Message).label("%s", mistake.Hint)
		if mistake.IsLacking {
			m.Code = wording.Unsupported
		}
		if exact && mistake.Replacement != "" {
			m.fix("write "+wording.Quote(mistake.Replacement), replace(at, mistake.Replacement))
		}
	}
	return mistake == nil
}

// mismatch reports an argument of type t, and returns false. With suggest, the letter may be what is wrong.
func (c *formatCheck) mismatch(v conversion, want *Type, arg ast.Expr, t *Type, suggest bool) bool {
	at, exact := c.spanOf(v)
	if t.Kind == Array && strings.Contains("uxX", c.format.Value[v.end-1:v.end]) { // how old books show an address
		c.lacks(arg.Span(), wording.Pointers.So("an array has no address to write"))
		return false
	}
	m := c.errorf(arg.Span(), "format-mismatch", "%s needs %s, but this is %s",
		wording.Quote(c.format.Value[v.start:v.end]), want, t).note(at, "the format asks for it here")
	if verb := verbFor(t); exact && verb != "" && suggest {
		m.fix("write `%"+verb+"`", replace(source.Span{Start: at.End - 1, End: at.End}, verb))
	}
	c.allValid = false
	return false
}

// verbFor returns the letter of the usual conversion for a type, or "".
func verbFor(t *Type) string {
	if t.isString() {
		return "s"
	}
	return map[*Type]string{intType: "d", floatType: "f", charType: "c"}[t]
}

// spanOf returns the place of a conversion. If the literal does not spell it plainly,
// it returns the whole literal and false.
func (c *formatCheck) spanOf(v conversion) (source.Span, bool) {
	const longest = 1000
	raw, part := c.file.Slice(c.format.Span()), c.format.Value[v.start:v.end]
	if len(raw) > longest || strings.Count(raw, part) != strings.Count(c.format.Value, part) {
		return c.format.Span(), false
	}
	at := 0
	for range strings.Count(c.format.Value[:v.end], part) {
		at += strings.Index(raw[at:], part) + len(part)
	}
	last := c.format.Start + source.Pos(at)
	return source.Span{Start: last - source.Pos(len(part)), End: last}, true
}
