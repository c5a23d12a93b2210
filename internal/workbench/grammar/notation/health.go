package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file weighs what counts against a reading. A grammar that was misread is seldom a healthy one:
// it has rules out of reach, brackets that do not pair, or terminals that look like operators.

// health is what counts against a reading.
type health struct {
	errors  int
	misread int // the weight of the faults in the symbols, which this reading may have made
	useless int // and of those in the rules, which are more often the writer's
	doubts  int // how many the net has caught, if this is the best reading of its draft

	sign        *reader.Mention // the first terminal that looks like one of EBNF's signs
	bracket     *reader.Mention // the first { or [ that is a terminal with no quotes
	hasClass    bool            // such as [a-z]
	isCloseCall bool            // to take the brackets for EBNF's is as healthy
}

func (h health) faults() int { return h.errors + h.misread + h.useless }

// isBetterThan compares two notations. A mistake in the first must not turn the text into a poor grammar
// in the second, so errors have a weight too. The second is never chosen for its errors.
func (h health) isBetterThan(first health) bool {
	switch {
	case h.errors > 0:
		return h.errors < first.errors
	case first.errors > 0:
		return h.misread < max(reader.Grave, first.errors)
	}
	return h.faults() < first.faults()
}

// isAsGoodAs compares two layouts, or two ways to unwrap a text. The evidence is the weight of what speaks for h.
func (h health) isAsGoodAs(old health, evidence int) bool {
	if h.errors > 0 || old.errors > 0 {
		return h.errors <= old.errors
	}
	return h.faults() <= old.faults()+evidence
}

// examine weighs the faults of the grammar, besides those that its reader counted on the way.
func (r *attempt) examine() {
	r.health.misread = r.Misread
	g := r.Grammar
	for _, d := range r.Diagnostics {
		if d.Severity == source.Error {
			r.health.errors++
		}
	}
	if g == nil || r.tokens == nil { // yacc and ANTLR are chosen by their signs
		return
	}
	for _, a := range slices.Concat(g.Unreachable(), g.Unproductive()) {
		if !r.Generated[g.Word(a)] {
			r.health.useless += reader.Serious
		}
	}
	if g.IsCyclic() || slices.Contains(g.Unproductive(), g.Start) {
		r.health.useless += reader.Grave
	}
	for t := range g.Terminals() {
		if w := g.Word(t); w.Quote == 0 && len(w.Text) == 1 && scan.IsCapitals(w.Text) {
			r.health.useless += reader.Slight // a non-terminal that has lost its rules
		}
	}
	if r.lines == nil {
		return
	}
	e := examiner{attempt: r, quotesPunctuation: r.QuotesPunctuation(), quotesWords: r.QuotesNeedlessly(true),
		unclosed: map[grammar.Word]*reader.Mention{}}
	if strings.ContainsAny(r.Text, "[{") {
		const inside = `(?:[\pL\pN_'-]+|<[^<>\n]+>) *\) *(?:[^*+? ]|$)`
		e.parentheses, e.tightParentheses = scan.Matches(`\( *`+inside, r.Text), scan.Matches(`\(`+inside, r.Text)
	}
	for i, body := range r.Bodies {
		e.head, e.body = r.Spec.Rules[i].Head, body
		e.brackets()
		e.operators()
	}
}

// An examiner looks for notation among the terminals of a grammar, one body at a time.
type examiner struct {
	*attempt
	quotesPunctuation, quotesWords bool
	parentheses, tightParentheses  bool // some are plainly terminals, as in ( E ) and in (E)

	unclosed map[grammar.Word]*reader.Mention // by head, the first opener that its body does not close

	head grammar.Word
	body []reader.Mention
}

// bare returns the text of a symbol if it is a terminal that was written with no quotes, or else "".
func (e *examiner) bare(i int) string {
	if i < 0 || i >= len(e.body) {
		return ""
	}
	m := e.body[i]
	_, isHead := e.Defined[m.Word]
	if isHead || e.Declared[m.Word] || e.isQuoted(i) ||
		scan.FirstRune(e.Text[m.Span.Start:]) != scan.FirstRune(m.Text) {
		return ""
	}
	return m.Text
}

func (e *examiner) isQuoted(i int) bool {
	return i >= 0 && i < len(e.body) && scan.IsQuote(scan.FirstRune(e.Text[e.body[i].Span.Start:]))
}

// touches reports whether a symbol follows the one before with no space between.
func (e *examiner) touches(i int) bool {
	return i > 0 && i < len(e.body) && e.body[i-1].Span.End == e.body[i].Span.Start
}

