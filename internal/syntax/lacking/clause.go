package lacking

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A clause is read from left to right, with no grammar. The few fields here are all the context that a sign needs.
type clause struct {
	*filter
	start         int
	isDeclaration bool
	isMacro       bool // it is a statement that starts with a macro that has parameters

	open          []bracket
	afterOperand  bool // this tells a * b from *b
	afterType     bool // the token before is a word of a type
	inInitializer bool
	hasName       bool // the current declarator has had its name
	hasChoice     bool // a ? has been passed, so a colon is no label's

	isLacking                       bool
	declared, parameters, constants []lexer.Token // the last are those of an enum
}

type bracket struct {
	kind      lexer.Kind
	isCast    bool
	isAddress bool // the current argument in it starts with &
}

// inside returns the innermost bracket that is open, or the zero one.
func (c *clause) inside() bracket {
	if len(c.open) == 0 {
		return bracket{}
	}
	return c.open[len(c.open)-1]
}

// read moves to the end of the clause.
func (c *clause) read() {
	for !c.atEnd() {
		t, before := c.Current, c.Previous().Kind
		mayBeType := c.At == c.start && c.isDeclaration || c.afterType || c.isDeclaration && before == lexer.Comma
		inParens := before == lexer.LeftParen && c.At > c.start || before == lexer.Comma && len(c.open) > 0
		isType := c.First.Type.Has(t.Kind) || c.isExtension(c.At) || (mayBeType || inParens) && c.startsType(c.At, inParens) ||
			inParens && c.isDeclared() && c.startsType(c.At, false)
		if isType {
			c.typeWord()
			c.afterOperand = false
		} else {
			c.lookForSigns()
			c.follow(t)
		}
		c.afterType = isType
		c.Advance()
	}
	c.oldStyleParameters()
}

func (c *clause) atEnd() bool {
	switch kind, before := c.Current.Kind, c.Previous().Kind; {
	case kind == lexer.EOF || kind == lexer.Semicolon || kind.IsKeyword() && !c.First.Type.Has(kind):
		return true
	case kind == lexer.LeftBrace: // it may open a list, as in (int[]){1, 2}
		return c.afterOperand || c.At == c.start || c.isDeclaration && !c.inInitializer
	case kind == lexer.RightBrace:
		return c.inside().kind != lexer.LeftBrace
	case len(c.open) > 0:
		return false
	case syntax.Nesting(kind) < 0 || kind == lexer.Colon && !c.hasChoice:
		return true
	case c.At == c.start || kind != lexer.Name && !c.First.Type.Has(kind) || c.isExtension(c.At):
		return false
	default: // a word that starts another statement, or a type that is missing its semicolon
		isApart := !c.isLacking || c.isMacro || c.StartsLine(c.At) || c.isDeclaration && !c.inInitializer
		return c.afterOperand && isApart || before == lexer.RightBrace && c.First.TypeName.Has(kind)
	}
}

// isDeclared reports whether a name here would be declared, and not used.
func (c *clause) isDeclared() bool {
	return c.isDeclaration && !c.inInitializer && c.inside().kind != lexer.LeftBracket
}

