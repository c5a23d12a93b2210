package main

import (
	"github.com/urfave/cli/v2"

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
		UsageText: examples("munch trace -e '2 + 3 * 4 ** 2'", "munch trace examples/broken/punctuation.mc"),
		Flags:     []cli.Flag{textFlag(), formatFlag("text", "json")},
		Action:    action(runTrace),
	}
}

func runTrace(c *invocation) error {
	file, err := c.input()
	if err != nil {
		return err
	}
	unit := frontend.Trace(file, c.form())
	steps := inspect.Steps(unit.Scanner, unit.Steps)
	if c.format() == "json" {
		err = writeJSONList(c, "steps", steps)
	} else {
		err = inspect.WriteTrace(c.out, file, steps)
	}
	if err != nil {
		return err
	}
	return c.report(file, unit.Diagnostics)
}
