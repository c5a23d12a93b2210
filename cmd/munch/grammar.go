package main

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
	"github.com/munch-lang/munch/source"
)

// This file has what the grammar commands share. They are in grammar_commands.go.

var grammarCommand = &cli.Command{
	Name:  "grammar",
	Usage: "work through any context-free grammar: sets, tables, parses, conflicts",
	UsageText: cli.Examples(
		"munch grammar sets examples/grammars/expression-ll.txt",
		"munch grammar table --method slr examples/grammars/expression.txt",
		"munch grammar parse -e 'S -> a S b | ε' aabb",
	),
	Subcommands: grammarCommands,
}

// grammarFlags returns a command's own flags, and then those that say how to read a grammar.
func grammarFlags(own ...cli.Flag) []cli.Flag {
	text := &cli.StringFlag{Name: "e", Usage: "read the grammar from `TEXT` in place of FILE"}
	return slices.Concat(own, []cli.Flag{text}, readingFlags)
}

var readingFlags = []cli.Flag{
	cli.ChoiceFlag("notation", "how the grammar is `WRITTEN`", reader.Auto,
		reader.Auto, reader.Textbook, reader.BNF, reader.EBNF, reader.Yacc, reader.ANTLR),
	cli.ChoiceFlag("spacing", "`HOW` a textbook grammar parts its symbols", reader.Auto,
		reader.Auto, reader.Spaced, reader.Compact, reader.Letters),
	cli.ChoiceFlag("comments", "`WHEN` #, // and (* start a comment after a symbol", reader.Auto,
		reader.Auto, reader.Always, reader.Never),
	&cli.StringFlag{Name: "empty", Usage: "read `WORD`, such as # or e, as ε where it is alone in a body"},
	&cli.BoolFlag{
		Name:  "verbatim",
		Usage: "read the text as it stands: undo no LaTeX, Markdown or layout, and take no word for ε",
	},
	&cli.StringFlag{Name: "start", Usage: "start from `SYMBOL`, not from the first rule or %start"},
}

// limitFlag returns the flag that sets a limit.
func limitFlag(l limit.Limit, of string) cli.Flag {
	return &cli.IntFlag{Name: l.Name, Value: l.Max, Usage: "give up past `N` " + l.Unit + " " + of + "; 0 for no limit"}
}

// grammarFile returns the text of the grammar, from -e or the first operand. Other operands may follow that.
func grammarFile(c *cli.Invocation, others ...string) *source.File {
	if c.HasText() {
		c.Operands(others...)
		return source.New("<text>", []byte(c.String("e")))
	}
	operands := c.Operands(append([]string{"FILE"}, others...)...)
	isOtherPiped := c.String("file") == "-" || slices.Contains(others, "OTHER") && operands[1] == "-"
	cli.RefuseIf(operands[0] == "-" && isOtherPiped, "only one of the two can come from standard input")
	return cli.MustRead(operands[0])
}

func readGrammar(c *cli.Invocation, file *source.File) *notation.Reading {
	reading, diagnostics := notation.Read(file, readingOptions(c, file))
	if reading != nil {
		noteGuesses(reading, file)
	}
	cli.ExitOn(c.Report(file, diagnostics))
	return reading
}

func readingOptions(c *cli.Invocation, file *source.File) notation.Options {
	return notation.Options{
		Notation: c.String("notation"), Spacing: c.String("spacing"), Comments: c.String("comments"),
		Start: c.String("start"), Empty: c.String("empty"), Verbatim: c.Bool("verbatim"), Controls: advice.Flags,
		Beside: func(name string) *source.File {
			other, _ := cli.ReadFile(filepath.Join(filepath.Dir(file.Name()), filepath.Base(name)))
			return other
		},
	}
}

func noteGuesses(reading *notation.Reading, file *source.File) {
	for _, guess := range reading.Guesses {
		line := file.Position(guess.Span.Start).Line
		cli.Notef("note: %s:%d: %s", file.Name(), line, guess.Message.Words(advice.Flags))
	}
}

func warn(warnings []advice.Message) {
	for _, warning := range warnings {
		cli.Notef("warning: %s", warning.Words(advice.Flags))
	}
}

// newJob gathers the flags of all the grammar commands. Those that a command lacks are zero.
func newJob(c *cli.Invocation, reading *notation.Reading) view.Job {
	j := view.Job{
		Reading: reading, Limits: grammar.DefaultLimits(), Input: c.Args().Get(max(c.NArg()-1, 0)),
		Method: c.String("method"), Recover: c.Bool("recover"), Layout: c.String("layout"),
		States: c.IntSlice("state"), Kernel: c.Bool("kernel"), Explain: c.Bool("explain"),
		Trees: c.Int("trees"), Chart: c.Bool("chart"), Brief: c.Bool("brief"),
		Count: c.Int("count"), MaxLength: search.AnyLength, Language: c.String("language"),
		Transformations: view.Transformations{
			RemoveLeftRecursion: c.Bool("remove-left-recursion"), LeftFactor: c.Bool("left-factor"),
			RemoveUseless: c.Bool("remove-useless"), ToEBNF: c.Bool("to-ebnf"), Steps: c.Bool("steps"),
		},
	}
	for _, l := range j.Limits.All() {
		if c.IsSet(l.Name) {
			l.Max = cmp.Or(c.Int(l.Name), math.MaxInt)
		}
	}
	if c.IsSet("max-length") {
		j.MaxLength = c.Int("max-length")
	}
	if c.IsSet("max-length") && !c.IsSet("count") {
		j.Count = math.MaxInt
	}
	return j
}

// readJob reads the grammar, which the named operands follow. The last of those is the job's input.
func readJob(c *cli.Invocation, operands ...string) view.Job {
	return newJob(c, readGrammar(c, grammarFile(c, operands...)))
}

func grammarAction(command view.Command, operands ...string) cli.ActionFunc {
	return cli.Action(func(c *cli.Invocation) error { return runJob(c, command, readJob(c, operands...)) })
}

// runJob runs a command, and writes its report.
func runJob(c *cli.Invocation, command view.Command, j view.Job) error {
	report, err := command(cli.ShowProgress("working"), j)
	cli.HideProgress()
	cli.ExitOn(err)
	warn(report.Warnings)
	report.Controls = advice.Flags
	if format := c.Format(); format != "dot" && format != "svg" || len(report.Trees()) > 0 {
		cli.ExitOn(report.Write(cli.Out, format))
	} else if report.Graph != nil {
		cli.ExitOn(c.DrawAutomaton(report.Graph()))
	} else {
		cli.Notef("there is no tree to draw: %s", report.Verdict)
	}
	if report.Rejected {
		return cli.ErrBadInput
	}
	return nil
}
