package main

import (
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// This file has the grammar commands that do one exercise of a course each.

func grammarFirst() *cli.Command {
	return &cli.Command{
		Name: "first", ArgsUsage: "FILE SYMBOLS",
		Usage:     "work out FIRST of a string of symbols",
		UsageText: cli.Examples(`munch grammar first examples/grammars/expression-ll.txt "T' E' )"`),
		Flags:     grammarFlags(tableFormats()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.First(j.grammar, j.operands[0])
		}, "SYMBOLS"),
	}
}

func grammarPredict() *cli.Command {
	return &cli.Command{
		Name: "predict", ArgsUsage: "FILE",
		Usage:     "work out each production's predict set",
		UsageText: cli.Examples("munch grammar predict examples/grammars/expression-ll.txt"),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(func(j job) (*view.Report, error) { return view.Predict(j.grammar), nil }),
	}
}

func grammarNFA() *cli.Command {
	return &cli.Command{
		Name: "nfa", ArgsUsage: "FILE",
		Usage: "list or draw the NFA of LR(0) items, and the subsets that are the LR(0) states",
		UsageText: cli.Examples(
			"munch grammar nfa examples/grammars/pairs.txt",
			"munch grammar nfa --format svg examples/grammars/pairs.txt > nfa.svg",
		),
		Flags: grammarFlags(tableFormats("dot", "svg"), maxStatesFlag(), maxItemsFlag(), cli.MaxSecondsFlag()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.NFA(j.ctx, j.grammar, j.limits())
		}),
	}
}

func grammarMerges() *cli.Command {
	return &cli.Command{
		Name: "merges", ArgsUsage: "FILE",
		Usage:     "say which LR(1) states merge into each LALR(1) state",
		UsageText: cli.Examples("munch grammar merges examples/grammars/not-lalr.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Merges(j.ctx, j.grammar, j.limits())
		}),
	}
}
