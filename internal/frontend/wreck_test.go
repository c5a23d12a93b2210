package frontend_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

var wrecks = flag.Int("wrecks", 500, "how many programs TestWreckedPrograms tries")

// quiet drops what a property logs when it holds.
type quiet struct{ *testing.T }

func (quiet) Logf(string, ...any) {}

// TestWreckedPrograms piles mistakes on the cases, which have some already, so that recoveries run into each other.
func TestWreckedPrograms(t *testing.T) {
	word, note := regexp.MustCompile(`\s*(\w+|\S)`), regexp.MustCompile(`//!.*`)
	paths, _ := filepath.Glob("../../*/testdata/*.txtar")
	var programs [][]string
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range archive.Files {
			if words := word.FindAllString(note.ReplaceAllString(string(section.Data), ""), -1); len(words) > 0 {
				programs = append(programs, words)
			}
		}
	}
	for seed := range uint64(testenv.Draws(*wrecks)) {
		random := rand.New(rand.NewPCG(seed, 0))
		stretch := func(longest int) (words []string, from, to int) {
			words = programs[random.IntN(len(programs))]
			from = random.IntN(len(words))
			return words, from, min(from+random.IntN(longest+1), len(words))
		}
		words, from, to := stretch(60)
		if seed%2 == 0 {
			words = words[from:to]
		}
		for range 1 + random.IntN(5) {
			other, from, to := stretch(3)
			at := random.IntN(len(words) + 1)
			words = slices.Concat(words[:at], other[from:to], words[min(at+random.IntN(3), len(words)):])
		}
		modes := []frontend.Mode{frontend.Program, frontend.Snippet}
		file, mode := source.New("", []byte(strings.Join(words, ""))), modes[seed%3/2]
		if seed%5 == 0 {
			mode |= frontend.PanicMode
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			defer func() {
				if cause := recover(); cause != nil {
					t.Errorf("panic: %v\n%s", cause, debug.Stack())
				}
				if t.Failed() {
					t.Logf("program: %q", file.Text())
				}
			}()
			holdCheck(quiet{t}, file, mode)
			holdFix(quiet{t}, file, mode)
			frontend.Trace(file, mode)
		})
	}
}
