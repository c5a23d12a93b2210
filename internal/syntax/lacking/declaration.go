package lacking

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The signs here are in the type of a declaration: a word that Munch lacks, or a type that is left out.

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
	case f.header.Name == "" && !strings.HasSuffix(word, "_t") || word == "sizeof",
		f.StartsLine(i+1) || f.First.TypeName.Has(f.Kind(i-1)):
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
		end, isClosed := c.Closer(c.At + 1)
		if !isClosed {
			end--
		}
		c.Seek(end)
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
		end, isClosed := c.Closer(name + 1)
		isUntyped = isClosed && (c.Kind(end+1) == lexer.LeftBrace || c.startsType(name+2, false) || c.isOldStyle(end+1))
	}
	if isUntyped {
		feature, at := wording.No("implicit `int`", "such as `int`, or `void` for no result"), c.Token(name).Span.Start
		edit := source.Edit{Span: source.Span{Start: at, End: at}, Text: "int "}
		c.isDeclaration = true
		c.report(feature.So(wording.Quote(word)+" needs a type before it"),
			source.Fix{Message: "add `int`", Edits: []source.Edit{edit}})
	}
}

// isOldStyle reports whether token i starts the declarations in: int larger(a, b) int a, b; {
func (f *filter) isOldStyle(i int) bool {
	return f.Kind(i-1) == lexer.RightParen && f.Kind(i-2) == lexer.Name &&
		(f.Kind(i-3) == lexer.Comma || f.Kind(i-3) == lexer.LeftParen) &&
		f.startsType(i, false) && !f.IsFunctionHeader(i)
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
