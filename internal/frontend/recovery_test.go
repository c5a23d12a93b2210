package frontend

import (
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

var programs = flag.String("programs", "../../examples/*.mc", "the valid programs that the tests of recovery spoil")

// A spoilt program is a valid one with one edit.
type spoilt struct {
	original, file *source.File
	lines          []int // of the edit, and of the token before it
}

// spoil makes count edits to each program. An edit is at a token, and has no span if that token does not suit.
func spoil(t testing.TB, count int, edit func(*rand.Rand, *source.File, lexer.Token) source.Edit) (all []spoilt) {
	random := rand.New(rand.NewPCG(1, 2))
	paths, _ := filepath.Glob(*programs)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		file := source.New(path, data)
		var tokens []lexer.Token
		for s := lexer.New(file); len(tokens) == 0 || tokens[len(tokens)-1].Kind != lexer.EOF; {
			tokens = append(tokens, s.Next())
		}
		for range count {
			i := 1 + random.IntN(len(tokens)-2)
			if e := edit(random, file, tokens[i]); e != (source.Edit{}) {
				lines := []int{file.Position(tokens[i].Span.Start).Line, file.Position(tokens[i-1].Span.Start).Line}
				all = append(all, spoilt{file, source.New(path, file.Apply([]source.Edit{e})), lines})
			}
		}
	}
	return all
}

// wrongToken deletes, replaces or inserts a token.
func wrongToken(random *rand.Rand, file *source.File, t lexer.Token) source.Edit {
	strays := strings.Fields("; , ( ) { } [ ] = + if else int while return 1")
	stray := " " + strays[random.IntN(len(strays))] + " "
	return source.Edit{Span: t.Span, Text: []string{" ", " ", stray, stray + file.Slice(t.Span)}[random.IntN(4)]}
}

func errorLines(file *source.File) (lines []int) {
	for _, d := range Diagnose(file, Program) {
		if d.Severity == source.Error {
			lines = append(lines, file.Position(d.Span.Start).Line)
		}
	}
	return lines
}

// A score counts the spoilt programs that get an error, and those of them that are handled well.
type score struct{ rejected, oneError, rightLine float64 }

func (s *score) add(p spoilt, lines []int) {
	if len(lines) == 0 {
		return
	}
	s.rejected++
	if len(lines) == 1 {
		s.oneError++
	}
	if slices.Contains(p.lines, lines[0]) {
		s.rightLine++
	}
}

func TestOneMistakeOneError(t *testing.T) {
	var s score
	for _, p := range spoil(t, 150, wrongToken) {
		s.add(p, errorLines(p.file))
	}
	t.Logf("%+v", s)
	if s.rejected < 1000 || s.oneError < 0.98*s.rejected || s.rightLine < 0.98*s.rejected {
		t.Error("recovery has got worse")
	}
}

func TestHalfTypedLineOneError(t *testing.T) {
	var s score
	for _, p := range spoil(t, 100, func(random *rand.Rand, file *source.File, t lexer.Token) source.Edit {
		cut := t.Span.End - source.Pos(random.IntN(int(t.Span.End-t.Span.Start)))
		return source.Edit{Span: source.Span{Start: cut, End: file.Line(file.Position(cut).Line).End}}
	}) {
		s.add(p, errorLines(p.file))
	}
	t.Logf("%+v", s)
	if s.rejected < 500 || s.oneError < 0.88*s.rejected {
		t.Error("recovery has got worse")
	}
}

// TestFixRestoresOrLeaves deletes a bracket, a semicolon or a comma. Fix must not make another program of that.
func TestFixRestoresOrLeaves(t *testing.T) {
	var rejected, restored int
	for _, p := range spoil(t, 300, func(_ *rand.Rand, file *source.File, t lexer.Token) source.Edit {
		if !strings.Contains("(){}[];,", file.Slice(t.Span)) {
			return source.Edit{}
		}
		return source.Edit{Span: t.Span, Text: " "}
	}) {
		switch fixed := Fix(p.file, Program); {
		case fixed.Count == 0:
			rejected += min(countErrors(fixed.Diagnostics), 1)
		case ast.Sexpr(Parse(fixed.File, Program).Tree) == ast.Sexpr(Parse(p.original, Program).Tree):
			rejected, restored = rejected+1, restored+1
		default:
			t.Errorf("%s, line %d, is fixed into another program:\n%s", p.file.Name(), p.lines[0], fixed.File.Text())
		}
	}
	t.Logf("%d of %d restored", restored, rejected)
	if rejected < 1000 || restored*100 < rejected*75 {
		t.Error("too few are restored")
	}
}

// BenchmarkRecoveryBesideC scores Munch, gcc and clang on the mutants that both of those reject.
//
//	go test ./internal/frontend -run - -bench RecoveryBesideC
func BenchmarkRecoveryBesideC(b *testing.B) {
	header := filepath.Join(b.TempDir(), "builtin.h")
	const builtins = `int printf(const char *, ...), puts(const char *), putchar(int), getchar(void), input(void);
int getint(void), getch(void), getarray(int[]), getfarray(float[]); float getfloat(void);
void output(int), println(int), putint(int), putch(int), putarray(int, int[]), putfloat(float);`
	if err := os.WriteFile(header, []byte(builtins), 0o666); err != nil {
		b.Fatal(err)
	}
	errorLine := regexp.MustCompile(`(?m)^<stdin>:(\d+):\d+: error`)
	linesFrom := func(compiler string, file *source.File) (lines []int) {
		command := exec.CommandContext(b.Context(), testenv.Need(b, compiler),
			"-fsyntax-only", "-std=c17", "-Werror=implicit", "-include", header, "-xc", "-")
		command.Stdin = strings.NewReader(file.Text())
		said, _ := command.CombinedOutput() // it fails for each error
		for _, found := range errorLine.FindAllSubmatch(said, -1) {
			line, _ := strconv.Atoi(string(found[1]))
			lines = append(lines, line)
		}
		return lines
	}
	scores, isC := map[string]*score{"munch": {}, "gcc": {}, "clang": {}}, map[*source.File]bool{}
	for _, p := range spoil(b, 100, wrongToken) {
		if _, known := isC[p.original]; !known {
			isC[p.original] = linesFrom("gcc", p.original) == nil
		}
		if !isC[p.original] {
			continue
		}
		if gcc, clang := linesFrom("gcc", p.file), linesFrom("clang", p.file); gcc != nil && clang != nil {
			scores["gcc"].add(p, gcc)
			scores["clang"].add(p, clang)
			scores["munch"].add(p, errorLines(p.file))
		}
	}
	mutants := scores["gcc"].rejected
	b.ReportMetric(mutants, "mutants")
	for name, s := range scores {
		b.ReportMetric(100*s.oneError/mutants, name+"-%one-error")
		b.ReportMetric(100*s.rightLine/mutants, name+"-%right-line")
	}
}
