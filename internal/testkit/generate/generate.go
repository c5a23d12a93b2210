// Package generate makes random programs for tests, as lists of tokens.
//
// The programs follow the grammar and nothing more: their names and types are drawn
// blindly, so few of them pass the checker. Operators are strung together with no
// regard to precedence, which leaves the grouping wholly to the parser under test.
package generate

import (
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// The tokens, by the part that they play.
const (
	// Infix lists the operators that stand between two operands, but for the comma.
	Infix = "** * / % + - << >> < <= > >= == != & ^ | && || = += -= *= /= %= <<= >>= &= ^= |="
	// Prefix lists the operators that stand before an operand.
	Prefix = "+ - ! ~ ++ --"

	types       = "int float char void"
	keywords    = "break case const continue default do else for goto if return switch while"
	punctuation = "( ) [ ] { } ; , ? :"
	names       = "a b f _ x1 main putint iff Int long typedef struct sizeof and elif"
	literals    = `0 1 42 017 0xe 0XfF 2147483648 4294967295 1. .5e-3 03.14 1e9F 0x1.8p3 0x.8P-1f 'a' '\n' '\'' '"' '\377' '\x7f'`
	texts       = `"" "a" "%d\n" "\"" "\\" "/*" "//" "\x4" "1" "\0012" "é"`
)

// Program draws a whole program.
func Program(t *rapid.T) []string {
	g := &generator{t: t}
	g.repeat(1, 3, "", func() {
		g.oneOf(g.function, g.function, g.declaration, func() { g.emit(";") })
	})
	return g.tokens
}

// Snippet draws what -e takes: declarations and statements, and perhaps a last expression.
func Snippet(t *rapid.T) []string {
	g := &generator{t: t}
	g.repeat(0, 4, "", func() { g.oneOf(g.statement, g.declaration, g.function) })
	g.maybe(g.expression)
	return g.tokens
}

// Mutate returns a copy of tokens with one inserted, deleted or replaced, or two swapped.
func Mutate(t *rapid.T, tokens []string) []string {
	g := &generator{t: t}
	g.pick(rapid.SampledFrom([]string{punctuation, Infix, Prefix, types, keywords, names, literals, texts}).Draw(t, "class"))
	mutant := slices.Clone(tokens)
	at := g.below(len(tokens) + 1)
	switch change := g.below(4); {
	case change == 0 || at == len(tokens):
		return slices.Insert(mutant, at, g.tokens[0])
	case change == 1:
		return slices.Delete(mutant, at, at+1)
	case change == 2 || at == 0:
		mutant[at] = g.tokens[0]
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

// Once a program has this many tokens, each choice takes the shortest way out.
const enough = 120

type generator struct {
	t      *rapid.T
	tokens []string
}

// below draws a number from 0 to n-1. Rapid favours small numbers and the bounds
// of a range, so a remainder is fairer to the alternatives of a rule.
func (g *generator) below(n int) int { return rapid.IntRange(0, 1<<20).Draw(g.t, "choice") % n }

func (g *generator) emit(tokens string) { g.tokens = append(g.tokens, strings.Fields(tokens)...) }

func (g *generator) pick(class string) {
	choices := strings.Fields(class)
	g.emit(choices[g.below(len(choices))])
}

// oneOf follows one of the rules. The first must lead to an end.
func (g *generator) oneOf(rules ...func()) {
	if len(g.tokens) >= enough {
		rules = rules[:1]
	}
	rules[g.below(len(rules))]()
}

func (g *generator) maybe(rule func()) { g.repeat(0, 1, "", rule) }

func (g *generator) rarely(rule func()) {
	if g.below(3) == 2 {
		g.maybe(rule)
	}
}

func (g *generator) repeat(least, most int, separator string, rule func()) {
	for i := range least + g.below(most-least+1) {
		if i >= least && len(g.tokens) >= enough {
			return
		}
		if i > 0 {
			g.emit(separator)
		}
		rule()
	}
}

// between follows a rule, with tokens before and after it.
func (g *generator) between(before string, rule func(), after string) {
	g.emit(before)
	rule()
	g.emit(after)
}
