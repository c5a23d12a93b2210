package frontend

import (
	"strings"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A file in another language has an error on nearly every line, and none of them says what is wrong.

// A sign is a line that gives a language away. Its tokens are parted by spaces, and ... stands for any others.
type sign struct{ language, line string }

// signs are tried in this order, since both Java and C++ have classes.
var signs = [...]sign{
	{"Java", "import java ..."}, {"Java", "import javax ..."}, {"Java", "package ... ;"}, {"Java", "public class ..."},
	{"Java", "public final class ..."}, {"Java", "public static ..."}, {"Java", "System . out ..."},
	{"Java", "Scanner ... new Scanner ..."},

	{"C++", "using namespace ..."}, {"C++", "... std : : ..."}, {"C++", "... cout << ..."}, {"C++", "... cin >> ..."},
	{"C++", "template < ..."}, {"C++", "namespace ..."}, {"C++", "vector < ..."}, {"C++", "class ... {"},
	{"C++", "public :"}, {"C++", "private :"},

	{"Python", "def ... :"}, {"Python", "import ..."}, {"Python", "from ... import ..."}, {"Python", "class ... :"},
	{"Python", "for ... in ... :"}, {"Python", "while ... :"}, {"Python", "if ... :"}, {"Python", "print ( ..."},
	{"Python", "... = ... input ( ..."},
}

// matches reports whether a line of tokens, with a space at each end, fits a sign.
func (s sign) matches(line string) bool {
	parts := strings.Split(" "+s.line+" ", "...")
	if !strings.HasSuffix(line, parts[len(parts)-1]) || !strings.HasPrefix(line, parts[0]) {
		return false
	}
	for _, part := range parts {
		i := strings.Index(line, part)
		if i < 0 {
			return false
		}
		line = line[i+len(part)-1:] // the space serves the next part too
	}
	return true
}

// A line is the start of a line of a file, without its comments.
type line struct {
	span   source.Span
	tokens string
}

// The signs are looked for in the first lines of a file, and the first bytes of each.
const linesRead, bytesRead = 2000, 200

// wholeFileError returns the one error that explains all the others, if there is one.
func wholeFileError(file *source.File, mode Mode, diagnostics []source.Diagnostic) *source.Diagnostic {
	if !source.HasErrors(diagnostics) {
		return nil
	}
	hasError, hasSyntaxError := map[int]bool{}, false
	for _, d := range diagnostics {
		if d.Severity != source.Error {
			continue
		}
		number := file.Position(d.Span.Start).Line
		hasError[number], hasSyntaxError = true, hasSyntaxError || d.Phase != source.Semantic
		if at := file.Line(number); isMergeMarker(file.Slice(at)) {
			return &source.Diagnostic{
				Phase: source.Syntax, Code: "merge-conflict", Span: at,
				Message: "this file has the markers of a merge conflict",
				Label:   "keep the lines that you want, and remove the markers",
			}
		}
	}
	lines, looksLikeC := readLines(file)
	for _, s := range signs {
		for _, l := range lines {
			// One line of Python among C is a slip, which has a better message of its own.
			isEvidence := hasError[file.Position(l.span.Start).Line]
			if s.language == "Python" {
				isEvidence = hasSyntaxError && !looksLikeC && (mode&Snippet == 0 || len(lines) > 1)
			}
			if isEvidence && s.matches(l.tokens) {
				return otherLanguage(s.language, l.span)
			}
		}
	}
	return nil
}

func otherLanguage(language string, at source.Span) *source.Diagnostic {
	return &source.Diagnostic{
		Phase: source.Syntax, Code: "other-language", Span: at,
		Message: "this looks like " + language + ", but Munch is a small C",
		Label:   "a program is functions such as `int main(void) { ... }`, and writes with `printf`",
	}
}

func isMergeMarker(text string) bool {
	marker, _, _ := strings.Cut(text, " ")
	return marker == "<<<<<<<" || marker == "=======" || marker == ">>>>>>>"
}

// readLines also reports whether a fair share of the lines end as C's do, or a function starts with its type.
func readLines(file *source.File) (lines []line, looksLikeC bool) {
	scanner, text := lexer.New(file), file.Text()
	for t := scanner.Next(); t.Kind != lexer.EOF && len(lines) < linesRead; t = scanner.Next() {
		n := len(lines) - 1
		if n < 0 || strings.Contains(text[min(lines[n].span.End, t.Span.Start):t.Span.Start], "\n") {
			lines, n = append(lines, line{t.Span, " "}), n+1
		}
		lines[n].span.End = t.Span.End
		if len(lines[n].tokens) < bytesRead {
			word := scanner.Text(t)
			if t.Kind == lexer.StringLiteral || t.Kind == lexer.Illegal {
				word = "?"
			}
			lines[n].tokens += word + " "
		}
	}
	ended := 0
	for _, l := range lines {
		if strings.HasSuffix(l.tokens, " ; ") {
			ended++
		}
		looksLikeC = looksLikeC || (sign{line: "int main ..."}).matches(l.tokens) ||
			(sign{line: "void ..."}).matches(l.tokens)
	}
	return lines, looksLikeC || 4*ended > len(lines)
}
