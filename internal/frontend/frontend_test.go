package frontend

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
	"github.com/munch-lang/munch/source"
)

var expectation = regexp.MustCompile(`(?m) *//!.*$`)

// TestCases checks the programs in testdata. A comment such as
//
//	//! missing-semicolon "after `1`"
//
// lists the codes that its line must get, each perhaps with a part of its
// message; other lines must get none. A section called "fixed" is what Fix must
// make of the one before it.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, section := range archive.Files {
			if section.Name == "fixed" {
				continue
			}
			t.Run(filepath.Base(path)+"/"+section.Name, func(t *testing.T) {
				file := source.New("case", expectation.ReplaceAll(section.Data, nil))
				checkExpectations(t, file, string(section.Data))
				if i+1 < len(archive.Files) && archive.Files[i+1].Name == "fixed" {
					if diff := cmp.Diff(string(archive.Files[i+1].Data), Fix(file, Program).File.Text()); diff != "" {
						t.Errorf("fixed (-want +got):\n%s", diff)
					}
				}
			})
		}
	}
}

func checkExpectations(t *testing.T, file *source.File, annotated string) {
	diagnostics := Check(file, Program).Diagnostics
	if diff := cmp.Diff(diagnostics, Diagnose(file, Program)); diff != "" {
		t.Errorf("Diagnose differs from Check:\n%s", diff)
	}
	got := map[int][]source.Diagnostic{}
	for _, d := range diagnostics {
		line := file.Position(d.Span.Start).Line
		got[line] = append(got[line], d)
	}
	item := regexp.MustCompile(`([a-z-]+)(?: "([^"]*)")?`)
	for i, line := range strings.Split(annotated, "\n") {
		want, found := item.FindAllStringSubmatch(expectation.FindString(line), -1), got[i+1]
		ok := len(want) == len(found)
		var said []string
		for k, d := range found {
			text := fmt.Sprint(d.Message, " ", d.Label, " ", d.Notes, " ", d.Fixes)
			said = append(said, d.Code+": "+text)
			ok = ok && d.Code == want[k][1] && strings.Contains(text, want[k][2])
		}
		if !ok {
			t.Errorf("line %d: %s\ngot %q", i+1, strings.TrimSpace(line), said)
		}
	}
}

func TestDiagnoseOnTwoCores(t *testing.T) {
	var program strings.Builder
	if err := large.Write(&program, 20_000); err != nil {
		t.Fatal(err)
	}
	text := program.String()
	if d := Diagnose(source.New("sound", []byte(text)), Program); len(d) > 0 {
		t.Fatalf("the sound program gets %v", d[0])
	}
	n := 0
	text = regexp.MustCompile(`;\n`).ReplaceAllStringFunc(text, func(end string) string {
		if n++; n%500 == 0 {
			return []string{"\n", " + unknown;\n", " @;\n"}[n/500%3]
		}
		return end
	})
	file := source.New("broken", []byte(text))
	want := Check(file, Program).Diagnostics
	if diff := cmp.Diff(want, Diagnose(file, Program)); diff != "" || len(want) < 10 {
		t.Errorf("%d diagnostics; Diagnose differs from Check:\n%s", len(want), diff)
	}
}

func TestEveryMistakeInALongFunctionIsFound(t *testing.T) {
	const lines = 20_000 // far more than repairs can be afforded for
	for _, line := range []string{"    x = 1\n", "    x = (x + ;\n", "    x = x @ 1;\n"} {
		text := "int main(void) {\n    int x = 0;\n" + strings.Repeat(line, lines) + "}\n"
		if got := countErrors(Diagnose(source.New("many", []byte(text)), Program)); got != lines {
			t.Errorf("%q %d times gives %d errors", line, lines, got)
		}
	}
}
