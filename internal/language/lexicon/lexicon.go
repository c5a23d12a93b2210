// Package lexicon finds the tokens of a grammar's language.
//
// A scanner that the user wrote for a generator (flex, Jison or ANTLR) is taken as it is. Otherwise the rules
// come from three places, each of which fills in what those before it left open:
//
//	named.go   a file of named regular expressions
//	words.go   the rules of the grammar that spell a word out of characters (spelt.go finds them)
//	assume.go  the terminal's own text, or the usual meaning of its name (usual.go)
//
// All that was assumed goes into one note (note.go). terminal.go tells the later stages what each token looks like.
package lexicon

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/antlr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/internal/workbench/scanner/flex"
	"github.com/munch-lang/munch/source"
)

// A Lexicon is a grammar with a rule for each of its tokens.
type Lexicon struct {
	Grammar   *grammar.Grammar // without the rules that became tokens
	Spec      scanner.Spec     // its rules name the terminals just as Grammar.Word does
	Terminals []Terminal       // by symbol, the end marker too
	Assumed   advice.Message   // one note on all that was assumed or not run, or nil
	UsesAll   bool             // the rules that the start symbol does not reach all spell comments
}

// A Problem is what is wrong with one file.
type Problem struct {
	File        *source.File
	Diagnostics []source.Diagnostic
}

// New returns the lexicon of a grammar that was read from a file. The file of token rules may be nil.
// If a problem has an error, the lexicon is nil.
func New(reading *notation.Reading, grammarFile, rulesFile *source.File) (*Lexicon, []Problem) {
	l, n := &Lexicon{Grammar: reading.Grammar}, &note{}
	var lexer reader.Lexer
	isWhole := false // the lexer is all that the generated parser would have
	switch {
	case rulesFile != nil && antlr.HasHeader(rulesFile.Text()):
		const message = "an ANTLR lexer is not given by itself: put it beside the grammar, and name it in tokenVocab"
		lexer.Diagnostics = []source.Diagnostic{{Phase: source.Syntax, Code: "other-format", Message: message}}
	case rulesFile != nil && flex.Is(rulesFile.Text()):
		lexer, isWhole = flex.Read(rulesFile, l.Grammar, grammarFile.Text()), true
	case rulesFile != nil:
		lexer = l.readNamed(rulesFile, n)
	case reading.Scanner != nil:
		lexer, isWhole = reading.Scanner(), true
	}
	var problems []Problem
	if lexer.Diagnostics != nil {
		problems = []Problem{{cmp.Or(lexer.File, rulesFile, grammarFile), lexer.Diagnostics}}
	}
	if source.HasErrors(lexer.Diagnostics) {
		return nil, problems
	}
	l.Spec, n.code = lexer.Spec, slices.Concat(reading.Code, lexer.Code)
	if !isWhole {
		l.takeWords(n)
		l.assume(n)
		l.Spec.SkipSpace()
	} else if lexer.IsPartial {
		l.assume(n)
	}
	l.Assumed = n.message()
	l.describe()
	return l, problems
}
