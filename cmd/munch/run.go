package main

import (
	"context"
	"errors"
	"os"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/source"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "run a program on the built-in machine",
		ArgsUsage: "FILE",
		UsageText: cli.Examples("munch run examples/hello.mc", "echo 84 60 | munch run -O examples/gcd.mc",
			"munch run -e '2 + 3 * 4 ** 2'"),
		Flags: []cli.Flag{
			cli.TextFlag(), cli.OptimizeFlag(), cli.MemoryFlag(),
			&cli.BoolFlag{Name: "interpret", Usage: "interpret the machine's code, and never translate it"},
		},
		Action: cli.Action(runProgram),
	}
}

func runProgram(c *cli.Invocation) error {
	p, err := c.Compile(true)
	if err != nil {
		return err
	}
	result, err := vm.Run(context.Background(), p.Program, vm.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, LineBuffered: cli.IsTerminal(os.Stdout),
		Memory: p.Memory, Interpret: c.Bool("interpret"),
	})
	if fault, ok := errors.AsType[*ir.Fault](err); ok {
		// Report's result is for an error of input, which this is not.
		_ = c.Report(p.File, []source.Diagnostic{fault.Diagnostic(p.File, advice.Flags)})
		return cli.ErrRunTime
	}
	if errors.Is(err, vm.ErrInput) {
		return cli.UsageErrorf("%v: %v", vm.ErrInput, cli.Cause(err))
	}
	if err != nil {
		return cli.WriteError(err)
	}
	return cli.ExitStatus(uint8(result))
}
