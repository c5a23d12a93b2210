package main

import (
	"cmp"
	"context"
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

// A job is the work of one grammar command.
type job struct {
	*cli.Invocation
	ctx       context.Context // which reports progress
	reading   *notation.Reading
	grammar   *grammar.Grammar
	limits    grammar.Limits
	maxLength int // of the sentences that a search looks at
}

// newJob reads the grammar, which the named operands follow.
func newJob(c *cli.Invocation, operands ...string) job {
	return jobOn(c, readGrammar(c, grammarFile(c, operands...)))
}

func jobOn(c *cli.Invocation, reading *notation.Reading) job {
	j := job{c, cli.ShowProgress("working"), reading, reading.Grammar, grammar.DefaultLimits(), search.AnyLength}
	for _, l := range j.limits.All() {
		if c.IsSet(l.Name) {
			l.Max = cmp.Or(c.Int(l.Name), math.MaxInt)
		}
	}
	if c.IsSet("max-length") {
		j.maxLength = c.Int("max-length")
	}
	return j
}

// grammarAction returns an action that reads the grammar, runs a job and writes its report.
func grammarAction(run func(job) (*view.Report, error), operands ...string) cli.ActionFunc {
	return cli.Action(func(c *cli.Invocation) error {
		j := newJob(c, operands...)
		return j.show(run(j))
	})
}

// lastOperand returns the operand that follows the grammar.
func (j job) lastOperand() string { return j.Args().Get(j.NArg() - 1) }

// show ends the job, and writes its report.
func (j job) show(report *view.Report, err error) error {
	cli.HideProgress()
	cli.ExitOn(err)
	warn(report.Warnings)
	report.Controls = advice.Flags
	if format := j.Format(); format != "dot" && format != "svg" || len(report.Trees()) > 0 {
		cli.ExitOn(report.Write(cli.Out, format))
	} else if report.Graph != nil {
		cli.ExitOn(j.DrawAutomaton(report.Graph()))
	} else {
		cli.Notef("there is no tree to draw: %s", report.Verdict)
	}
	if report.Rejected {
		return cli.ErrBadInput
	}
	return nil
}
