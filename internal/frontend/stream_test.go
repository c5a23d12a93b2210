package frontend

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

func TestStreamsAgreeWithTrace(t *testing.T) {
	agree := func(t rapid.TB, text string) {
		file := source.New("", []byte(text))
		for _, mode := range []Mode{Program, PanicMode} {
			want := Trace(file, mode)
			want.Steps[len(want.Steps)-1].Token.Span = source.Span{} // the views find the end of the file themselves
			_, steps := StreamSteps(file, mode)
			if got := slices.Collect(steps); !reflect.DeepEqual(want.Steps, got) {
				t.Fatalf("%.200s\n(-Trace +StreamSteps):\n%s", text, cmp.Diff(want.Steps, got))
			}
			if diff := cmp.Diff(want.Diagnostics, Skim(file, mode).Diagnostics); diff != "" {
				t.Fatalf("%.200s\n(-Trace +Skim):\n%s", text, diff)
			}
		}
	}
	for _, text := range []string{"", ";", "}", "int a; int b = " + strings.Repeat("(", 2001)} {
		agree(t, text)
	}
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		tokens := generate.Program(t)
		for range 3 {
			agree(t, generate.Layout(t, tokens))
			tokens = generate.Mutate(t, tokens)
		}
	})
}
