package cli

import (
	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

// This file holds what ir, run and build share.

// OptimizeFlag returns -O.
func OptimizeFlag() cli.Flag {
	return &cli.BoolFlag{Name: "O", Usage: "improve the three-address code"}
}

// MemoryFlag returns --memory.
func MemoryFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "memory", Value: "1GiB", Usage: "let the program use up to `SIZE` of memory, at most 4GiB",
	}
}

// A Compiled program has no errors.
type Compiled struct {
	File    *source.File
	Program *ir.Program
	Memory  int64
}

// Compile reads the program, reports its diagnostics, and translates it.
func (c *Invocation) Compile(needsMain bool) (*Compiled, error) {
	memory, err := ir.ParseMemory(c.String("memory"))
	if err != nil {
		return nil, UsageErrorf("--memory: %v", err)
	}
	file, err := c.Input()
	if err != nil {
		return nil, err
	}
	unit := frontend.Check(file, c.Mode())
	if err := c.Report(file, unit.Diagnostics); err != nil {
		return nil, err
	}
	program := lower.File(unit.Tree, unit.Info)
	if needsMain && program.Main == nil {
		return nil, c.Report(file, []source.Diagnostic{ir.MissingMain(file)})
	}
	if c.Bool("O") {
		opt.Program(program)
	}
	return &Compiled{file, program, memory}, nil
}
