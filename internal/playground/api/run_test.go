package api

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
)

func TestARunSaysWhenItsInputRunsOut(t *testing.T) {
	const twoNumbers = `printf("a"); int a = input(); printf("b"); output(a + input());`
	for _, c := range []struct {
		input  string
		waits  bool
		output string
		ranOut bool
		ending string
	}{
		{"", true, "a", true, "waiting for input"},
		{"1\n", true, "ab", true, "waiting for input"},
		{"1\n2\n", true, "ab3\n", false, "exit code 0"},
		{"1\n", false, "ab1\n", true, "exit code 0"},
	} {
		r := askFor[run](t, "run", question{Source: twoNumbers, Input: c.input, Waits: c.waits})
		if r.Output != c.output || r.RanOut != c.ranOut || !strings.Contains(r.Blocks[0].Text, c.ending) {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

// late is a context whose time runs out when the first news is told.
type late struct {
	context.Context
	news string
}

func (l *late) Err() error {
	if l.news != "" {
		return context.DeadlineExceeded
	}
	return nil
}

func TestTheTimeLimitNamesTheLine(t *testing.T) {
	request, _ := json.Marshal(question{Source: "printf(\"so far\");\nint n = 0;\nwhile (1) n++;", Live: true})
	ctx := &late{Context: context.Background()}
	answer, _ := Answer(ctx, "run", request, func(news []byte) { ctx.news = string(news) })
	for _, want := range []string{"In line 3, the program was stopped at the limit of 10 seconds.", "so far"} {
		if !strings.Contains(string(answer), want) {
			t.Errorf("want %q in %s", want, answer)
		}
	}
}
