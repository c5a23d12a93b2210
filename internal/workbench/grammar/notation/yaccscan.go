package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

type yaccKind uint8

const (
	yaccEnd       yaccKind = iota
	yaccSymbol             // a name or a literal
	yaccHead               // a name, with the colon after it
	yaccNumber             // a token's code
	yaccDirective          // %token, and also %%
	yaccCode               // in { } or %{ %}
	yaccTag                // <type>
	yaccReference          // [name]
	yaccOther              // any other character
)

type yaccToken struct {
	mention
	kind yaccKind
}

// scanYacc cuts a file into tokens, up to the second %%, after which there is only code.
func scanYacc(r *reader) []yaccToken {
	tokens := make([]yaccToken, 0, len(r.text)/8)
	for sections := 0; ; {
		r.skipYaccBlank()
		start := r.pos
		t := r.yaccToken()
		if t.span == spanOf(0, 0) {
			t.span = spanOf(start, r.pos)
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

func (r *reader) skipYaccBlank() {
	for {
		r.pos += run(r.rest(), isSpace)
		lineDirective := strings.HasPrefix(r.rest(), "#line ")
		if !lineDirective && !strings.HasPrefix(r.rest(), "/") || !r.skipComment(false) {
			return
		}
	}
}

func isYaccName(r rune) bool { return isWordRune(r) || r == '.' || r == '-' }

func (r *reader) yaccToken() (t yaccToken) {
	rest, start := r.rest(), r.pos
	first, n := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return t
	case isQuote(first):
		word, _ := r.literal()
		return yaccToken{mention{Word: word}, yaccSymbol}
	case strings.HasPrefix(rest, `_("`): // an alias that is marked for translation
		r.pos += 2
		t = r.yaccToken()
		r.pos += len(r.rest()) - len(strings.TrimPrefix(r.rest(), ")"))
		return t
	case first == '{', strings.HasPrefix(rest, "%{"), strings.HasPrefix(rest, "%?{"):
		r.skipCode()
		return yaccToken{mention{grammar.Word{Text: r.text[start:r.pos]},
			spanOf(start, start+1+strings.IndexByte(rest, '{'))}, yaccCode}
	case strings.HasPrefix(rest, "->"): // Jison's action of one line
		r.pos += len(firstLine(rest))
		return yaccToken{mention{Word: grammar.Word{Text: "->"}}, yaccCode}
	case jisonLexerAt(rest) > 0:
		r.pos += jisonLexerAt(rest)
		return yaccToken{mention{Word: grammar.Word{Text: "%lex"}}, yaccDirective}
	case strings.HasPrefix(rest, "%%"):
		t.kind, n = yaccDirective, 2
	case first == '%' && isWordRune(firstRune(rest[1:])):
		t.kind, n = yaccDirective, 1+run(rest[1:], isYaccName)
	case isDigit(first):
		t.kind, n = yaccNumber, run(rest, isWordRune)
	case isWordRune(first) || first == '.':
		n = run(rest, isYaccName)
		r.pos += n
		t.Text, t.span, t.kind = rest[:n], spanOf(start, r.pos), r.nameOrHead()
		if t.Text == grammar.Epsilon && t.kind == yaccSymbol { // as Bison's own reports write it
			t.Text, t.kind = "%empty", yaccDirective
		}
		return t
	case first == '<' && tagAt(rest) > 0:
		t.kind, n = yaccTag, tagAt(rest)
	case first == '[' && referenceAt(rest) > 0:
		t.kind, n = yaccReference, referenceAt(rest)
	default:
		t.kind = yaccOther
	}
	t.Text = rest[:n]
	r.pos += n
	return t
}

// nameOrHead looks past a name for a colon. That is all that marks a new rule: the ; is optional.
func (r *reader) nameOrHead() yaccKind {
	r.skipYaccBlank()
	if n := referenceAt(r.rest()); n > 0 {
		r.pos += n
		r.skipYaccBlank()
	}
	if strings.HasPrefix(r.rest(), ":") {
		r.pos++
		return yaccHead
	}
	return yaccSymbol
}

func referenceAt(text string) int {
	if !strings.HasPrefix(text, "[") {
		return 0
	}
	n := 1 + run(text[1:], func(r rune) bool { return isYaccName(r) || isBlank(r) })
	if !strings.HasPrefix(text[n:], "]") {
		return 0
	}
	return n + 1
}

// tagAt returns the length of a type in <>, which in C++ may have <> and -> inside it.
func tagAt(text string) int {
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

// skipCode steps over an action or a prologue. A brace in a comment, a string, a character or a
// raw string of Go or C++ does not count.
func (r *reader) skipCode() {
	start, prologue := r.pos, strings.HasPrefix(r.rest(), "%{")
	for depth := 0; r.pos < len(r.text); r.pos++ {
		rest := r.rest()
		switch c := rest[0]; {
		case prologue && strings.HasPrefix(rest, "%}"):
			r.pos += 2
			return
		case c == '{':
			depth++
		case c == '}' && !prologue:
			if depth--; depth == 0 {
				r.pos++
				return
			}
		case c == '/':
			n, _ := commentAt(rest, false)
			r.pos += max(n, 1) - 1
		case c == '`':
			r.pos += strings.IndexByte(rest[1:], '`') + 1
		case c == '"' && r.text[r.pos-1] == 'R' && rawStringAt(rest) > 0:
			r.pos += rawStringAt(rest) - 1
		case c == '"', c == '\'' && !inNumber(r.text[:r.pos]):
			r.pos += max(codeLiteralAt(rest), 1) - 1
		}
	}
	closer := "}"
	if prologue {
		closer = "%}"
	}
	r.errorf(spanOf(start, start+len(closer)), "missing-closer", "this code has no closing '%s'", closer)
}

// inNumber reports whether the text ends inside a number, where C++ allows a ' between digits.
func inNumber(text string) bool {
	text = text[max(0, len(text)-40):]
	return isDigit(firstRune(text[len(strings.TrimRightFunc(text, isWordRune)):]))
}

// codeLiteralAt returns the length of a string or character, or 0 if its line does not close it.
func codeLiteralAt(text string) int {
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
	open := 1 + run(text[1:], isWordRune)
	if !strings.HasPrefix(text[open:], "(") {
		return 0
	}
	closer := ")" + text[1:open] + `"`
	if end := strings.Index(text, closer); end >= 0 {
		return end + len(closer)
	}
	return 0
}
