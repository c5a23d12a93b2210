// Package frontend runs the scanner, the parser and the checker in a row, for
// the commands and the playground.
package frontend

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A Form says what a file is taken to hold.
type Form bool

// The forms.
const (
	Program Form = false
	Snippet Form = true // an expression, statements or a program
)

// A Unit is a file and what the front end has made of it.
type Unit struct {
	File        *source.File
	Scanner     *lexer.Scanner // at the end of the file, with its tables full
	Tree        *ast.File
	Steps       []parser.Step       // only from Trace
	Info        *sema.Info          // only from Check
	Diagnostics []source.Diagnostic // in source order
}

// Parse builds the tree.
func Parse(file *source.File, form Form) *Unit { return parse(file, form, false) }

// Trace builds the tree and records the parser's steps.
func Trace(file *source.File, form Form) *Unit { return parse(file, form, true) }

func parse(file *source.File, form Form, traced bool) *Unit {
	u := &Unit{File: file, Scanner: lexer.New(file)}
	p := parser.New(u.Scanner)
	if traced {
		p.Trace()
	}
	if form == Snippet {
		u.Tree = p.Snippet()
	} else {
		u.Tree = p.Program()
	}
	u.Steps, u.Diagnostics = p.Steps(), p.Diagnostics()
	return u
}

// Check builds the tree and checks it, whether or not it has syntax errors.
func Check(file *source.File, form Form) *Unit {
	u := Parse(file, form)
	var semantic []source.Diagnostic
	u.Info, semantic = sema.Check(file, u.Tree)
	u.Diagnostics = merge(u.Scanner, u.Diagnostics, semantic)
	return u
}

// IsPastLimit reports whether the file was refused for passing a limit.
func (u *Unit) IsPastLimit() bool { return isLimit(u.Diagnostics) }

func isLimit(diagnostics []source.Diagnostic) bool {
	return len(diagnostics) == 1 && diagnostics[0].Code == "limit"
}

// merge puts the checker's diagnostics among the parser's. The error for a limit stands alone.
func merge(scanner *lexer.Scanner, syntactic, semantic []source.Diagnostic) []source.Diagnostic {
	if isLimit(syntactic) {
		return syntactic
	}
	scanner.NoteMacros(semantic)
	all := slices.Concat(syntactic, semantic)
	source.Sort(all)
	return all
}
