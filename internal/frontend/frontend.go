// Package frontend runs the scanner, the parser and the checker in a row, for
// the commands, the playground and the language server.
//
// It also does what takes more than one stage. It lets the checker judge the parser's repairs and
// fixes (judge.go, sense.go), makes the certain ones (fix.go), and notices a file that is
// not Munch at all (language.go).
package frontend

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A Mode says how a file is read: as a Program or a Snippet, and perhaps with PanicMode added.
type Mode uint8

// The modes.
const (
	Program   Mode = 0
	Snippet   Mode = 1 << 0 // an expression, statements or a program
	PanicMode Mode = 1 << 1 // recover from syntax errors with no repairs
)

func newParser(scanner *lexer.Scanner, mode Mode) *parser.Parser {
	p := parser.New(scanner)
	if mode&PanicMode != 0 {
		p.UsePanicMode()
	}
	p.Consult(newJudge(scanner.File(), mode))
	return p
}

// A Unit is a file and what the front end has made of it.
type Unit struct {
	File        *source.File
	Scanner     *lexer.Scanner // at the end of the file, with its tables full
	Tree        *ast.File
	Steps       []parser.Step       // only from Trace
	Info        *sema.Info          // only from Check
	Diagnostics []source.Diagnostic // in source order
	IsRefused   bool                // the file is not text, or is past a limit; that is its only diagnostic
}

// Parse builds the tree.
func Parse(file *source.File, mode Mode) *Unit { return parse(file, mode, false).reviewed(mode) }

// Trace builds the tree and records the parser's steps.
func Trace(file *source.File, mode Mode) *Unit { return parse(file, mode, true).reviewed(mode) }

func parse(file *source.File, mode Mode, traced bool) *Unit {
	u := &Unit{File: file, Scanner: lexer.New(file)}
	p := newParser(u.Scanner, mode)
	if traced {
		p.Trace()
	}
	if mode&Snippet != 0 {
		u.Tree = p.Snippet()
	} else {
		u.Tree = p.Program()
	}
	u.Steps, u.Diagnostics, u.IsRefused = p.Steps(), p.Diagnostics(), p.Refusal() != nil
	return u
}

// Check builds the tree and checks it, whether or not it has syntax errors.
func Check(file *source.File, mode Mode) *Unit {
	u := parse(file, mode, false)
	u.check()
	return u.reviewed(mode)
}

func (u *Unit) check() {
	var semantic []source.Diagnostic
	u.Info, semantic = sema.Check(u.File, u.Tree)
	if !u.IsRefused {
		u.Diagnostics = merge(u.Scanner, u.Diagnostics, semantic)
	}
}

func (u *Unit) reviewed(mode Mode) *Unit {
	u.Diagnostics = review(u.File, mode, u.Diagnostics)
	return u
}

// review looks at a file's diagnostics together, when all are known.
func review(file *source.File, mode Mode, diagnostics []source.Diagnostic) []source.Diagnostic {
	if only := wholeFileError(file, mode, diagnostics); only != nil {
		return []source.Diagnostic{*only}
	}
	confirmFixes(file, mode, diagnostics, longestChain)
	return diagnostics
}

// merge puts the checker's diagnostics among the parser's.
func merge(scanner *lexer.Scanner, syntactic, semantic []source.Diagnostic) []source.Diagnostic {
	// The checker does not repeat the parser. Both may meet C that Munch lacks, which gets one error in a file.
	said := map[string]bool{}
	for _, d := range syntactic {
		said[d.Message] = true
	}
	semantic = slices.DeleteFunc(semantic, func(d source.Diagnostic) bool { return said[d.Message] })
	scanner.NoteMacros(semantic)
	all := slices.Concat(syntactic, semantic)
	source.Sort(all)
	return all
}
