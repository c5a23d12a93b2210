package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// This file weighs what counts against a reading. A grammar that was misread is seldom a healthy one:
// it has rules out of reach, brackets that do not pair, or terminals that look like operators.

// The weights of the faults.
const (
	slight  = 1 // a healthy grammar may well have it
	serious = 2
	grave   = 4
)

// health is what counts against a reading.
type health struct {
	errors  int
	misread int // the weight of the faults in the symbols, which this reading may have made
	useless int // and of those in the rules, which are more often the writer's

	sign        *mention     // the first terminal that looks like one of EBNF's signs
	bracket     *mention     // the first { or [ that is a terminal with no quotes
	arrow       *source.Span // the first arrow in a body that may start a rule
	hasClass    bool         // such as [a-z]
	isCloseCall bool         // to take the brackets for EBNF's is as healthy
}

func (h health) faults() int { return h.errors + h.misread + h.useless }

// isBetterThan compares two notations. A mistake in the first must not turn the text into a poor grammar
// in the second, so errors have a weight too. The second is never chosen for its errors.
func (h health) isBetterThan(first health) bool {
	switch {
	case h.errors > 0:
		return h.errors < first.errors
	case first.errors > 0:
		return h.misread < max(grave, first.errors)
	}
	return h.faults() < first.faults()
}

// isAsGoodAs compares two layouts. The evidence is the weight of what speaks for the new one.
func (h health) isAsGoodAs(old health, evidence int) bool {
	if h.errors > 0 || old.errors > 0 {
		return h.errors <= old.errors
	}
	return h.faults() <= old.faults()+evidence
}

// examine weighs the faults of the grammar, besides those that its reader counted on the way.
func (r *reader) examine() {
	g := r.Grammar
	if g == nil {
		for _, d := range r.diagnostics {
			if d.Severity == source.Error {
				r.health.errors++
			}
		}
		return
	}
	if r.Notation == Yacc || r.Notation == ANTLR {
		return // these are chosen by their signs
	}
	for _, a := range slices.Concat(g.Unreachable(), g.Unproductive()) {
		if !r.generated[g.Word(a)] {
			r.health.useless += serious
		}
	}
	if g.IsCyclic() || slices.Contains(g.Unproductive(), g.Start) {
		r.health.useless += grave
	}
	for t := range g.Terminals() {
		if w := g.Word(t); w.Quote == 0 && len(w.Text) == 1 && unicode.IsUpper(rune(w.Text[0])) {
			r.health.useless += slight // a non-terminal that has lost its rules
		}
	}
	if r.lines != nil {
		e := examiner{reader: r, quotesPunctuation: r.quotesPunctuation(), quotesWords: r.quotesNeedlessly(true)}
		e.findPlainParentheses()
		for i, body := range r.bodies {
			e.head, e.body = r.spec.Rules[i].Head, body
			e.brackets()
			e.operators()
		}
	}
}

// quotesNeedlessly reports whether some word, or else some other terminal, has quotes that a textbook
// grammar could do without. Who quotes one would have quoted the signs too, if they were terminals.
func (r *reader) quotesNeedlessly(word bool) bool {
	for text := range r.literals {
		comment, _ := commentAt(text, false)
		if isWordRune(firstRune(text)) == word && !needsQuotes(text) && comment == 0 && !isTrueArrow(arrowAt(text)) {
			return true
		}
	}
	return false
}

func (r *reader) quotesPunctuation() bool { return r.quotesNeedlessly(false) }

// An examiner looks for EBNF's signs among the terminals of a textbook grammar, one body at a time.
type examiner struct {
	*reader
	quotesPunctuation, quotesWords bool
	parentheses, tightParentheses  bool // some are plainly terminals, as in ( E ) and in (E)

	head grammar.Word
	body []mention
}

// bare returns the text of a symbol if it is a terminal that was written with no quotes, or else "".
func (e *examiner) bare(i int) string {
	if i < 0 || i >= len(e.body) {
		return ""
	}
	m := e.body[i]
	_, isHead := e.defined[m.Word]
	first := firstRune(e.text[m.span.Start:])
	if isHead || e.declared[m.Word] || isQuote(first) || first != firstRune(m.Text) {
		return ""
	}
	return m.Text
}

// touches reports whether a symbol follows the one before with no space between.
func (e *examiner) touches(i int) bool {
	return i > 0 && i < len(e.body) && e.body[i-1].span.End == e.body[i].span.Start
}

func (e *examiner) suspect(i, weight int) {
	e.health.misread += weight
	e.health.sign = cmp.Or(e.health.sign, &e.body[i])
}

func (e *examiner) findPlainParentheses() {
	for _, e.body = range e.bodies {
		for i := range e.body {
			if e.bare(i) == "(" && e.bare(i+2) == ")" && !isPostfix(e.bare(i+3)) {
				e.parentheses, e.tightParentheses = true, e.tightParentheses || e.touches(i+1)
			}
		}
	}
}

func (e *examiner) brackets() {
	var open []int
	for i, m := range e.body {
		switch text := e.bare(i); {
		case text == "":
		case text[0] == '[' && e.isClass(m):
			e.health.hasClass = true
			e.suspect(i, serious)
		case text == "(*" && i == len(e.body)-1: // of (* | /)
			e.suspect(i, serious)
		case isOpener(text):
			open = append(open, i)
		case isCloser(text) && len(open) > 0:
			e.pair(open[len(open)-1], i)
			open = open[:len(open)-1]
		}
	}
	switch {
	case len(open) == 0 || len(e.body) == 1:
	case e.lines.closesLater[e.body[open[0]].span.Start]: // a bar inside the brackets has cut them in two
		e.suspect(open[0], grave)
	default:
		e.health.misread += grave
	}
}

