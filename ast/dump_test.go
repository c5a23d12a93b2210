package ast_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

func snippet(t *testing.T, text string) *ast.File {
	t.Helper()
	p := parser.New(lexer.New(source.New("test", []byte(text))))
	tree := p.Snippet()
	if diagnostics := p.Diagnostics(); source.HasErrors(diagnostics) {
		t.Fatalf("%.200s: %s", text, diagnostics[0].Message)
	}
	return tree
}

func TestSexprAndSourceRoundTrip(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2 * 3":                             "(+ 1 (* 2 3))",
		"((1 + 2)) * 3":                         "(* (+ 1 2) 3)",
		"a = b = 1":                             "(= a (= b 1))",
		"c ? a, b : d":                          "(?: c (, a b) d)",
		"- -x":                                  "(- (- x))",
		"+ ++x - --y":                           "(- (+ (++ x)) (-- y))",
		"a - -b":                                "(- a (- b))",
		"a+++b":                                 "(+ (post++ a) b)",
		"0xe ++":                                "(post++ 0xe)",
		"0xe + 1":                               "(+ 0xe 1)",
		"(-2) ** 2":                             "(** (- 2) 2)",
		"1. + .5e-3f + 0x1.8p3":                 "(+ (+ 1. .5e-3f) 0x1.8p3)",
		"(const float)m[i][j]":                  "(cast (const float) (index (index m i) j))",
		"f((a, b), g())":                        "(call f (, a b) (call g))",
		`"\x1" "2é\"\\\0\xff\n"`:                `"\0012é\"\\\000\377\n"`,
		"'\\'' + '\t' + '\x1b'":                 `(+ (+ '\'' '\t') '\033')`,
		"if (a) if (b) ; else break;":           "(script (if a (if b (empty) (break))))",
		"if (a) {if (b) ;} else break;":         "(script (if a (block (if b (empty))) (break)))",
		"for (;x;) ; for (;;x) ;":               "(script (for () x () (empty)) (for () () x (empty)))",
		"for (int i = 0;;) continue;":           "(script (for (declaration int (variable i 0)) () () (continue)))",
		"do x; while (y); z":                    "(script (do (statement x) y) z)",
		"l: goto l;":                            "(script (label l (goto l)))",
		"switch (x) {case 1: default: return;}": "(script (switch x (block (case 1 (default (return))))))",
		"int a[][2] = {{1}, {},}, f(int[]); void g() {}": "(program (declaration int (variable a (dimension) (dimension 2) (list (list 1) (list))) " +
			"(prototype f (parameter int (dimension)))) (function void g (block)))",
	} {
		tree := snippet(t, text)
		if got := ast.Sexpr(tree); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		printed := ast.Source(tree)
		if got := ast.Sexpr(snippet(t, printed)); got != want {
			t.Errorf("%s is printed as %s, which is %s", text, printed, got)
		}
	}
}

func TestSourceLayout(t *testing.T) {
	const want = `int n = 1, a[2] = {1, 2};

int f(int x, float y[]) {
    if (x)
        if (n)
            return 1;
        else
            return 2;
    if (x) {
        n++;
    } else if (n) {} else
        ;
    switch (x) {
    case 1:
    default:
        do {
            x--;
        } while (x);
    }
end:
    for (int i = 0; i < n; i++)
        goto end;
}
`
	if diff := cmp.Diff(want, ast.Source(snippet(t, strings.Join(strings.Fields(want), " ")))); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestJSONIsValidWithAnnotations(t *testing.T) {
	annotate := func(n ast.Node) ast.Annotation {
		return map[string]ast.Annotation{
			"x": {Type: "float", Value: "inf", Symbol: "variable", Declared: source.Position{Line: 2, Column: 3}},
			"1": {Type: "int", Value: "-1"},
		}[ast.Label(n)]
	}
	var out strings.Builder
	if err := (ast.Printer{Annotate: annotate}).JSON(&out, snippet(t, `-x ? 1 : "\n"`)); err != nil {
		t.Fatal(err)
	}
	want := `{"kind":"conditional","text":"?:","children":[{"kind":"unary","text":"-","children":[` +
		`{"kind":"name","text":"x","type":"float","value":"inf","symbol":{"kind":"variable","line":2,"column":3}}]},` +
		`{"kind":"integer","text":"1","type":"int","value":-1},{"kind":"string","text":"\"\\n\""}]}`
	if got := out.String(); got != want || !json.Valid([]byte(got)) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

type counter int

func (c *counter) Write(text []byte) (int, error) {
	*c += counter(len(text))
	return len(text), nil
}

func TestOutputIsLinear(t *testing.T) {
	var p ast.Printer
	dumps := map[string]func(io.Writer, ast.Node) error{"tree": p.Tree, "sexpr": p.Sexpr, "source": p.Source, "json": p.JSON}
	for _, shape := range []struct {
		size                  int
		before, middle, after string
	}{
		{99_990, "a + ", "a", ""},
		{20_000, "if (a) b; else ", ";", ""},
		{20_000, "case 1: ", ";", ""},
		{1_990, "{", "", "}"},
		{1_990, "while (a) ", ";", ""},
	} {
		build := func(n int) ast.Node {
			return snippet(t, strings.Repeat(shape.before, n)+shape.middle+strings.Repeat(shape.after, n))
		}
		half, whole := build(shape.size/2), build(shape.size)
		for name, dump := range dumps {
			var small, large counter
			if dump(&small, half) != nil || dump(&large, whole) != nil || small == 0 || large > small*21/10 {
				t.Errorf("%s of %q: %d bytes, and %d for twice the input", name, shape.before, small, large)
			}
		}
	}
}
