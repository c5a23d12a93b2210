// Package antlr reads ANTLR 4 grammars.
package antlr

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A parser reads an ANTLR 4 grammar. It steps over all that is for the generated code, and hands the
// parser rules to the EBNF reader. Of a lexer rule it keeps the name, and the literal if that is all of it.
type parser struct {
	*ebnf.Parser
	named       []string          // the tokens that can reach the parser
	spelledBy   map[string]string // for a literal, the token whose whole rule it is
	sets        []complement
	inLexerRule bool // where [ starts a set
	isFragment  bool // the rule in hand
}

// A complement is ~X, ~(X | Y) or the wildcard: any token but some.
type complement struct {
	at     int // the index of its stand-in among the tokens
	except []ebnf.Token
}

const antlrEOF = "EOF"

// Read reads a grammar into r.
func Read(r *reader.Reader) {
	a := &parser{Parser: ebnf.NewParser(reader.NewScope(r)), spelledBy: map[string]string{}}
	for t := a.token(); t.Operator != "end" && !source.HasErrors(r.Diagnostics); t = a.token() {
		a.declaration(t)
	}
	switch {
	case source.HasErrors(r.Diagnostics):
		return
	case len(a.Tokens) == 0 && len(a.named) > 0:
		d := r.Errorf(reader.SpanOf(0, 0), "no-rules", "this ANTLR grammar has only lexer rules")
		reader.Advise(d, "give the file with the parser rules, whose names start with a small letter")
		return
	}
	a.Tokens = append(a.Tokens, ebnf.Token{Operator: "end"})
	a.dropFinalEOF()
	a.nameTokens()
	a.expandSets()
	a.Rules()
}

// until returns the tokens up to an operator, which it takes too.
func (a *parser) until(operator string, from ebnf.Token) (tokens []ebnf.Token) {
	for t := a.token(); t.Operator != operator; t = a.token() {
		if t.Operator == "end" || t.Operator == ";" {
			a.Errorf(from.Span, "missing-closer", "expected '%s' after %s", operator, a.QuoteAt(from.Span))
			break
		}
		tokens = append(tokens, t)
	}
	return tokens
}

// declaration reads what starts with a token outside the rules, or a rule.
func (a *parser) declaration(t ebnf.Token) {
	rest := scan.SkipBlank(a.Rest())
	isKeyword := func(words ...string) bool { return slices.Contains(words, t.Text) && !strings.HasPrefix(rest, ":") }
	switch {
	case t.Operator == ";", isKeyword("fragment", "public", "private", "protected"):
		a.isFragment = t.Text == "fragment"
	case t.Operator == "@", isKeyword("options", "channels", "catch", "finally"):
		a.until("{}", t)
	case isKeyword("tokens") && strings.HasPrefix(rest, "{"):
		from := a.Pos
		a.until("{}", t)
		a.named = append(a.named, scan.WordsOf(scan.BareText(a.Text[from:a.Pos]))...)
	case isKeyword("grammar", "lexer", "parser", "import", "mode"):
		a.Imports = a.Imports || t.Text == "import"
		a.until(";", t)
	case t.Operator != "" || t.Quote != 0:
		a.Errorf(t.Span, "unexpected-token", "unexpected %s where a rule should start", a.QuoteAt(t.Span))
	case isTokenName(t.Text):
		a.until(":", t)
		a.inLexerRule = true
		a.lexerRule(t.Text, a.until(";", t))
		a.inLexerRule, a.isFragment = false, false
	default:
		a.until(":", t) // arguments, returns, locals, throws, options and @init
		a.Tokens = append(a.Tokens, t, ebnf.Token{Operator: "="})
		a.parserRule(a.until(";", t))
		a.Tokens = append(a.Tokens, ebnf.Sign(".", reader.SpanOf(a.Pos-1, a.Pos)))
	}
}

func isTokenName(name string) bool { return unicode.IsUpper(scan.FirstRune(name)) }

func (a *parser) lexerRule(name string, body []ebnf.Token) {
	commands := slices.IndexFunc(body, func(t ebnf.Token) bool { return t.Operator == "->" })
	if commands >= 0 {
		hides := func(t ebnf.Token) bool { return slices.Contains([]string{"skip", "channel", "more", "type"}, t.Text) }
		if slices.ContainsFunc(body[commands:], hides) {
			return
		}
		body = body[:commands]
	}
	if a.isFragment {
		return
	}
	a.named = append(a.named, name)
	body = slices.DeleteFunc(body, func(t ebnf.Token) bool { return t.Operator == "{}" })
	if len(body) == 1 && body[0].Quote != 0 {
		a.spelledBy[body[0].Text] = cmp.Or(a.spelledBy[body[0].Text], name)
	}
}

