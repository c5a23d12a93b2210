// Package notation reads grammars as people write them, and writes them so that they read back.
//
// Few texts say what notation they are in, so [Read] works in three stages:
//
//  1. It undoes the packaging, such as LaTeX or Markdown (package unwrap). Marks may be the
//     grammar's own signs, so this gives several drafts, and remedies give more if none reads well.
//  2. It reads each draft in each layout and each notation that could fit, and keeps the healthiest
//     grammar (choose.go). What counts against a grammar is weighed in health.go.
//  3. It says what it guessed, and warns of what is probably not meant (lint.go), above all of bodies
//     that go against the writer's habits (habits.go) or that nobody would mean (leftover.go).
//
// Each notation has a reader in a package of its own: textbook, ebnf, yacc and antlr. These know nothing of
// packaging or of the choice. They stand on the packages reader and scan.
package notation

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/source"
)

// Options override the guesses.
type Options = reader.Options

// A Reading is a grammar and what was understood of how it was written.
type Reading = reader.Reading

// Read reads a grammar. If any of the diagnostics is an error, the reading is nil.
func Read(file *source.File, options Options) (*Reading, []source.Diagnostic) {
	if problem := file.Problem(); problem != nil {
		return nil, []source.Diagnostic{*problem}
	}
	r := choose(file.Text(), options)
	if foreign := r.foreignFormat(); foreign != nil {
		return nil, []source.Diagnostic{*foreign}
	}
	if r.Grammar != nil {
		r.chooseStart()
		r.noteSigns()
		r.lint()
	}
	source.Sort(r.Diagnostics)
	r.Diagnostics = r.fold(r.Diagnostics)
	r.checkEncoding(file)
	if r.draft.Finish(r.Diagnostics); r.Grammar != nil {
		return &r.Reading, r.Diagnostics
	}
	// With no reading to hold them, the guesses that changed the text explain the first error.
	first := slices.IndexFunc(r.Diagnostics, func(d source.Diagnostic) bool { return d.Severity == source.Error })
	for _, g := range r.draft.Steps {
		reader.Advise(&r.Diagnostics[first], g.Message.Words(options.Controls))
	}
	return nil, r.Diagnostics
}
