package main

import (
	"errors"
	"flag"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/source"
)

var generated = flag.Int("generated", 6, "how many random grammars get a generated parser")

// Symbols that mean something in C, Go, Python, a comment or a format, or that give the same identifier.
var (
	awkwardTerminals = []string{
		"int", "INT", "main", "*/", "/*", "//", "%d", `\`, `"`, "'", "??/", "??=", "+", "plus", "END", "NONE",
		"$", "if then", "if_then", "é", "→", "{{", "#", "\t", "None", "''", strings.Repeat("long", 30),
	}
	awkwardHeads = []string{"E'", "E''", "E_prime", "main", "int", "match", "e", "E", "a-b", "a_b", "выражение", "1"}
)

// TestGeneratedParsersAgreeWithEarley runs the parser of each random grammar in four ways. All must print the same.
func TestGeneratedParsersAgreeWithEarley(t *testing.T) {
	gcc, python, goTool := testenv.Need(t, "gcc"), testenv.Need(t, "python3"), testenv.Need(t, "go")
	// python3 may be a version manager's script, which takes longer to start than Python does.
	python, _ = runParser(t, []string{python, "-c", "import sys; print(sys.executable, end='')"}, "")
	for seed := range testenv.Draws(*generated) {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		parser, text := randomParser(random, seed%2 == 0)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log("\n" + text)
			dir := t.TempDir()
			c, goFile := saveCode(t, parser, descent.C, dir, "p.c"), saveCode(t, parser, descent.Go, dir, "p.go")
			mustBeQuiet(t, gcc, "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", c+".exe", c)
			mustBeQuiet(t, "munch", "check", c)
			mustBeQuiet(t, goTool, "vet", goFile)
			mustBeQuiet(t, goTool, "build", "-o", goFile+".exe", goFile)
			commands := [][]string{
				{c + ".exe"}, {"munch", "run", c}, {goFile + ".exe"},
				{python, "-S", "-W", "error", saveCode(t, parser, descent.Python, dir, "p.py")},
			}
			for _, input := range randomInputs(t, random, parser.Grammar) {
				checkParsers(t, parser, commands, input)
			}
		})
	}
}

func TestGenerateStopsAtALimit(t *testing.T) {
	text := "S ="
	for i := range 5000 {
		text += fmt.Sprintf(` [ "k%d" ]`, i)
	}
	output, code := runParser(t, []string{"munch", "grammar", "generate", "-"}, text+" .")
	if code != 1 || !strings.Contains(output, "limit of 5 million") {
		t.Errorf("it exits with %d after\n%.200s", code, output)
	}
}

// randomParser draws grammars until one has a parser and some sentences.
func randomParser(random *rand.Rand, withBrackets bool) (*descent.Parser, string) {
	for {
		text := randomEBNF(random, withBrackets)
		reading, _ := notation.Read(source.New("random", []byte(text)), notation.Options{Notation: reader.EBNF})
		if reading == nil {
			continue
		}
		spec := reading.Grammar.Spec()
		if !withBrackets {
			spec.Definitions = nil
		}
		g := grammar.New(spec)
		parser, err := descent.Build(g)
		if err == nil && len(g.Productions) > 6 && len(g.Unreachable()) < 2 && g.Useful()[0] {
			return parser, text
		}
	}
}

func randomEBNF(random *rand.Rand, withBrackets bool) string {
	heads, terminals := random.Perm(len(awkwardHeads))[:4], random.Perm(len(awkwardTerminals))[:8]
	var choice func(depth int) string
	factor := func(depth int) string {
		switch n := random.IntN(10); {
		case n < 3 && withBrackets && depth < 2:
			return fmt.Sprintf([]string{"( %s )", "[ %s ]", "{ %s }", "( %s )+"}[random.IntN(4)], choice(depth+1))
		case n < 7:
			return grammar.Word{Text: awkwardTerminals[terminals[random.IntN(len(terminals))]]}.Quoted()
		}
		return "<" + awkwardHeads[heads[random.IntN(len(heads))]] + ">"
	}
	choice = func(depth int) string {
		alternatives := make([]string, 1+random.IntN(3-min(depth, 1)))
		for i := range alternatives {
			for range random.IntN(4) {
				alternatives[i] += " " + factor(depth)
			}
		}
		return strings.Join(alternatives, " |")
	}
	var text strings.Builder
	for _, head := range heads {
		fmt.Fprintf(&text, "<%s> =%s .\n", awkwardHeads[head], choice(0))
	}
	return text.String()
}

