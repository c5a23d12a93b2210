package lr_test

import (
	"context"
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

func read(text string) *grammar.Grammar {
	reading, _ := notation.Read(source.New("example", []byte(text)), notation.Options{})
	return reading.Grammar
}

// A parser shifts tokens onto its stack, and reduces when the top of the stack is the body of a production.
func ExampleTable_Parse() {
	ctx, g := context.Background(), read("E -> E + n | n")
	table, _ := lr.Build(ctx, g, lr.SLR, grammar.DefaultLimits())
	trace, _ := table.Parse(ctx, g.Cut("n + n"), false, grammar.DefaultLimits())
	for _, step := range trace.Steps {
		if step.Action == grammar.Reduce {
			fmt.Println("reduce by", g.ProductionString(step.Production))
		} else {
			fmt.Println(step.Action)
		}
	}
	// Output:
	// shift
	// reduce by E → n
	// shift
	// shift
	// reduce by E → E + n
	// accept
}

// The textbook's grammar of assignments is not SLR(1), since = is in FOLLOW(R). LALR(1) mends that with no more states.
func ExampleBuild() {
	g := read("S -> L = R | R\nL -> * R | id\nR -> L")
	for _, method := range []lr.Method{lr.SLR, lr.LALR, lr.LR1} {
		table, _ := lr.Build(context.Background(), g, method, grammar.DefaultLimits())
		fmt.Println(method.Title(), "has", len(table.States), "states")
		for _, conflict := range table.Conflicts {
			fmt.Println("  and a", conflict.Kind(), "conflict on", g.Name(conflict.Terminal))
		}
	}
	// Output:
	// SLR(1) has 10 states
	//   and a shift/reduce conflict on =
	// LALR(1) has 10 states
	// LR(1) has 14 states
}

// Precedence settles the conflicts of an ambiguous grammar, as in yacc.
func ExampleTable_Reason() {
	g := read("%left '+'\n%%\ne : e '+' e | 'n' ;")
	table, _ := lr.Build(context.Background(), g, lr.LALR, grammar.DefaultLimits())
	fmt.Println(len(table.Conflicts), "conflicts")
	for _, settled := range table.Resolutions {
		fmt.Println(settled.Outcome, "because", table.Reason(settled))
	}
	// Output:
	// 0 conflicts
	// reduce because + is %left
}
