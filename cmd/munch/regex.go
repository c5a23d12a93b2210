package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/source"
)

func regexCommand() *cli.Command {
	return &cli.Command{
		Name:      "regex",
		Usage:     "turn a regular expression into an NFA, a DFA and the minimal DFA",
		ArgsUsage: "EXPRESSION",
		UsageText: examples(
			"munch regex '(a|b)*abb'",
			"munch regex '[0-9]+(\\.[0-9]+)?' --match 3.14 --match 3.",
			"munch regex '(a|b)*abb' --stage nfa --format svg > nfa.svg",
			"munch regex --rules examples/tokens.rules --scan 'if x1<=1..9'",
		),
		Flags: []cli.Flag{
			choiceFlag("stage", "show this `STAGE` alone, and build no later one", "", "nfa", "dfa", "minimal"),
			&cli.StringSliceFlag{Name: "match", Usage: "say whether the whole of `TEXT` matches; may be repeated"},
			&cli.StringFlag{Name: "rules", Usage: "in place of EXPRESSION, read `FILE`: a name and an expression on each line"},
			&cli.StringFlag{Name: "scan", Usage: "cut `TEXT` into tokens by the rules, with maximal munch"},
			formatFlag("text", "json", "markdown", "csv", "latex", "dot", "svg"),
			&cli.IntFlag{Name: "max-states", Value: automata.DefaultMaxStates, Usage: "give up past `N` states; 0 for no limit"},
			maxSecondsFlag(),
		},
		Action: action(runRegex),
	}
}

func runRegex(c *invocation) error {
	if err := checkRegexFlags(c); err != nil {
		return err
	}
	file, rules, diagnostics, err := readRegex(c)
	if err != nil {
		return err
	}
	if err := c.report(file, diagnostics); err != nil {
		return err
	}
	last := automata.Minimal
	if c.IsSet("stage") && !c.IsSet("scan") {
		last = automata.Stage(c.String("stage"))
	}
	ctx, stop := showProgress(c.Context.Context, "building the automata")
	built, err := automata.Build(ctx, rules, last, c.Int("max-states"))
	if stop(); err != nil {
		return fmt.Errorf("%w: raise it with --max-states", err)
	}
	if c.IsSet("rules") && built.DFA != nil {
		if err := c.report(file, built.UnusedRules()); err != nil {
			return err
		}
	}
	if !c.IsSet("scan") {
		return writeRegex(c, built, nil)
	}
	scan, err := built.Scan(c.Context.Context, c.String("scan"), c.Int("max-states"))
	if err != nil {
		return fmt.Errorf("%w: raise it with --max-states", err)
	}
	if err := writeRegex(c, built, scan); err != nil {
		return err
	}
	return c.report(scan.File, scan.Errors)
}

func checkRegexFlags(c *invocation) error {
	results := 0
	for _, flag := range []string{"stage", "match", "scan"} {
		if c.IsSet(flag) {
			results++
		}
	}
	switch format := c.format(); {
	case c.IsSet("scan") && !c.IsSet("rules"):
		return usageErrorf("--scan needs --rules FILE; to try one expression on a text, use --match")
	case c.IsSet("rules") && c.NArg() > 0:
		return usageErrorf("give an expression or --rules, not both (found %q)", c.Args().First())
	case format == "csv" && results > 1:
		return usageErrorf("csv holds one table: give only one of --stage, --match and --scan")
	case (format == "dot" || format == "svg") && (c.IsSet("match") || c.IsSet("scan")):
		notef("%s shows the automaton alone, without the results of --match or --scan", format)
	}
	return nil
}

func readRegex(c *invocation) (file *source.File, rules []automata.Rule, diagnostics []source.Diagnostic, err error) {
	if c.IsSet("rules") {
		if file, err = readFile(c.String("rules")); err == nil {
			rules, diagnostics = automata.ParseRules(file)
		}
		return file, rules, diagnostics, err
	}
	operands, err := c.operands("EXPRESSION")
	if err == nil {
		file = source.New("<expression>", []byte(operands[0]))
		rules, diagnostics = automata.Parse(file)
	}
	return file, rules, diagnostics, err
}

func writeRegex(c *invocation, built *automata.Automata, scan *automata.Scan) error {
	stages := []automata.Stage{automata.Thompson, automata.Subsets, automata.Minimal}
	if c.IsSet("stage") {
		stages = []automata.Stage{automata.Stage(c.String("stage"))}
	}
	switch c.format() {
	case "json":
		return c.writeJSON(built.Result(c.StringSlice("match"), scan))
	case "dot":
		return built.List(stages[len(stages)-1]).Graph().WriteDOT(c.out)
	case "svg":
		return drawAutomaton(c, built.List(stages[len(stages)-1]).Graph())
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
	return table.WriteSections(c.out, c.format(), sections)
}
