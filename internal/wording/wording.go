// Package wording holds what the scanner, the parser and the checker share when
// they put a message into words: quoting, counting and guessing at a misspelling.
package wording

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"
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

// Closest returns the first of the candidates that word is most likely a
// misspelling of, or "" if none is within a third of its length.
func Closest(word string, candidates iter.Seq[string]) string {
	if len(word) > longest {
		return ""
	}
	best, limit := "", len(word)/3
	for candidate := range candidates {
		if candidate == word || max(len(word)-len(candidate), len(candidate)-len(word)) > limit {
			continue
		}
		if d := Distance(word, candidate); d <= limit {
			best, limit = candidate, d-1
		}
	}
	return best
}

// Distance counts the letters that must be added, dropped, changed or swapped
// with a neighbour to turn a into b. Case does not count.
func Distance(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	rows := make([]int, 3*(len(b)+1))
	twoBack, previous, row := rows[:len(b)+1], rows[len(b)+1:2*(len(b)+1)], rows[2*(len(b)+1):]
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoBack[j-2]+1)
			}
		}
		twoBack, previous, row = previous, row, twoBack
	}
	return previous[len(b)]
}
