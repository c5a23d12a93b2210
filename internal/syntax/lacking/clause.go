package lacking

import (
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
		isType := c.First.Type.Has(t.Kind) || c.isExtension(c.At) ||
			(mayBeType || inParens) && c.startsType(c.At, inParens) ||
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
func (c *clause) report(feature wording.Feature, fixes ...source.Fix) {
	isInTypedef := c.At > c.start && c.Word(c.start) == "typedef" // one error is enough for that
	if !c.said[feature.Name] && !isInTypedef {
		d := feature.At(c.Current.Span, source.Syntax)
		d.Fixes = fixes
		c.parser.Lacking, c.said[feature.Name] = append(c.parser.Lacking, d), true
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
		c.report(wording.WideCharacters)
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
	end, isClosed := c.Closer(c.At + 1)
	return isClosed && (c.Kind(end+1) == lexer.RightParen || c.Kind(end+1) == lexer.Comma)
}

func isStar(k lexer.Kind) bool { return k == lexer.Star || k == lexer.Power }