func (e *examiner) suspect(i, weight int) {
	e.health.misread += weight
	e.health.sign = cmp.Or(e.health.sign, &e.body[i])
}

func (e *examiner) brackets() {
	var open []int
	for i, m := range e.body {
		switch text := e.bare(i); {
		case strings.HasPrefix(text, "[") && e.isClass(m):
			e.health.hasClass = true
			e.suspect(i, reader.Serious)
		case scan.IsOpener(text):
			open = append(open, i)
		case scan.IsCloser(text) && len(open) > 0:
			e.pair(open[len(open)-1], i)
			open = open[:len(open)-1]
		case scan.IsCloser(text): // a bar inside the brackets may have cut them in two
			e.health.sign = cmp.Or(e.health.sign, e.unclosed[e.head])
		}
	}
	if len(open) > 0 && len(e.body) > 1 {
		e.health.misread += reader.Grave
		e.unclosed[e.head] = cmp.Or(e.unclosed[e.head], &e.body[open[0]])
	}
}

// pair weighs the signs that two brackets are a repetition, an option or a group.
func (e *examiner) pair(from, to int) {
	opener, inside := e.body[from].Text, e.body[from+1:to]
	hasQuotesElsewhere := e.Literals[opener] != 0 && e.quotesPunctuation // where it is a terminal
	if len(inside) == 0 || len(inside) == 1 && inside[0].Word == e.head || opener == "(" && !hasQuotesElsewhere {
		return
	}
	e.health.bracket = cmp.Or(e.health.bracket, &e.body[from])
	first, last := e.bare(from+1), inside[len(inside)-1].Word
	startsWithSeparator := first == "else" || first != "" && !scan.StartsWord(first) && !scan.IsOpener(first)
	repeatsWhatIsBefore := from > 0 && e.body[from-1].Word == last && last != e.head &&
		(opener == "{" || len(inside) > 1)
	isTight := !e.Compact && e.touches(from+1) && !e.touches(from)
	switch {
	case e.quotesPunctuation, startsWithSeparator, repeatsWhatIsBefore:
		e.suspect(from, reader.Serious)
	case isTight && !e.tightParentheses, e.quotesWords && !e.parentheses:
		e.suspect(from, reader.Slight)
	}
}

// operators weighs the signs that a terminal is a postfix operator, a range or ISO's comma, or a part of
// a word that should not have been cut up.
func (e *examiner) operators() {
	capital := func(i int) bool { return len(e.bare(i)) == 1 && unicode.IsUpper(rune(e.bare(i)[0])) }
	for i := range e.body {
		text := e.bare(i)
		switch operand := strings.TrimRight(text, "*+?"); {
		case scan.IsPostfix(text[len(operand):]) && (scan.EndsWord(operand) || scan.IsCloser(operand)) &&
			!scan.IsTypeName(operand),
			scan.IsPostfix(text) && e.isOperand(i-1) && (e.touches(i) && !e.touches(i+1) || e.quotesPunctuation),
			e.isQuoted(i-1) && e.isQuoted(i+1) && scan.Among(text, "... … .. -") &&
				scan.IsRun(e.body[i-1].Text, e.body[i+1].Text),
			e.isQuoted(i-1) && text == "," && e.touches(i),
			strings.HasPrefix(text, "#x") && e.isClass(e.body[i]),
			text == "?" && i == len(e.body)-1 && e.bare(i-1) == ")":
			e.suspect(i, reader.Serious)
		case capital(i) && e.touches(i+1) && unicode.IsLetter(scan.FirstRune(e.bare(i+1))) &&
			(capital(i+1) || len(e.body) > 4):
			e.health.misread += reader.Slight
		}
	}
}

// isOperand reports whether a sign after a symbol would make sense as EBNF's. In a compact grammar, and
// after the head, it is the Kleene star of a grammar for regular expressions or the like.
func (e *examiner) isOperand(i int) bool {
	if i < 0 || e.body[i].Word == e.head && i == 0 {
		return false
	}
	if text := e.bare(i); text != "" && !scan.StartsWord(text) || scan.IsTypeName(text) {
		return scan.IsCloser(text)
	}
	return !e.Compact || len(strings.TrimRight(e.body[i].Text, "'")) > 1
}

func (e *examiner) isClass(m reader.Mention) bool {
	_, n := e.lines.ClassAt(e.Text[m.Span.Start:])
	return n > 0
}
