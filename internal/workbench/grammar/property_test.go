package grammar_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/backtrack"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/internal/workbench/grammar/transform"
)

func TestSetsAreTheLeastFixedPoint(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		n := g.NumSymbols()
		want := grammar.Sets{Nullable: make([]bool, n), First: g.NewSets(n), Follow: g.NewSets(n)}
		for x := range g.Lookaheads() {
			want.First[x].Add(x)
		}
		want.Follow[g.Accept].Add(g.End)
		for range n * n {
			for _, p := range g.Productions {
				want.Nullable[p.Head] = want.AddFirst(want.First[p.Head], p.Body) || want.Nullable[p.Head]
				for i, x := range p.Body {
					if want.AddFirst(want.Follow[x], p.Body[i+1:]) {
						want.Follow[x].Union(want.Follow[p.Head])
					}
				}
			}
		}
		got := g.Sets()
		if fmt.Sprint(got.Nullable, got.First, got.Follow) != fmt.Sprint(want.Nullable, want.First, want.Follow) {
			t.Fatalf("got %v, want %v", *got, want)
		}
		first, follow := g.Explain(got)
		for a := range g.Nonterminals() {
			members := got.First[a].Len()
			if got.Nullable[a] {
				members++
			}
			if len(first[a]) != members || len(follow[a]) != got.Follow[a].Len() {
				t.Fatalf("the reasons for %s are %v and %v", g.Name(a), first[a], follow[a])
			}
		}
	})
}

func TestEarleyCountsAndListsTheTrees(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		want := oracle(g)
		for _, sentence := range allStrings(3) {
			chart := must(earley.Parse(t.Context(), g, tokens(g, sentence), limits()))
			got := many
			if count := must(chart.Count(t.Context(), limits())); count != nil && count.IsInt64() {
				got = int(min(count.Int64(), many))
			}
			trees := must(chart.Trees(t.Context(), many, limits()))
			if got != want[sentence] || len(trees) != got || chart.Accepted() != (got > 0) {
				t.Fatalf("%q: counted %d trees and listed %d, want %d", sentence, got, len(trees), want[sentence])
			}
			for i, tree := range trees {
				if checkTree(t, g, tree) != sentence {
					t.Fatalf("%q: a tree has another yield", sentence)
				}
				for _, other := range trees[:i] {
					checkWitness(t, g, &grammar.Witness{tree, other})
				}
			}
		}
	})
}

func TestLookaheadChangesNoAnswerOfEarley(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		answers := func(chart *earley.Chart) string {
			return fmt.Sprint(chart.Accepted(), chart.Reached(), chart.Expected(),
				must(chart.Count(t.Context(), limits())))
		}
		for _, sentence := range allStrings(3) {
			input := tokens(g, sentence)
			want := answers(must(earley.Parse(t.Context(), g, input, limits())))
			if got := answers(must(earley.ParseWithLookahead(t.Context(), g, input, limits()))); got != want {
				t.Fatalf("%q: got %s, want %s", sentence, got, want)
			}
		}
	})
}

func TestLookaheadMakesRightRecursionLinear(t *testing.T) {
	const length = 10_000
	s, a := grammar.Word{Text: "S"}, grammar.Word{Text: "a"}
	g := grammar.New(grammar.Spec{Start: s, Rules: []grammar.Rule{{Head: s, Body: []grammar.Word{a, s}}, {Head: s}}})
	chart := must(earley.ParseWithLookahead(t.Context(), g, g.Cut(strings.Repeat("a", length)),
		grammar.DefaultLimits()))
	if !chart.Accepted() || chart.Work > 5*length {
		t.Errorf("accepted is %v, after %d items", chart.Accepted(), chart.Work)
	}
}

