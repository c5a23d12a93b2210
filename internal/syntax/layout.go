package syntax

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/lexer"
)

// The grammar ignores layout, but people do not, so on the error path it is the
// best evidence of what they meant.

// StartsLine reports whether token i is the first on its line.
func (c *Cursor) StartsLine(i int) bool {
	at := c.Token(i).Span.Start
	gap := min(c.Token(i-1).Span.End, at)
	return at == 0 || strings.Contains(c.Scanner.File().Text()[gap:at], "\n")
}

// Slack is how far apart two lines can start and still count as aligned.
const Slack = 1

// AtMargin reports whether token i starts a line that is not indented.
func (c *Cursor) AtMargin(i int) bool {
	before := c.Scanner.File().Text()[:c.Token(i).Span.Start]
	before = strings.TrimSuffix(before, " ")
	return (before == "" || before[len(before)-1] == '\n') && c.Token(i-1).Span.End <= c.Token(i).Span.Start
}

// Indentation returns the width of the blanks that start the line of token i.
func (c *Cursor) Indentation(i int) int {
	const tabWidth, widest = 4, 1000
	file, width := c.Scanner.File(), 0
	for _, char := range file.Slice(file.Line(file.Position(c.Token(i).Span.Start).Line)) {
		switch {
		case width > widest:
			return width
		case char == ' ' || char == '\u00A0':
			width++
		case char == '\t':
			width += tabWidth - width%tabWidth
		default:
			return width
		}
	}
	return width
}

// StartsNewItem reports whether token i is laid out as the start of a new
// statement, rather than as more of the one that starts at token start.
func (c *Cursor) StartsNewItem(start, i int) bool {
	return i > start && c.StartsLine(i) && c.Indentation(i) <= c.Indentation(start)+Slack
}

// EndsItem reports whether k is a semicolon or a brace.
func EndsItem(k lexer.Kind) bool {
	return k == lexer.Semicolon || k == lexer.LeftBrace || k == lexer.RightBrace
}

// Nesting is 1 for a parenthesis, bracket or brace that opens, -1 for one that closes, and 0 for any other kind.
func Nesting(k lexer.Kind) int { return nesting[k] }

var nesting = [maxKinds]int{
	lexer.LeftParen: 1, lexer.LeftBracket: 1, lexer.LeftBrace: 1,
	lexer.RightParen: -1, lexer.RightBracket: -1, lexer.RightBrace: -1,
}

// BraceNesting is Nesting for braces alone.
func BraceNesting(k lexer.Kind) int {
	if !EndsItem(k) {
		return 0
	}
	return nesting[k]
}

// IsBoundary reports whether t is a semicolon or a brace that the user wrote.
func IsBoundary(t lexer.Token) bool { return EndsItem(t.Kind) && t.Span.Start < t.Span.End }

// Closer returns the index of the partner of the parenthesis or bracket at token i.
// If the statement has none, it returns where the search has stopped.
func (c *Cursor) Closer(i int) (_ int, found bool) {
	const furthest = 10_000
	for stop, depth := i+furthest, 0; i < stop; i++ {
		kind := c.Kind(i)
		if c.First.Synchronizing.Has(kind) && !c.First.Type.Has(kind) {
			break
		}
		if depth += Nesting(kind); depth == 0 {
			return i, true
		}
	}
	return i, false
}

// Unmatched walks from token i towards token stop, forward or back, and returns the first bracket that takes it
// out of where it began, or 0. The brackets are those that nesting counts.
func (c *Cursor) Unmatched(i, stop int, nesting func(lexer.Kind) int) int {
	for step, depth := cmp.Compare(stop, i), 0; i != stop; i += step {
		if depth += step * nesting(c.Kind(i)); depth < 0 {
			return i
		}
	}
	return 0
}

// IsFunctionHeader reports whether token i starts "type name(...) {".
func (c *Cursor) IsFunctionHeader(i int) bool {
	if !c.First.TypeName.Has(c.Kind(i)) || c.Kind(i+1) != lexer.Name || c.Kind(i+2) != lexer.LeftParen ||
		!EndsItem(c.Kind(i-1)) && !c.StartsLine(i) {
		return false
	}
	for i += 3; c.Kind(i) != lexer.LeftParen; i++ {
		if kind := c.Kind(i); kind == lexer.RightParen || kind == lexer.EOF || EndsItem(kind) {
			return kind == lexer.RightParen && c.Kind(i+1) == lexer.LeftBrace
		}
	}
	return false
}
