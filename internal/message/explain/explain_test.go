package explain_test

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/backend/ir"
	"github.com/munch-lang/munch/internal/backend/lower"
	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/explain"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/scanner/flex"
	"github.com/munch-lang/munch/source"
)

func TestEntriesAreWellFormed(t *testing.T) {
	for _, entry := range explain.All() {
		if found, _ := explain.Lookup(entry.Code); found != entry {
			t.Errorf("%s has two entries", entry.Code)
		}
		for _, part := range []string{entry.Title, entry.Text, entry.Wrong, entry.Right} {
			if strings.TrimSpace(part) == "" {
				t.Errorf("%s lacks a part", entry.Code)
			}
		}
		for line := range strings.Lines(entry.Text) {
			if utf8.RuneCountInString(line) > 80+len("\n") {
				t.Errorf("%s: this line is too long for a terminal: %s", entry.Code, line)
			}
		}
	}
	if _, ok := explain.Lookup("no-such-code"); ok {
		t.Error("Lookup found an entry that is not there")
	}
}

// The wrong example draws its own code and no other, and the right one draws none.
func TestExamples(t *testing.T) {
	for _, entry := range explain.All() {
		t.Run(entry.Code, func(t *testing.T) {
			wrong := diagnose(t, entry, entry.Wrong)
			if len(wrong) == 0 || slices.ContainsFunc(wrong, func(d source.Diagnostic) bool { return d.Code != entry.Code }) {
				t.Errorf("the wrong example draws %v", wrong)
			}
			if right := diagnose(t, entry, entry.Right); len(right) > 0 {
				t.Errorf("the right example draws %v", right)
			}
		})
	}
}

func diagnose(t *testing.T, entry explain.Entry, example string) (diagnostics []source.Diagnostic) {
	file := source.New("example", []byte(spellOut(example)))
	switch {
	case entry.Code == "reference-directive":
		_, diagnostics = reference.Parse(file)
	case entry.Code == "ambiguous-program":
		l, _ := language.Load(language.Files{Grammar: file}, notation.Options{})
		diagnostics = l.Check(t.Context(), source.New("program", []byte("1 - 2 - 3")))
	case entry.Topic == "grammar":
		var reading *notation.Reading
		if reading, diagnostics = notation.Read(file, notation.Options{}); reading != nil {
			for _, guess := range reading.Guesses {
				diagnostics = append(diagnostics, guess.Diagnostic(nil))
			}
			if reading.Scanner != nil {
				diagnostics = append(diagnostics, reading.Scanner().Diagnostics...)
			}
		}
	case entry.Code == "malformed-scanner":
		diagnostics = flex.Read(file, grammar.New(grammar.Spec{Start: grammar.Word{Text: "S"}}), "").Diagnostics
	case entry.Topic == "regex":
		diagnostics = scan(t, file, strings.Contains(entry.Text, `"ab cd"`))
	case entry.Topic == "runtime":
		diagnostics = run(t, file, entry.Code)
	default:
		diagnostics = frontend.Diagnose(file, frontend.Program)
	}
	return diagnostics
}

// spellOut replaces each «description» by what it describes.
func spellOut(example string) string {
	description := regexp.MustCompile(`«(?:byte (..)|(\d+) times: ([^»]*))»`)
	return description.ReplaceAllStringFunc(example, func(text string) string {
		parts := description.FindStringSubmatch(text)
		if value, err := strconv.ParseUint(parts[1], 16, 8); err == nil {
			return string([]byte{byte(value)})
		}
		count, _ := strconv.Atoi(parts[2])
		return strings.Repeat(parts[3], count)
	})
}

func run(t *testing.T, file *source.File, code string) []source.Diagnostic {
	unit := frontend.Check(file, frontend.Program)
	if len(unit.Diagnostics) > 0 {
		return unit.Diagnostics
	}
	if unit.Info.Main == nil {
		return []source.Diagnostic{ir.MissingMain(file)}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	config, pauses := vm.Config{Memory: 1 << 20, Steps: 1 << 20, Output: 1 << 10}, 0
	if code == "time-limit" || code == "interrupted" {
		config.Steps, config.Time = 0, 300*time.Millisecond
		config.Pause = func() {
			if pauses++; pauses == 2 && code == "interrupted" {
				cancel()
			}
		}
	}
	_, err := vm.Run(ctx, lower.File(unit.Tree, unit.Info), config)
	if fault, ok := errors.AsType[*ir.Fault](err); ok {
		return []source.Diagnostic{fault.Diagnostic(file, advice.Flags)}
	}
	if err != nil {
		t.Fatal(err)
	}
	return nil
}

func scan(t *testing.T, file *source.File, withText bool) []source.Diagnostic {
	rules, diagnostics := automata.Syntax{}.ParseRules(file)
	if len(diagnostics) > 0 {
		return diagnostics
	}
	built, err := automata.Build(t.Context(), rules, automata.Minimal, automata.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	if !withText {
		return built.UnusedRules()
	}
	scanned, err := built.Scan(t.Context(), "ab cd", automata.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return scanned.Errors
}
