package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// A race is a folder with the example languages, in which munch and a generated parser read the same program.
type race struct {
	*testing.B
	folder, munch string
}

func newRace(b *testing.B) race {
	r := race{B: b, folder: b.TempDir()}
	r.munch = filepath.Join(r.folder, "munch")
	if out, err := exec.Command("go", "build", "-o", r.munch, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	if err := os.CopyFS(r.folder, os.DirFS(repository+"/examples/languages")); err != nil {
		b.Fatal(err)
	}
	return r
}

func (r race) write(name, text string) {
	if err := os.WriteFile(filepath.Join(r.folder, name), []byte(text), 0o666); err != nil {
		r.Fatal(err)
	}
}

func (r race) run(command ...string) (string, time.Duration) {
	cmd, start := exec.Command(command[0], command[1:]...), time.Now()
	cmd.Dir, cmd.Stderr = r.folder, os.Stderr
	out, err := cmd.Output()
	if err != nil {
		r.Fatalf("%v: %v", command, err)
	}
	return string(out), time.Since(start)
}

// compare reports the least time of munch over the least of its peer, on 20 MB of some programs and an ending.
func (r race) compare(programs, ending string, flags, peer []string) {
	r.write("program", strings.Repeat(programs, 20_000_000/len(programs))+ending)
	ours, theirs := time.Hour, time.Hour
	for r.Loop() {
		_, a := r.run(append([]string{r.munch, "check", "program"}, flags...)...)
		_, b := r.run(peer...)
		ours, theirs = min(ours, a), min(theirs, b)
	}
	r.ReportMetric(ours.Seconds()/theirs.Seconds(), "of-peer")
}

func BenchmarkBesideBison(b *testing.B) {
	flex, bison, gcc := testenv.Need(b, "flex"), testenv.Need(b, "bison"), testenv.Need(b, "gcc")
	r := newRace(b)
	r.write("main.c", `#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { fputs(message, stderr); }
#include "turtle.tab.c"
int main(void) { return !freopen("program", "r", stdin) || yyparse(); }
`)
	r.run(bison, "-d", "turtle.y")
	r.run(flex, "turtle.l")
	r.run(gcc, "-O2", "-o", "peer", "main.c", "lex.yy.c")
	programs, _ := r.run(r.munch, "grammar", "sentences", "--random", "5000", "--scanner", "turtle.l", "turtle.y")
	r.compare(programs, "", []string{"--grammar", "turtle.y", "--scanner", "turtle.l"}, []string{"./peer"})
}

func BenchmarkBesideANTLR(b *testing.B) {
	jar, _ := filepath.Abs(os.Getenv("ANTLR_JAR"))
	if os.Getenv("ANTLR_JAR") == "" {
		b.Skip("set ANTLR_JAR to the complete jar of ANTLR 4")
	}
	java, javac := testenv.Need(b, "java"), testenv.Need(b, "javac")
	r := newRace(b)
	r.write("Peer.java", `import org.antlr.v4.runtime.*;
class Peer {
  public static void main(String[] arguments) throws Exception {
    LambdaLexer lexer = new LambdaLexer(CharStreams.fromFileName("program"));
    LambdaParser parser = new LambdaParser(new CommonTokenStream(lexer));
    parser.setBuildParseTree(false);
    parser.program();
    if (parser.getNumberOfSyntaxErrors() > 0) System.exit(1);
  }
}
`)
	r.run(java, "-jar", jar, "Lambda.g4")
	path := jar + string(os.PathListSeparator) + "."
	r.run(javac, "-cp", path, "Peer.java")
	programs, _ := r.run(r.munch, "grammar", "sentences", "--random", "5000", "--start", "definition", "Lambda.g4")
	r.compare(programs, "0", []string{"--grammar", "Lambda.g4"}, []string{java, "-cp", path, "Peer"})
}
