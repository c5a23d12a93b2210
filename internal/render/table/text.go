package table

import (
	"bufio"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/render/escape"
)

const (
	gap = 2
	// A cell wider than this pushes the rest of its own row aside, so that one long cell does not pad every row.
	widestColumn = 100
)

func (t *Table) writeText(out *bufio.Writer) {
	widths := t.widths()
	starts := make([]int, len(widths))
	for i := 1; i < len(starts); i++ {
		starts[i] = starts[i-1] + widths[i-1] + gap
	}
	line := textLine{out: out}
	if groups, titled := t.groups(); titled {
		for _, g := range groups {
			if g.title != "" {
				line.put(starts[g.first], 0, g.title)
			}
		}
		line.end()
	}
	for i, row := range t.rows {
		for _, c := range row {
			field := 0
			if t.columns[c.column].Right {
				field = widths[c.column]
			}
			line.put(starts[c.column], field, c.text)
		}
		line.end()
		if i == 0 {
			for j, width := range widths {
				line.put(starts[j], 0, strings.Repeat("─", width))
			}
			line.end()
		}
	}
}

func (t *Table) widths() []int {
	widths := slices.Repeat([]int{1}, len(t.columns))
	for _, row := range t.rows {
		for _, c := range row {
			widths[c.column] = max(widths[c.column], min(escape.Width(escape.Controls(c.text)), widestColumn))
		}
	}
	return widths
}

// A textLine pads only in front of text, so empty cells cost nothing and no line ends in spaces.
type textLine struct {
	out   *bufio.Writer
	width int
}

// put writes text at a column of the screen, to the right of a field if one is given.
func (l *textLine) put(start, field int, text string) {
	text = escape.Controls(text)
	width := escape.Width(text)
	start += max(field-width, 0)
	if l.width > 0 {
		start = max(start, l.width+gap)
	}
	l.out.WriteString(strings.Repeat(" ", start-l.width))
	l.out.WriteString(text)
	l.width = start + width
}

func (l *textLine) end() {
	l.out.WriteByte('\n')
	l.width = 0
}