// A table with conflicts may miss a sentence, but no table accepts what is none, or runs for ever.
func TestTablesAgreeWithEarley(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		type parser struct {
			name      string
			conflicts int
			parse     func([]grammar.Token, bool) (*grammar.Trace, error)
		}
		top := ll.Build(g)
		parsers := []parser{{"ll1", len(top.Conflicts),
			func(input []grammar.Token, recovery bool) (*grammar.Trace, error) {
				return top.Parse(t.Context(), input, recovery, limits())
			}}}
		for _, method := range []lr.Method{lr.LR0, lr.SLR, lr.LALR, lr.LR1} {
			table := must(lr.Build(t.Context(), g, method, limits()))
			parsers = append(parsers,
				parser{string(method), len(table.Conflicts),
					func(input []grammar.Token, recovery bool) (*grammar.Trace, error) {
						return table.Parse(t.Context(), input, recovery, limits())
					}})
		}
		for _, sentence := range append(allStrings(3), slices.Sorted(maps.Keys(oracle(g)))...) {
			input := tokens(g, sentence)
			want := must(earley.Parse(t.Context(), g, input, limits())).Accepted()
			for _, p := range parsers {
				trace := must(p.parse(input, false))
				if trace.Accepted != want && (p.conflicts == 0 || trace.Accepted) {
					t.Fatalf("%s on %q: accepted is %v", p.name, sentence, trace.Accepted)
				}
				if trace.Accepted && checkTree(t, g, trace.Tree) != sentence {
					t.Fatalf("%s on %q: the tree has another yield", p.name, sentence)
				}
				if recovered := must(p.parse(input, true)); recovered.Accepted != trace.Accepted {
					t.Fatalf("%s on %q: recovery changes the verdict", p.name, sentence)
				}
			}
		}
	})
}

func TestBacktrackingIsRightUnlessItLoops(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		want, short := oracle(g), limits()
		short.Steps.Max = 500
		for _, sentence := range allStrings(3) {
			trace, err := backtrack.Parse(t.Context(), g, tokens(g, sentence), short)
			switch _, isLimit := errors.AsType[*limit.Error](err); {
			case isLimit:
			case trace.Loop != "" && len(g.LeftRecursive()) == 0:
				t.Fatalf("%q: %s", sentence, trace.Loop)
			case trace.Loop == "" && trace.Accepted != (want[sentence] > 0):
				t.Fatalf("%q: accepted is %v", sentence, trace.Accepted)
			}
		}
	})
}

func TestLALRIsMergedLR1(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		g = transform.RemoveUseless(g) // LR(1) has no item for what nothing can follow
		merged := func(method lr.Method) map[string]string {
			table, sets := must(lr.Build(t.Context(), g, method, limits())), map[string]grammar.Set{}
			add := func(key string, lookahead grammar.Set) {
				if sets[key] == nil {
					sets[key] = g.NewSet()
				}
				sets[key].Union(lookahead)
			}
			for state, s := range table.States {
				var core []string
				for _, item := range table.Items(state) {
					core = append(core, fmt.Sprint(item.Production, item.Dot))
				}
				slices.Sort(core)
				for _, item := range table.Items(state) {
					add(fmt.Sprint(core, item.Production, item.Dot), item.Lookahead)
				}
				for _, r := range s.Reductions {
					add(fmt.Sprint(core, r.Action()), r.Lookahead)
				}
			}
			names := map[string]string{}
			for key, set := range sets {
				names[key] = g.Phrase(set.Members())
			}
			return names
		}
		if got, want := merged(lr.LALR), merged(lr.LR1); !maps.Equal(got, want) {
			t.Fatalf("got %v\nwant %v", got, want)
		}
	})
}

