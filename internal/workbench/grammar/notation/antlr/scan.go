package antlr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

func HasHeader(text string) bool {
	a := &parser{Parser: ebnf.NewParser(reader.Scope{Reader: &reader.Reader{Text: text}})}
	word := a.token().Text
	if word == "lexer" || word == "parser" {
		word = a.token().Text
	}
	return word == "grammar" && a.token().Operator == "" && a.token().Operator == ";"
}

// token returns the next token. Code in { }, arguments or a set in [ ] and options in < > are one
// token each, whose operator is the pair of brackets.
func (a *parser) token() (t ebnf.Token) {
	for a.Skip(scan.IsSpace); strings.HasPrefix(a.Rest(), "/") && a.SkipComment(false); {
		a.Skip(scan.IsSpace)
	}
	rest, start := a.Rest(), a.Pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.Operator = "end"
	case first == '\'' || first == '"':
		t.Word, _ = a.Literal()
		n = 0
	case scan.IsWordRune(first):
		n = scan.Run(rest, scan.IsWordRune)
		t.Text = rest[:n]
	case first == '{':
		a.SkipCode()
		t.Operator, n = "{}", 0
	case first == '[':
		t.Operator, n = "[]", bracketsAt(rest, a.inLexerRule)
	case first == '<':
		t.Operator, n = "<>", max(reader.TagAt(rest), 1)
	case slices.Contains([]string{"->", "+=", "::", ".."}, rest[:min(2, len(rest))]):
		t.Operator, n = rest[:2], 2
	default:
		t.Operator = string(first)
	}
	a.Pos += n
	t.Span = reader.SpanOf(start, a.Pos)
	return t
}

// bracketsAt returns the length of a lexer rule's set, or of a parser rule's arguments, which nest.
func bracketsAt(text string, isSet bool) int {
	for i, depth := 1, 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"' && !isSet:
			i += max(reader.CodeLiteralAt(text[i:]), 1) - 1
		case c == '[' && !isSet:
			depth++
		case c == ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
