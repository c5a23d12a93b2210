package generate_test

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/language/generate"
	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

var (
	grammars = flag.String("grammars", "testdata/*", "the grammars to try; the scanner of x.y is x.l")
	random   = flag.Int("random", 40, "how many random grammars get a front end")
)

// A subject is a language with some programs, of which every other one has a slip in it.
type subject struct {
	*language.Language
	name     string
	programs []string
}

func load(name, grammar, scanner string) *language.Language {
	files := language.Files{Grammar: source.New(name, []byte(grammar))}
	if scanner != "" {
		files.Scanner = source.New("scanner.l", []byte(scanner))
	}
	l, _ := language.Load(files, notation.Options{})
	return l
}

func newSubject(ctx context.Context, name string, l *language.Language, count int) subject {
	s, random := subject{Language: l, name: name}, rand.New(rand.NewPCG(1, 2))
	for text := range l.Random(ctx, 1) {
		var spans []source.Span
		l.Tokens(source.New("", []byte(text)), func(t language.Token) { spans = append(spans, t.Span) })
		at, other := spans[random.IntN(len(spans))], spans[random.IntN(len(spans))]
		stray := []string{"", " " + text[other.Start:other.End] + " ", " (*\r\n/* é\n*/ *) ", "@"}[random.IntN(4)]
		end := []source.Pos{at.Start, at.End}[random.IntN(2)]
		if s.programs = append(s.programs, text, text[:at.Start]+stray+text[end:]); len(s.programs) >= count {
			break
		}
	}
	return s
}

func subjects(t *testing.T) (all []subject) {
	paths, _ := filepath.Glob(*grammars)
	for _, path := range paths {
		if strings.HasSuffix(path, ".l") {
			continue
		}
		grammar, _ := os.ReadFile(path)
		scanner, _ := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".l")
		l := load(path, string(grammar), string(scanner))
		if l == nil {
			t.Errorf("%s cannot be read", path)
		} else if _, _, err := generate.FrontEnd(l.Lexicon, generate.Options{Language: descent.C}); err != nil {
			t.Errorf("%s: %v", path, err)
		} else {
			all = append(all, newSubject(t.Context(), path, l, 40))
		}
	}
	if len(all) == 0 {
		t.Fatal("there is no grammar to try")
	}
	return all
}

var (
	firstError = regexp.MustCompile(`^(?:<stdin>:)?(\d+):(\d+): error: expected (.*), found `)
	spelling   = regexp.MustCompile("`(.+?)`(?:, | or |$)")
)

// check compares what a front end printed with Munch's tree, or with the tokens that Munch would take at the error.
func (s subject) check(t *testing.T, text, output string) {
	t.Helper()
	file := source.New("", []byte(text))
	program, diagnostics := s.Parse(t.Context(), file)
	if !source.HasErrors(diagnostics) {
		var want strings.Builder
		if err := language.WriteSexpr(&want, program.SyntaxTree()); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(strings.Fields(output), strings.Fields(want.String())) {
			t.Errorf("%s: the tree of %q is\n%s\nwant\n%s", s.name, text, output, &want)
		}
		return
	}
	found := firstError.FindStringSubmatch(output)
	if found == nil {
		t.Errorf("%s: %q is wrong, but it gets %s", s.name, text, output)
		return
	}
	at := source.Pos(len(file.Text()))
	for i := range file.Text() {
		if p := file.Position(source.Pos(i)); fmt.Sprint(p.Line, p.Column) == found[1]+" "+found[2] {
			at = source.Pos(i)
		}
	}
	var got []string
	for _, quoted := range spelling.FindAllStringSubmatch(found[3], -1) {
		got = append(got, strings.TrimSuffix(quoted[1], "_2"))
	}
	isNamed := func(text string) bool {
		return strings.TrimSpace(text) == "" ||
			!slices.ContainsFunc(s.Terminals, func(t lexicon.Terminal) bool { return t.Spelling() == text })
	}
	got, want := slices.DeleteFunc(got, isNamed), slices.DeleteFunc(s.Next(t.Context(), file, at), isNamed)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("%s: %q gets %s\nwant %q", s.name, text, output, want)
	}
}

