package notation

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A style is one way to read a draft.
type style struct {
	notation string
	words    bool   // the textbook reader is not to take the grammar for a compact one
	signs    bool   // it is to take * + ? and ( ) for EBNF's, where they stand as those would
	brackets string // and these, of { and [
}

// choose reads a text in each way that could fit, and returns the healthiest reading.
func choose(text string, options Options) *reader {
	d := &draft{text: text}
	if !options.Verbatim {
		d = unpack(d)
	}
	first := firstLook(d.text, options)
	if first == Textbook || first == BNF {
		return chooseAmong(nil, readLines(d, options))
	}
	best := read(d, style{notation: first}, options)
	switch {
	case options.Notation == EBNF && best.Grammar == nil:
		return healthier(best, read(d, style{notation: Textbook, signs: true, brackets: "{["}, options))
	case isSet(options.Notation), hasYaccSeparator(d.text), hasANTLRHeader(d.text):
		return best
	case first == EBNF && (len(best.literals) > 0 || best.health.errors+best.health.misread == 0):
		return best // it has quoted terminals after =, or nothing speaks against it
	case first != EBNF:
		best.guess(spanOf(0, 0), "looks-like-ebnf", use("notation", Textbook, "if it is not"),
			"this is read as the rules of a file for %s", map[string]string{Yacc: "yacc", ANTLR: "ANTLR"}[first])
	}
	return chooseAmong(best, readLines(d, options))
}

// firstLook returns the notation that the text seems to be in, which wins a tie.
func firstLook(text string, options Options) string {
	const ( // of rules that were copied from a tool's file without its header
		yaccSigns  = `\$\$ *=|\{[^{}]*\$1|\); ?\}|(?m:^%(?:type|union|\{))|'.*\s\{(?:[^{}'"]*;\s*)?\}`
		antlrSigns = `(?m)-> ?(?:skip|channel)|^\s*fragment \w|^\s*[A-Z_]+\s*:\s*\[\w-\w.*;`
	)
	arrow := firstArrow(text)
	switch {
	case isSet(options.Notation):
		return options.Notation
	case hasANTLRHeader(text):
		return ANTLR
	case hasYaccSeparator(text), arrow == ":" && regexp.MustCompile(yaccSigns).MatchString(text):
		return Yacc
	case arrow == ":" && regexp.MustCompile(antlrSigns).MatchString(text):
		return ANTLR
	case arrow == "=":
		return EBNF
	}
	return Textbook
}

// readLines returns the healthiest reading in which no sign is EBNF's. It tries one layout after
// another, and keeps each that does no harm.
func readLines(d *draft, options Options) *reader {
	s := style{notation: Textbook}
	if options.Notation == BNF {
		s.notation = BNF
	}
	best := read(d, s, options)
	for _, layout := range layouts(options) {
		if other, evidence := layout(best.lines); other != best.draft {
			if r := read(other, s, options); r.health.isAsGoodAs(best.health, evidence) {
				best = r
			}
		}
	}
	if best.Compact && best.health.misread > 0 && !isSet(best.lines.spacing) {
		s.words = true
		best = healthier(best, read(best.draft, s, options))
	}
	return best
}

// chooseAmong returns the healthiest of the reading that the first look called for, which may be nil,
// the plain reading, and those in which some signs are EBNF's.
func chooseAmong(first, plain *reader) *reader {
	if isSet(plain.options.Notation) {
		return plain
	}
	best, h := healthier(cmp.Or(first, plain), plain), plain.health
	var quoted *reader
	if first == nil && (h.errors > 0 || h.sign != nil) && (len(plain.literals) > 0 || h.hasClass || plain.lines.isW3C) {
		d := plain.draft
		if d.hasLostMarks { // which this reader knows
			d = d.before
		}
		quoted = read(d, style{notation: EBNF}, plain.options)
		best = healthier(best, quoted)
	}
	for _, brackets := range []string{"", "{[", "{", "["} {
		if best != plain && best.health.faults() == 0 {
			break // no reading is healthier
		}
		if h.errors > 0 || h.sign == nil && (h.bracket == nil || brackets != "{[") {
			continue
		}
		s := plain.style
		s.signs, s.brackets = true, brackets
		r := read(plain.draft, s, plain.options)
		if brackets == "{[" {
			plain.health.isCloseCall = len(r.generated) > 0 && r.health.isAsGoodAs(h, 0)
		}
		best = healthier(best, r)
	}
	switch {
	case quoted != nil && quoted.Grammar == nil && best.health.misread >= grave && h.sign != nil &&
		plain.quotesPunctuation():
		return quoted // it is EBNF with a mistake
	case best == first, best.Grammar == nil, best.Notation == EBNF && first != nil && first.Notation == EBNF:
	case best.Notation == EBNF:
		at := cmp.Or(h.sign, h.bracket, &mention{}).span
		best.Guesses = append(best.Guesses, newGuess(plain.origin(at), "looks-like-ebnf",
			use("notation", Textbook, "if those are terminals"),
			"this is read as EBNF, where brackets and * + ? are operators"))
	case first != nil && first.Notation == EBNF && (first.Grammar != nil || !best.Compact):
		best.guess(best.heads[0], "looks-like-textbook", use("notation", EBNF, "if they are EBNF's"),
			"signs without quotes are read as terminals, although the rules have =")
	}
	return best
}

