package api

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// ask asks a question as the page would, and returns the answer.
func ask(t *testing.T, route string, q question) string {
	t.Helper()
	request, err := json.Marshal(q)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := Answer(t.Context(), route, request, nil) // unless it is live, a question gets no news
	if err != nil {
		answer = Refusal(err)
	}
	return string(answer)
}

func askFor[Answer any](t *testing.T, route string, q question) (answer Answer) {
	t.Helper()
	if err := json.Unmarshal([]byte(ask(t, route, q)), &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestLimits(t *testing.T) {
	macros := "#define A0 1+\n"
	for i := range 18 {
		macros += fmt.Sprintf("#define A%d A%d A%[2]d\n", i+1, i)
	}
	for _, c := range []struct {
		route string
		q     question
		want  string
	}{
		{"check", question{Source: strings.Repeat(" ", maxText+1)}, "limit of 256 KiB"},
		{"run", question{Input: strings.Repeat(" ", MaxRequest)}, "limit of 256 KiB"},
		{"check", question{Source: macros + "A18 1"}, "limit of 200000 tokens"},
		{"run", question{Source: "while (1);"}, "steps"},
		{"run", question{Source: `while (1) puts("again");`}, "output"},
		{"run", question{Source: "int a[100000000]; a[5] = 1;"}, "memory limit of 64"},
		{"run", question{Source: "int f(int n) { return f(n + 1) + n; } f(1)"}, "stack overflow"},
		{"tree", question{Source: strings.Repeat("1+", 5000) + "1"}, "draws up to 5000"},
		{"outline", question{Source: strings.Repeat("f(1);", 20_000)}, "lists up to 50000"},
		{"trace", question{Source: strings.Repeat("1+", 5000) + "1"}, "stops here"},
		{"tokens", question{Source: strings.Repeat("1+", 5000) + "1"}, "first 5000 rows"},
		{"regex/diagram", question{Source: "(a|b)*a(a|b){30}", Stage: "dfa"}, "limit of 10000 states"},
		{"regex/diagram", question{Source: "(a|b)*a(a|b){9}", Stage: "dfa"}, "draws up to"},
		{"regex/walk", question{Source: "a*", Input: strings.Repeat("a", 20_000)}, "limit on size"},
		{"grammar/parse", question{Source: "S -> a S | a", Method: "slr", Input: strings.Repeat("a", 400)},
			"limit of 300 tokens"},
		{"grammar/parse", question{Source: "S -> a S b | a S c | d", Method: "backtrack",
			Input: strings.Repeat("a", 30)}, "playground’s limit of 2000 steps"},
	} {
		if got := ask(t, c.route, c.q); !strings.Contains(got, c.want) || strings.Contains(got, "--m") {
			t.Errorf("%s of %.40q: want %q and no flag in …%s", c.route, c.q.Source, c.want, got[max(0, len(got)-400):])
		}
	}
}
