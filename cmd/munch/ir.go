package main

import (
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

var irCommand = &cli.Command{
	Name: "ir", ArgsUsage: "FILE",
	Usage: "show a program as three-address code",
	UsageText: cli.Examples(
		"munch ir examples/gcd.mc",
		"munch ir -O -e 'int x = 2 + 2; getint() * x'",
		"munch ir --format dot examples/gcd.mc | dot -Tsvg > flow.svg",
	),
	Flags:  []cli.Flag{cli.TextFlag, cli.FormatFlag("text", "llvm", "dot"), optimizeFlag, memoryFlag, onlyFlag},
	Action: cli.Action(runIR),
}

// The flags of ir, run and build.
var (
	optimizeFlag = &cli.BoolFlag{Name: "O", Usage: "improve the three-address code"}
	memoryFlag   = &cli.StringFlag{
		Name: "memory", Value: "1GiB", Usage: "let the program use up to `SIZE` of memory, at most 4GiB",
	}
)

// compile reads the program, reports its diagnostics, and translates it. It also returns the limit on memory.
func compile(c *cli.Invocation, needsMain bool) (*ir.Program, *source.File, int64) {
	memory, err := ir.ParseMemory(c.String("memory"))
	cli.RefuseIf(err != nil, "--memory: %v", err)
	u := frontend.Check(c.Input(), c.Mode())
	cli.ExitOn(c.Report(u.File, u.Diagnostics))
	program := lower.File(u.Tree, u.Info)
	if needsMain && program.Main == nil {
		cli.Exit(c.Report(u.File, []source.Diagnostic{ir.MissingMain(u.File)}))
	}
	if c.Bool("O") {
		opt.Program(program)
	}
	return program, u.File, memory
}

func runIR(c *cli.Invocation) error {
	program, file, memory := compile(c, false)
	cli.ExitOn(checkOnly(c, "code or storage for", program.Names()))
	program.Only = c.StringSlice("only")
	switch c.Format() {
	case "llvm":
		return llvm.Write(cli.Out, program, file, memory)
	case "dot":
		return program.Drawing().WriteDOT(cli.Out)
	}
	return program.WriteText(cli.Out)
}
