package main

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
)

func symbolsCommand() *cli.Command {
	return &cli.Command{
		Name:      "symbols",
		Usage:     "show the symbol table by scope, and the literal table",
		ArgsUsage: "FILE",
		UsageText: cli.Examples("munch symbols examples/gcd.mc",
			"munch symbols --format json -e 'int a[3] = {1, 1, 2};'"),
		Flags:  []cli.Flag{cli.TextFlag(), cli.FormatFlag("text", "json"), onlyFlag()},
		Action: cli.Action(runSymbols),
	}
}

func runSymbols(c *cli.Invocation) error {
	file, err := c.Input()
	if err != nil {
		return err
	}
	return showPart(c, frontend.Check(file, c.Mode()), writeTables)
}

func writeTables(c *cli.Invocation, u *frontend.Unit, part ast.Node) error {
	tables := inspect.NewTables(u.File, u.Info, u.Scanner.Literals())
	if c.IsSet("only") {
		tables = tables.Only(u, c.StringSlice("only"), part)
	}
	if c.Format() == "json" {
		return c.WriteJSON(tables)
	}
	return tables.Write(c.Out)
}
