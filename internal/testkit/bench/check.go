package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/munch-lang/munch/examples"
	"github.com/munch-lang/munch/internal/testkit/bench/large"
)

const tenLines = `int gcd(int a, int b) {
    if (b == 0) return a;
    return gcd(b, a % b);
}

int main(void) {
    int total = 0;
    for (int i = 1; i < 100; i++) total += gcd(i, 60);
    return total % 256;
}
`

// check prints the table for check, and then that for the commands that show the parser's steps.
func check() {
	header("Program", "Lines", "`tcc -c`", "`munch check`", "Ratio", "Memory of tcc", "Memory of munch")
	compare := func(name string, lines, runs int, path string) {
		times, peaks := race(runs, tcc(path), command{*munch, "check", path})
		memory := []any{peaks[0], peaks[1]}
		if lines < 200_000 { // the benchmark's own memory hides that of the commands
			memory = []any{"", ""}
		}
		row(name, count(lines), times[0], times[1], times[1].over(times[0]), memory[0], memory[1])
	}
	shape := func(name string, lines int, write writer) { compare(name, lines, *runs, generated(lines, write)) }
	shape("many functions", *largest, large.Write)
	shape("many functions", *largest/10, large.Write)
	shape("the examples, joined", *largest/2, writeJoined)
	shape("one function", *largest/5, large.Function)
	shape("one table", *largest/5, large.Table)
	shape("macros", *largest/5, large.Macros)
	compare("start-up", 10, 40**runs, save("shape.c", tenLines))

	fmt.Println()
	header("Command", "Lines", "Time", "Memory")
	for _, view := range []string{"trace", "ast --concrete"} {
		for _, lines := range []int{*largest / 20, *largest / 10} {
			took, peak, _ := slices.Concat(command{*munch}, strings.Fields(view),
				command{generated(lines, large.Write)}).measure()
			row("`"+view+"`", count(lines), took, peak)
		}
	}
}

// tcc gets -w, since it would warn that the built-in functions have no prototypes.
func tcc(source string) command { return command{"tcc", "-w", "-c", source, "-o", path("tcc.o")} }

// A writer writes a program of some shape.
type writer func(w io.Writer, lines int) error

func generated(lines int, write writer) string {
	file := checked(os.Create(path("shape.c")))
	must(errors.Join(write(file, lines), file.Close()))
	return file.Name()
}

// writeJoined joins the examples that are C too, and have no directives.
func writeJoined(w io.Writer, lines int) error {
	var texts []string
	for _, name := range checked(fs.Glob(examples.Programs, "*.mc")) {
		text := string(checked(examples.Programs.ReadFile(name)))
		if !strings.Contains("\n"+text, "\n#") && tcc(save("example.c", text)).run() == nil {
			texts = append(texts, text)
		}
	}
	if len(texts) == 0 {
		return errors.New("tcc accepts none of the examples")
	}
	return large.Join(w, lines, texts)
}
