package report

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Escape makes text safe to show on one line of a terminal. Control characters, invisible
// ones and bytes that are not UTF-8 become escapes such as \x1b and \u202e.
func Escape(text string) string {
	if isPlainASCII(text) {
		return text
	}
	var escaped strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		character := text[:size]
		if !unicode.IsGraphic(r) || r == utf8.RuneError && size == 1 {
			character = strings.Trim(strconv.Quote(character), `"`)
		}
		escaped.WriteString(character)
		text = text[size:]
	}
	return escaped.String()
}

func isPlainASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// display returns source text as it is shown. A tab is four spaces wherever it stands, so
// neither the margin nor the terminal's tab stops can move an underline.
func display(text string) string { return Escape(strings.ReplaceAll(text, "\t", "    ")) }

// width returns the number of a terminal's cells that source text takes when it is shown.
func width(text string) int {
	if isPlainASCII(text) {
		return len(text)
	}
	return uniseg.StringWidth(display(text))
}
