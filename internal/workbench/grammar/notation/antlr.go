package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// An antlr reads an ANTLR 4 grammar. It steps over all that is for the generated code, and hands the
// parser rules to the EBNF reader. Of a lexer rule it keeps the name, and the literal if that is all of it.
type antlr struct {
	*ebnf
	named      []string          // the tokens that can reach the parser
	spelledBy  map[string]string // for a literal, the token whose whole rule it is
	sets       []complement
	isFragment bool // the rule in hand
}

// A complement is ~X, ~(X | Y) or the wildcard: any token but some.
type complement struct {
	at     int // the index of its stand-in among the tokens
	except []ebnfToken
}

const antlrEOF = "EOF"

func readANTLR(r *reader) {
	a := &antlr{ebnf: newEBNF(newScope(r)), spelledBy: map[string]string{}}
	for t := r.antlrToken(); t.operator != "end" && !source.HasErrors(r.diagnostics); t = r.antlrToken() {
		a.declaration(t)
	}
	switch {
	case source.HasErrors(r.diagnostics):
		return
	case len(a.tokens) == 0 && len(a.named) > 0:
		d := r.errorf(spanOf(0, 0), "no-rules", "this ANTLR grammar has only lexer rules")
		advise(d, "give the file with the parser rules, whose names start with a small letter")
		return
	}
	a.tokens = append(a.tokens, ebnfToken{operator: "end"})
	a.dropFinalEOF()
	a.nameTokens()
	a.expandSets()
	a.rules()
}

// until returns the tokens up to an operator, which it takes too.
func (a *antlr) until(operator string, from ebnfToken) (tokens []ebnfToken) {
	for t := a.antlrToken(); t.operator != operator; t = a.antlrToken() {
		if t.operator == "end" || t.operator == ";" {
			a.errorf(from.span, "missing-closer", "expected '%s' after %s", operator, a.quoteAt(from.span))
			break
		}
		tokens = append(tokens, t)
	}
	return tokens
}

// declaration reads what starts with a token outside the rules, or a rule.
func (a *antlr) declaration(t ebnfToken) {
	rest := skipBlank(a.rest())
	isKeyword := func(words ...string) bool { return slices.Contains(words, t.Text) && !strings.HasPrefix(rest, ":") }
	switch {
	case t.operator == ";", isKeyword("fragment", "public", "private", "protected"):
		a.isFragment = t.Text == "fragment"
	case t.operator == "@", isKeyword("options", "channels", "catch", "finally"):
		a.until("{}", t)
	case isKeyword("tokens") && strings.HasPrefix(rest, "{"):
		from := a.pos
		a.until("{}", t)
		a.named = append(a.named, wordsOf(bareText(a.text[from:a.pos]))...)
	case isKeyword("grammar", "lexer", "parser", "import", "mode"):
		a.imports = a.imports || t.Text == "import"
		a.until(";", t)
	case t.operator != "" || t.Quote != 0:
		a.errorf(t.span, "unexpected-token", "unexpected %s where a rule should start", a.quoteAt(t.span))
	case isTokenName(t.Text):
		a.until(":", t)
		a.inLexerRule = true
		a.lexerRule(t.Text, a.until(";", t))
		a.inLexerRule, a.isFragment = false, false
	default:
		a.until(":", t) // arguments, returns, locals, throws, options and @init
		a.tokens = append(a.tokens, t, ebnfToken{operator: "="})
		a.parserRule(a.until(";", t))
		a.tokens = append(a.tokens, ebnfToken{piece{mention: mention{span: spanOf(a.pos-1, a.pos)}}, "."})
	}
}

func isTokenName(name string) bool { return unicode.IsUpper(firstRune(name)) }

func (a *antlr) lexerRule(name string, body []ebnfToken) {
	commands := slices.IndexFunc(body, func(t ebnfToken) bool { return t.operator == "->" })
	if commands >= 0 {
		hides := func(t ebnfToken) bool { return slices.Contains([]string{"skip", "channel", "more", "type"}, t.Text) }
		if slices.ContainsFunc(body[commands:], hides) {
			return
		}
		body = body[:commands]
	}
	if a.isFragment {
		return
	}
	a.named = append(a.named, name)
	body = slices.DeleteFunc(body, func(t ebnfToken) bool { return t.operator == "{}" })
	if len(body) == 1 && body[0].Quote != 0 {
		a.spelledBy[body[0].Text] = cmp.Or(a.spelledBy[body[0].Text], name)
	}
}

