package backtrack_test

import (
	"math"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/backtrack"
)

// The tree of A → B B, B → C C, ..., M → a is low, but each of its many nodes is a choice that stays open.
func TestALongParseNeedsLittleOfGosStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	name := func(letter rune) grammar.Word { return grammar.Word{Text: string(letter)} }
	spec := grammar.Spec{Start: name('A'), Rules: []grammar.Rule{{Head: name('M'), Body: []grammar.Word{name('a')}}}}
	for head := 'A'; head < 'M'; head++ {
		body := []grammar.Word{name(head + 1), name(head + 1)}
		spec.Rules = append(spec.Rules, grammar.Rule{Head: name(head), Body: body})
	}
	g, limits := grammar.New(spec), grammar.DefaultLimits()
	limits.Steps.Max = math.MaxInt
	input := g.Tokens(slices.Repeat([]grammar.Symbol{g.Lookup("a")}, 1<<('M'-'A')))
	if trace, err := backtrack.Parse(t.Context(), g, input, limits); err != nil || !trace.Accepted {
		t.Errorf("the sentence is not accepted: %v, %v", trace.Mistakes, err)
	}
}
