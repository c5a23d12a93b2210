package frontend

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

func TestDiagnoseOnTwoCores(t *testing.T) {
	var program strings.Builder
	if err := large.Write(&program, 20_000); err != nil {
		t.Fatal(err)
	}
	text := program.String()
	if d := Diagnose(source.New("sound", []byte(text)), Program); len(d) > 0 {
		t.Fatalf("the sound program gets %v", d[0])
	}
	n := 0
	text = regexp.MustCompile(`;\n`).ReplaceAllStringFunc(text, func(end string) string {
		if n++; n%500 == 0 {
			return []string{"\n", " + unknown;\n", " @;\n"}[n/500%3]
		}
		return end
	})
	file := source.New("broken", []byte(text))
	want := Check(file, Program).Diagnostics
	if diff := cmp.Diff(want, Diagnose(file, Program)); diff != "" || len(want) < 10 {
		t.Errorf("%d diagnostics; Diagnose differs from Check:\n%s", len(want), diff)
	}
}

func TestEveryMistakeInALongFunctionIsFound(t *testing.T) {
	testenv.Large(t)
	const lines = 20_000 // far more than repairs can be afforded for
	for _, line := range []string{"    x = 1\n", "    x = (x + ;\n", "    x = x @ 1;\n"} {
		text := "int main(void) {\n    int x = 0;\n" + strings.Repeat(line, lines) + "}\n"
		if got := countErrors(Diagnose(source.New("many", []byte(text)), Program)); got != lines {
			t.Errorf("%q %d times gives %d errors", line, lines, got)
		}
	}
}
