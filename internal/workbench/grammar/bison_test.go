package grammar_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// Random yacc files, with precedence, %prec, the end token, useless rules and actions in the middle of rules,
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
		if g.Spec().End.Text == "c" && slices.Contains(g.LeftRecursive(), g.Start) {
			return // Bison may then have states beyond the one that accepts, which no parse reaches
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
	b.WriteString("%token a b c" + rapid.SampledFrom([]string{"", "", " 0"}).Draw(t, "end token") + "\n")
	levels := rapid.Permutation([]string{"a", "b", "c"}).Draw(t, "levels")
	for _, terminal := range levels[:rapid.IntRange(0, 3).Draw(t, "ranked")] {
		fmt.Fprintln(&b, grammar.Associativity(rapid.IntRange(0, 3).Draw(t, "associativity")), terminal)
	}
	b.WriteString("%%\n")
	for _, rule := range randomSpec(t).Rules {
		b.WriteString(rule.Head.Text + ":")
		for _, w := range rule.Body {
			action := rapid.SampledFrom([]string{"", "", "", "", "", "", "", " { f('}'); }"}).Draw(t, "action")
			b.WriteString(" " + w.Text + action)
		}
		b.WriteString(rapid.SampledFrom([]string{"", "", "", " %prec a", " %prec b", " {}"}).Draw(t, "end") + ";\n")
	}
	return b.String()
}

var benchmarked = flag.String("grammar", "examples/grammars/calculator.y",
	"the yacc file to time, from the repository's root")

// BenchmarkBesideBison times whole processes by turns: munch writing the LALR(1) table to a file,
// and Bison writing its parser. It reports munch's time as a fraction of Bison's.
//
//	go test ./internal/workbench/grammar -run - -bench Bison -benchtime 10x -grammar FILE
func BenchmarkBesideBison(b *testing.B) {
	bison, folder := testenv.Need(b, "bison"), b.TempDir()
	timed := func(b *testing.B, program string, args ...string) time.Duration {
		output := must(os.Create(filepath.Join(folder, "output")))
		defer output.Close()
		var messages strings.Builder
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Stdout, cmd.Stderr = "../../..", output, &messages
		start := time.Now()
		if err := cmd.Run(); err != nil {
			b.Fatalf("%s: %v\n%s", program, err, &messages)
		}
		return time.Since(start)
	}
	munch := filepath.Join(folder, "munch.exe")
	timed(b, "go", "build", "-o", munch, "./cmd/munch")
	for _, format := range []string{"text", "json"} {
		b.Run(format, func(b *testing.B) {
			var ours, theirs []time.Duration
			for b.Loop() {
				ours = append(ours,
					timed(b, munch, "grammar", "table", "--method", "lalr", "--format", format, *benchmarked))
				theirs = append(theirs, timed(b, bison, "-o", filepath.Join(folder, "parser.c"), *benchmarked))
			}
			median := func(times []time.Duration) float64 {
				slices.Sort(times)
				return times[len(times)/2].Seconds() * 1000
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ours), "munch-ms")
			b.ReportMetric(median(theirs), "bison-ms")
			b.ReportMetric(median(ours)/median(theirs), "munch/bison")
		})
	}
}
