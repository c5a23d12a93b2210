package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// TestTourExercises makes the tour's changes in a copy of the source. The result must pass the
// tests that the tour names, and print what the tour says.
func TestTourExercises(t *testing.T) {
	if testing.Short() {
		t.Skip("this test builds a changed copy of the source")
	}
	t.Parallel()
	tour := strings.ReplaceAll(readBelow(t, repository, "docs/tour.md"), "\r\n", "\n")
	scratch := copyRepository(t)
	for _, block := range regexp.MustCompile("(?s)```diff\n(.*?)```").FindAllStringSubmatch(tour, -1) {
		for _, hunk := range strings.Split("\n"+block[1], "\n@@ ")[1:] {
			applyHunk(t, scratch, hunk)
		}
	}
	goCommand := func(args ...string) string {
		command := exec.CommandContext(t.Context(), testenv.Need(t, "go"), args...)
		// With no paths in the build, the cache serves for the next copy too.
		command.Dir, command.Env = scratch, append(command.Environ(), "GOFLAGS=-trimpath -buildvcs=false")
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", args, err, output)
		}
		return string(output)
	}
	goCommand("test", "./internal/testkit/checklist", "./parser")

	claim := regexp.MustCompile("`go run ./cmd/munch run -e '([^']*)'` prints `([^`]*)`")
	claims := claim.FindAllStringSubmatch(tour, -1)
	if len(claims) != 2 {
		t.Fatalf("the tour shows the results of %d exercises, not 2", len(claims))
	}
	changed := filepath.Join(scratch, "changed.exe")
	goCommand("build", "-ldflags=-w", "-o", changed, "./cmd/munch")
	for _, claim := range claims {
		if got, _ := runParser(t, []string{changed, "run", "-e", claim[1]}, ""); got != claim[2]+"\n" {
			t.Errorf("%s prints %q, but the tour says %s", claim[1], got, claim[2])
		}
	}
}

// applyHunk takes a file's path, and then lines that start with a space, a + or a -.
func applyHunk(t *testing.T, root, hunk string) {
	lines := strings.Split(strings.TrimSuffix(hunk, "\n"), "\n")
	before, after := "\n", "\n"
	for _, line := range lines[1:] {
		if line[0] != '+' {
			before += line[1:] + "\n"
		}
		if line[0] != '-' {
			after += line[1:] + "\n"
		}
	}
	text := strings.ReplaceAll(readBelow(t, root, lines[0]), "\r\n", "\n")
	if n := strings.Count(text, before); n != 1 {
		t.Fatalf("docs/tour.md changes these lines of %s, which has them %d times:%s", lines[0], n, before)
	}
	writeBelow(t, root, lines[0], strings.Replace(text, before, after, 1))
}
