package main

import (
	"math"
	"strings"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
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
		Action:    grammarAction(func(j job) (*view.Report, error) { return view.Show(j.reading), nil }),
	},
	{
		Name: "sets", ArgsUsage: "FILE",
		Usage:     "compute nullable, FIRST and FOLLOW",
		UsageText: cli.Examples("munch grammar sets --explain examples/grammars/expression-ll.txt"),
		Flags: grammarFlags(&cli.BoolFlag{Name: "explain", Usage: "give the rule behind each member"},
			tableFormats()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Sets(j.grammar, j.Bool("explain")), nil
		}),
	},
	{
		Name: "first", ArgsUsage: "FILE SYMBOLS",
		Usage:     "work out FIRST of a string of symbols",
		UsageText: cli.Examples(`munch grammar first examples/grammars/expression-ll.txt "T' E' )"`),
		Flags:     grammarFlags(tableFormats()),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.First(j.grammar, j.lastOperand())
		}, "SYMBOLS"),
	},
	{
		Name: "predict", ArgsUsage: "FILE",
		Usage:     "work out each production's predict set",
		UsageText: cli.Examples("munch grammar predict examples/grammars/expression-ll.txt"),
		Flags:     grammarFlags(tableFormats()),
		Action:    grammarAction(func(j job) (*view.Report, error) { return view.Predict(j.grammar), nil }),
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
		Action: grammarAction(func(j job) (*view.Report, error) {
			cli.RefuseIf(j.Bool("to-bnf") && j.Bool("to-ebnf"), "choose --to-bnf or --to-ebnf, not both")
			return view.Transform(j.ctx, j.grammar, view.Transformations{
				RemoveLeftRecursion: j.Bool("remove-left-recursion"), LeftFactor: j.Bool("left-factor"),
				RemoveUseless: j.Bool("remove-useless"), ToEBNF: j.Bool("to-ebnf"), Steps: j.Bool("steps"),
			}, j.limits)
		}),
	},
	grammarGenerate,
	{
		Name: "classify", ArgsUsage: "FILE",
		Usage:     "say which parsing methods fit, and why the others do not",
		UsageText: cli.Examples("munch grammar classify examples/grammars/assignment.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Classify(j.ctx, j.grammar, j.limits)
		}),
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
		Action: grammarAction(func(j job) (*view.Report, error) {
			options := view.TableOptions{
				Method: j.String("method"), Synch: j.Bool("recover"), Layout: j.String("layout"),
			}
			cli.RefuseIf(options.Method == view.LL1 && (j.Format() == "dot" || j.Format() == "svg"),
				"an LL(1) table has no automaton to draw as %s", j.Format())
			return view.Table(j.ctx, j.grammar, options, j.limits)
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
		Action: grammarAction(func(j job) (*view.Report, error) {
			options := view.StatesOptions{
				Method: lr.Method(j.String("method")), Only: j.IntSlice("state"), Kernel: j.Bool("kernel"),
			}
			return view.States(j.ctx, j.grammar, options, j.limits)
		}),
	},
	{
		Name: "nfa", ArgsUsage: "FILE",
		Usage: "list or draw the NFA of LR(0) items, and the subsets that are the LR(0) states",
		UsageText: cli.Examples(
			"munch grammar nfa examples/grammars/pairs.txt",
			"munch grammar nfa --format svg examples/grammars/pairs.txt > nfa.svg",
		),
		Flags: grammarFlags(tableFormats("dot", "svg"), maxStatesFlag, maxItemsFlag, cli.MaxSecondsFlag),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.NFA(j.ctx, j.grammar, j.limits)
		}),
	},
	{
		Name: "merges", ArgsUsage: "FILE",
		Usage:     "say which LR(1) states merge into each LALR(1) state",
		UsageText: cli.Examples("munch grammar merges examples/grammars/not-lalr.txt"),
		Flags:     grammarFlags(tableFormats(), maxStatesFlag),
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Merges(j.ctx, j.grammar, j.limits)
		}),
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
		Action: grammarAction(func(j job) (*view.Report, error) {
			return view.Ambiguity(j.ctx, j.grammar, j.maxLength, j.limits)
		}),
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
		Flags: grammarFlags(cli.FormatFlag("text", "json"), maxLengthFlag, maxStringsFlag),
		Action: grammarAction(func(j job) (*view.Report, error) {
			other := readGrammar(j.Invocation, cli.MustRead(j.lastOperand()))
			names := [2]string{j.Args().First(), j.lastOperand()}
			if j.HasText() {
				names[0] = "the grammar of -e"
			}
			return view.Compare(j.ctx, j.grammar, other.Grammar, names, j.maxLength, j.limits)
		}, "OTHER"),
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
	options := view.ParseOptions{
		Method: c.String("method"), Recover: c.Bool("recover"), Trees: c.Int("trees"), Chart: c.Bool("chart"),
		Brief: c.Bool("brief"),
	}
	var reading *notation.Reading
	var sentence string
	if c.IsSet("file") {
		l := loadLanguage(c, grammarFile(c))
		reading, options.Scanned = l.Reading, scanProgram(c, l)
		reading.Grammar = l.Grammar // in which the words that it spelt out have become terminals
	} else {
		cli.RefuseIf(c.IsSet("scanner"), "--scanner needs --file")
		reading, sentence = readGrammar(c, grammarFile(c, "SENTENCE")), c.Args().Get(c.NArg()-1)
	}
	cli.RefuseIf(options.Recover && (options.Method == view.Any || options.Method == view.Backtrack),
		"--recover needs a table: choose --method ll1, lr0, slr, lalr or lr1")
	cli.RefuseIf(options.Chart && options.Method != view.Any, "--chart is for --method any")
	// A lone - is standard input, unless it is a sentence that this grammar could have.
	if sentence == "-" && reading.Grammar.Lookup("-") == grammar.None {
		sentence = cli.MustRead("-").Text()
	}
	j := jobOn(c, reading)
	return j.show(view.Parse(j.ctx, j.grammar, sentence, options, j.limits))
}

func runGrammarSentences(c *cli.Invocation) error {
	if c.IsSet("random") {
		cli.RefuseIf(c.IsSet("count") || c.IsSet("max-length") || c.IsSet("max-strings"),
			"--random makes no search, so --count, --max-length and --max-strings do not go with it")
		return writeRandom(c, loadLanguage(c, grammarFile(c)))
	}
	cli.RefuseIf(c.IsSet("seed") || c.IsSet("scanner"), "--seed and --scanner need --random")
	j, count := newJob(c), c.Int("count")
	if c.IsSet("max-length") && !c.IsSet("count") {
		count = math.MaxInt
	}
	return j.show(view.Sentences(j.ctx, j.grammar, count, j.maxLength, j.limits))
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
