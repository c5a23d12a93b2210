// Package munch checks a program as the command munch check does. For the tokens, the tree or the types, use the
// packages lexer, parser and sema.
//
// It also holds the texts that the playground shows: the grammar of the language, and some pages of the docs.
package munch

import (
	"io"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/source"
)

// Check returns the errors and warnings of all stages, in source order.
func Check(file *source.File) []source.Diagnostic { return frontend.Diagnose(file, frontend.Program) }

// Render writes diagnostics as munch check does, with the source underlined, and with no colour.
func Render(w io.Writer, file *source.File, diagnostics []source.Diagnostic) error {
	return report.Text(w, file, diagnostics, report.Plain)
}
