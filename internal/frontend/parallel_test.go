package frontend

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/examples"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

// inBatches diagnoses a text in batches of a few tokens, so that it is cut wherever it can be. It fails unless
// each try gives up or agrees with Check, and reports whether none gave up.
func inBatches(t rapid.TB, text string) (finished bool) {
	t.Helper()
	file, finished := source.New("", []byte(text)), true
	want := Check(file, Program).Diagnostics
	for _, size := range []int{1, 2, 3, 7, 20, 1000} {
		got, ok := diagnoseInBatches(file, size)
		if diff := cmp.Diff(want, review(file, Program, got), cmpopts.EquateEmpty()); ok && diff != "" {
			t.Fatalf("in batches of %d tokens:\n%s\n(-Check +batches):\n%s", size, text, diff)
		}
		finished = finished && ok
	}
	return finished
}

func TestBatchesFinishOnCorrectSyntax(t *testing.T) {
	texts := []string{
		"",
		"int f(int n) { int a; n++; return a; n--; n--; if (n); { n++; } l: goto m; n++; do n++; while (n); if (n) {} else {} n++; }",
		"int f(int n) { n++; goto end; n++; n++; end: n++; if (n) return 1; n++; n++; } int main(void) { return f(1); }",
		"const int a[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,}, b[] = {1, 2, 3, 4, 5, 6, 7, 8, 9}, c[a[11] - 12], d[b[8] - 9 + 1];",
		"const char m[][3] = {1, 2, 3, 4, {5}, 6, \"ab\", {7, 8}, 9, 10, 11, 12, 13, 14, 15}; int n = 0; int z[m[6][1] - 1];",
		"#define TWO n++; n++;\n#define END } int g(void) {\nvoid f(int n) { TWO TWO TWO END 4294967295; return x; }",
		"void f(char s[]) { fgets(s, 1, stdin) == NULL; s[0]++; s[0]++; fgets(s, 1, stdin) + NULL; s[0]++; }",
	}
	names, _ := fs.Glob(examples.Programs, "*.mc")
	for _, name := range names {
		data, _ := examples.Programs.ReadFile(name)
		texts = append(texts, string(data))
	}
	for _, text := range texts {
		if !inBatches(t, text) {
			t.Errorf("the batches were given up on\n%s", text)
		}
	}
}

func TestBatchesAgreeOnEachStagesCases(t *testing.T) {
	paths, _ := filepath.Glob("../../*/testdata/*.txtar")
	finished := 0
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range archive.Files {
			if inBatches(t, string(section.Data)) {
				finished++
			}
		}
	}
	if finished < 20 {
		t.Errorf("the batches were finished on only %d cases", finished)
	}
}

func TestBatchesAgreeOnGenerated(t *testing.T) {
	testenv.SeedRapid(t)
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		body := append(append([]string{"int", "g", "(", "int", "x", ")", "{"}, generate.Snippet(t)...), ";", "}")
		table := strings.Fields("const int t [ " + rapid.SampledFrom([]string{"", "9", "40", "] [ 2"}).Draw(t, "size") + " ] = {")
		for range rapid.IntRange(1, 12).Draw(t, "items") {
			table = append(table, strings.Fields(rapid.SampledFrom([]string{"1 ,", "2 , 3 ,", "{ 4 } ,", "{ 5 , 6 } ,", "( 7 ) ,"}).Draw(t, "item"))...)
		}
		table = append(table, strings.Fields("} , u [ t [ 3 ] - 2 ] ;")...)
		for _, tokens := range [][]string{generate.Program(t), body, table} {
			verdicts[inBatches(t, strings.Join(tokens, " "))]++
			verdicts[inBatches(t, strings.Join(generate.Mutate(t, tokens), " "))]++
		}
	})
	if verdicts[true] < verdicts[false]/2 || verdicts[false] == 0 {
		t.Errorf("finished and given up: %v; want many of each", verdicts)
	}
}
