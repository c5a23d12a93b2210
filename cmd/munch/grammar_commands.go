package main

import (
	"math"
	"strings"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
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

var defaults = grammar.DefaultLimits()

func maxStatesFlag() cli.Flag   { return limitFlag(defaults.States, "of an automaton") }
func maxStepsFlag() cli.Flag    { return limitFlag(defaults.Steps, "of a trace or a tree") }
func maxItemsFlag() cli.Flag    { return limitFlag(defaults.Items, "in all the sets") }
func maxTriesFlag() cli.Flag    { return limitFlag(defaults.Tries, "at two trees for a conflict") }
func maxSearchesFlag() cli.Flag { return limitFlag(defaults.Searches, "to find two trees for") }
func maxStringsFlag() cli.Flag  { return limitFlag(defaults.Strings, "built in the search") }

func maxLengthFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "max-length", Usage: "look at sentences of up to `N` terminals",
		DefaultText: "as far as --max-strings allows",
	}
}

func (j job) maxLength() int {
	if j.IsSet("max-length") {
		return j.Int("max-length")
	}
	return search.AnyLength
}

func grammarShow() *cli.Command {
	return &cli.Command{
		Name: "show", ArgsUsage: "FILE",
		Usage:     "say what was understood: the notation, the symbols and the numbered productions",
		UsageText: cli.Examples("munch grammar show examples/grammars/expression-ll.txt"),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(func(j job) (*view.Report, error) { return view.Show(j.reading), nil }),
	}
}

func grammarSets() *cli.Command {
	return &cli.Command{
		Name: "sets", ArgsUsage: "FILE",
		Usage:     "compute nullable, FIRST and FOLLOW",
		UsageText: cli.Examples("munch grammar sets --explain examples/grammars/expression-ll.txt"),
		Flags: grammarFlags(&cli.BoolFlag{Name: "explain", Usage: "give the rule behind each member"},
			tableFormats()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Sets(j.grammar, j.Bool("explain")), nil
		}),
	}
}

func grammarClassify() *cli.Command {
	return &cli.Command{
		Name: "classify", ArgsUsage: "FILE",
		Usage:     "say which parsing methods fit, and why the others do not",
		UsageText: cli.Examples("munch grammar classify examples/grammars/assignment.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Classify(j.ctx, j.grammar, j.limits())
		}),
	}
}

func grammarTable() *cli.Command {
	return &cli.Command{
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
			tableFormats("dot", "svg"), maxStatesFlag(), maxTriesFlag(), maxSearchesFlag(), maxStepsFlag(),
			cli.MaxSecondsFlag(),
		),
		Action: grammarAction(func(j job) (*view.Report, error) {
			options := view.TableOptions{
				Method: j.String("method"), Synch: j.Bool("recover"), Layout: j.String("layout"),
			}
			if options.Method == view.LL1 && (j.Format() == "dot" || j.Format() == "svg") {
				return nil, cli.UsageErrorf("an LL(1) table has no automaton to draw as %s", j.Format())
			}
			return view.Table(j.ctx, j.grammar, options, j.limits())
		}),
	}
}

func grammarStates() *cli.Command {
	return &cli.Command{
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
			tableFormats("dot", "svg"), maxStatesFlag(), maxItemsFlag(), cli.MaxSecondsFlag(),
		),
		Action: grammarAction(func(j job) (*view.Report, error) {
			options := view.StatesOptions{
				Method: lr.Method(j.String("method")), Only: j.IntSlice("state"), Kernel: j.Bool("kernel"),
			}
			return view.States(j.ctx, j.grammar, options, j.limits())
		}),
	}
}

func grammarParse() *cli.Command {
	return &cli.Command{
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
			&cli.StringFlag{Name: "file", Usage: "parse the tokens of `PROGRAM` in place of SENTENCE"}, scannerFlag(),
			tableFormats("dot", "svg"), maxStatesFlag(), maxStepsFlag(), maxItemsFlag(),
		),
		Action: cli.Action(runGrammarParse),
	}
}

func runGrammarParse(c *cli.Invocation) error {
	if !c.IsSet("file") {
		if c.IsSet("scanner") {
			return cli.UsageErrorf("--scanner needs --file")
		}
		return grammarAction(func(j job) (*view.Report, error) { return traceParse(j, nil) }, "SENTENCE")(c.Context)
	}
	l, err := languageInput(c)
	if err != nil {
		return err
	}
	scanned, err := scanProgram(c, l)
	if err != nil {
		return err
	}
	l.Reading.Grammar = l.Grammar // in which the words that it spelt out have become terminals
	return runJob(c, l.Reading, []string{""}, func(j job) (*view.Report, error) { return traceParse(j, scanned) })
}