func save(t *testing.T, path, text string) string {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

func frontEnd(t *testing.T, l *language.Language, o generate.Options) string {
	code, _, err := generate.FrontEnd(l.Lexicon, o)
	if err != nil {
		t.Fatal(err)
	}
	if formatted, err := format.Source([]byte(code)); o.Language == descent.Go && string(formatted) != code {
		t.Fatalf("gofmt would change this (%v):\n%s", err, code)
	}
	return code
}

func run(t *testing.T, dir, input string, command ...string) (output string, code int) {
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Dir, process.Stdin = dir, strings.NewReader(input)
	out, err := process.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out), process.ProcessState.ExitCode()
}

func mustRun(t *testing.T, dir, input string, command ...string) string {
	t.Helper()
	output, code := run(t, dir, input, command...)
	if code != 0 {
		t.Fatalf("%v exits with %d:\n%s", command, code, output)
	}
	return output
}

// runDriver gives the programs of all subjects to one process, which has their front ends as libraries.
func runDriver(t *testing.T, dir string, all []subject, command ...string) (outputs [][]string) {
	var programs [][]string
	for _, s := range all {
		programs = append(programs, append([]string{}, s.programs...))
	}
	input, _ := json.Marshal(programs)
	if err := json.Unmarshal([]byte(mustRun(t, dir, string(input), command...)), &outputs); err != nil {
		t.Fatal(err)
	}
	return outputs
}

const pythonDriver = `
import json, sys
def show(module, text):
    try: return str(module.parse(text)) + "\n"
    except module.ParseError as error: return "\n".join(error.args) + "\n"
print(json.dumps([[show(__import__(f"p{i}"), t) for t in texts] for i, texts in enumerate(json.load(sys.stdin))]))`

// runPython checks the front ends in Python against Munch, and returns what they print. Every third has no recovery.
func runPython(t *testing.T, dir string, all []subject) [][]string {
	for i, s := range all {
		save(t, filepath.Join(dir, fmt.Sprint("p", i, ".py")), frontEnd(t, s.Language, options(descent.Python, i)))
	}
	outputs := runDriver(t, dir, all, testenv.Need(t, "python3"), "-W", "error", "-c", pythonDriver)
	for i, s := range all {
		for j, text := range s.programs {
			s.check(t, text, outputs[i][j])
		}
	}
	return outputs
}

func options(target string, i int) generate.Options {
	return generate.Options{Language: target, NoRecovery: i%3 == 2}
}

const goDriver = `package main
import ("encoding/json"; "fmt"; "os"; %s)
func show[T, E any](parse func(string) (T, []E)) func(string) string {
	return func(text string) (out string) {
		tree, errors := parse(text)
		for _, e := range errors { out += fmt.Sprintln(e) }
		if errors == nil { return fmt.Sprintln(tree) }
		return out
	}
}
func main() {
	var all [][]string
	json.NewDecoder(os.Stdin).Decode(&all)
	for i, show := range []func(string) string{%s} {
		for j := range all[i] { all[i][j] = show(all[i][j]) }
	}
	json.NewEncoder(os.Stdout).Encode(all)
}`

func compileC(t *testing.T, dir, name, code string) string {
	path := save(t, filepath.Join(dir, name+".c"), code)
	mustRun(t, dir, "", testenv.Need(t, "gcc"), "-std=c99", "-Wall", "-Wextra", "-Werror",
		"-fsanitize=address,undefined", "-fno-sanitize-recover", "-o", path+".exe", path)
	return path + ".exe"
}

