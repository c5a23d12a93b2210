package lexer

import (
	"strings"

	"github.com/munch-lang/munch/source"
)

// A quote or a comment's mark that has no partner is noticed far from the mistake. These look around for the cause.

// lostOpeningQuote recognises printf(Total: %d\n", n), from the backslash or the quote at start.
// It reads up to that quote, which closes a string that was never opened.
func (s *Scanner) lostOpeningQuote(start int) bool {
	const longest = 200
	from := max(start-longest, 0)
	from += strings.LastIndexByte(s.text[from:start], '\n') + 1
	line, _, _ := strings.Cut(s.text[from:min(start+longest, len(s.text))], "\n")
	before, after, _ := strings.Cut(line, `"`)
	opener := strings.IndexAny(before, "(=") + 1
	for i, depth := len(before)-1, 0; i >= 0 && depth >= 0; i-- { // the innermost parenthesis that is open
		depth += strings.Count(before[i:i+1], ")") - strings.Count(before[i:i+1], "(")
		if depth < 0 {
			opener = i + 1
		}
	}
	text, end := strings.TrimLeft(before[opener:], " "), from+len(before)
	closes := strings.IndexAny(strings.TrimLeft(after, " "), ",);") == 0
	if end < start || opener == 0 || text == "" || !closes || strings.Count(after, `"`)%2 == 1 {
		return false
	}
	s.at = end + 1
	missing := span(end-len(text), end-len(text))
	s.errorf(span(end, s.at), "unclosed-string", "this `\"` closes a string that was never opened").
		WithFix("add the opening `\"`", false, source.Edit{Span: missing, Text: `"`})
	return true
}

// strayEscape reports the \n of printf("Hello"\n).
func (s *Scanner) strayEscape(start int) {
	s.at = start + 2
	at, escape := span(start, s.at), s.text[start:s.at]
	d := s.errorf(at, "stray-character", "`%s` has a meaning only inside quotes", escape)
	if start > 0 && s.text[start-1] == '"' {
		d.WithFix("move it into the string", true, source.Edit{Span: span(start-1, s.at), Text: escape + `"`})
	}
}

// nestedComment is called after a comment that holds a second /*. If a later */ closes nothing, the user
// meant that one to end it, so the text up to there is skipped.
func (s *Scanner) nestedComment(start, inner int) {
	if s.inDirective || s.at <= s.searchedUpTo {
		return
	}
	at, found := s.strayCommentEnd()
	if s.searchedUpTo = at; !found {
		return
	}
	d := s.errorf(span(at, at+2), "unclosed-comment", "this `*/` closes nothing, since comments do not nest")
	d.Label = "to switch lines off, start each with `//`"
	d.WithNote(span(start, start+2), "the comment that starts here").
		WithNote(span(inner, inner+2), "takes this `/*` as text").
		WithNote(span(s.at-2, s.at), "and ends here")
	s.at = at + 2
}

// strayCommentEnd looks ahead for a */ that no valid program can have. It steps over comments and quoted
// text as the scanner does, and gives up where a directive may hide one.
func (s *Scanner) strayCommentEnd() (at int, found bool) {
	const reach = 8 << 10 // some hundreds of lines
	isHidden := false     // this line is a directive
	for at = s.at; at < min(s.at+reach, len(s.text)); at++ {
		switch rest := s.text[at:]; rest[0] {
		case '"', '\'':
			if end, closed := s.closingQuote(at, true); closed {
				at = end
			}
		case '/':
			if strings.HasPrefix(rest, "//") {
				at = s.lineEnd(at) - 1
			} else if body, ok := strings.CutPrefix(rest, "/*"); ok {
				body, _, _ = strings.Cut(body, "*/")
				at += len(body) + len("/**/") - 1
			}
		case '*':
			if s.byteAt(at+1) == '/' && !s.startsComment(at+1) && !isHidden {
				return at, true
			}
		case '#':
			name := strings.TrimLeft(rest[1:], " \t")
			if strings.HasPrefix(name, "if") || strings.HasPrefix(name, "el") {
				return at, false
			}
			isHidden = true
		case '\\': // what it escapes starts no quote and ends no line
			at++
		case '\n':
			isHidden = false
		}
	}
	return at, false
}
