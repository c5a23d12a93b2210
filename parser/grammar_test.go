package parser

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// These tests hold the parser to munch.ebnf, as the grammar workbench reads it.
// There, each kind of token is a terminal with the name that Kind.String gives.

func TestFirstSetsMatchEBNF(t *testing.T) {
	g := generate.Grammar()
	first := g.Sets().First
	for nonterminal, written := range map[string]syntax.Set{
		"Type": firstOfType, "Declaration": firstOfType, "Statement": firstOfStatement,
		"Expression": firstOfExpr, "Unary": firstOfUnary, "Primary": firstOfPrimary,
	} {
		var got []string
		for _, kind := range written.Kinds() {
			got = append(got, kind.String())
		}
		want := g.Names(first[g.Lookup(nonterminal)].Members())
		slices.Sort(got)
		slices.Sort(want)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("FIRST(%s) differs (-munch.ebnf +parser/first.go):\n%s", nonterminal, diff)
		}
	}
}

// Each production gets sentences that use it, and each of those gets mutants.
func TestVerdictsMatchEarley(t *testing.T) {
	const sentences, mutants = 3, 8
	g := generate.Grammar()
	verdicts := map[bool]int{}
	for p := 1; p < len(g.Productions); p++ {
		family := rapid.Custom(func(t *rapid.T) [][]string {
			family := [][]string{generate.Using(t, p)}
			for range mutants {
				family = append(family, generate.Mutate(t, family[0]))
			}
			return family
		})
		for i := range sentences {
			drawn := family.Example(p*sentences + i)
			if !agreeWithEarley(t, g, drawn[0]) {
				t.Fatalf("both reject the sentence %s", drawn[0])
			}
			for _, mutant := range drawn[1:] {
				verdicts[agreeWithEarley(t, g, mutant)]++
			}
		}
	}
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("mutants accepted and rejected: %v; want some of each", verdicts)
	}
}

// agreeWithEarley fails unless the two parsers give one verdict, and returns it.
func agreeWithEarley(t *testing.T, g *grammar.Grammar, tokens []string) bool {
	file := source.New("", []byte(strings.Join(tokens, " ")))
	var terminals []grammar.Symbol
	scanner := lexer.New(file)
	for token := scanner.Next(); token.Kind != lexer.EOF; token = scanner.Next() {
		terminals = append(terminals, g.Lookup(token.Kind.String()))
	}
	chart, err := earley.Parse(t.Context(), g, g.Tokens(terminals), grammar.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	if _, problems := Parse(file); source.HasErrors(problems) == chart.Accepted() {
		t.Fatalf("the parser and munch.ebnf differ on\n%s\nmunch.ebnf accepts it: %v; the parser says: %v", file.Text(), chart.Accepted(), problems)
	}
	return chart.Accepted()
}
