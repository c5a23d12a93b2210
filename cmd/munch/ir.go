package main

import (
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/cli"
)

func irCommand() *cli.Command {
	return &cli.Command{
		Name:      "ir",
		Usage:     "show a program as three-address code",
		ArgsUsage: "FILE",
		UsageText: cli.Examples(
			"munch ir examples/gcd.mc",
			"munch ir -O -e 'int x = 2 + 2; getint() * x'",
			"munch ir --format dot examples/gcd.mc | dot -Tsvg > flow.svg",
		),
		Flags: []cli.Flag{
			cli.TextFlag(), cli.FormatFlag("text", "llvm", "dot"), cli.OptimizeFlag(), cli.MemoryFlag(), onlyFlag(),
		},
		Action: cli.Action(runIR),
	}
}

func runIR(c *cli.Invocation) error {
	p, err := c.Compile(false)
	if err != nil {
		return err
	}
	if err := checkOnly(c, "code or storage for", p.Program.Names()); err != nil {
		return err
	}
	p.Program.Only = c.StringSlice("only")
	switch c.Format() {
	case "llvm":
		return llvm.Write(c.Out, p.Program, p.File, p.Memory)
	case "dot":
		return p.Program.Drawing().WriteDOT(c.Out)
	}
	return p.Program.WriteText(c.Out)
}