func TestFrontEndsAgreeWithMunch(t *testing.T) {
	t.Parallel()
	all, dir := subjects(t), t.TempDir()
	want := runPython(t, dir, all)
	compare := func(t *testing.T, i, j int, got string) {
		if got != want[i][j] {
			t.Errorf("%s: %q gets\n%sbut in Python\n%s", all[i].name, all[i].programs[j], got, want[i][j])
		}
	}
	if testing.Short() {
		return
	}
	t.Run("ruff", func(t *testing.T) { mustRun(t, dir, "", testenv.Need(t, "ruff"), "check", ".") })
	t.Run("mypy", func(t *testing.T) { mustRun(t, dir, "", testenv.Need(t, "mypy"), "--strict", ".") })
	t.Run("Go", func(t *testing.T) {
		imports, parsers := "", ""
		for i, s := range all {
			o := options(descent.Go, i)
			o.Package = fmt.Sprint("p", i)
			save(t, filepath.Join(dir, o.Package, "parser.go"), frontEnd(t, s.Language, o))
			imports, parsers = imports+`"driver/`+o.Package+`";`, parsers+"show("+o.Package+".Parse),"
		}
		save(t, filepath.Join(dir, "go.mod"), "module driver\ngo 1.22\n")
		save(t, filepath.Join(dir, "main.go"), fmt.Sprintf(goDriver, imports, parsers))
		mustRun(t, dir, "", testenv.Need(t, "go"), "vet", "./...")
		for i, outputs := range runDriver(t, dir, all, "go", "run", ".") {
			for j, got := range outputs {
				compare(t, i, j, got)
			}
		}
	})
	t.Run("C", func(t *testing.T) {
		for i, s := range all {
			program := compileC(t, t.TempDir(), "p", frontEnd(t, s.Language, options(descent.C, i)))
			for j, text := range s.programs[:min(len(s.programs), 16)] {
				got, _ := run(t, dir, text, program)
				compare(t, i, j, strings.ReplaceAll(got, "<stdin>:", ""))
			}
		}
	})
}

// Random grammars are full of left recursion and common prefixes. Each must be refused, or parsed as Munch does.
func TestRandomGrammars(t *testing.T) {
	t.Parallel()
	var all []subject
	for seed := uint64(0); len(all) < *random; seed++ {
		text := randomGrammar(rand.New(rand.NewPCG(seed, 3)))
		reading, _ := notation.Read(source.New("random.ebnf", []byte(text)), notation.Options{})
		if reading == nil || slices.Contains(reading.Grammar.Useful(), false) {
			continue
		}
		l := load("random.ebnf", text, "")
		_, warnings, err := generate.FrontEnd(l.Lexicon, generate.Options{Language: descent.Python})
		if _, isRefused := errors.AsType[*descent.Refusal](err); err != nil && !isRefused {
			t.Fatal(err)
		} else if err == nil && warnings == nil {
			all = append(all, newSubject(t.Context(), text, l, 16))
		}
	}
	runPython(t, t.TempDir(), all)
}

func randomGrammar(random *rand.Rand) (text string) {
	heads := []string{"s", "p", "q", "r"}[:2+random.IntN(3)]
	symbols := slices.Concat(strings.Fields(`id id num COMMA SEMI PLUS MINUS "do" "to" ASSIGN`), heads, heads)
	brackets := []string{"LPAREN %s RPAREN", "[ %s ]", "{ %s }", "( %s )"}
	var choice func(depth int) string
	choice = func(depth int) string {
		alternatives := make([]string, 1+random.IntN(3-depth))
		for i := range alternatives {
			for range random.IntN(4) + depth {
				factor := symbols[random.IntN(len(symbols))]
				if depth == 0 && random.IntN(4) == 0 {
					factor = fmt.Sprintf(brackets[random.IntN(len(brackets))], choice(1))
				}
				alternatives[i] += " " + factor
			}
		}
		return strings.Join(alternatives, " |")
	}
	for _, head := range heads {
		text += head + " =" + choice(0) + " .\n"
	}
	return text
}
