package main

import (
	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/backend/llvm"
)

func irCommand() *cli.Command {
	return &cli.Command{
		Name:      "ir",
		Usage:     "show a program as three-address code",
		ArgsUsage: "FILE",
		UsageText: examples(
			"munch ir examples/gcd.mc",
			"munch ir -O -e 'int x = 2 + 2; getint() * x'",
			"munch ir --format dot examples/gcd.mc | dot -Tsvg > flow.svg",
		),
		Flags:  []cli.Flag{textFlag(), formatFlag("text", "llvm", "dot"), optimizeFlag(), memoryFlag()},
		Action: action(runIR),
	}
}

func runIR(c *invocation) error {
	p, err := c.compile(false)
	if err != nil {
		return err
	}
	switch c.format() {
	case "llvm":
		return llvm.Write(c.out, p.program, p.file, p.memory)
	case "dot":
		return p.program.Drawing().WriteDOT(c.out)
	}
	return p.program.WriteText(c.out)
}
