package notation

import (
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// FormatEBNF writes rules over g's symbols in Wirth's EBNF, so that they read back. It leaves out precedence.
func FormatEBNF(g *grammar.Grammar, definitions []grammar.Definition) string {
	text := newWriter(g, someQuotes).formatEBNF(definitions)
	if len(choose(text, Options{}).Guesses) == 0 {
		return text
	}
	return newWriter(g, allQuotes).formatEBNF(definitions)
}

func (w *writer) formatEBNF(definitions []grammar.Definition) string {
	const lineWidth, widestAligned = 100, 24
	spec := w.g.Spec()
	spec.Levels = nil
	w.directives(spec)
	spell := func(word grammar.Word) string { return w.spelling[word] }
	headWidth := 0
	for _, d := range definitions {
		if width := escape.Width(spell(d.Head)); width <= widestAligned {
			headWidth = max(headWidth, width)
		}
	}
	for _, d := range definitions {
		var bodies []string
		for _, alternative := range d.Body.Alternatives() {
			bodies = append(bodies, alternative.Spell(spell))
		}
		if bodies == nil {
			continue // %nterm has declared it
		}
		head := spell(d.Head)
		head += strings.Repeat(" ", max(0, headWidth-escape.Width(head)))
		line := head + " = " + strings.Join(bodies, " | ")
		if escape.Width(line) > lineWidth {
			line = head + " = " + strings.Join(bodies, "\n"+strings.Repeat(" ", escape.Width(head))+" | ")
		}
		w.WriteString(line + " .\n")
	}
	return w.String()
}
