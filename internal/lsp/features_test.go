package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

type hoverResult struct{ Contents struct{ Value string } }

func TestDiagnosticsAndFixes(t *testing.T) {
	e, at := edit(t, "int main(void) {\r\n    ‸int n = putchar(2;\r\n    retrun n;\r\n}\r\n")
	expect(t, "code", e.diagnostics[0].Code, "missing-closer")
	expect(t, "message", e.diagnostics[0].Message, "expected `)` after `2`\nline 2: to match this `(`")
	type action struct {
		Kind string
		Edit workspaceEdit
	}
	actions := ask[[]action](e, "codeAction", at[0], nil)
	expect(t, "actions", len(actions), 2)
	expect(t, "quick fix", e.applied(actions[0].Edit), strings.Replace(e.text, "2;", "2);", 1))
	expect(t, "all", e.applied(actions[1].Edit), "int main(void) {\r\n    int n = putchar(2);\r\n    return n;\r\n}\r\n")
	only := ask[[]action](e, "codeAction", at[0], object{"context": object{"only": []string{"source"}}})
	expect(t, "only", fmt.Sprint(len(only), only[0].Kind), "1"+fixAll)

	e, at = edit(t, "‸int main(void) { return f(); }\r\nint f(void) { return 0; }\r\n")
	for _, a := range ask[[]action](e, "codeAction", at[0], nil) {
		expect(t, "new lines", e.applied(a.Edit), "int f(void);\r\n\r\n"+e.text)
	}
}

func TestHover(t *testing.T) {
	for text, want := range map[string]string{
		"const int n = 2 * 3; int a[‸n];":                  "const int n = 6\n\nvariable, declared on line 1",
		"int a[][2] = {1, 2, 3};\nint f() { ‸a[0][0]; }":   "int a[2][2]\n\nvariable, declared on line 1",
		"int f(int);\nint g() { ‸f(1); }\nint f(int n) {}": "int f(int n)\n\nfunction, declared on line 3",
		"void f(char s[]) { s‸ [0]; }":                     "char s[]\n\nparameter, declared on line 1",
		"float x = 1 ‸+ 0.5;":                              "float = 1.5",
		"int f(int n) { return (‸char)n; }":                "char",
		"int f(int n) { return n‸*2.0; }":                  "float",
		"void f() { ‸putchar(1); }":                        "int putchar(int c)\n\nWrites a character.",
		"#define N 10\nint a[‸N];":                         "#define N 10\n\nmacro, declared on line 1",
		"void f() { goto ‸end; end: ; }":                   "end:\n\nlabel, declared on line 1",
		"void f() { float x = ; ‸x; }":                     "float x\n\nvariable, declared on line 1",
		"void f(int n) { ) ] if ‸n + + ) ( ; }":            "int n\n\nparameter, declared on line 1",
		"int x; /* ‸x */":                                  "",
	} {
		e, at := edit(t, text)
		expect(t, text, ask[hoverResult](e, "hover", at[0], nil).Contents.Value, want)
	}
}

// In each text the marks are at all the mentions of one name. The one after a comment is its definition.
func TestReferencesAndDefinition(t *testing.T) {
	for _, text := range []string{
		"int /**/‸x; int f(int x) { return x; } int g() { { int x; x; } return ‸x; }",
		"int x; int f(int /**/‸x) { x: goto x; for (int x;;) x; return ‸x; }",
		"void f() { int end; goto ‸end; /**/‸end: goto ‸end; } void g() { end: ; }",
		"int ‸f(int f); int g() { return ‸f(1); } int /**/‸f(int n) { return ‸f(n); }",
		"int n; int f(int /**/‸n); int g() { return n; }",
		"#define /**/‸N 1 + 2\nint a[‸N], b = ‸N;",
		"#define M (‸x + 1)\nint /**/‸x; int f() { return M + ‸x; }",
		"#define IN ‸i\n#define OUT IN\nint i; int f(int /**/‸i) { return OUT; }",
		"int /**/‸x;\n#define UNUSED ‸x\n",
		"#define /**/‸N 1\n#ifndef ‸N\n#define N 2\n#endif\n#define M ‸N\nint a = M;\n#undef ‸N\nint N;",
		"int x; void f() { int /**/‸x = 1 +; ‸x++; } void g() { x; }",
		"void f() { int /**/‸x; if (‸x ) ) ( ] ‸x + ; ‸x; }",
		"void f() { int /**/‸total; retrun ‸total; ‸total; }",
		"int ‸f(int); int /**/‸f(int n { return ‸f(n); } int g() { ‸f(1); }",
		"int n; int f(int /**/‸n, ) { return ‸n; }",
		"void f() { /**/‸top: ) goto ‸top ( ) ; }",
		"void f() {\n int /**/‸x;\n output(‸x",
	} {
		e, marks := edit(t, text)
		for _, at := range marks {
			var got []position
			for _, l := range ask[[]location](e, "references", at, object{"context": object{"includeDeclaration": true}}) {
				got = append(got, l.Range.Start)
			}
			expect(t, text, fmt.Sprint(got), fmt.Sprint(marks))
			defined := ask[location](e, "definition", at, nil).Range.Start
			if !strings.HasSuffix(e.slice(textRange{End: defined}), "/**/") && !strings.Contains(text, "n { return") {
				t.Errorf("%s: defined at %v", text, defined)
			}
		}
	}
}