// parserRule adds the tokens of a body that bear on the language.
func (a *parser) parserRule(body []ebnf.Token) {
	operator := func(i int) string {
		if i < 0 || i >= len(body) {
			return "end"
		}
		return body[i].Operator
	}
	for i := 0; i < len(body); i++ {
		switch t := body[i]; {
		case t.Operator == "" && (operator(i+1) == "=" || operator(i+1) == "+="), t.Operator == "#": // a label
			i++
		case t.Text == "options" && operator(i+1) == "{}", t.Operator == "@" && operator(i+2) == "{}":
			for i < len(body) && operator(i) != ":" { // what a block says before its colon
				i++
			}
		case t.Operator == "?" && (operator(i-1) == "{}" || scan.IsPostfix(operator(i-1))): // a predicate, or lazy
		case slices.Contains([]string{"{}", "[]", "<>", "^", "!"}, t.Operator),
			t.Operator == ":" && operator(i-1) == "(":
		case t.Operator == ":" && i > 0:
			a.Errorf(body[i-1].Span, "missing-closer", "expected ';' before the rule %s", a.QuoteAt(body[i-1].Span))
			return
		case t.Operator == ".", t.Operator == "~":
			set := complement{at: len(a.Tokens)}
			for isGroup := operator(i+1) == "("; t.Operator == "~" && i+1 < len(body); {
				if i++; operator(i) == "" {
					set.except = append(set.except, body[i])
				}
				if !isGroup || operator(i) == ")" {
					break
				}
			}
			t.Span.End = body[i].Span.End
			written := strings.Join(strings.Fields(a.Text[t.Span.Start:t.Span.End]), "")
			t.Word, t.Operator = grammar.Word{Text: written, Quote: '"'}, ""
			a.Tokens, a.sets = append(a.Tokens, t), append(a.sets, set)
		case t.Operator == "" && t.Text == "": // '' is nothing
		default:
			a.Tokens = append(a.Tokens, t)
		}
	}
}

// dropFinalEOF leaves out an EOF that ends a body of the first rule, since the end marker follows anyway.
// Any other stays, as the end marker.
func (a *parser) dropFinalEOF() {
	a.Spec.End = grammar.Word{Text: antlrEOF}
	isUsed := slices.ContainsFunc(a.Tokens[1:], func(t ebnf.Token) bool { return t.Word == a.Tokens[0].Word })
	if isUsed || a.Options.Start != "" {
		return
	}
	for i, depth := 0, 0; a.Tokens[i].Operator != "." && a.Tokens[i].Operator != "end"; i++ {
		depth += strings.Count(a.Tokens[i].Operator, "(") - strings.Count(a.Tokens[i].Operator, ")")
		if a.Tokens[i].Word == a.Spec.End && depth == 0 && a.Is(i+1, "|", ".") {
			a.Tokens[i].Text = grammar.Epsilon
		}
	}
}

// nameTokens makes one terminal of a literal and the token that it spells, if the rules use the token.
func (a *parser) nameTokens() {
	inRules, isHead := map[string]bool{}, map[string]bool{}
	for i, t := range a.Tokens {
		if t.Operator == "" && t.Bare() && t.Text != grammar.Epsilon {
			inRules[t.Text], a.Names[t.Text] = true, true
			isHead[t.Text] = isHead[t.Text] || a.StartsRule(i)
		}
	}
	a.Spec.Aliases = map[grammar.Word]grammar.Word{}
	for literal, name := range a.spelledBy {
		if inRules[name] {
			a.Spec.Aliases[grammar.Word{Text: name}] = grammar.Word{Text: literal, Quote: '\''}
		}
	}
	for i, t := range a.Tokens {
		switch {
		case t.Quote == '\'' && inRules[a.spelledBy[t.Text]]:
			a.Tokens[i].Word = grammar.Word{Text: a.spelledBy[t.Text]}
		case t.Quote != 0:
			a.Note(t.Piece)
		case inRules[t.Text] && isTokenName(t.Text):
			a.Declared[t.Word] = true
		case inRules[t.Text] && !isHead[t.Text]: // it may be in a grammar that this one imports
			a.Undefined(t.Mention)
		}
	}
}

// expandSets puts a choice of tokens in place of each complement. Past a limit, or where no token is
// left, the stand-in stays as one terminal.
func (a *parser) expandSets() {
	const maxChoices = 100_000
	identity := func(w grammar.Word) string {
		if w.Quote != 0 {
			return cmp.Or(a.spelledBy[w.Text], "'"+w.Text)
		}
		return w.Text
	}
	var all []grammar.Word
	seen := map[string]bool{antlrEOF: true}
	for _, set := range a.sets {
		seen[identity(a.Tokens[set.at].Word)] = true
	}
	add := func(w grammar.Word) {
		if !seen[identity(w)] && (w.Quote != 0 || isTokenName(w.Text)) {
			seen[identity(w)], all = true, append(all, w)
		}
	}
	for _, t := range a.Tokens {
		add(t.Word)
	}
	for _, name := range a.named {
		add(grammar.Word{Text: name})
		a.Names[name], a.Declared[grammar.Word{Text: name}] = true, true
	}
	if len(all)*len(a.sets) > maxChoices {
		a.Warnf(a.Tokens[a.sets[0].at].Span, "left-out",
			"each ~ and . is read as one terminal, since they stand for more than %d tokens in all", maxChoices)
		return
	}
	var tokens []ebnf.Token
	done := 0
	for _, set := range a.sets {
		except := map[string]bool{}
		for _, t := range set.except {
			except[identity(t.Word)] = true
		}
		members := slices.DeleteFunc(slices.Clone(all), func(w grammar.Word) bool { return except[identity(w)] })
		if len(members) > 0 {
			tokens = append(append(tokens, a.Tokens[done:set.at]...), ebnf.ChoiceOf(members, a.Tokens[set.at].Span)...)
			done = set.at + 1
		}
	}
	a.Tokens = append(tokens, a.Tokens[done:]...)
}
