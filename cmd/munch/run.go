package main

import (
	"context"
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/source"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "run a program on the built-in machine",
		ArgsUsage: "FILE",
		UsageText: examples("munch run examples/hello.mc", "echo 84 60 | munch run -O examples/gcd.mc", "munch run -e '2 + 3 * 4 ** 2'"),
		Flags:     []cli.Flag{textFlag(), optimizeFlag(), memoryFlag()},
		Action:    action(runProgram),
	}
}

func runProgram(c *invocation) error {
	p, err := c.compile(true)
	if err != nil {
		return err
	}
	result, err := vm.Run(context.Background(), p.program, vm.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, LineBuffered: isTerminal(os.Stdout), Memory: p.memory,
	})
	if fault, ok := errors.AsType[*ir.Fault](err); ok {
		_ = c.report(p.file, []source.Diagnostic{fault.Diagnostic(p.file)}) // it is an error, but not one of input
		return errRunTime
	}
	if errors.Is(err, vm.ErrInput) {
		return usageErrorf("%v: %v", vm.ErrInput, cause(err))
	}
	if err != nil {
		return writeError(err)
	}
	return exitStatus(uint8(result))
}
