package main

import (
	"cmp"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
)

var symbolsCommand = &cli.Command{
	Name: "symbols", ArgsUsage: "FILE",
	Usage: "show the symbol table by scope, and the literal table",
	UsageText: cli.Examples("munch symbols examples/gcd.mc",
		"munch symbols --format json -e 'int a[3] = {1, 1, 2};'"),
	Flags:  []cli.Flag{cli.TextFlag, cli.FormatFlag("text", "json"), onlyFlag},
	Action: cli.Action(runSymbols),
}

func runSymbols(c *cli.Invocation) error {
	u := frontend.Check(c.Input(), c.Mode())
	tables := inspect.NewTables(u.File, u.Info)
	if c.IsSet("only") {
		tables.Only(u, c.StringSlice("only"), chosenPart(c, u))
	}
	return cmp.Or(tables.Write(cli.Out, c.Format()), c.Report(u.File, u.Diagnostics))
}
