package main

import (
	"iter"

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
		Flags: languageFlags(
			cli.TextFlag(),
			cli.FormatFlag("text", "json"),
			&cli.BoolFlag{Name: "explain", Usage: "say where the longest match decided"},
			maxErrorsFlag(),
		),
		Action: cli.Action(runTokens),
	}
}

func runTokens(c *cli.Invocation) error {
	l, err := chosenLanguage(c, "explain")
	if err != nil {
		return err
	}
	file, err := c.Input()
	if err != nil {
		return err
	}
	if l != nil {
		return languageTokens(c, l, file)
	}
	scanner := lexer.New(file)
	if err := writeTokens(c, inspect.Tokens(scanner, c.Bool("explain"))); err != nil {
		return err
	}
	diagnostics := scanner.Diagnostics()
	source.Sort(diagnostics)
	return c.Report(file, diagnostics)
}

func writeTokens(c *cli.Invocation, tokens iter.Seq[inspect.Token]) error {
	if c.Format() == "json" {
		return cli.WriteJSONList(c, "tokens", tokens)
	}
	return inspect.WriteTokens(c.Out, tokens)
}
