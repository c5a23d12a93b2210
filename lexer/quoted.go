package lexer

import (
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// quoted reads a string or character literal.
func (s *Scanner) quoted(start int) Token {
	end, closed := s.closingQuote(start, s.inDirective)
	if !closed && s.text[start] == '"' && end < len(s.text) && s.text[end-1] == '\\' {
		if last, isClosed := s.closingQuote(start, true); isClosed || last > s.lineEnd(end+1) { // C joins the lines
			s.lacks(continuation, span(end-1, end))
			s.at = min(last+1, len(s.text))
			return s.token(Illegal, start)
		}
	}
	if !closed {
		return s.unclosed(start, end)
	}
	if last, ok := s.unpairedQuote(start, end); ok {
		s.at = last + 1
		s.errorf(span(start, start+1), "unclosed-string", "a single quote is missing on this line").
			Label = "from here on, the quotes do not pair up"
		return s.token(Illegal, start)
	}
	s.at = end + 1
	value, ok := s.unescape(start+1, end)
	switch {
	case !ok:
	case s.text[start] == '"':
		return s.literalToken(start, Literal{Kind: StringLiteral, String: value})
	case len(value) == 1:
		return s.literalToken(start, Literal{Kind: CharLiteral, Int: int32(int8(value[0]))})
	case start > 0 && s.text[start-1] == 'L':
		s.lacks(wording.WideCharacters, span(start-1, s.at))
	default:
		s.badCharacter(start, value)
	}
	return s.token(Illegal, start)
}

// closingQuote finds the partner of the quote at start, or else the end of the line.
func (s *Scanner) closingQuote(start int, joinsLines bool) (end int, closed bool) {
	for end = start + 1; end < len(s.text) && s.text[end] != '\n'; end++ {
		switch s.text[end] {
		case s.text[start]:
			return end, true
		case '\\':
			if end+1 < len(s.text) && (s.text[end+1] != '\n' || joinsLines) {
				end++
			}
		}
	}
	return end, false
}

// unpairedQuote recognises 'a <= c && c <= 'z', where too much stands between two single
// quotes because one has been lost. It returns the offset of the last quote on the line.
func (s *Scanner) unpairedQuote(start, end int) (last int, ok bool) {
	const longest = 200
	if s.text[start] != '\'' || end-start < 4 || s.text[start+1] == '\\' &&
		!strings.Contains(s.text[start+3:end], " ") {
		return 0, false
	}
	line, _, _ := strings.Cut(s.text[start:min(start+longest, len(s.text))], "\n")
	line, _, _ = strings.Cut(line, "//")
	return start + strings.LastIndexByte(line, '\''), (strings.Count(line, "'")-strings.Count(line, `\'`))%2 == 1
}

// unescape returns the bytes that the text from start to end stands for.
func (s *Scanner) unescape(start, end int) (string, bool) {
	if !strings.Contains(s.text[start:end], `\`) {
		return s.text[start:end], true
	}
	value := make([]byte, 0, end-start)
	for at := start; at < end; {
		ok := true
		if s.text[at] == '\\' {
			value, at, ok = s.escape(value, at)
		} else {
			value, at = append(value, s.text[at]), at+1
		}
		if !ok {
			return "", false
		}
	}
	return string(value), true
}

// escape appends the meaning of the escape at start, and returns where it ends.
func (s *Scanner) escape(value []byte, start int) (_ []byte, end int, ok bool) {
	const letters, meanings = `abfnrtv\'"?`, "\a\b\f\n\r\t\v\\'\"?"
	c, size := utf8.DecodeRuneInString(s.text[start+1:])
	end = start + 1 + size
	if i := strings.IndexRune(letters, c); i >= 0 {
		return append(value, meanings[i]), end, true
	}

	var code int
	var label string
	switch {
	case c == '\n':
		return value, end, true
	case c == 'e' || c == 'E':
		s.lacks(wording.No("`\\e`", "write `\\033`"), span(start, end))
		return append(value, '\033'), end, true
	case c == '%': // gcc takes it without a word
		s.lacks(wording.No("`\\%`", "leave out the backslash; in a format, a percent sign is `%%`"), span(start, end))
		return value, end, false
	case '0' <= c && c <= '7':
		code, end = s.digits(start+1, 8, 3)
		if code <= 0xFF {
			return append(value, byte(code)), end, true
		}
		label = `the largest character is \377`
	case c == 'x':
		code, end = s.digits(end, 16, len(s.text))
		if code <= 0xFF && end > start+2 {
			return append(value, byte(code)), end, true
		}
		label = `\x takes all the hexadecimal digits after it, and they must make 0 to ff`
	case c == 'u' || c == 'U':
		count := 4
		if c == 'U' {
			count = 8
		}
		code, end = s.digits(end, 16, count)
		if end == start+2+count && utf8.ValidRune(rune(code)) {
			return utf8.AppendRune(value, rune(code)), end, true
		}
		label = `\u takes the four hexadecimal digits of a character, and \U eight`
	}
	d := s.errorf(span(start, end), "bad-escape", "%s is not a valid escape", wording.Quote(s.text[start:end]))
	d.Label = label
	d.WithFix(`for a backslash itself, write two`, false, source.Edit{Span: span(start, start), Text: `\`})
	return value, end, false
}

// digits reads at most the given number of digits.
func (s *Scanner) digits(start, base, most int) (value, end int) {
	for end = start; end-start < most && digitValue(s.byteAt(end)) < base; end++ {
		value = min(value*base+digitValue(s.text[end]), utf8.MaxRune+1)
	}
	return value, end
}

func (s *Scanner) badCharacter(start int, value string) {
	at := span(start, s.at)
	if value == "" {
		d := s.errorf(at, "bad-character", "there is no character between these quotes")
		d.Label = `a space is ' ', and a quote is '\''`
		return
	}
	message := "single quotes hold exactly one character"
	if utf8.RuneCountInString(value) == 1 {
		message = "this character takes more than one byte, so it does not fit in a char"
	}
	s.errorf(at, "bad-character", "%s", message).WithFix("for a string, use double quotes", false,
		source.Edit{Span: span(start, start+1), Text: `"`}, source.Edit{Span: span(s.at-1, s.at), Text: `"`})
}

// unclosed reports a literal with no closing quote before lineEnd. It leaves the
// punctuation at the end of the line to the parser, which is waiting for it.
func (s *Scanner) unclosed(start, lineEnd int) Token {
	quote, what := s.text[start:start+1], "string"
	if quote == "'" {
		what = "character"
	}
	if t, isCurly := s.curlyQuoted(start); isCurly {
		return t
	}
	if quote == `"` && s.lostOpeningQuote(start) {
		return s.token(Illegal, start)
	}
	line := strings.TrimRight(s.text[start:lineEnd], " \t")
	if strings.HasSuffix(line, ";") || strings.HasSuffix(line, "{") || strings.HasSuffix(line, "}") {
		line = strings.TrimRight(line[:strings.IndexAny(line, ";{}")], " \t)]")
	} else if end, ok := s.closedOnNextLine(lineEnd, quote); ok {
		s.at = end
		s.errorf(span(start, lineEnd), "unclosed-string", "this %s is not closed on its line", what).
			WithNote(source.Span{}, `write \n for a line break; two strings side by side are joined`)
		return s.token(Illegal, start)
	}
	s.at = start + len(line)
	d := s.errorf(span(start, s.at), "unclosed-string", "this %s is never closed", what)
	d.WithFix("add the closing "+wording.Quote(quote), false, source.Edit{Span: span(s.at, s.at), Text: quote})
	return s.token(Illegal, start)
}

// closedOnNextLine looks for the second half of a string that was broken over two lines.
func (s *Scanner) closedOnNextLine(lineEnd int, quote string) (end int, ok bool) {
	if lineEnd == len(s.text) || s.inDirective {
		return 0, false
	}
	next := s.text[lineEnd+1 : s.lineEnd(lineEnd+1)]
	_, after, _ := strings.Cut(next, quote)
	if strings.Count(next, quote)%2 == 0 || after == "" || !strings.Contains("),;", after[:1]) {
		return 0, false
	}
	return lineEnd + 1 + len(next) - len(after), true
}
