package lexicon

import (
	"reflect"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/lazy"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

var (
	whiteSpace = lazy.Regexp(`(?i)white.?space`)
	prose      = lazy.Regexp(`(?i)^any | of (the|letters|digits|characters)\b`)
)

// takeWords turns the rules that spell a word into tokens, and those that have a token rule already. A rule for
// comments, which nothing uses, says what to skip.
func (l *Lexicon) takeWords(n *note) {
	l.dropProse()
	g, s, hasRule := l.Grammar, newSpeller(l.Grammar), l.defined()
	var words []grammar.Symbol
	stays, isWord, isCut := map[grammar.Word]bool{g.Word(g.Start): true}, map[grammar.Word]bool{}, false
	for todo := []grammar.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		for _, p := range g.ProductionsOf(todo[0]) {
			for _, symbol := range g.Productions[p].Body {
				switch w := g.Word(symbol); {
				case stays[w] || isWord[w]:
				case hasRule[w] && !g.IsTerminal(symbol):
					isCut = true
				case s.of(symbol) != nil && s.of(symbol).isWord:
					words, isWord[w] = append(words, symbol), true
				default:
					stays[w], todo = true, append(todo, symbol)
				}
			}
		}
	}
	for _, symbol := range g.Unreachable() {
		if name := g.Name(symbol); strings.HasSuffix(strings.ToLower(name), "comment") && s.of(symbol) != nil {
			l.Spec.Rules, n.skipped, isCut = append(l.Spec.Rules, s.comment(symbol)), append(n.skipped, name), true
		}
	}
	l.UsesAll = !slices.ContainsFunc(g.Unreachable(), func(a grammar.Symbol) bool { return s.known[a] == nil })
	spec := without(g.Spec(), func(w grammar.Word) bool { return !stays[w] })
	for _, symbol := range words {
		rule := emit(s.of(symbol).pattern, g.Word(symbol))
		if i := slices.IndexFunc(l.Spec.Rules, func(r scanner.Rule) bool {
			return r.Action == scanner.Emit && reflect.DeepEqual(r.Pattern, rule.Pattern)
		}); i >= 0 { // no scanner could tell the two apart
			define(&spec, rule.Token, []grammar.Word{l.Spec.Rules[i].Token})
			continue
		}
		s.leaveSigns(&spec, &rule, symbol, stays)
		l.Spec.Rules, n.words = append(l.Spec.Rules, rule), append(n.words, rule.Token.Text)
	}
	for t := range g.Terminals() { // white space is skipped, so where the grammar asks for it nothing is left
		if w := g.Word(t); stays[w] && !hasRule[w] && whiteSpace().MatchString(w.Text) {
			define(&spec, w, nil)
			isCut = true
		}
	}
	if isCut || words != nil {
		l.Grammar = grammar.New(spec)
	}
}

// without returns a grammar that lacks the rules for some symbols, which so become terminals.
func without(spec grammar.Spec, goes func(grammar.Word) bool) grammar.Spec {
	spec.Rules = slices.DeleteFunc(slices.Clone(spec.Rules), func(r grammar.Rule) bool { return goes(r.Head) })
	spec.Barren = slices.DeleteFunc(slices.Clone(spec.Barren), goes)
	spec.Definitions = slices.DeleteFunc(slices.Clone(spec.Definitions),
		func(d grammar.Definition) bool { return goes(d.Head) })
	return spec
}

// dropProse drops the rule for a letter, a name or the like, if it is left empty or put in words.
func (l *Lexicon) dropProse() {
	g, isProse := l.Grammar, map[grammar.Word]bool{}
	for symbol := range g.Nonterminals() {
		w, words := g.Word(symbol), []string{}
		for _, p := range g.ProductionsOf(symbol) {
			for _, part := range g.Productions[p].Body {
				words = append(words, g.Word(part).Text)
			}
		}
		body := strings.Join(words, " ")
		if symbol != g.Start && (body == "" || body == w.Text || prose().MatchString(body)) {
			if k := kindOf(w.Text); described(w) != nil || k >= 0 && kinds[k].pattern != "" {
				isProse[w] = true
			}
		}
	}
	if len(isProse) > 0 {
		l.Grammar = grammar.New(without(g.Spec(), func(w grammar.Word) bool { return isProse[w] }))
	}
}

// leaveSigns takes the sign out of a signed number, if it is an operator too. Otherwise a-1 would be two operands.
func (s *speller) leaveSigns(
	spec *grammar.Spec, rule *scanner.Rule, word grammar.Symbol, stays map[grammar.Word]bool,
) {
	token := grammar.Word{Text: "unsigned " + rule.Token.Text}
	bodies, isOperator := [][]grammar.Word{{token}}, false
	for t := range s.sets.First[word].All() {
		if w := s.Word(t); w.Text == "+" || w.Text == "-" {
			bodies, isOperator = append(bodies, []grammar.Word{w, token}), isOperator || stays[w]
		}
	}
	if isOperator {
		define(spec, rule.Token, bodies...)
		rule.Pattern, rule.Token = unsigned(rule.Pattern), token
	}
}

func unsigned(e automata.Expr) automata.Expr {
	switch e := e.(type) {
	case automata.CharSet:
		return e.Minus(automata.Single('+')).Minus(automata.Single('-'))
	case *automata.Definition:
		return unsigned(e.Body)
	case automata.Sequence:
		if len(e) > 0 {
			return append(automata.Sequence{unsigned(e[0])}, e[1:]...)
		}
	case automata.Choice:
		var all automata.Choice
		for _, part := range e {
			all = append(all, unsigned(part))
		}
		return all
	}
	return e
}

// define adds a rule to a grammar.
func define(spec *grammar.Spec, head grammar.Word, bodies ...[]grammar.Word) {
	choice := &grammar.Expr{Op: grammar.Choice}
	for _, body := range bodies {
		row := &grammar.Expr{Op: grammar.Sequence}
		for _, w := range body {
			row.Parts = append(row.Parts, &grammar.Expr{Word: w})
		}
		spec.Rules, choice.Parts = append(spec.Rules, grammar.Rule{Head: head, Body: body}), append(choice.Parts, row)
	}
	if len(spec.Definitions) > 0 {
		spec.Definitions = append(spec.Definitions, grammar.Definition{Head: head, Body: choice})
	}
}
