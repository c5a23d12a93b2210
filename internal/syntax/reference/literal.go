package reference

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

type literalForms struct{ integer, floating, escape *regexp.Regexp }

var literals = sync.OnceValue(func() literalForms {
	return literalForms{
		integer: regexp.MustCompile(`^(?:[1-9]\d*|0[0-7]*|0[xX][[:xdigit:]]+)$`),
		floating: regexp.MustCompile(`^(?:` +
			`(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+|` +
			`0[xX](?:[[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)[pP][-+]?\d+)[fF]?$`),
		escape: regexp.MustCompile(`\\(?:[0-7]{1,3}|x[[:xdigit:]]+|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|.)`),
	}
})

func (b *builder) number(t plexer.Token) ast.Expr {
	base := b.base(spanOf(t))
	switch {
	case literals().integer.MatchString(t.Value):
		value, err := strconv.ParseUint(t.Value, 0, 32)
		if err != nil {
			b.fail(source.Lexical, "number-too-large", spanOf(t), "this number is too large for an int")
		}
		return &ast.IntLit{Base: base, Value: int32(value), Text: t.Value}
	case literals().floating.MatchString(t.Value):
		// The only error left is overflow, and its value, infinity, is the right one.
		value, _ := strconv.ParseFloat(strings.TrimRight(t.Value, "fF"), 32)
		return &ast.FloatLit{Base: base, Value: float32(value), Text: t.Value}
	}
	b.fail(source.Lexical, "bad-number", spanOf(t), wording.Quote(t.Value)+" is not a valid number")
	return &ast.Bad{Base: base}
}

func (b *builder) character(t plexer.Token) ast.Expr {
	value := b.unquote(t)
	if len(value) != 1 {
		b.fail(source.Lexical, "bad-character", spanOf(t), "single quotes must hold exactly one byte")
		return &ast.Bad{Base: b.base(spanOf(t))}
	}
	return &ast.CharLit{Base: b.base(spanOf(t)), Value: int32(int8(value[0])), Text: t.Value}
}

func (b *builder) joinedStrings(tokens []plexer.Token) ast.Expr {
	var value strings.Builder
	for _, t := range tokens {
		value.WriteString(b.unquote(t))
	}
	return &ast.StringLit{Base: b.base(covered{tokens}.span()), Value: value.String()}
}

// unquote returns the bytes that a string or character token stands for.
func (b *builder) unquote(t plexer.Token) string {
	return literals().escape.ReplaceAllStringFunc(t.Value[1:len(t.Value)-1], func(escape string) string {
		value, ok := unescape(escape[1:])
		if !ok {
			b.fail(source.Lexical, "bad-escape", spanOf(t), wording.Quote(escape)+" is not a valid escape")
		}
		return value
	})
}

// unescape returns the bytes for the text after a backslash.
func unescape(text string) (string, bool) {
	if i := strings.IndexByte(`abfnrtv\'"?`, text[0]); i >= 0 {
		return "\a\b\f\n\r\t\v\\'\"?"[i : i+1], true
	}
	switch text[0] {
	case 'u', 'U':
		code, err := strconv.ParseUint(text[1:], 16, 31)
		return string(rune(code)), err == nil && utf8.ValidRune(rune(code))
	case 'x':
		code, err := strconv.ParseUint(text[1:], 16, 8)
		return string([]byte{byte(code)}), err == nil
	}
	code, err := strconv.ParseUint(text, 8, 8)
	return string([]byte{byte(code)}), err == nil
}
