package main

import (
	"cmp"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend/inspect"
)

var traceCommand = &cli.Command{
	Name: "trace", ArgsUsage: "FILE",
	Usage: "show the parser's steps",
	Description: "The steps are those of the real parser: each production that it enters and leaves,\n" +
		"each token that it takes, each precedence that it compares, and each recovery.",
	UsageText: cli.Examples("munch trace -e '2 + 3 * 4 ** 2'", "munch trace examples/broken/punctuation.mc"),
	Flags:     []cli.Flag{cli.TextFlag, cli.FormatFlag("text", "json"), cli.RecoveryFlag, onlyFlag},
	Action:    cli.Action(runTrace),
}

func runTrace(c *cli.Invocation) error {
	u := parseForSteps(c, c.Input())
	steps := inspect.StepsOf(u, c.Mode(), chosenPart(c, u))
	return cmp.Or(inspect.WriteTrace(cli.Out, c.Format(), u.File, steps), c.Report(u.File, u.Diagnostics))
}