// follow keeps track of the brackets, and of the names that are declared.
func (c *clause) follow(t lexer.Token) {
	endsOperand := !t.Kind.IsOperator() && syntax.Nesting(t.Kind) == 0
	switch {
	case syntax.Nesting(t.Kind) > 0:
		isParameter := c.First.TypeName.Has(c.Kind(c.At+1)) && c.Kind(c.At+2) == lexer.Name
		isCast := !c.afterOperand && !isParameter && c.startsType(c.At+1, true)
		c.open = append(c.open, bracket{kind: t.Kind, isCast: isCast})
	case syntax.Nesting(t.Kind) < 0:
		endsOperand, c.open = !c.inside().isCast, c.open[:len(c.open)-1]
	case t.Kind == lexer.Increment || t.Kind == lexer.Decrement:
		endsOperand = c.afterOperand
	case t.Kind == lexer.Question:
		c.hasChoice = true
	case len(c.open) == 0 && (t.Kind == lexer.Assign || t.Kind == lexer.Comma):
		c.inInitializer, c.hasName = t.Kind == lexer.Assign, false
	case t.Kind == lexer.Name && c.isDeclared() && c.hasName:
		c.parameters = append(c.parameters, t)
	case t.Kind == lexer.Name && (c.isDeclared() || c.isMacro): // a macro may declare any of its arguments
		c.declared, c.hasName = append(c.declared, t), true
	}
	if len(c.open) > 0 && (t.Kind == lexer.Comma || t.Kind == lexer.LeftParen) {
		c.open[len(c.open)-1].isAddress = c.Kind(c.At+1) == lexer.And
	}
	c.afterOperand = endsOperand
}

// report gives the error for a feature at the current token, unless it has had one.
func (c *clause) report(feature wording.Feature, fixes ...source.Edit) {
	isInTypedef := c.At > c.start && c.Word(c.start) == "typedef" // one error is enough for that
	if !c.said[feature.Name] && !isInTypedef {
		d := feature.At(c.Current.Span, source.Syntax)
		for _, fix := range fixes {
			d.WithFix("add "+wording.Quote(strings.TrimSpace(fix.Text)), false, fix)
		}
		c.parser.Lacking = append(c.parser.Lacking, d)
		c.said[feature.Name] = true
	}
	c.isLacking = true
}

// lookForSigns reports the feature that the current token shows, if it is no word of a type.
func (c *clause) lookForSigns() {
	t, before, after := c.Current, c.Previous().Kind, c.Token(c.At+1)
	hasMembers := len(c.said) > 0 || c.header.Name != "" // or else a full stop is likely the key beside the comma
	switch word := c.Word(c.At); {
	case isStar(t.Kind) && len(c.declared) == 1 && c.Scanner.Text(c.declared[0]) == "main" && !c.inInitializer:
		c.report(wording.No("command-line arguments", "write `int main(void)`, and read the input with `scanf`").
			So("`main` takes no pointer to them"))
	case c.isPointerOperator() || c.isOffsetAddress() || c.isFunctionParameter():
		c.report(wording.Pointers)
	case word == "sizeof" && (c.First.Expression.Has(after.Kind) || isStar(after.Kind)):
		c.report(wording.Word(word))
	case (word == "L" || word == "u8") && after.Kind >= lexer.CharLiteral && after.Kind.IsLiteral() &&
		t.Span.End == after.Span.Start:
		c.report(wording.No("wide characters", "leave out the prefix; a string can hold any text"))
	case t.Kind == lexer.Dot && after.Kind == lexer.Dot && c.Kind(c.At+2) == lexer.Dot:
		c.report(wording.No("`...`", "pass an array and its length; in a `switch`, give each value a `case`"))
	case t.Kind == lexer.LeftBrace && before == lexer.RightParen && c.Kind(c.At-2) == lexer.RightBracket &&
		!c.isLacking:
		c.report(wording.No("compound literals", "declare a variable with this initialiser, and use that"))
	case t.Kind == lexer.LeftBracket && !c.afterOperand && c.inside().kind == lexer.LeftBrace &&
		c.Kind(c.At+3) == lexer.Assign:
		c.report(wording.No("designated initialisers", "list the values in order, or assign them one by one"))
	case hasMembers && t.Kind == lexer.Dot && after.Kind == lexer.Name,
		hasMembers && t.Kind == lexer.Minus && after.Kind == lexer.Greater && t.Span.End == after.Span.Start,
		c.header.Name != "" && word != "" && before == lexer.StringLiteral, // "%" PRId64
		c.header.Name != "" && word == "va_arg":
		if c.isLacking = true; len(c.said) == 0 { // the declaration has had an error, unless it is in the header
			c.report(c.header)
		}
	case t.Kind == lexer.LeftParen && before == lexer.RightBracket && c.said[wording.Pointers.Name], // steps[i](x)
		t.Kind == lexer.Illegal && (t.FromMacro || strings.IndexAny(c.Scanner.Text(t), "0123456789") == 0):
		c.isLacking = true // the scanner has reported 5L, or the macro with parameters
	}
}

