package yacc

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/scanner/flex"
)

// Jison's files are yacc's, with a lexer between %lex and /lex, actions in JavaScript, and perhaps EBNF.

// jisonDirective returns the length of %ebnf, or of the lexer, which is read only if someone asks for the tokens.
func (y *parser) jisonDirective() int {
	if y.isJison = true; y.At("%ebnf") {
		y.isEBNF = true
		return len("%ebnf")
	}
	start := y.Pos + len("%lex")
	lexer := scan.Pattern(`(?ms)\A%lex(.*?)(?:^[ \t]*/lex[^\n]*|\z)`).FindStringSubmatch(y.Rest())
	y.Scanner = func() reader.Lexer { return flex.ReadJison(y.Text[:start+len(lexer[1])], start, y.Grammar) }
	return len(lexer[0])
}

// mergeJisonSymbols gives each symbol of a Jison file one spelling: there N, 'N' and "N" are the same.
func (y *parser) mergeJisonSymbols() {
	for i, t := range y.Tokens {
		if y.isJison && scan.IsPlain(t.Text) {
			y.Tokens[i].Quote = 0
		} else if y.isJison && t.Quote != 0 {
			y.Tokens[i].Quote = '\''
		}
	}
}

// ebnfSection hands the rules to the EBNF reader, without their actions.
func (y *parser) ebnfSection() {
	var tokens []ebnf.Token
	for _, t := range y.Tokens[y.next:] {
		switch t.Operator {
		case head:
			tokens, y.Names[t.Text] = append(tokens, ebnf.Symbol(t.Word, t.Span), ebnf.Sign("=", t.Span)), true
		case "":
			tokens, y.Names[t.Text], y.Declared[t.Word] = append(tokens, t), true, true
		case code, tag, reference, number, "%empty":
		default:
			tokens = append(tokens, ebnf.Sign(strings.Replace(t.Operator, ";", ".", 1), t.Span))
		}
	}
	y.Tokens = tokens
	y.Rules()
}
