package lsp

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/munch-lang/munch/source"
)

// TestEveryFeatureEverywhere asks for each feature at each position of the examples. It asks again in each example
// as it is while being typed: cut off at some place, or with the rest of a line missing.
func TestEveryFeatureEverywhere(t *testing.T) {
	examples := os.DirFS("../../examples")
	for _, pattern := range []string{"*.mc", "broken/*.mc", "grammars/*"} {
		names, _ := fs.Glob(examples, pattern)
		if len(names) == 0 {
			t.Fatal("no examples match ", pattern)
		}
		for _, name := range names {
			t.Run(name, func(t *testing.T) {
				data, err := fs.ReadFile(examples, name)
				if err != nil {
					t.Fatal(err)
				}
				text, random := string(data), rand.New(rand.NewPCG(13, uint64(len(data))))
				d := &document{client: ableClient(), isGrammar: path.Dir(name) == "grammars"}
				askEverything(t, d, text, 0, len(text))
				for range 10 {
					cut := len(strings.ToValidUTF8(text[:random.IntN(len(text))], ""))
					_, rest, _ := strings.Cut(text[cut:], "\n")
					askEverything(t, d, text[:cut], cut-30, cut)
					askEverything(t, d, text[:cut]+"\r\n"+rest, cut-30, cut+30)
				}
			})
		}
	}
}

func TestEveryFeatureInOddTexts(t *testing.T) {
	for _, text := range []string{
		"", "\uFEFF", "\x00\x00\x00\x00\x00", "i\x00n\x00t\x00 \x00x\x00;\x00", "\r\f\n\fint x\x1a", "#", "#define", "# /* a\n*/ define A \\\n",
		"#define E\nE int E x; #define", "#define D int x; int y(\nD D", "#ifdef A\nint 'a\n#else\n\u00a0é😀", "int (int) { goto }", "} } int f(int a,",
		"void f() { int g(int a) { a; } l: l: ; }", "int x; x: int main( { for (int", "#include \"é\n#\f\"",
		"#define A B /* a */ x /* b\n*/\n#define B A\nint x = A;\n#undef A\n## #\n#/**/", "#if 0\n#define A '\n#endif\n#define A\\\nB 1\nAB",
	} {
		askEverything(t, &document{client: ableClient()}, text, 0, len(text))
	}
}

// askEverything fails if a feature does, or if an answer has a range outside the text.
func askEverything(t *testing.T, d *document, text string, from, to int) {
	d.setText(text)
	d.check()
	checkRanges(t, d, d.published())
	ask := func(method string, p *params) {
		answer := methods["textDocument/"+method].featureIn(d)
		if answer == nil {
			return
		}
		result, err := answer(d, p)
		if err != nil && !strings.Contains(strings.ToLower(method), "rename") {
			t.Fatalf("%s at %v of %q: %v", method, p.Position, text, err)
		}
		checkRanges(t, d, result)
	}
	ask("documentSymbol", &params{})
	ask("foldingRange", &params{})
	ask("semanticTokens/full", &params{})
	renamed := map[*entity]bool{}
	for offset := range text + " " {
		if offset < from || offset > to || strings.HasSuffix(text[:offset], "\r") || testing.Short() && offset%5 > 0 {
			continue
		}
		at := d.positionAt(offset)
		p := &params{Position: &at, Positions: []position{at}, Range: &textRange{at, at}, NewName: "fresh"}
		for _, method := range []string{
			"hover", "completion", "signatureHelp", "definition", "references", "documentHighlight", "prepareRename", "selectionRange",
		} {
			ask(method, p)
		}
		// These two check the text again. Their answers depend only on the line, and on what the name stands for.
		if at.Character == 0 || offset == from {
			ask("codeAction", p)
		}
		if !d.isGrammar && d.language == nil && !renamed[d.mentionAt(p).entity] {
			renamed[d.mentionAt(p).entity] = true
			ask("rename", p)
			_, err := rename(d, p)
			if e := d.mentionAt(p).entity; err != nil && d.program().whyNotRenamed(e) == nil && !source.HasErrors(d.diagnostics) {
				t.Errorf("%s cannot be given a fresh name: %v", e.name, err)
			}
		}
	}
}

func checkRanges(t *testing.T, d *document, answer any) {
	check := func(parts ...any) {
		for _, part := range parts {
			checkRanges(t, d, part)
		}
	}
	switch a := answer.(type) {
	case nil, string, int, bool:
	case textRange:
		start, end := d.offsetOf(a.Start), d.offsetOf(a.End)
		if start > end || d.positionAt(start) != a.Start || d.positionAt(end) != a.End {
			t.Fatalf("the range %v is not in %q", a, d.text)
		}
	case []uint32: // semantic tokens
		var at, end position
		for token := range slices.Chunk(a, 5) {
			if token[0] > 0 {
				at = position{Line: at.Line + token[0]}
			}
			at.Character += token[1]
			check(textRange{end, at})
			end = position{at.Line, at.Character + token[2]}
			check(textRange{at, end})
		}
	case object:
		for _, value := range a {
			check(value)
		}
	case location:
		check(a.Range)
	case textEdit:
		check(a.Range)
	case diagnostic:
		check(a.Range, a.RelatedInformation)
	case documentSymbol:
		check(textRange{a.Range.Start, a.SelectionRange.Start}, textRange{a.SelectionRange.End, a.Range.End}, a.Children)
	case *selectionRange:
		check(a.Range)
		if a.Parent != nil {
			check(textRange{a.Parent.Range.Start, a.Range.Start}, textRange{a.Range.End, a.Parent.Range.End}, a.Parent)
		}
	default:
		list := reflect.ValueOf(a)
		if list.Kind() != reflect.Slice {
			t.Fatalf("an answer has a %T, which this test does not know", a)
		}
		for i := range list.Len() {
			check(list.Index(i).Interface())
		}
	}
}

func TestALabelInASwitchInALongFunction(t *testing.T) {
	lines, d := strings.Repeat("n = n + 1;\n", 15_000), &document{client: ableClient()}
	d.setText("int main(void) { int n = 0;\n" + lines + "switch (n) { case 1: n = 2; again: n = 3; }\n" +
		strings.Repeat(lines, 4) + "return m; }\n")
	d.check()
	if len(d.diagnostics) != 1 || d.diagnostics[0].Code != "undeclared-name" {
		t.Errorf("got %v", d.diagnostics)
	}
}
