package grammar_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/grammar"
	"github.com/munch-lang/munch/internal/grammar/lr"
	"github.com/munch-lang/munch/internal/grammar/notation"
	"github.com/munch-lang/munch/internal/testenv"
	"github.com/munch-lang/munch/source"
)

// Random yacc files, with precedence, %prec, useless rules and actions in the middle of rules,
// have Bison's states and conflicts.
func TestCountsAreBisons(t *testing.T) {
	bison, folder := testenv.Need(t, "bison"), t.TempDir()
	conflictLine := regexp.MustCompile(`(\d+) (shift/reduce|reduce/reduce)`)
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		text := randomYacc(t)
		reading, diagnostics := notation.Read(source.New("random.y", []byte(text)), notation.Options{})
		if reading == nil {
			t.Fatal(text, diagnostics)
		}
		g := reading.Grammar
		if slices.Contains(g.Unproductive(), g.Start) {
			return // which Bison refuses
		}
		path := filepath.Join(folder, "random.y")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(bison, "-Wnone", "--report=state", "-o", filepath.Join(folder, "random.c"), path)
		cmd.Env = append(os.Environ(), "LC_ALL=C", "M4=true") // the report is written before m4 would run
		output, _ := cmd.CombinedOutput()
		report, err := os.ReadFile(filepath.Join(folder, "random.output"))
		if err != nil {
			t.Fatalf("%s\n%s", text, output)
		}
		want := map[string]int{"states": -1} // Bison has one more, after the end marker
		for line := range strings.Lines(string(report)) {
			if !strings.HasPrefix(line, "State ") {
				continue
			}
			if !strings.Contains(line, "conflicts") {
				want["states"]++
			}
			for _, match := range conflictLine.FindAllStringSubmatch(line, -1) {
				want[match[2]] += must(strconv.Atoi(match[1]))
			}
		}
		_ = os.Remove(filepath.Join(folder, "random.output"))

		table := must(lr.Build(t.Context(), g, lr.LALR, limits()))
		got := map[string]int{"states": len(table.States)}
		for _, c := range table.Conflicts {
			got[c.Kind()]++
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s\ngot %v, want %v", text, got, want)
		}
	})
}

func randomYacc(t *rapid.T) string {
	var b strings.Builder
	b.WriteString("%token a b c\n")
	for _, terminal := range rapid.Permutation([]string{"a", "b", "c"}).Draw(t, "levels")[:rapid.IntRange(0, 3).Draw(t, "ranked")] {
		fmt.Fprintln(&b, grammar.Associativity(rapid.IntRange(0, 3).Draw(t, "associativity")), terminal)
	}
	b.WriteString("%%\n")
	for _, rule := range randomSpec(t).Rules {
		b.WriteString(rule.Head.Text + ":")
		for _, w := range rule.Body {
			b.WriteString(" " + w.Text + rapid.SampledFrom([]string{"", "", "", "", "", "", "", " { f('}'); }"}).Draw(t, "action"))
		}
		b.WriteString(rapid.SampledFrom([]string{"", "", "", " %prec a", " %prec b", " {}"}).Draw(t, "end") + ";\n")
	}
	return b.String()
}
