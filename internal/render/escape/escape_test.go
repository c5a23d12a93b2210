package escape

import (
	"strings"
	"testing"
)

func TestSpellings(t *testing.T) {
	for _, c := range []struct {
		escape   func(string) string
		in, want string
	}{
		{Controls, "a ε 中", "a ε 中"},
		{Controls, "a\n\t\x1b[2J\x7f\xff\u202e\u0085\U000e0001", `a\n\t\x1b[2J\x7f\xff\u202e\u0085\U000e0001`},
		{XML, `<a b="c">&'` + "\x00", `&lt;a b=&quot;c&quot;&gt;&amp;&#39;\x00`},
		{Markdown, `a|b_<c>\`, `a\|b\_\<c\>\\`},
		{DOT, `"\N&lt;` + "\n", `\"\\N&amp;lt;\\n`},
		{Mermaid, `a "<b>" ε`, `a #34;#60;b#62;#34; ε`},
		{LaTeX, `<a_1|"$`, `\textless{}a\_1\textbar{}\texttt{\char34}\$`},
		{Mermaid, `go direction TB`, `go #100;irection TB`},
		{Mermaid, `$$`, `#36;#8203;#36;#8203;`},
		{LaTeX, `[--`, `{[}{}-{}-`},
		{
			LaTeX, "εωΩ→é中",
			`\ensuremath{\varepsilon}\ensuremath{\omega}\ensuremath{\Omega}\ensuremath{\rightarrow}é\texttt{U+4E2D}`,
		},
	} {
		if got := c.escape(c.in); got != c.want {
			t.Errorf("%q became %s, want %s", c.in, got, c.want)
		}
	}
}

func TestWidth(t *testing.T) {
	if got := Width("aε中e\u0301"); got != 5 {
		t.Errorf("width %d, want 5", got)
	}
}

func TestLongDOTLabelIsContinued(t *testing.T) {
	label := strings.Repeat("é", 20000)
	lines := strings.Split(DOT(label), "\\\n")
	if strings.Join(lines, "") != label || len(lines[0]) > 16000 {
		t.Errorf("%d lines, the first of %d bytes", len(lines), len(lines[0]))
	}
}
