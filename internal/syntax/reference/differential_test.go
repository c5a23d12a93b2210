package reference_test

import (
	"io/fs"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/examples"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/internal/testkit/generate"
	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

type parseFunc func(*source.File) (*ast.File, []source.Diagnostic)

// A pair is the two parsers for one start symbol.
type pair struct{ descent, reference parseFunc }

var (
	programs = pair{parser.Parse, reference.Parse}
	snippets = pair{descentSnippet, reference.ParseSnippet}
)

// agree fails unless both parsers reject the text, or both give the same tree,
// spans included. It reports whether they accepted it.
func (p pair) agree(t rapid.TB, text string) bool {
	t.Helper()
	file := source.New("", []byte(text))
	got, gotProblems := p.descent(file)
	want, wantProblems := p.reference(file)
	if source.HasErrors(gotProblems) != source.HasErrors(wantProblems) {
		t.Fatalf("parser/ and internal/syntax/reference/ give different verdicts on\n%s\ndescent: %v\nreference: %v", text, gotProblems, wantProblems)
	}
	if source.HasErrors(wantProblems) {
		return false
	}
	if !same(reflect.ValueOf(want), reflect.ValueOf(got)) {
		diff := cmp.Diff(want, got, cmpopts.IgnoreTypes(ast.ID(0), lexer.Lexeme(0)), cmpopts.EquateEmpty())
		t.Fatalf("parser/ and internal/syntax/reference/ give different trees for\n%s\n(-reference +descent):\n%s", text, diff)
	}
	return true
}

// same compares two trees, in much less time than cmp does. Each parser numbers nodes and names in its own order.
func same(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return !a.IsValid() && !b.IsValid()
	}
	switch a.Kind() {
	case reflect.Pointer, reflect.Interface:
		return same(a.Elem(), b.Elem())
	case reflect.Struct:
		for i := range a.NumField() {
			if !same(a.Field(i), b.Field(i)) {
				return false
			}
		}
		return true
	case reflect.Slice:
		equal := a.Len() == b.Len()
		for i := 0; equal && i < a.Len(); i++ {
			equal = same(a.Index(i), b.Index(i))
		}
		return equal
	}
	return a.Type() == reflect.TypeFor[ast.ID]() || a.Type() == reflect.TypeFor[lexer.Lexeme]() || a.Equal(b)
}

func TestSameSeesEachKindOfDifference(t *testing.T) {
	tree := func(text string) reflect.Value {
		parsed, _ := descentSnippet(source.New("", []byte(text)))
		return reflect.ValueOf(parsed)
	}
	for _, other := range []string{"f(a+1,b)", "f(a-1  )", "f(c+1  )", "f(a+2  )", "f(a+b  )", "f( a+1 )", "f(a+1  );"} {
		if same(tree("f(a+1  )"), tree(other)) {
			t.Errorf("%s seems the same", other)
		}
	}
}

func (p pair) accept(t rapid.TB, text string) {
	t.Helper()
	if !p.agree(t, text) {
		t.Fatalf("both parsers reject\n%s", text)
	}
}

// exampleTokens returns the tokens of each sound example, with its macros expanded.
func exampleTokens(t testing.TB) (all [][]string) {
	for _, text := range exampleTexts(t, "*.mc") {
		var tokens []string
		scanner := lexer.New(source.New("", []byte(text)))
		for token := scanner.Next(); token.Kind != lexer.EOF; token = scanner.Next() {
			tokens = append(tokens, scanner.Text(token))
		}
		all = append(all, tokens)
	}
	return all
}