func traceParse(j job, scanned []grammar.Token) (*view.Report, error) {
	options := view.ParseOptions{
		Method: j.String("method"), Recover: j.Bool("recover"), Trees: j.Int("trees"), Chart: j.Bool("chart"),
		Brief: j.Bool("brief"), Scanned: scanned,
	}
	switch {
	case options.Recover && (options.Method == view.Any || options.Method == view.Backtrack):
		return nil, cli.UsageErrorf("--recover needs a table: choose --method ll1, lr0, slr, lalr or lr1")
	case options.Chart && options.Method != view.Any:
		return nil, cli.UsageErrorf("--chart is for --method any")
	}
	sentence := j.operands[0]
	// A lone - is standard input, unless it is a sentence that this grammar could have.
	if sentence == "-" && j.grammar.Lookup("-") == grammar.None {
		file, err := cli.ReadFile("-")
		if err != nil {
			return nil, err
		}
		sentence = file.Text()
	}
	return view.Parse(j.ctx, j.grammar, sentence, options, j.limits())
}

func grammarTransform() *cli.Command {
	return &cli.Command{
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
		Action: grammarAction(func(j job) (*view.Report, error) {
			if j.Bool("to-bnf") && j.Bool("to-ebnf") {
				return nil, cli.UsageErrorf("choose --to-bnf or --to-ebnf, not both")
			}
			return view.Transform(j.ctx, j.grammar, view.Transformations{
				RemoveLeftRecursion: j.Bool("remove-left-recursion"), LeftFactor: j.Bool("left-factor"),
				RemoveUseless: j.Bool("remove-useless"), ToEBNF: j.Bool("to-ebnf"), Steps: j.Bool("steps"),
			}, j.limits())
		}),
	}
}

func grammarAmbiguity() *cli.Command {
	return &cli.Command{
		Name: "ambiguity", ArgsUsage: "FILE",
		Usage:     "find a shortest sentence with two trees, or prove that there is none",
		UsageText: cli.Examples("munch grammar ambiguity examples/grammars/dangling-else.txt"),
		Flags: grammarFlags(
			cli.FormatFlag("text", "json", "dot", "svg"),
			maxLengthFlag(), maxStringsFlag(), maxStatesFlag(), maxTriesFlag(), maxSearchesFlag(), maxItemsFlag(),
			maxStepsFlag(),
		),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Ambiguity(j.ctx, j.grammar, j.maxLength(), j.limits())
		}),
	}
}

func grammarSentences() *cli.Command {
	return &cli.Command{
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
			&cli.Int64Flag{Name: "seed", Value: 1, Usage: "the same `S` gives the same programs"}, scannerFlag(),
			cli.FormatFlag("text", "json"), maxLengthFlag(), maxStringsFlag(),
		),
		Action: cli.Action(runGrammarSentences),
	}
}

func runGrammarSentences(c *cli.Invocation) error {
	switch isRandom := c.IsSet("random"); {
	case isRandom && (c.IsSet("count") || c.IsSet("max-length") || c.IsSet("max-strings")):
		return cli.UsageErrorf("--random makes no search, so --count, --max-length and --max-strings do not go with it")
	case isRandom:
		return writeRandom(c)
	case c.IsSet("seed") || c.IsSet("scanner"):
		return cli.UsageErrorf("--seed and --scanner need --random")
	}
	count := c.Int("count")
	if c.IsSet("max-length") && !c.IsSet("count") {
		count = math.MaxInt
	}
	return grammarAction(func(j job) (*view.Report, error) {
		return view.Sentences(j.ctx, j.grammar, count, j.maxLength(), j.limits())
	})(c.Context)
}

func grammarCompare() *cli.Command {
	return &cli.Command{
		Name: "compare", ArgsUsage: "FILE OTHER",
		Usage: "find a shortest sentence that only one of two grammars has",
		UsageText: cli.Examples(
			"munch grammar compare examples/grammars/expression.txt examples/grammars/expression-ll.txt",
		),
		Flags: grammarFlags(cli.FormatFlag("text", "json"), maxLengthFlag(), maxStringsFlag()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			file, err := cli.ReadFile(j.operands[0])
			if err != nil {
				return nil, err
			}
			other, err := readGrammar(j.Invocation, file)
			if err != nil {
				return nil, err
			}
			names := [2]string{j.Args().First(), j.operands[0]}
			if j.HasText() {
				names[0] = "the grammar of -e"
			}
			return view.Compare(j.ctx, j.grammar, other.Grammar, names, j.maxLength(), j.limits())
		}, "OTHER"),
	}
}

func grammarDiagram() *cli.Command {
	return &cli.Command{
		Name: "diagram", ArgsUsage: "FILE",
		Usage:     "draw syntax diagrams, as SVG",
		UsageText: cli.Examples("munch grammar diagram examples/grammars/json.ebnf > json.svg"),
		Flags: grammarFlags(
			&cli.StringSliceFlag{Name: "rule", Usage: "draw only the rule for `NAME`; may be repeated"},
			cli.ChoiceFlag("format", "any `FORMAT` gives SVG", "svg", "svg", "text", "json"),
		),
		Action: cli.Action(runGrammarDiagram),
	}
}

func runGrammarDiagram(c *cli.Invocation) error {
	reading, _, err := grammarInput(c)
	if err != nil {
		return err
	}
	g := reading.Grammar
	var only []grammar.Symbol
	for _, name := range c.StringSlice("rule") {
		a := g.Lookup(strings.Trim(name, "<>"))
		if g.IsTerminal(a) || a == g.Accept {
			return cli.UsageErrorf("the grammar has no rule for %q", name)
		}
		only = append(only, a)
	}
	return diagram.Write(c.Out, g, only...)
}
