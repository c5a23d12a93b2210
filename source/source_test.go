package source

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

// savedForms gives the ways in which people save the same text.
func savedForms(text string, codePages ...encoding) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	forms := map[string]string{
		"clean":            text,
		"mark":             byteOrderMark + text,
		"CRLF":             crlf,
		"CR":               strings.ReplaceAll(text, "\n", "\r"),
		"Ctrl-Z":           crlf + "\x1A",
		"form feeds":       "\f" + strings.ReplaceAll(crlf, "\nint", "\n\fint"),
		"UTF-16LE":         utf16Little.encode(byteOrderMark + crlf),
		"UTF-16BE":         utf16Big.encode(byteOrderMark + text + "\x1A"),
		"UTF-16LE no mark": utf16Little.encode(text),
		"UTF-16BE no mark": utf16Big.encode(text),
	}
	for _, e := range codePages {
		forms["code page"] = e.encode(crlf)
	}
	return forms
}

func TestSavedFormsGiveOneTextAndKeepTheirBytes(t *testing.T) {
	for comment, codePages := range map[string][]encoding{
		"naïve 🙂":             nil,
		"größer als, déjà vu": {latin1},
		"it’s “quoted”":       {latin1},
		"número":              {latin1},
		"计算最大公约数":             {gbk},
		"求和":                  {gbk},
		"結果を表示する":             {shiftJIS},
		"ソート表":                {shiftJIS},
	} {
		text := "int a; /* " + comment + " */ int b\nint c;\n"
		fixed := savedForms(strings.Replace(text, "int b", "int z;\n", 1), codePages...)
		for name, saved := range savedForms(text, codePages...) {
			f := New("f", []byte(saved))
			if f.Text() != text {
				t.Errorf("%s: text is %q, want %q", name, f.Text(), text)
				continue
			}
			b := Pos(strings.Index(text, "int b") + 4)
			got := string(f.Apply([]Edit{{Span{b, b + 1}, "z"}, {Span{b + 1, b + 1}, ";\n"}}))
			if got != fixed[name] {
				t.Errorf("%s: edited to %q, want %q", name, got, fixed[name])
			}
		}
	}
}

// The halves of a large file are looked at apart, so each must be able to call for decoding.
func TestEitherHalfOfALargeFileIsDecoded(t *testing.T) {
	half := strings.Repeat("int a;\n", 200_000)
	for saved, want := range map[string]string{"b\r\n": "b\n", "// caf\xe9 cr\xe8me\n": "// café crème\n"} {
		if New("f", []byte(saved+half+half)).Text() != want+half+half {
			t.Errorf("%q at the start is not decoded", saved)
		}
		if New("f", []byte(half+half+saved)).Text() != half+half+want {
			t.Errorf("%q at the end is not decoded", saved)
		}
	}
}

func TestMixedEncodings(t *testing.T) {
	if got, want := New("f", []byte("// é\n// \xE9t\xE9\n")).Text(), "// é\n// été\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestProblems(t *testing.T) {
	for content, want := range map[io.Reader]string{
		strings.NewReader("\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00\x03\x00>\x00"): "not-text",
		strings.NewReader("\xFF\xFE\x00\x00i\x00\x00\x00"):                        "not-text",
		strings.NewReader("\xFF\xFE" + strings.Repeat("ab\x01\xDC", 9)):           "not-text",
		strings.NewReader("int a;\x00 int b;"):                                    "",
		strings.NewReader("// \x01\x02\x03\x04\x05\r\n"):                          "",
		endless{}: "limit",
	} {
		f, err := Read("f", content)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		if f.Problem() != nil {
			got = f.Problem().Code
		}
		if got != want {
			t.Errorf("%v: problem is %q, want %q", content, got, want)
		}
	}
}

func TestPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var text string
		for range random.IntN(12) { // lines both shorter and longer than a stride
			text += strings.Repeat([]string{"\n", "x", "é世x", "ab\n"}[random.IntN(4)], random.IntN(stride+2))
		}
		f, want := New("f", []byte(text)), Position{1, 1}
		for at, r := range text + "." {
			if got := f.Position(Pos(at)); got != want {
				t.Fatalf("offset %d of %q is at %v, want %v", at, text, got, want)
			}
			if want.Column++; r == '\n' {
				want = Position{want.Line + 1, 1}
			}
		}
		start := 0
		for i, line := range strings.Split(text+"\n", "\n") { // and one past the last
			if got, want := f.Line(i+1), (Span{Pos(start), Pos(start + len(line))}); got != want {
				t.Fatalf("line %d of %q is %v, want %v", i+1, text, got, want)
			}
			start = min(start+len(line)+1, len(text))
		}
	}
}
