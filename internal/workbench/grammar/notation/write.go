package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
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

// FormatEBNF writes rules over g's symbols in Wirth's EBNF, so that they read back. It leaves out precedence.
func FormatEBNF(g *grammar.Grammar, definitions []grammar.Definition) string {
	if text := newWriter(g, someQuotes).formatEBNF(definitions); len(choose(text, Options{}).Guesses) == 0 {
		return text
	}
	return newWriter(g, allQuotes).formatEBNF(definitions)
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
	isKept := func(g reader.Guess) bool { return g.Override.Value == reader.Letters || g.Override.Name == "empty" }
	r.Guesses = slices.DeleteFunc(r.Guesses, isKept)                     // those say only that a word was left as it is
	misleads := r.health.misread > 0 && scan.Matches(`\w[)\]}]\s`, text) // a person would see a closer in such a word
	return len(r.Diagnostics) == r.health.doubts && len(r.Guesses) == 0 && r.health.sign == nil && !misleads &&
		r.foreignFormat() == nil && outline(r.Grammar) == outline(g)
}

// outline returns all that two grammars must have in common to be the same.
func outline(g *grammar.Grammar) string {
	text := fmt.Append(nil, g.Productions, g.Error)
	for t := range g.Terminals() {
		level, _ := g.Precedence(t)
		text = fmt.Appendf(text, " %q %q %d", g.Name(t), g.Word(t).Text, level)
	}
	return fmt.Sprintf("%s %q", text, g.Names(slices.Collect(g.Nonterminals())))
}

type writer struct {
	strings.Builder
	g         *grammar.Grammar
	spelling  map[grammar.Word]string
	headWidth int
	ambiguous []grammar.Word // the terminals that need a %token to keep them apart from a namesake
}

func newWriter(g *grammar.Grammar, care care) *writer {
	w, careful := &writer{g: g, spelling: map[grammar.Word]string{}}, care > noQuotes
	uses, literals := map[string]int{}, map[string]int{}
	for a := range g.Nonterminals() {
		w.spelling[g.Word(a)], uses[g.Word(a).Text] = asName(g.Word(a).Text), 1
	}
	terminals := w.otherWords()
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
		case shared, word.Quote != 0 && text == "error", scan.IsRange(text):
			if w.spelling[word] = word.Quoted(); literals[text] > 1 || scan.IsRange(text) {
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
func (w *writer) otherWords() (words []grammar.Word) {
	for _, rule := range w.g.Spec().Rules {
		words = append(append(words, rule.Body...), rule.Prec)
	}
	for _, level := range w.g.Spec().Levels {
		words = append(words, level.Words...)
	}
	seen := map[grammar.Word]bool{{}: true}
	return slices.DeleteFunc(words, func(word grammar.Word) bool {
		again := seen[word] || w.spelling[word] != ""
		seen[word] = true
		return again
	})
}

func asName(text string) string {
	if scan.IsPlain(strings.TrimRight(text, "'")) {
		return text
	}
	return "<" + text + ">"
}

func (w *writer) format(numbered bool) string {
	rules := w.g.Spec().Rules
	w.directives(w.g.Spec().Levels)
	for a := range w.g.Nonterminals() {
		w.align(w.g.Word(a))
	}
	var bodies []string
	for i, rule := range rules {
		body := cmp.Or(w.phrase(rule.Body), grammar.Epsilon)
		if rule.Prec != (grammar.Word{}) {
			body += " %prec " + w.spelling[rule.Prec]
		}
		if bodies = append(bodies, body); numbered {
			fmt.Fprintf(w, "%*d. ", len(strconv.Itoa(len(rules))), i+1)
		}
		if numbered || i+1 == len(rules) || rules[i+1].Head != rule.Head {
			w.rule(rule.Head, " → ", bodies, "\n")
			bodies = nil
		}
	}
	return w.String()
}

func (w *writer) formatEBNF(definitions []grammar.Definition) string {
	w.directives(nil)
	for _, d := range definitions {
		w.align(d.Head)
	}
	for _, d := range definitions {
		var bodies []string
		for _, alternative := range d.Body.Alternatives() {
			bodies = append(bodies, alternative.Spell(func(word grammar.Word) string { return w.spelling[word] }))
		}
		if bodies != nil { // or else %nterm has declared it
			w.rule(d.Head, " = ", bodies, " .\n")
		}
	}
	return w.String()
}

// align makes room for a head in the first column, unless it is very wide.
func (w *writer) align(head grammar.Word) {
	const widest = 24
	if width := escape.Width(w.spelling[head]); width <= widest {
		w.headWidth = max(w.headWidth, width)
	}
}

// rule writes a rule on one line if it fits, or else a body on each.
func (w *writer) rule(word grammar.Word, arrow string, bodies []string, end string) {
	const lineWidth = 100
	head := w.spelling[word] + strings.Repeat(" ", max(0, w.headWidth-escape.Width(w.spelling[word])))
	line := head + arrow + strings.Join(bodies, " | ")
	if escape.Width(line) > lineWidth {
		line = head + arrow + strings.Join(bodies, "\n"+strings.Repeat(" ", escape.Width(head))+" | ")
	}
	w.WriteString(line + end)
}

func (w *writer) directives(levels []grammar.Level) {
	spec := w.g.Spec()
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
	for _, level := range levels {
		line(level.Associativity.String(), level.Words...)
	}
	if _, isMoved := mainRule(w.g); w.g.Start != w.g.End+1 || isMoved {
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