// isPointerOperator tells *p and &x from an operator that has lost its left operand.
// The & of an argument is left to the checker, which knows whether the function is scanf.
func (c *clause) isPointerOperator() bool {
	t, before, after := c.Current, c.Previous().Kind, c.Token(c.At+1)
	isArgument := before == lexer.Comma && c.inside().kind != lexer.LeftBrace ||
		before == lexer.LeftParen && c.Kind(c.At-2) == lexer.Name
	if c.afterOperand || !isStar(t.Kind) && (t.Kind != lexer.And || isArgument) {
		return false
	}
	isTight := t.Span.End == after.Span.Start && !after.Kind.IsLiteral() && syntax.Nesting(after.Kind) >= 0 &&
		after.Kind != lexer.Slash
	followsStray := c.At == c.start && !c.StartsLine(c.At) && before != lexer.Return && before != lexer.Else &&
		(before.IsKeyword() || before == lexer.RightBracket)
	return isTight && !followsStray || c.said[wording.Pointers.Name] || c.afterType || c.isDeclared()
}

// isOffsetAddress is true at the + of f(&x + 1).
func (c *clause) isOffsetAddress() bool {
	isOffset := c.Current.Kind == lexer.Plus || c.Current.Kind == lexer.Minus
	return isOffset && c.inside().isAddress && c.afterOperand && c.First.Primary.Has(c.Kind(c.At+1))
}

// isFunctionParameter is true at the g of int f(int g(int)).
func (c *clause) isFunctionParameter() bool {
	if !c.afterType || len(c.open) != 1 || c.Kind(c.At+1) != lexer.LeftParen || !c.startsType(c.At+2, true) {
		return false
	}
	after := c.Kind(c.Closer(c.At+1) + 1)
	return after == lexer.RightParen || after == lexer.Comma
}

func isStar(k lexer.Kind) bool { return k == lexer.Star || k == lexer.Power }

// startsType reports whether token i is a word of a type. In parentheses, no name has to follow it.
// C's words are not reserved, so in `long = 1` there is only a variable.
func (f *filter) startsType(i int, inParens bool) bool {
	if f.Kind(i) != lexer.Name {
		return f.First.Type.Has(f.Kind(i))
	}
	word, after, third := f.Word(i), f.Kind(i+1), f.Kind(i+2)
	isFollowed := after == lexer.Name || f.First.Type.Has(after) || isStar(after)
	switch feature := wording.Word(word); {
	case f.isExtension(i):
		return true
	case word == "struct" || word == "union" || word == "enum":
		return after == lexer.Name || after == lexer.LeftBrace
	case feature.IsType || f.typedefs[f.Token(i).Lexeme]:
		return isFollowed || after == lexer.LeftParen && isStar(third) ||
			inParens && (after == lexer.RightParen || after == lexer.Comma || after == lexer.LeftBracket)
	case f.header.Name == "" && !strings.HasSuffix(word, "_t") || word == "sizeof" || f.StartsLine(i+1) || f.First.TypeName.Has(f.Kind(i-1)):
		return false
	case inParens && after == lexer.RightParen: // the header may have made any name a type: (pid_t)1
		return f.Kind(i-1) == lexer.LeftParen && (third == lexer.Name || third.IsLiteral() ||
			third == lexer.LeftBrace && f.Kind(i-2) != lexer.Name)
	default: // pid_t child, or DIR *folder, but not (a * b)
		return isFollowed && (!isStar(after) || !inParens || third == lexer.RightParen)
	}
}

