package table

import (
	"bufio"
	"encoding/csv"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/render/escape"
)

func (t *Table) writeCSV(out *bufio.Writer) error {
	if !t.isASCII() {
		out.WriteString("\uFEFF") // without the mark, Excel reads ε as two letters of a local code page
	}
	w := csv.NewWriter(out)
	for _, cells := range t.Rows() {
		for i, text := range cells {
			if text != "" {
				cells[i] = spreadsheetText(escape.Controls(text))
			}
		}
		if err := w.Write(cells); err != nil {
			return err
		}
	}
	w.Flush()
	return w.Error()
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

func (t *Table) isASCII() bool {
	for _, row := range t.rows {
		for _, c := range row {
			if utf8.RuneCountInString(c.text) != len(c.text) {
				return false
			}
		}
	}
	return true
}
