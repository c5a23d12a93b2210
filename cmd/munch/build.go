package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/cli"
)

func buildCommand() *cli.Command {
	return &cli.Command{
		Name:      "build",
		Usage:     "make a native executable, through clang",
		ArgsUsage: "FILE -o OUT",
		UsageText: cli.Examples("munch build examples/queens.mc -o queens", "munch build --clang clang-19 examples/hello.mc -o hello"),
		Flags: []cli.Flag{
			cli.TextFlag(),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the executable to `OUT`"},
			&cli.StringFlag{Name: "clang", Usage: "use `PROGRAM`, instead of the clang on the path"},
			cli.OptimizeFlag(),
			cli.MemoryFlag(),
		},
		Action: cli.Action(runBuild),
	}
}

func runBuild(c *cli.Invocation) error {
	output := c.String("output")
	if output == "" {
		return cli.UsageErrorf("missing -o OUT: see '%s --help'", c.Command.HelpName)
	}
	if isSameFile(output, c.Args().First()) {
		return cli.UsageErrorf("cannot write %s: it is the program's source", output)
	}
	p, err := c.Compile(true)
	if err != nil {
		return err
	}
	clang, err := llvm.FindClang(c.String("clang"))
	if err != nil {
		return cli.UsageErrorf("%v", err)
	}
	ctx, stop := signal.NotifyContext(c.Context.Context, os.Interrupt, syscall.SIGTERM) // so that the temporary files are removed
	defer stop()
	executable, err := llvm.Build(ctx, clang, p.Program, p.File, p.Memory)
	if err != nil {
		return cli.UsageErrorf("%v", err)
	}
	// A file that is written over would keep its permissions, and cannot be written while it runs.
	if old, err := os.Lstat(output); err == nil && old.Mode().IsRegular() {
		_ = os.Remove(output) // if this matters, the write fails too
	}
	if err := os.WriteFile(output, executable, 0o777); err != nil {
		return cli.FileError("write", output, err)
	}
	return nil
}

func isSameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
