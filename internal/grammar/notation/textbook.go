package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/grammar"
)

// A textbook reads its grammar in three steps, since what a stretch of text is depends on all the
// rest: it finds the heads, then cuts each line into pieces at spaces, quotes and bars, and then,
// knowing whether the grammar is compact, parts the pieces into symbols.
type textbook struct {
	scope
	rules    []*rawRule
	hints    lexicon // the words that seem to be heads
	anyAngle bool    // some head is in <>
}

// A rawRule is a head and its alternatives, as pieces.
type rawRule struct {
	head         piece
	arrow        string
	indent       int
	alternatives []*alternative
	closed       bool // by a ; on a line of its own
}

type alternative struct {
	pieces []piece
	prec   piece
}

func (r *rawRule) last() *alternative { return r.alternatives[len(r.alternatives)-1] }

func readTextbook(r *reader) {
	t := &textbook{scope: newScope(r)}
	t.findHeads()
	for t.pos < len(t.text) {
		t.line()
		t.pos = min(t.pos+1, len(t.text))
	}
	if r.Notation != BNF && t.anyAngle && r.options.Notation != Textbook {
		r.Notation = BNF
	}
	t.part()
	t.warnOfEBNF()
	t.dropEndMarker()
	for _, rule := range t.rules {
		for _, a := range rule.alternatives {
			t.addAlternative(rule, a)
		}
	}
	t.applyDirectives()
}

