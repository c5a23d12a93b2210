package notation

import (
	"slices"
	"strings"
	"unicode"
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
	if _, n := w3cCharacterAt(rest); n > 0 && t.isW3C {
		return false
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
	t.guess(spanOf(t.pos, t.pos+len(marker)), "looks-like-comment", use("comments", Always, "if it starts a comment"),
		"%s is read as a terminal", quote(marker))
	return false
}

// skipAction steps over the action of a translation scheme, such as { E.val = T.val } or {print('+')}.
func (t *textbook) skipAction() bool {
	code, opens := strings.CutPrefix(t.rest()[:min(len(t.rest()), maxLookahead)], "{")
	code, _, closed := strings.Cut(firstLine(code), "}")
	if !opens || !closed || t.options.Verbatim {
		return false
	}
	code, at := strings.TrimSpace(code), spanOf(t.pos, t.pos+len(code)+len("{}"))
	name := code[:nameAt(code, "")]
	name += code[len(name):][:run(code[len(name):], isPrime)]
	isCall := slices.Contains([]string{"print", "printf", "emit", "gen"}, name) &&
		strings.HasPrefix(code[len(name):], "(")
	isAssignment := name != "" && strings.HasPrefix(code[len(name):], ".") && strings.Contains(code, "=")
	if isCall || isAssignment {
		t.guess(at, "looks-like-comment", verbatim(), "%s is read as an action, and left out", t.quoteAt(at))
		t.pos = int(at.End)
	}
	return t.pos == int(at.End)
}

// skipActionMark steps over the #name in a body that calls an action, as in "D → int #declare id ;". It is
// the start of a comment instead if most of the words after it are no symbols of the grammar.
func (s *scope) skipActionMark(isHead func(string) bool) bool {
	rest, isMarked := strings.CutPrefix(s.rest(), "#")
	if !isMarked || isSet(s.options.Comments) || !unicode.IsLetter(firstRune(rest)) {
		return false
	}
	n := nameAt(rest, "-")
	if _, character := w3cCharacterAt(s.rest()); n < 2 || isHead(rest[:n]) || character > 0 {
		return false
	}
	if s.unmarked == nil {
		s.unmarked = map[string]bool{}
		for _, line := range lines(s.text) {
			line, _, _ = strings.Cut(line, "#")
			for _, word := range wordsOf(line) {
				s.unmarked[word] = true
			}
		}
	}
	balance := min(s.actionMarks, 1) // a grammar with one mark is likely to have more
	for word := range strings.FieldsSeq(firstLine(rest[n:min(len(rest), n+maxLookahead)])) {
		name := word[:nameAt(word, "")]
		switch {
		case word[0] == '#':
			balance += 2
		case name == "", s.unmarked[name], isTokenWord(name), name != strings.ToLower(name) && name == strings.ToUpper(name):
			balance++
		case len(name) > 1 || isDigit(rune(name[0])):
			balance--
		}
	}
	at := spanOf(s.pos, s.pos+1+n)
	if balance < 0 {
		s.guess(at, "looks-like-comment", use("comments", Never, "if it is a terminal"), "%s starts a comment",
			s.quoteAt(at))
		return false
	}
	s.guess(at, "looks-like-comment", use("comments", Always, "if it starts a comment"),
		"%s is read as an action mark, and left out", s.quoteAt(at))
	s.pos, s.actionMarks = int(at.End), s.actionMarks+1
	return true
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
