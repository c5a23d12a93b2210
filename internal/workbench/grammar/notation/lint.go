package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// lint warns of what is allowed but probably not meant.
func (r *attempt) lint() {
	g := r.Grammar
	firstOfFindings := len(r.Diagnostics)
	r.lintTerminals()
	for _, a := range g.Unproductive() {
		if w := g.Word(a); !r.Generated[w] {
			d := r.Warnf(r.Defined[w], "unproductive", "%s derives no string of terminals", wording.Quote(w.Text))
			if a == g.Start {
				reader.Advise(d, "it is the start symbol, so the language is empty")
			}
		}
	}
	remedies := r.remediesForUnreachable()
	for _, a := range g.Unreachable() {
		if w := g.Word(a); !r.Generated[w] {
			d := r.Warnf(r.Defined[w], "unreachable", "%s cannot be reached from the start symbol %s",
				wording.Quote(w.Text), wording.Quote(g.Name(g.Start)))
			d.Notes = slices.Clone(remedies)
		}
	}
	for _, at := range r.health.leftovers {
		if r.Options.HasClasses && strings.HasPrefix(r.Text[at.Start:at.End], "[^") {
			continue
		}
		d := r.Warnf(at, "left-over-notation", "%s is read as plain text, but may be notation", r.QuoteAt(at))
		reader.Advise(d, "if it is a terminal, put it in quotes or declare it with %token; if not, write it out as rules")
	}
	r.lintRepeats()
	r.lintLevels()
	for i := firstOfFindings; i < len(r.Diagnostics); i++ {
		r.Diagnostics[i].Phase = source.Semantic
	}
}

// remediesForUnreachable advises another start symbol, if just one that no rule uses leads to the rest.
func (r *attempt) remediesForUnreachable() []source.Note {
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
		reader.Advise(&d, r.Use("if the grammar starts from another rule, use %v", "start", g.Word(roots[0]).Text))
	}
	reader.Advise(&d,
		r.Use("such rules still count in FOLLOW sets and can cause conflicts; transform drops them with %v",
			"remove-useless", ""))
	return d.Notes
}

func (r *attempt) lintTerminals() {
	const maxComparisons = 2_000_000
	g := r.Grammar
	var heads []string
	capitals := true // every head starts with a capital, as in the textbooks
	for a := range g.Nonterminals() {
		if w := g.Word(a); !r.Generated[w] {
			heads = append(heads, w.Text)
			if r.Compact && len(w.Text) <= 3 && scan.IsLower(scan.FirstRune(w.Text)) &&
				strings.ToLower(w.Text) != w.Text {
				d := r.Warnf(r.Defined[w], "bad-head", "%s is read as one non-terminal", wording.Quote(w.Text))
				reader.Advise(d, "a rule with several symbols before its arrow is not context-free")
			}
			capitals = capitals && unicode.IsUpper(scan.FirstRune(w.Text))
		}
	}
	budget := maxComparisons
	suggest := func(m reader.Mention) bool {
		if budget -= len(heads); budget < 0 {
			return false
		}
		near := misspelt(m.Text, heads)
		if near == "" {
			return false
		}
		d := r.Warnf(m.Span, "misspelt-nonterminal", "%s has no rules, so it is a terminal; did you mean %s?",
			wording.Quote(m.Text), wording.Quote(near))
		reader.Advise(d, "if it is a terminal, put it in quotes or declare it with %token")
		return true
	}
	noRules := func(m reader.Mention) {
		d := r.Warnf(m.Span, "undefined-symbol", "%s has no rules, so it is read as a terminal", wording.Quote(m.Text))
		if r.Imports {
			reader.Advise(d, "imported grammars are not read; copy their rules into this file")
			return
		}
		reader.Advise(d, "if it is one, put it in quotes or declare it with %token")
	}
	for _, m := range r.Strays {
		if r.Imports || !suggest(m) {
			noRules(m)
		}
	}
	warned := map[source.Span]bool{}
	for _, d := range r.Diagnostics {
		warned[d.Span] = true
	}
	namesake := map[grammar.Symbol]bool{} // as in Number → number, or If → if E then S
	for _, p := range g.Productions {
		if len(p.Body) > 0 && strings.EqualFold(g.Name(p.Head), g.Name(p.Body[0])) {
			namesake[p.Body[0]] = true
		}
	}
	for t := range g.Terminals() {
		m := reader.Mention{Word: g.Word(t), Span: r.Used[g.Word(t)]}
		if m.Quote != 0 || r.Declared[m.Word] || warned[m.Span] || !unicode.IsLetter(scan.FirstRune(m.Text)) ||
			namesake[t] || suggest(m) {
			continue
		}
		letter := strings.TrimRight(m.Text, "'")
		if letter != m.Text || capitals && len(letter) == 1 && unicode.IsUpper(scan.FirstRune(letter)) {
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
	// number is no slip for member
	sameStart := unicode.ToLower(scan.FirstRune(name)) == unicode.ToLower(scan.FirstRune(near))
	if !sameStart && near[min(1, len(near)):] != name || utf8.RuneCountInString(near) < 3 ||
		(strings.ToUpper(name) == name) != (strings.ToUpper(near) == near) {
		return ""
	}
	return near
}

// lintRepeats warns of a production that is there twice, which makes any grammar ambiguous.
func (r *attempt) lintRepeats() {
	g, seen := r.Grammar, map[string]int{}
	for p := 1; p < len(g.Productions); p++ {
		text, head := g.ProductionString(p), g.Word(g.Productions[p].Head)
		if seen[text]++; seen[text] == 2 && !r.Generated[head] {
			r.Warnf(r.Heads[p-1], "repeated-production", "the production %s is given twice", wording.Quote(text))
		}
	}
}

// lintLevels warns of a symbol on a precedence line that no rule has. In a yacc file such a line
// declares a token, and real ones have unused tokens.
func (r *attempt) lintLevels() {
	inPrec := map[grammar.Word]bool{}
	for _, m := range r.Precs {
		inPrec[m.Word] = true
	}
	for _, level := range r.Spec.Levels {
		for _, w := range level.Words {
			if _, used := r.Used[w]; !used && !inPrec[w] && !r.Spec.Yacc {
				r.Warnf(r.Ranked[w], "unused-precedence", "%s has a precedence, but is in no rule",
					wording.Quote(w.Text))
			}
		}
	}
}
