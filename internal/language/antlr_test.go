package language_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

var antlrGrammars = flag.Int("antlr.grammars", 40, "how many random grammars of each kind to compare with ANTLR")

// An antlrSample is a random grammar with some texts.
type antlrSample struct {
	grammar string
	texts   []string
}

func TestTokensAreANTLRs(t *testing.T) {
	compareWithANTLR(t, randomLexer, func(l *language.Language, file *source.File, want, _ string) (string, string) {
		var tokens []string
		if l.Tokens(file, func(t language.Token) { tokens = append(tokens, t.Kind+":"+file.Slice(t.Span)) }) != nil {
			return "error", want
		}
		return strings.Join(tokens[:len(tokens)-1], " "), want
	})
}

func TestTreesAreANTLRs(t *testing.T) {
	compareWithANTLR(t, randomParser, func(l *language.Language, file *source.File, _, want string) (string, string) {
		program, diagnostics := l.Parse(t.Context(), file)
		if diagnostics != nil {
			return "error", want
		}
		return strings.TrimSpace(inBrackets(program.ParseTree())), want
	})
}

// A list of lists has more readings than the general parser can weigh.
func TestALongAmbiguousListGetsANTLRsTree(t *testing.T) {
	const items = 5000
	for rule, lists := range map[string]int{"'a'+": 1, "'a' .*?": items} {
		text := "grammar G; all : list* EOF ; list : " + rule + " ;"
		l, _ := language.Load(language.Files{Grammar: source.New("G.g4", []byte(text))}, notation.Options{})
		program, diagnostics := l.Parse(t.Context(), source.New("text", []byte(strings.Repeat("a", items))))
		if got := len(program.ParseTree().Children); got != lists || diagnostics != nil {
			t.Errorf("%s gives %d lists and %v, not %d", rule, got, diagnostics, lists)
		}
	}
}

// inBrackets writes a tree as testdata/Antlr.java does.
func inBrackets(tree *draw.Tree) (text string) {
	if tree.Style == draw.Token {
		return " " + tree.Label
	}
	for _, child := range tree.Children {
		text += inBrackets(child)
	}
	if text == "" {
		return ""
	}
	return " (" + tree.Label + text + ")"
}

func compareWithANTLR(t *testing.T, random func(*rand.Rand) antlrSample,
	try func(l *language.Language, file *source.File, tokens, tree string) (got, want string),
) {
	if testing.Short() {
		t.Skip("it starts Java")
	}
	root, samples := t.TempDir(), make([]antlrSample, *antlrGrammars)
	java := exec.CommandContext(t.Context(), testenv.Need(t, "java"), "-XX:TieredStopAtLevel=1", "-cp", antlrJars(t), "testdata/Antlr.java")
	for i := range samples {
		samples[i] = random(rand.New(rand.NewPCG(1, uint64(i))))
		folder := filepath.Join(root, strconv.Itoa(i))
		java.Args = append(java.Args, folder)
		for name, text := range map[string]string{"G.g4": samples[i].grammar, "texts": strings.Join(samples[i].texts, "\n") + "\n"} {
			if os.MkdirAll(folder, 0o755) != nil || os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644) != nil {
				t.Fatal("cannot write to", folder)
			}
		}
	}
	if out, err := java.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out[max(len(out)-2000, 0):])
	}
	accepted := 0
	for i, sample := range samples {
		answers, err := os.ReadFile(filepath.Join(root, strconv.Itoa(i), "answers"))
		if err != nil {
			continue // ANTLR refuses the grammar
		}
		l, problems := language.Load(language.Files{Grammar: source.New("G.g4", []byte(sample.grammar))}, notation.Options{})
		if l == nil {
			t.Fatalf("%s%v", sample.grammar, problems)
		}
		lines := strings.Split(string(answers), "\n")
		for n, text := range sample.texts {
			tokens, tree, _ := strings.Cut(lines[n], "\t")
			if tree == "unknown" {
				continue
			}
			got, want := try(l, source.New("text", []byte(text)), tokens, tree)
			if got != want {
				t.Errorf("grammar %d:\n%stext %q\n got %s\nwant %s", i, sample.grammar, text, got, want)
				break
			}
			if want != "error" {
				accepted++
			}
		}
	}
	if t.Logf("%d texts without an error agree", accepted); accepted < 3*len(samples) {
		t.Error("that is too few to tell")
	}
}

