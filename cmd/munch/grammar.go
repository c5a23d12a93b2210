package main

import (
	"cmp"
	"context"
	"math"
	"path/filepath"
	"slices"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
	"github.com/munch-lang/munch/source"
)

// This file has what the grammar commands share. They are in grammar_commands.go and grammar_working.go.

func grammarCommand() *cli.Command {
	return &cli.Command{
		Name:  "grammar",
		Usage: "work through any context-free grammar: sets, tables, parses, conflicts",
		UsageText: cli.Examples(
			"munch grammar sets examples/grammars/expression-ll.txt",
			"munch grammar table --method slr examples/grammars/expression.txt",
			"munch grammar parse -e 'S -> a S b | ε' aabb",
		),
		Subcommands: []*cli.Command{
			grammarShow(), grammarSets(), grammarFirst(), grammarPredict(), grammarTransform(), grammarGenerate(),
			grammarClassify(), grammarTable(), grammarStates(), grammarNFA(), grammarMerges(), grammarParse(),
			grammarAmbiguity(), grammarSentences(), grammarCompare(), grammarDiagram(),
		},
	}
}

// grammarFlags returns a command's own flags, and then those that say how to read a grammar.
func grammarFlags(own ...cli.Flag) []cli.Flag {
	text := &cli.StringFlag{Name: "e", Usage: "read the grammar from `TEXT` in place of FILE"}
	return slices.Concat(own, []cli.Flag{text}, readingFlags())
}

func readingFlags() []cli.Flag {
	return []cli.Flag{
		cli.ChoiceFlag("notation", "how the grammar is `WRITTEN`", notation.Auto,
			notation.Auto, notation.Textbook, notation.BNF, notation.EBNF, notation.Yacc, notation.ANTLR),
		cli.ChoiceFlag("spacing", "`HOW` a textbook grammar parts its symbols", notation.Auto,
			notation.Auto, notation.Spaced, notation.Compact, notation.Letters),
		cli.ChoiceFlag("comments", "`WHEN` #, // and (* start a comment after a symbol", notation.Auto,
			notation.Auto, notation.Always, notation.Never),
		&cli.StringFlag{Name: "empty", Usage: "read `WORD`, such as # or e, as ε where it is alone in a body"},
		&cli.BoolFlag{
			Name:  "verbatim",
			Usage: "read the text as it stands: undo no LaTeX, Markdown or layout, and take no word for ε",
		},
		&cli.StringFlag{Name: "start", Usage: "start from `SYMBOL`, not from the first rule or %start"},
	}
}

// limitFlag returns the flag that sets a limit.
func limitFlag(l limit.Limit, of string) cli.Flag {
	return &cli.IntFlag{Name: l.Name, Value: l.Max, Usage: "give up past `N` " + l.Unit + " " + of + "; 0 for no limit"}
}

func (j job) limits() grammar.Limits {
	limits := grammar.DefaultLimits()
	for _, l := range limits.All() {
		if j.IsSet(l.Name) {
			l.Max = cmp.Or(j.Int(l.Name), math.MaxInt)
		}
	}
	return limits
}

// grammarFile returns the text of the grammar, from -e or the first operand, and the other operands.
func grammarFile(c *cli.Invocation, others ...string) (*source.File, []string, error) {
	if c.HasText() {
		operands, err := c.Operands(others...)
		return source.New("<text>", []byte(c.String("e"))), operands, err
	}
	operands, err := c.Operands(append([]string{"FILE"}, others...)...)
	if err != nil {
		return nil, nil, err
	}
	isOtherPiped := c.String("file") == "-" || len(operands) == 2 && operands[1] == "-" && others[0] == "OTHER"
	if operands[0] == "-" && isOtherPiped {
		return nil, nil, cli.UsageErrorf("only one of the two can come from standard input")
	}
	file, err := cli.ReadFile(operands[0])
	return file, operands[1:], err
}

// grammarInput reads the grammar, and returns the other operands.
func grammarInput(c *cli.Invocation, others ...string) (*notation.Reading, []string, error) {
	file, operands, err := grammarFile(c, others...)
	if err != nil {
		return nil, nil, err
	}
	reading, err := readGrammar(c, file)
	return reading, operands, err
}

// languageInput is grammarInput for a command that needs the language's tokens too.
func languageInput(c *cli.Invocation) (*language.Language, error) {
	file, _, err := grammarFile(c)
	if err != nil {
		return nil, err
	}
	return loadLanguage(c, file)
}

func readGrammar(c *cli.Invocation, file *source.File) (*notation.Reading, error) {
	reading, diagnostics := notation.Read(file, readingOptions(c, file))
	if reading != nil {
		noteGuesses(reading, file)
	}
	return reading, c.Report(file, diagnostics)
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

// A job is the work of one grammar command.
type job struct {
	*cli.Invocation
	ctx      context.Context // which reports progress
	reading  *notation.Reading
	grammar  *grammar.Grammar
	operands []string // those after the grammar
}

// grammarAction returns an action that reads the grammar, runs a job and writes its report.
func grammarAction(run func(job) (*view.Report, error), operands ...string) cli.ActionFunc {
	return cli.Action(func(c *cli.Invocation) error {
		reading, rest, err := grammarInput(c, operands...)
		if err != nil {
			return err
		}
		return runJob(c, reading, rest, run)
	})
}

func runJob(c *cli.Invocation, reading *notation.Reading, rest []string, run func(job) (*view.Report, error)) error {
	ctx, stop := cli.ShowProgress(c.Context.Context, "working")
	report, err := run(job{c, ctx, reading, reading.Grammar, rest})
	stop()
	if err != nil {
		return err
	}
	for _, warning := range report.Warnings {
		cli.Notef("warning: %s", warning.Words(advice.Flags))
	}
	if err := writeReport(c, report); err != nil || !report.Rejected {
		return err
	}
	return cli.ErrBadInput
}

func writeReport(c *cli.Invocation, report *view.Report) error {
	format := c.Format()
	report.Controls = advice.Flags
	if format != "dot" && format != "svg" || len(report.Trees()) > 0 {
		return report.Write(c.Out, format)
	}
	graph := report.Graph()
	switch {
	case graph == nil:
		cli.Notef("there is no tree to draw: %s", report.Verdict)
		return nil
	case format == "dot":
		return graph.WriteDOT(c.Out)
	}
	return cli.DrawAutomaton(c, graph)
}
