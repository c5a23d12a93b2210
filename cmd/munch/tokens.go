package main

import (
	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func tokensCommand() *cli.Command {
	return &cli.Command{
		Name:      "tokens",
		Usage:     "list the tokens of a program",
		ArgsUsage: "FILE",
		UsageText: examples("munch tokens examples/hello.mc", "munch tokens --explain -e 'a+++b'"),
		Flags: []cli.Flag{
			textFlag(),
			formatFlag("text", "json"),
			&cli.BoolFlag{Name: "explain", Usage: "say where the longest match decided"},
		},
		Action: action(runTokens),
	}
}

func runTokens(c *invocation) error {
	file, err := c.input()
	if err != nil {
		return err
	}
	scanner := lexer.New(file)
	tokens := inspect.Tokens(scanner, c.Bool("explain"))
	if c.format() == "json" {
		err = writeJSONList(c, "tokens", tokens)
	} else {
		err = inspect.WriteTokens(c.out, tokens)
	}
	if err != nil {
		return err
	}
	diagnostics := scanner.Diagnostics()
	source.Sort(diagnostics)
	return c.report(file, diagnostics)
}
