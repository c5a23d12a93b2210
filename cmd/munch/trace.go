package main

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
)

func traceCommand() *cli.Command {
	return &cli.Command{
		Name:      "trace",
		Usage:     "show the parser's steps",
		ArgsUsage: "FILE",
		Description: "The steps are those of the real parser: each production that it enters and leaves,\n" +
			"each token that it takes, each precedence that it compares, and each recovery.",
		UsageText: cli.Examples("munch trace -e '2 + 3 * 4 ** 2'", "munch trace examples/broken/punctuation.mc"),
		Flags:     []cli.Flag{cli.TextFlag(), cli.FormatFlag("text", "json"), cli.RecoveryFlag(), onlyFlag()},
		Action:    cli.Action(runTrace),
	}
}

func runTrace(c *cli.Invocation) error {
	file, err := c.Input()
	if err != nil {
		return err
	}
	return showPart(c, parseForSteps(c, file), writeSteps)
}

func writeSteps(c *cli.Invocation, u *frontend.Unit, part ast.Node) error {
	steps := inspect.StepsOf(u, c.Mode(), part)
	if c.Format() == "json" {
		return cli.WriteJSONList(c, "steps", steps)
	}
	return inspect.WriteTrace(c.Out, u.File, steps)
}
