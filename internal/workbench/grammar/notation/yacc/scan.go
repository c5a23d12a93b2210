package yacc

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// A token is a symbol, with no operator; a directive or a character, which is its own operator; or one of these.
const (
	end       = "end"
	head      = "head"   // a name, with the colon after it
	number    = "number" // a token's code
	code      = "{}"     // also in %{ %}
	tag       = "<>"     // a type
	reference = "[]"     // a name for a symbol's value
)

func isDirective(t ebnf.Token) bool { return len(t.Operator) > 1 && t.Operator[0] == '%' }

// scan cuts a file into tokens, up to the second %%, after which there is only code.
func (y *parser) scan() {
	for !y.Is(len(y.Tokens)-1, end) {
		y.SkipBlank()
		start := y.Pos
		t := y.token()
		if t.Span = cmp.Or(t.Span, reader.SpanOf(start, y.Pos)); t.Operator == "%%" && y.hasSeparator {
			t.Operator = end
		}
		y.Tokens, y.hasSeparator = append(y.Tokens, t), y.hasSeparator || t.Operator == "%%"
	}
}

func isYaccName(r rune) bool { return scan.IsWordRune(r) || r == '.' || r == '-' }

func (y *parser) token() (t ebnf.Token) {
	rest, start := y.Rest(), y.Pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.Operator = end
	case scan.IsQuote(first):
		return ebnf.Symbol(y.Literal(), t.Span)
	case y.At(`_("`): // an alias that is marked for translation
		y.Pos += 2
		t.Word = y.Literal()
		y.Pos += len(scan.Find(`^\)`, y.Rest()))
		return t
	case first == '{', y.At("%{"), y.At("%?{"):
		t.Operator, t.Span = code, y.Next(1+strings.Index(rest, "{"))
		y.SkipCode()
		n, y.Pos = y.Pos-start, start
	case y.At("->"): // Jison's action of one line
		t.Operator, n, y.isJison = code, len(scan.FirstLine(rest)), true
	case first == '%' && scan.Among(scan.FirstWord(rest), "%lex %ebnf"):
		t.Operator, n = ";", y.jisonDirective()
	case y.At("%%"):
		t.Operator, n = "%%", 2
	case first == '%' && scan.StartsWord(rest[1:]):
		n = 1 + scan.Run(rest[1:], isYaccName)
		t.Operator = rest[:n]
	case y.At(grammar.Epsilon) && scan.Run(rest, isYaccName) == n: // as Bison's own reports write it
		t.Operator = "%empty"
	case scan.IsDigit(first):
		t.Operator, n = number, scan.Run(rest, scan.IsWordRune)
	case scan.IsWordRune(first) || first == '.':
		return y.nameOrHead()
	case first == '<' && reader.BracketsAt(scan.Ahead(rest), '>', true) > 0:
		t.Operator, n = tag, reader.BracketsAt(rest, '>', true)
	case first == '[' && referenceAt(rest) > 0:
		t.Operator, n = reference, referenceAt(rest)
	default:
		t.Operator = string(first)
	}
	t.Text, y.Pos = rest[:n], start+n
	return t
}

// nameOrHead looks past a name for a colon. That is all that marks a new rule: the ; is optional.
func (y *parser) nameOrHead() ebnf.Token {
	n := scan.Run(y.Rest(), isYaccName)
	t := ebnf.Symbol(grammar.Word{Text: y.Rest()[:n]}, y.Next(n))
	y.Pos += n
	if y.SkipBlank(); y.At("[") {
		y.Pos += referenceAt(y.Rest())
		y.SkipBlank()
	}
	if y.At(":") {
		t.Operator, y.Pos = head, y.Pos+1
	}
	return t
}

func referenceAt(text string) int { return len(scan.Find(`^\[[\w. \t-]*\]`, text)) }

// HasSeparator reports whether a text has the %% that comes before a yacc file's rules, on a line with them or not.
func HasSeparator(text string) bool {
	const separator = `(?m)^` + scan.Blank + `*(?:%%|%.* %% .*:)`
	return strings.Contains(text, "%%") && (strings.Contains(text, "\n%%") || scan.Matches(separator, text))
}
