package table

import (
	"bufio"
	"fmt"

	"github.com/munch-lang/munch/internal/render/escape"
)

func (t *Table) writeMarkdown(out *bufio.Writer) {
	for i, cells := range t.Rows() {
		for _, text := range cells {
			out.WriteString("| ")
			if text != "" {
				out.WriteString(escape.Markdown(text) + " ")
			}
		}
		out.WriteString("|\n")
		if i == 0 {
			for _, c := range t.columns {
				out.WriteString(c.bySide("| --- ", "| --: "))
			}
			out.WriteString("|\n")
		}
	}
}

// writeLaTeX writes a tabular environment, which needs no package.
func (t *Table) writeLaTeX(out *bufio.Writer) {
	out.WriteString(`\begin{tabular}{`)
	for i, c := range t.columns {
		if i > 0 && c.Group != "" {
			out.WriteByte('|')
		}
		out.WriteString(c.bySide("l", "r"))
	}
	out.WriteString("}\n\\hline\n")
	if groups, titled := t.groups(); titled {
		for _, g := range groups {
			align, after := "c|", " & "
			if g.end == len(t.columns) {
				align, after = "c", " \\\\\n"
			}
			fmt.Fprintf(out, `\multicolumn{%d}{%s}{%s}%s`, g.end-g.first, align, escape.LaTeX(g.title), after)
		}
	}
	for i, cells := range t.Rows() {
		for j, text := range cells {
			if j > 0 {
				out.WriteString("& ")
			}
			if text != "" {
				out.WriteString(escape.LaTeX(text) + " ")
			}
		}
		out.WriteString("\\\\\n")
		if i == 0 {
			out.WriteString("\\hline\n")
		}
	}
	out.WriteString("\\hline\n\\end{tabular}\n")
}

func (c Column) bySide(left, right string) string {
	if c.Right {
		return right
	}
	return left
}
