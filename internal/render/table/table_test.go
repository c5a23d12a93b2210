package table

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func written(t *testing.T, table *Table, format string) string {
	t.Helper()
	var b strings.Builder
	if err := table.Write(&b, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestFormats(t *testing.T) {
	table := New("State", "<", "|", "a_b").AlignRight(0).Group(1, "ACTION").Group(3, "GOTO")
	table.Add("0", "=1", `"`, "ε")
	table.Add("10", "", "s5/r2\n")
	for format, want := range map[string]string{
		"text": `
       ACTION       GOTO
State  <   |        a_b
─────  ──  ───────  ───
    0  =1  "        ε
   10      s5/r2\n
`,
		"markdown": `
| State | \< | \| | a\_b |
| --: | --- | --- | --- |
| 0 | =1 | " | ε |
| 10 | | s5/r2\\n | |
`,
		"csv": "\n\uFEFF" + `State,<,|,a_b
0,'=1,"""",ε
10,,s5/r2\n,
`,
		"latex": `
\begin{tabular}{r|ll|l}
\hline
\multicolumn{1}{c|}{} & \multicolumn{2}{c|}{ACTION} & \multicolumn{1}{c}{GOTO} \\
State & \textless{} & \textbar{} & a\_b \\
\hline
0 & =1 & \texttt{\char34} & \ensuremath{\varepsilon} \\
10 & & s5/r2\textbackslash{}n & \\
\hline
\end{tabular}
`,
	} {
		if diff := cmp.Diff(want[1:], written(t, table, format)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	}
	if table.Write(io.Discard, "pdf") == nil {
		t.Error("an unknown format was accepted")
	}
}

func TestSpreadsheetText(t *testing.T) {
	for _, text := range []string{"=1", "+=", "--", "@a", " =A1", "1/2", "1e5", "007"} {
		if got := spreadsheetText(text); got != "'"+text {
			t.Errorf("%q became %q", text, got)
		}
	}
	for _, text := range []string{"+", "=", "0", "120", "a=1", "1 E"} {
		if got := spreadsheetText(text); got != text {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestOneLongCellPadsNoOtherRow(t *testing.T) {
	table := New("a", "b")
	table.Add(strings.Repeat("x", 100_000), "y")
	for range 1000 {
		table.Add("x", "y")
	}
	if text := written(t, table, "text"); len(text) > 250_000 || !strings.Contains(text, "x  y\n") {
		t.Errorf("wrote %d bytes", len(text))
	}
}

// BenchmarkLRTable builds and writes a table of the size of PostgreSQL's.
func BenchmarkLRTable(b *testing.B) {
	header := make([]string, 1200)
	for i := range header {
		header[i] = "T" + strconv.Itoa(i)
	}
	for _, format := range []string{"text", "markdown", "csv", "latex"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				table, row := New(header...), make([]string, len(header))
				for state := range 6000 {
					for i := state % 7; i < len(row); i += 7 {
						row[i] = "r1234"
					}
					table.Add(row...)
					clear(row)
				}
				if err := table.Write(io.Discard, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
