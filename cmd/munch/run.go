package main

import (
	"context"
	"errors"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/source"
)

var runCommand = &cli.Command{
	Name: "run", ArgsUsage: "FILE",
	Usage: "run a program on the built-in machine",
	UsageText: cli.Examples("munch run examples/hello.mc", "echo 84 60 | munch run -O examples/gcd.mc",
		"munch run -e '2 + 3 * 4 ** 2'", "munch run --max-seconds 2 --max-output 1MiB examples/queens.mc"),
	Flags: []cli.Flag{
		cli.TextFlag, optimizeFlag, memoryFlag,
		&cli.StringFlag{Name: "max-seconds", Usage: "stop the program after `N` seconds, such as 2 or 0.5"},
		&cli.StringFlag{Name: "max-output", Usage: "stop the program if it prints more than `SIZE`, such as 64KiB"},
		&cli.BoolFlag{Name: "interpret", Usage: "interpret the machine's code, and never translate it"},
	},
	Action: cli.Action(runProgram),
}

func runProgram(c *cli.Invocation) error {
	config := vm.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, LineBuffered: cli.IsTerminal(os.Stdout),
		Interpret: c.Bool("interpret"),
	}
	if text := c.String("max-seconds"); c.IsSet("max-seconds") {
		seconds, err := strconv.ParseFloat(text, 64)
		cli.RefuseIf(err != nil || !(seconds >= 0), "--max-seconds needs a number, such as 2 or 0.5, not %q", text)
		config.Time = time.Duration(math.Ceil(min(seconds, 1e9) * float64(time.Second)))
	}
	if text := c.String("max-output"); c.IsSet("max-output") {
		config.Output = ir.ParseSize(text)
		cli.RefuseIf(config.Output < 0, "--max-output needs a size, such as 4096 or 64KiB, not %q", text)
	}
	program, file, memory := compile(c, true)
	config.Memory = memory
	return cli.Interruptible(func(ctx context.Context) error {
		result, err := vm.Run(ctx, program, config)
		switch fault, isFault := errors.AsType[*ir.Fault](err); {
		case isFault: // Report's result is for an error of input, which this is not
			_ = c.Report(file, []source.Diagnostic{fault.Diagnostic(file, advice.Flags)})
			return cli.ErrRunTime
		case errors.Is(err, vm.ErrInput):
			return cli.UsageErrorf("%v: %v", vm.ErrInput, cli.Cause(err))
		case err != nil:
			return cli.WriteError(err)
		}
		return cli.ExitStatus(uint8(result))
	})
}
