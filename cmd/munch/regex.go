package main

import (
	"cmp"
	"context"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/source"
)

var regexCommand = &cli.Command{
	Name: "regex", ArgsUsage: "EXPRESSION",
	Usage: "turn a regular expression into an NFA, a DFA and the minimal DFA",
	UsageText: cli.Examples(
		"munch regex '(a|b)*abb'",
		"munch regex '[0-9]+(\\.[0-9]+)?' --match 3.14 --match 3.",
		"munch regex '(a|b)*abb' --stage nfa --format svg > nfa.svg",
		"munch regex --rules examples/tokens.rules --scan 'if x1<=1..9'",
	),
	Flags: []cli.Flag{
		cli.ChoiceFlag("stage", "show this `STAGE` alone, and build no later one", "", "nfa", "dfa", "minimal"),
		cli.ChoiceFlag("syntax", "how the expression is `WRITTEN`; in theory, + is union and λ is ε", "usual",
			"usual", "theory"),
		&cli.StringSliceFlag{Name: "match", Usage: "say whether the whole of `TEXT` matches; may be repeated"},
		&cli.StringFlag{
			Name: "rules", Usage: "in place of EXPRESSION, read `FILE`: a name and an expression on each line",
		},
		&cli.StringFlag{Name: "scan", Usage: "cut `TEXT` into tokens by the rules, with maximal munch"},
		cli.FormatFlag("text", "json", "markdown", "csv", "latex", "dot", "svg"),
		&cli.IntFlag{
			Name: "max-states", Value: automata.DefaultMaxStates, Usage: "give up past `N` states; 0 for no limit",
		},
		cli.MaxSecondsFlag,
	},
	Action: cli.Action(runRegex),
}

func runRegex(c *cli.Invocation) error {
	checkRegexFlags(c)
	file, rules := readRegex(c)
	last := automata.Minimal
	if c.IsSet("stage") && !c.IsSet("scan") {
		last = automata.Stage(c.String("stage"))
	}
	built, err := automata.Build(cli.ShowProgress("building the automata"), rules, last, c.Int("max-states"))
	cli.HideProgress()
	cli.ExitOn(err)
	if c.IsSet("rules") && built.DFA != nil {
		cli.ExitOn(c.Report(file, built.UnusedRules()))
	}
	if !c.IsSet("scan") {
		return writeRegex(c, built, nil)
	}
	scan, err := built.Scan(context.Background(), c.String("scan"), c.Int("max-states"))
	cli.ExitOn(err)
	return cmp.Or(writeRegex(c, built, scan), c.Report(scan.File, scan.Errors))
}

func checkRegexFlags(c *cli.Invocation) {
	stage, match, scan, format := c.IsSet("stage"), c.IsSet("match"), c.IsSet("scan"), c.Format()
	cli.RefuseIf(scan && !c.IsSet("rules"), "--scan needs --rules FILE; to try one expression on a text, use --match")
	cli.RefuseIf(c.IsSet("rules") && c.NArg() > 0,
		"give an expression or --rules, not both (found %q)", c.Args().First())
	cli.RefuseIf(format == "csv" && (stage && (match || scan) || match && scan),
		"csv holds one table: give only one of --stage, --match and --scan")
	if (format == "dot" || format == "svg") && (match || scan) {
		cli.Notef("%s shows the automaton alone, without the results of --match or --scan", format)
	}
}

// readRegex returns the rules of --rules, or the expression as one rule, and reports their diagnostics.
func readRegex(c *cli.Invocation) (file *source.File, _ []automata.Rule) {
	syntax := automata.Syntax{Theory: c.String("syntax") == "theory", Controls: advice.Flags}
	parse := syntax.ParseRules
	if c.IsSet("rules") {
		file = cli.MustRead(c.String("rules"))
	} else {
		file, parse = source.New("<expression>", []byte(c.Operands("EXPRESSION")[0])), syntax.Parse
	}
	rules, diagnostics := parse(file)
	cli.ExitOn(c.Report(file, diagnostics))
	return file, rules
}

func writeRegex(c *cli.Invocation, built *automata.Automata, scan *automata.Scan) error {
	stages := []automata.Stage{automata.Thompson, automata.Subsets, automata.Minimal}
	if c.IsSet("stage") {
		stages = []automata.Stage{automata.Stage(c.String("stage"))}
	}
	switch c.Format() {
	case "json":
		return cli.WriteJSON(built.Result(c.StringSlice("match"), scan))
	case "dot", "svg":
		return c.DrawAutomaton(built.List(stages[len(stages)-1]).Graph())
	case "csv":
		stages = stages[len(stages)-1:]
	}
	var sections []table.Section
	if c.IsSet("stage") || !c.IsSet("match") && scan == nil {
		for _, stage := range stages {
			listing := built.List(stage)
			sections = append(sections, table.Section{Title: listing.Title(), Table: listing.Table()})
		}
	}
	if c.IsSet("match") {
		sections = append(sections, table.Section{Table: built.MatchTable(c.StringSlice("match"))})
	}
	if scan != nil {
		sections = append(sections, table.Section{Table: scan.Table()})
	}
	return table.WriteSections(cli.Out, c.Format(), sections)
}
