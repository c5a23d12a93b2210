// Package colour cuts a program into the pieces that an editor colours: the tokens, and the comments and directives
// that the scanner passes over. The playground and the language server each map the classes to colours of their own.
package colour

import (
	"strings"
	"unicode"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A Class is what a piece of text is, in the words of the Language Server Protocol. Punctuation has none.
type Class string

// The classes. Text that an #ifdef leaves out is a Comment, and a Macro is the name that a directive is about.
const (
	Keyword  Class = "keyword"
	Type     Class = "type"
	Operator Class = "operator"
	Number   Class = "number"
	String   Class = "string"
	Comment  Class = "comment"
	Macro    Class = "macro"
	Name     Class = "variable"
)

// A Piece is a token or a comment. The use of a macro is one piece, with the kind and class of its first token.
type Piece struct {
	lexer.Token
	Class           Class
	Directive       string // the word after the #, if the token is in a directive
	StartsDirective bool
}

// IsScanned reports whether the piece is a token that the parser gets.
func (p Piece) IsScanned() bool { return p.Class != Comment && p.Directive == "" }

// ClassOf returns the class of a kind of token.
func ClassOf(kind lexer.Kind) Class {
	switch {
	case kind == lexer.Int || kind == lexer.Float || kind == lexer.Char || kind == lexer.Void:
		return Type
	case kind.IsKeyword():
		return Keyword
	case kind.IsOperator():
		return Operator
	case kind == lexer.IntLiteral || kind == lexer.FloatLiteral:
		return Number
	case kind.IsLiteral():
		return String
	case kind == lexer.Name:
		return Name
	}
	return ""
}

// Pieces returns the pieces of a file, in order.
func Pieces(file *source.File) (pieces []Piece) {
	scanner, end := lexer.New(file), source.Pos(0)
	for {
		t := scanner.Next()
		if t.Span.Start < end { // a later token of one macro
			continue
		}
		pieces = appendPassedOver(pieces, file.Text()[:t.Span.Start], end)
		if t.Kind == lexer.EOF {
			return pieces
		}
		pieces, end = append(pieces, Piece{Token: t, Class: ClassOf(t.Kind)}), t.Span.End
	}
}

// appendPassedOver cuts all[start:], in which the scanner has found no token.
func appendPassedOver(pieces []Piece, all string, start source.Pos) []Piece {
	for {
		text := strings.TrimLeftFunc(all[start:], unicode.IsSpace)
		if text == "" {
			return pieces
		}
		start = source.Pos(len(all) - len(text))
		piece, _, _ := strings.Cut(text, "\n")
		if strings.HasPrefix(text, "/*") {
			inside, _, _ := strings.Cut(text[2:], "*/")
			piece = text[:min(len(inside)+4, len(text))]
		}
		for text[0] == '#' && strings.HasSuffix(piece, `\`) && len(piece) < len(text) {
			next, _, _ := strings.Cut(text[len(piece)+1:], "\n")
			piece = text[:len(piece)+1+len(next)]
		}
		span := source.Span{Start: start, End: start + source.Pos(len(piece))}
		if start = span.End; text[0] == '#' {
			pieces, start = appendDirective(pieces, all, span)
		} else {
			pieces = append(pieces, Piece{Token: lexer.Token{Span: span}, Class: Comment})
		}
	}
}

// appendDirective hands the scanner a directive without its #, and so gets its tokens.
// It stops at a comment after them, which may go on past the line.
func appendDirective(pieces []Piece, all string, line source.Span) (_ []Piece, stop source.Pos) {
	base := line.Start + 1
	scanner, word, end := lexer.New(source.New("", []byte(all[base:line.End]))), "", base
	for i, t := 0, scanner.Next(); t.Kind != lexer.EOF; i, t = i+1, scanner.Next() {
		class, span := ClassOf(t.Kind), source.Span{Start: base + t.Span.Start, End: min(base+t.Span.End, line.End)}
		switch {
		case i == 0:
			word, span.Start, class = all[span.Start:span.End], line.Start, Keyword
		case word == "include":
			class = String
		case i == 1:
			class = Macro
		}
		if i > 0 && strings.HasPrefix(strings.TrimSpace(all[end:span.Start]), "/*") {
			pieces = appendPassedOver(pieces, all[:span.Start], end)
		}
		pieces, end = append(pieces, Piece{lexer.Token{Kind: t.Kind, Span: span}, class, word, i == 0}), span.End
	}
	if slash := strings.Index(all[end:line.End], "/"); slash >= 0 {
		return pieces, end + source.Pos(slash)
	}
	return pieces, line.End
}
