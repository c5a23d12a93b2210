package lexer

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

var continuation = wording.No("`\\` at the end of a line, except in a directive",
	"a statement goes on without one, and two strings side by side are joined")

// stray reads a character that starts no token. If it only stands in for a
// space, the result is false.
func (s *Scanner) stray(start int) (Token, bool) {
	r, size := utf8.DecodeRuneInString(s.text[start:])
	if s.foreignLetterAt(start) {
		return s.foreignWord(start), true
	}
	if t, isCurly := s.curlyQuoted(start); isCurly {
		return t, true
	}
	if end := s.colourCodeEnd(start); end > start {
		s.at = end
		s.errorf(span(start, end), "pasted-character", "this is a terminal's colour code, which a program cannot use").
			WithFix("remove it", true, source.Edit{Span: span(start, end)})
		return Token{}, false
	}
	s.at = start + size
	switch next := s.byteAt(s.at); {
	case r != '\\':
	case next == '\n':
		s.lacks(continuation, span(start, s.at))
		return Token{}, false
	case s.lostOpeningQuote(start):
		return s.token(Illegal, start), true
	case next == 'n' || next == 't':
		s.strayEscape(start)
		return s.token(Illegal, start), true
	}
	if plain, name := lookalike(r); name != "" {
		return s.pasted(start, r, plain)
	}

	// Several stray characters in a row are one mistake.
	for s.at < len(s.text) && classOf[s.text[s.at]] == other {
		next, size := utf8.DecodeRuneInString(s.text[s.at:])
		if _, name := lookalike(next); name != "" {
			break
		}
		s.at += size
	}
	at := span(start, s.at)
	d := s.errorf(at, "stray-character", "the character %s has no meaning here", describe(r))
	if r == '#' {
		d.Label = "a directive must start its line, and a comment starts with `//`"
	}
	d.WithFix("remove it", false, source.Edit{Span: at})
	return s.token(Illegal, start), true
}

// pasted reports a character that a word processor put in place of a plain one,
// and goes on as if the plain one stood there.
func (s *Scanner) pasted(start int, r rune, plain string) (Token, bool) {
	text, isBlank := plain, strings.TrimSpace(plain) == ""
	if isBlank {
		run := s.text[start : len(s.text)-len(strings.TrimLeft(s.text[start:], string(r)))]
		text, s.at = strings.Repeat(plain, utf8.RuneCountInString(run)), start+len(run)
	}
	at, advice := span(start, s.at), "write "+wording.Quote(plain)
	switch plain {
	case "":
		advice = "remove it"
	case " ":
		advice = "use a plain space"
	}
	s.reportLookalike(at, r).WithFix(advice, true, source.Edit{Span: at, Text: text})
	if isBlank {
		if s.startsLine(start) {
			s.blankUntil = s.at
		}
		return Token{}, false
	}
	for kind := LeftParen; kind < kinds; kind++ {
		if kind.String() == plain {
			return s.token(kind, start), true
		}
	}
	return s.token(Illegal, start), true
}

func (s *Scanner) reportLookalike(at source.Span, r rune) *source.Diagnostic {
	_, name := lookalike(r)
	return s.errorf(at, "pasted-character", "%s is %s, which a program cannot use", describe(r), name)
}

// colourCodeEnd returns the end of the escape sequence at start that sets a terminal's colour, or else start.
func (s *Scanner) colourCodeEnd(start int) int {
	rest, ok := strings.CutPrefix(s.text[start:], "\x1B[")
	rest = strings.TrimLeft(rest, "0123456789;")
	if !ok || !strings.HasPrefix(rest, "m") {
		return start
	}
	return len(s.text) - len(rest) + 1
}

// curlyQuoted reads a literal that has a curly quote at either end.
func (s *Scanner) curlyQuoted(start int) (Token, bool) {
	const longest = 4096 // keeps a line of lone quotes from taking quadratic time
	first, size := utf8.DecodeRuneInString(s.text[start:])
	quote, _ := lookalike(first)
	if quote != `"` && quote != "'" {
		return Token{}, false
	}
	inside, escaped := start+size, false
	for i, last := range s.text[inside:min(inside+longest, len(s.text))] {
		if last == '\n' {
			break
		}
		if plain, _ := lookalike(last); plain == quote && !escaped {
			s.at = inside + i + utf8.RuneLen(last)
			ends := [2]source.Span{span(start, inside), span(inside+i, s.at)}
			curly, at := first, ends[0]
			if first < utf8.RuneSelf {
				curly, at = last, ends[1]
			}
			s.reportLookalike(at, curly).WithFix("use straight quotes", true,
				source.Edit{Span: ends[0], Text: quote}, source.Edit{Span: ends[1], Text: quote})
			return s.token(Illegal, start), true
		}
		escaped = last == '\\' && !escaped
	}
	return Token{}, false
}