// parserRule adds the tokens of a body that bear on the language.
func (a *antlr) parserRule(body []ebnfToken) {
	operator := func(i int) string {
		if i < 0 || i >= len(body) {
			return "end"
		}
		return body[i].operator
	}
	for i := 0; i < len(body); i++ {
		switch t := body[i]; {
		case t.operator == "" && (operator(i+1) == "=" || operator(i+1) == "+="), t.operator == "#": // a label
			i++
		case t.Text == "options" && operator(i+1) == "{}", t.operator == "@" && operator(i+2) == "{}":
			for i < len(body) && operator(i) != ":" { // what a block says before its colon
				i++
			}
		case t.operator == "?" && (operator(i-1) == "{}" || isPostfix(operator(i-1))): // a predicate, or not greedy
		case slices.Contains([]string{"{}", "[]", "<>", "^", "!"}, t.operator),
			t.operator == ":" && operator(i-1) == "(":
		case t.operator == ":" && i > 0:
			a.errorf(body[i-1].span, "missing-closer", "expected ';' before the rule %s", a.quoteAt(body[i-1].span))
			return
		case t.operator == ".", t.operator == "~":
			set := complement{at: len(a.tokens)}
			for isGroup := operator(i+1) == "("; t.operator == "~" && i+1 < len(body); {
				if i++; operator(i) == "" {
					set.except = append(set.except, body[i])
				}
				if !isGroup || operator(i) == ")" {
					break
				}
			}
			t.span.End = body[i].span.End
			written := strings.Join(strings.Fields(a.text[t.span.Start:t.span.End]), "")
			t.Word, t.operator = grammar.Word{Text: written, Quote: '"'}, ""
			a.tokens, a.sets = append(a.tokens, t), append(a.sets, set)
		case t.operator == "" && t.Text == "": // '' is nothing
		default:
			a.tokens = append(a.tokens, t)
		}
	}
}

// dropFinalEOF leaves out an EOF that ends a body of the first rule, since the end marker follows anyway.
// Any other stays, as the end marker.
func (a *antlr) dropFinalEOF() {
	a.spec.End = grammar.Word{Text: antlrEOF}
	isUsed := slices.ContainsFunc(a.tokens[1:], func(t ebnfToken) bool { return t.Word == a.tokens[0].Word })
	if isUsed || a.options.Start != "" {
		return
	}
	for i, depth := 0, 0; a.tokens[i].operator != "." && a.tokens[i].operator != "end"; i++ {
		depth += strings.Count(a.tokens[i].operator, "(") - strings.Count(a.tokens[i].operator, ")")
		if a.tokens[i].Word == a.spec.End && depth == 0 && a.is(i+1, "|", ".") {
			a.tokens[i].Text = grammar.Epsilon
		}
	}
}

// nameTokens makes one terminal of a literal and the token that it spells, if the rules use the token.
func (a *antlr) nameTokens() {
	inRules, isHead := map[string]bool{}, map[string]bool{}
	for i, t := range a.tokens {
		if t.operator == "" && t.bare() && t.Text != grammar.Epsilon {
			inRules[t.Text], a.names[t.Text] = true, true
			isHead[t.Text] = isHead[t.Text] || a.startsRule(i)
		}
	}
	a.spec.Aliases = map[grammar.Word]grammar.Word{}
	for literal, name := range a.spelledBy {
		if inRules[name] {
			a.spec.Aliases[grammar.Word{Text: name}] = grammar.Word{Text: literal, Quote: '\''}
		}
	}
	for i, t := range a.tokens {
		switch {
		case t.Quote == '\'' && inRules[a.spelledBy[t.Text]]:
			a.tokens[i].Word = grammar.Word{Text: a.spelledBy[t.Text]}
		case t.Quote != 0:
			a.note(t.piece)
		case inRules[t.Text] && isTokenName(t.Text):
			a.declared[t.Word] = true
		case inRules[t.Text] && !isHead[t.Text]: // it may be in a grammar that this one imports
			a.undefined(t.mention)
		}
	}
}

// expandSets puts a choice of tokens in place of each complement. Past a limit, or where no token is
// left, the stand-in stays as one terminal.
func (a *antlr) expandSets() {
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
		seen[identity(a.tokens[set.at].Word)] = true
	}
	add := func(w grammar.Word) {
		if !seen[identity(w)] && (w.Quote != 0 || isTokenName(w.Text)) {
			seen[identity(w)], all = true, append(all, w)
		}
	}
	for _, t := range a.tokens {
		add(t.Word)
	}
	for _, name := range a.named {
		add(grammar.Word{Text: name})
		a.names[name], a.declared[grammar.Word{Text: name}] = true, true
	}
	if len(all)*len(a.sets) > maxChoices {
		a.warnf(a.tokens[a.sets[0].at].span, "left-out",
			"each ~ and . is read as one terminal, since they stand for more than %d tokens in all", maxChoices)
		return
	}
	var tokens []ebnfToken
	done := 0
	for _, set := range a.sets {
		except := map[string]bool{}
		for _, t := range set.except {
			except[identity(t.Word)] = true
		}
		members := slices.DeleteFunc(slices.Clone(all), func(w grammar.Word) bool { return except[identity(w)] })
		if len(members) > 0 {
			tokens = append(append(tokens, a.tokens[done:set.at]...), choiceOf(members, a.tokens[set.at].span)...)
			done = set.at + 1
		}
	}
	a.tokens = append(tokens, a.tokens[done:]...)
}
