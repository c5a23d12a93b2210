package automata

import (
	"regexp"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/source"
)

func TestTheorySyntaxMeansTheSameAsTheUsual(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 4; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b", texts[i]+"+")
	}
	for theory, usual := range map[string]string{
		"a²b¹⁰": "aab{10}", "[a(b+a)]*": "(a(b|a))*", "[ab]b": "(a|b)b", "ab U b*": "ab|b*", "aU(b)": "a|b",
		"{a, bb}*a": "(a|bb)*a", "[{a,b}a + b]b": "((a|b)a|b)b", "a + {}": "a",
		"(a + b)* b + λ": "[ab]*b|", "a ∪ b·a . b": "a|bab", "a^+ b⁺ + Λ": "a+b+|", "(ab)^2 + a^{3} ∪ b^*": "abab|aaa|b*",
		"∅* a + φ b": "a", `a \+ [ab]?`: `a\+[ab]?`,
	} {
		rules, diagnostics := Syntax{Theory: true}.Parse(source.New("test", []byte(theory)))
		built, err := Build(t.Context(), rules, Minimal, 0)
		if err != nil || len(diagnostics) > 0 {
			t.Fatalf("%s: %v, %v", theory, diagnostics, err)
		}
		peer := regexp.MustCompile("^(?:" + usual + ")$")
		for _, text := range texts {
			if built.Matches(text) != peer.MatchString(text) {
				t.Errorf("%s and %s differ on %q", theory, usual, text)
			}
		}
	}
}

func TestTheorySyntaxNeedsOperands(t *testing.T) {
	for _, text := range []string{"", "a+", "(+a)", "a + * b", "a^", "a^{2", "(a", "a)", "a.", strings.Repeat("(", 5000)} {
		if rules, diagnostics := (Syntax{Theory: true}).Parse(source.New("test", []byte(text))); rules != nil || len(diagnostics) != 1 {
			t.Errorf("%.20q draws %v", text, diagnostics)
		}
	}
}

func TestSignsOfTheoryDrawANote(t *testing.T) {
	for text, want := range map[string]bool{
		"a∪b": true, "a|λ": true, "(0+1)*00": true, "a + b": true,
		"a+": false, "(ab+)*": false, "a+b|c": false, "[0-9]+x": false, `\λ`: false, "[κλ]": false,
	} {
		_, diagnostics := Syntax{Controls: advice.Flags}.Parse(source.New("test", []byte(text)))
		if got := len(diagnostics) == 1 && strings.Contains(diagnostics[0].Message, "--syntax theory"); got != want {
			t.Errorf("%s draws %v", text, diagnostics)
		}
	}
}

func TestTheAlphabetDrawsOneWarning(t *testing.T) {
	rules, diagnostics := Syntax{Theory: true}.Parse(source.New("test", []byte("Σ* 1 Σ*")))
	if rules == nil || len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "alphabet") {
		t.Errorf("the diagnostics are %v", diagnostics)
	}
}

func TestTheorySyntaxPointsAtTheOpener(t *testing.T) {
	for _, text := range []string{"x (a", "x [a"} {
		_, diagnostics := Syntax{Theory: true}.Parse(source.New("test", []byte(text)))
		if len(diagnostics) != 1 || diagnostics[0].Span.Start != 2 {
			t.Errorf("%s draws %v", text, diagnostics)
		}
	}
}
