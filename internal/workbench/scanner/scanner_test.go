package scanner

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

const end = 0

// emit makes a rule whose terminal is a letter. A space in the pattern comes before its trailing context.
func emit(token, pattern string, modes ...string) Rule {
	r := Rule{Token: grammar.Word{Text: token}, Modes: modes}
	if modes == nil {
		r.Modes = []string{InitialMode}
	}
	for i, text := range strings.Fields(pattern) {
		rules, _ := automata.Syntax{}.Parse(source.New("", []byte(text)))
		*[]*automata.Expr{&r.Pattern, &r.Before}[i] = rules[0].Expr
	}
	return r
}

func (r Rule) but(action Action, moves ...Move) Rule {
	r.Action, r.Moves = action, moves
	return r
}

func start(t *testing.T, rules []Rule, text string) *Scanner {
	t.Helper()
	table, err := Compile(Spec{Rules: rules}, func(w grammar.Word) grammar.Symbol { return grammar.Symbol(w.Text[0]) })
	if err != nil {
		t.Fatal(err)
	}
	return table.Scan(text, end)
}

func TestTokens(t *testing.T) {
	inString := []Rule{
		emit("_", `"`).but(More, Move{Push, "in"}), emit("S", `"`, "in").but(Emit, Move{Kind: Pop}),
		emit("_", ".", "in").but(More),
	}
	for _, c := range []struct {
		name       string
		rules      []Rule
		text, want string
	}{
		{"the longest, then the first", []Rule{emit("K", "if"), emit("N", "[a-zé]+"), emit("_", ",").but(Skip)},
			"if,ifé", "K:if N:ifé"},
		{"stepping back", []Rule{emit("I", `\d+`), emit("F", `\d+\.\d+`), emit("D", `\.`)}, "1..2.5",
			"I:1 D:. D:. F:2.5"},
		{"trailing context", []Rule{emit("A", "a+ ab"), emit("B", ".")}, "aaab", "A:aa B:a B:b"},
		{"modes", inString, `"a""`, `S:"a" ?:"`},
		{"stray characters are one mistake", []Rule{emit("A", "a")}, "@é@a", "?:@é@ A:a"},
		{"a token that matches nothing", []Rule{emit("A", "a*")}, "ab", "A:a ?:b"},
		{"the end", []Rule{emit("E", ""), emit("A", "a")}, "ab", "A:a ?:b E:"},
		{"stopping", []Rule{emit("A", "a"), emit("_", "#").but(Stop)}, "a#a", "A:a"},
	} {
		var got []string
		s := start(t, c.rules, c.text)
		for token := s.Next(); token.Terminal != end; token = s.Next() {
			got = append(got, string(max(token.Terminal, '?'))+":"+c.text[token.Span.Start:token.Span.End])
		}
		if strings.Join(got, " ") != c.want || s.Err() != nil {
			t.Errorf("%s: got %q and %v, want %s", c.name, got, s.Err(), c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	backsUp := []Rule{emit("A", "a"), emit("B", "a*b")}
	for _, c := range []struct {
		name       string
		rules      []Rule
		text, want string
		mostTokens int
	}{
		{"stepping back", backsUp, strings.Repeat("a", 100_000), "stepping back", 2000},
		{"going round", []Rule{emit("A", "b*").but(Emit, Move{Push, InitialMode})}, "a", "empty matches", 2000},
	} {
		s, tokens := start(t, c.rules, c.text), 0
		for tokens <= c.mostTokens && s.Next().Terminal != end {
			tokens++
		}
		if s.Err() == nil || !strings.Contains(s.Err().Error(), c.want) {
			t.Errorf("%s: got %v after %d tokens", c.name, s.Err(), tokens)
		}
	}
}
