package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// Format writes g in textbook notation, with spaces, so that it reads back as the same grammar.
// Numbered, each production has a line; otherwise neighbours with one head share theirs.
//
// Terminals go without quotes, as a textbook has them, if the reader then makes no wrong guess
// and has no doubt. If not, all but the plain names get quotes, or at worst all.
func Format(g *grammar.Grammar, numbered bool) string {
	for _, care := range []care{noQuotes, someQuotes} {
		if text := newWriter(g, care).format(numbered); readsBack(text, g) {
			return text
		}
	}
	return newWriter(g, allQuotes).format(numbered)
}

// care says which terminals a writer puts in quotes, besides those that must have them.
type care uint8

const (
	noQuotes   care = iota
	someQuotes      // all but the plain names
	allQuotes
)

func readsBack(text string, g *grammar.Grammar) bool {
	r := choose(text, Options{})
	if len(r.Diagnostics) > 0 || len(r.Guesses) > 0 || r.health.sign != nil || r.foreignFormat() != nil ||
		r.lines != nil && r.lines.SecondArrow != nil {
		return false
	}
	back := r.Grammar
	for w := range r.Used {
		if r.health.misread > 0 && scan.StartsWord(w.Text) && scan.IsCloser(w.Text[len(w.Text)-1:]) {
			return false // a person would take it for the closer of a stray bracket
		}
	}
	same := func(a, b grammar.Production) bool {
		return a.Head == b.Head && a.Level == b.Level && slices.Equal(a.Body, b.Body)
	}
	if back.NumSymbols() != g.NumSymbols() || back.Error != g.Error ||
		!slices.EqualFunc(back.Productions, g.Productions, same) {
		return false
	}
	for s := range grammar.Symbol(g.NumSymbols()) {
		if back.Name(s) != g.Name(s) {
			return false
		}
	}
	for t := range g.Terminals() {
		level, _ := g.Precedence(t)
		if other, _ := back.Precedence(t); other != level || back.Word(t).Text != g.Word(t).Text {
			return false
		}
	}
	return true
}

type writer struct {
	strings.Builder
	g         *grammar.Grammar
	spelling  map[grammar.Word]string
	ambiguous []grammar.Word // the terminals that need a %token to keep them apart from a namesake
}

func newWriter(g *grammar.Grammar, care care) *writer {
	careful := care > noQuotes
	w := &writer{g: g, spelling: map[grammar.Word]string{}}
	for a := range g.Nonterminals() {
		w.spelling[g.Word(a)] = asName(g.Word(a).Text)
	}
	terminals := otherWords(g)
	uses, literals := map[string]int{}, map[string]int{}
	for word := range w.spelling {
		uses[word.Text]++
	}
	for _, word := range terminals {
		if uses[word.Text]++; word.Quote != 0 {
			literals[word.Text]++
		}
	}
	// With no space between any two symbols, the reader would look for heads inside a name.
	spaced := slices.ContainsFunc(g.Productions, func(p grammar.Production) bool { return len(p.Body) > 1 })
	for _, word := range terminals {
		text, shared := word.Text, uses[word.Text] > 1
		switch {
		case word == g.Spec().End && word.Quote == 0:
			w.spelling[word] = asName(text)
		case word.Quote == 0 && shared, word == grammar.Word{Text: "error"} && careful && !spaced:
			w.spelling[word], w.ambiguous = asName(text), append(w.ambiguous, word)
		case shared, word.Quote != 0 && text == "error":
			if w.spelling[word] = word.Quoted(); literals[text] > 1 {
				w.ambiguous = append(w.ambiguous, word)
			}
		case careful && (word.Quote != 0 || !spaced || !scan.IsPlain(text)), care == allQuotes && text != "error",
			scan.NeedsQuotes(text):
			w.spelling[word] = word.Quoted()
		default:
			w.spelling[word] = text
		}
	}
	return w
}

// otherWords lists the terminals, and the words that only precedence lines and %prec have.
func otherWords(g *grammar.Grammar) []grammar.Word {
	var words []grammar.Word
	seen := map[grammar.Word]bool{{}: true}
	for a := range g.Nonterminals() {
		seen[g.Word(a)] = true
	}
	add := func(more ...grammar.Word) {
		for _, word := range more {
			if !seen[word] {
				seen[word], words = true, append(words, word)
			}
		}
	}
	for _, rule := range g.Spec().Rules {
		add(rule.Body...)
		add(rule.Prec)
	}
	for _, level := range g.Spec().Levels {
		add(level.Words...)
	}
	return words
}

func asName(text string) string {
	if scan.IsPlain(strings.TrimRight(text, "'")) {
		return text
	}
	return "<" + text + ">"
}

func (w *writer) format(numbered bool) string {
	spec := w.g.Spec()
	w.directives(spec)
	numberWidth, headWidth := len(strconv.Itoa(len(spec.Rules))), 0
	for a := range w.g.Nonterminals() {
		const widestAligned = 24
		if width := escape.Width(w.spelling[w.g.Word(a)]); width <= widestAligned {
			headWidth = max(headWidth, width)
		}
	}
	for from, to := 0, 1; from < len(spec.Rules); from, to = to, to+1 {
		head := w.spelling[spec.Rules[from].Head]
		head += strings.Repeat(" ", max(0, headWidth-escape.Width(head)))
		if numbered {
			fmt.Fprintf(w, "%*d. %s → %s\n", numberWidth, to, head, w.body(spec.Rules[from]))
			continue
		}
		bodies := []string{w.body(spec.Rules[from])}
		for ; to < len(spec.Rules) && spec.Rules[to].Head == spec.Rules[from].Head; to++ {
			bodies = append(bodies, w.body(spec.Rules[to]))
		}
		const lineWidth = 100
		line := head + " → " + strings.Join(bodies, " | ")
		if escape.Width(line) > lineWidth {
			line = head + " → " + strings.Join(bodies, "\n"+strings.Repeat(" ", escape.Width(head))+" | ")
		}
		w.WriteString(line + "\n")
	}
	return w.String()
}

func (w *writer) directives(spec grammar.Spec) {
	line := func(directive string, words ...grammar.Word) {
		if len(words) > 0 {
			fmt.Fprintf(w, "%s %s\n", directive, w.phrase(words))
		}
	}
	line("%token", w.ambiguous...)
	if w.spelling[spec.End] != "" {
		line("%end", spec.End)
	}
	for a := range w.g.Nonterminals() {
		if len(w.g.ProductionsOf(a)) == 0 {
			line("%nterm", w.g.Word(a))
		}
	}
	for _, level := range spec.Levels {
		line(level.Associativity.String(), level.Words...)
	}
	if w.g.Start != w.g.End+1 {
		line("%start", spec.Start)
	}
}

func (w *writer) phrase(words []grammar.Word) string {
	parts := make([]string, len(words))
	for i, word := range words {
		parts[i] = w.spelling[word]
	}
	return strings.Join(parts, " ")
}

func (w *writer) body(rule grammar.Rule) string {
	text := w.phrase(rule.Body)
	if len(rule.Body) == 0 {
		text = grammar.Epsilon
	}
	if rule.Prec != (grammar.Word{}) {
		text += " %prec " + w.spelling[rule.Prec]
	}
	return text
}
