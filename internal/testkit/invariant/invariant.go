// Package invariant holds what the fuzz targets of the front end share: their
// first inputs, and what must be true of spans, diagnostics and trees for any input.
package invariant

import (
	"io/fs"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/examples"
	"github.com/munch-lang/munch/source"
)

// Seed gives a fuzz target the broken examples, and short texts with what they lack.
func Seed(f *testing.F) {
	names, _ := fs.Glob(examples.Programs, "broken/*.mc")
	for _, name := range names {
		data, err := examples.Programs.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	for _, text := range []string{
		"",
		"a+++b <<= -2 ** (int).5e-3f ? '\\x41' : \"a\\n\" \"b\", 0x1.8p3 % 09 /* c */ // d",
		"#define A B + \\\n 1\n#define B A\n#ifdef A\nint x = A;\n#else\n#undef B\n#endif\n#include <stdio.h>\n",
		"const int n = 2, m[][n] = {1, {2}, 3}; char s[] = \"hi\"; float f(int, char t[][3]);\nint a[m[1][0] ** n];",
		"int f(int x) {\n  switch (x) { int y; case 1: y++; default: goto end; }\n" +
			"  do continue; while (x);\nend:\n  return f(x);\n}",
		"void main() {\n  for (int i = 0; ; ) if (i); { break; } else { printf(\"%5.2f%s\", 1., \"\"); }\n}",
		"int main() {\n  fi (x =< 1 and y) { a[i, j] = 1; } elif x > 0 {\n    int while;\n  }\n}}",
		"struct s { long *p; }; typedef enum { A } e; " +
			"static unsigned f(double d) { scanf(\"%d\", &d); return sizeof(d); }",
		"\xef\xbb\xbfint\u00a0x（）；\r\n// \xe9\r\n\x1a",
		"\xff\xfei\x00n\x00t\x00 \x00x\x00\r\x00",
	} {
		f.Add([]byte(text))
	}
}

// Span fails unless the span is a stretch of whole characters in the file.
func Span(t rapid.TB, file *source.File, span source.Span, owner any) {
	t.Helper()
	text := file.Text()
	if span.Start > span.End || int(span.End) > len(text) {
		t.Fatalf("%v: the span %v is not within %d bytes", owner, span, len(text))
	}
	for _, at := range []source.Pos{span.Start, span.End} {
		if int(at) < len(text) && !utf8.RuneStart(text[at]) {
			t.Fatalf("%v: the span %v splits a character", owner, span)
		}
	}
}

// Diagnostics fails unless each has a code and a message, points into the file, and has fixes that can be made.
func Diagnostics(t rapid.TB, file *source.File, diagnostics []source.Diagnostic) {
	t.Helper()
	for _, d := range diagnostics {
		if d.Code == "" || d.Message == "" || strings.Contains(d.Message, "%!") && !strings.Contains(file.Text(), "%") {
			t.Fatalf("malformed: %+v", d)
		}
		Span(t, file, d.Span, d)
		for _, note := range d.Notes {
			Span(t, file, note.Span, d)
		}
		for _, fix := range d.Fixes {
			var end source.Pos
			for _, edit := range fix.Edits {
				if Span(t, file, edit.Span, d); edit.Span.Start < end {
					t.Fatalf("edits overlap: %+v", d)
				}
				end = edit.Span.End
			}
		}
	}
}

// Tree fails unless the tree has no holes, and each node has a span in the file and an ID of its own.
func Tree(t rapid.TB, file *source.File, tree *ast.File) {
	t.Helper()
	seen := map[ast.ID]ast.Node{}
	for node := range ast.Preorder(tree) {
		if node == nil || reflect.ValueOf(node).IsNil() {
			t.Fatalf("the tree has a hole: %T", node)
		}
		Span(t, file, node.Span(), reflect.TypeOf(node))
		if other, taken := seen[node.Number()]; taken {
			t.Fatalf("a %T and a %T share the ID %d", other, node, node.Number())
		}
		seen[node.Number()] = node
	}
}