// antlrJars returns the class path of the antlr4 command, as conda-forge or Debian lays it out.
func antlrJars(t *testing.T) string {
	prefix := filepath.Dir(filepath.Dir(testenv.Need(t, "antlr4")))
	jars, _ := filepath.Glob(filepath.Join(prefix, "lib", "antlr4*complete.jar"))
	for _, name := range []string{"antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4"} {
		jars = append(jars, filepath.Join("/usr/share/java", name+".jar"))
	}
	return strings.Join(jars, string(filepath.ListSeparator))
}

func oneOf(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

// randomBody returns alternatives that are made of the atoms. Each has a first, so none matches the empty text.
func randomBody(r *rand.Rand, depth int, firsts, atoms []string) string {
	alternatives := make([]string, 1+r.IntN(3))
	for i := range alternatives {
		factors := []string{oneOf(r, firsts...)}
		for range r.IntN(3) {
			factor := oneOf(r, atoms...)
			if depth > 0 && r.IntN(4) == 0 {
				factor = "(" + randomBody(r, depth-1, firsts, atoms) + ")"
			}
			factors = append(factors, factor+oneOf(r, "", "", "", "", "?", "?", "*", "*", "+", "??", "*?", "+?"))
		}
		if last := len(factors) - 1; last > 0 && strings.HasPrefix(factors[last], "'") && r.IntN(3) == 0 {
			factors[0], factors[last] = factors[last], factors[0]
		}
		alternatives[i] = strings.Join(factors, " ")
	}
	return strings.Join(alternatives, " | ")
}

func randomLexer(r *rand.Rand) (s antlrSample) {
	firsts := []string{"'a'", "'b'", "'c'", "'ab'", "[ab]", "~[a]", "'b'..'d'"}
	atoms := append([]string{".", ".", "F", "A"}, firsts...)
	s.grammar = "grammar G;\ns : .*? EOF ;\nfragment F : " + randomBody(r, 1, firsts, atoms) + " ;\n"
	for _, name := range []string{"A", "B", "C"} {
		s.grammar += fmt.Sprintf("%s : (%s) %s ;\n", name, randomBody(r, 1, firsts, atoms),
			oneOf(r, "", "", "", "", "('d' | EOF)", "-> skip", "-> type(D)", "-> more", "-> channel(HIDDEN)"))
	}
	s.grammar += "D : . ;\n"
	for range 20 {
		text := ""
		for range 1 + r.IntN(10) {
			text += oneOf(r, "a", "b", "c", "d")
		}
		s.texts = append(s.texts, text)
	}
	return s
}

func randomParser(r *rand.Rand) (s antlrSample) {
	tokens := []string{"'a'", "'b'", "'c'", "'+'", "'*'"}
	atoms := append([]string{"e", "e", "p", "q", ".", "~'a'"}, tokens...)
	operators := []string{oneOf(r, "'a'", "'a' | p", "p")}
	for range 1 + r.IntN(5) {
		form := oneOf(r, "e # e", "e # e", "<assoc=right> e # e", "# e", "e #", "e # e # e", "e e", "e #? e", "# e #",
			"e (# | #) e", "e (# e)+", "e # e?", "e # q", "# q e", "<assoc=right> e # e # e", "# e (# e)?", "e # (e)")
		for strings.Contains(form, "#") {
			form = strings.Replace(form, "#", oneOf(r, tokens[1:]...), 1)
		}
		operators = append(operators, form)
	}
	r.Shuffle(len(operators), func(i, j int) { operators[i], operators[j] = operators[j], operators[i] })
	s.grammar = fmt.Sprintf("grammar G;\ns : %s EOF ;\ne : %s ;\np : %s ;\nq : %s ;\nr : %s ;\n",
		oneOf(r, "e", "e", "e+", "(p | e)*", "r e r", "(q r)+", "q (e | EOF)"), strings.Join(operators, " | "),
		randomBody(r, 1, tokens, atoms), randomBody(r, 1, append(tokens, "e", "p"), atoms), oneOf(r, "p?", "| q", "q |", "e*"))
	l, _ := language.Load(language.Files{Grammar: source.New("G.g4", []byte(s.grammar+"WS : ' ' -> skip ;"))}, notation.Options{})
	for text := range l.Random(context.Background(), r.Uint64()) {
		if text = strings.ReplaceAll(text, " ", ""); len(s.texts) == 20 {
			break
		}
		s.texts = append(s.texts, text[:min(len(text), 12)])
	}
	return s
}
