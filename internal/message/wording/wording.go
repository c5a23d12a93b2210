// Package wording holds what the scanner, the parser and the checker share when
// they put a message into words: quoting, counting and guessing at a misspelling.
package wording

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/spell"
)

// longest is the most bytes of a user's text that a message repeats.
const longest = 60

// Quote sets off a piece of a program inside a message, and cuts a long one short.
func Quote(text string) string {
	if len(text) > longest {
		end := longest
		for !utf8.RuneStart(text[end]) {
			end--
		}
		text = text[:end] + "..."
	}
	if strings.Contains(text, "`") {
		return "'" + text + "'"
	}
	return "`" + text + "`"
}

// Count returns "1 item", "2 items" or "no items".
func Count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// FirstFew cuts a long list short, so that it ends in an item such as "and 3 more".
func FirstFew(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(items[:most:most], "and "+strconv.Itoa(len(items)-most)+" more")
}

// Closest returns the known word that word is most likely a misspelling of, or "".
// The wrong case counts for less than any other slip.
func Closest(word string, known []string) string {
	if len(word) > longest {
		return ""
	}
	for _, candidate := range known {
		if strings.EqualFold(word, candidate) {
			return candidate
		}
	}
	nearest, _ := spell.Nearest(word, known)
	return nearest
}

// Resembles reports whether word is a keyword with one slip in it, or two in a long one.
func Resembles(word, keyword string) bool {
	if word == "" || len(word) > len(keyword)+2 || len(word) < len(keyword)-2 {
		return false
	}
	word = strings.ToLower(word)
	edits := spell.Distance(word, keyword)
	if len(keyword) == 2 && edits == 1 { // too short for any slip but a swap or a doubled letter
		return len(word) > 1 && strings.Trim(word, keyword) == ""
	}
	return edits <= 1 || edits == 2 && len(keyword) > 5 && len(word) > 4
}
