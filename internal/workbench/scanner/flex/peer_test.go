package flex_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// randomPattern never matches the empty text, on which flex would go round for ever.
func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(random, "a", "b", "c", `"ab"`, "[ab]", "[^a]", ".", `\n`, "{D}", "[[:upper:]]", `\x61`, `\142`,
			"(?i:a)", "(?s:.)", "[a-c]{-}[b]", `" "`, "(?x: a b )", "(?#no)c")
	}
	left, right := randomPattern(random, depth-1), randomPattern(random, random.IntN(depth))
	return fmt.Sprintf(pick(random, "%s%s", "(%s|%s)", "(%s)*%s", "%s(%s)?", "(%s)+%s", "(%s){1,2}%s"), left, right)
}

// randomScanner has patterns, anchors, start conditions, a counter and a comment that is read by hand.
func randomScanner(random *rand.Rand) string {
	text := "%option noyywrap stack\n%s S\n%x X\nD b|cA\n%{\nenum { A = 300, B, C };\nint n;\n%}\n%%\n" +
		`<*>"#" { int c; while ((c = input()) > 0 && c != '\n'); }` + "\n"
	for range 8 {
		text += pick(random, "", "", "<S>", "<X>", "<*>", "<INITIAL,X>") + pick(random, "", "", "", "^") +
			randomPattern(random, random.IntN(3)) + pick(random, "", "", "", "", "$", "/[bc]", `/"ab"`) + " { " +
			pick(random, "", "", "BEGIN S;", "BEGIN(X);", "BEGIN 0;", "n = 1;", "if (n < 3) n++;",
				"if (n > 0) n--;") + " " +
			pick(random, "return A;", "return B;", "return n == 1 ? A : C;", "return C;") + " }\n"
	}
	return text + "<*>A { n = 2; return B; }\n<*>.|\\n ;\n%%\n" + `int main(int argc, char **argv) {
	for (int i = 1, t; i < argc; i++) {
		BEGIN 0; n = 0; yy_scan_string(argv[i]);
		while ((t = yylex())) printf("%c[%s]", 'A' + t - A, yytext);
		putchar('|');
	}
}`
}

func TestAgainstFlex(t *testing.T) {
	realFlex, cc := testenv.Need(t, "flex"), testenv.Need(t, "tcc", "gcc", "clang")
	folder, random, scanners := t.TempDir(), rand.New(rand.NewPCG(1, 2)), 20
	if testing.Short() {
		scanners = 5
	}
	run := func(command string, arguments ...string) string {
		cmd := exec.CommandContext(t.Context(), command, arguments...)
		cmd.Dir = folder
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, out)
		}
		return string(out)
	}
	for range scanners {
		scanner, texts := randomScanner(random), make([]string, 30)
		for i := range texts {
			for range 20 {
				texts[i] += pick(random, "a", "a", "b", "b", "c", "A", " ", "\n", "ab", "#a\n")
			}
		}
		if err := os.WriteFile(filepath.Join(folder, "s.l"), []byte(scanner), 0o600); err != nil {
			t.Fatal(err)
		}
		run(realFlex, "s.l")
		run(cc, "-w", "-o", "s", "lex.yy.c")
		wants := strings.Split(run(filepath.Join(folder, "s"), texts...), "|")
		lexer, g := read(t, scanner)
		for i, text := range texts {
			if got := tokens(t, lexer, g, text); got != wants[i] {
				t.Fatalf("%s\non %q\ngot  %q\nwant %q", scanner, text, got, wants[i])
			}
		}
	}
}
