package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
)

// This file has what the property tests share: random grammars, and an oracle that works straight
// from the definition of a parse tree.

const maxLength = 5 // of the sentences that are tried

func limits() grammar.Limits { return grammar.DefaultLimits() }

// forAll checks a property of many small grammars, with empty bodies, cycles and useless symbols.
func forAll(t *testing.T, property func(*rapid.T, *grammar.Grammar)) {
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			g := grammar.New(randomSpec(t))
			t.Log("\n" + notation.Format(g, false))
			property(t, g)
		}
	})
}

func randomSpec(t *rapid.T) grammar.Spec {
	heads := []string{"S", "A", "B", "C"}[:rapid.IntRange(1, 4).Draw(t, "heads")]
	symbol := rapid.SampledFrom(append([]string{"a", "b", "a", "b", "c"}, heads...))
	if rapid.Bool().Draw(t, "dense") {
		symbol = rapid.SampledFrom(append(slices.Clone(heads), "a", "b"))
	}
	spec := grammar.Spec{Start: grammar.Word{Text: "S"}}
	for _, head := range heads {
		for _, body := range rapid.SliceOfN(rapid.SliceOfN(symbol, 0, 3), 1, 3).Draw(t, head) {
			rule := grammar.Rule{Head: grammar.Word{Text: head}}
			for _, name := range body {
				rule.Body = append(rule.Body, grammar.Word{Text: name})
			}
			spec.Rules = append(spec.Rules, rule)
		}
	}
	return spec
}

// allStrings lists the strings over a, b and c up to a length, the shortest first.
func allStrings(length int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < length; i++ {
		all = append(all, all[i]+"a", all[i]+"b", all[i]+"c")
	}
	return all
}

// many is where the oracle stops counting trees.
const many = 5

// oracle returns the number of trees of each sentence up to maxLength. It counts those of height 1,
// 2 and so on, until nothing changes.
func oracle(g *grammar.Grammar) map[string]int {
	trees := make([]map[string]int, g.NumSymbols())
	for t := range g.Terminals() {
		trees[t] = map[string]int{g.Name(t): 1}
	}
	for changed := true; changed; {
		changed = false
		for a := range g.Nonterminals() {
			next := map[string]int{}
			for _, p := range g.ProductionsOf(a) {
				for text, n := range bodyTrees(g.Productions[p].Body, trees) {
					next[text] = min(next[text]+n, many)
				}
			}
			for text, n := range next {
				changed = changed || trees[a][text] != n
			}
			trees[a] = next
		}
	}
	return trees[g.Start]
}

func bodyTrees(body []grammar.Symbol, trees []map[string]int) map[string]int {
	counts := map[string]int{"": 1}
	for _, x := range body {
		longer := map[string]int{}
		for start, m := range counts {
			for end, n := range trees[x] {
				if len(start)+len(end) <= maxLength {
					longer[start+end] = min(longer[start+end]+m*n, many)
				}
			}
		}
		counts = longer
	}
	return counts
}

// checkTree fails unless the tree is a parse tree of g, and returns its yield.
func checkTree(t *rapid.T, g *grammar.Grammar, tree *grammar.Tree) string {
	if tree.Symbol != g.Start {
		t.Fatalf("the root is %s", g.Name(tree.Symbol))
	}
	for _, node := range tree.Nodes() {
		var children []grammar.Symbol
		for _, child := range node.Children {
			children = append(children, child.Symbol)
		}
		p := g.Productions[node.Production]
		if node.Production == 0 && !g.IsTerminal(node.Symbol) ||
			node.Production != 0 && (p.Head != node.Symbol || !slices.Equal(p.Body, children)) {
			t.Fatalf("%s has the children %s", g.Name(node.Symbol), g.Phrase(children))
		}
	}
	return strings.Join(g.Names(tree.Yield()), "")
}

func checkWitness(t *rapid.T, g *grammar.Grammar, w *grammar.Witness) string {
	sentence := checkTree(t, g, w[0])
	if other := checkTree(t, g, w[1]); other != sentence {
		t.Fatalf("the trees are of %q and %q", sentence, other)
	}
	if fork, _, _ := w.Fork(); fork == nil {
		t.Fatalf("the two trees of %q are the same", sentence)
	}
	return sentence
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func tokens(g *grammar.Grammar, sentence string) []grammar.Token {
	return g.Cut(strings.Join(strings.Split(sentence, ""), " "))
}
