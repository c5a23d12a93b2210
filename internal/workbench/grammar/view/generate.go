package view

import (
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

// Generate makes a recursive-descent parser in descent.C, descent.Go or descent.Python. The report's text is
// the program. A grammar that has no such parser gets a [*descent.Refusal].
func Generate(g *grammar.Grammar, language string) (*Report, error) {
	parser, err := descent.Build(g)
	if err != nil {
		return nil, err
	}
	code, err := parser.Code(language)
	if err != nil {
		return nil, err
	}
	r := &Report{Warnings: parser.Warnings, g: g, text: func(p *page) { p.out.WriteString(code) }}
	r.fields = func() object {
		procedures := each(parser.Procedures, func(p descent.Procedure) any {
			return object{{"nonterminal", p.Nonterminal}, {"expected", p.Expected}, {"follow", p.Follow}}
		})
		return object{
			{"language", language}, {"words", descent.Spellings(g)}, {"procedures", procedures}, {"code", code},
		}
	}
	return r, nil
}
