package main

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/source"
)

var buildCommand = &cli.Command{
	Name: "build", ArgsUsage: "FILE -o OUT",
	Usage: "make a native executable, through clang",
	UsageText: cli.Examples("munch build examples/queens.mc -o queens",
		"munch build --clang clang-19 examples/hello.mc -o hello"),
	Flags: []cli.Flag{
		cli.TextFlag,
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the executable to `OUT`"},
		&cli.StringFlag{Name: "clang", Usage: "use `PROGRAM`, instead of the clang on the path"},
		optimizeFlag,
		memoryFlag,
	},
	Action: cli.Action(runBuild),
}

func runBuild(c *cli.Invocation) error {
	const overSource = "cannot write %s: it is the program's source"
	input, output := c.Args().First(), c.String("output")
	cli.RefuseIf(output == "", "missing -o OUT: see '%s --help'", c.App.HelpName)
	statInput := func() (fs.FileInfo, error) { return os.Stat(input) }
	cli.RefuseIf(isFile(output, statInput) || input == "-" && isFile(output, os.Stdin.Stat), overSource, output)
	program, file, memory := compile(c, true)
	cli.RefuseIf(input == "-" && hasTextOf(output, file), overSource, output) // as in: cat f.mc | munch build - -o f.mc
	clang, err := llvm.FindClang(c.String("clang"))
	cli.RefuseIf(err != nil, "%v", err)

	// Catch the signals, so that the temporary files are removed.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	executable, err := llvm.Build(ctx, clang, program, file, memory)
	cli.RefuseIf(err != nil, "%v", err)
	if err := writeExecutable(output, executable); err != nil {
		return cli.FileError("write", output, err)
	}
	return nil
}

// isFile reports whether a name stands for the ordinary file that stat describes.
func isFile(name string, stat func() (fs.FileInfo, error)) bool {
	named, errNamed := os.Stat(name)
	other, errOther := stat()
	return errNamed == nil && errOther == nil && named.Mode().IsRegular() && os.SameFile(named, other)
}

func hasTextOf(name string, file *source.File) bool {
	text := file.Apply(nil)
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(text)) {
		return false
	}
	content, err := os.ReadFile(name)
	return err == nil && bytes.Equal(content, text)
}

// writeExecutable writes a file that can be run. A symbolic link stays one, and leads to that file.
func writeExecutable(name string, content []byte) error {
	// A file that is written over would keep its permissions, and cannot be written while it runs.
	// But one that is standard output, as with -o /dev/stdout, must stay the file that is open.
	if target, err := filepath.EvalSymlinks(name); err == nil && !isFile(name, os.Stdout.Stat) {
		if old, err := os.Lstat(target); err == nil && old.Mode().IsRegular() {
			_ = os.Remove(target) // if it stays, it is made runnable below
		}
	}
	if err := os.WriteFile(name, content, 0o777); err != nil {
		return err
	}
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() || info.Mode()&0o100 != 0 {
		return err
	}
	return os.Chmod(name, info.Mode()|info.Mode()&0o444>>2) // whoever may read it may run it
}
