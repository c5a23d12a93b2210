package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// An ebnfToken is a symbol, if its operator is "", or else a piece of EBNF's own syntax.
type ebnfToken struct {
	piece
	operator string // "=" for any arrow, "." for either terminator, "…" for a range, "end" at the end
}

// scan cuts the text into tokens, and reads the directives on the way.
func (e *ebnf) scan() {
	var primed lexicon // the heads, which tell a prime from a quote
	for line := range strings.Lines(e.text) {
		if o, ok := ruleStart(strings.TrimLeftFunc(line, isSpace)); ok {
			primed.add(o.head)
		}
	}
	for lineStart := true; ; {
		blank := run(e.rest(), isSpace)
		lineStart = lineStart || strings.Contains(e.rest()[:blank], "\n")
		if e.pos += blank; e.pos == len(e.text) {
			end := len(strings.TrimRightFunc(e.text, isSpace))
			e.tokens = append(e.tokens, ebnfToken{piece{mention: mention{span: spanOf(end, end)}}, "end"})
			return
		}
		if e.skipComment(lineStart) {
			continue
		}
		if lineStart {
			if word := firstWord(e.rest()); word != "%empty" && word != "%prec" && strings.HasPrefix(word, "%") {
				e.directiveLine()
				continue
			}
			if o, ok := ruleStart(e.rest()); ok {
				e.pos += o.start
			}
		}
		if e.scanClass(&primed) {
			lineStart = false
			continue
		}
		start := e.pos
		t := e.token(&primed)
		t.span, t.spaced, lineStart = spanOf(start, e.pos), blank > 0, false
		e.note(t.piece)
		e.tokens = append(e.tokens, t)
	}
}

func (e *ebnf) token(primed *lexicon) (t ebnfToken) {
	rest := e.rest()
	first, n := utf8.DecodeRuneInString(rest)
	name, angle := angleAt(rest)
	switch {
	case isQuote(first):
		if t.Word, _ = e.literal(); t.Text == "" {
			t.Word = grammar.Word{Text: grammar.Epsilon}
		}
		return t
	case angle > 0:
		t.Text, t.angled, n = name, true, angle
	case isWordRune(first):
		n = nameAt(rest, "-")
		primes := run(rest[n:], isPrime)
		if _, quoted := literalAt(rest[n:]); primes > 0 && (quoted == 0 || primed.has(plainPrimes(rest[:n+primes]))) {
			n += primes
		}
		t.Text = plainPrimes(rest[:n])
	case strings.HasPrefix(rest, "%empty"):
		t.Text, n = grammar.Epsilon, len("%empty")
	case strings.HasPrefix(rest, "%prec"):
		t.operator, n = "%prec", len("%prec")
	case arrowAt(rest) != "":
		t.operator, n = "=", len(arrowAt(rest))
	case strings.HasPrefix(rest, ".."):
		t.operator, n = "…", min(run(rest, func(r rune) bool { return r == '.' }), 3)
	case first == ';':
		t.operator = "."
	case isBar(first):
		t.operator = "|"
	default:
		t.operator = string(first)
	}
	e.pos += n
	return t
}

// joinPhrases makes one name of ISO's "digit excluding zero", where a rule has such a head.
func (e *ebnf) joinPhrases() {
	const maxWords = 8
	phrase := func(from, to int) (string, bool) {
		var words []string
		for _, t := range e.tokens[from:min(to, len(e.tokens))] {
			if t.operator != "" || !t.bare() {
				return "", false
			}
			words = append(words, t.Text)
		}
		return strings.Join(words, " "), true
	}
	heads := map[string]bool{}
	for i := range e.tokens {
		for n := 2; n <= maxWords && i+n < len(e.tokens) && (i == 0 || e.tokens[i-1].operator == "."); n++ {
			if text, ok := phrase(i, i+n); ok && e.tokens[i+n].operator == "=" {
				heads[text] = true
			}
		}
	}
	if len(heads) == 0 {
		return
	}
	var joined []ebnfToken
	for i := 0; i < len(e.tokens); i++ {
		t := e.tokens[i]
		for n := maxWords; n > 1; n-- {
			if text, ok := phrase(i, i+n); ok && heads[text] {
				i += n - 1
				t.Text, t.span.End = text, e.tokens[i].span.End
				break
			}
		}
		joined = append(joined, t)
	}
	e.tokens = joined
}
