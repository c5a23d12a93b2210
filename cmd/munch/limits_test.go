package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

const (
	nestingLimit = 2_000
	chainLimit   = 100_000
)

// A shape is a way to make a program deep or long. It makes statements, of about the
// given size, that leave the variables as they were but for x, which becomes 1.
type shape struct {
	name string
	make func(size int) string
}

func wrapped(name, before, open, middle, shut, after string) shape {
	return shape{name, func(n int) string {
		return before + strings.Repeat(open, n) + middle + strings.Repeat(shut, n) + after
	}}
}

func numbered(name, before, link, after string) shape {
	return shape{name, func(n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, link, n-i)
		}
		return before + text.String() + after
	}}
}

func nestedShapes() []shape {
	return []shape{
		wrapped("parentheses", "x = ", "(", "one", ")", ";"),
		wrapped("indexes", "x = ", "a[", "one", "]", ";"),
		wrapped("calls", "x = ", "same(", "one", ")", ";"),
		wrapped("signs", "x = ", "+ ", "one", "", ";"),
		wrapped("casts", "x = ", "(int)", "one", "", ";"),
		wrapped("powers", "x = ", "one ** ", "one", "", ";"),
		wrapped("assignments", "", "x = ", "one", "", ";"),
		wrapped("conditionals", "x = ", "x ? 0 : ", "one", "", ";"),
		wrapped("blocks", "", "{", "x = 1;", "}", ""),
		wrapped("ifs", "", "if (one) {\n", "x = 1;", "}\n", ""),
		wrapped("loops", "", "while (!x) ", "x = 1;", "", ""),
		{"initialisers", func(n int) string {
			return "{ int m" + strings.Repeat("[1]", n) + " = " + strings.Repeat("{", n) + "1" +
				strings.Repeat("}", n) +
				"; x = m" + strings.Repeat("[0]", n) + "; }"
		}},
	}
}

func chainShapes() []shape {
	return []shape{
		wrapped("sum", "x = one", " + x", "", "", ";"),
		wrapped("or", "x = ", "x || ", "one", "", ";"),
		numbered("else-if", "", "if (one == %d) x = 1;\nelse ", ";"),
		numbered("cases", "switch (one) {", "case %d:", "x = 1; }"),
	}
}

// writeProgram writes a program that prints a 1 for each shape.
func writeProgram(t *testing.T, size int, shapes ...shape) string {
	text := "int one, x, a[2] = {0, 1};\nint same(int n) { return n; }\nint main(void) {\none = a[1];\n"
	for _, s := range shapes {
		text += "x = a[0];\n" + s.make(size) + "\nputint(x);\n"
	}
	return writeTemporary(t, text+"}\n")
}

func writeTemporary(t *testing.T, text string) string {
	name := filepath.Join(t.TempDir(), "big.mc")
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

// A meter counts the bytes of an output, and keeps the first few.
type meter struct {
	start []byte
	size  int64
}

func (m *meter) Write(p []byte) (int, error) {
	m.start = append(m.start, p[:min(len(p), 100-len(m.start))]...)
	m.size += int64(len(p))
	return len(p), nil
}

var thorough = flag.Bool("thorough", false, "give every kind of long chain to every command, which takes minutes")

func TestBelowTheLimitsEveryCommandWorks(t *testing.T) {
	testenv.Large(t)
	all := []string{
		"run", "run -O", "ast", "check", "tokens", "symbols", "trace", "ir", "ir -O", "ir --format llvm",
		"ast --types", "ast --concrete", "ast --order post", "ast --parser reference",
	}
	for _, format := range strings.Fields("sexpr source json dot svg mermaid latex") {
		all = append(all, "ast --format "+format)
	}
	// The statement around a shape takes a level or a link of its own.
	demandWorking(t, nestingLimit-2, all, nestedShapes()...)
	for i, s := range chainShapes() {
		if i == 0 || *thorough {
			demandWorking(t, chainLimit-1, all, s)
		} else {
			demandWorking(t, chainLimit-1, all[:1], s)
		}
	}
}

func demandWorking(t *testing.T, size int, commands []string, shapes ...shape) {
	name := writeProgram(t, size, shapes...)
	input, err := os.Stat(name)
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range commands {
		t.Run(shapes[0].name+"/"+command, func(t *testing.T) {
			t.Parallel()
			var out meter
			stderr, exit := runProcess(t, "", &out, append(strings.Fields("munch "+command), name)...)
			if exit != 0 {
				t.Fatalf("exit code %d: %.500s", exit, stderr)
			}
			want := strings.Repeat("1", len(shapes))
			if strings.HasPrefix(command, "run") && string(out.start) != want {
				t.Errorf("got %q, want %q", out.start, want)
			}
			// Indenting each level would take thousands of bytes for each byte of the program.
			if out.size > 500*input.Size() {
				t.Errorf("%d bytes out for %d in", out.size, input.Size())
			}
		})
	}
}

func TestPastALimitThereIsOneError(t *testing.T) {
	testenv.Large(t)
	demand := func(t *testing.T, name, limit string, commands ...string) {
		for _, command := range commands {
			stderr, exit := runProcess(t, "", io.Discard, append(strings.Fields("munch "+command), name)...)
			if exit != 1 || strings.Count(stderr, ": error: ") != 1 || !strings.Contains(stderr, "limit of "+limit) {
				t.Errorf("%s: exit code %d; want one error about the limit of %s:\n%.500s",
					command, exit, limit, stderr)
			}
		}
	}
	for _, s := range nestedShapes() {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			demand(t, writeProgram(t, nestingLimit+1, s), "2,000", "check", "ast", "run")
			demand(t, writeProgram(t, 100*nestingLimit, s), "2,000", "check")
		})
	}
	for _, s := range chainShapes() {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			demand(t, writeProgram(t, chainLimit+2, s), "100,000", "check")
		})
	}
	t.Run("prose", func(t *testing.T) {
		prose := strings.Repeat("It was a dark and stormy night.\n", 20_000)
		demand(t, writeTemporary(t, prose), "10,000", "check")
		demand(t, writeTemporary(t, strings.ReplaceAll(prose, ".", ";")), "10,000", "check")
		demand(t, writeTemporary(t, "int main(void) {\n"+prose+"}\n"), "10,000", "check")
		demand(t, writeTemporary(t, "int n = "+strings.Repeat("09 + ", 210_000)), "200,000", "tokens")
	})
	t.Run("one macro", func(t *testing.T) {
		demand(t, writeTemporary(t, semicolonMacros()+"#define MORE E6 ;\nMORE\n"), "1,000,000", "check", "tokens")
	})
	t.Run("all macros", func(t *testing.T) {
		demand(t, writeTemporary(t, semicolonMacros()+strings.Repeat("E6\n", 20)+"E0\n"), "20,000,000", "check")
	})
	t.Run("file", func(t *testing.T) {
		name := writeTemporary(t, "")
		if err := os.Truncate(name, source.MaxSize+1); err != nil {
			t.Fatal(err)
		}
		demand(t, name, "256 MiB", "check")
	})
}

