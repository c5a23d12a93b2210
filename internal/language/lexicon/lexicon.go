// Package lexicon finds the tokens of a grammar's language.
package lexicon

import (
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A Lexicon is a grammar with a rule for each of its tokens.
type Lexicon struct {
	Grammar   *grammar.Grammar
	Spec      scanner.Spec   // its rules name the terminals just as Grammar.Word does
	Terminals []Terminal     // by symbol, the end marker too
	Assumed   advice.Message // one note on all that was assumed or not run, or nil
}

// A Problem is what is wrong with one file.
type Problem struct {
	File        *source.File
	Diagnostics []source.Diagnostic
}

// New returns the lexicon of a grammar that was read from a file. The file of token rules may be nil.
// If a problem has an error, the lexicon is nil.
func New(reading *notation.Reading, grammarFile, rulesFile *source.File) (*Lexicon, []Problem) {
	l, n := &Lexicon{Grammar: reading.Grammar}, &note{code: reading.Code}
	var problems []Problem
	if reading.Scanner != nil && rulesFile == nil {
		lexer := reading.Scanner()
		if lexer.File != nil {
			grammarFile = lexer.File
		}
		if problems = append(problems, Problem{grammarFile, lexer.Diagnostics}); source.HasErrors(lexer.Diagnostics) {
			return nil, problems
		}
		l.Spec = lexer.Spec
	} else {
		l.assume(n)
		l.skipSpace()
	}
	l.Assumed = n.message()
	l.describe()
	return l, problems
}