// healthier returns the second reading if it is healthier than the first, or else the first.
func healthier(a, b *reader) *reader {
	if b.health.isBetterThan(a.health) {
		return b
	}
	return a
}

// noteCloseCalls says where the chosen reading left something as it stood that may be meant otherwise.
func (r *reader) noteCloseCalls() {
	if r.lines == nil {
		return
	}
	h := r.health
	sign := cmp.Or(h.sign, h.bracket)
	if sign != nil && (h.sign != nil || h.isCloseCall) && !isSet(r.options.Notation) {
		r.guess(sign.span, "looks-like-ebnf", use("notation", EBNF, "if it is EBNF"), "%s is read as a terminal",
			quote(sign.Text))
	}
	if word := r.lines.doubtfulWord; word != nil {
		r.guess(word.span, "joined-symbols", use("spacing", Letters, "if each letter is one"),
			"%s is read as one terminal", quote(word.Text))
	}
	if word := r.doubtfulEmpty(); word != nil {
		r.guess(word.span, "empty-word", use("empty", word.Text, "if it is the empty string"),
			"%s is read as a terminal, not as ε", quote(word.Text))
	}
	if h.arrow != nil && !r.options.Verbatim {
		d := r.warnf(*h.arrow, "second-arrow", "this arrow is read as part of the body")
		advise(d, "if it starts a rule, give that a line of its own; if it is a terminal, put it in quotes")
	}
}

// doubtfulEmpty returns a terminal such as # or e that stands as ε would, in a grammar with no ε. It is only
// ever alone, as one of a few bodies, and it comes twice or beside a longer body.
func (r *reader) doubtfulEmpty() *mention {
	const few = 4
	g := r.Grammar
	bodies, longest, weight := map[grammar.Symbol]int{}, map[grammar.Symbol]int{}, map[grammar.Symbol]int{}
	for _, p := range g.Productions {
		if len(p.Body) == 0 {
			return nil
		}
		bodies[p.Head], longest[p.Head] = bodies[p.Head]+1, max(longest[p.Head], len(p.Body))
	}
	isUsual := map[grammar.Symbol]bool{}
	for _, p := range g.Productions {
		for _, x := range p.Body {
			isUsual[x] = isUsual[x] || len(p.Body) > 1 || bodies[p.Head] == 1 || bodies[p.Head] > few
			weight[x] += longest[p.Head]
		}
	}
	for t := range g.Terminals() {
		w := g.Word(t)
		if standsInForEmpty(w.Text) && !isUsual[t] && weight[t] > 1 && r.literals[w.Text] == 0 && !r.declared[w] {
			return &mention{w, r.used[w]}
		}
	}
	return nil
}

func hasYaccSeparator(text string) bool {
	for _, line := range lines(text) {
		if strings.HasPrefix(strings.TrimLeftFunc(line, isSpace), "%%") {
			return true
		}
	}
	return false
}

// firstArrow returns the arrow of the first rule, or "". It takes "G = (…)" and "Rules:" for no rule if
// the rules after them have true arrows.
func firstArrow(text string) string {
	const linesToLookAt = 12
	first := ""
	for n, rest := 0, skipBlank(text); rest != "" && (first == "" || n < linesToLookAt); n++ {
		if o, ok := ruleStart(rest); ok && isTrueArrow(o.arrow) {
			return o.arrow
		} else if ok {
			first = cmp.Or(first, o.arrow)
		} else if phrase, _, found := strings.Cut(firstLine(rest), "="); found && first == "" && isPhrase(phrase) {
			first = "=" // as in ISO's "whole number = …"
		}
		_, rest, _ = strings.Cut(rest, "\n")
		rest = skipBlank(rest)
	}
	return first
}

func isPhrase(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !isWordRune(r) && !isBlank(r) && r != '-' })
}
