package api

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/language/generate"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// A sample is a program in the user's own language.
type sample struct {
	*document
	language *language.Language
}

// loadLanguage returns the language or nil, and the problems of its token rules and its grammar.
func loadLanguage(q question, grammar, rules *document) (*language.Language, map[*source.File][]source.Diagnostic) {
	files := language.Files{Grammar: grammar.File}
	if strings.TrimSpace(q.Scanner) != "" {
		files.Scanner = rules.File
	}
	l, problems := language.Load(files, readingOptions(q))
	byFile := map[*source.File][]source.Diagnostic{}
	for _, p := range problems {
		byFile[p.File] = append(byFile[p.File], p.Diagnostics...)
	}
	return l, byFile
}

const (
	errNoLanguage = notice("Mend the grammar or the token rules first.")
	errNoSample   = notice("Type a program in your language, or press Random.")
)

func readSample(_ context.Context, q question) (sample, error) {
	l, _ := loadLanguage(q, newDocument(q.Source), newDocument(q.Scanner))
	if l == nil {
		return sample{}, errNoLanguage
	}
	return sample{newDocument(q.Input), l}, nil
}

// checkLanguage answers for each of the three editors.
func checkLanguage(ctx context.Context, q question) (any, error) {
	grammar, rules := newDocument(q.Source), newDocument(q.Scanner)
	l, problems := loadLanguage(q, grammar, rules)
	ofRules := rules.check(problems[rules.File], "No problems.")
	ofRules.Highlights = rules.commentLines()
	var reading *notation.Reading
	var ofSample any = blocks(failure(errNoLanguage))
	if l != nil {
		reading, ofSample = l.Reading, sample{newDocument(q.Input), l}.check(ctx)
		if l.Assumed != nil && ofRules.Problems == nil {
			ofRules.Summary = sentence(l.Assumed.Words(controls))
		}
	}
	ofGrammar := grammar.checkReading(reading, problems[grammar.File])
	return map[string]any{"grammar": ofGrammar, "scanner": ofRules, "sample": ofSample}, ctx.Err()
}

func (s sample) check(ctx context.Context) any {
	c := s.document.check(s.language.Check(ctx, s.File), "No problems.")
	if s.Text() == "" && c.Problems != nil {
		return blocks(failure(errNoSample))
	}
	var end source.Pos
	s.language.Tokens(s.File, func(t language.Token) {
		skipped := source.Span{Start: end, End: max(end, t.Span.Start)}
		if strings.TrimSpace(s.Slice(skipped)) != "" {
			c.Highlights = append(c.Highlights, highlight{s.span(skipped), "comment"})
		}
		if end = t.Span.End; t.Colour != "" {
			c.Highlights = append(c.Highlights, highlight{s.span(t.Span), t.Colour})
		}
	})
	return c
}

func listSampleTokens(_ context.Context, s sample, _ question) (any, error) {
	return s.listTokens(slices.Collect(inspect.LanguageTokens(s.language, s.File, new([]source.Diagnostic)))), nil
}

func readSampleTree(ctx context.Context, q question) (programTree, error) {
	s, err := readSample(ctx, q)
	if err != nil {
		return programTree{}, err
	}
	t, diagnostics := inspect.LanguageTree(ctx, s.language, s.File, q.Concrete)
	if s.Text() == "" && diagnostics != nil {
		return programTree{}, errNoSample
	}
	return s.newTree(t, q.Concrete), ctx.Err()
}

func writeRandom(ctx context.Context, s sample, q question) (any, error) {
	for text := range s.language.Random(ctx, q.Seed) {
		return map[string]string{"sample": text + "\n"}, nil
	}
	return nil, errors.New("no random program of this grammar parses: a token may have no rule, or hide another")
}

func writeFrontEnd(_ context.Context, s sample, q question) (any, error) {
	code, notes, err := generate.FrontEnd(s.language.Lexicon, generate.Options{Language: q.Format})
	return file{blocks(warnings(notes)...), code}, err
}
