package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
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

// A shape is a kind of program, and the number of its lines.
type shape struct {
	name  string
	lines int
	write func(w io.Writer, lines int) error
}

// check prints the table for check, and then that for the commands that show the parser's steps.
func (b *bench) check() error {
	header("Program", "Lines", "`tcc -c`", "`munch check`", "Ratio", "Memory of tcc", "Memory of munch")
	for _, s := range []shape{
		{"many functions", b.lines, large.Write},
		{"many functions", b.lines / 10, large.Write},
		{"the examples, joined", b.lines / 2, b.writeJoined},
		{"one function", b.lines / 5, large.Function},
		{"one table", b.lines / 5, large.Table},
		{"macros", b.lines / 5, large.Macros},
		{"start-up", 10, writeTenLines},
	} {
		path, err := b.write(s)
		if err != nil {
			return err
		}
		runs := b.runs
		if s.lines <= 10 {
			runs *= 40
		}
		results, err := b.race(runs, b.tcc(path), []string{b.munch, "check", path})
		if err != nil {
			return err
		}
		peer, own := results[0], results[1]
		cells := []string{
			s.name, thousands(s.lines), milliseconds(peer), milliseconds(own), ratio(own.over(peer)), "", "",
		}
		if s.lines >= 200_000 { // below that, the benchmark's own memory hides that of the commands
			cells[5], cells[6] = mebibytes(peer.peakMiB), mebibytes(own.peakMiB)
		}
		row(cells...)
	}
	fmt.Println()
	return b.steps()
}

func (b *bench) steps() error {
	header("Command", "Lines", "Time", "Memory")
	for _, command := range []string{"trace", "ast --concrete"} {
		for _, lines := range []int{b.lines / 20, b.lines / 10} {
			path, err := b.write(shape{lines: lines, write: large.Write})
			if err != nil {
				return err
			}
			cost, _, err := b.measure(append([]string{b.munch}, append(strings.Fields(command), path)...))
			if err != nil {
				return err
			}
			row("`"+command+"`", thousands(lines), milliseconds(cost), mebibytes(cost.peakMiB))
		}
	}
	return nil
}

// tcc gets -w, since it would warn that the built-in functions have no prototypes.
func (b *bench) tcc(path string) []string {
	return []string{"tcc", "-w", "-c", path, "-o", b.path("tcc.o")}
}

func (b *bench) write(s shape) (path string, err error) {
	file, err := os.Create(b.path("shape.c"))
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(s.write(file, s.lines), file.Close())
}

func writeTenLines(w io.Writer, _ int) error {
	_, err := io.WriteString(w, tenLines)
	return err
}

// writeJoined joins the examples that are C too, and have no directives.
func (b *bench) writeJoined(w io.Writer, lines int) error {
	var programs []string
	names, _ := fs.Glob(examples.Programs, "*.mc")
	for _, name := range names {
		data, readErr := examples.Programs.ReadFile(name)
		tcc := b.tcc(b.path("example.c"))
		if err := errors.Join(readErr, os.WriteFile(b.path("example.c"), data, 0o600)); err != nil {
			return err
		}
		if !strings.Contains("\n"+string(data), "\n#") && tool(tcc[0], tcc[1:]...) == nil {
			programs = append(programs, string(data))
		}
	}
	if len(programs) == 0 {
		return errors.New("tcc accepts none of the examples")
	}
	return large.Join(w, lines, programs)
}
