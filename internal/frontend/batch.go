package frontend

import (
	"slices"

	"github.com/munch-lang/munch/lexer"
)

// A batch is a run of tokens that parses as a program by itself.
//
// It is cut between two top-level declarations. Where one declaration is longer than a batch, the cut is made
// between two statements of its body or two items of its table. Tokens are then added on both sides of the cut,
// so that each side is a declaration: "}" before it and "void _() {" after it, or "};" and "int _ = {".
type batch struct {
	tokens    []lexer.Token // the last is EOF
	isOpen    bool          // it has one declaration, which the next batch goes on with
	isLast    bool
	isTooLong bool // no cut was found, and tokens is only EOF
}

// longestBatch bounds the tokens of one statement. Past it, one pass needs less memory than batches do.
const longestBatch = 500_000

// A cutter cuts the tokens of a scanner into batches.
type cutter struct {
	scanner *lexer.Scanner
	size    int           // how many tokens it reads before it looks for a cut
	carried []lexer.Token // the start of the next batch
	goesOn  bool          // the next batch starts with the rest of a declaration
}

// next returns the next batch, in the memory of buffer.
func (c *cutter) next(buffer []lexer.Token) batch {
	tokens := append(buffer[:0], c.carried...)
	for want := c.size; ; want = len(tokens) {
		have := len(tokens)
		tokens = slices.Grow(tokens, want+8)
		tokens = tokens[:have+c.scanner.Read(tokens[have:have+want])]
		if tokens[len(tokens)-1].Kind == lexer.EOF {
			return batch{tokens: tokens, isLast: true}
		}
		at, opener := c.findCut(tokens)
		if at == 0 && len(tokens) > longestBatch {
			return batch{tokens: []lexer.Token{{Kind: lexer.EOF}}, isTooLong: true}
		}
		if at == 0 {
			continue
		}
		var closing, opening []lexer.Kind
		switch opener {
		case lexer.RightParen:
			closing = []lexer.Kind{lexer.RightBrace}
			opening = []lexer.Kind{lexer.Void, lexer.Name, lexer.LeftParen, lexer.RightParen, lexer.LeftBrace}
		case lexer.Assign:
			closing = []lexer.Kind{lexer.RightBrace, lexer.Semicolon}
			opening = []lexer.Kind{lexer.Int, lexer.Name, lexer.Assign, lexer.LeftBrace}
		}
		next := tokens[at]
		c.carried, c.goesOn = append(appendMadeUp(c.carried[:0], next, opening), tokens[at:]...), opening != nil
		return batch{tokens: appendMadeUp(tokens[:at], next, append(closing, lexer.EOF)), isOpen: c.goesOn}
	}
}

func appendMadeUp(tokens []lexer.Token, before lexer.Token, kinds []lexer.Kind) []lexer.Token {
	before.Span.End = before.Span.Start
	for _, kind := range kinds {
		tokens = append(tokens, lexer.Token{Span: before.Span, Kind: kind})
	}
	return tokens
}

// findCut returns the index of the last token that a batch can start with, or 0. If that is inside a declaration,
// opener is the kind of the token before the opening brace: ")" for a function, and "=" for a table.
//
// It only counts brackets. Should that mislead it, a batch has a syntax error, and the batches are given up.
func (c *cutter) findCut(tokens []lexer.Token) (at int, opener lexer.Kind) {
	depth := 0
	for i := range tokens {
		depth += int(depthChange[tokens[i].Kind])
	}
	inBody, inTable := 0, 0 // the last place between two statements, and between two items, one level deep
	for i, inLastBrace := len(tokens)-1, depth > 0; i > 0; i-- {
		kind, before := tokens[i].Kind, tokens[i-1].Kind
		depth -= int(depthChange[kind]) // which makes it the depth before token i
		endsItem := before == lexer.Semicolon || before == lexer.RightBrace
		switch {
		case depth > 1:
		case depth == 1 && inBody == 0 && endsItem && startsStatement(kind):
			inBody = i
		case depth == 1 && inTable == 0 && before == lexer.Comma && kind != lexer.RightBrace:
			inTable = i
		case depth == 0 && endsItem && startsDeclaration(kind):
			return i, lexer.EOF
		case depth == 0 && inLastBrace:
			// Only one list of a declaration is cut: the last in its first part, which is the first in the others.
			const longestOpening = 5
			inLastBrace, opener = false, before
			switch {
			case kind != lexer.LeftBrace || c.goesOn && i >= longestOpening:
			case opener == lexer.RightParen:
				at = inBody
			case opener == lexer.Assign:
				at = inTable
			}
		}
	}
	return at, opener
}

var depthChange = [256]int8{
	lexer.LeftParen: 1, lexer.LeftBracket: 1, lexer.LeftBrace: 1,
	lexer.RightParen: -1, lexer.RightBracket: -1, lexer.RightBrace: -1,
}

func startsDeclaration(kind lexer.Kind) bool {
	return kind == lexer.Int || kind == lexer.Float || kind == lexer.Char || kind == lexer.Void || kind == lexer.Const
}

// startsStatement is true of the common tokens that, after a ; or a }, cannot belong to the statement before.
func startsStatement(kind lexer.Kind) bool {
	return kind == lexer.Name || kind == lexer.LeftBrace ||
		kind.IsKeyword() && kind != lexer.Else && kind != lexer.While
}
