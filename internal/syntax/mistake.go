package syntax

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// LookAhead is how many tokens after a failure recovery takes into account.
const LookAhead = 60

// A Mistake is recovery's account of a failure.
type Mistake struct {
	Diagnostic source.Diagnostic
	At         int          // the token where it is
	IsGap      bool         // something is missing before that token
	IsRepeat   bool         // it is the same as one already reported, or follows from it
	IsApart    bool         // it cannot be the result of an earlier mistake on its line
	Names      []*ast.Ident // declared by the text that recovery leaves out
}

type mistakes struct {
	Diagnostics []source.Diagnostic
	Lacking     []source.Diagnostic // for C that Munch lacks, which is found ahead of the parser

	// Whoever makes one of these mistakes will make it again until told, so each is reported once in a file.
	habits map[string]bool
}

// NoteHabit records a habit, such as statements outside functions, and reports whether it was known already.
func (c *Cursor) NoteHabit(habit string) (isRepeat bool) {
	if c.habits == nil {
		c.habits = map[string]bool{}
	}
	isRepeat = c.habits[habit]
	c.habits[habit] = true
	return isRepeat
}

// Report gives the error for a mistake in the unit that starts at token start, unless an earlier error covers it.
func (c *Cursor) Report(start int, m Mistake) {
	first, last := min(m.At, c.Failure.At), max(m.At, c.Failure.At)
	if m.IsGap && first > start {
		first-- // what is missing belongs to the line before
	}
	if t := c.Tokens[c.Failure.At]; t.FromMacro { // the mistake is likely in the macro's definition
		m.IsRepeat = c.NoteHabit("macro "+c.Scanner.File().Slice(t.Span)) || m.IsRepeat
	}
	if m.IsRepeat && c.hasErrors() || !m.IsApart && c.followsError(first, last) {
		return
	}
	c.Diagnostics = append(c.Diagnostics, m.Diagnostic)
}

// ReportUnclosed gives the error for the block that opened at start, where the file ends or the next function starts.
// The blocks around that one get none.
func (c *Cursor) ReportUnclosed(start source.Pos) {
	isRepeat := c.NoteHabit(fmt.Sprint("unclosed at ", c.Current.Span.Start))
	if !isRepeat && !c.followsError(c.At-1, c.At) {
		d := ErrorAt(c.GapBefore(c.At), "missing-closer", "expected `}`, but found %s", c.Found(c.At))
		d.WithNote(source.Span{Start: start, End: start + 1}, "to match this `{`")
		c.Diagnostics = append(c.Diagnostics, d)
	}
}

// followsError reports whether a mistake between tokens first and last is only the
// result of one already known: on the same line, with no end of a statement between them.
func (c *Cursor) followsError(first, last int) bool {
	for first > 1 && !c.StartsLine(first) && !IsBoundary(c.Tokens[first-1]) {
		first--
	}
	// A quote that has lost its partner is noticed only after the text that it should have enclosed.
	for i := first; i <= last || i < last+LookAhead && !c.StartsLine(i) && !IsBoundary(c.Token(i-1)); i++ {
		if t := c.Token(i); t.Kind == lexer.Illegal && (i <= last+1 || strings.ContainsAny(c.Scanner.Text(t), `"'`)) {
			return true
		}
	}
	return c.hasFlawSince(c.Token(first).Span.Start, c.Token(last).Span.End)
}

// ErrorAt returns a syntax error.
func ErrorAt(at source.Span, code, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{Phase: source.Syntax, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Describe names a token in a message.
func (c *Cursor) Describe(t lexer.Token) string {
	switch {
	case t.Kind == lexer.EOF:
		return "the end of the file"
	case t.Kind == lexer.Name && t.Lexeme == 0:
		return "a name"
	case t.FromMacro && t.Kind.IsLiteral(): // the reader sees the macro's name there
		return wording.Quote(c.Scanner.File().Slice(t.Span))
	}
	return wording.Quote(c.Scanner.Text(t))
}

// Found names token i in a message. If a repair made it up, the next one that is in the file stands for it.
func (c *Cursor) Found(i int) string {
	for c.isMadeUp(i) {
		i++
	}
	return c.Describe(c.Token(i))
}

// Before is like Found, for the token before token i.
func (c *Cursor) Before(i int) string {
	for i > 1 && c.isMadeUp(i-1) {
		i--
	}
	if t := c.Token(i - 1); t.FromMacro && t.Span != c.Token(i).Span {
		return wording.Quote(c.Scanner.File().Slice(t.Span))
	}
	return c.Found(i - 1)
}

func (c *Cursor) isMadeUp(i int) bool {
	t := c.Token(i)
	return t.Span.Start == t.Span.End && t.Kind != lexer.EOF
}

// Mismatch words the plain fact of the failure in the unit that starts at token start.
func (c *Cursor) Mismatch(start int) source.Diagnostic {
	at, expected := c.Failure.At, c.Failure.Expected
	found := c.Tokens[at]
	d := ErrorAt(found.Span, "unexpected-token", "expected %s, but found %s", expected, c.Found(at))
	if found.Kind == lexer.EOF || c.StartsNewItem(start, at) {
		d.Span = c.GapBefore(at)
	}
	inExpression := expected != AName && expected != AType && at > start && !c.First.Type.Has(c.Kind(start))
	switch {
	case found.Kind == lexer.LeftParen && inExpression:
		d.Label = "only a name can be called"
	case found.Kind == lexer.Dot && c.Kind(at+1) == lexer.Name:
		d.Label = "Munch has no structs, and so no members"
	case found.Kind == lexer.LeftBrace && c.Kind(at-1) == lexer.Assign:
		d.Label = "a list in braces can only initialise a declaration"
	case c.Wanted(lexer.RightParen) || c.Wanted(lexer.RightBracket) || c.Wanted(lexer.RightBrace):
		c.NoteOpener(&d, start, at)
	}
	return d
}

// NoteOpener points at the innermost bracket that is open before token at.
func (c *Cursor) NoteOpener(d *source.Diagnostic, start, at int) {
	if i := c.Unmatched(at-1, start-1, Nesting); i > 0 && !c.isMadeUp(i) {
		d.WithNote(c.Tokens[i].Span, "to match this "+c.Found(i))
	}
}
