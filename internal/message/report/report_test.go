package report

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/source"
)

// find returns the span of the first occurrence of part.
func find(text, part string) source.Span {
	start := strings.Index(text, part)
	return source.Span{Start: source.Pos(start), End: source.Pos(start + len(part))}
}

func endOf(span source.Span) source.Span { return source.Span{Start: span.End, End: span.End} }

func problem(at source.Span, label string) *source.Diagnostic {
	return &source.Diagnostic{Code: "code", Message: "message", Span: at, Label: label}
}

func render(text string, diagnostics ...source.Diagnostic) string {
	var out strings.Builder
	_ = Text(&out, source.New("a.mc", []byte(text)), diagnostics, Plain)
	return out.String()
}

func expect(t *testing.T, text string, d *source.Diagnostic, want string) {
	t.Helper()
	if diff := cmp.Diff(strings.TrimPrefix(want, "\n"), render(text, *d)); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestNoteOnTheSameLineAndInsertion(t *testing.T) {
	text := "{\n    f(x, y + 1;\n"
	gap := endOf(find(text, "1"))
	expect(t, text, problem(gap, "here").WithNote(find(text, "("), "opened here").
		WithFix("add ')'", true, source.Edit{Span: gap, Text: ")"}), `
a.mc:2:15: error: message [code]
  |
2 |     f(x, y + 1;
  |      -        ^ here
  |      |
  |      opened here
  = help: add ')'
2 |     f(x, y + 1);
  |               +
`)
}

func TestNotesElsewhereAndReplacement(t *testing.T) {
	text := "int count;" + strings.Repeat("\n", 11) + "cuont = 1;"
	name := find(text, "cuont")
	expect(t, text, problem(name, "").WithNote(find(text, "count"), "declared here").WithNote(source.Span{}, "advice").
		WithFix("write count", false, source.Edit{Span: name, Text: "count"}), `
a.mc:12:1: error: message [code]
   |
 1 | int count;
   |     ----- declared here
...
12 | cuont = 1;
   | ^^^^^
   = note: advice
   = help: write count
12 | count = 1;
   | ~~~~~
`)
}

func TestFixes(t *testing.T) {
	text := "if x > 0 {;\nend"
	d := problem(find(text, "x > 0 {;\ne"), "").
		WithFix("two", true, source.Edit{Span: endOf(find(text, "if ")), Text: "("}, source.Edit{Span: endOf(find(text, "0")), Text: ")"}).
		WithFix("remove", true, source.Edit{Span: find(text, ";")}).
		WithFix("new line", true, source.Edit{Span: endOf(find(text, ";")), Text: "\n  }"})
	expect(t, text, d, `
a.mc:1:4: error: message [code]
  |
1 | if x > 0 {;
  |    ^^^^^^^^
  = help: two
1 | if (x > 0) {;
  |    +     +
  = help: remove
1 | if x > 0 {;
  |           -
  = help: new line
2 |   }
  |   +
`)
}

func TestUnderlineAfterTabsWideAndControlCharacters(t *testing.T) {
	text := "\t/*漢e\u0301\x1b\u202e*/\t字 x"
	expect(t, text, problem(find(text, "字"), "a\nb"), `
a.mc:1:12: error: message [code]
  |
1 |     /*漢`+"e\u0301"+`\x1b\u202e*/    字 x
  |                          ^^ a\nb
`)
}

func TestLongLineIsTrimmed(t *testing.T) {
	text := strings.Repeat("é", 500) + "X" + strings.Repeat("b", 500)
	expect(t, text, problem(find(text, "X"), ""), "a.mc:1:501: error: message [code]\n  |\n"+
		"1 | ..."+strings.Repeat("é", 40)+"X"+strings.Repeat("b", 59)+"...\n"+
		"  | "+strings.Repeat(" ", 43)+"^\n")
}

func TestFileWithoutText(t *testing.T) {
	expect(t, "", problem(source.Span{}, ""), "a.mc:1:1: error: message [code]\n")
}

func TestManyErrorsOnOneLine(t *testing.T) {
	testenv.Large(t)
	const n = 100_000
	diagnostics := make([]source.Diagnostic, n)
	for i := range diagnostics {
		at := source.Span{Start: source.Pos(3 * i), End: 3 * n}
		diagnostics[i] = *problem(at, "").WithFix("fix", true, source.Edit{Span: at, Text: ";"})
	}
	if size := len(render(strings.Repeat("é ", n), diagnostics...)); size > 600*n {
		t.Errorf("%d bytes for each error", size/n)
	}
}

func TestAnySpansGivePrintableText(t *testing.T) {
	testenv.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOf(rapid.SampledFrom([]string{"a", "\n", "\t", "漢", "\x1b", strings.Repeat("x", 70)}))
		text := pieces.Draw(t, "text")
		span := func() source.Span {
			start := rapid.IntRange(0, len(text)).Draw(t, "start")
			end := rapid.IntRange(start, len(text)).Draw(t, "end")
			return source.Span{Start: source.Pos(len(strings.Join(text[:start], ""))), End: source.Pos(len(strings.Join(text[:end], "")))}
		}
		edit := source.Edit{Span: span(), Text: strings.Join(pieces.Draw(t, "new"), "")}
		d := problem(span(), "label").WithNote(span(), "one").WithNote(span(), "two").
			WithFix("fix", true, edit, source.Edit{Span: endOf(edit.Span), Text: ")"})
		got := render(strings.Join(text, ""), *d)
		if strings.ContainsAny(got, "\x1b\t") || !strings.Contains(got, "one") || !strings.Contains(got, "two") {
			t.Fatalf("got\n%s", got)
		}
	})
}

func TestShortIsPainted(t *testing.T) {
	var out strings.Builder
	warning := source.Diagnostic{Severity: source.Warning, Code: "c", Message: "m"}
	paint := func(style Style, text string) string { return fmt.Sprintf("<%d %s>", style, text) }
	_ = Short(&out, source.New("a\nb", []byte("x")), []source.Diagnostic{warning}, paint)
	if want := `<0 a\nb:1:1:> <2 warning:> <0 m> [c]` + "\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestLimitCountsErrorsOnly(t *testing.T) {
	diagnostics := []source.Diagnostic{{Severity: source.Warning}, {}, {}, {Severity: source.Warning}}
	for maxErrors, want := range []int{4, 2, 4} {
		if shown, omitted := Limit(diagnostics, maxErrors); len(shown) != want || omitted != 4-want {
			t.Errorf("Limit(%d) shows %d and omits %d, want %d shown", maxErrors, len(shown), omitted, want)
		}
	}
}

func TestRecords(t *testing.T) {
	text := "é\né x"
	x := find(text, "x")
	d := problem(x, "").WithNote(source.Span{}, "advice").WithFix("fix", true, source.Edit{Span: x, Text: "y"})
	got, err := json.Marshal(Records(source.New("a.mc", []byte(text)), []source.Diagnostic{*d}))
	place := `"line":2,"column":3,"endLine":2,"endColumn":4`
	want := `[{"file":"a.mc",` + place + `,"severity":"error","phase":"lexical","code":"code","message":"message",` +
		`"notes":[{"message":"advice"}],"fixes":[{"message":"fix","certain":true,"edits":[{` + place + `,"text":"y"}]}]}]`
	if err != nil || string(got) != want {
		t.Errorf("got  %s, %v\nwant %s", got, err, want)
	}
}