// isExtension reports whether token i starts `typeof(...)` or `__attribute__(...)`, which count as words of a type.
func (f *filter) isExtension(i int) bool {
	word := f.Word(i)
	return (word == "typeof" || word == "__typeof__" || word == "__attribute__") && f.Kind(i+1) == lexer.LeftParen
}

// typeWord reports a word of a type that Munch lacks, and moves to its end, as in `struct name { ... }`.
func (c *clause) typeWord() {
	word := c.Word(c.At)
	switch feature := wording.Word(word); {
	case word == "":
		return
	case c.typedefs[c.Current.Lexeme], // it has had its error
		c.afterType && feature.Advice == wording.Word(c.Word(c.At-1)).Advice: // `unsigned long` is one feature
		c.isLacking = true
	case feature.Name != "":
		c.report(feature)
	default:
		c.report(cmp.Or(c.header, wording.LibraryTypes).So("it has no type " + wording.Quote(word)))
		c.typedefs[c.Current.Lexeme] = true
	}
	if c.isExtension(c.At) {
		c.Seek(max(c.At, c.Closer(c.At+1)))
	}
	if word != "struct" && word != "union" && word != "enum" {
		return
	}
	if c.Kind(c.At+1) == lexer.Name {
		c.Advance()
	}
	// If the closing brace is missing, the members end before the next function.
	for depth := 0; (depth > 0 || c.Kind(c.At+1) == lexer.LeftBrace) && c.Kind(c.At+1) != lexer.EOF &&
		!c.IsFunctionHeader(c.At+1); depth += syntax.Nesting(c.Current.Kind) {
		before := c.Current.Kind
		if c.Advance(); c.Word(c.At) == "enum" {
			word = "enum"
		}
		if word == "enum" && c.Current.Kind == lexer.Name && (before == lexer.LeftBrace || before == lexer.Comma) {
			c.constants = append(c.constants, c.Current)
		}
	}
}

// implicitInt reports a declaration that leaves out its type, as old books do: main() { ... } or const N = 5;
func (c *clause) implicitInt() {
	name := c.At
	if c.Current.Kind == lexer.Const {
		name++
	}
	word, after := c.Word(name), c.Kind(name+1)
	isApart := c.Previous().Kind == lexer.Semicolon || syntax.EndsItem(c.Previous().Kind) && c.StartsLine(c.At)
	if word == "" || !isApart || c.startsType(name, false) {
		return
	}
	isUntyped := name > c.At && after == lexer.Assign
	if after == lexer.LeftParen && (c.blocks == 0 && !c.parser.Snippet || word == "main") {
		end := c.Closer(name + 1)
		isUntyped = end > 0 && (c.Kind(end+1) == lexer.LeftBrace || c.startsType(name+2, false) || c.isOldStyle(end+1))
	}
	if isUntyped {
		at, feature := c.Token(name).Span, wording.No("implicit `int`", "such as `int`, or `void` for no result")
		c.isDeclaration = true
		c.report(feature.So(wording.Quote(word)+" needs a type before it"),
			source.Edit{Span: source.Span{Start: at.Start, End: at.Start}, Text: "int "})
	}
}

// isOldStyle reports whether token i starts the declarations in: int larger(a, b) int a, b; {
func (f *filter) isOldStyle(i int) bool {
	return f.Kind(i-1) == lexer.RightParen && f.Kind(i-2) == lexer.Name &&
		(f.Kind(i-3) == lexer.Comma || f.Kind(i-3) == lexer.LeftParen) && f.startsType(i, false) && !f.IsFunctionHeader(i)
}

// oldStyleParameters moves on from those declarations to the body.
func (c *clause) oldStyleParameters() {
	if len(c.parameters) == 0 || c.inInitializer || !c.isOldStyle(c.At) {
		return
	}
	c.report(wording.No("old-style parameters", "write each type inside the parentheses"))
	for c.Current.Kind != lexer.LeftBrace && c.Current.Kind != lexer.EOF {
		c.Advance()
	}
}
