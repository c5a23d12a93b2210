package yacc

import (
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

type kind uint8

const (
	yaccEnd       kind = iota
	yaccSymbol         // a name or a literal
	yaccHead           // a name, with the colon after it
	yaccNumber         // a token's code
	yaccDirective      // %token, and also %%
	yaccCode           // in { } or %{ %}
	yaccTag            // <type>
	yaccReference      // [name]
	yaccOther          // any other character
)

type token struct {
	reader.Mention
	kind kind
}

// scan cuts a file into tokens, up to the second %%, after which there is only code.
func (y *parser) scan() []token {
	tokens := make([]token, 0, len(y.Text)/8)
	for sections := 0; ; {
		y.skipBlank()
		start := y.Pos
		t := y.token()
		if t.Span == reader.SpanOf(0, 0) {
			t.Span = reader.SpanOf(start, y.Pos)
		}
		if t.kind == yaccDirective && t.Text == "%%" {
			if sections++; sections == 2 {
				t.kind = yaccEnd
			}
		}
		if tokens = append(tokens, t); t.kind == yaccEnd {
			return tokens
		}
	}
}

func (y *parser) skipBlank() {
	for y.Skip(scan.IsSpace); (y.At("/") || y.At("#line ")) && y.SkipComment(false); {
		y.Skip(scan.IsSpace)
	}
}

func isYaccName(r rune) bool { return scan.IsWordRune(r) || r == '.' || r == '-' }

func (y *parser) token() (t token) {
	rest, start := y.Rest(), y.Pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return t
	case scan.IsQuote(first):
		t.Word, t.kind = y.Literal(), yaccSymbol
		return t
	case strings.HasPrefix(rest, `_("`): // an alias that is marked for translation
		y.Pos += 2
		t = y.token()
		y.Pos += len(y.Rest()) - len(strings.TrimPrefix(y.Rest(), ")"))
		return t
	case first == '{', strings.HasPrefix(rest, "%{"), strings.HasPrefix(rest, "%?{"):
		y.SkipCode()
		t.Text, t.Span, t.kind = y.Text[start:y.Pos], reader.SpanOf(start, start+1+strings.Index(rest, "{")), yaccCode
		return t
	case strings.HasPrefix(rest, "->"): // Jison's action of one line
		t.kind, n, y.isJison = yaccCode, len(scan.FirstLine(rest)), true
	case first == '%' && scan.Among(scan.FirstWord(rest), "%lex %ebnf"):
		y.jisonDirective()
		t.kind, n = yaccDirective, 0
	case strings.HasPrefix(rest, "%%"):
		t.kind, n = yaccDirective, 2
	case first == '%' && scan.StartsWord(rest[1:]):
		t.kind, n = yaccDirective, 1+scan.Run(rest[1:], isYaccName)
	case scan.IsDigit(first):
		t.kind, n = yaccNumber, scan.Run(rest, scan.IsWordRune)
	case scan.IsWordRune(first) || first == '.':
		n = scan.Run(rest, isYaccName)
		y.Pos += n
		t.Text, t.Span, t.kind = rest[:n], reader.SpanOf(start, y.Pos), y.nameOrHead()
		if t.Text == grammar.Epsilon && t.kind == yaccSymbol { // as Bison's own reports write it
			t.Text, t.kind = "%empty", yaccDirective
		}
		return t
	case first == '<' && reader.BracketsAt(scan.Ahead(rest), '>') > 0:
		t.kind, n = yaccTag, reader.BracketsAt(rest, '>')
	case first == '[' && referenceAt(rest) > 0:
		t.kind, n = yaccReference, referenceAt(rest)
	default:
		t.kind = yaccOther
	}
	t.Text = rest[:n]
	y.Pos += n
	return t
}

// nameOrHead looks past a name for a colon. That is all that marks a new rule: the ; is optional.
func (y *parser) nameOrHead() kind {
	y.skipBlank()
	if y.At("[") {
		y.Pos += referenceAt(y.Rest())
		y.skipBlank()
	}
	if y.At(":") {
		y.Pos++
		return yaccHead
	}
	return yaccSymbol
}

func referenceAt(text string) int { return len(scan.Find(`^\[[\w. \t-]*\]`, text)) }

// HasSeparator reports whether a text has the %% that comes before a yacc file's rules.
func HasSeparator(text string) bool {
	for _, line := range scan.Lines(text) {
		line = strings.TrimLeftFunc(line, scan.IsSpace)
		_, rules, _ := strings.Cut(line, " %% ") // of a file on one line
		if strings.HasPrefix(line, "%%") || strings.HasPrefix(line, "%") && strings.Contains(rules, ":") {
			return true
		}
	}
	return false
}