func (t *textbook) findHeads() {
	for rest := skipBlank(t.text); rest != ""; rest = skipBlank(rest) {
		if o, ok := ruleStart(rest); ok {
			t.hints.add(o.head)
			t.anyAngle = t.anyAngle || o.angled
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
}

// line reads up to the end of a line.
func (t *textbook) line() {
	indent := run(t.rest(), isBlank)
	for t.pos += indent; t.skipComment(true); {
		t.pos += run(t.rest(), isBlank)
	}
	var rule *rawRule
	if len(t.rules) > 0 {
		rule = t.rules[len(t.rules)-1]
	}
	rest := t.rest()
	o, opens := ruleStart(rest)
	// Under a rule, an indented "id := E" or ": E" goes on with its body.
	inBody := func(arrow string) bool {
		return rule != nil && indent > rule.indent && arrow != rule.arrow && slices.Contains([]string{":", "=", ":="}, arrow)
	}
	unlabelled := rest[labelAt(rest):]
	switch first := firstRune(rest); {
	case first == '\n':
		return
	case first == '%' && !strings.HasPrefix(rest, "%empty") && !strings.HasPrefix(rest, "%prec "):
		t.directiveLine()
		t.noteAngles()
		return
	case opens && !inBody(o.arrow):
		head := piece{mention: mention{grammar.Word{Text: o.head}, spanOf(t.pos+o.start, t.pos+o.end)}, angled: o.angled}
		rule = &rawRule{head: head, arrow: o.arrow, indent: indent, alternatives: []*alternative{{}}}
		t.noteHead(head)
		t.rules, t.pos = append(t.rules, rule), t.pos+o.length
	case rule == nil || rule.closed:
		t.notARule()
		return
	case isBar(firstRune(unlabelled)):
		t.pos += len(rest) - len(unlabelled)
	case arrowAt(rest) != "" && !inBody(arrowAt(rest)):
		t.pos += len(arrowAt(rest))
		rule.alternatives = append(rule.alternatives, &alternative{})
	case rule.arrow == ":" && first == ';' && skipBlank(firstLine(rest)[1:]) == "":
		t.pos, rule.closed = t.pos+len(firstLine(rest)), true
		return
	case indent <= rule.indent && len(rule.last().pieces) > 0 || strings.Contains(firstLine(rest), rule.arrow) && len(rule.arrow) > 1:
		t.notARule()
		return
	}
	t.body(rule)
}

// noteAngles takes the <names> of the latest directive as hints.
func (t *textbook) noteAngles() {
	if len(t.directives) == 0 {
		return
	}
	d := t.directives[len(t.directives)-1]
	for _, p := range d.pieces {
		if p.angled || d.name == "%nterm" {
			t.anyAngle = t.anyAngle || p.angled
			t.hints.add(p.Text)
		}
	}
}

// notARule says why a line is not the start of a rule, and skips it.
func (t *textbook) notARule() {
	line := strings.TrimRightFunc(firstLine(t.rest()), isSpace)
	start, label := t.pos, labelAt(line)
	t.pos += len(firstLine(t.rest()))
	if isBar(firstRune(line)) {
		t.errorf(spanOf(start, start+len(line)), "missing-head", "this alternative belongs to no rule")
		return
	}
	for i := range line {
		if i < label || arrowAt(line[i:]) == "" {
			continue
		}
		head := strings.TrimRightFunc(line[label:i], isSpace)
		at := spanOf(start+label, start+label+len(head))
		switch {
		case head == "":
			t.errorf(spanOf(start+i, start+i+len(arrowAt(line[i:]))), "missing-head", "expected a non-terminal before the arrow")
		case strings.ContainsFunc(head, isSpace):
			d := t.errorf(at, "bad-head", "the head of a rule must be one non-terminal, not %s", quote(head))
			advise(d, "the grammar must be context-free; a name with spaces goes in <>, and a comment starts with #")
		default:
			t.errorf(at, "bad-head", "%s cannot be the head of a rule: a name starts with a letter, or stands in <>", quote(head))
		}
		return
	}
	end := start + label + len(firstWord(line[label:]))
	d := t.errorf(spanOf(start+label, end), "missing-arrow", "expected an arrow after %s", quote(t.text[start+label:end]))
	advise(d, "a rule looks like A -> b C | d; to go on with the line before, indent this one or start it with |")
}

// body cuts the rest of a line into pieces.
func (t *textbook) body(rule *rawRule) {
	wantPrec := false
	for from := t.pos; ; from = t.pos {
		t.pos += run(t.rest(), isBlank)
		a, gap := rule.last(), t.text[from:t.pos]
		spaced := gap != "" || lastRune(t.text[:from]) == '\n'
		first, start := firstRune(t.rest()), t.pos
		switch {
		case first == '\n':
			if wantPrec {
				t.errorf(spanOf(start, start), "bad-directive", "%%prec needs a symbol after it")
			}
			return
		case spaced && t.trailingComment(gap):
		case isBar(first) && !t.atLogicalOr(a, spaced):
			t.pos += utf8.RuneLen(first)
			rule.alternatives = append(rule.alternatives, &alternative{})
		case firstWord(t.rest()) == "%prec":
			t.pos, wantPrec = t.pos+len("%prec"), true
		default:
			p, ok := t.piece()
			p.span, p.spaced = spanOf(start, t.pos), spaced
			if t.note(p); ok && wantPrec {
				a.prec, wantPrec = p, false
			} else if ok {
				a.pieces = append(a.pieces, p)
			}
		}
	}
}

// atLogicalOr tells the operator in "E || E" from two bars with an empty body between them.
func (t *textbook) atLogicalOr(a *alternative, spaced bool) bool {
	after, ok := strings.CutPrefix(t.rest(), "||")
	next := firstRune(strings.TrimLeftFunc(after, isBlank))
	return ok && spaced && len(a.pieces) > 0 && isBlank(firstRune(after)) && next != '\n' && !isBar(next)
}

// trailingComment skips a comment, or a rule's number, after some symbols. The markers can be
// terminals too, as in "S → a # b", and are taken so if all that follows looks like symbols.
func (t *textbook) trailingComment(gap string) bool {
	rest, wide := t.rest(), len(gap) > 1 || gap == "\t"
	if n := labelAt(rest); wide && n > 2 && rest[0] == '(' && strings.Contains(rest[:n], ")") && firstRune(rest[n:]) == '\n' && t.pos > 0 && len(t.rules[len(t.rules)-1].last().pieces) > 0 {
		t.pos += n
		return true
	}
	if len(rest) < 2 || !strings.ContainsRune("#/(", rune(rest[0])) || t.options.Comments == Never {
		return false
	}
	n, closed := commentAt(rest, false)
	if n == 0 || !closed && rest[0] == '(' {
		return false
	}
	words := strings.FieldsFunc(plainPrimes(rest[:n]), func(r rune) bool { return !isWordRune(r) && r != '\'' })
	prose := slices.ContainsFunc(words, func(w string) bool { return !t.looksLikeSymbols(w) })
	numbered := len(words) == 1 && isDigit(firstRune(words[0])) && len(t.rules[len(t.rules)-1].last().pieces) > 0
	if t.options.Comments == Always || strings.HasPrefix(rest, "/*") || prose || numbered || wide && len(words) > 0 && !strings.ContainsFunc(rest[:n], isBar) {
		return t.skipComment(false)
	}
	return false
}

// looksLikeSymbols reports whether a word is a letter, a head, or heads among single letters.
func (t *textbook) looksLikeSymbols(word string) bool {
	for letters := 0; word != ""; {
		n := t.hints.longest(word)
		if letters++; n > 0 {
			letters = 0
		} else if _, n = utf8.DecodeRuneInString(word); letters > 1 {
			return false
		}
		word = word[n:]
	}
	return true
}

// piece reads a literal, a name in <>, or a stretch of other text.
func (t *textbook) piece() (p piece, ok bool) {
	start := t.pos
	if isQuote(firstRune(t.rest())) {
		if p.Word, ok = t.literal(); p.Text == "" {
			p.Word = grammar.Word{Text: grammar.Epsilon}
		}
		return p, ok
	}
	if name, n := t.angleHere(); n > 0 {
		t.pos += n
		if primes := run(t.rest(), isPrime); t.hints.has(name + plainPrimes(t.rest()[:primes])) {
			name, t.pos = name+plainPrimes(t.rest()[:primes]), t.pos+primes
		}
		return piece{mention: mention{Word: grammar.Word{Text: name}}, angled: true}, true
	}
	if strings.HasPrefix(t.rest(), "||") {
		t.pos += 2
	}
	for t.pos < len(t.text) {
		r, size := utf8.DecodeRuneInString(t.rest())
		if _, n := t.angleHere(); isSpace(r) || isBar(r) || n > 0 || isQuote(r) && !t.atPrime(start) {
			break
		}
		if t.pos += size; !unicode.IsGraphic(r) && !unicode.Is(unicode.Co, r) {
			t.errorf(spanOf(t.pos-size, t.pos), "stray-character", "stray character %U", r)
		}
	}
	p.Text = t.text[start:t.pos]
	if isWordRune(firstRune(p.Text)) || t.hints.within(plainPrimes(p.Text)) {
		p.Text = plainPrimes(p.Text)
	}
	return p, true
}

// angleHere reads a <name>, in a grammar that has them. One with no rules must look like a name,
// so that "a < b | a > b" has none.
func (t *textbook) angleHere() (string, int) {
	if !t.anyAngle {
		return "", 0
	}
	name, n := angleAt(t.rest())
	if n == 0 || t.hints.has(name) {
		return name, n
	}
	odd := func(r rune) bool { return !isWordRune(r) && !strings.ContainsRune(" -'./", r) }
	if inside := strings.Trim(t.rest()[:n], "<>⟨⟩"); unicode.IsLetter(firstRune(inside)) && !isSpace(lastRune(inside)) && !strings.ContainsFunc(name, odd) {
		return name, n
	}
	return "", 0
}

// atPrime tells the prime in E' from the quote in E'+'T, in a piece that began at start.
// It is a prime if it completes a head, or if it closes no literal.
func (t *textbook) atPrime(start int) bool {
	before := t.text[start:t.pos]
	if last := lastRune(before); !isPrime(firstRune(t.rest())) || !isWordRune(last) && !isPrime(last) {
		return false
	}
	primes := run(t.rest(), isPrime)
	if recent := t.text[max(start, t.pos-3*t.hints.maxLength):t.pos]; t.hints.endsOne(plainPrimes(recent+t.rest()[:primes])) ||
		t.hints.endsOne(plainPrimes(recent)+"'") {
		return true
	}
	literal, n := literalAt(t.rest())
	return n == 0 || literal.Text == "" || strings.ContainsFunc(literal.Text, isSpace) ||
		len(literal.Text) > 1 && strings.ContainsFunc(literal.Text, isBar) && strings.ContainsFunc(literal.Text, isWordRune)
}

// dropEndMarker takes the $ of "S → E $" for the end marker, which every grammar gets anyway.
// It must end each body of the first head, which must be in no body, and stand nowhere else.
func (t *textbook) dropEndMarker() {
	var marked []*alternative
	isMarker := func(p piece) bool { return p.bare() && p.Text == grammar.EndMarker }
	for _, rule := range t.rules {
		start := t.rules[0].head.Text
		for _, a := range rule.alternatives {
			at := slices.IndexFunc(a.pieces, isMarker)
			if rule.head.Text == start && at > 0 && at == len(a.pieces)-1 {
				marked = append(marked, a)
			} else if rule.head.Text == start || at >= 0 {
				return
			}
			if slices.ContainsFunc(a.pieces, func(p piece) bool { return p.Quote == 0 && p.Text == start }) {
				return
			}
		}
	}
	for _, a := range marked {
		d := t.warnf(a.pieces[len(a.pieces)-1].span, "end-marker", "$ is read as the end marker, which follows the start symbol anyway")
		advise(d, `for a terminal, write "$"`)
		a.pieces = a.pieces[:len(a.pieces)-1]
	}
}

func (t *textbook) addAlternative(rule *rawRule, a *alternative) {
	var body []mention
	for i, p := range a.pieces {
		alone := len(a.pieces) == 1
		switch {
		case p.bare() && !t.names[p.Text] && isEmptyWord(p.Text, alone):
			continue
		case p.angled && !t.isHead(p.Text) && !t.names[p.Text]:
			if alone && (p.Text == "empty" || isEmptyWord(p.Text, alone)) {
				continue
			}
			t.undefined(p.mention)
		case p.bare() && i > 1 && p.Text == rule.arrow && len(p.Text) > 1 && t.isHead(a.pieces[i-1].Text) && strings.ContainsRune(",;.", lastRune(a.pieces[i-2].Text)):
			advise(t.warnf(p.span, "second-arrow", "this arrow is read as a terminal"), "each rule needs a line of its own")
		}
		body = append(body, t.resolve(p))
	}
	t.addRule(rule.head.mention, body, t.resolve(a.prec))
}
