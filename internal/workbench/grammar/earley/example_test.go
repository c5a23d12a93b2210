package earley_test

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

func read(text string) *grammar.Grammar {
	reading, _ := notation.Read(source.New("example", []byte(text)), notation.Options{})
	return reading.Grammar
}

// Any grammar will do. Sums of this ambiguous one have a Catalan number of trees, which are counted but not built.
func ExampleChart_Count() {
	ctx, g := context.Background(), read("E -> E + E | n")
	for _, sentence := range []string{"n", "n + n + n", "n + n + n + n + n + n"} {
		chart, _ := earley.Parse(ctx, g, g.Cut(sentence), grammar.DefaultLimits())
		trees, _ := chart.Count(ctx, grammar.DefaultLimits())
		fmt.Println(sentence, "has", trees)
	}
	// Output:
	// n has 1
	// n + n + n has 2
	// n + n + n + n + n + n has 42
}

// The chart says how far a wrong input was right, and its last set says what could have come next.
func ExampleParse() {
	g := read("S -> a S b | c")
	chart, _ := earley.Parse(context.Background(), g, g.Cut("a b"), grammar.DefaultLimits())
	fmt.Println(chart.Accepted(), chart.Reached(), g.Names(chart.Expected()))
	for _, item := range chart.Items(chart.Reached()) {
		fmt.Println(g.ItemString(int(item.Production), int(item.Dot)), "from", item.Origin)
	}
	// Output:
	// false 1 [a c]
	// S → a • S b from 0
	// S → • a S b from 1
	// S → • c from 1
}
