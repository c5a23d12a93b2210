package main

import (
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

var tokensCommand = &cli.Command{
	Name: "tokens", ArgsUsage: "FILE",
	Usage:     "list the tokens of a program",
	UsageText: cli.Examples("munch tokens examples/hello.mc", "munch tokens --explain -e 'a+++b'"),
	Flags: languageFlags(
		cli.TextFlag,
		cli.FormatFlag("text", "json"),
		&cli.BoolFlag{Name: "explain", Usage: "say where the longest match decided"},
		cli.MaxErrorsFlag,
	),
	Action: cli.Action(runTokens),
}

func runTokens(c *cli.Invocation) error {
	l, file := chosenLanguage(c, "explain"), c.Input()
	var diagnostics []source.Diagnostic
	if l != nil {
		cli.ExitOn(inspect.WriteTokens(cli.Out, c.Format(), inspect.LanguageTokens(l, file, &diagnostics)))
		return c.Report(file, diagnostics)
	}
	scanner := lexer.New(file)
	cli.ExitOn(inspect.WriteTokens(cli.Out, c.Format(), inspect.Tokens(scanner, c.Bool("explain"))))
	diagnostics = scanner.Diagnostics()
	source.Sort(diagnostics)
	return c.Report(file, diagnostics)
}
