package reader

import (
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/scanner"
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

	HasClasses bool // the caller reads a terminal such as [^"] as a class, so it draws no warning

	// Beside returns a file from the grammar's folder, or nil. ANTLR's import and tokenVocab need it.
	Beside func(name string) *source.File

	// Controls are how the user sets these options, which advice calls notation, spacing, comments, start,
	// empty and verbatim. Advice to use a control that is not there is left out.
	Controls advice.Controls
}

// IsSet reports whether an option overrides a guess.
func IsSet(option string) bool { return option != "" && option != Auto }

// A Reading is a grammar and what was understood of how it was written.
type Reading struct {
	Grammar  *grammar.Grammar
	Notation string
	Compact  bool
	Guesses  []Guess // to be shown before the warnings, which overriding one may cure

	// Scanner returns the token rules that the text has beside the grammar. It is nil if there are none.
	Scanner func() Lexer
	Code    []string // what is for a generated parser to run, and may decide a parse, as in "the predicate {p}?"
}

// A Lexer is the token rules of a grammar.
type Lexer struct {
	scanner.Spec
	File        *source.File // that the diagnostics are about, or nil for the grammar's own
	Diagnostics []source.Diagnostic
	Code        []string // as in a Reading
	IsPartial   bool     // some action returns what is not known, so a terminal may lack its rule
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

// An Override is a setting that undoes a guess, and the case in which the user wants it.
type Override struct {
	advice.Setting
	when string
}

// Use returns the override that gives a setting a value.
func Use(name, value, when string) Override {
	return Override{advice.Setting{Name: name, Value: value}, when}
}

// Verbatim returns the override that undoes any packaging.
func Verbatim() Override { return Use("verbatim", "", "to read the text as it stands") }

// NewGuess returns a guess whose message ends in how to override it.
func NewGuess(at source.Span, code string, o Override, format string, args ...any) Guess {
	return Guess{code, at, advice.Say(format, args...).Then("; %s, use %v", o.when, o.Setting), o.Setting}
}