func (s *Scanner) foreignLetterAt(at int) bool {
	r, _ := utf8.DecodeRuneInString(s.text[at:])
	return r >= utf8.RuneSelf && isWordPart(r)
}

func isWordPart(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// foreignWord reads a word with letters outside ASCII.
func (s *Scanner) foreignWord(start int) Token {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], isWordPart))
	word, t := s.text[start:s.at], s.token(Illegal, start)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(word, func(r rune) bool { return r < utf8.RuneSelf }))

	var plain strings.Builder
	for _, r := range word {
		text, _ := lookalike(r)
		plain.WriteString(text)
	}
	if plain.Len() == utf8.RuneCountInString(plain.String()) {
		s.reportLookalike(t.Span, first).
			WithFix("write "+wording.Quote(plain.String()), true, source.Edit{Span: t.Span, Text: plain.String()})
		return t
	}

	// It serves as a name all the same, and is reported only once.
	known := Lexeme(len(s.lexemes.entries))
	t.Kind = Name
	t.Lexeme, _ = s.lexemes.lookup(word)
	if unicode.Is(unicode.Latin, first) && word != string(first) { // C allows año, and it is no slip of the finger
		accents := wording.No("accented letters in names", "use only English letters, digits and `_`")
		s.lacks(accents.So(describe(first)+" cannot be part of one"), t.Span)
	} else if t.Lexeme >= known {
		s.errorf(t.Span, "stray-character", "the character %s cannot be part of a name", describe(first)).
			Label = "a name has only English letters, digits and `_`"
	}
	return t
}

// lookalikes lists the characters that stand in for plain text, and what they are called.
var lookalikes = [...]struct{ characters, plain, name string }{
	{"“”„‟″", `"`, "a curly double quote"},
	{"‘’‚‛′", "'", "a curly single quote"},
	{"\u00A0\u202F\u2007", " ", "a no-break space"},
	{"\u3000", " ", "a full-width space"},
	{"\u2028\u2029\u0085", "\n", "a Unicode line separator"},
	{"\u200B\u200C\u200D\u2060\uFEFF", "", "an invisible zero-width space"},
	{"\u200E\u200F", "", "an invisible direction mark"},
	{"\u00AD", "", "an invisible soft hyphen"},
	{"–", "-", "an en dash"},
	{"—―", "-", "an em dash"},
	{"‐‑‒", "-", "a typographic dash"},
	{"−", "-", "a typographic minus sign"},
	{"×∗⋅", "*", "a multiplication sign"},
	{"÷∕⁄", "/", "a division sign"},
	{"≤⩽", "<=", "a less-or-equal sign"},
	{"≥⩾", ">=", "a greater-or-equal sign"},
	{"≠", "!=", "a not-equal sign"},
	{"【", "[", "a full-width bracket"},
	{"】", "]", "a full-width bracket"},
	{"、", ",", "an ideographic comma"},
	{"。", ".", "an ideographic full stop"},
	{"\u037E", ";", "a Greek question mark"},
}

var markNames = map[string]string{";": "semicolon", ",": "comma", ":": "colon", "(": "parenthesis", ")": "parenthesis"}

// lookalike returns the plain text that r stands in for, and what r is called.
// For any other character it returns r itself and no name.
func lookalike(r rune) (plain, name string) {
	if r < utf8.RuneSelf || unicode.IsLetter(r) && r < '！' { // the quick answer for most text
		return string(r), ""
	}
	for _, l := range lookalikes {
		if strings.ContainsRune(l.characters, r) {
			return l.plain, l.name
		}
	}
	switch {
	case '！' <= r && r <= '～':
		plain = string(r - '！' + '!')
		return plain, "a full-width " + cmp.Or(markNames[plain], wording.Quote(plain))
	case unicode.Is(unicode.Zs, r):
		return " ", "a typographic space"
	}
	return string(r), ""
}

// describe names a character so that it can be told from those that look like it.
func describe(r rune) string {
	switch {
	case !unicode.IsPrint(r):
		return fmt.Sprintf("%U", r)
	case r < utf8.RuneSelf:
		return wording.Quote(string(r))
	}
	return fmt.Sprintf("`%c` (%U)", r, r)
}
