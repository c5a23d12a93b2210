package main

import (
	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

// This file holds what ir, run and build share.

func optimizeFlag() cli.Flag {
	return &cli.BoolFlag{Name: "O", Usage: "improve the three-address code"}
}

func memoryFlag() cli.Flag {
	return &cli.StringFlag{Name: "memory", Value: "1GiB", Usage: "let the program use up to `SIZE` of memory, at most 4GiB"}
}

// A compiled program has no errors.
type compiled struct {
	file    *source.File
	program *ir.Program
	memory  int64
}

// compile reads the program, reports its diagnostics, and translates it.
func (c *invocation) compile(needsMain bool) (*compiled, error) {
	memory, err := ir.ParseMemory(c.String("memory"))
	if err != nil {
		return nil, usageErrorf("--memory: %v", err)
	}
	file, err := c.input()
	if err != nil {
		return nil, err
	}
	unit := frontend.Check(file, frontend.Form(c.hasText()))
	if err := c.report(file, unit.Diagnostics); err != nil {
		return nil, err
	}
	program := lower.File(unit.Tree, unit.Info)
	if needsMain && program.Main == nil {
		return nil, c.report(file, []source.Diagnostic{ir.MissingMain(file)})
	}
	if c.Bool("O") {
		opt.Program(program)
	}
	return &compiled{file, program, memory}, nil
}
