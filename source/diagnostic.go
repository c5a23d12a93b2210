package source

import (
	"cmp"
	"slices"
)

// A Severity says whether a diagnostic stops the program from running.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// A Phase is the stage of the front end that found a problem.
type Phase uint8

// The phases, in the order in which they run.
const (
	Lexical Phase = iota
	Syntax
	Semantic
)

func (p Phase) String() string {
	switch p {
	case Lexical:
		return "lexical"
	case Syntax:
		return "syntax"
	}
	return "semantic"
}

// A Diagnostic is one problem in one file.
type Diagnostic struct {
	Severity Severity
	Phase    Phase
	Code     string // names the kind of problem in words, such as "undeclared-name"
	Message  string
	Span     Span   // empty where something is missing
	Label    string // a few words to go beside the underline, or none
	Notes    []Note
	Fixes    []Fix
}

// A Note adds to a diagnostic. With the zero Span it is advice that belongs to no place.
type Note struct {
	Span    Span
	Message string
}

// A Fix is a suggested change. Its edits are in order and do not overlap.
type Fix struct {
	Message string
	Edits   []Edit
	Certain bool // nothing else can have been meant, so a tool may apply it unasked
}

// An Edit puts Text in place of Span.
type Edit struct {
	Span Span
	Text string
}

// WithNote adds a note to d and returns d.
func (d *Diagnostic) WithNote(at Span, message string) *Diagnostic {
	d.Notes = append(d.Notes, Note{at, message})
	return d
}

// WithFix adds a fix to d and returns d.
func (d *Diagnostic) WithFix(message string, certain bool, edits ...Edit) *Diagnostic {
	d.Fixes = append(d.Fixes, Fix{message, edits, certain})
	return d
}

// HasErrors reports whether any of the diagnostics is more than a warning.
func HasErrors(diagnostics []Diagnostic) bool {
	return slices.ContainsFunc(diagnostics, func(d Diagnostic) bool { return d.Severity == Error })
}

// Sort puts diagnostics in source order. Those at one place keep their order.
func Sort(diagnostics []Diagnostic) {
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}
