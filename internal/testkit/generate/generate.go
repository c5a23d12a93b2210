// Package generate makes programs for tests, as lists of tokens. It derives them from parser/munch.ebnf,
// so what is added to the grammar is tested from then on.
//
// The programs follow the grammar and nothing more: their names and types are drawn
// blindly, so few of them pass the checker.
package generate

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// spellings has tokens for each terminal that is a class. Any other terminal is spelt as it is named.
var spellings = map[string][]string{
	"name":      strings.Fields("x a b f _ x1 main putint iff Int long typedef struct sizeof and elif"),
	"integer":   strings.Fields("1 0 42 017 0xe 0XfF 2147483648 4294967295"),
	"floating":  strings.Fields("1.5 1. .5e-3 03.14 1e9F 0x1.8p3 0x.8P-1f"),
	"character": strings.Fields(`'a' '\n' '\'' '"' '\377' '\x7f'`),
	"string":    strings.Fields(`"a" "" "%d\n" "\"" "\\" "/*" "//" "\x4" "1" "\0012" "é"`),
}

// Program draws a whole program.
func Program(t *rapid.T) []string {
	return spell(t, language().grow(t, form{Grammar().Start}, 10+below(t, 80)))
}

// Snippet draws what -e takes: declarations and statements, and perhaps a last expression.
func Snippet(t *rapid.T) []string {
	var start form
	for range below(t, 5) {
		start = append(start, Grammar().Lookup(oneOf(t, []string{"Statement", "Statement", "Declaration"})))
	}
	if below(t, 2) == 1 {
		start = append(start, Grammar().Lookup("Expression"))
	}
	return spell(t, language().grow(t, start, 10+below(t, 80)))
}

// Using draws a short program whose derivation uses production p.
func Using(t *rapid.T, p int) []string {
	return spell(t, language().grow(t, language().using(p), below(t, 6)))
}

// Shortest returns a shortest program whose derivation uses production p. Each operand that it
// is free to choose is the number 1.
func Shortest(p int) (tokens []string) {
	d := language()
	integer := d.Lookup("integer")
	preferInteger := func(choices []int) int {
		i := slices.IndexFunc(choices, func(p int) bool { return slices.Contains(d.Productions[p].Body, integer) })
		return choices[max(i, 0)]
	}
	for _, terminal := range d.finish(d.using(p), preferInteger) {
		tokens = append(tokens, spellingsOf(terminal)[0])
	}
	return tokens
}

// Mutate returns a copy of tokens with one inserted, deleted or replaced, or two swapped.
func Mutate(t *rapid.T, tokens []string) []string {
	other := oneOf(t, spellingsOf(oneOf(t, slices.Collect(Grammar().Terminals()))))
	mutant := slices.Clone(tokens)
	at := below(t, len(tokens)+1)
	switch change := below(t, 4); {
	case change == 0 || at == len(tokens):
		return slices.Insert(mutant, at, other)
	case change == 1:
		return slices.Delete(mutant, at, at+1)
	case change == 2 || at == 0:
		mutant[at] = other
	default:
		mutant[at-1], mutant[at] = mutant[at], mutant[at-1]
	}
	return mutant
}

// Layout joins tokens with blanks, line ends and comments.
func Layout(t *rapid.T, tokens []string) string {
	gap := rapid.SampledFrom([]string{" ", " ", " ", "\n", "\n    ", "\t", " /* ; */", " // }\n"})
	var text strings.Builder
	for _, token := range tokens {
		text.WriteString(token + gap.Draw(t, "gap"))
	}
	return text.String()
}

// spell finishes a derivation, and draws a token for each terminal.
func spell(t *rapid.T, f form) (tokens []string) {
	for _, terminal := range language().finish(f, func(choices []int) int { return oneOf(t, choices) }) {
		tokens = append(tokens, oneOf(t, spellingsOf(terminal)))
	}
	return tokens
}

func spellingsOf(terminal grammar.Symbol) []string {
	name := Grammar().Name(terminal)
	if class, ok := spellings[name]; ok {
		return class
	}
	return []string{name}
}

// below draws a number from 0 to n-1. Rapid favours small numbers and the bounds
// of a range, so a remainder is fairer to the alternatives of a rule.
func below(t *rapid.T, n int) int { return rapid.IntRange(0, 1<<20).Draw(t, "choice") % n }

func oneOf[T any](t *rapid.T, choices []T) T {
	if len(choices) == 1 {
		return choices[0]
	}
	return choices[below(t, len(choices))]
}