func TestHighlightsTellWritesFromReads(t *testing.T) {
	e, at := edit(t, "void f() { int ‸a[2]; a[a[0]] = 1; ++a[1]; output(-a[1]); }")
	expect(t, "kinds", fmt.Sprint(ask[[]struct{ Kind int }](e, "documentHighlight", at[0], nil)), "[{3} {3} {2} {3} {2}]")
}

func TestRename(t *testing.T) {
	for _, c := range [][3]string{
		{"int y; int f(int ‸x) { return x; }", "y", "int y; int f(int y) { return y; }"},
		{"void f() { int y; ‸x: goto x; }", "y", "void f() { int y; y: goto y; }"},
		{"int ‸x; void f() { x = ) x + ; }", "y", "int y; void f() { y = ) y + ; }"},
		{"int ‸x;", "x", "int x;"},
		{"int ‸x, y;", "y", "already declared"},
		{"void f(int y) { int ‸x = ; }", "y", "already declared"},
		{"void f() { ‸x: y: ; }", "y", "already declared"},
		{"int y; int f(int ‸x) { return x + y; }", "y", "captured"},
		{"int ‸x; int f(int y) { return x; }", "y", "captured"},
		{"int ‸x; void f(int y) { ) x ( ] ; }", "y", "captured"},
		{"void f(int ‸x) { output(x); }", "output", "captured"},
		{"int f(int ‸x, int y);", "y", "captured"},
		{"#define y 1\nint ‸x;", "y", "macro"},
		{"#define M x\nint ‸x; int f() { return M; }", "y", "#define M y\nint y; int f() { return M; }"},
		{"#define M x\nint f(int ‸x) { return M; } int g(int x) { return M; }", "y", "two things"},
		{"#define M x\nint x; int f(int ‸x) { return x; } int g() { return M; }", "y",
			"#define M x\nint x; int f(int y) { return y; } int g() { return M; }"},
		{"int ‸x;\n#ifdef A\nint z = x;\n#endif", "y", "on line 3"},
		{"int ‸x;\n#ifdef A\n#define M x\n#endif", "y", "on line 3"},
		{"int ‸x; // x\n#ifdef A\nxx \"x\" // x\n#endif", "y", "int y; // x\n#ifdef A\nxx \"x\" // x\n#endif"},
		{"void f(int ‸x) {\n#ifdef A\nx;\n#endif\n}", "y", "on line 3"},
		{"void f(int ‸x) {}\n#ifdef A\nx;\n#endif", "y", "void f(int y) {}\n#ifdef A\nx;\n#endif"},
		{"int ‸main(void) {}", "y", "starts at"},
		{"#define M 1\nint x = ‸M;", "y", "macro"},
		{"void f() { ‸output(1); }", "y", "built in"},
		{"int ‸x;", "while", "not a name"},
		{"int ‸x;", "a b", "not a name"},
		{"int ‸x;", "é", "not a name"},
		{"int ‸x;", "", "not a name"},
		{"‸int x;", "y", "no declared name"},
	} {
		e, at := edit(t, c[0])
		name := object{"newName": c[1]}
		if r := e.request("rename", at[0], name); r.Error == nil {
			expect(t, c[0], e.applied(ask[workspaceEdit](e, "rename", at[0], name)), c[2])
		} else if !strings.Contains(r.Error.Message, c[2]) {
			t.Errorf("%s: %s, want %s", c[0], r.Error.Message, c[2])
		}
	}
}

