package main

import (
	"github.com/munch-lang/munch/internal/cli"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that makes a shell complete commands and flags",
		ArgsUsage: "bash|zsh|fish",
		UsageText: cli.Examples("source <(munch completion bash)", "munch completion fish | source"),
		Action:    cli.Action((*cli.Invocation).WriteCompletionScript),
	}
}
