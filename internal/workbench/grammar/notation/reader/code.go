package reader

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// TagAt returns the length of a type in <>, which in C++ may have <> and -> inside it.
func TagAt(text string) int {
	const maxTag = 1000
	depth := 0
	for i := range min(len(text), maxTag) {
		switch {
		case text[i] == '<':
			depth++
		case text[i] == '>' && text[i-1] != '-':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// SkipCode steps over an action or a prologue. A brace in a comment, a string, a character or a
// raw string of Go or C++ does not count.
func (r *Reader) SkipCode() {
	start, prologue := r.Pos, strings.HasPrefix(r.Rest(), "%{")
	for depth := 0; r.Pos < len(r.Text); r.Pos++ {
		rest := r.Rest()
		switch c := rest[0]; {
		case prologue && strings.HasPrefix(rest, "%}"):
			r.Pos += 2
			return
		case c == '{':
			depth++
		case c == '}' && !prologue:
			if depth--; depth == 0 {
				r.Pos++
				return
			}
		case c == '\\': // ANTLR's \}
			r.Pos = min(r.Pos+1, len(r.Text)-1)
		case c == '/':
			n, _ := scan.CommentAt(rest, false)
			r.Pos += max(n, 1) - 1
		case c == '`':
			r.Pos += strings.IndexByte(rest[1:], '`') + 1
		case c == '"' && r.Text[r.Pos-1] == 'R' && rawStringAt(rest) > 0:
			r.Pos += rawStringAt(rest) - 1
		case c == '"', c == '\'' && !inNumber(r.Text[:r.Pos]):
			r.Pos += max(CodeLiteralAt(rest), 1) - 1
		}
	}
	closer := "}"
	if prologue {
		closer = "%}"
	}
	r.Errorf(SpanOf(start, start+len(closer)), "missing-closer", "this code has no closing '%s'", closer)
}

// inNumber reports whether the text ends inside a number, where C++ allows a ' between digits.
func inNumber(text string) bool {
	text = text[max(0, len(text)-40):]
	return scan.IsDigit(scan.FirstRune(text[len(strings.TrimRightFunc(text, scan.IsWordRune)):]))
}

// CodeLiteralAt returns the length of a string or character, or 0 if its line does not close it.
func CodeLiteralAt(text string) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1
		}
	}
	return 0
}

// rawStringAt returns the length of the "tag( ... )tag" of a C++ raw string, or 0.
func rawStringAt(text string) int {
	open := 1 + scan.Run(text[1:], scan.IsWordRune)
	if !strings.HasPrefix(text[open:], "(") {
		return 0
	}
	closer := ")" + text[1:open] + `"`
	if end := strings.Index(text, closer); end >= 0 {
		return end + len(closer)
	}
	return 0
}
