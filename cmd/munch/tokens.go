package main

import (
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func tokensCommand() *cli.Command {
	return &cli.Command{
		Name:      "tokens",
		Usage:     "list the tokens of a program",
		ArgsUsage: "FILE",
		UsageText: cli.Examples("munch tokens examples/hello.mc", "munch tokens --explain -e 'a+++b'"),
		Flags: []cli.Flag{
			cli.TextFlag(),
			cli.FormatFlag("text", "json"),
			&cli.BoolFlag{Name: "explain", Usage: "say where the longest match decided"},
		},
		Action: cli.Action(runTokens),
	}
}

func runTokens(c *cli.Invocation) error {
	file, err := c.Input()
	if err != nil {
		return err
	}
	scanner := lexer.New(file)
	tokens := inspect.Tokens(scanner, c.Bool("explain"))
	if c.Format() == "json" {
		err = cli.WriteJSONList(c, "tokens", tokens)
	} else {
		err = inspect.WriteTokens(c.Out, tokens)
	}
	if err != nil {
		return err
	}
	diagnostics := scanner.Diagnostics()
	source.Sort(diagnostics)
	return c.Report(file, diagnostics)
}
