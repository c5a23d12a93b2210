// Package sema checks what the grammar cannot: that names are declared, that
// types fit and that constants are constant. It also warns of code that is
// legal but probably wrong.
//
// Since a name is declared before it is used, one pass over the tree does it all.
// Checking an expression gives its type and, if it is constant, its value.
// Checking a statement also extends a flow graph of the function, from which
// come the warnings about unreachable code, missing returns and variables that
// are read too early.
//
// There is no table for each scope. Each name has one slot, found by its
// lexeme, that holds its innermost declaration, and closing a scope puts back
// what its declarations hid.
//
// One mistake should give one message. So whatever has an error gets the
// [Invalid] type, which fits everywhere; an unknown name is reported once; and
// nothing is said about a statement that the parser has marked as bad.
package sema

import (
	"fmt"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// Check checks the tree that the parser made of file. It returns what it has
// learnt, and the semantic diagnostics in source order.
func Check(file *source.File, tree *ast.File) (*Info, []source.Diagnostic) {
	c := NewChecker(file)
	c.info = &Info{facts: make([]fact, tree.ID+1)}
	c.recordScope(BuiltinScope, tree.Span())
	c.recordScope(GlobalScope, tree.Span())
	for _, decl := range tree.Decls {
		c.Decl(decl)
	}
	if tree.Script != nil {
		c.script(tree.Script)
	}
	return c.info, c.Finish()
}

// A Checker checks a file one top-level declaration at a time. It looks only for
// diagnostics, and holds on to no part of the tree.
type Checker struct {
	file        *source.File
	info        *Info // nil if only the diagnostics are wanted
	diagnostics []source.Diagnostic
	discarded   source.Diagnostic // takes the place of a diagnostic that is not reported
	newest      revisable         // what the last of the diagnostics is about

	symbolTable
	unknownNames
	syntaxErrors
	function functionState
	flow     flowGraph
	parts    parts

	declStart    source.Pos // of the top-level declaration
	functions    []*Symbol
	constArrays  []constArgument
	bitwiseDepth int        // how many | and ^ operators are around the expression
	unsigned     source.Pos // the end of the latest number that C takes as unsigned, or zero
	allowed      *ast.Ident // a NULL or a stdin that is in its right place
	sawPointer   bool
}

// NewChecker returns a checker for the declarations of file.
func NewChecker(file *source.File) *Checker {
	c := &Checker{file: file}
	c.flow.reset()
	return c
}

// Decl checks the next top-level declaration.
func (c *Checker) Decl(decl ast.Decl) {
	c.declStart = decl.Span().Start
	c.flow.reset()
	c.stmt(decl)
}

// Finish makes the checks that need the whole file, and returns all the diagnostics in source order.
func (c *Checker) Finish() []source.Diagnostic {
	for _, f := range c.functions {
		c.finishFunction(f)
	}
	c.checkConstArguments()
	source.Sort(c.diagnostics)
	return c.diagnostics
}

// errorf reports an error. The result is valid until the next diagnostic is reported.
func (c *Checker) errorf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	c.function.hasErrors = true
	return c.report(diagnostic(source.Error, at, code, format, args...), notRevisable)
}

func (c *Checker) warnf(at source.Span, code, format string, args ...any) *source.Diagnostic {
	return c.report(diagnostic(source.Warning, at, code, format, args...), notRevisable)
}

// A revisable diagnostic is one that the construct around it may change, as from a warning into an error.
type revisable uint8

const (
	notRevisable  revisable = iota
	failsWhenRun            // 1 / 0 or a[-1]: an error where a constant is needed
	needsConstant           // an error already, to which the size of a local array adds a note
	commaInIndex            // a[i, j]: an error where a number is needed, if a[j] is an array
)

func (c *Checker) report(d source.Diagnostic, kind revisable) *source.Diagnostic {
	if c.quiet {
		c.discarded = d
		return &c.discarded
	}
	c.diagnostics, c.newest = append(c.diagnostics, d), kind
	return c.lastDiagnostic()
}

func (c *Checker) lastDiagnostic() *source.Diagnostic { return &c.diagnostics[len(c.diagnostics)-1] }

func diagnostic(severity source.Severity, at source.Span, code, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{Severity: severity, Phase: source.Semantic, Code: code, Span: at,
		Message: fmt.Sprintf(format, args...)}
}

func insert(at source.Pos, text string) source.Edit {
	return source.Edit{Span: source.Span{Start: at, End: at}, Text: text}
}
