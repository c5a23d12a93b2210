// Package frontend runs the scanner, the parser and the checker in a row, for
// the commands, the playground and the language server.
//
// It also does what takes more than one stage. It lets the checker judge the parser's repairs and
// fixes (judge.go, sense.go), makes the certain ones (fix.go), and notices a file that is
// not Munch at all (language.go).
package frontend

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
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
	return parse(file, mode, false).check().reviewed(mode)
}

func (u *Unit) check() *Unit {
	info, semantic := sema.Check(u.File, u.Tree)
	u.Info = info
	return u.merge(semantic)
}

// Skim is Parse for a caller that wants only the diagnostics. The tree of a program has no declarations.
func Skim(file *source.File, mode Mode) *Unit {
	return stream(file, mode, func(ast.Node) {}).reviewed(mode)
}

// Diagnose returns the same diagnostics as Check, but holds only a few declarations at a time.
func Diagnose(file *source.File, mode Mode) []source.Diagnostic {
	return checkEach(file, mode, func(ast.Node) {}).reviewed(mode).Diagnostics
}

// checkEach is Diagnose before the review. It shows visit each part of the tree.
func checkEach(file *source.File, mode Mode, visit func(ast.Node)) *Unit {
	checker := sema.NewChecker(file)
	u := stream(file, mode, func(n ast.Node) {
		if decl, ok := n.(ast.Decl); ok {
			checker.Decl(decl)
		}
		visit(n)
	})
	if mode&Snippet != 0 {
		return u.check()
	}
	return u.merge(checker.Finish())
}

// stream parses a program, and shows visit each declaration instead of keeping it. A snippet is shown as a whole.
func stream(file *source.File, mode Mode, visit func(ast.Node)) *Unit {
	if mode&Snippet != 0 {
		u := parse(file, mode, false)
		visit(u.Tree)
		return u
	}
	u := &Unit{File: file, Scanner: lexer.New(file), Tree: new(ast.File)}
	p := eachDecl(u.Scanner, mode, visit)
	u.Diagnostics, u.IsRefused = p.Diagnostics(), p.Refusal() != nil
	return u
}

// reviewed looks at a file's diagnostics together, when all are known.
func (u *Unit) reviewed(mode Mode) *Unit {
	if only := wholeFileError(u.File, mode, u.Diagnostics); only != nil {
		u.Diagnostics = []source.Diagnostic{*only}
	}
	confirmFixes(u.File, mode, u.Diagnostics, longestChain)
	return u
}

// merge puts the checker's diagnostics among the parser's.
func (u *Unit) merge(semantic []source.Diagnostic) *Unit {
	if u.IsRefused {
		return u
	}
	u.Scanner.NoteMacros(semantic)
	u.Diagnostics = append(u.Diagnostics, semantic...)
	source.Sort(u.Diagnostics)
	u.Diagnostics = wording.OncePerFeature(u.Diagnostics)
	return u
}
