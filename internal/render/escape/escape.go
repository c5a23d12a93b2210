// Package escape keeps a user's text text, whatever it is written into.
//
// There is one function for each language that Munch writes. All of them first
// make control characters visible, so none can return a line break or a terminal's escape sequence.
package escape

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Controls spells out, as Go would, each character that a reader could not see
// or that would disturb the text around it, and each byte that is not UTF-8.
func Controls(s string) string {
	if printableASCII(s) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '\n' || r == '\r' || r == '\t':
			b.WriteString([...]string{'\n': `\n`, '\r': `\r`, '\t': `\t`}[r])
		case unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1):
			b.WriteRune(r)
		case size == 1:
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case r <= 0xFFFF:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			fmt.Fprintf(&b, `\U%08x`, r)
		}
		s = s[size:]
	}
	return b.String()
}

// Width is the number of columns that s, which is free of control characters, takes in a fixed-width font.
func Width(s string) int {
	if printableASCII(s) {
		return len(s)
	}
	return uniseg.StringWidth(s)
}

func printableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// XML escapes s for the content of an element or a quoted attribute, in SVG or HTML.
func XML(s string) string { return xmlEscaper.Replace(Controls(s)) }

var (
	xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;")
	dotEscaper = strings.NewReplacer("&", "&amp;", `\`, `\\`, `"`, `\"`)
)

// Markdown escapes s for a cell of a table in GitHub's Markdown.
func Markdown(s string) string {
	return replace(s, func(r rune) string {
		if strings.ContainsRune("\\`*_[]<>|&~$", r) {
			return `\` + string(r)
		}
		return ""
	})
}

// DOT escapes s for a label between double quotes. Graphviz reads HTML's entities there too.
func DOT(s string) string {
	s = dotEscaper.Replace(Controls(s))
	// Graphviz's scanner takes no more than 16 KiB between two backslashes, and drops a backslash with a newline.
	const longestRun = 8000
	if len(s) <= longestRun {
		return s
	}
	var b strings.Builder
	run := 0
	for _, r := range s {
		if r == '\\' {
			run = 0
		} else if run >= longestRun {
			b.WriteString("\\\n")
			run = 0
		}
		run += utf8.RuneLen(r)
		b.WriteRune(r)
	}
	return b.String()
}

// Mermaid escapes s for a label between double quotes. Mermaid looks for HTML, Markdown,
// formulas and icons in a label, so all punctuation goes by number.
func Mermaid(s string) string {
	escaped := replace(s, func(r rune) string {
		if r == '$' {
			return "#36;#8203;" // $$ starts a formula even by number, unless a zero-width space parts it
		}
		if r < utf8.RuneSelf && r != ' ' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return fmt.Sprintf("#%d;", r)
		}
		return ""
	})
	// Mermaid takes any line that has "direction TB" in it for that command, even between quotes.
	return strings.ReplaceAll(escaped, "direction", "#100;irection")
}

// replace makes control characters visible, then swaps each character for which spell has a spelling.
func replace(s string, spell func(rune) string) string {
	var b strings.Builder
	for _, r := range Controls(s) {
		if spelling := spell(r); spelling != "" {
			b.WriteString(spelling)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
