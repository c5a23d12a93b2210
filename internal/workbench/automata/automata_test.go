package automata

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/source"
)

func parse(t testing.TB, expression string) []Rule {
	t.Helper()
	rules, diagnostics := Syntax{}.Parse(source.New("e", []byte(expression)))
	if rules == nil {
		t.Fatalf("%s: %v", expression, diagnostics)
	}
	return rules
}

func build(t testing.TB, rules []Rule) *Automata {
	t.Helper()
	a, err := Build(t.Context(), rules, Minimal, DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestTextbookSubsets(t *testing.T) {
	a := build(t, parse(t, "(a|b)*abb"))
	want := [][]int{{0, 1, 2, 4, 7}, {1, 2, 3, 4, 6, 7, 8}, {1, 2, 4, 5, 6, 7}, {1, 2, 4, 5, 6, 7, 9}, {1, 2, 4, 5, 6, 7, 10}}
	if diff := cmp.Diff(want, a.DFA.sets); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([][]int{{0, 2}, {1}, {3}, {4}}, a.Minimal.sets); diff != "" {
		t.Error(diff)
	}
}

func TestMinimalSizes(t *testing.T) {
	for expression, want := range map[string]int{
		"": 1, "ε": 1, "∅": 0, "a∅|b": 2, "a**": 1, "(a*b*)*": 1, "there|here": 6, "a|ε": 2, `\ε`: 2,
		"(a|b)*a(a|b){9}": 1024, "a{50000}": 50001, `[^\x00-\x{10FFFF}]`: 0, "^ab$": 3,
	} {
		if got := build(t, parse(t, expression)).List(Minimal).States; got != want {
			t.Errorf("%s has %d states, want %d", expression, got, want)
		}
	}
}

func randomExpression(random *rand.Rand, depth int) string {
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	if depth == 0 {
		return pick("a", "a", "b", "b", "c", "é", ".", "[ab]", "[^a]", "[b-é]", `\d`, `\W`, `\n`, `\.`, "[]a-]", "[[:alpha:]1]", `\x61`, "()")
	}
	left, right := randomExpression(random, depth-1), randomExpression(random, random.IntN(depth))
	repeated := "(" + left + ")" + pick("*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}")
	return pick(left+right, left+right, left+"|"+right, "("+left+"|"+right+")", repeated, repeated+right)
}

func randomText(random *rand.Rand, longest int) string {
	letters := []rune("aaaabbbcé1.\n]")
	text := make([]rune, random.IntN(longest+1))
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return string(text)
}

func checkAgainstRegexp(t *testing.T, a *Automata, peer *regexp.Regexp, text string) bool {
	t.Helper()
	want := peer.MatchString(text)
	if got := [...]bool{a.NFA.matches(text), a.DFA.matches(text), a.Minimal.matches(text)}; got != [...]bool{want, want, want} {
		t.Fatalf("%v on %q: the three automata say %v, and regexp says %v", peer, text, got, want)
	}
	return want
}

func TestAutomataAgreeWithRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	matched := 0
	for range 1500 {
		expression := randomExpression(random, 1+random.IntN(4))
		a, peer := build(t, parse(t, expression)), regexp.MustCompile("^(?:"+expression+")$")
		for range 40 {
			if checkAgainstRegexp(t, a, peer, randomText(random, 5)) {
				matched++
			}
		}
		if got, want := len(a.Minimal.next), mooreSize(a.DFA); got != want {
			t.Fatalf("%s: the minimal DFA has %d states, and Moore's has %d", expression, got, want)
		}
	}
	if matched < 3000 {
		t.Errorf("only %d texts matched: too few to show much", matched)
	}
}

// mooreSize counts the live states of the minimal DFA in the slow and plain way.
func mooreSize(d *DFA) int {
	dead := len(d.next)
	blockOf := append(slices.Clone(d.rule), none)
	for count := 0; ; {
		numbers, refined := map[string]int{}, make([]int, dead+1)
		for s := range refined {
			signature := []int{blockOf[s]}
			for class := range d.classes {
				target := dead
				if s != dead && d.next[s][class] != none {
					target = int(d.next[s][class])
				}
				signature = append(signature, blockOf[target])
			}
			key := fmt.Sprint(signature)
			if _, ok := numbers[key]; !ok {
				numbers[key] = len(numbers)
			}
			refined[s] = numbers[key]
		}
		if len(numbers) == count {
			return count - 1
		}
		blockOf, count = refined, len(numbers)
	}
}

func TestScanAgreesWithRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		var file strings.Builder
		var peers []*regexp.Regexp
		for i := range 1 + random.IntN(4) {
			expression := randomExpression(random, random.IntN(4))
			fmt.Fprintf(&file, "R%d %s\n", i, expression)
			peers = append(peers, regexp.MustCompile("^(?:"+expression+")"))
			peers[i].Longest()
		}
		text := randomText(random, 80)
		var want, got []string
		for rest := text; rest != ""; {
			rule, longest := none, ""
			for i, peer := range peers {
				if match := peer.FindString(rest); len(match) > len(longest) {
					rule, longest = i, match
				}
			}
			if rule == none {
				longest = string([]rune(rest)[0])
			} else {
				want = append(want, fmt.Sprintf("R%d %s", rule, longest))
			}
			rest = rest[len(longest):]
		}
		for _, token := range scan(t, file.String(), text).Tokens {
			got = append(got, token.Rule+" "+token.Text)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("%s on %q:\n%s", &file, text, diff)
		}
	}
}

