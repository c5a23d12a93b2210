package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file has the pieces of text that more than one notation knows. Each function looks at the
// start of a string.

// maxLookahead bounds a search for a closing sign that may be repeated at each character.
const maxLookahead = 400

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }
func isBlank(r rune) bool { return isSpace(r) && r != '\n' }
func isPrime(r rune) bool { return strings.ContainsRune("'′’″‴´`ʹʼ", r) }
func isBar(r rune) bool   { return strings.ContainsRune("|∣│¦｜", r) }
func isLower(r rune) bool { return 'a' <= r && r <= 'z' }
func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isWordRune is true of letters, and of digits and accents, subscripts too.
func isWordRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_'
}

func firstRune(text string) rune {
	if text == "" {
		return '\n'
	}
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	if text == "" {
		return '\n'
	}
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}

// run returns the length of the longest prefix whose characters all pass a test.
func run(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// plainPrimes spells every prime as '.
func plainPrimes(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r != '\'' && isPrime(r) }) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '″':
			b.WriteString("''")
		case r == '‴':
			b.WriteString("'''")
		case isPrime(r):
			b.WriteByte('\'')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// nameAt returns the length of a name: word characters, which a hyphen or a dot may join.
func nameAt(text string, joiners string) int {
	n := run(text, isWordRune)
	for n > 0 && n < len(text) && strings.IndexByte(joiners, text[n]) >= 0 && isWordRune(firstRune(text[n+1:])) {
		n += 1 + run(text[n+1:], isWordRune)
	}
	return n
}

// isEmptyWord reports whether an unquoted word stands for the empty string. Some do so only if
// they are alone in their body: elsewhere λ is more likely the lambda calculus's.
func isEmptyWord(word string, alone bool) bool {
	switch word {
	case "ε", "ϵ", "ℇ", "ɛ", "Ɛ", "𝜀", "𝜖", "𝛆", "𝛜", "epsilon", "eps", "%empty", `\epsilon`, `\varepsilon`:
		return true
	case "λ", "𝜆", "Λ", "∈", "∊", "є", "Є", "ԑ", "Ԑ", "Epsilon", "EPSILON":
		return alone
	}
	return false
}

// arrowAt returns the arrow, or "". The last two are what the Symbol and Wingdings fonts' arrows
// become when they are copied from a slide.
func arrowAt(text string) string {
	if isWordRune(firstRune(text)) {
		return ""
	}
	for _, arrow := range [...]string{
		"->", "→", "=>", "⇒", "⟹", "::==", "::=", ":=", ":: ", "::\n", ":", "-->", "--->", "==>", "=", "- >", "∷=",
		"：：=",
		"⟶", "➔", "➜", "➝", "➞", "➙", "⇾", "⭢", "↦", "🡪", "🡒", "⩴", "–>", "—>", "−>", "－>", "−→", "\uf0ae", "\uf0e0",
	} {
		if strings.HasPrefix(text, arrow) {
			return strings.TrimSpace(arrow)
		}
	}
	return ""
}

// isTrueArrow reports whether an arrow is one that is seldom anything else.
func isTrueArrow(arrow string) bool {
	return !slices.Contains([]string{"", ":", "::", "=", ":="}, arrow)
}

// commentAt returns the length of a comment, or 0, and whether it is closed. Two markers count
// only at the start of a line.
func commentAt(text string, lineStart bool) (n int, closed bool) {
	for _, pair := range [...][2]string{{"/*", "*/"}, {"(*", "*)"}} {
		if strings.HasPrefix(text, pair[0]) {
			if end := strings.Index(text[2:], pair[1]); end >= 0 {
				return end + 4, true
			}
			return len(text), false
		}
	}
	switch {
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"),
		lineStart && strings.HasPrefix(text, "--") && arrowAt(text) == "",
		lineStart && strings.HasPrefix(text, "%") && !unicode.IsLetter(firstRune(text[1:])):
		return len(firstLine(text)), true
	}
	return 0, true
}

