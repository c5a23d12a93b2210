package generate_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/language/generate"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
)

const statements = `
program -> statement rest
rest -> ; program | ε
statement -> id := sum | print sum | begin program end
sum -> term more
more -> + term more | ε
term -> term * factor | factor
factor -> id | num | ( sum )`

// TestPrograms runs a front end as its user would, in each language.
func TestPrograms(t *testing.T) {
	t.Parallel()
	l, dir := load("g.txt", statements, ""), t.TempDir()
	const long = 6000 // more than the procedures may nest
	cases := []struct{ input, want string }{
		{"\uFEFFx := 1;\r\nprint x\r\n", "(program (:= x 1) (print x))\n"},
		{"", "in:1:1: error: expected `begin`, id or `print`, found the end of the file\n"},
		{"x := (1 + 2;\nprint x;\ny := 3 * ;\nprint y", "in:1:12: error: expected `)`, `*` or `+`, found `;`\n" +
			"in:3:10: error: expected `(`, id or num, found `;`\n"},
		{"begin\n  x := 1\n  print x;\n  print 2\nend;\nprint é",
			"in:3:3: error: expected `*`, `+`, `;` or `end`, found `print`\n" +
				"in:6:7: error: expected `(`, id or num, found `é`\n"},
		{"x := (1 print 2 + 3 + 4);\nprint x", "in:1:9: error: expected `)`, `*` or `+`, found `print`\n"},
		{"print 1 \x1b", "in:1:9: error: expected `*`, `+`, `;` or the end of the file, found `\\x1b`\n"},
		{"print 1" + strings.Repeat(";print 1", long), "(program" + strings.Repeat(" (print 1)", long+1) + ")\n"},
		{"print 1" + strings.Repeat("+1", long),
			"(print " + strings.Repeat("(+ ", long) + "1" + strings.Repeat(" 1)", long) + ")\n"},
		{"print " + strings.Repeat("(", 1000) + "1" + strings.Repeat(")", 1000), "(print 1)\n"},
		{"print " + strings.Repeat("(", 100_000), "error: the program nests too deeply\n"},
	}
	script := save(t, filepath.Join(dir, "p.py"), frontEnd(t, l, generate.Options{Language: descent.Python}))
	commands := [][]string{{testenv.Need(t, "python3"), script}}
	if !testing.Short() {
		save(t, filepath.Join(dir, "go", "p.go"), frontEnd(t, l, generate.Options{Language: descent.Go}))
		mustRun(t, dir, "", testenv.Need(t, "go"), "build", "-o", "go.exe", filepath.Join("go", "p.go"))
		commands = append(commands, []string{filepath.Join(dir, "go.exe")},
			[]string{compileC(t, dir, "p", frontEnd(t, l, generate.Options{Language: descent.C}))})
	}
	for _, command := range commands {
		for _, c := range cases {
			save(t, filepath.Join(dir, "in"), c.input)
			got, code := run(t, dir, "", append(command, "in")...)
			isWrong := strings.Contains(c.want, "error")
			if !strings.HasSuffix(got, c.want) || len(got) > len(c.want)+len("in:1:1234: ") || (code == 1) != isWrong {
				t.Errorf("%v on %.60q exits with %d after\n%.300s\nwant\n%.300s", command, c.input, code, got, c.want)
			}
		}
		if got, code := run(t, dir, "print", command...); code != 1 || !strings.HasPrefix(got, "<stdin>:1:6: error: ") {
			t.Errorf("%v on standard input exits with %d after\n%s", command, code, got)
		}
		if got, code := run(t, dir, "", append(command, "lost")...); code != 2 || !strings.HasPrefix(got, "lost: ") {
			t.Errorf("%v on a missing file exits with %d after\n%s", command, code, got)
		}
	}
}

// TestShapes holds a front end to the trees that package language has on record.
func TestShapes(t *testing.T) {
	t.Parallel()
	python, dir := testenv.Need(t, "python3"), t.TempDir()
	cases, err := os.ReadFile("../testdata/shapes.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split("\n"+strings.ReplaceAll(string(cases), "\r", ""), "\n== ")[1:] {
		title, rest, _ := strings.Cut(section, "\n")
		if title == "appel" || title == "ternary" || testing.Short() && title != "suffixes" { // the two are ambiguous
			continue
		}
		parts := strings.Split(rest, "\n> ")
		text := frontEnd(t, load("g", parts[0], ""), generate.Options{Language: descent.Python})
		script := save(t, filepath.Join(dir, "p.py"), text)
		for _, part := range parts[1:] {
			program, want, _ := strings.Cut(strings.TrimSpace(part), "\n= ")
			if got, _ := run(t, dir, strings.ReplaceAll(program, `\n`, "\n"), python, script); got != want+"\n" {
				t.Errorf("%s: got %swant %s", title, got, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	many := ""
	for i := range 501 {
		many += fmt.Sprintf("S -> k%d id x%d\n", i, i)
	}
	for _, c := range []struct{ grammar, want string }{
		{"E -> E + E | id", "the rule E: after `id + id`, `+` may begin { `+` E }, or come after it in E"},
		{"S -> 'up' S 'up' | ε", "up up`, several of its alternatives still fit"},
		{"S -> A id | B num\nA -> ( A ) | nil\nB -> ( B ) | nil",
			"the rule S: `(` may begin both A id and B num, and after `( ( ("},
		{"S -> S S | id | ε", "the rule S is ambiguous"},
		{"S -> id S", "the grammar has no programs"},
		{"%token N\n%left '+'\n%left '!'\n%%\ne : e '+' e | atom ;\natom : N | prefixed ;\nprefixed : '!' e ;",
			"after `! N`, `+` may begin"},
		{many, "the limit of 500 cases"},
	} {
		_, _, err := generate.FrontEnd(load("g", c.grammar, "").Lexicon, generate.Options{Language: descent.C})
		if _, isRefused := errors.AsType[*descent.Refusal](err); !isRefused || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80s\ngets %v\nwant %s", c.grammar, err, c.want)
		}
	}
}
