// Package antlr reads ANTLR 4 grammars.
//
// It gathers the rules of a file and of those that it names (files.go), and steps over all that is for the
// generated code (rule.go). The parser rules then go to the EBNF reader, and the lexer rules to package g4.
package antlr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/internal/workbench/scanner/g4"
	"github.com/munch-lang/munch/source"
)

// A parser makes one EBNF grammar of the parser rules.
type parser struct {
	*ebnf.Parser
	*declarations
	spelledBy map[string]string // for a literal, the token whose whole rule it is
	literals  []*g4.Rule        // a rule for each literal in the parser rules
}

const antlrEOF = "EOF"

// Read reads a grammar into r.
func Read(r *reader.Reader) {
	all := &declarations{ruleIn: map[string]*file{}, isRead: map[string]bool{}}
	switch (&file{Reader: r, declarations: all}).read(); {
	case source.HasErrors(r.Diagnostics), len(all.parserRules)+len(all.tokens) == 0:
		return
	case len(all.parserRules) == 0:
		d := r.Errorf(reader.SpanOf(0, 0), "no-rules", "this ANTLR grammar has only lexer rules")
		reader.Advise(d, "give the file with the parser rules, whose names start with a small letter")
		return
	}
	a := &parser{Parser: ebnf.NewParser(r), declarations: all, spelledBy: map[string]string{}}
	for _, rule := range a.lexerRules {
		if effect, _ := rule.Effect(); isLiteral(rule) && effect.Action == scanner.Emit && effect.Token == rule.Name {
			a.spelledBy[rule.Body[0].Text] = cmp.Or(a.spelledBy[rule.Body[0].Text], rule.Name.Text)
		}
	}
	a.Spec.End, a.Spec.IsOrdered = grammar.Word{Text: antlrEOF}, true
	a.chooseStart()
	for _, rule := range a.parserRules {
		a.add(rule)
	}
	a.Tokens = append(a.Tokens, ebnf.Token{Operator: "end"})
	a.nameTokens()
	a.expandSets()
	a.Rules()
	a.Code = slices.Compact(a.code)
	isNamed := func(t ebnf.Token) bool { return a.Declared[t.Word] && t.Word != a.Spec.End }
	if len(a.lexerRules)+len(a.missing) > 0 || HasHeader(r.Text) && !slices.ContainsFunc(a.Tokens, isNamed) {
		a.Scanner = a.lexer
	}
}

func isLiteral(r *g4.Rule) bool { return len(r.Body) == 1 && r.Body[0].Quote != 0 && !r.IsFragment }

// chooseStart takes the first rule, unless another rule uses it, and one that none uses ends in EOF.
// It leaves out an EOF that ends a body of the start rule, since the end marker follows anyway.
func (a *parser) chooseStart() {
	isUsed, isUsedByOther := map[grammar.Word]bool{}, map[grammar.Word]bool{}
	for _, rule := range a.parserRules {
		for _, t := range rule.body {
			if t.Operator == "" {
				isUsed[t.Word], isUsedByOther[t.Word] = true, isUsedByOther[t.Word] || t.Word != rule.head.Word
			}
		}
	}
	for _, rule := range a.parserRules {
		depth := 0
		for i, t := range rule.body {
			depth += strings.Count(t.Operator, "(") - strings.Count(t.Operator, ")")
			if t.Word == a.Spec.End && depth == 0 && !isUsed[rule.head.Word] && a.Options.Start == "" &&
				scan.Among(rule.body[i+1].Operator, "| ; "+ebnf.Label) {
				rule.body[i].Text, a.Spec.Start = grammar.Epsilon, rule.head.Word
			}
		}
		if a.Spec.Start.Text != "" || !isUsedByOther[a.parserRules[0].head.Word] {
			return
		}
	}
}

// add adds the tokens of a rule.
func (a *parser) add(rule parserRule) {
	first := len(a.Tokens)
	a.Tokens = append(a.Tokens, rule.head, ebnf.Token{Operator: "="})
	for _, t := range rule.body {
		// To the EBNF parser, a full stop ends the rule.
		t.Operator = cmp.Or(map[string]string{";": ".", ".": "any"}[t.Operator], t.Operator)
		if a.Tokens = append(a.Tokens, t); t.Quote != 0 {
			a.literals = append(a.literals, &g4.Rule{
				Name: t.Word, AnyCase: rule.anyCase, Body: []ebnf.Token{t}, Text: rule.Text, File: rule.source,
			})
		}
	}
	if rule.source != nil { // a message points at the import, and none is about a rule that is not needed
		for i := first; i < len(a.Tokens); i++ {
			a.Tokens[i].Span = rule.namedAt
		}
		a.Generated[rule.head.Word] = true
	}
}

