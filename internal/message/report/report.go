// Package report shows diagnostics: as text with the source underlined, as one line each,
// or as records for JSON.
//
// The text form starts with the short line, so editors can jump to it. Below stand the
// lines that the diagnostic and its notes point at, then each fix as it would turn out:
//
//	a.mc:2:15: error: expected ')' [missing-closer]
//	  |
//	2 |     f(x, y + 1;
//	  |      -        ^
//	  |      |
//	  |      opened here
//	  = help: add ')'
//	2 |     f(x, y + 1);
//	  |               +
//
// Only a window of a long line is ever looked at, so the cost of a diagnostic does not
// depend on the length of its line. Nothing here knows about terminals: the caller hands
// in a [Painter].
package report

import (
	"bufio"
	"fmt"
	"io"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/source"
)

// A Style is the part that a piece of text plays in a report.
type Style uint8

// The styles.
const (
	Strong  Style = iota // the place and the message
	Error                // the word "error" and its underline
	Warning              // the word "warning" and its underline
	Aside                // the margin and the notes
	Help                 // fixes
)

// A Painter returns text as it should look in a style.
type Painter func(Style, string) string

// Plain is the Painter that adds no colour.
func Plain(_ Style, text string) string { return text }

// Limit cuts diagnostics off before the first error past maxErrors, and counts those left
// out. With 0 it keeps all.
func Limit(diagnostics []source.Diagnostic, maxErrors int) (shown []source.Diagnostic, omitted int) {
	errors := 0
	for i := range diagnostics {
		if diagnostics[i].Severity == source.Error {
			if errors++; errors > maxErrors && maxErrors > 0 {
				return diagnostics[:i], len(diagnostics) - i
			}
		}
	}
	return diagnostics, 0
}

// Short writes one line for each diagnostic.
func Short(w io.Writer, file *source.File, diagnostics []source.Diagnostic, paint Painter) error {
	p := printer{Writer: bufio.NewWriter(w), file: file, paint: paint}
	for i := range diagnostics {
		p.headline(&diagnostics[i])
	}
	return p.Flush()
}

// Text writes each diagnostic in full, with an empty line between two.
func Text(w io.Writer, file *source.File, diagnostics []source.Diagnostic, paint Painter) error {
	p := printer{Writer: bufio.NewWriterSize(w, 32<<10), file: file, paint: paint}
	for i := range diagnostics {
		if i > 0 {
			fmt.Fprintln(p)
		}
		p.headline(&diagnostics[i])
		p.details(&diagnostics[i])
	}
	return p.Flush()
}

type printer struct {
	*bufio.Writer
	file   *source.File
	paint  Painter
	margin int // the width of the line numbers
}

func (p *printer) headline(d *source.Diagnostic) {
	at := p.file.Position(d.Span.Start)
	fmt.Fprintf(p, "%s %s %s [%s]\n",
		p.paint(Strong, fmt.Sprintf("%s:%d:%d:", escape.Controls(p.file.Name()), at.Line, at.Column)),
		p.paint(styleOf(d), d.Severity.String()+":"),
		p.paint(Strong, escape.Controls(d.Message)),
		d.Code)
}

func styleOf(d *source.Diagnostic) Style {
	if d.Severity == source.Warning {
		return Warning
	}
	return Error
}

func (p *printer) details(d *source.Diagnostic) {
	var quoted []excerpt
	if p.file.Text() != "" {
		quoted = quote(p.file, marksOf(d))
	}
	p.margin = marginOf(quoted)
	previews := make([][]excerpt, len(d.Fixes))
	for i, fix := range d.Fixes {
		previews[i] = preview(p.file, fix.Edits)
		p.margin = max(p.margin, marginOf(previews[i]))
	}

	if len(quoted) > 0 {
		p.row("", "")
		p.excerpts(quoted)
	}
	for _, note := range d.Notes {
		if !isPlaced(note) {
			p.remark(Strong, "note:", note.Message)
		}
	}
	for i, fix := range d.Fixes {
		p.remark(Help, "help:", fix.Message)
		p.excerpts(previews[i])
	}
}

func isPlaced(note source.Note) bool { return note.Span != source.Span{} }

func marksOf(d *source.Diagnostic) []mark {
	marks := []mark{{d.Span, '^', styleOf(d), d.Label}}
	for _, note := range d.Notes {
		if isPlaced(note) {
			marks = append(marks, mark{note.Span, '-', Aside, note.Message})
		}
	}
	return marks
}

func (p *printer) remark(style Style, kind, message string) {
	fmt.Fprintf(p, "%*s %s %s %s\n", p.margin, "", p.paint(Aside, "="), p.paint(style, kind), escape.Controls(message))
}
