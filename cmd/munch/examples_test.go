package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	embedded "github.com/munch-lang/munch/examples"
)

// TestExamples runs each example against its output in examples/testdata. For a sound
// one that must be all it prints; a broken one's has its messages and exit code too.
func TestExamples(t *testing.T) {
	sound, _ := fs.Glob(embedded.Programs, "*.mc")
	broken, _ := fs.Glob(embedded.Programs, "broken/*.mc")
	if len(sound) == 0 || len(broken) == 0 {
		t.Fatal("no examples")
	}
	for _, name := range append(sound, broken...) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			stem := strings.TrimSuffix(name, ".mc")
			input, _ := embedded.Programs.ReadFile(stem + ".in") // most have none
			recorded := path.Join(repository, "examples/testdata", stem+".out")

			for _, flags := range [][]string{nil, {"-O"}} {
				var out strings.Builder
				stderr, exit := runProcess(t, string(input), &out,
					append([]string{"munch", "run", "examples/" + name}, flags...)...)
				if isBroken := path.Dir(name) == "broken"; isBroken != (stderr != "") {
					t.Fatalf("only a broken example has errors or warnings; this one has %q", stderr)
				}
				got := stderr + out.String()
				if exit != 0 {
					got += fmt.Sprintf("(exit code %d)\n", exit)
				}
				if *update && flags == nil {
					if err := os.WriteFile(recorded, []byte(got), 0o666); err != nil {
						t.Fatal(err)
					}
				}
				want, err := os.ReadFile(recorded)
				if err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(string(want), got); diff != "" {
					t.Errorf("run %v (-want +got):\n%s", flags, diff)
				}
			}
		})
	}
}
