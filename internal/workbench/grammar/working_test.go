package grammar_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/transform"
	"github.com/munch-lang/munch/source"
)

func TestEBNFReadsBackWithTheSameSentences(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		text := notation.FormatEBNF(g, transform.ToEBNF(g, nil))
		reading, problems := notation.Read(source.New("EBNF", []byte(text)), notation.Options{})
		if reading == nil {
			t.Fatalf("%s%v", text, problems)
		}
		got, want := slices.Sorted(maps.Keys(oracle(reading.Grammar))), slices.Sorted(maps.Keys(oracle(g)))
		if !slices.Equal(got, want) {
			t.Fatalf("%shas %q, want %q", text, got, want)
		}
	})
}

// ruleSet returns the rules of a grammar as a step spells them.
func ruleSet(g *grammar.Grammar) map[string]bool {
	rules := map[string]bool{}
	for a := range g.Nonterminals() {
		var bodies []string
		for _, p := range g.ProductionsOf(a) {
			bodies = append(bodies, g.Phrase(g.Productions[p].Body))
		}
		if bodies != nil {
			rules[g.Name(a)+" → "+strings.Join(bodies, " | ")] = true
		}
	}
	return rules
}

func TestTheStepsLeadToTheResult(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		run := func(log *transform.Log) *grammar.Grammar {
			unwound := must(transform.RemoveLeftRecursion(t.Context(), g, log, limits()))
			factored, _, err := transform.LeftFactor(t.Context(), unwound, log, limits())
			return must(factored, err)
		}
		log := transform.NewLog(t.Context(), limits())
		want, rules := ruleSet(run(log)), ruleSet(g)
		if !maps.Equal(want, ruleSet(run(nil))) {
			t.Fatal("showing the steps changes the result")
		}
		for _, step := range log.Steps {
			for _, rule := range step.Before {
				if !rules[rule] {
					t.Fatalf("%q starts from %s, which is not in %v", step.Text, rule, rules)
				}
				delete(rules, rule)
			}
			for _, rule := range step.After {
				rules[rule] = true
			}
		}
		if log.Err() == nil && !maps.Equal(rules, want) {
			t.Fatalf("the steps lead to %v, want %v", rules, want)
		}
	})
}

func TestTheSubsetConstructionGivesTheLR0Automaton(t *testing.T) {
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		nfa, automaton := must(lr.BuildNFA(t.Context(), g, limits())), must(lr.Build(t.Context(), g, lr.LR0, limits()))
		closure := func(states []int) []int {
			for i := 0; i < len(states); i++ {
				for _, next := range nfa.States[states[i]].Epsilon {
					if !slices.Contains(states, next) {
						states = append(states, next)
					}
				}
			}
			return slices.Sorted(slices.Values(states))
		}
		if !slices.Equal(closure([]int{0}), nfa.Subsets[0]) {
			t.Fatalf("the start is %v", nfa.Subsets[0])
		}
		for state, subset := range nfa.Subsets {
			for x := range g.Accept {
				var moved, want []int
				for _, i := range subset {
					if nfa.States[i].Symbol == x {
						moved = append(moved, i+1)
					}
				}
				if next, ok := automaton.Next(state, x); ok {
					want = nfa.Subsets[next]
				}
				if got := closure(moved); !slices.Equal(got, want) {
					t.Fatalf("state %d on %s goes to %v, want %v", state, g.Name(x), got, want)
				}
			}
		}
	})
}

func TestStatesMergeByTheirCores(t *testing.T) {
	core := func(table *lr.Table, state int) (items []string) {
		for _, item := range table.Items(state) {
			items = append(items, fmt.Sprint(item.Production, item.Dot))
		}
		return slices.Sorted(slices.Values(items))
	}
	forAll(t, func(t *rapid.T, g *grammar.Grammar) {
		g = transform.RemoveUseless(g) // LR(1) has no item for what nothing can follow
		lalr := must(lr.Build(t.Context(), g, lr.LALR, limits()))
		canonical := must(lr.Build(t.Context(), g, lr.LR1, limits()))
		for state, got := range lr.Merges(lalr, canonical) {
			var want []int
			for other := range canonical.States {
				if slices.Equal(core(canonical, other), core(lalr, state)) {
					want = append(want, other)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("state %d is made of %v, want %v", state, got, want)
			}
		}
	})
}
