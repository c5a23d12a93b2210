package yacc

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/scanner/flex"
)

// Jison's files are yacc's, with a lexer between %lex and /lex, actions in JavaScript, and perhaps EBNF.

// jisonDirective reads %ebnf, or steps over the lexer, which is read only if someone asks for the tokens.
func (y *parser) jisonDirective() {
	name := scan.FirstWord(y.Rest())
	y.Pos, y.isJison, y.isEBNF = y.Pos+len(name), true, y.isEBNF || name == "%ebnf"
	if name == "%lex" {
		start, lexer := y.Pos, scan.Pattern(`(?ms)\A(.*?)(?:^[ \t]*/lex[^\n]*|\z)`).FindStringSubmatch(y.Rest())
		y.Pos += len(lexer[0])
		y.Scanner = func() reader.Lexer { return flex.ReadJison(y.Text[:start+len(lexer[1])], start, y.Grammar) }
	}
}

// mergeJisonSymbols gives each symbol of a Jison file one spelling: there N, 'N' and "N" are the same.
func (y *parser) mergeJisonSymbols() {
	for i, t := range y.tokens {
		if y.isJison && t.kind == yaccSymbol && t.Quote != 0 {
			y.tokens[i].Quote = '\''
			if scan.IsPlain(t.Text) {
				y.tokens[i].Quote = 0
			}
		}
	}
}

// ebnfSection hands the rules to the EBNF reader, without their actions.
func (y *parser) ebnfSection() {
	e := ebnf.NewParser(reader.NewScope(y.Reader))
	for t := y.take(); ; t = y.take() {
		token := ebnf.Token{Piece: reader.Piece{Mention: t.Mention}, Operator: t.Text}
		switch t.kind {
		case yaccEnd:
			token.Operator = "end"
			e.Tokens = append(e.Tokens, token)
			e.Rules()
			return
		case yaccHead, yaccSymbol:
			token.Operator, e.Names[t.Text], y.Declared[t.Word] = "", true, true
			if e.Tokens = append(e.Tokens, token); t.kind == yaccHead {
				e.Tokens = append(e.Tokens, ebnf.Token{Operator: "="})
			}
		case yaccOther, yaccDirective:
			if token.Operator = strings.Replace(t.Text, ";", ".", 1); t.Text != "%empty" {
				e.Tokens = append(e.Tokens, token)
			}
		}
	}
}
