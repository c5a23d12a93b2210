package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
)

func marginOf(excerpts []excerpt) int {
	margin := 0
	for _, e := range excerpts {
		margin = max(margin, len(strconv.Itoa(e.line)))
	}
	return margin
}

func (p *printer) excerpts(excerpts []excerpt) {
	for i, e := range excerpts {
		if i > 0 && e.line > excerpts[i-1].line+1 {
			fmt.Fprintln(p, p.paint(Aside, ellipsis))
		}
		p.row(strconv.Itoa(e.line), display(e.text))
		p.underline(e)
	}
}

// row writes one line with its margin.
func (p *printer) row(number, text string) {
	margin := p.paint(Aside, strings.Repeat(" ", p.margin-len(number))+number+" |")
	p.WriteString(strings.TrimRight(margin+" "+text, " "))
	p.WriteByte('\n')
}

// A stroke is a mark with its place on the screen.
type stroke struct {
	*mark
	from int
}

// underline draws all marks in one row. The last label stands beside it if its mark ends the
// row; the others hang below, from right to left so that no line crosses a label.
func (p *printer) underline(e excerpt) {
	var cells []*mark
	var labelled []stroke
	for i := range e.marks {
		m := &e.marks[i]
		from := width(e.text[:m.Start])
		to := from + max(1, width(e.text[m.Start:m.End]))
		cells = append(cells, make([]*mark, max(to-len(cells), 0))...)
		for column := from; column < to; column++ {
			if cells[column] == nil || m.symbol == '^' {
				cells[column] = m
			}
		}
		if m.label != "" {
			labelled = append(labelled, stroke{m, from})
		}
	}

	line := p.strokes(cells)
	if last := len(labelled) - 1; last >= 0 && labelled[last].mark == cells[len(cells)-1] {
		line += " " + p.label(labelled[last])
		labelled = labelled[:last]
	}
	p.row("", line)
	if len(labelled) > 0 {
		p.row("", p.stems(labelled, len(cells)))
	}
	for i, s := range slices.Backward(labelled) {
		p.row("", p.stems(labelled[:i], s.from)+p.label(s))
	}
}

func (p *printer) label(s stroke) string { return p.paint(s.style, escape.Controls(s.label)) }

// strokes draws each run of cells with the symbol of the mark that owns it.
func (p *printer) strokes(cells []*mark) string {
	var line strings.Builder
	for from, to := 0, 0; from < len(cells); from = to {
		for to < len(cells) && cells[to] == cells[from] {
			to++
		}
		if m := cells[from]; m != nil {
			line.WriteString(p.paint(m.style, strings.Repeat(string(m.symbol), to-from)))
		} else {
			line.WriteString(strings.Repeat(" ", to-from))
		}
	}
	return line.String()
}

// stems draws a "|" under the start of each stroke, in a row of the given width.
func (p *printer) stems(strokes []stroke, rowWidth int) string {
	line, column := "", 0
	for _, s := range strokes {
		if column <= s.from && s.from < rowWidth {
			line += strings.Repeat(" ", s.from-column) + p.paint(s.style, "|")
			column = s.from + 1
		}
	}
	return line + strings.Repeat(" ", rowWidth-column)
}

// display returns source text as it is shown. A tab is four spaces wherever it stands, so
// neither the margin nor the terminal's tab stops can move an underline.
func display(text string) string { return escape.Controls(strings.ReplaceAll(text, "\t", "    ")) }

// width returns the number of a terminal's cells that source text takes when it is shown.
func width(text string) int { return escape.Width(display(text)) }