func TestCompletion(t *testing.T) {
	for text, want := range map[string]string{
		"#define N 1\nint g; void f(int p) { int a; { int b; } ‸ int c; } int h;": "N a f g p",
		"void f() { for (int i;;) ‸; }":                                           "f i",
		"void f() { for (int i;;) ; ‸}":                                           "f",
		"void f() { int total; output(to‸); }":                                    "f total",
		"void f() { int tot‸al; }":                                                "f",
		"void f(int p) {\n int a;\n ‸":                                            "a f p",
		"void f(int p) {\n if (p) { int b; }\n ‸":                                 "f p",
		"void f(int p) {\n for (int i = 0; i < ‸\n}":                              "f i p",
		"void f(int p) {\n int a = p +\n a = ‸\n}\nint z;":                        "a f p",
		"void f(int p) { int a; }\n‸":                                             "f",
		"void f(int p) { top: goto ‸\n; end: ; }":                                 "end top",
		"#define A 1\n#define B 2\n#undef A\nint x = ‸;":                          "B x",
		"#ifdef Z\n#define A 1\n#endif\nint x = ‸;\n#define B":                    "x",
		"#define A 1\n#define B‸":                                                 "A",
		"int a = 1 + ‸;":                                                          "a",
		"int a; /**/‸":                                                            "a",
		"int a1; int b = a1‸;":                                                    "a1 b",
		"char s[] = \"\\\\\"‸":                                                    "s",
		"int a = 1‸;":                                                             "",
		"int a = 1‸2;":                                                            "",
		"float a = 1.‸":                                                           "",
		"float a = .5e‸;":                                                         "",
		"int a = 0x‸;":                                                            "",
		"int a = 12ab‸;":                                                          "",
		"#define A 1‸":                                                            "",
		"int a; char s[] = \"ab‸":                                                 "",
		"void f() { puts(\"ab); ‸\n}":                                             "",
		"char s[] = \"a\\\"‸\n":                                                   "",
		"char c = '‸\n":                                                           "",
		"#define S \"a ‸":                                                         "",
		"int a; /* b\n\n‸":                                                        "",
		"int a; /*/‸":                                                             "",
		"int a; // */‸":                                                           "",
		"#define A /* ‸ */ 1":                                                     "",
		"#define A 1 /*\n‸\n*/":                                                   "",
		"#include <std‸":                                                          "",
		"#include <‸>":                                                            "",
		"#include ‸\n":                                                            "",
		"#include \"a‸":                                                           "",
		"#include <stdio.h>\nint a;‸":                                             "a",
		"int a; // ‸\n":                                                           "",
		"int a; char s[] = \"‸\";":                                                "",
	} {
		e, at := edit(t, text)
		var own, all []string
		for _, item := range ask[[]struct{ Label, SortText string }](e, "completion", at[0], nil) {
			all = append(all, item.Label)
			if item.SortText[0] == '1' {
				own = append(own, item.Label)
			}
		}
		expect(t, text, strings.Join(own, " "), want)
		if want == "" && len(all) > 0 {
			t.Errorf("%s: got %v, want nothing", text, all)
		}
		if want != "" && want != "end top" && (!slices.Contains(all, "printf") || !slices.Contains(all, "while")) {
			t.Errorf("%s: no built-in function or no keyword in %v", text, all)
		}
	}
}

func TestSignatureHelp(t *testing.T) {
	for call, want := range map[string]string{
		"add(‸":                  "int a",
		"add(1, ‸":               "float b[]",
		"add(add(1, m), m‸);":    "float b[]",
		"add((1, 2‸":             "int a",
		"add(m[1, ‸":             "int a",
		"add(1, putchar(‸":       "int c",
		`printf("%d,%d", 1, ‸2)`: "...",
		"add(1, m, 3, ‸":         "float b[]",
		"add(1, m)‸":             "",
		"if (‸":                  "",
	} {
		e, at := edit(t, "int add(int a, float b[]);\nvoid f(float m[]) {\n    "+call+"\n}\n")
		help, got := ask[struct {
			Signatures      []struct{ Parameters []struct{ Label string } }
			ActiveParameter int
		}](e, "signatureHelp", at[0], nil), ""
		if len(help.Signatures) > 0 {
			got = help.Signatures[0].Parameters[help.ActiveParameter].Label
		}
		expect(t, call, got, want)
	}
}

