package api

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/examples"
)

const sums = "E -> E + T | T\nT -> id | num"

func TestAProblemGoesToItsOwnEditor(t *testing.T) {
	for editor, q := range map[string]question{
		"grammar": {Source: "E -> 'a", Input: "a"},
		"scanner": {Source: sums, Scanner: "id [a-z", Input: "a"},
		"sample":  {Source: sums, Input: "a + + 1"},
		"":        {Source: sums, Scanner: " \n", Input: "a + 1"},
	} {
		for name, c := range askFor[map[string]check](t, "language/check", q) {
			if (c.Problems != nil) != (name == editor) {
				t.Errorf("with a mistake in %q, %s has %+v", editor, name, c.Problems)
			}
		}
	}
}

func TestARandomProgramParses(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(5) {
		text := askFor[fields](t, "language/random", question{Source: sums, Seed: seed})["sample"]
		c := askFor[map[string]check](t, "language/check", question{Source: sums, Input: text})
		if seen[text] = true; c["sample"].Summary != "No problems." {
			t.Errorf("%q: %+v", text, c)
		}
	}
	if len(seen) == 1 {
		t.Error("the seed changes nothing")
	}
}

func TestASampleIsSavedAsTheCommandWritesIt(t *testing.T) {
	for _, c := range []struct{ route, format, want string }{
		{"tree", "sexpr", "(+ (+ a 1) b)\n"},
		{"outline", "json", `"text": "1"`},
		{"tokens", "text", "num"},
	} {
		file := askFor[fields](t, "language/"+c.route, question{Source: sums, Input: "a+1+b", Format: c.format})["file"]
		if !strings.Contains(strings.ReplaceAll(file, " ", ""), strings.ReplaceAll(c.want, " ", "")) {
			t.Errorf("%s as %s: want %q in %s", c.route, c.format, c.want, file)
		}
	}
}

func TestAFrontEndComesWithItsWarningsOrIsRefused(t *testing.T) {
	for _, c := range []struct{ grammar, code, remark string }{
		{read(examples.Workbench, "languages/Lambda.g4"), "package main", "nest only"},
		{"S -> a S a | b S b | ε", "", "cannot decide"},
	} {
		f := askFor[file](t, "language/generate", question{Source: c.grammar, Format: "go"})
		if !strings.Contains(f.Content, c.code) || (f.Content == "") != (c.code == "") ||
			len(f.Blocks) != 1 || !strings.Contains(f.Blocks[0].Text, c.remark) {
			t.Errorf("%s: got %.50q and %+v", c.grammar, f.Content, f.Blocks)
		}
	}
}
