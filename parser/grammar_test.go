package parser

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// These tests hold the parser to munch.ebnf, as the grammar workbench reads it.
// There, each kind of token is a terminal with the name that Kind.String gives.

func readEBNF(t *testing.T) *grammar.Grammar {
	data, err := os.ReadFile("munch.ebnf")
	if err != nil {
		t.Fatal(err)
	}
	reading, problems := notation.Read(source.New("munch.ebnf", data), notation.Options{})
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return reading.Grammar
}

func TestFirstSetsMatchEBNF(t *testing.T) {
	g := readEBNF(t)
	first := g.Sets().First
	for nonterminal, written := range map[string]set{
		"Type": firstOfType, "Declaration": firstOfType, "Statement": firstOfStatement,
		"Expression": firstOfExpr, "Unary": firstOfUnary, "Primary": firstOfPrimary,
	} {
		var got []string
		for _, kind := range written.kinds() {
			got = append(got, kind.String())
		}
		want := g.Names(first[g.Lookup(nonterminal)].Members())
		slices.Sort(got)
		slices.Sort(want)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("FIRST(%s) (-computed +parser):\n%s", nonterminal, diff)
		}
	}
}

// Each production gets sentences that use it, and each of those gets mutants.
func TestVerdictsMatchEarley(t *testing.T) {
	const sentences, mutants = 3, 8
	g := readEBNF(t)
	d := deriver{g, g.Shortest()}
	around := d.surroundings()
	verdicts := map[bool]int{}
	for p, production := range g.Productions[1:] {
		form := slices.Concat(around[production.Head].before, production.Body, around[production.Head].after)
		family := rapid.Custom(func(t *rapid.T) [][]string {
			family := [][]string{d.derive(t, form)}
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
		t.Fatalf("%s\nEarley accepts: %v; the parser says: %v", file.Text(), chart.Accepted(), problems)
	}
	return chart.Accepted()
}

// A deriver makes sentences.
type deriver struct {
	g        *grammar.Grammar
	shortest *grammar.Shortest
}

// A surrounding is a sentential form with a hole in it.
type surrounding struct{ before, after []grammar.Symbol }

// surroundings finds, breadth first, a sentential form around each symbol.
func (d deriver) surroundings() map[grammar.Symbol]surrounding {
	around := map[grammar.Symbol]surrounding{d.g.Start: {}}
	for queue := []grammar.Symbol{d.g.Start}; len(queue) > 0; queue = queue[1:] {
		outer := around[queue[0]]
		for _, p := range d.g.ProductionsOf(queue[0]) {
			body := d.g.Productions[p].Body
			for i, s := range body {
				if _, seen := around[s]; !seen && !d.g.IsTerminal(s) {
					around[s] = surrounding{slices.Concat(outer.before, body[:i]), slices.Concat(body[i+1:], outer.after)}
					queue = append(queue, s)
				}
			}
		}
	}
	return around
}

// derive returns the tokens of a random derivation from a sentential form. Each of
// its symbols may take a few detours; after those, each choice is the shortest.
func (d deriver) derive(t *rapid.T, form []grammar.Symbol) (tokens []string) {
	length := func(p int) int { return d.shortest.CostOf(d.g.Productions[p].Body) }
	var detours int
	var expand func(s grammar.Symbol)
	expand = func(s grammar.Symbol) {
		if d.g.IsTerminal(s) {
			tokens = append(tokens, sampleOf(d.g.Name(s)))
			return
		}
		choices := d.g.ProductionsOf(s)
		p := slices.MinFunc(choices, func(a, b int) int { return length(a) - length(b) })
		if detours > 0 {
			if p = rapid.SampledFrom(choices).Draw(t, "production"); length(p) > d.shortest.Cost[s] {
				detours--
			}
		}
		for _, symbol := range d.g.Productions[p].Body {
			expand(symbol)
		}
	}
	for _, s := range form {
		detours = rapid.IntRange(0, 3).Draw(t, "detours")
		expand(s)
	}
	return tokens
}

// sampleOf returns a token of the kind that a terminal names.
func sampleOf(terminal string) string {
	switch terminal {
	case "name":
		return "x"
	case "integer":
		return "1"
	case "floating":
		return "1.5"
	case "character":
		return "'c'"
	case "string":
		return `"s"`
	}
	return terminal
}
