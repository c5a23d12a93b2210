// Package syntax holds what the parser and its repairer share: a cursor over the tokens.
//
// The parser moves the cursor forward, and notes in it where the tokens stopped fitting the
// grammar. The repairer looks around that place, changes tokens, and has the parser read them
// again. Panic mode and the repairer need the same few things from there on, so those are here too:
//
//	layout.go   lines and indentation, the best evidence of what was meant
//	mistake.go  the plain message for a failure, and when to hold a message back
//	flaw.go     which statements the checker must not trust
//	names.go    which names a broken declaration may have declared
package syntax

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A Cursor is a parser's place in the tokens of one file.
type Cursor struct {
	Scanner *lexer.Scanner
	First   *FirstSets
	Snippet bool // statements may stand outside functions

	// If there is a Filter, the tokens come from it and not from the scanner. It appends at least one.
	Filter func([]lexer.Token) []lexer.Token

	// The tokens of the current top-level declaration are kept, so that recovery can go back.
	// There is always one before the current one.
	Tokens  []lexer.Token
	At      int
	Current lexer.Token // Tokens[At], but EOF after a failure
	Dropped int         // how many tokens have left the buffer
	Failure Failure

	Depths
	Nodes ast.ID // how many have been made

	DeclarationStart source.Pos // of the current top-level declaration
	Recovering       bool       // that declaration has an error, and is being parsed again
	RegionEnd        source.Pos // the repairer has found that the next function starts here

	mistakes
	flaws
}

// Depths says how far inside the program the parser is.
type Depths struct {
	Brackets   int // and the operators that nest like them
	Statements int // a block that is the body of a statement counts with it, as one
	Blocks     int
	BlockStart source.Pos // of the innermost block
	Links      int        // in the innermost chain of statements, such as else if ... else if
	AllLinks   int
}

// A Rule is a part of the grammar that recovery can have parsed again.
type Rule uint8

// The rules.
const (
	FileItem  Rule = iota // what may stand outside all functions
	BlockItem             // a declaration or a statement
	Statement
	DoTail // while (condition);
)

// A Failure is the first place at which the tokens do not fit the grammar.
type Failure struct {
	At       int // zero if there is none
	Expected Expectation
}

// An Expectation is what the parser wanted where it failed: a kind of token, or one of the phrases below.
type Expectation uint8

// The phrases.
const (
	AName Expectation = maxKinds + iota
	AType
	AnExpression
	AStatement
	ADeclaration
)

func (e Expectation) String() string {
	if e < AName {
		return wording.Quote(lexer.Kind(e).String())
	}
	return [...]string{"a name", "a type", "an expression", "a statement", "a declaration"}[e-AName]
}

// Failed reports whether there is a failure.
func (c *Cursor) Failed() bool { return c.Failure.At != 0 }

// Wanted reports whether the parser failed for want of a token of this kind.
func (c *Cursor) Wanted(kind lexer.Kind) bool { return c.Failure.Expected == Expectation(kind) }

// AtTop reports whether the parser is outside all statements.
func (c *Cursor) AtTop() bool { return c.Statements == 0 && c.AllLinks == 0 }

// NextItem returns what comes next in the list that the parser is in.
func (c *Cursor) NextItem() Expectation {
	if c.AtTop() && !c.Snippet {
		return ADeclaration
	}
	return AStatement
}

// LeavesRegion reports whether the next function starts after token start, at token i or before.
func (c *Cursor) LeavesRegion(start, i int) bool {
	return c.Token(start).Span.Start < c.RegionEnd && c.RegionEnd <= c.Token(i).Span.Start
}

// readAhead is how many tokens are pulled from the scanner at a time.
const readAhead = 128

// Start puts the cursor on the scanner's first token.
func (c *Cursor) Start() {
	c.Tokens = append(slices.Grow(c.Tokens[:0], 2*readAhead), lexer.Token{Kind: lexer.Semicolon})
	c.Seek(1)
}

// Seek makes token i the current one.
func (c *Cursor) Seek(i int) { c.At, c.Current = i, c.Token(i) }

// Advance makes the next token the current one. It is Seek(c.At+1), written out because it runs for every token.
func (c *Cursor) Advance() {
	if c.At++; c.At < len(c.Tokens) {
		c.Current = c.Tokens[c.At]
	} else {
		c.Current = c.readUpTo(c.At)
	}
}

// Previous returns the token that was taken last.
func (c *Cursor) Previous() lexer.Token { return c.Tokens[c.At-1] }

// Token returns token i of the buffer, or the EOF that comes before it.
func (c *Cursor) Token(i int) lexer.Token {
	if i < len(c.Tokens) {
		return c.Tokens[i]
	}
	return c.readUpTo(i)
}

// Kind returns the kind of token i.
func (c *Cursor) Kind(i int) lexer.Kind { return c.Token(i).Kind }

// Word returns the spelling of token i if it is a name that the user wrote, or else "".
func (c *Cursor) Word(i int) string {
	if t := c.Token(i); t.Kind == lexer.Name && t.Lexeme != 0 {
		return c.Scanner.Text(t)
	}
	return ""
}

func (c *Cursor) readUpTo(i int) lexer.Token {
	tokens := c.Tokens
	for i >= len(tokens) && tokens[len(tokens)-1].Kind != lexer.EOF {
		if c.Filter != nil {
			tokens = c.Filter(tokens)
			continue
		}
		if cap(tokens)-len(tokens) < readAhead {
			tokens = slices.Grow(tokens, max(readAhead, len(tokens)))
		}
		have := len(tokens)
		tokens = tokens[:have+c.Scanner.Read(tokens[have:have+readAhead])]
	}
	c.Tokens = tokens
	return tokens[min(i, len(tokens)-1)]
}

// DropTaken drops the tokens that have been taken, if they are most of the buffer.
func (c *Cursor) DropTaken() {
	if taken := c.At - 1; taken > len(c.Tokens)/2 {
		c.Tokens = c.Tokens[:copy(c.Tokens, c.Tokens[taken:])]
		c.At = 1
		c.Dropped += taken
	}
}

// Node returns the base of a new node that runs from start to the token taken last.
func (c *Cursor) Node(start source.Pos) ast.Base {
	c.Nodes++
	return ast.Base{Start: start, End: max(start, c.Tokens[c.At-1].Span.End), ID: c.Nodes}
}

// SpanOf returns the text of the tokens with indexes from <= i < to.
func (c *Cursor) SpanOf(from, to int) source.Span {
	return source.Span{Start: c.Token(from).Span.Start, End: c.Token(to - 1).Span.End}
}

// GapBefore returns the empty span at the end of the token before token i.
func (c *Cursor) GapBefore(i int) source.Span {
	end := min(c.Token(i-1).Span.End, c.Token(i).Span.End)
	return source.Span{Start: end, End: end}
}
