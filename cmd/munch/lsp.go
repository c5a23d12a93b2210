package main

import (
	"os"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/lsp"
)

func lspCommand() *cli.Command {
	return &cli.Command{
		Name:  "lsp",
		Usage: "be the language server of an editor",
		Description: "An editor starts it, and speaks the Language Server Protocol on standard input and output.\n" +
			"See docs/editors.md.",
		UsageText: cli.Examples("munch lsp"),
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "stdio", Usage: "use standard input and output, as it does anyway"},
			&cli.IntFlag{Name: "clientProcessId", Hidden: true}, // some editors add this
		},
		Action: cli.Action(runLSP),
	}
}

func runLSP(c *cli.Invocation) error {
	if _, err := c.Operands(); err != nil {
		return err
	}
	return lsp.Serve(c.Context.Context, os.Stdin, os.Stdout, os.Stderr)
}