// semicolonMacros defines E0 to E6, where En is 10 ** n semicolons.
func semicolonMacros() string {
	text := "#define E0 ;\n"
	for n := 1; n <= 6; n++ {
		text += fmt.Sprintf("#define E%d%s\n", n, strings.Repeat(fmt.Sprint(" E", n-1), 10))
	}
	return text
}

func TestMacrosUpToTheirLimits(t *testing.T) {
	testenv.Large(t)
	if errs, _ := checkFindings(t, writeTemporary(t, semicolonMacros()+strings.Repeat("E6\n", 20))); len(errs) > 0 {
		t.Error(errs)
	}
}

func TestLimitsOfARunningProgram(t *testing.T) {
	const array = "int a[1000000]; int main(void) { a[getint()] = 1; putint(a[0]); }"
	for _, c := range []struct {
		flags, program, output string
		exit                   int
	}{
		{"", "int depth(int n) { return n ? depth(n - 1) + 1 : 0; } putint(depth(1000000));", "1000000", 0},
		{"--memory 16MiB", "int depth(int n) { return depth(n + 1) + 1; } putint(1); depth(0);", "1", 70},
		{"", "int a[300000000]; int main(void) { a[getint()] = 1; putint(a[0]); }", "", 70},
		{"", "int f(void) { int a[300000000]; return a[getint()]; } putint(1); f();", "1", 70},
		{"--memory 2MiB", array, "", 70},
		{"--memory 8MiB", array, "1", 0},
	} {
		var out strings.Builder
		stderr, exit := runProcess(t, "", &out, append(strings.Fields("munch run "+c.flags+" -e"), c.program)...)
		if out.String() != c.output || exit != c.exit || strings.Contains(stderr, "memory limit") != (exit == 70) {
			t.Errorf("%s %s: got %q, exit code %d\n%s", c.flags, c.program, &out, exit, stderr)
		}
	}
}

func TestEachOfManyErrorsIsReported(t *testing.T) {
	testenv.Large(t)
	const count = 100_000
	for name, mistake := range map[string]string{
		"lexical": "x = 09; // %d\n", "syntax": "x = (%d;\n", "semantic, on one line": "x = y%d; ",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			program := writeProgram(t, count, numbered(name, "", mistake, ""))
			stderr, exit := runProcess(t, "", io.Discard, "munch", "check", "--max-errors", "0", program)
			if got := strings.Count(stderr, ": error: "); exit != 1 || got != count || len(stderr) > 2000*count {
				t.Errorf("exit code %d, with %d errors in %d bytes", exit, got, len(stderr))
			}
		})
	}
}

func TestALabelInASwitchInALongFunction(t *testing.T) {
	lines := strings.Repeat("n = n + 1;\n", 15_000)
	program := writeTemporary(t, "int main(void) { int n = 0;\n"+lines+
		"switch (n) { case 1: n = 2; again: n = 3; }\n"+strings.Repeat(lines, 4)+"return 0; }\n")
	if stderr, exit := runProcess(t, "", io.Discard, "munch", "check", program); exit != 0 || stderr != "" {
		t.Errorf("exit code %d\n%.1000s", exit, stderr)
	}
}
