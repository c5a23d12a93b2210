// Package language is a front end for anyone's language, made from its grammar alone.
//
//	text ─ scanner ─ parse ─ shape ─ syntax tree
//
// Package lexicon finds the token rules that go with a grammar, and the workbench's scanner runs them. Package
// parse makes the parse tree and the errors, by the rules as package rules has them. Package shape turns that
// tree into a syntax tree. None of them knows Munch's own tokens or nodes.
package language

import (
	"context"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/parse"
	"github.com/munch-lang/munch/internal/language/shape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// A Language learns from the texts that it reads, so it is for one goroutine at a time.
type Language struct {
	*lexicon.Lexicon
	Reading *notation.Reading
	parser  *parse.Parser
	plan    *shape.Plan
}

// Files describe a language. Scanner has token rules, and may be nil.
type Files struct{ Grammar, Scanner *source.File }

// Load reads a language. If a problem has an error, the language is nil.
func Load(files Files, options notation.Options) (*Language, []lexicon.Problem) {
	options.HasClasses = true
	reading, diagnostics := notation.Read(files.Grammar, options)
	problems := []lexicon.Problem{{File: files.Grammar, Diagnostics: diagnostics}}
	if reading == nil {
		return nil, problems
	}
	tokens, more := lexicon.New(reading, files.Grammar, files.Scanner)
	if problems = append(problems, more...); tokens == nil {
		return nil, problems
	}
	if options.Start != "" || tokens.UsesAll || reading.Notation == reader.ANTLR { // they are there on purpose
		problems[0].Diagnostics = slices.DeleteFunc(diagnostics,
			func(d source.Diagnostic) bool { return d.Code == "unreachable" })
	}
	parser, err := parse.New(tokens)
	if err != nil {
		tooLarge := []source.Diagnostic{{Code: "limit", Message: err.Error()}}
		return nil, append(problems, lexicon.Problem{File: files.Grammar, Diagnostics: tooLarge})
	}
	return &Language{Lexicon: tokens, Reading: reading, parser: parser}, problems
}

// A Token is a piece of a program.
type Token struct {
	Terminal grammar.Symbol // None for a mistake
	Kind     string         // the terminal's name, or its class if the grammar only spells it
	Colour   string         // in the words of the Language Server Protocol, or ""
	Span     source.Span
}

// Tokens calls yield with each token, the last being the end of the file. It returns the scanner's errors.
func (l *Language) Tokens(file *source.File, yield func(Token)) []source.Diagnostic {
	diagnostics := l.parser.Scan(file.Text(), func(t scanner.Token) {
		token := Token{Terminal: t.Terminal, Kind: "error", Span: t.Span}
		if t.Terminal != grammar.None {
			token.Kind, token.Colour = l.describe(t.Terminal, file.Slice(t.Span))
		} else if t.Rule >= 0 && l.Spec.Rules[t.Rule].Action == scanner.Emit {
			token.Kind = l.Spec.Rules[t.Rule].Token.Text
		}
		yield(token)
	})
	return orProblem(file, diagnostics)
}

func (l *Language) describe(t grammar.Symbol, text string) (kind, colour string) {
	switch kind = "punctuation"; l.Terminals[t].Class {
	case lexicon.Keyword:
		kind, colour = "keyword", "keyword"
	case lexicon.Sign:
		kind, colour = "operator", "operator"
	case lexicon.Operand:
		if colour = "variable"; strings.ContainsAny(text, "\"'`") {
			colour = "string"
		} else if strings.IndexAny(strings.TrimLeft(text, "+-."), "0123456789") == 0 {
			colour = "number"
		} else if l.Terminals[t].Spellings != nil && len(text) > 1 { // one of a few words, such as int or float
			colour = "keyword"
		}
	}
	if w := l.Grammar.Word(t); t == l.Grammar.End {
		kind = "end"
	} else if w.Quote == 0 && w.Text != text || l.Terminals[t].Class == lexicon.Operand {
		kind = w.Text
	}
	return kind, colour
}

// orProblem returns the diagnostics, or instead why the file is no text.
func orProblem(file *source.File, diagnostics []source.Diagnostic) []source.Diagnostic {
	if problem := file.Problem(); problem != nil {
		return []source.Diagnostic{*problem}
	}
	return diagnostics
}

// Check returns the errors and warnings of a program, and keeps no tree.
func (l *Language) Check(ctx context.Context, file *source.File) []source.Diagnostic {
	_, diagnostics := l.parser.Parse(ctx, file.Text(), false)
	return orProblem(file, diagnostics)
}

// Next returns the spellings of the terminals that may come at a place, which is not inside a token.
func (l *Language) Next(ctx context.Context, file *source.File, at source.Pos) (spellings []string) {
	for _, t := range l.parser.Next(ctx, file.Text()[:at]) {
		spellings = append(spellings, l.Terminals[t].Spellings...)
	}
	return spellings
}