// lexer returns the token rules. A literal that no lexer rule spells gets a rule before all of those.
func (a *parser) lexer() reader.Lexer {
	if len(a.missing) > 0 {
		name, r := a.missing[0], reader.Reader{}
		r.Errorf(name.Span, "missing-grammar", "there is no file %s beside the grammar", wording.Quote(name.Text+".g4"))
		return reader.Lexer{Diagnostics: r.Diagnostics}
	}
	terminal, hasRule := map[grammar.Word]grammar.Word{}, map[string]bool{}
	for _, rule := range a.lexerRules {
		if isLiteral(rule) {
			hasRule[rule.Body[0].Text] = true
		}
	}
	var rules []*g4.Rule
	for _, rule := range a.literals {
		word := grammar.Word{Text: rule.Name.Text, Quote: a.Literals[rule.Name.Text]}
		if !hasRule[word.Text] {
			rules, hasRule[word.Text], terminal[rule.Name] = append(rules, rule), true, word
		} else if _, isUsed := a.Used[word]; isUsed && word.Quote != 0 {
			terminal[grammar.Word{Text: a.spelledBy[word.Text]}] = word
		}
	}
	rules = append(rules, a.lexerRules...)
	return g4.Compile(rules, func(w grammar.Word) grammar.Word { return cmp.Or(terminal[w], w) })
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
		a.Spec.Aliases[grammar.Word{Text: name}] = grammar.Word{Text: literal, Quote: '\''}
	}
	for i, t := range a.Tokens {
		switch {
		case t.Quote != 0 && inRules[a.spelledBy[t.Text]]:
			a.Tokens[i].Word = grammar.Word{Text: a.spelledBy[t.Text]}
		case t.Operator != "" || t.Quote != 0:
		case inRules[t.Text] && isTokenName(t.Text):
			a.Declared[t.Word] = true
		case inRules[t.Text] && !isHead[t.Text]: // it may be in a grammar that this one imports
			a.Strays[t.Word] = true
		}
	}
}

// expandSets puts a choice of tokens in place of each complement: ~X, ~(X | Y) or the wildcard. Past a limit, or
// where no token is left, the complement becomes one terminal.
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
	add := func(w grammar.Word) {
		if !seen[identity(w)] && (w.Quote != 0 || isTokenName(w.Text)) {
			seen[identity(w)], all = true, append(all, w)
		}
	}
	var sets []source.Span
	for i, t := range a.Tokens {
		if t.Operator == "" {
			add(t.Word)
		} else if a.Is(i, "~", "any") {
			sets = append(sets, t.Span)
		}
	}
	for _, name := range a.tokens {
		add(grammar.Word{Text: name})
		a.Names[name], a.Declared[grammar.Word{Text: name}] = true, true
	}
	if len(all)*len(sets) > maxChoices {
		a.Warnf(sets[0], "left-out",
			"each ~ and . is read as one terminal, since they stand for more than %d tokens in all", maxChoices)
		all = nil
	}
	var tokens []ebnf.Token
	for i := 0; i < len(a.Tokens); i++ {
		t, except := a.Tokens[i], map[string]bool{}
		if !a.Is(i, "~", "any") {
			tokens = append(tokens, t)
			continue
		}
		t.Text = strings.Replace(t.Operator, "any", ".", 1)
		for more := t.Operator == "~"; more && !a.Is(i+1, ".", "end"); more = t.Text[1] == '(' && !a.Is(i, ")") {
			i++
			except[identity(a.Tokens[i].Word)], t.Text = true, t.Text+cmp.Or(a.Tokens[i].Operator, a.Tokens[i].InEBNF())
		}
		members := slices.DeleteFunc(slices.Clone(all), func(w grammar.Word) bool { return except[identity(w)] })
		if len(members) == 0 {
			members = []grammar.Word{{Text: t.Text, Quote: '"'}}
		}
		tokens = append(tokens, ebnf.ChoiceOf(members, t.Span)...)
	}
	a.Tokens = tokens
}
