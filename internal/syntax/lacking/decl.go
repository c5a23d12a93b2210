package lacking

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

var (
	commandLine = wording.No("command-line arguments", "write `int main(void)`, and read the input with `scanf`")
	variadic    = wording.No("`...`", "pass an array and its length; in a `switch`, give each value a `case`")
	oldStyle    = wording.No("old-style parameters", "write each type inside the parentheses")
)

// sizes are the words of C that combine with each other, and with `int`.
var sizes = []string{"long", "short", "signed", "unsigned", "double", "complex"}

// declaration passes one, if it starts here, up to its semicolon or the body of its function.
func (f *filter) declaration() {
	if !f.startsType(f.At, false) {
		return
	}
	isTypedef := f.Word(f.At) == "typedef"
	if f.typeName(); f.isFlawed && f.Current.Kind == lexer.Semicolon { // struct point { ... };
		f.out = append(f.out, lexer.Token{Kind: lexer.Name, Span: f.GapBefore(f.At)})
	}
	for more := true; more; more = f.got(lexer.Comma) {
		name := f.declarator(wording.Pointers)
		if f.Current.Kind == lexer.LeftParen {
			f.parameters(name)
		}
		if name.Lexeme != 0 && f.isFlawed {
			f.typedefs[name.Lexeme] = f.typedefs[name.Lexeme] || isTypedef
			f.flaw(f.Ident(name))
		}
		if f.got(lexer.Assign) {
			f.expression()
		}
	}
}

// startsType reports whether token i starts a type. In parentheses, no name has to follow it.
// C's words are not reserved, so in `long = 1` there is only a variable.
func (f *filter) startsType(i int, inParens bool) bool {
	if f.Kind(i) != lexer.Name {
		return f.First.Type.Has(f.Kind(i))
	}
	after, word := f.Kind(i+1), f.Word(i)
	isFollowed := after == lexer.Name || f.First.Type.Has(after) || isStar(after)
	switch feature, _ := wording.Lacking(word); {
	case isTag(word):
		return after == lexer.Name || after == lexer.LeftBrace
	case feature.IsType || f.typedefs[f.Token(i).Lexeme]:
		return isFollowed || after == lexer.LeftParen && isStar(f.Kind(i+2)) ||
			inParens && (after == lexer.RightParen || after == lexer.Comma || after == lexer.LeftBracket)
	case feature.IsQualifier:
		return isFollowed
	}
	// Any name may be a type from a header, where it cannot be a value: `pid_t id`, `DIR *d;`, `(DIR *)`, `(pid_t)1`.
	switch third := f.Kind(i + 2); {
	case f.header.Name == "" || word == "sizeof" || f.StartsLine(i+1):
		return false
	case inParens && after == lexer.RightParen:
		return third == lexer.Name || third.IsLiteral()
	default:
		return isFollowed && (!isStar(after) || !inParens || third == lexer.RightParen)
	}
}

func isTag(word string) bool   { return word == "struct" || word == "union" || word == "enum" }
func isStar(k lexer.Kind) bool { return k == lexer.Star || k == lexer.Power }

// typeName passes a run of words such as `static const unsigned long`. If Munch lacks one, `int` stands for them all.
func (f *filter) typeName() {
	mark, isTypedef := len(f.out), f.Word(f.At) == "typedef"
	var constants []*ast.Ident
	isLacking, hasType, isSized := false, false, false
	for {
		t, word := f.Current, f.Word(f.At)
		feature, isSize := wording.Word(word), slices.Contains(sizes, word)
		switch {
		case t.Kind == lexer.Const, f.First.TypeName.Has(t.Kind) && (!hasType || isSized):
			hasType = hasType || t.Kind != lexer.Const
			f.pass()
			continue
		case isSize && isSized, feature.IsQualifier && f.startsType(f.At, false):
		case isSize && f.startsType(f.At, false), !hasType && (f.startsType(f.At, true) || f.startsType(f.At, false)):
			hasType = true
		case isLacking:
			f.stepOver(mark, lexer.Int)
			f.flaw(constants...)
			return
		default:
			return
		}
		switch {
		case f.typedefs[t.Lexeme], isTypedef && isLacking, isSized && word != "double": // `unsigned long` is one feature
		case feature.Name == "":
			f.report(f.header.So("it has no type "+wording.Quote(word)), t.Span)
		default:
			f.report(feature, t.Span)
		}
		isLacking, isSized = true, isSized || isSize
		if f.pass(); isTag(word) {
			constants = f.members(word == "enum")
		}
	}
}