func scan(t *testing.T, file, text string) *Scan {
	t.Helper()
	rules, diagnostics := Syntax{}.ParseRules(source.New("rules", []byte(file)))
	if rules == nil {
		t.Fatal(diagnostics)
	}
	s, err := build(t, rules).Scan(t.Context(), text, DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A quadratic scan would pass the limit on work.
func TestScanStepsBackInLinearTime(t *testing.T) {
	const n = 100_000
	tokens := scan(t, "A a\nAB a*b", strings.Repeat("a", n)).Tokens
	if len(tokens) != n || tokens[100].StepBack != n-101 {
		t.Errorf("%d tokens, among them %+v", len(tokens), tokens[100])
	}
}

func TestRuleNotations(t *testing.T) {
	file := "# comment\n\n  A = a \r\nB: b\nC\t->\tc\nASSIGN =\nEQ ==\nCOLON :\nSPACE \\ \nHASH #"
	var got []string
	for _, token := range scan(t, file, "abc===: #").Tokens {
		got = append(got, token.Rule)
	}
	if diff := cmp.Diff([]string{"A", "B", "C", "EQ", "ASSIGN", "COLON", "SPACE", "HASH"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct{ expression, at, says string }{
		{"a(b(c)", "(", "never closed"},
		{"ab)", ")", "closes no group"},
		{"a|*b", "*", "nothing before it"},
		{"{2}", "{2}", "nothing before it"},
		{"x[ab", "[", "never closed"},
		{"[a-", "[", "never closed"},
		{"é[z-a]", "z-a", "backwards"},
		{`[a-\d]`, `a-\d`, "single character"},
		{"[[:foo:]]", "[:foo:]", "no class"},
		{`a\`, `\`, "ends in a backslash"},
		{`\q`, `\q`, "no escape"},
		{`(a)\1`, `\1`, "back-reference"},
		{`\x{110000}`, `\x{110000}`, "number of a character"},
		{"a{3,2}", "{3,2}", "smaller count"},
		{"a^b", "^", "anchor"},
		{"(?i)a", "(?", "group can start"},
		{strings.Repeat("(", 100_000), "(", "limit of 1000"},
		{"a | b", " | ", "spaces"},
		{"a+?", "?", "optional"},
		{"{digit}+", "{digit}", "name in braces"},
		{"[a–z]", "–", "does not make a range"},
	} {
		file := source.New("e", []byte(c.expression))
		_, diagnostics := Syntax{}.Parse(file)
		if len(diagnostics) != 1 || file.Slice(diagnostics[0].Span) != c.at || !strings.Contains(diagnostics[0].Message, c.says) {
			t.Errorf("%.20s: got %+v, want %q at %q", c.expression, diagnostics, c.says, c.at)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, expression := range []string{"(a|b)*a(a|b){30}", "((a{1000}){1000}){1000}", "a{99999999999999999999}", "(a?){1500}"} {
		_, err := Build(t.Context(), parse(t, expression), Minimal, 5000)
		if _, ok := errors.AsType[*limit.Error](err); !ok {
			t.Errorf("%s: got %v", expression, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, parse(t, "(a|b)*a(a|b){30}"), Minimal, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzRegex(f *testing.F) {
	for _, seed := range []string{"(a|b)*abb", `[^a-c\d]+\x41{1,2}`, "A a|ε\nB [[:alpha:]]*", "^a?$|(?:.)"} {
		f.Add(seed, "abb")
	}
	// The notations differ on purpose here, or Go's parser reads a corner in its own way.
	differs := regexp.MustCompile(`[εϵ∅]|[+}]\?|\{0\d|,0\d|\[:`)
	f.Fuzz(func(t *testing.T, expression, text string) {
		file := source.New("e", []byte(expression))
		named, ruleDiagnostics := Syntax{}.ParseRules(file)
		rules, diagnostics := Syntax{}.Parse(file)
		for _, d := range append(diagnostics, ruleDiagnostics...) {
			if d.Span.Start > d.Span.End || int(d.Span.End) > len(file.Text()) {
				t.Fatalf("%+v is outside the text", d)
			}
		}
		if a, err := Build(t.Context(), named, Minimal, 300); named != nil && err == nil {
			a.UnusedRules()
			if s, err := a.Scan(t.Context(), text, 300); err == nil && len(s.File.Text()) != len(string(s.text)) {
				t.Fatalf("the offsets of %q have changed", text)
			}
		}
		a, err := Build(t.Context(), rules, Minimal, 300)
		if rules == nil || err != nil {
			return
		}
		for _, stage := range []Stage{Thompson, Subsets, Minimal} {
			a.List(stage).Table()
			a.List(stage).Graph()
		}
		if peer, err := regexp.Compile("^(?:" + file.Text() + ")$"); err == nil && !differs.MatchString(file.Text()) {
			checkAgainstRegexp(t, a, peer, text)
		}
	})
}

func TestControlsAreSpeltAsAnExpressionHasThem(t *testing.T) {
	if got, want := (CharSet{{'\a', '\b'}, {'\v', '\f'}}).String(), `[\x07\x08\x0b\f]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