func TestOutline(t *testing.T) {
	e, _ := edit(t, "#define N 1\nint f(int); const int c = 1;\nint f(int p) { int a = ; top: ; }\nint g( { }\nint h(void);")
	var got []string
	for _, s := range ask[[]documentSymbol](e, "documentSymbol", position{}, nil) {
		got = append(got, fmt.Sprint(s.Name, s.Kind))
		for _, child := range s.Children {
			got = append(got, fmt.Sprint(s.Name, ".", child.Name, child.Kind))
		}
	}
	expect(t, "outline", strings.Join(got, " "), "N14 c14 f12 f.a13 f.top14 g12 h12")
}

func TestSelectionRanges(t *testing.T) {
	e, at := edit(t, "int x = 1 + (2 * ‸3);\n")
	var got []string
	for r := ask[[]*selectionRange](e, "selectionRange", at[0], nil)[0]; r != nil; r = r.Parent {
		got = append(got, e.slice(r.Range))
	}
	expect(t, "ranges", strings.Join(got, "|"), "3|2 * 3|(2 * 3)|1 + (2 * 3)|x = 1 + (2 * 3)|int x = 1 + (2 * 3);|"+e.text)
}

func TestSemanticTokens(t *testing.T) {
	e, _ := edit(t, "#define N 1 // é\n/* a\r\n#b */ int f(const int p) { l: puts(\"😀\"); return p+++N; }")
	data, at := ask[struct{ Data []uint32 }](e, "semanticTokens/full", position{}, nil).Data, position{}
	var got []string
	for token := range slices.Chunk(data, 5) {
		if token[0] > 0 {
			at = position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		text := e.slice(textRange{at, position{at.Line, at.Character + token[2]}})
		got = append(got, fmt.Sprint(text, ":", ableClient().colours[token[3]], token[4]))
	}
	expect(t, "tokens", strings.Join(got, " "), "#define:keyword0 N:macro3 1:number0 // é:comment0 /* a:comment0 #b */:comment0 "+
		"int:type0 f:function1 const:keyword0 int:type0 p:parameter3 l:label1 ::operator0 puts:function4 \"😀\":string0 "+
		"return:keyword0 p:parameter2 ++:operator0 +:operator0 N:macro2")
}

func TestGrammar(t *testing.T) {
	const name = "file:///g.bnf"
	hoverAt := func(e *editor, at position) string {
		return ask[hoverResult](e, "hover", at, object{"textDocument": object{"uri": name}}).Contents.Value
	}
	for text, want := range map[string]string{
		"E → T E‸'\nE' → + T E' | ε\nT → id":            "FIRST(E') = { +, ε }\nFOLLOW(E') = { $ }",
		"S -> a‸Sb | ε":                                 "FIRST(S) = { a, ε }\nFOLLOW(S) = { b, $ }",
		"<s> ::= <a ‸b> x\n<a b> ::= y":                 "FIRST(a b) = { y }\nFOLLOW(a b) = { x }",
		"list = ‸item { \",\" item } .\nitem = \"x\" .": "FIRST(item) = { x }\nFOLLOW(item) = { ,, $ }",
		"%%\ns : ‸t ';' ;\nt : 'x' ;":                   "FIRST(t) = { x }\nFOLLOW(t) = { ; }",
		"E → E + ‸id | id":                              "",
	} {
		e, _ := edit(t, "")
		expect(t, text, hoverAt(e, e.open(name, text)[0]), want)
	}

	e, _ := edit(t, "")
	e.open(name, "S = \"a\" .\n")
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": name}, "contentChanges": []object{{"text": "S = ( \"a\" .\n"}}})
	expect(t, "errors", len(e.receive().Params.Diagnostics), 1)
	expect(t, "with errors", strings.HasPrefix(hoverAt(e, position{}), "FIRST(S) = { a }"), true)
}
