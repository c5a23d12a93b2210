package backend

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/llvm"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/opt"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// A subject is a program and its input.
type subject struct {
	file  *source.File
	input string
}

func newSubject(name, text, input string) subject {
	return subject{source.New(name, []byte(text)), input}
}

func check(t testing.TB, file *source.File) (*ast.File, *sema.Info) {
	t.Helper()
	unit := frontend.Check(file, frontend.Program)
	for _, d := range unit.Diagnostics {
		if d.Severity == source.Error {
			t.Fatalf("line %d: %s\n%s", file.Position(d.Span.Start).Line, d.Message, file.Slice(d.Span))
		}
	}
	return unit.Tree, unit.Info
}

func (s subject) compile(t testing.TB, optimise bool) *ir.Program {
	t.Helper()
	program := lower.File(check(t, s.file))
	if optimise {
		opt.Program(program)
	}
	return program
}

// transcript is all that can be seen of a run: its output, its error, and its exit code unless that is 0.
func transcript(stdout, stderr string, code int) string {
	if code == 0 {
		return stdout + stderr
	}
	return fmt.Sprintf("%s%sexit %d\n", stdout, stderr, code)
}

func (s subject) run(t testing.TB, optimise bool, config vm.Config) string {
	t.Helper()
	return s.runCompiled(t, s.compile(t, optimise), config)
}

func (s subject) runCompiled(t testing.TB, program *ir.Program, config vm.Config) string {
	t.Helper()
	var stdout, stderr strings.Builder
	config.Stdout, config.Stderr = &stdout, &stderr
	if config.Stdin == nil {
		config.Stdin = strings.NewReader(s.input)
	}
	result, err := vm.Run(context.Background(), program, config)
	if fault, ok := errors.AsType[*ir.Fault](err); ok {
		result, err = 70, report.Text(&stderr, s.file, []source.Diagnostic{fault.Diagnostic(s.file, advice.Flags)},
			report.Plain)
	}
	if err != nil {
		t.Fatal(err)
	}
	return transcript(stdout.String(), stderr.String(), int(uint8(result)))
}

func (s subject) runNative(t testing.TB, optimise bool, clang string) string {
	t.Helper()
	return s.execute(t, s.build(t, optimise, clang))
}

func (s subject) build(t testing.TB, optimise bool, clang string) (executable string) {
	t.Helper()
	content, err := llvm.Build(t.Context(), sharing(t, clang), s.compile(t, optimise), s.file, ir.DefaultMemory)
	if err != nil {
		t.Fatal(err)
	}
	executable = filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(executable, content, 0o700); err != nil {
		t.Fatal(err)
	}
	return executable
}

func (s subject) execute(t testing.TB, executable string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(executable)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(s.input), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return transcript(stdout.String(), stderr.String(), cmd.ProcessState.ExitCode())
}

// expect reports the first line in which two transcripts differ.
func expect(t testing.TB, mode, got, want string) {
	t.Helper()
	if got == want {
		return
	}
	gotLines, wantLines := append(strings.SplitAfter(got, "\n"), "(the end)"),
		append(strings.SplitAfter(want, "\n"), "(the end)")
	line := 0
	for gotLines[line] == wantLines[line] {
		line++
	}
	t.Errorf("%s, line %d:\n got %q\nwant %q", mode, line+1, gotLines[line], wantLines[line])
}