// skipComment steps over a comment, and reports whether there was one.
func (r *reader) skipComment(lineStart bool) bool {
	n, closed := commentAt(r.rest(), lineStart)
	if !closed {
		r.errorf(spanOf(r.pos, r.pos+2), "unclosed-comment", "this comment is never closed")
	}
	r.pos += n
	return n > 0
}

// labelAt returns the length of a rule's number or bullet, as in "1.", "(2)", "[3a]", "r4:", "e)", "⑥" or
// "•", with the blanks after it.
func labelAt(text string) int {
	isBullet := func(r rune) bool {
		return strings.ContainsRune("•◦▪●·*-–\uf0b7\uf0a7", r) || '①' <= r && r <= '⒛' || '❶' <= r && r <= '➓'
	}
	n := run(text, isBullet)
	n += run(text[n:], isBlank)
	rest := text[n:]
	if strings.ContainsRune("([（", firstRune(rest)) {
		rest = rest[utf8.RuneLen(firstRune(rest)):]
	}
	letters := run(rest, unicode.IsLetter)
	isWord := slices.Contains([]string{"r", "p", "rule"}, strings.ToLower(rest[:letters]))
	if isWord && letters > 1 {
		letters += run(rest[letters:], isBlank)
	}
	number := rest[letters:]
	digits := run(number, func(r rune) bool { return isDigit(r) || r == '.' && isDigit(firstRune(number)) })
	if digits > 0 && isLower(firstRune(number[digits:])) && strings.HasPrefix(number[digits+1:], "]") {
		digits++
	}
	after := strings.TrimLeft(number[digits:], ".):]）、")
	isClosed := len(after) < len(number[digits:]) || strings.HasSuffix(number[:digits], ".")
	isLettered := isLower(firstRune(rest)) && (letters == 1 || strings.Trim(rest[:letters], "ivx") == "") &&
		strings.ContainsRune(".)", firstRune(number)) && isBlank(firstRune(after))
	if digits > 0 && (letters == 0 || isWord && isClosed) || isLettered {
		n = len(text) - len(after)
	}
	return n + run(text[n:], isBlank)
}

// angleAt returns the name in <>, with any primes after it, and the length of it all, or 0.
func angleAt(text string) (name string, n int) {
	closer := ">"
	inside, ok := strings.CutPrefix(text, "<")
	if !ok {
		closer = "⟩"
		inside, ok = strings.CutPrefix(text, "⟨")
	}
	if !ok {
		return "", 0
	}
	name, _, ok = strings.Cut(inside[:min(len(inside), maxLookahead)], closer)
	if !ok || strings.ContainsAny(name, "<\n") {
		return "", 0
	}
	n = len(text) - len(inside) + len(name) + len(closer)
	if name = plainPrimes(strings.Join(strings.FieldsFunc(name, isSpace), " ")); name == "" {
		return "", 0
	}
	return name, n
}

// An opening is the start of a rule: perhaps a label, then a head and an arrow.
type opening struct {
	head       string
	angled     bool
	start, end int // of the head
	arrow      string
	length     int // of it all
}

func ruleStart(text string) (opening, bool) {
	if label := labelAt(text); label > 0 {
		if o, ok := headAt(text, label); ok {
			return o, true
		}
	}
	return headAt(text, 0)
}

func headAt(text string, start int) (opening, bool) {
	o := opening{start: start, end: start}
	if name, n := angleAt(text[start:]); n > 0 {
		primes := run(text[start+n:], isPrime)
		o.head, o.angled, o.end = name+plainPrimes(text[start+n:start+n+primes]), true, start+n+primes
	} else if first := firstRune(text[start:]); unicode.IsLetter(first) || first == '_' {
		for o.end < len(text) && arrowAt(text[o.end:]) == "" {
			r, size := utf8.DecodeRuneInString(text[o.end:])
			if isSpace(r) || isBar(r) || strings.ContainsRune(`"<>`, r) || !unicode.IsGraphic(r) {
				break
			}
			o.end += size
		}
		o.head = plainPrimes(text[start:o.end])
	}
	o.length = o.end + run(text[o.end:], isSpace)
	o.arrow = arrowAt(text[o.length:])
	o.length += len(o.arrow)
	return o, o.head != "" && o.arrow != ""
}

