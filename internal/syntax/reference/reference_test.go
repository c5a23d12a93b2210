package reference_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/source"
)

// bracketed returns the text of a node with marks around each part that has parts.
func bracketed(f *source.File, n ast.Node) string {
	children := ast.Children(n)
	if len(children) == 0 {
		return f.Slice(n.Span())
	}
	text, at := "", n.Span().Start
	for _, child := range children {
		text += f.Slice(source.Span{Start: at, End: child.Span().Start}) + bracketed(f, child)
		at = child.Span().End
	}
	return "‹" + text + f.Slice(source.Span{Start: at, End: n.Span().End}) + "›"
}

func TestGrouping(t *testing.T) {
	for _, want := range []string{
		"‹‹a - b› - ‹c * d››",
		"‹a || ‹b && ‹c | ‹d ^ ‹e & ‹f == ‹g < ‹h << ‹i + ‹j % ‹k ** l›››››››››››",
		"‹-‹2 ** ‹-‹3 ** ‹x++›››››",
		"‹‹(float)‹a ** b›› / c›",
		"‹‹a = ‹b += c››, d›",
		"‹‹a ? ‹b, c› : ‹d ? e : f›› = g›",
		"‹‹a++›+b›",
		"‹0xe+1›",
		"‹‹‹f(a, ‹(‹b, c›)›)›[1]›[2]›",
		"‹if (a) ‹if (b) ; else ;››",
		"‹if (a) ; else ‹if (b) ; else ;››",
		"‹case ‹a ? b : c›: ‹x: ‹default: ;›››",
		"‹for (‹int ‹i = 0›, ‹j›;› ; ) ‹do break; while (1);››",
		"‹const int const ‹a[]‹[2]› = ‹{{}, 1,}››, ‹f(‹int[]›)›, ‹g(void)›;›",
	} {
		f := source.New("", []byte(strings.NewReplacer("‹", "", "›", "").Replace(want)))
		tree, problems := reference.ParseSnippet(f)
		if problems != nil {
			t.Errorf("%s: %s", f.Text(), problems[0].Message)
		} else if got := bracketed(f, ast.Children(tree.Script)[0]); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestSnippetParts(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2":                            "0 declarations, 0 statements, a result",
		"int x; x;":                        "0 declarations, 2 statements",
		"int x; int f() {} int y;":         "3 declarations",
		"int f() {}; int main() {}":        "2 declarations",
		"int x; int f() {} int y; f()":     "2 declarations, 1 statements, a result",
		"int f() {} f(); int g() {} x: ; ": "1 declarations, 3 statements",
	} {
		tree, problems := reference.ParseSnippet(source.New("", []byte(text)))
		got := fmt.Sprint(len(tree.Decls), " declarations")
		if tree.Script != nil {
			got += fmt.Sprint(", ", len(tree.Script.Stmts), " statements")
			if tree.Script.Result != nil {
				got += ", a result"
			}
		}
		if problems != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", text, got, problems, want)
		}
	}
}

func TestErrorsAreLocated(t *testing.T) {
	// The error is at the $.
	for marked, code := range map[string]string{
		"int f(void)$(void);":                "unexpected-token",
		"int f(void) $= 3;":                  "unexpected-token",
		"int a, f() ${}":                     "unexpected-token",
		"int f() { for (int g$(void);;); }":  "unexpected-token",
		"int f() { x: $int y; }":             "unexpected-token",
		"int f() { if (1) ; else $} ":        "unexpected-token",
		"int x = (f)$(1);":                   "unexpected-token",
		"int x = {$,};":                      "unexpected-token",
		"int f() {$":                         "unexpected-token",
		"$x = 1;":                            "unexpected-token",
		"int x = $09;":                       "bad-number",
		"int x = $1foo;":                     "bad-number",
		"int x = $4294967296;":               "number-too-large",
		"int x = $'ab';":                     "bad-character",
		`int x = $"\400";`:                   "bad-escape",
		"int x = $\"a;\n":                    "unclosed-string",
		"int x; $/* a":                       "unclosed-comment",
		"int x $@":                           "stray-character",
		"int x;\n$#define N 3\nint y = N;\n": "reference-directive",
	} {
		tree, problems := reference.Parse(source.New("", []byte(strings.Replace(marked, "$", "", 1))))
		if len(problems) != 1 || problems[0].Code != code || int(problems[0].Span.Start) != strings.Index(marked, "$") {
			t.Errorf("%s: got %v, want %s", marked, problems, code)
		} else if _, ok := tree.Decls[0].(*ast.Bad); !ok {
			t.Errorf("%s: the tree holds a %T", marked, tree.Decls[0])
		}
	}
}

func TestDepthGuard(t *testing.T) {
	for _, shape := range [][3]string{
		{"(", "1", ")"}, {"a[", "1", "]"}, {"f(", "", ")"}, {"!", "1", ""}, {"(int)", "1", ""},
		{"2**", "1", ""}, {"a=", "1", ""}, {"a?b:", "1", ""}, {"a?", "1", ":b"},
		{"{", "", "}"}, {"if(a)", ";", ""}, {"while(a){", "", "}"}, {"do ", ";", "while(a);"},
	} {
		const depth = 2002
		text := strings.Repeat(shape[0], depth) + shape[1] + strings.Repeat(shape[2], depth)
		_, problems := reference.ParseSnippet(source.New("", []byte(text)))
		if len(problems) != 1 || problems[0].Code != "limit" || int(problems[0].Span.Start) <= 2000*len(shape[0]) {
			t.Errorf("%q: got %v, want the limit after 2,000 levels", shape, problems)
		}
	}
}
