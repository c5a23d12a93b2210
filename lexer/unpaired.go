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
	for at := s.at; at > s.searchedUpTo && !s.inDirective; {
		between, after, found := strings.Cut(s.text[at:], "*/")
		at += len(between) + len("*/")
		s.searchedUpTo = at - 1
		line := between[strings.LastIndexByte(between, '\n')+1:]
		switch {
		case !found || strings.Contains(between, "#if"): // a directive may hide it
			return
		case strings.Contains(between+"*", "/*"): // it ends a comment of its own
		case strings.ContainsAny(line, `"'#`) || strings.Contains(line, "//") || strings.IndexAny(after, "*/") == 0:
			return
		default:
			d := s.errorf(span(at-2, at), "unclosed-comment", "this `*/` closes nothing, since comments do not nest")
			d.Label = "to switch lines off, start each with `//`"
			d.WithNote(span(start, start+2), "the comment that starts here").
				WithNote(span(inner, inner+2), "takes this `/*` as text").
				WithNote(span(s.at-2, s.at), "and ends here")
			s.at = at
			return
		}
	}
}
