package antlr

import (
	"cmp"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// HasHeader reports whether the text starts with "grammar Name;" or the like.
func HasHeader(text string) bool {
	f := &file{Reader: &reader.Reader{Text: text}}
	word := f.token().Text
	if word == "lexer" || word == "parser" {
		word = f.token().Text
	}
	return word == "grammar" && f.token().Operator == "" && f.token().Operator == ";"
}

// token returns the next token. Code in { }, arguments or a set in [ ] and options in < > are one
// token each, whose operator is the pair of brackets.
func (f *file) token() (t ebnf.Token) {
	f.SkipBlank()
	rest, start := f.Rest(), f.Pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.Operator = "end"
	case first == '\'' || first == '"':
		t.Word, n = f.Literal(), 0
	case scan.IsWordRune(first):
		n = scan.Run(rest, scan.IsWordRune)
		t.Text = rest[:n]
	case first == '{':
		f.SkipCode()
		t.Operator, n = "{}", 0
	case first == '[' && f.inLexerRule: // a set, in which nothing nests
		t.Operator, n = "[]", len(scan.Pattern(`^\[(?:\\.|[^\]])*\]?`).FindString(rest))
	case first == '[':
		t.Operator, n = "[]", cmp.Or(reader.BracketsAt(rest, ']', true), len(rest))
	case first == '<':
		t.Operator, n = "<>", cmp.Or(reader.BracketsAt(rest, '>', true), len(rest))
	case f.At("->"), f.At("+="), f.At("::"), f.At(".."):
		t.Operator, n = rest[:2], 2
	default:
		t.Operator = string(first)
	}
	f.Pos += n
	t.Span = reader.SpanOf(start, f.Pos)
	return t
}

// wordsIn returns the names and literals inside those tokens that are brackets.
func (f *file) wordsIn(tokens []ebnf.Token) (words []ebnf.Token) {
	for _, outer := range tokens {
		if outer.Operator != "{}" && outer.Operator != "<>" {
			continue
		}
		inside := &file{Reader: &reader.Reader{Text: f.Text[:outer.Span.End], Pos: int(outer.Span.Start) + 1}}
		for t := inside.token(); t.Operator != "end"; t = inside.token() {
			if t.Operator == "" {
				words = append(words, t)
			}
		}
	}
	return words
}
