package table

import (
	"bufio"
	"encoding/csv"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/render/escape"
)

func (t *Table) writeCSV(out *bufio.Writer) {
	isWide := func(c cell) bool { return utf8.RuneCountInString(c.text) != len(c.text) }
	if slices.ContainsFunc(t.rows, func(row []cell) bool { return slices.ContainsFunc(row, isWide) }) {
		out.WriteString("\uFEFF") // without the mark, Excel reads ε as two letters of a local code page
	}
	w := csv.NewWriter(out)
	for _, cells := range t.Rows() {
		for i, text := range cells {
			cells[i] = spreadsheetText(escape.Controls(text))
		}
		_ = w.Write(cells) // out remembers the failure
	}
	w.Flush()
}

// spreadsheetText puts an apostrophe before text that a spreadsheet would take for a formula,
// or for a date or number that it shows otherwise. A sign alone and a plain count are safe.
func spreadsheetText(text string) string {
	const digits = "0123456789"
	s := strings.TrimSpace(text)
	if len(s) < 2 {
		return text
	}
	formula := strings.IndexByte("=+-@", s[0]) >= 0
	numeric := '0' <= s[0] && s[0] <= '9' && strings.Trim(s, digits+"/-:.%eE") == ""
	count := s[0] != '0' && len(s) < 12 && strings.Trim(s, digits) == ""
	if formula || numeric && !count {
		return "'" + text
	}
	return text
}
