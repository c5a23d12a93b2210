package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/source"
)

// trailingComment skips a comment that comes after a space in a textbook rule. Its marker could
// be a terminal, as in "S → a # b", and is taken for one if what follows looks like symbols.
func (t *textbook) trailingComment(a *alternative, gap string) bool {
	const enough = 200 // bytes of a comment to judge it by
	rest, setApart := t.rest(), len(gap) > 1 || gap == "\t"
	if len(a.pieces) > 0 && t.skipRemark(setApart) {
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
	unlike := slices.DeleteFunc(slices.Clone(words), t.looksLikeSymbols)
	prose := slices.ContainsFunc(unlike, func(w string) bool { return !isTokenWord(w) })
	numbered := len(words) == 1 && isDigit(firstRune(words[0])) && len(a.pieces) > 0
	at := spanOf(t.pos, t.pos+len(marker))
	if prose || bar < 0 && (numbered || setApart || len(unlike) > 0) {
		if !setApart && (bar >= 0 || !prose && !numbered) {
			t.noteComment(at)
		}
		return t.skipComment(false)
	}
	t.guess(at, "looks-like-comment", use("comments", Always, "if it starts a comment"),
		"%s is read as a terminal", quote(marker))
	return false
}

func (r *reader) noteComment(at source.Span) {
	r.guess(at, "looks-like-comment", use("comments", Never, "if it is a terminal"), "%s starts a comment",
		r.quoteAt(at))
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
		case name == "", s.unmarked[name], isTokenWord(name), name != strings.ToLower(name) &&
			name == strings.ToUpper(name):
			balance++
		case len(name) > 1 || isDigit(rune(name[0])):
			balance--
		}
	}
	at := spanOf(s.pos, s.pos+1+n)
	if balance < 0 {
		s.noteComment(at)
		return false
	}
	s.guess(at, "looks-like-comment", use("comments", Always, "if it starts a comment"),
		"%s is read as an action mark, and left out", s.quoteAt(at))
	s.pos, s.actionMarks = int(at.End), s.actionMarks+1
	return true
}

// skipRemark steps over what a book prints beside a body: a probability such as [0.4], or, set apart at the
// end of the line, a number such as (1), a name such as (addition), or words after -- or %.
func (t *textbook) skipRemark(setApart bool) bool {
	first := firstRune(t.rest())
	if !strings.ContainsRune("[(-%;", first) || t.options.Verbatim {
		return false
	}
	line := strings.TrimRightFunc(firstLine(t.rest()[:min(len(t.rest()), maxLookahead)]), isBlank)
	marker, words := firstWord(line), wordsOf(line)
	isWords := setApart && len(words) > 0 && !strings.ContainsFunc(line, isBar)
	isProse := func(w string) bool { return !t.looksLikeSymbols(w) && !isTokenWord(w) && w != strings.ToUpper(w) }
	switch {
	case strings.HasSuffix(marker, "]") && (strings.HasPrefix(marker, "[0.") || strings.HasPrefix(marker, "[1.")) &&
		run(marker[3:], isDigit) == len(marker)-len("[0.]"):
		line = marker
	case isWords && first == '(' && strings.Index(line, ")") == len(line)-1 && isWordRune(firstRune(line[1:])) &&
		(run(line[1:], isDigit) == len(line)-len("()") || !slices.ContainsFunc(words, t.looksLikeSymbols)):
	case isWords && (marker == "--" || marker == "%") && (t.hasRemarks || slices.ContainsFunc(words, isProse)):
	case isWords && marker == ";" && !t.warnedOfSemicolon && len(words) > 1 && !strings.Contains(line, "  ") &&
		slices.ContainsFunc(words, isProse):
		// It may start a comment, but so many grammars have it as a terminal that nothing is left out.
		t.warnedOfSemicolon = true
		d := t.warnf(spanOf(t.pos, t.pos+len(";")), "looks-like-comment", "`;` and what follows are read as symbols")
		advise(d, "start a comment with #; if the `;` is a terminal, put it in quotes")
		return false
	default:
		return false
	}
	t.guess(spanOf(t.pos, t.pos+len(line)), "looks-like-comment", verbatim(), "%s is read as a remark, and left out",
		quote(line))
	t.pos, t.hasRemarks = t.pos+len(line), true
	return true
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
