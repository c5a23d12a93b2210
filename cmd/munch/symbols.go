package main

import (
	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
)

func symbolsCommand() *cli.Command {
	return &cli.Command{
		Name:      "symbols",
		Usage:     "show the symbol table by scope, and the literal table",
		ArgsUsage: "FILE",
		UsageText: examples("munch symbols examples/gcd.mc", "munch symbols --format json -e 'int a[3] = {1, 1, 2};'"),
		Flags:     []cli.Flag{textFlag(), formatFlag("text", "json")},
		Action:    action(runSymbols),
	}
}

func runSymbols(c *invocation) error {
	file, err := c.input()
	if err != nil {
		return err
	}
	unit := frontend.Check(file, c.form())
	tables := inspect.NewTables(file, unit.Info, unit.Scanner.Literals())
	if c.format() == "json" {
		err = c.writeJSON(tables)
	} else {
		err = tables.Write(c.out)
	}
	if err != nil {
		return err
	}
	return c.report(file, unit.Diagnostics)
}
