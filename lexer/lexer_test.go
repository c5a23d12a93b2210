package lexer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munch-lang/munch/source"
)

// scan returns the spellings of the tokens, with ? for an illegal one, and the codes of the diagnostics.
func scan(text string) (s *Scanner, tokens, codes string) {
	s = New(source.New("test", []byte(text)))
	var words, found []string
	for t := s.Next(); t.Kind != EOF; t = s.Next() {
		words = append(words, s.Text(t))
		if t.Kind == Illegal {
			words[len(words)-1] = "?"
		}
	}
	for _, d := range s.Diagnostics() {
		found = append(found, d.Code)
	}
	return s, strings.Join(words, " "), strings.Join(found, " ")
}

func TestTokens(t *testing.T) {
	for _, c := range []struct{ text, tokens, codes string }{
		{"a+++b", "a ++ + b", ""},
		{"a<<=b>>>c", "a <<= b >> > c", ""},
		{"a***=b===c", "a ** *= b == = c", ""},
		{"a/**/b//c\nd/ /e", "a b d / / e", ""},
		{"1foo 09 0x 1.2.3 1e 0x1.8 1f 10LUL 1_0.0", "? ? ? ? ? ? ? ? ?", strings.TrimSpace(strings.Repeat("bad-number ", 9))},
		{"0xe+1 1e+1 0x1p-1", "0xe + 1 1e+1 0x1p-1", ""},
		{"4294967296 5L 0x1ull", "? ? ?", "unsupported-feature"},
		{"1u 1.5L 0b11", "? ? ?", "unsupported-feature unsupported-feature unsupported-feature"},
		{"/* /* */ a // */\n/* /* */ \"*/\" /* /* */ b */**/ c", "a \"*/\" b * c", ""},
		{"/* a /* b */ c /* d */ e */ f", "f", "unclosed-comment"},
		{"/* a /* b */ don't // c\n */ f", "f", "unclosed-comment"},
		{`/* a /* b */ \" c */ "d"`, `"d"`, "unclosed-comment"},
		{"/*/* a */ b /*/* c\n */ d", "b d", ""},
		{"/* /* */ a // b /* c\n/* d */ e */* f */ g", "a e * g", ""},
		{"/* /* */ a\n#define B \\\n */\nc", "a c", ""},
		{"/* /* */ a\n# ifdef B\n */\n#endif\nc", "a c", ""},
		{"-2147483648 0xFFFFFFFF", "- 2147483648 0xFFFFFFFF", ""},
		{"2147483648 1e39", "2147483648 1e39", "number-overflow number-overflow"},
		{`"\q" "\x100" '' 'ab'`, "? ? ? ?", "bad-escape bad-escape bad-character bad-character"},
		{"f(\"a);", "f ( ? ) ;", "unclosed-string"},
		{"a /* b", "a ?", "unclosed-comment"},
		{"a @$` b \\\nc", "a ? b c", "stray-character unsupported-feature"},
		{"\x1B[1;32mint\x1B[0m a", "int a", "pasted-character pasted-character"},
		{"größe + größe", "größe + größe", "unsupported-feature"},
		{"a\u00A0\u00A0b；", "a b ;", "pasted-character pasted-character"},

		{"#define A 1 + B\n#define B A\nA B", "1 + A 1 + B", ""},
		{"#define A 1 \\\n + /*\n*/ 2\nA\n#undef A\nA", "1 + 2 A", ""},
		{"#define int float\nint", "float", ""},
		{"#define A\n#ifdef A\na\n#ifndef A\nb\n#else\nc\n#endif\n#else\nd\n#endif", "a c", ""},
		{"#ifdef A\ndon't\n@ /*\n#endif */\n#if 1\n#else\n#endif\n#else\nb\n#endif", "b", ""},
		{"/**/ # pragma \"x\n#include <a.h>\n#include \"sylib.h\"\n#\na", "a", ""},
		{"a #define", "a ? define", "stray-character"},
		{"#include \"mine.h\"\n#error no\n#endif\n#define", "", "unsupported-feature unsupported-feature bad-directive bad-directive"},
		{"#if 0\na\n#else\nb\n#endif", "b", "unsupported-feature"},
		{"#ifdef A\n", "", "bad-directive"},
		{"#define A 1\n#define A 1\n#define A 2\nA", "2", "macro-redefined"},
	} {
		if _, tokens, codes := scan(c.text); tokens != c.tokens || codes != c.codes {
			t.Errorf("%q gives %q and [%s], want %q and [%s]", c.text, tokens, codes, c.tokens, c.codes)
		}
	}
}

func TestLiterals(t *testing.T) {
	s, _, _ := scan("#define UNUSED 7\n#define TEN 10\n" + `TEN 012 0xA TEN 4294967295 1. .5e1 03.5 0x1.8p3f 'a' '\377' "\x41\101\u00e9\n" "AAé\n"`)
	want := []LiteralCount{
		{Literal{Kind: IntLiteral, Int: 10}, 4},
		{Literal{Kind: IntLiteral, Int: -1}, 1},
		{Literal{Kind: FloatLiteral, Float: 1}, 1},
		{Literal{Kind: FloatLiteral, Float: 5}, 1},
		{Literal{Kind: FloatLiteral, Float: 3.5}, 1},
		{Literal{Kind: FloatLiteral, Float: 12}, 1},
		{Literal{Kind: CharLiteral, Int: 'a'}, 1},
		{Literal{Kind: CharLiteral, Int: -1}, 1},
		{Literal{Kind: StringLiteral, String: "AAé\n"}, 2},
	}
	if got := s.Literals(); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestEachSpellingHasOneLexeme(t *testing.T) {
	var text strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&text, "%s%d ", strings.Repeat("n", 1+i%20), i)
	}
	s := New(source.New("test", []byte(text.String()+text.String())))
	lexemes := map[string]Lexeme{}
	for token := s.Next(); token.Kind != EOF; token = s.Next() {
		spelling := s.File().Slice(token.Span)
		if before, seen := lexemes[spelling]; s.Text(token) != spelling || seen && before != token.Lexeme {
			t.Fatalf("%s is interned as %s", spelling, s.Text(token))
		}
		lexemes[spelling] = token.Lexeme
	}
}

func TestTokensCostNoAllocation(t *testing.T) {
	s := New(source.New("test", []byte(strings.Repeat("if (count <= 10) x += 1.5; // more\n", 1000))))
	if n := testing.AllocsPerRun(100, func() {
		for range 50 {
			s.Next()
		}
	}); n > 0 {
		t.Errorf("50 tokens take %v allocations", n)
	}
}
