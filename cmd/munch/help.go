package main

import (
	"github.com/munch-lang/munch/internal/cli"
)

func helpCommand() *cli.Command {
	return &cli.Command{
		Name:      "help",
		Usage:     "show the commands, or the flags and examples of one",
		ArgsUsage: "[COMMAND...]",
		UsageText: cli.Examples("munch help ast", "munch help grammar table"),
		Action:    cli.Action(func(c *cli.Invocation) error { return c.Help(commands()) }),
	}
}
