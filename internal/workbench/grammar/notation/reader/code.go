package reader

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// SkipCode steps over an action or a prologue. A brace in a comment, a string, a character or a
// raw string of Go or C++ does not count.
func (r *Reader) SkipCode() {
	start, closer, prologue := r.Pos, "}", strings.HasPrefix(r.Rest(), "%{")
	if prologue {
		closer = "%}"
	}
	for depth := 0; r.Pos < len(r.Text); r.Pos++ {
		rest := r.Rest()
		switch c := rest[0]; {
		case (prologue || depth == 1) && strings.HasPrefix(rest, closer):
			r.Pos += len(closer)
			return
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == '\\': // ANTLR's \}
			r.Pos = min(r.Pos+1, len(r.Text)-1)
		case c == '/':
			n, _ := scan.CommentAt(rest, false)
			r.Pos += max(n, 1) - 1
		case c == '`':
			r.Pos += strings.IndexByte(rest[1:], '`') + 1
		case c == 'R' && scan.Find(`^R"\w*\(`, rest) != "":
			tag, _, _ := strings.Cut(rest[2:], "(")
			r.Pos += max(strings.Index(rest, ")"+tag+`"`)+len(tag)+1, 0)
		case scan.IsDigit(rune(c)) && !scan.EndsWord(r.Text[:r.Pos]): // C++ allows a ' between digits
			r.Pos += scan.NameAt(rest, "'") - 1
		case c == '"', c == '\'':
			r.Pos += max(CodeLiteralAt(rest), 1) - 1
		}
	}
	r.Errorf(SpanOf(start, start+len(closer)), "missing-closer", "this code has no closing '%s'", closer)
}

// CodeLiteralAt returns the length of a string or character, or 0 if its line does not close it.
func CodeLiteralAt(text string) int {
	return len(scan.Pattern(`^(?s:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')`).FindString(text))
}

// BracketsAt returns the length of some brackets, or 0 if they are not closed. They nest. In code, such as a type in
// < > or arguments in [ ], a bracket in a literal or in C++'s -> does not count.
func BracketsAt(text string, closer byte, isCode bool) int {
	for i, depth := 1, 1; i < len(text); i++ {
		switch c := text[i]; {
		case isCode && (c == '"' || c == '\''):
			i += max(CodeLiteralAt(text[i:]), 1) - 1
		case c == '\\', strings.HasPrefix(text[i:], "->"):
			i++
		case c == text[0]:
			depth++
		case c == closer:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
