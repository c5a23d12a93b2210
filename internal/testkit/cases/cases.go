// Package cases runs the front end on programs that say, in comments, which diagnostics they must get.
//
// The programs are the sections of txtar files. A comment such as
//
//	//! missing-semicolon "after `1`"
//
// lists the codes that its line must get, each perhaps with a part of its message. Other lines must get
// none. A section called "fixed" is what --fix must make of the one before it, and an empty one called
// "unfixed" says that --fix must leave it alone.
package cases

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/source"
)

var (
	comment     = regexp.MustCompile(`(?m) *//!.*$`)
	expectation = regexp.MustCompile(`([a-z-]+)(?: "([^"]*)")?`)
)

// Run makes a subtest of each program in the files that match a pattern.
func Run(t *testing.T, pattern string) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatal("no cases in ", pattern)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, section := range archive.Files {
			if section.Name == "fixed" || section.Name == "unfixed" {
				continue
			}
			t.Run(filepath.Base(path)+"/"+section.Name, func(t *testing.T) {
				file := source.New("case", comment.ReplaceAll(section.Data, nil))
				checkDiagnostics(t, file, string(section.Data))
				switch next := archive.Files[min(i+1, len(archive.Files)-1)]; next.Name {
				case "fixed":
					checkFix(t, file, string(next.Data))
				case "unfixed":
					checkFix(t, file, file.Text())
				}
			})
		}
	}
}

func checkDiagnostics(t *testing.T, file *source.File, annotated string) {
	diagnostics := frontend.Check(file, frontend.Program).Diagnostics
	if diff := cmp.Diff(diagnostics, frontend.Diagnose(file, frontend.Program)); diff != "" {
		t.Errorf("Diagnose differs from Check:\n%s", diff)
	}
	got := map[int][]source.Diagnostic{}
	for _, d := range diagnostics {
		line := file.Position(d.Span.Start).Line
		got[line] = append(got[line], d)
	}
	for i, line := range strings.Split(annotated, "\n") {
		want, found := expectation.FindAllStringSubmatch(comment.FindString(line), -1), got[i+1]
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

func checkFix(t *testing.T, file *source.File, want string) {
	if diff := cmp.Diff(want, frontend.Fix(file, frontend.Program).File.Text()); diff != "" {
		t.Errorf("fixed (-want +got):\n%s", diff)
	}
}