func TestTransformationsKeepTheSentences(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		want := slices.Sorted(maps.Keys(oracle(g)))
		same := func(name string, result *grammar.Grammar) {
			sentences, _, err := search.Sentences(t.Context(), result, 1000, maxLength, limits())
			got := make([]string, len(sentences))
			for i, sentence := range sentences {
				got[i] = strings.Join(sentence, "")
			}
			if slices.Sort(got); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s: the sentences are %q (%v), want %q", name, got, err, want)
			}
		}
		same("no transformation", g)

		useful := transform.RemoveUseless(g)
		if same("RemoveUseless", useful); slices.Contains(useful.Useful()[1:], false) {
			t.Fatal("a useless production is left")
		}

		unwound := must(transform.RemoveLeftRecursion(t.Context(), g, nil, limits()))
		if same("RemoveLeftRecursion", unwound); len(unwound.LeftRecursive()) > 0 {
			t.Fatal("left recursion is left")
		}
		for a := range g.Nonterminals() {
			if len(g.Unproductive()) == 0 && !slices.Contains(g.LeftRecursive(), a) &&
				!slices.Equal(rulesOf(g, g.Name(a)), rulesOf(unwound, g.Name(a))) {
				t.Fatalf("%s needed no change", g.Name(a))
			}
		}

		factored, warnings, err := transform.LeftFactor(t.Context(), g, nil, limits())
		if err != nil {
			t.Fatal(err)
		}
		same("LeftFactor", factored)
		for _, c := range ll.Build(factored).Conflicts {
			if c.Kind == "first/first" && len(warnings) == 0 {
				t.Fatalf("two bodies of %s begin alike, with no warning", factored.Name(c.Nonterminal))
			}
		}
	})
}

func rulesOf(g *grammar.Grammar, head string) (rules []string) {
	for _, p := range g.ProductionsOf(g.Lookup(head)) {
		rules = append(rules, g.ProductionString(p))
	}
	return rules
}

// shortest returns the length of the shortest string that passes a test, or -1.
func shortest(test func(string) bool) int {
	if all := allStrings(maxLength); slices.ContainsFunc(all, test) {
		return len(all[slices.IndexFunc(all, test)])
	}
	return -1
}

func TestAmbiguityFindsAShortestWitness(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		trees, quick := oracle(g), limits()
		quick.Tries.Max = 300
		want := shortest(func(s string) bool { return trees[s] > 1 })
		v, got := must(search.Ambiguity(t.Context(), g, maxLength, quick)), -1
		if v.Witness != nil {
			got = len(checkWitness(t, g, v.Witness))
		}
		if got != want && (want >= 0 || got <= maxLength) {
			t.Fatalf("the witness has length %d, want %d", got, want)
		}
	})
}

func TestCompareFindsAShortestDifference(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		spec := g.Spec()
		i := rapid.IntRange(0, len(spec.Rules)-1).Draw(t, "dropped")
		spec.Rules = append(slices.Clone(spec.Rules), rapid.SampledFrom(randomSpec(t).Rules).Draw(t, "added"))
		spec.Rules = slices.Delete(spec.Rules, i, i+1)
		spec.Barren = []grammar.Word{{Text: "A"}, {Text: "B"}, {Text: "C"}}
		first, other := g.Spec(), grammar.New(spec)
		first.Barren = spec.Barren
		g = grammar.New(first)

		trees := [2]map[string]int{oracle(g), oracle(other)}
		want := shortest(func(s string) bool { return (trees[0][s] > 0) != (trees[1][s] > 0) })
		d := must(search.Compare(t.Context(), g, other, maxLength, limits()))
		sentence := strings.Join(d.Sentence, "")
		if (d.Sentence == nil) != (want < 0) ||
			want >= 0 && (len(sentence) != want || trees[d.Only][sentence] == 0 || trees[1-d.Only][sentence] > 0) {
			t.Fatalf("got %q of grammar %d, want one of length %d", d.Sentence, d.Only, want)
		}
	})
}

func TestConflictsAreReachedAndWitnessed(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		quick := limits()
		quick.Tries.Max = 300
		table := must(lr.Build(t.Context(), g,
			rapid.SampledFrom([]lr.Method{lr.LR0, lr.LALR, lr.LR1}).Draw(t, "method"), limits()))
		reacher := lr.NewReacher(table)
		for _, c := range table.Conflicts {
			prefix, ok := reacher.Prefix(t.Context(), c, limits())
			state := 0
			for _, x := range prefix {
				state, _ = table.Next(state, x)
			}
			if ok && state != c.State || !ok && len(g.Unproductive()) == 0 {
				t.Fatalf("%s leads to state %d, not %d", g.Phrase(prefix), state, c.State)
			}
			if w := must(reacher.Witness(t.Context(), c, quick)); w != nil {
				checkWitness(t, g, w)
			}
		}
	})
}
