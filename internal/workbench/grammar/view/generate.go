package view

import (
	"context"

	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

// Generate makes a recursive-descent parser. The report's text is the program.
// A grammar that has no such parser gets a [*descent.Refusal].
func Generate(_ context.Context, j Job) (*Report, error) {
	parser, err := descent.Build(j.Grammar)
	if err != nil {
		return nil, err
	}
	code, err := parser.Code(j.Language)
	if err != nil {
		return nil, err
	}
	r := &Report{Warnings: parser.Warnings, g: j.Grammar, text: func(p *page) { p.out.WriteString(code) }}
	r.fields = func() object {
		procedures := each(parser.Procedures, func(p descent.Procedure) any {
			return object{{"nonterminal", p.Nonterminal}, {"expected", p.Expected}, {"follow", p.Follow}}
		})
		return object{
			{"language", j.Language}, {"words", descent.Spellings(j.Grammar)},
			{"procedures", procedures}, {"code", code},
		}
	}
	return r, nil
}
