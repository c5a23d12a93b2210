package notation

import (
	"slices"
	"strings"
	"unicode/utf8"
)

func hasANTLRHeader(text string) bool {
	r := &reader{draft: &draft{text: text}}
	word := r.antlrToken().Text
	if word == "lexer" || word == "parser" {
		word = r.antlrToken().Text
	}
	return word == "grammar" && r.antlrToken().operator == "" && r.antlrToken().operator == ";"
}

// antlrToken returns the next token. Code in { }, arguments or a set in [ ] and options in < > are one
// token each, whose operator is the pair of brackets.
func (r *reader) antlrToken() (t ebnfToken) {
	for r.pos += run(r.rest(), isSpace); strings.HasPrefix(r.rest(), "/") && r.skipComment(false); {
		r.pos += run(r.rest(), isSpace)
	}
	rest, start := r.rest(), r.pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.operator = "end"
	case first == '\'' || first == '"':
		t.Word, _ = r.literal()
		n = 0
	case isWordRune(first):
		n = run(rest, isWordRune)
		t.Text = rest[:n]
	case first == '{':
		r.skipCode()
		t.operator, n = "{}", 0
	case first == '[':
		t.operator, n = "[]", bracketsAt(rest, r.inLexerRule)
	case first == '<':
		t.operator, n = "<>", max(tagAt(rest), 1)
	case slices.Contains([]string{"->", "+=", "::", ".."}, rest[:min(2, len(rest))]):
		t.operator, n = rest[:2], 2
	default:
		t.operator = string(first)
	}
	r.pos += n
	t.span = spanOf(start, r.pos)
	return t
}

// bracketsAt returns the length of a lexer rule's set, or of a parser rule's arguments, which nest.
func bracketsAt(text string, isSet bool) int {
	for i, depth := 1, 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"' && !isSet:
			i += max(codeLiteralAt(text[i:]), 1) - 1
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
