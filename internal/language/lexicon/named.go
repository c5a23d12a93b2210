package lexicon

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/scanner"
	"github.com/munch-lang/munch/source"
)

// readNamed reads a file with a name and a regular expression on each line.
func (l *Lexicon) readNamed(file *source.File, n *note) (lexer reader.Lexer) {
	var named []automata.Rule
	named, lexer.Diagnostics = automata.Syntax{}.ParseRules(file)
	for _, r := range named {
		rule := emit(r.Expr, l.wordFor(r))
		if rule.Token == (grammar.Word{}) {
			if rule.Action = scanner.Skip; !slices.Contains(n.skipped, r.Name) {
				n.skipped = append(n.skipped, r.Name)
			}
		}
		lexer.Rules = append(lexer.Rules, rule)
	}
	return lexer
}

// wordFor returns the symbol that a rule defines, or the zero Word. It is the symbol of that name, else the
// terminal of that name in another case, else the terminal that is the rule's only text.
func (l *Lexicon) wordFor(r automata.Rule) grammar.Word {
	g := l.Grammar
	if s := g.Lookup(r.Name); s != grammar.None && s != g.Start && s != g.End && s != g.Accept {
		return g.Word(s)
	}
	texts := automata.Spellings(r.Expr)
	for t := range g.Terminals() {
		if w := g.Word(t); strings.EqualFold(w.Text, r.Name) || slices.Equal(texts, []string{w.Text}) {
			return w
		}
	}
	return grammar.Word{}
}
