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

func quote(text string) string { return wording.Quote(text) }

// check reports what no grammar can have, whatever its notation.
func (r *reader) check() {
	if len(r.defined) == 0 {
		d := r.errorf(spanOf(0, 0), "no-rules", "the grammar has no rules")
		advise(d, "a rule looks like A -> b C | d")
		return
	}
	for w, at := range r.defined {
		if r.generated[w] {
			continue
		}
		odd := func(r rune) bool { return r == '<' || r == '>' || !unicode.IsGraphic(r) }
		if w.Quote != 0 || w.Text == grammar.Epsilon || w.Text == grammar.EndMarker || strings.ContainsFunc(w.Text, odd) {
			r.errorf(at, "bad-head", "%s cannot be a non-terminal", quote(r.text[at.Start:at.End]))
		}
	}
	if r.options.Start != "" {
		r.start = mention{Word: grammar.Word{Text: plainPrimes(strings.Trim(r.options.Start, "<>"))}}
	}
	if _, ok := r.defined[r.start.Word]; ok {
		r.spec.Start = r.start.Word
	} else if r.start.Text != "" {
		r.errorf(r.start.span, "undefined-start", "the start symbol %s has no rules", quote(r.start.Text))
	}
	for _, level := range r.spec.Levels {
		for _, w := range level.Words {
			if head, ok := r.defined[w]; ok {
				r.errorf(r.ranked[w], "rule-for-token", "%s is a non-terminal, so it cannot have a precedence", quote(w.Text)).
					WithNote(head, "it has a rule here")
			}
		}
	}
	for _, m := range r.precs {
		if _, ok := r.ranked[m.Word]; !ok {
			r.warnf(m.span, "no-precedence", "%s is on no precedence line, so this %%prec gives the rule none", quote(m.Text))
		}
	}
}

// checkEncoding warns of a file in a code page, if that may have garbled an arrow or a symbol.
// UTF-16, which has zero bytes, is decoded for certain.
func (r *reader) checkEncoding(saved []byte) {
	if utf8.Valid(saved) || slices.Contains(saved, 0) {
		return
	}
	foreign := func(r rune) bool { return r >= utf8.RuneSelf }
	matters := r.Grammar == nil
	for _, places := range []map[grammar.Word]source.Span{r.defined, r.used} {
		for w := range places {
			matters = matters || strings.ContainsFunc(w.Text, foreign)
		}
	}
	if at := strings.IndexFunc(r.text, foreign); matters && at >= 0 {
		_, size := utf8.DecodeRuneInString(r.text[at:])
		r.warnf(spanOf(at, at+size), "not-utf8", "this file is not in UTF-8, so characters like this one may be misread; save it as UTF-8")
	}
}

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
	for _, a := range g.Unreachable() {
		if w := g.Word(a); !r.generated[w] {
			r.warnf(r.defined[w], "unreachable", "%s cannot be reached from the start symbol %s", quote(w.Text), quote(g.Name(g.Start)))
		}
	}
	r.lintRepeats()
	r.lintLevels()
	for i := firstOfFindings; i < len(r.diagnostics); i++ {
		r.diagnostics[i].Phase = source.Semantic
	}
}

func (r *reader) lintTerminals() {
	const maxComparisons = 2_000_000
	g := r.Grammar
	var heads []string
	capitals := true // every head starts with a capital, as in the textbooks
	for a := range g.Nonterminals() {
		if w := g.Word(a); !r.generated[w] {
			heads = append(heads, w.Text)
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
		d := r.warnf(m.span, "misspelt-nonterminal", "%s has no rules, so it is a terminal; did you mean %s?", quote(m.Text), quote(near))
		advise(d, "if it is a terminal, put it in quotes or declare it with %token")
		return true
	}
	noRules := func(m mention) {
		d := r.warnf(m.span, "undefined-symbol", "%s has no rules, so it is read as a terminal", quote(m.Text))
		advise(d, "if it is one, put it in quotes or declare it with %token")
	}
	for _, m := range r.strays {
		if !suggest(m) {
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
		if m.Quote != 0 || r.declared[m.Word] || warned[m.span] || !unicode.IsLetter(firstRune(m.Text)) || namesake[t] || suggest(m) {
			continue
		}
		if letter := strings.TrimRight(m.Text, "'"); letter != m.Text || capitals && len(letter) == 1 && unicode.IsUpper(firstRune(letter)) {
			noRules(m)
		}
	}
}

// misspelt returns the non-terminal that a terminal's name is close to, or "". Short names are
// all close to one another, and NUMBER beside number is a convention.
func misspelt(name string, heads []string) string {
	if utf8.RuneCountInString(name) < 3 || strings.ToUpper(name) == name && slices.Contains(heads, strings.ToLower(name)) {
		return ""
	}
	near := wording.Closest(name, heads)
	sameStart := unicode.ToLower(firstRune(name)) == unicode.ToLower(firstRune(near)) // number is no slip for member
	if !sameStart && near[min(1, len(near)):] != name || utf8.RuneCountInString(near) < 3 || (strings.ToUpper(name) == name) != (strings.ToUpper(near) == near) {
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
