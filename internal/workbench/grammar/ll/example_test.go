package ll_test

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

func read(text string) *grammar.Grammar {
	reading, _ := notation.Read(source.New("example", []byte(text)), notation.Options{})
	return reading.Grammar
}

// A predictive parser expands the non-terminal on top of its stack by the production in the table's cell.
func ExampleTable_Parse() {
	g := read("S -> ( S ) S | ε")
	trace, _ := ll.Build(g).Parse(context.Background(), g.Cut("( )"), false, grammar.DefaultLimits())
	for _, step := range trace.Steps {
		if step.Action == grammar.Expand {
			fmt.Println("expand", g.ProductionString(step.Production))
		} else {
			fmt.Println(step.Action)
		}
	}
	// Output:
	// expand S → ( S ) S
	// match
	// expand S → ε
	// match
	// expand S → ε
	// accept
}

// The dangling else puts two productions in one cell.
func ExampleBuild() {
	g := read("S -> if S Rest | other\nRest -> else S | ε")
	for _, conflict := range ll.Build(g).Conflicts {
		fmt.Println(conflict.Kind, "in row", g.Name(conflict.Nonterminal), "under", g.Name(conflict.Terminal))
		for _, p := range conflict.Productions {
			fmt.Println(g.ProductionString(p))
		}
	}
	// Output:
	// first/follow in row Rest under else
	// Rest → else S
	// Rest → ε
}
