package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// undefined notes a symbol that should have had rules or a declaration. It is read as a terminal.
func (r *reader) undefined(m mention) {
	if !r.declared[m.Word] {
		r.declared[m.Word], r.strays = true, append(r.strays, m)
	}
}

// lint warns of what is allowed but probably not meant.
func (r *reader) lint() {
	g := r.Grammar
	firstOfFindings := len(r.diagnostics)
	r.lintTerminals()
	for _, a := range g.Unproductive() {
		if w := g.Word(a); !r.generated[w] {
			d := r.warnf(r.defined[w], "unproductive", "%s derives no string of terminals", quote(w.Text))
			if a == g.Start {
				advise(d, "it is the start symbol, so the language is empty")
			}
		}
	}
	remedies := r.remediesForUnreachable()
	for _, a := range g.Unreachable() {
		if w := g.Word(a); !r.generated[w] {
			d := r.warnf(r.defined[w], "unreachable", "%s cannot be reached from the start symbol %s", quote(w.Text),
				quote(g.Name(g.Start)))
			d.Notes = slices.Clone(remedies)
		}
	}
	r.lintRepeats()
	r.lintLevels()
	for i := firstOfFindings; i < len(r.diagnostics); i++ {
		r.diagnostics[i].Phase = source.Semantic
	}
}

// remediesForUnreachable advises another start symbol, if just one that no rule uses leads to the rest.
func (r *reader) remediesForUnreachable() []source.Note {
	var d source.Diagnostic
	g := r.Grammar
	usedByOthers := map[grammar.Symbol]bool{}
	for _, p := range g.Productions[1:] {
		for _, x := range p.Body {
			usedByOthers[x] = usedByOthers[x] || x != p.Head
		}
	}
	roots := slices.DeleteFunc(g.Unreachable(), func(a grammar.Symbol) bool { return usedByOthers[a] })
	if len(roots) == 1 && usedByOthers[g.Start] {
		advise(&d, r.use("if the grammar starts from another rule, use %v", "start", g.Word(roots[0]).Text))
	}
	advise(&d, r.use("such rules still count in FOLLOW sets and can cause conflicts; transform drops them with %v",
		"remove-useless", ""))
	return d.Notes
}

func (r *reader) lintTerminals() {
	const maxComparisons = 2_000_000
	g := r.Grammar
	var heads []string
	capitals := true // every head starts with a capital, as in the textbooks
	for a := range g.Nonterminals() {
		if w := g.Word(a); !r.generated[w] {
			heads = append(heads, w.Text)
			if r.Compact && len(w.Text) <= 3 && isLower(firstRune(w.Text)) && strings.ToLower(w.Text) != w.Text {
				d := r.warnf(r.defined[w], "bad-head", "%s is read as one non-terminal", quote(w.Text))
				advise(d, "a rule with several symbols before its arrow is not context-free")
			}
			capitals = capitals && unicode.IsUpper(firstRune(w.Text))
		}
	}
	budget := maxComparisons
	suggest := func(m mention) bool {
		if budget -= len(heads); budget < 0 {
			return false
		}
		near := misspelt(m.Text, heads)
		if near == "" {
			return false
		}
		d := r.warnf(m.span, "misspelt-nonterminal", "%s has no rules, so it is a terminal; did you mean %s?",
			quote(m.Text), quote(near))
		advise(d, "if it is a terminal, put it in quotes or declare it with %token")
		return true
	}
	noRules := func(m mention) {
		d := r.warnf(m.span, "undefined-symbol", "%s has no rules, so it is read as a terminal", quote(m.Text))
		if r.imports {
			advise(d, "imported grammars are not read; copy their rules into this file")
			return
		}
		advise(d, "if it is one, put it in quotes or declare it with %token")
	}
	for _, m := range r.strays {
		if r.imports || !suggest(m) {
			noRules(m)
		}
	}
	warned := map[source.Span]bool{}
	for _, d := range r.diagnostics {
		warned[d.Span] = true
	}
	namesake := map[grammar.Symbol]bool{} // as in Number → number, or If → if E then S
	for _, p := range g.Productions {
		if len(p.Body) > 0 && strings.EqualFold(g.Name(p.Head), g.Name(p.Body[0])) {
			namesake[p.Body[0]] = true
		}
	}
	for t := range g.Terminals() {
		m := mention{g.Word(t), r.used[g.Word(t)]}
		if m.Quote != 0 || r.declared[m.Word] || warned[m.span] || !unicode.IsLetter(firstRune(m.Text)) ||
			namesake[t] || suggest(m) {
			continue
		}
		letter := strings.TrimRight(m.Text, "'")
		if letter != m.Text || capitals && len(letter) == 1 && unicode.IsUpper(firstRune(letter)) {
			noRules(m)
		}
	}
}

// misspelt returns the non-terminal that a terminal's name is close to, or "". Short names are
// all close to one another, and NUMBER beside number is a convention.
func misspelt(name string, heads []string) string {
	if utf8.RuneCountInString(name) < 3 ||
		strings.ToUpper(name) == name && slices.Contains(heads, strings.ToLower(name)) {
		return ""
	}
	near := wording.Closest(name, heads)
	sameStart := unicode.ToLower(firstRune(name)) == unicode.ToLower(firstRune(near)) // number is no slip for member
	if !sameStart && near[min(1, len(near)):] != name || utf8.RuneCountInString(near) < 3 ||
		(strings.ToUpper(name) == name) != (strings.ToUpper(near) == near) {
		return ""
	}
	return near
}

// lintRepeats warns of a production that is there twice, which makes any grammar ambiguous.
func (r *reader) lintRepeats() {
	g, seen := r.Grammar, map[string]int{}
	for p := 1; p < len(g.Productions); p++ {
		text, head := g.ProductionString(p), g.Word(g.Productions[p].Head)
		if seen[text]++; seen[text] == 2 && !r.generated[head] {
			r.warnf(r.heads[p-1], "repeated-production", "the production %s is given twice", quote(text))
		}
	}
}

// lintLevels warns of a symbol on a precedence line that no rule has. In a yacc file such a line
// declares a token, and real ones have unused tokens.
func (r *reader) lintLevels() {
	inPrec := map[grammar.Word]bool{}
	for _, m := range r.precs {
		inPrec[m.Word] = true
	}
	for _, level := range r.spec.Levels {
		for _, w := range level.Words {
			if _, used := r.used[w]; !used && !inPrec[w] && !r.spec.Yacc {
				r.warnf(r.ranked[w], "unused-precedence", "%s has a precedence, but is in no rule", quote(w.Text))
			}
		}
	}
}
