// Package notation reads grammars as people write them, and writes them so that they read back.
//
// Few texts say what notation they are in, so [Read] works in three stages:
//
//  1. It undoes the packaging, such as LaTeX or a Markdown fence (packaging.go, latex.go). Each change
//     makes a new draft of the text, which knows where its parts came from (draft.go).
//  2. It reads the draft in each layout (layout.go) and each notation that could fit, and keeps the
//     healthiest grammar (choose.go). What counts against a grammar is weighed in health.go.
//  3. It says what it guessed, and warns of what is probably not meant (lint.go).
//
// There are four readers. The textbook reader takes arrows, BNF's <names> and bodies with or without
// spaces. The EBNF reader turns brackets and repetition into plain productions; its tokens may also come
// from the textbook reader (signs.go) or from the ANTLR reader. The yacc reader takes Bison's and Jison's
// files. All fill in one grammar.Spec and note where each symbol stood, so that a message can point at it.
package notation

import (
	"slices"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// Auto leaves an option to be guessed, as "" does.
const Auto = "auto"

// The values of the options.
const (
	Textbook = "textbook" // Notation
	BNF      = "bnf"      // the same reader as Textbook; guessed where a head is in <>
	EBNF     = "ebnf"
	Yacc     = "yacc"
	ANTLR    = "antlr"

	Spaced  = "spaced"  // Spacing: only spaces and quotes part symbols
	Compact = "compact" // symbols touch, and a word such as id is one
	Letters = "letters" // symbols touch, and each letter of a word is one

	Always = "always" // Comments
	Never  = "never"
)

// Options override the guesses.
type Options struct {
	Notation string
	Spacing  string // of a textbook grammar
	Comments string // whether #, // and (* start a comment after a textbook rule's symbols
	Start    string // the start symbol, in place of the first head or %start
	Empty    string // one more word for ε, where it is alone in a body
	Verbatim bool   // undo no packaging, try no other layout, and take no word but epsilon for ε

	// Controls are how the user sets these options, which advice calls notation, spacing, comments, start,
	// empty and verbatim. Advice to use a control that is not there is left out.
	Controls advice.Controls
}

func isSet(option string) bool { return option != "" && option != Auto }

// A Reading is a grammar and what was understood of how it was written.
type Reading struct {
	Grammar  *grammar.Grammar
	Notation string
	Compact  bool
	Guesses  []Guess // to be shown before the warnings, which overriding one may cure
}

// A Guess is a choice between two ways to read a text, which decided the grammar.
type Guess struct {
	Code     string         // as a diagnostic has
	Span     source.Span    // the first place where it mattered
	Message  advice.Message // one line, which names Override
	Override advice.Setting // what gives the other reading
}

// Diagnostic returns the guess as a warning, for those who show nothing else.
func (g Guess) Diagnostic(controls advice.Controls) source.Diagnostic {
	return source.Diagnostic{
		Severity: source.Warning, Phase: source.Syntax, Code: g.Code, Span: g.Span, Message: g.Message.Words(controls),
	}
}

// An override is a setting that undoes a guess, and the case in which the user wants it.
type override struct {
	when    string
	setting advice.Setting
}

func use(name, value, when string) override {
	return override{when, advice.Setting{Name: name, Value: value}}
}

func verbatim() override { return use("verbatim", "", "to read the text as it stands") }

func newGuess(at source.Span, code string, o override, format string, args ...any) Guess {
	return Guess{code, at, advice.Say(format, args...).Then("; %s, use %v", o.when, o.setting), o.setting}
}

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
		r.noteCloseCalls()
		r.lint()
	}
	source.Sort(r.diagnostics)
	diagnostics := r.finish(append(r.checkEncoding(file.Apply(nil)), r.fold(r.diagnostics)...))
	if r.Grammar != nil {
		return &r.Reading, diagnostics
	}
	// With no reading to hold them, the guesses that changed the text explain the first error.
	first := slices.IndexFunc(diagnostics, func(d source.Diagnostic) bool { return d.Severity == source.Error })
	for _, g := range r.steps {
		advise(&diagnostics[first], g.Message.Words(options.Controls))
	}
	return nil, diagnostics
}
