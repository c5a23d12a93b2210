// Package table writes a table as aligned text, Markdown, CSV or LaTeX.
//
// Cells are plain text, and each format escapes what it must. A table keeps only the
// cells that are not empty, because most of a parsing table's are.
package table

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
)

// A Table is a header and rows of text.
type Table struct {
	columns []Column
	rows    [][]cell // the header first
	row     []cell   // room to build one, which is then copied to its size
}

// A Column says how the cells under one heading are set.
type Column struct {
	Right bool
	Group string // the title of the group that starts here, if one does
}

type cell struct {
	column int
	text   string
}

// New returns a table with one column for each heading.
func New(header ...string) *Table {
	t := &Table{}
	t.Add(header...)
	return t
}

// Add appends a row, which may be shorter than the header. The caller may reuse the slice.
func (t *Table) Add(cells ...string) {
	for len(t.columns) < len(cells) {
		t.columns = append(t.columns, Column{})
	}
	t.row = t.row[:0]
	for i, text := range cells {
		if text != "" {
			t.row = append(t.row, cell{i, text})
		}
	}
	t.rows = append(t.rows, slices.Clone(t.row))
}

// AlignRight aligns the columns with these indexes to the right, and returns t.
func (t *Table) AlignRight(columns ...int) *Table {
	for _, i := range columns {
		t.columns[i].Right = true
	}
	return t
}

// Group sets a title, such as ACTION, over the columns from first up to the next group, and returns t.
// Markdown and CSV have a single row of headings, and leave the title out.
func (t *Table) Group(first int, title string) *Table {
	if first < len(t.columns) {
		t.columns[first].Group = title
	}
	return t
}

// Columns returns the columns. The caller must not change them.
func (t *Table) Columns() []Column { return t.columns }

// Rows yields the header and then each row, with all of its cells. The slice is reused.
func (t *Table) Rows() iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		cells := make([]string, len(t.columns))
		for i, row := range t.rows {
			for _, c := range row {
				cells[c.column] = c.text
			}
			if !yield(i, cells) {
				return
			}
			clear(cells)
		}
	}
}

// Write writes t in a format: "text", "markdown", "csv" or "latex".
func (t *Table) Write(w io.Writer, format string) error {
	out := bufio.NewWriterSize(w, 64<<10)
	switch format {
	case "text":
		t.writeText(out)
	case "markdown":
		t.writeMarkdown(out)
	case "csv":
		t.writeCSV(out)
	case "latex":
		t.writeLaTeX(out)
	default:
		return fmt.Errorf("a table has no format %q", format)
	}
	return out.Flush()
}

// A group is a run of columns under one title.
type group struct {
	title      string
	first, end int
}

// groups cuts the columns into groups. Those before the first title form one without a title.
func (t *Table) groups() (groups []group, titled bool) {
	for i, c := range t.columns {
		if i == 0 || c.Group != "" {
			groups = append(groups, group{title: c.Group, first: i})
			titled = titled || c.Group != ""
		}
		groups[len(groups)-1].end = i + 1
	}
	return groups, titled
}