// isQuote reports whether a character can open a literal.
func isQuote(r rune) bool { return strings.ContainsRune(`"'“”‘’`, r) }

// literalAt reads a literal with C's escapes. It returns length 0 if the line does not close it.
func literalAt(text string) (grammar.Word, int) {
	opener, size := utf8.DecodeRuneInString(text)
	word, closers := grammar.Word{Quote: '"'}, string(opener)
	switch opener {
	case '\'':
		word.Quote = '\''
	case '‘', '’':
		word.Quote, closers = '\'', "’'"
	case '“', '”':
		closers = `”"`
	}
	var b strings.Builder
	for rest := text[size:]; firstRune(rest) != '\n'; {
		r, n := utf8.DecodeRuneInString(rest)
		if strings.ContainsRune(closers, r) {
			word.Text = b.String()
			return word, len(text) - len(rest) + n
		}
		if r == '\\' {
			r, n = escapeAt(rest)
		}
		b.WriteRune(r)
		rest = rest[n:]
	}
	return word, 0
}

// unescapedAt reads "\" and """, which is how BNF, having no escapes, writes a backslash and a quote.
func unescapedAt(text string) (grammar.Word, bool) {
	if len(text) < 3 || text[0] != '"' && text[0] != '\'' || text[2] != text[0] ||
		text[1] != text[0] && text[1] != '\\' {
		return grammar.Word{}, false
	}
	return grammar.Word{Text: text[1:2], Quote: text[0]}, !strings.Contains(firstWord(text[3:]), text[:1])
}

// backquotedAt reads a literal in back quotes, which has no escapes. It returns length 0 if there is none.
func backquotedAt(text string) (grammar.Word, int) {
	rest, opens := strings.CutPrefix(text[:min(len(text), maxLookahead)], "`")
	inside, _, closed := strings.Cut(rest, "`")
	if !opens || !closed || inside == "" || strings.ContainsFunc(inside, isSpace) {
		return grammar.Word{}, 0
	}
	return grammar.Word{Text: inside, Quote: '"'}, len(inside) + 2
}

// firstWord returns the text up to the first space or bar.
func firstWord(text string) string {
	return text[:run(text, func(r rune) bool { return !isSpace(r) && !isBar(r) })]
}

// escapeAt decodes an escape. A backslash that starts none stands for itself.
func escapeAt(text string) (rune, int) {
	if hex, found := strings.CutPrefix(text, `\u{`); found { // ANTLR's
		hex, _, _ = strings.Cut(hex[:min(len(hex), 8)], "}")
		if value, err := strconv.ParseInt(hex, 16, 32); err == nil && strings.HasPrefix(text[3+len(hex):], "}") {
			return rune(value), len(`\u{}`) + len(hex)
		}
	}
	if digits := min(run(text[1:], func(r rune) bool { return '0' <= r && r <= '7' }), 3); digits > 0 {
		value, _ := strconv.ParseInt(text[1:1+digits], 8, 32)
		return rune(value), 1 + digits
	}
	if next := firstRune(text[1:]); next == '\'' || next == '"' {
		return next, 2
	}
	if r, _, tail, err := strconv.UnquoteChar(text, 0); err == nil {
		return r, len(text) - len(tail)
	}
	return '\\', 1
}

// literal reads the literal at the reader's position. If it is not closed, that is an error, and
// the rest of the line is skipped.
func (r *reader) literal() (grammar.Word, bool) {
	word, n := literalAt(r.rest())
	if unescaped, ok := unescapedAt(r.rest()); ok && r.Notation != Yacc && r.Notation != ANTLR {
		word, n = unescaped, 3
	}
	if n == 0 {
		end := r.pos + len(firstLine(r.rest()))
		d := r.errorf(spanOf(r.pos, end), "unclosed-quote", "this quote is not closed on its line")
		advise(d, `a quote that is itself a terminal goes inside the other kind: '"' or "'"`)
		r.pos = end
	}
	r.pos += n
	return word, n > 0
}