// randomInputs returns sentences, and strings that are one slip away from a sentence.
func randomInputs(t *testing.T, random *rand.Rand, g *grammar.Grammar) [][]grammar.Symbol {
	sentences, _, err := search.Sentences(t.Context(), g, 60, search.AnyLength, grammar.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	inputs := [][]grammar.Symbol{nil}
	for range 4 {
		var sentence []grammar.Symbol
		for _, name := range sentences[random.IntN(len(sentences))] {
			sentence = append(sentence, g.Lookup(name))
		}
		at, stray := random.IntN(len(sentence)+1), grammar.Symbol(random.IntN(int(g.End)))
		inputs = append(inputs, sentence, slices.Insert(slices.Clone(sentence), at, stray),
			slices.Delete(slices.Clone(sentence), at, min(at+1, len(sentence))))
	}
	return inputs
}

func checkParsers(t *testing.T, parser *descent.Parser, commands [][]string, input []grammar.Symbol) {
	g, spellings := parser.Grammar, descent.Spellings(parser.Grammar)
	words := []string{"", "\uFEFF", "\uFEFF\n"}[len(input)%3]
	for i, terminal := range input {
		words += spellings[terminal] + []string{" ", "\r\n", "\t "}[i%3]
	}
	output, code := runParser(t, commands[0], words)
	for _, command := range commands[1:] {
		if other, otherCode := runParser(t, command, words); other != output || otherCode != code {
			t.Fatalf("on %q, %v exits with %d after\n%s\nbut C with %d after\n%s",
				words, command, otherCode, other, code, output)
		}
	}
	chart, err := earley.Parse(t.Context(), g, g.Tokens(input), grammar.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	trees, err := chart.Trees(t.Context(), 1, grammar.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	settled := len(parser.Warnings) > 0 // then it may miss a sentence, or pick another of its trees
	switch {
	case code > 1 || (code == 1) != strings.Contains(output, "error at token"):
		t.Errorf("on %q it exits with %d after\n%s", words, code, output)
	case code == 0 && len(trees) == 0, code == 1 && len(trees) > 0 && !settled:
		t.Errorf("on %q it exits with %d, but Earley's parser finds %d trees", words, code, len(trees))
	case code == 1 && !settled && !slices.Contains(g.Useful(), false):
		var names []string
		for _, terminal := range slices.Sorted(slices.Values(chart.Expected())) {
			names = append(names, append(spellings, "the end of the input")[terminal])
		}
		want := fmt.Sprintf("error at token %d: expected %s, found", chart.Reached()+1, strings.Join(names, " or "))
		if !strings.Contains(output, want) {
			t.Errorf("on %q it prints\n%s\nwant %s", words, output, want)
		}
	case code == 0 && !settled:
		got := slices.DeleteFunc(strings.Split(output, "\n"), func(line string) bool {
			return line == "" || strings.TrimSpace(line) == grammar.Epsilon
		})
		if want := treeLines(parser, trees[0], ""); !slices.Equal(got, want) {
			t.Errorf("on %q the tree is\n%s\nwant\n%s", words, output, strings.Join(want, "\n"))
		}
	}
}

// treeLines writes a tree without its ε leaves, and without the nodes that stand for brackets.
func treeLines(parser *descent.Parser, tree *grammar.Tree, margin string) (lines []string) {
	g := parser.Grammar
	if g.IsTerminal(tree.Symbol) {
		return []string{margin + descent.Spellings(g)[tree.Symbol]}
	}
	if slices.ContainsFunc(parser.Procedures, func(p descent.Procedure) bool { return p.Nonterminal == tree.Symbol }) {
		lines, margin = []string{margin + g.Name(tree.Symbol)}, margin+"  "
	}
	for _, child := range tree.Children {
		lines = append(lines, treeLines(parser, child, margin)...)
	}
	return lines
}

func saveCode(t *testing.T, parser *descent.Parser, language, dir, name string) string {
	code, err := parser.Code(language)
	if err != nil {
		t.Fatal(err)
	}
	if formatted, err := format.Source([]byte(code)); language == descent.Go && string(formatted) != code {
		t.Fatalf("gofmt would change this (%v):\n%s", err, code)
	}
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(code), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustBeQuiet(t *testing.T, command ...string) {
	if output, code := runParser(t, command, ""); output != "" || code != 0 {
		t.Fatalf("%v exits with %d:\n%s", command, code, output)
	}
}

func runParser(t *testing.T, command []string, input string) (output string, code int) {
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Stdin = strings.NewReader(input)
	out, err := process.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(out), "\r\n", "\n"), process.ProcessState.ExitCode()
}
