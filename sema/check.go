// Package sema checks what the grammar cannot: that names are declared, that
// types fit and that constants are constant. It also warns of code that is
// legal but probably wrong.
//
// Each top-level declaration goes through three passes.
//
//  1. The core finds the symbol of each name, and the type and constant value of each expression. It writes them
//     in an [Info]. Since a name is declared before it is used, one walk does it all. Start at stmt.go.
//  2. The flow pass (flow.go) builds the flow graph of a function. It finds unreachable code, missing returns, and
//     variables that are read before they are set.
//  3. The warning pass (warn.go) looks for suspicious code, and holds the arguments of printf and scanf to their
//     formats (format.go).
//
// The later passes read the tree and what the core has found. The core does not know them.
//
// One mistake should give one message. So whatever has an error gets the [Invalid] type, of which nothing more is
// said. That rule and the others of its kind are in followon.go.
package sema

import (
	"sync"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/arena"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// Check checks the tree that the parser made of file. It returns what it has
// learnt, and the semantic diagnostics in source order.
func Check(file *source.File, tree *ast.File) (*Info, []source.Diagnostic) {
	c := NewChecker(file)
	c.core.keepAll(tree)
	for _, decl := range tree.Decls {
		c.runPasses(decl)
	}
	if tree.Script != nil {
		c.runPasses(tree.Script)
	}
	return new(c.core.Info), c.Finish()
}

// A Checker checks a file one top-level declaration at a time. It looks only for
// diagnostics, and needs no declaration again once it has checked it.
type Checker struct {
	core checker
	flow flowPass
}

// findings are what the passes share.
type findings struct {
	Info
	reporter
	checked checkedNodes
}

// checker is the core.
type checker struct {
	findings
	symbolTable
	unknownNames
	function functionState // of the one that is being checked

	promised    []*Symbol // the functions that a prototype declared first
	constArrays []constArgument
	stringTypes [128]*Type // by length

	types       arena.Slab[Type] // of functions
	callRecords arena.Slab[callRecord]
}

// NewChecker returns a checker for the declarations of file.
func NewChecker(file *source.File) *Checker {
	c := new(Checker)
	c.core.file, c.flow.findings = file, &c.core.findings
	c.core.earlyUses = map[lexer.Lexeme]earlyUse{}
	c.core.unknownHeader = sync.OnceValue(func() wording.Feature { return wording.UnknownHeader(file.Text()) })
	return c
}

// Decl checks the next top-level declaration.
func (c *Checker) Decl(decl ast.Decl) {
	first, last := numbersIn(decl)
	if first >= last { // no parser has numbered these nodes
		first, last = 0, 0
		decl = numberedCopy(decl, &last)
	}
	c.core.keepOnly(first, last)
	c.runPasses(decl)
}

func (c *Checker) runPasses(n ast.Node) {
	c.core.topLevel(n)
	c.flow.topLevel(n)
	warn(&c.core.findings, c.flow.neverRuns)
	c.core.releaseHeld()
}

// Finish makes the checks that need the whole file, and returns all the diagnostics in source order.
func (c *Checker) Finish() []source.Diagnostic {
	c.core.checkBodiesExist()
	c.core.checkConstArguments()
	c.flow.warnMissingReturns()
	source.Sort(c.core.diagnostics)
	return wording.OncePerFeature(c.core.diagnostics)
}
