package notation

import (
	"slices"
	"strings"
)

// Jison's files are yacc's, with a lexer between %lex and /lex, actions in JavaScript, and perhaps EBNF.

// jisonLexerAt returns the length of the lexer, or 0.
func jisonLexerAt(text string) int {
	if !strings.HasPrefix(text, "%lex") || !isSpace(firstRune(text[len("%lex"):])) {
		return 0
	}
	for at, line := range lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "/lex") {
			return at + len(line)
		}
	}
	return len(text)
}

// mergeJisonSymbols gives each symbol of a Jison file one spelling: there N, 'N' and "N" are the same.
func (y *yacc) mergeJisonSymbols() {
	y.isJison = slices.ContainsFunc(y.tokens, func(t yaccToken) bool {
		return t.kind == yaccDirective && (t.Text == "%lex" || t.Text == "%ebnf") ||
			t.kind == yaccCode && t.Text == "->"
	})
	for i, t := range y.tokens {
		if y.isJison && t.kind == yaccSymbol && t.Quote != 0 {
			y.tokens[i].Quote = '\''
			if isPlain(t.Text) {
				y.tokens[i].Quote = 0
			}
		}
	}
}

// ebnfSection hands the rules to the EBNF reader, without their actions.
func (y *yacc) ebnfSection() {
	e := newEBNF(newScope(y.reader))
	for t := y.take(); ; t = y.take() {
		token := ebnfToken{piece{mention: t.mention}, t.Text}
		switch t.kind {
		case yaccEnd:
			token.operator = "end"
			e.tokens = append(e.tokens, token)
			e.rules()
			return
		case yaccHead, yaccSymbol:
			token.operator, e.names[t.Text], y.declared[t.Word] = "", true, true
			if e.tokens = append(e.tokens, token); t.kind == yaccHead {
				e.tokens = append(e.tokens, ebnfToken{operator: "="})
			}
		case yaccOther, yaccDirective:
			if token.operator = strings.Replace(t.Text, ";", ".", 1); t.Text != "%empty" {
				e.tokens = append(e.tokens, token)
			}
		}
	}
}
