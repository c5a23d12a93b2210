package automata

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/munch-lang/munch/source"
)

func TestMatcherAgreesWithRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, pattern := range []string{"a*b", "(a|ab)(é|bé)*", "a|a+é", "(a|b)*a(a|b){3}", "[^a]{2,3}|ab?", "(a*)*"} {
		rules, _ := Syntax{}.Parse(source.New("", []byte(pattern)))
		m, _ := NewMatcher([]Expr{rules[0].Expr})
		start, peer := m.Start([]int{0}), regexp.MustCompile("^(?:"+pattern+")")
		peer.Longest()
		for range 300 {
			text := ""
			for range random.IntN(9) {
				text += []string{"a", "b", "é"}[random.IntN(3)]
			}
			expr, end, _ := m.Longest(start, text, 0)
			if want := peer.FindStringIndex(text); (want == nil) != (expr < 0) || want != nil && want[1] != end {
				t.Errorf("%s on %q: got %d and %d, want %v", pattern, text, expr, end, want)
			}
		}
	}
}

func TestMatcherIsLazyAndRecursive(t *testing.T) {
	nested := &Definition{Name: "comment"}
	inside := Repetition{Body: Choice{nested, CharSet{}.Complement()}, Max: Unbounded, IsLazy: true}
	nested.Body = Sequence{Single('{'), inside, Single('}')}
	m, _ := NewMatcher([]Expr{nested})
	for text, want := range map[string]int{"{a}b}": 3, "{a{b}c}d}": 7, "{a": 0} {
		if _, end, _ := m.Longest(m.Start([]int{0}), text, 0); end != want {
			t.Errorf("the match in %q ends at %d, want %d", text, end, want)
		}
	}
}