func exampleTexts(t testing.TB, pattern string) (texts []string) {
	names, err := fs.Glob(examples.Programs, pattern)
	if err != nil || len(names) == 0 {
		t.Fatal("no examples: ", err)
	}
	for _, name := range names {
		data, err := examples.Programs.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

func TestAgreeOnExamples(t *testing.T) {
	for _, text := range append(exampleTexts(t, "*.mc"), exampleTexts(t, "broken/*.mc")...) {
		if !strings.Contains(text, "#define") {
			programs.agree(t, text)
		}
	}
	for _, tokens := range exampleTokens(t) {
		programs.accept(t, strings.Join(tokens, " "))
	}
}

// Precedence and associativity are relations between two operators, so this tries them all.
func TestAgreeOnOperatorPairs(t *testing.T) {
	infix := append(generate.Operators("name op name"), "? m :")
	prefix := append(generate.Operators("op name"), "(int)")
	for _, first := range infix {
		for _, second := range infix {
			snippets.accept(t, "a "+first+" b "+second+" c")
		}
		for _, op := range prefix {
			snippets.accept(t, op+" a "+first+" "+op+" b ++ "+first+" c [ i ]")
		}
	}
}

func TestAgreeOnGenerated(t *testing.T) {
	testenv.SeedRapid(t)
	seen := map[reflect.Type]bool{}
	rapid.Check(t, func(t *rapid.T) {
		programs.accept(t, generate.Layout(t, generate.Program(t)))
		snippet := generate.Layout(t, generate.Snippet(t))
		snippets.accept(t, snippet)

		tree, _ := descentSnippet(source.New("", []byte(snippet)))
		for node := range ast.Preorder(tree) {
			seen[reflect.TypeOf(node)] = true
		}
	})
	const kinds = 38 // at least: a new kind of node need not be counted here
	if len(seen) < kinds {
		t.Errorf("the generator reached only %d kinds of node: %v", len(seen), seen)
	}
}

func TestAgreeOnMutants(t *testing.T) {
	testenv.SeedRapid(t)
	sound := exampleTokens(t)
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		program, snippet := generate.Program(t), generate.Snippet(t)
		for range 5 {
			verdicts[programs.agree(t, generate.Layout(t, generate.Mutate(t, program)))]++
			verdicts[snippets.agree(t, generate.Layout(t, generate.Mutate(t, snippet)))]++
		}
		example := rapid.SampledFrom(sound).Draw(t, "example")
		verdicts[programs.agree(t, strings.Join(generate.Mutate(t, example), " "))]++
	})
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("mutants accepted and rejected: %v; want some of each", verdicts)
	}
}

// With nothing between them, tokens run together, and the two scanners must cut them alike.
func TestAgreeOnMaximalMunch(t *testing.T) {
	testenv.SeedRapid(t)
	piece := rapid.SampledFrom(strings.Fields(`a e f p x u 0 1 8 0x . + - * / < > = & | ! ' " \ /* */`))
	rapid.Check(t, func(t *rapid.T) {
		snippets.agree(t, strings.Join(generate.Snippet(t), ""))
		for range 10 {
			text := strings.Join(rapid.SliceOfN(piece, 1, 6).Draw(t, "pieces"), "")
			for _, frame := range []string{"%", "a%b", "0x1%1", "1%1", `"\%"`, `'\%'`} {
				snippets.agree(t, strings.Replace(frame, "%", text, 1))
			}
		}
	})
}

func FuzzAgreement(f *testing.F) {
	for _, text := range []string{
		"int f(int a[][2], char) { for (;;) if (a) do x: break; while (0); else switch (1) case 'a': return; }",
		`const float a[] = {1.5e3f, {0x1p-2,}}, g(void); a[0]++ ** -(int)b ? "\x41" "\n" : c <<= 017, f(1, 2)`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(source.New("", []byte(text)).Text(), "#") {
			t.Skip("the reference parser reads no directives")
		}
		programs.agree(t, text)
		snippets.agree(t, text)
	})
}

func BenchmarkParse(b *testing.B) {
	var text strings.Builder
	for _, tokens := range exampleTokens(b) {
		text.WriteString(strings.Join(tokens, " ") + "\n")
	}
	file := source.New("", []byte(strings.Repeat(text.String(), 20)))
	for _, p := range []struct {
		name  string
		parse parseFunc
	}{{"descent", parser.Parse}, {"participle", reference.Parse}} {
		b.Run(p.name, func(b *testing.B) {
			b.SetBytes(int64(len(file.Text())))
			b.ReportAllocs()
			for b.Loop() {
				if _, problems := p.parse(file); len(problems) > 0 {
					b.Fatal(problems)
				}
			}
		})
	}
}

func descentSnippet(file *source.File) (*ast.File, []source.Diagnostic) {
	p := parser.New(lexer.New(file))
	return p.Snippet(), p.Diagnostics()
}
