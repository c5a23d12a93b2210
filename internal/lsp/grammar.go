package lsp

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// isGrammar tells a grammar from a program, by the editor's name for the language or else by the file's.
func isGrammar(uri, language string) bool {
	return slices.Contains([]string{"munch-grammar", "grammar", "ebnf", "bnf", "yacc", "bison"}, language) ||
		slices.Contains([]string{".grammar", ".ebnf", ".bnf", ".y", ".yy", ".txt"}, strings.ToLower(path.Ext(uri)))
}

// hoverInGrammar shows the sets of a non-terminal. While the text has errors, they are those of its last correct state.
func hoverInGrammar(d *document, p *params) (any, error) {
	if d.reading == nil {
		return nil, nil
	}
	g := d.reading.Grammar
	symbol, span := d.symbolAt(d.pos(*p.Position))
	if symbol == grammar.None || g.IsTerminal(symbol) {
		return nil, nil
	}
	sets, name, remark := g.Sets(), g.Name(symbol), ""
	first, follow := g.Names(sets.First[symbol].Members()), g.Names(sets.Follow[symbol].Members())
	if sets.Nullable[symbol] {
		first = append(first, grammar.Epsilon)
	}
	if source.HasErrors(d.diagnostics) {
		remark = "as it was before the grammar had errors"
	}
	code := fmt.Sprintf("FIRST(%s) = { %s }\nFOLLOW(%s) = { %s }",
		name, strings.Join(first, ", "), name, strings.Join(follow, ", "))
	return d.hoverOf(span, code, remark), nil
}

// symbolAt returns the longest of the grammar's symbols that is spelt at a place.
func (d *document) symbolAt(at source.Pos) (found grammar.Symbol, span source.Span) {
	g, text := d.reading.Grammar, d.file.Text()
	found = grammar.None
	for symbol := range g.Accept {
		word := g.Word(symbol)
		spelling := word.Text
		if word.Quote != 0 {
			spelling = string(word.Quote) + spelling + string(word.Quote)
		}
		if len(spelling) <= int(span.End-span.Start) {
			continue
		}
		for start := max(int(at)+1-len(spelling), 0); start <= int(at); start++ {
			if !strings.HasPrefix(text[start:], spelling) {
				continue
			}
			before, _ := utf8.DecodeLastRuneInString(text[:start])
			after, _ := utf8.DecodeRuneInString(text[start+len(spelling):])
			if d.reading.Compact || !isWordPart(before) && !isWordPart(after) {
				found, span = symbol, source.Span{Start: source.Pos(start), End: source.Pos(start + len(spelling))}
			}
		}
	}
	return found, span
}
