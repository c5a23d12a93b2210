package notation

import (
	"cmp"
	"slices"
	"strconv"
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
	for lineStart, lastStart := true, 0; ; { // lastStart is the first token of the latest line
		blank := run(e.rest(), isSpace)
		lineStart = lineStart || strings.Contains(e.rest()[:blank], "\n")
		if e.pos += blank; e.pos == len(e.text) {
			end := len(strings.TrimRightFunc(e.text, isSpace))
			e.tokens = append(e.tokens, ebnfToken{piece{mention: mention{span: spanOf(end, end)}}, "end"})
			return
		}
		if members, n := e.classAt(e.rest(), primed.has); n > 0 && (!lineStart || !e.atNumberedRule()) {
			class := piece{mention: mention{grammar.Word{Text: e.rest()[:n]}, spanOf(e.pos, e.pos+n)}}
			e.tokens, e.pos, lineStart = append(e.tokens, e.classTokens(class, members)...), e.pos+n, false
			continue
		}
		if !lineStart && e.skipActionMark(primed.has) || e.skipConstraint() || e.ruleComment(lineStart) {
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
		start := e.pos
		t := e.token(&primed)
		if n := len(e.tokens); t.operator == "=" && lineStart && n > 0 && lastStart != n-1 {
			t.operator = "|" // an arrow under the first one adds a body
		}
		if lineStart {
			lastStart = len(e.tokens)
		}
		t.span, t.spaced, lineStart = spanOf(start, e.pos), blank > 0, false
		e.note(t.piece)
		e.tokens = append(e.tokens, t)
	}
}

func (e *ebnf) atNumberedRule() bool {
	_, ok := ruleStart(e.rest())
	return ok
}

// skipConstraint steps over the W3C's remarks on a rule, such as [ WFC: Element Type Match ].
func (e *ebnf) skipConstraint() bool {
	inside, opens := strings.CutPrefix(e.rest()[:min(len(e.rest()), maxLookahead)], "[")
	inside, _, closed := strings.Cut(inside, "]")
	kind, _, _ := strings.Cut(inside, ":")
	kind = strings.ToLower(strings.TrimSpace(kind))
	if !opens || !closed || !strings.Contains(inside, ":") || !slices.Contains([]string{"wfc", "vc", "nsc"}, kind) {
		return false
	}
	e.pos += len(inside) + len("[]")
	return true
}

// ruleComment steps over a comment. One that is all of a rule, as in Go's "letter = /* a letter */ .",
// says in words what a token is, and becomes that token.
func (e *ebnf) ruleComment(lineStart bool) bool {
	start := e.pos
	if !e.skipComment(lineStart) {
		return false
	}
	words := strings.Fields(strings.Trim(e.text[start:e.pos], "/(*)"))
	isEmpty := func(word string) bool { return mayBeEmpty(word) || isEmptyWord(word, true) || word == "nothing" }
	next := firstRune(strings.TrimLeftFunc(e.rest(), isBlank))
	if e.is(len(e.tokens)-1, "=") && (next == '.' || next == ';') &&
		len(words) > 1 && !slices.ContainsFunc(words, isEmpty) && !e.options.Verbatim {
		token := mention{grammar.Word{Text: e.tokens[max(len(e.tokens)-2, 0)].Text, Quote: '"'}, spanOf(start, e.pos)}
		e.tokens = append(e.tokens, ebnfToken{piece: piece{mention: token}})
		e.guess(token.span, "packaging", use("verbatim", "", "if it means ε"),
			"a rule that is only a comment is read as one terminal")
	}
	return true
}

func (e *ebnf) token(primed *lexicon) (t ebnfToken) {
	rest := e.rest()
	first, n := utf8.DecodeRuneInString(rest)
	name, angle := angleAt(rest)
	raw, backquoted := backquotedAt(rest)
	switch {
	case isQuote(first):
		if t.Word, _ = e.literal(); t.Text == "" {
			t.Word = grammar.Word{Text: grammar.Epsilon}
		}
		return t
	case backquoted > 0:
		t.Word, n = raw, backquoted
	case first == '?' && e.is(len(e.tokens)-1, "=", "|", ",", "(", "[", "{", "-") &&
		strings.Contains(firstLine(rest[1:]), "?"):
		n = 2 + strings.Index(rest[1:], "?") // ISO's special sequence, which says in words what a token is
		t.Word = grammar.Word{Text: cmp.Or(strings.Join(strings.Fields(rest[1:n-1]), " "), "??"), Quote: '"'}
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
		t.Text = arrowAt(rest)
		t.operator, n = "=", len(t.Text)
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

// repeatCounted writes out ISO's "3 * digit", in a grammar that has ISO's commas.
func (e *ebnf) repeatCounted() {
	if !slices.ContainsFunc(e.tokens, func(t ebnfToken) bool { return t.operator == "," }) {
		return
	}
	var tokens []ebnfToken
	for i := 0; i < len(e.tokens); i++ {
		n, err := strconv.ParseUint(e.tokens[i].Text, 10, 6)
		if err != nil || !e.tokens[i].bare() || !e.is(i+1, "*") || !e.is(i+2, "") || e.startsRule(i+2) {
			tokens = append(tokens, e.tokens[i])
			continue
		}
		tokens, i = append(tokens, slices.Repeat(e.tokens[i+2:i+3], int(n))...), i+2
	}
	e.tokens = tokens
}
