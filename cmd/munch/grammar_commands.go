package main

import (
	"context"
	"strings"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

func tableFormats(more ...string) cli.Flag {
	return cli.FormatFlag(append([]string{"text", "json", "markdown", "csv", "latex"}, more...)...)
}

// methodFlag returns --method, with the LR methods between the others.
func methodFlag(preset string, before []string, after ...string) cli.Flag {
	methods := append(before, string(lr.LR0), string(lr.SLR), string(lr.LALR), string(lr.LR1))
	return cli.ChoiceFlag("method", "the parsing `METHOD`", preset, append(methods, after...)...)
}

// The limits that several commands have.
var (
	defaults        = grammar.DefaultLimits()
	maxStatesFlag   = limitFlag(defaults.States, "of an automaton")
	maxStepsFlag    = limitFlag(defaults.Steps, "of a trace or a tree")
	maxItemsFlag    = limitFlag(defaults.Items, "in all the sets")
	maxTriesFlag    = limitFlag(defaults.Tries, "at two trees for a conflict")
	maxSearchesFlag = limitFlag(defaults.Searches, "to find two trees for")
	maxStringsFlag  = limitFlag(defaults.Strings, "built in the search")
	maxLengthFlag   = &cli.IntFlag{
		Name: "max-length", Usage: "look at sentences of up to `N` terminals",
		DefaultText: "as far as --max-strings allows",
	}
)

// grammarCommands are in the order in which help shows them.
var grammarCommands = []*cli.Command{
	{
		Name: "show", ArgsUsage: "FILE",
		Usage:     "say what was understood: the notation, the symbols and the numbered productions",
		UsageText: cli.Examples("munch grammar show examples/grammars/expression-ll.txt"),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(view.Show),
	},
	{
		Name: "sets", ArgsUsage: "FILE",
		Usage:     "compute nullable, FIRST and FOLLOW",
		UsageText: cli.Examples("munch grammar sets --explain examples/grammars/expression-ll.txt"),
		Flags: grammarFlags(&cli.BoolFlag{Name: "explain", Usage: "give the rule behind each member"},
			tableFormats()),
		Action: grammarAction(view.Sets),
	},
	{
		Name: "first", ArgsUsage: "FILE SYMBOLS",
		Usage:     "work out FIRST of a string of symbols",
		UsageText: cli.Examples(`munch grammar first examples/grammars/expression-ll.txt "T' E' )"`),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(view.First, "SYMBOLS"),
	},
	{
		Name: "predict", ArgsUsage: "FILE",
		Usage:     "work out each production's predict set",
		UsageText: cli.Examples("munch grammar predict examples/grammars/expression-ll.txt"),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(view.Predict),
	},
	{
		Name: "transform", ArgsUsage: "FILE",
		Usage: "rewrite a grammar, keeping its language",
		UsageText: cli.Examples(
			"munch grammar transform --remove-left-recursion --left-factor examples/grammars/expression.txt",
		),
		Flags: grammarFlags(
			&cli.BoolFlag{Name: "remove-left-recursion", Usage: "remove left recursion: direct, indirect and hidden"},
			&cli.BoolFlag{Name: "left-factor", Usage: "factor out common prefixes, also those inside non-terminals"},
			&cli.BoolFlag{Name: "remove-useless", Usage: "remove unproductive and unreachable symbols"},
			&cli.BoolFlag{Name: "to-bnf", Usage: "turn EBNF into plain productions, as any transformation does"},
			&cli.BoolFlag{Name: "to-ebnf", Usage: "write EBNF, in which left recursion is a loop"},
			&cli.BoolFlag{Name: "steps", Usage: "show each step, with the rules before and after it"},
			tableFormats(), limitFlag(defaults.Steps, "shown"),
			limitFlag(defaults.Productions, "in removing left recursion"),
			limitFlag(defaults.Depth, "in a row in left factoring"),
			limitFlag(defaults.Growth, "for one non-terminal in left factoring"),
		),
		Action: cli.Action(func(c *cli.Invocation) error {
			cli.RefuseIf(c.Bool("to-bnf") && c.Bool("to-ebnf"), "choose --to-bnf or --to-ebnf, not both")
			return runJob(c, view.Transform, readJob(c))
		}),
	},
	grammarGenerate,
	{
		Name: "classify", ArgsUsage: "FILE",
		Usage:     "say which parsing methods fit, and why the others do not",
		UsageText: cli.Examples("munch grammar classify examples/grammars/assignment.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag),
		Action:    grammarAction(view.Classify),
	},
	{
		Name: "table", ArgsUsage: "FILE",
		Usage: "build a parsing table, and explain its conflicts",
		UsageText: cli.Examples(
			"munch grammar table --method ll1 --recover examples/grammars/expression-ll.txt",
			"munch grammar table --method lalr examples/grammars/dangling-else.txt",
		),
		Flags: grammarFlags(
			methodFlag(string(lr.LALR), []string{view.LL1}),
			&cli.BoolFlag{Name: "recover", Usage: "mark the synch cells of an LL(1) table"},
			cli.ChoiceFlag("layout", "the `LAYOUT` as text; a grid unless that is very wide", "auto",
				"auto", view.Grid, view.List),
			tableFormats("dot", "svg"), maxStatesFlag, maxTriesFlag, maxSearchesFlag, maxStepsFlag,
			cli.MaxSecondsFlag,
		),
		Action: cli.Action(func(c *cli.Invocation) error {
			cli.RefuseIf(c.String("method") == view.LL1 && (c.Format() == "dot" || c.Format() == "svg"),
				"an LL(1) table has no automaton to draw as %s", c.Format())
			return runJob(c, view.Table, readJob(c))
		}),
	},
	{
		Name: "states", ArgsUsage: "FILE",
		Usage: "list or draw the item sets of an LR automaton",
		UsageText: cli.Examples(
			"munch grammar states --method lr1 examples/grammars/pairs.txt",
			"munch grammar states --method lr0 --format svg examples/grammars/expression.txt > lr0.svg",
		),
		Flags: grammarFlags(
			methodFlag(string(lr.LALR), nil),
			&cli.IntSliceFlag{Name: "state", Usage: "show only state `N`; may be repeated"},
			&cli.BoolFlag{Name: "kernel", Usage: "leave out the items that closure adds"},
			tableFormats("dot", "svg"), maxStatesFlag, maxItemsFlag, cli.MaxSecondsFlag,
		),
		Action: grammarAction(view.States),
	},
	{
		Name: "nfa", ArgsUsage: "FILE",
		Usage: "list or draw the NFA of LR(0) items, and the subsets that are the LR(0) states",
		UsageText: cli.Examples(
			"munch grammar nfa examples/grammars/pairs.txt",
			"munch grammar nfa --format svg examples/grammars/pairs.txt > nfa.svg",
		),
		Flags:  grammarFlags(tableFormats("dot", "svg"), maxStatesFlag, maxItemsFlag, cli.MaxSecondsFlag),
		Action: grammarAction(view.NFA),
	},
	{
		Name: "merges", ArgsUsage: "FILE",
		Usage:     "say which LR(1) states merge into each LALR(1) state",
		UsageText: cli.Examples("munch grammar merges examples/grammars/not-lalr.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag),
		Action:    grammarAction(view.Merges),
	},
	{
		Name: "parse", ArgsUsage: "FILE SENTENCE",
		Usage: "parse a sentence step by step, with its derivations and its tree",
		UsageText: cli.Examples(
			"munch grammar parse --method slr examples/grammars/expression.txt 'id + id * id'",
			"munch grammar parse --method ll1 --recover examples/grammars/expression-ll.txt ') id * + id'",
			"munch grammar parse --method any --format svg examples/grammars/ambiguous.txt 'id+id*id' > trees.svg",
		),
		Flags: grammarFlags(
			methodFlag(view.Any, []string{view.LL1}, view.Backtrack, view.Any),
			&cli.BoolFlag{Name: "recover", Usage: "go on after a mistake; for the methods that have a table"},
			&cli.IntFlag{Name: "trees", Value: 3, Usage: "show the first `N` trees; for --method any"},
			&cli.BoolFlag{Name: "chart", Usage: "show Earley's item sets; for --method any"},
			&cli.BoolFlag{Name: "brief", Usage: "show the verdict alone"},
			&cli.StringFlag{Name: "file", Usage: "parse the tokens of `PROGRAM` in place of SENTENCE"}, scannerFlag,
			tableFormats("dot", "svg"), maxStatesFlag, maxStepsFlag, maxItemsFlag,
		),
		Action: cli.Action(runGrammarParse),
	},
	{
		Name: "ambiguity", ArgsUsage: "FILE",
		Usage:     "find a shortest sentence with two trees, or prove that there is none",
		UsageText: cli.Examples("munch grammar ambiguity examples/grammars/dangling-else.txt"),
		Flags: grammarFlags(
			cli.FormatFlag("text", "json", "dot", "svg"),
			maxLengthFlag, maxStringsFlag, maxStatesFlag, maxTriesFlag, maxSearchesFlag, maxItemsFlag,
			maxStepsFlag,
		),
		Action: grammarAction(view.Ambiguity),
	},
	{
		Name: "sentences", ArgsUsage: "FILE",
		Usage: "list sentences, the shortest first, or write random programs",
		UsageText: cli.Examples(
			"munch grammar sentences --count 10 examples/grammars/palindromes.txt",
			"munch grammar sentences --random 5 --seed 7 examples/languages/while.txt",
		),
		Flags: grammarFlags(
			&cli.IntFlag{
				Name: "count", Value: 20, Usage: "list `N` sentences", DefaultText: "20, or with --max-length all",
			},
			&cli.IntFlag{Name: "random", Usage: "write `N` random programs, with real names and numbers"},
			&cli.Int64Flag{Name: "seed", Value: 1, Usage: "the same `S` gives the same programs"}, scannerFlag,
			cli.FormatFlag("text", "json"), maxLengthFlag, maxStringsFlag,
		),
		Action: cli.Action(runGrammarSentences),
	},
	{
		Name: "compare", ArgsUsage: "FILE OTHER",
		Usage: "find a shortest sentence that only one of two grammars has",
		UsageText: cli.Examples(
			"munch grammar compare examples/grammars/expression.txt examples/grammars/expression-ll.txt",
		),
		Flags:  grammarFlags(cli.FormatFlag("text", "json"), maxLengthFlag, maxStringsFlag),
		Action: cli.Action(runGrammarCompare),
	},
	{
		Name: "diagram", ArgsUsage: "FILE",
		Usage:     "draw syntax diagrams, as SVG",
		UsageText: cli.Examples("munch grammar diagram examples/grammars/json.ebnf > json.svg"),
		Flags: grammarFlags(
			&cli.StringSliceFlag{Name: "rule", Usage: "draw only the rule for `NAME`; may be repeated"},
			cli.ChoiceFlag("format", "any `FORMAT` gives SVG", "svg", "svg", "text", "json"),
		),
		Action: cli.Action(runGrammarDiagram),
	},
}

func runGrammarParse(c *cli.Invocation) error {
	var j view.Job
	if c.IsSet("file") {
		l := loadLanguage(c, grammarFile(c))
		j = newJob(c, l.Reading)
		j.Grammar = l.Grammar // in which the words that it spelt out have become terminals
		j.Scanned = scanProgram(c, l)
	} else {
		cli.RefuseIf(c.IsSet("scanner"), "--scanner needs --file")
		j = readJob(c, "SENTENCE")
	}
	cli.RefuseIf(j.Recover && (j.Method == view.Any || j.Method == view.Backtrack),
		"--recover needs a table: choose --method ll1, lr0, slr, lalr or lr1")
	cli.RefuseIf(j.Chart && j.Method != view.Any, "--chart is for --method any")
	// A lone - is standard input, unless it is a sentence that this grammar could have.
	if j.Scanned == nil && j.Input == "-" && j.Grammar.Lookup("-") == grammar.None {
		j.Input = cli.MustRead("-").Text()
	}
	return runJob(c, view.Parse, j)
}

func runGrammarSentences(c *cli.Invocation) error {
	if c.IsSet("random") {
		cli.RefuseIf(c.IsSet("count") || c.IsSet("max-length") || c.IsSet("max-strings"),
			"--random makes no search, so --count, --max-length and --max-strings do not go with it")
		return writeRandom(c, loadLanguage(c, grammarFile(c)))
	}
	cli.RefuseIf(c.IsSet("seed") || c.IsSet("scanner"), "--seed and --scanner need --random")
	return runJob(c, view.Sentences, readJob(c))
}

func runGrammarCompare(c *cli.Invocation) error {
	j := readJob(c, "OTHER")
	other, names := readGrammar(c, cli.MustRead(j.Input)), [2]string{c.Args().First(), j.Input}
	if c.HasText() {
		names[0] = "the grammar of -e"
	}
	return runJob(c, func(ctx context.Context, j view.Job) (*view.Report, error) {
		return view.Compare(ctx, j, other.Grammar, names)
	}, j)
}

func runGrammarDiagram(c *cli.Invocation) error {
	g := readGrammar(c, grammarFile(c)).Grammar
	var only []grammar.Symbol
	for _, name := range c.StringSlice("rule") {
		a := g.Lookup(strings.Trim(name, "<>"))
		cli.RefuseIf(g.IsTerminal(a) || a == g.Accept, "the grammar has no rule for %q", name)
		only = append(only, a)
	}
	return diagram.Write(cli.Out, g, only...)
}