// members passes what follows `struct`, `union` or `enum`, and returns the constants that it declares.
func (f *filter) members(isEnum bool) (constants []*ast.Ident) {
	f.got(lexer.Name)
	start := f.At
	if f.Current.Kind == lexer.LeftBrace {
		f.passGroup()
	}
	for i := start; i < f.At; i++ {
		isEnum = isEnum || f.Word(i) == "enum"
		if before := f.Kind(i - 1); isEnum && f.Word(i) != "" && (before == lexer.LeftBrace || before == lexer.Comma) {
			constants = append(constants, f.Ident(f.Token(i)))
		}
	}
	return constants
}

// declarator passes a name and its dimensions, and steps over what makes it a pointer.
// The name is the zero token if there is none.
func (f *filter) declarator(pointers wording.Feature) (name lexer.Token) {
	mark, start, parens := len(f.out), f.At, 0
	for {
		kind := f.Current.Kind
		if kind == lexer.LeftParen && isStar(f.Kind(f.At+1)) {
			parens++
		} else if !isStar(kind) && (f.At == start || kind != lexer.Const && !wording.Word(f.Word(f.At)).IsQualifier) {
			break
		}
		f.pass()
	}
	if f.At > start {
		f.reject(pointers, mark)
	}
	if f.Current.Kind == lexer.Name {
		name = f.Current
		f.pass()
	}
	for mark = len(f.out); parens > 0; parens-- { // the rest of (*compare[2])(int, int)
		f.passGroups()
		f.got(lexer.RightParen)
		f.passGroups()
	}
	f.out = f.out[:mark]
	for f.got(lexer.LeftBracket) {
		if isStar(f.Current.Kind) && f.Kind(f.At+1) == lexer.RightBracket {
			f.pass()
			f.reject(wording.VariableLength, len(f.out)-1)
		}
		f.expression()
		f.got(lexer.RightBracket)
	}
	return name
}

// parameters passes those of a function, with their parentheses.
func (f *filter) parameters(function lexer.Token) {
	mark, pointers := len(f.out), wording.Pointers
	if f.Scanner.Text(function) == "main" {
		pointers = commandLine
	}
	var untyped []*ast.Ident
	f.pass()
	for more := true; more; more = f.got(lexer.Comma) {
		start := len(f.out)
		switch {
		case f.gotEllipsis():
			f.reject(variadic, start, lexer.Int)
		case f.startsType(f.At, true) || f.header.Name != "" && f.Word(f.At) != "" && isStar(f.Kind(f.At+1)):
			f.typeName()
			f.declarator(pointers)
			if start = len(f.out); f.Current.Kind == lexer.LeftParen && f.startsType(f.At+1, true) { // a function
				f.passGroup()
				f.reject(pointers, start)
			}
		case f.Current.Kind == lexer.Name:
			untyped = append(untyped, f.Ident(f.Current))
			f.pass()
		}
	}
	if f.got(lexer.RightParen) && len(untyped) > 0 && f.startsType(f.At, false) && !f.IsFunctionHeader(f.At) {
		f.report(oldStyle, f.since(mark)) // int larger(a, b) int a, b; {
		for f.Current.Kind != lexer.LeftBrace && f.Current.Kind != lexer.EOF {
			f.pass()
		}
		f.stepOver(mark, lexer.LeftParen, lexer.RightParen)
		f.flaw(untyped...)
	}
}

func (f *filter) gotEllipsis() bool {
	isNext := f.Current.Kind == lexer.Dot && f.Kind(f.At+1) == lexer.Dot && f.Kind(f.At+2) == lexer.Dot
	return isNext && f.got(lexer.Dot) && f.got(lexer.Dot) && f.got(lexer.Dot)
}
