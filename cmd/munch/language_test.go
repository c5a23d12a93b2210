package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var native = flag.Bool("native", false, "also build each of the language's cases with clang, which takes minutes")

// TestLanguage holds the command to the language's manual, statement by statement.
//
// In testdata/language, a line "== ..." names a statement. Each case after it is a
// snippet of one or more lines, then "=>" and what must be true of it:
//
//	given "TEXT"     its input, which is otherwise empty
//	is VALUE         it prints VALUE and a newline
//	prints "TEXT"    it prints TEXT
//	exits CODE       it ends with that code, and not with 0
//	traps "WORD"     it ends in a run-time error, whose report has WORD
//	refuses "WORD"   it passes check, but run will not start it
//	warns, quiet     it has a warning, or has none
//	fails "WORD"     it has exactly one error, which mentions WORD
//	lexical, syntax, semantic "WORD"    the same, and from that phase
//
// A WORD may be left out. A case that runs is run with and without -O.
func TestLanguage(t *testing.T) {
	names, err := filepath.Glob("testdata/language/*.txt")
	if err != nil || len(names) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, name := range names {
		for _, c := range readLanguageCases(t, name) {
			t.Run(c.name, func(t *testing.T) {
				t.Parallel()
				for _, fault := range c.faults(t) {
					t.Errorf("%s: %s\n%s", c.place, c.snippet, fault)
				}
			})
		}
	}
}

type languageCase struct {
	name, place, snippet string

	input, output string
	exit          int
	words         []string // in the error
	phase         string   // of the one error; "fails" for any
	warnings      string   // "warns", "quiet" or empty
}

func readLanguageCases(t *testing.T, name string) (cases []languageCase) {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	clause := regexp.MustCompile(`(\w+)(?: ("(?:\\.|[^"\\])*"|-?\d+))?`)
	var statement, snippet string
	for i, line := range strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n") {
		if heading, ok := strings.CutPrefix(line, "== "); ok {
			statement = heading
			continue
		}
		text, clauses, ends := strings.Cut(line, "=> ")
		if snippet += text + "\n"; !ends {
			continue
		}
		c := languageCase{name: statement, place: fmt.Sprint(name, ":", i+1), snippet: strings.Trim(snippet, "\n")}
		for _, match := range clause.FindAllStringSubmatch(clauses, -1) {
			if err := c.expect(match[1], match[2]); err != nil {
				t.Fatalf("%s: %v", c.place, err)
			}
		}
		cases, snippet = append(cases, c), ""
	}
	return cases
}

func (c *languageCase) expect(verb, value string) (err error) {
	if strings.HasPrefix(value, `"`) {
		if value, err = strconv.Unquote(value); err != nil {
			return err
		}
	}
	switch verb {
	case "given":
		c.input = value
	case "is":
		c.output = value + "\n"
	case "prints":
		c.output = value
	case "exits":
		c.exit, err = strconv.Atoi(value)
	case "traps":
		c.exit, c.words = 70, append(c.words, value)
	case "refuses":
		c.exit, c.words = 1, append(c.words, value)
	case "warns", "quiet":
		c.warnings = verb
	case "fails", "lexical", "syntax", "semantic":
		c.phase, c.words = verb, append(c.words, value)
	default:
		return fmt.Errorf("unknown clause %q", verb)
	}
	return err
}

func (c *languageCase) faults(t *testing.T) (faults []string) {
	errs, warnings := checkFindings(t, "-e", c.snippet)
	if c.phase != "" {
		if len(errs) != 1 || c.phase != "fails" && errs[0].Phase != c.phase ||
			!c.mentioned(fmt.Sprint(errs[0].Message, errs[0].Label, errs[0].Notes, errs[0].Fixes)) {
			return []string{fmt.Sprintf("got errors %v, want one: %s %q", errs, c.phase, c.words)}
		}
		return nil
	}
	if len(errs) > 0 {
		return []string{fmt.Sprint("unexpected errors: ", errs)}
	}
	if c.warnings != "" && (c.warnings == "warns") != (len(warnings) > 0) {
		faults = append(faults, fmt.Sprintf("got warnings %v, want: %s", warnings, c.warnings))
	}

	commands := [][]string{{"munch", "run", "-e", c.snippet}, {"munch", "run", "-O", "-e", c.snippet}}
	if *native && c.exit != 1 {
		built := filepath.Join(t.TempDir(), "built")
		runProcess(t, "", io.Discard, "munch", "build", "-o", built, "-e", c.snippet)
		commands = append(commands, []string{built})
	}
	for _, command := range commands {
		var out bytes.Buffer
		stderr, exit := runProcess(t, c.input, &out, command...)
		if out.String() != c.output || exit != c.exit || !c.mentioned(stderr) {
			faults = append(faults, fmt.Sprintf("%q: got %q, exit %d; want %q, exit %d, %q\n%s",
				command[:len(command)-1], &out, exit, c.output, c.exit, c.words, stderr))
		}
	}
	return faults
}

func (c *languageCase) mentioned(text string) bool {
	for _, word := range c.words {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// A finding is a diagnostic as check prints it in JSON.
type finding struct {
	Severity, Phase, Code, Message, Label string
	Notes, Fixes                          []struct{ Message string }
}

func checkFindings(t *testing.T, args ...string) (errs, warnings []finding) {
	t.Helper()
	var out bytes.Buffer
	stderr, _ := runProcess(t, "", &out, append([]string{"munch", "check", "--format", "json"}, args...)...)
	var result struct{ Diagnostics []finding }
	if err := json.Unmarshal(out.Bytes(), &result); err != nil {
		t.Fatalf("check: %v\n%.2000s", err, stderr)
	}
	for _, d := range result.Diagnostics {
		if d.Severity == "error" {
			errs = append(errs, d)
		} else {
			warnings = append(warnings, d)
		}
	}
	return errs, warnings
}

// runProcess runs a command line at the root of the repository. TestMain has put munch on the path.
func runProcess(t *testing.T, input string, out io.Writer, command ...string) (stderr string, exit int) {
	t.Helper()
	var errOut strings.Builder
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = repository, strings.NewReader(input), out, &errOut
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return errOut.String(), cmd.ProcessState.ExitCode()
}