// pair weighs the signs that two brackets are a repetition, an option or a group.
func (e *examiner) pair(from, to int) {
	opener, inside := e.body[from].Text, e.body[from+1:to]
	if len(inside) == 0 || len(inside) == 1 && inside[0].Word == e.head {
		return
	}
	if e.literals[opener] != 0 && e.quotesPunctuation { // it has quotes where it is a terminal
		e.suspect(from, serious)
		return
	}
	if opener == "(" {
		return
	}
	e.health.bracket = cmp.Or(e.health.bracket, &e.body[from])
	first, last := e.bare(from+1), inside[len(inside)-1].Word
	startsWithSeparator := first == "else" || first != "" && !isWordRune(firstRune(first)) && !isOpener(first)
	repeatsWhatIsBefore := from > 0 && e.body[from-1].Word == last && last != e.head &&
		(opener == "{" || len(inside) > 1)
	isTight := !e.Compact && e.touches(from+1) && !e.touches(from)
	switch {
	case e.quotesPunctuation, startsWithSeparator, repeatsWhatIsBefore:
		e.suspect(from, serious)
	case isTight && !e.tightParentheses, e.quotesWords && !e.parentheses:
		e.suspect(from, slight)
	}
}

// operators weighs the signs that a terminal is a postfix operator, a range or ISO's comma, or a part of
// a word that should not have been cut up.
func (e *examiner) operators() {
	quoted := func(i int) bool {
		return i >= 0 && i < len(e.body) && isQuote(firstRune(e.text[e.body[i].span.Start:]))
	}
	capital := func(i int) bool { return len(e.bare(i)) == 1 && unicode.IsUpper(rune(e.bare(i)[0])) }
	for i := range e.body {
		text := e.bare(i)
		switch operand := strings.TrimRight(text, "*+?"); {
		case text == "":
		case isPostfix(text[len(operand):]) && isWordRune(lastRune(operand)) && !isTypeName(operand),
			isPostfix(text) && e.isOperand(i-1) && (e.touches(i) && !e.touches(i+1) || e.quotesPunctuation),
			quoted(i-1) && quoted(i+1) && isRangeSign(text) && isRun(e.body[i-1].Text, e.body[i+1].Text),
			quoted(i-1) && text == "," && e.touches(i),
			strings.HasPrefix(text, "#x") && e.isClass(e.body[i]):
			e.suspect(i, serious)
		case capital(i) && e.touches(i+1) && unicode.IsLetter(firstRune(e.bare(i+1))) &&
			(capital(i+1) || len(e.body) > 4):
			e.health.misread += slight
		}
	}
}

// isOperand reports whether a sign after a symbol would make sense as EBNF's. In a compact grammar, and
// after the head, it is the Kleene star of a grammar for regular expressions or the like.
func (e *examiner) isOperand(i int) bool {
	if i < 0 || e.body[i].Word == e.head && i == 0 {
		return false
	}
	if text := e.bare(i); text != "" && !isWordRune(firstRune(text)) || isTypeName(text) {
		return isCloser(text)
	}
	return !e.Compact || len(strings.TrimRight(e.body[i].Text, "'")) > 1
}

func (e *examiner) isClass(m mention) bool {
	_, n := e.lines.classAt(e.text[m.span.Start:], e.lines.hints.has)
	return n > 0
}

// examine weighs the signs that the tokens are not those of EBNF, but of a textbook grammar.
func (e *ebnf) examine() {
	var heads lexicon
	rules, ends, commas, gaps, arrow, head := 0, 0, 0, 0, "", ""
	for i, t := range e.tokens {
		if e.startsRule(i) {
			heads.add(t.Text)
		}
	}
	careless := !e.quotesPunctuation()
	for i, t := range e.tokens[:len(e.tokens)-1] {
		next, previous := e.tokens[i+1], e.tokens[max(i-1, 0)]
		nextIsSymbol := next.operator == "" && !e.startsRule(i+1)
		switch {
		case t.operator == "=":
			rules, arrow, head = rules+1, cmp.Or(arrow, t.Text), previous.Text
			e.weigh(grave, t.Text != arrow)
		case t.operator == ".":
			ends++
		case t.operator == ",":
			commas++
		case t.operator == "" && nextIsSymbol:
			gaps++
		case t.operator == "(" && e.text[t.span.Start] == '(': // and not a class
			e.weigh(serious, careless && i+3 < len(e.tokens) && e.tokens[i+2].operator == ")" &&
				!isPostfix(e.tokens[i+3].operator))
		case t.operator == "-", isPostfix(t.operator):
			isInfix := t.spaced == next.spaced && (nextIsSymbol || next.operator == "(")
			e.weigh(serious, isInfix && (careless || previous.Text == head))
			e.weigh(slight, t.operator == "*" && t.spaced && !next.spaced && ends == 0) // as in ABNF
		}
		e.weigh(serious, t.operator == "" && t.bare() && !heads.has(t.Text) && joinsLetters(t.Text, &heads))
		// Where no rule has an end, a line that starts with a symbol is a rule that has lost its arrow.
		e.weigh(grave, nextIsSymbol && ends == 0 && t.operator == "" && lastRune(e.text[:next.span.Start]) == '\n')
	}
	e.weigh(grave, commas > 0 && gaps > 0)
	e.weigh(grave, ends > 0 && ends < rules-1)
}

func (r *reader) weigh(weight int, isFault bool) {
	if isFault {
		r.health.misread += weight
	}
}
