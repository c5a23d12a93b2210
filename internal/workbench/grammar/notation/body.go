package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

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
		case spaced && (t.skipAction() || t.skipActionMark(t.hints.has) || t.trailingComment(a, gap)):
		case isBar(first) && !t.atLogicalOr(a, spaced):
			t.pos += utf8.RuneLen(first)
			rule.alternatives = append(rule.alternatives, &alternative{})
		case first == '%' && firstWord(t.rest()) == "%prec":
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

// piece reads a literal, a name in <>, or a stretch of other text.
func (t *textbook) piece() (p piece, ok bool) {
	start := t.pos
	if isQuote(firstRune(t.rest())) {
		if p.Word, ok = t.literal(); p.Text == "" {
			p.Word = grammar.Word{Text: grammar.Epsilon}
		}
		return p, ok
	}
	if word, n := backquotedAt(t.rest()); n > 0 {
		p.Word, t.pos = word, t.pos+n
		return p, true
	}
	if _, n := t.classAt(t.rest(), t.hints.has); n > 0 && t.isW3C {
		t.pos += n // a quote or a bar in it is none
	}
	if name, n := t.angleHere(); n > 0 && t.pos == start {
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
	inside := strings.Trim(t.rest()[:n], "<>⟨⟩")
	if unicode.IsLetter(firstRune(inside)) && !isSpace(lastRune(inside)) && !strings.ContainsFunc(name, odd) {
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
	recent := t.text[max(start, t.pos-3*t.hints.maxLength):t.pos]
	if t.hints.endsOne(plainPrimes(recent+t.rest()[:primes])) ||
		t.hints.endsOne(plainPrimes(recent)+"'") {
		return true
	}
	literal, n := literalAt(t.rest())
	return n == 0 || literal.Text == "" || strings.ContainsFunc(literal.Text, isSpace) ||
		len(literal.Text) > 1 && strings.ContainsFunc(literal.Text, isBar) &&
			strings.ContainsFunc(literal.Text, isWordRune)
}
