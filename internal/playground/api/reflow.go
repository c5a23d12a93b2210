package api

import (
	"strings"
	"unicode/utf8"
)

// The columns that the editors have on a laptop. The examples are written for a terminal, which has more.
const programColumns, grammarColumns = 48, 38

// fitComments breaks the comments of an example anew, so that the editor need not wrap them.
// A comment after code moves to the line above if the two are too wide together.
func fitComments(text string, columns int) string {
	var out strings.Builder
	lines := strings.SplitAfter(text, "\n")
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		margin, c := splitComment(line)
		if c.open == "" || utf8.RuneCountInString(strings.TrimRight(line, "\n")) <= columns {
			out.WriteString(line)
			continue
		}
		for c.code == "" && c.close == "" && i+1 < len(lines) { // the rest of its paragraph
			nextMargin, next := splitComment(lines[i+1])
			if nextMargin != margin || next.code != "" || next.open != c.open || !isProse(next.text) {
				break
			}
			c.text, i = c.text+" "+next.text, i+1
		}
		lead := margin + c.open
		row := lead
		if c.close != "" {
			lead = margin + strings.Repeat(" ", len(c.open))
		}
		for word := range strings.FieldsSeq(c.text + c.close) {
			if len(row) > len(lead) && utf8.RuneCountInString(row+" "+word) > columns {
				out.WriteString(row + "\n")
				row = lead
			}
			row += " " + word
		}
		if out.WriteString(row + "\n"); c.code != "" {
			out.WriteString(margin + c.code + "\n")
		}
	}
	return out.String()
}

func isProse(text string) bool { return text != "" && text[0] != ' ' }

type comment struct{ code, open, text, close string }

// splitComment finds a comment that is the whole of a line, or a // comment that ends one.
func splitComment(line string) (margin string, c comment) {
	rest := strings.TrimLeft(line, " ")
	margin, rest = line[:len(line)-len(rest)], strings.TrimRight(rest, "\n")
	for _, signs := range [][2]string{{"//", ""}, {"#", ""}, {"/*", " */"}, {"(*", " *)"}} {
		text, opens := strings.CutPrefix(rest, signs[0]+" ")
		text, closes := strings.CutSuffix(text, signs[1])
		if opens && closes {
			return margin, comment{"", signs[0], text, signs[1]}
		}
	}
	if code, text, found := strings.Cut(rest, " // "); found && strings.Count(code, `"`)%2 == 0 {
		c = comment{code: strings.TrimRight(code, " "), open: "//", text: text}
	}
	return margin, c
}
