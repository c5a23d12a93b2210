package notation

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// trailingComment skips a comment that comes after a space in a textbook rule. Its marker could
// be a terminal, as in "S → a # b", and is taken for one if what follows looks like symbols.
func (t *textbook) trailingComment(a *alternative, gap string) bool {
	const enough = 200 // bytes of a comment to judge it by
	rest, setApart := t.rest(), len(gap) > 1 || gap == "\t"
	if n := equationNumberAt(rest); n > 0 && setApart && len(a.pieces) > 0 {
		t.pos += n
		return true
	}
	sample := rest[:min(len(rest), enough)]
	n, closed := commentAt(sample, false)
	if n == 0 || t.options.Comments == Never {
		return false
	}
	if t.options.Comments == Always || strings.HasPrefix(rest, "/*") {
		return t.skipComment(false)
	}
	marker, text := rest[:run(rest, func(r rune) bool { return strings.ContainsRune("#/(*", r) })], sample[:n]
	if !closed && len(sample) == len(rest) {
		return false
	}
	bar := strings.IndexFunc(text, isBar)
	if bar >= 0 {
		text = text[:bar]
	}
	words := strings.FieldsFunc(plainPrimes(text), func(r rune) bool { return !isWordRune(r) && r != '\'' })
	if len(words) == 0 {
		return false
	}
	prose := slices.ContainsFunc(words, func(w string) bool { return !t.looksLikeSymbols(w) })
	numbered := len(words) == 1 && isDigit(firstRune(words[0])) && len(a.pieces) > 0
	if prose || bar < 0 && (numbered || setApart) {
		return t.skipComment(false)
	}
	if t.warnedOfMarker {
		return false
	}
	t.warnedOfMarker = true
	d := t.warnf(spanOf(t.pos, t.pos+len(marker)), "looks-like-comment", "%s is read as a terminal%s", quote(marker), t.use("; if it starts a comment, use %v", "comments", Always))
	advise(d, "to say that it is a terminal, put it in quotes")
	return false
}

// equationNumberAt returns the length of a "(1)" that ends its line, or 0.
func equationNumberAt(text string) int {
	if !strings.HasPrefix(text, "(") {
		return 0
	}
	digits := run(text[1:], isDigit)
	after, ok := strings.CutPrefix(text[1+digits:], ")")
	if digits == 0 || !ok || firstRune(strings.TrimLeftFunc(after, isBlank)) != '\n' {
		return 0
	}
	return digits + 2
}

// looksLikeSymbols reports whether a word is a letter, a head, or heads among single letters.
func (t *textbook) looksLikeSymbols(word string) bool {
	for letters := 0; word != ""; {
		n := t.hints.longest(word)
		if letters++; n > 0 {
			letters = 0
		} else if _, n = utf8.DecodeRuneInString(word); letters > 1 {
			return false
		}
		word = word[n:]
	}
	return true
}
