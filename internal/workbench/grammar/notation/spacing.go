package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A lexicon is a set of words to look for in text that has no spaces.
type lexicon struct {
	words     map[string]bool
	lengths   []int // those that occur, the greatest first
	maxLength int
}

func (l *lexicon) add(word string) {
	if l.words == nil {
		l.words = map[string]bool{}
	}
	l.words[word], l.maxLength = true, max(l.maxLength, len(word))
	if i, found := slices.BinarySearchFunc(l.lengths, len(word), func(a, b int) int { return b - a }); !found {
		l.lengths = slices.Insert(l.lengths, i, len(word))
	}
}

func (l *lexicon) has(word string) bool { return l.words[word] }

// longest returns the length of the longest word that the text starts with, or 0.
func (l *lexicon) longest(text string) int {
	for _, n := range l.lengths {
		if n <= len(text) && l.words[text[:n]] {
			return n
		}
	}
	return 0
}

func (l *lexicon) endsOne(text string) bool {
	return slices.ContainsFunc(l.lengths, func(n int) bool { return n <= len(text) && l.words[text[len(text)-n:]] })
}

func (l *lexicon) within(text string) bool {
	for i := range text {
		if l.longest(text[i:]) > 0 {
			return true
		}
	}
	return false
}

func (t *textbook) alternatives(yield func(*alternative) bool) {
	for _, rule := range t.rules {
		for _, a := range rule.alternatives {
			if !yield(a) {
				return
			}
		}
	}
}

// part turns the pieces of every body into symbols.
func (t *textbook) part() {
	var heads, words lexicon // words has the terminals that directives name, too
	for name := range t.names {
		if words.add(name); t.isHead(name) {
			heads.add(name)
		}
	}
	for _, d := range t.directives {
		for _, p := range d.pieces {
			if p.bare() && d.name != "%start" {
				words.add(p.Text)
			}
		}
	}
	guessed := t.options.Spacing != Compact && t.options.Spacing != Spaced
	t.Compact = t.options.Spacing == Compact || guessed && t.looksCompact(&heads, &words)
	switch {
	case t.Compact:
		t.split(func(p piece) []int { return compactCuts(p.Text, &words) })
		t.splitRuns(&words)
	case guessed:
		t.split(func(p piece) []int { return t.punctuationCuts(p, &heads, &words) })
	}
}

// looksCompact reports whether no body has a space between symbols, and some body joins a head to other text.
func (t *textbook) looksCompact(heads, words *lexicon) bool {
	joined := false
	for a := range t.alternatives {
		for i, p := range a.pieces {
			if i > 0 && p.spaced {
				return false
			}
			if !p.bare() || words.has(p.Text) || isEmptyWord(p.Text, true) {
				continue
			}
			besideHead := i > 0 && a.pieces[i-1].angled || i+1 < len(a.pieces) && a.pieces[i+1].angled
			joined = joined || besideHead || joinsHead(p.Text, heads)
		}
	}
	return joined
}

// joinsHead reports whether a head is part of the text. A lower-case word inside a longer one,
// like type in typename, is taken for chance.
func joinsHead(text string, heads *lexicon) bool {
	for i := range text {
		n := heads.longest(text[i:])
		if n == 0 {
			continue
		}
		inWord := func(r rune) bool { return isLower(r) || r == '_' }
		if n == 1 || strings.ToLower(text[i:i+n]) != text[i:i+n] || !inWord(lastRune(text[:i])) && !inWord(firstRune(text[i+n:])) {
			return true
		}
	}
	return false
}

// split cuts each bare piece into parts of the lengths that cuts gives.
func (t *textbook) split(cuts func(piece) []int) {
	for a := range t.alternatives {
		var parts []piece
		for _, p := range a.pieces {
			if !p.bare() {
				parts = append(parts, p)
				continue
			}
			exact := int(p.span.End-p.span.Start) == len(p.Text) // not so if its primes were respelt
			for _, n := range cuts(p) {
				part := p
				if part.Text, p.Text, p.spaced = p.Text[:n], p.Text[n:], false; exact {
					p.span.Start += source.Pos(n)
					part.span.End = p.span.Start
				}
				parts = append(parts, part)
			}
		}
		a.pieces = parts
	}
}

// compactCuts parts text with no spaces: the longest known word comes first, a run of lower-case
// letters that touches no other letter is one word, and every other character is a symbol.
func compactCuts(text string, words *lexicon) []int {
	if isEmptyWord(text, true) {
		return []int{len(text)}
	}
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || r == '\'' }
	var cuts []int
	for i := 0; i < len(text); i += cuts[len(cuts)-1] {
		n := words.longest(text[i:])
		if n == 0 && !isLetter(lastRune(text[:i])) {
			n = run(text[i:], isLower)
			if isLetter(firstRune(text[i+n:])) || words.within(text[i:i+n]) {
				n = 0
			}
		}
		if n == 0 {
			_, n = utf8.DecodeRuneInString(text[i:])
		}
		cuts = append(cuts, n+run(text[i+n:], func(r rune) bool { return r == '\'' || unicode.IsMark(r) || '₀' <= r && r <= '₉' }))
	}
	return cuts
}

// splitRuns parts a word such as ab if each of its letters is a terminal elsewhere.
func (t *textbook) splitRuns(words *lexicon) {
	letters := map[rune]bool{}
	for a := range t.alternatives {
		for _, p := range a.pieces {
			if len(p.Text) == 1 && !p.angled {
				letters[rune(p.Text[0])] = true
			}
		}
	}
	t.split(func(p piece) []int {
		if words.has(p.Text) || isEmptyWord(p.Text, true) || run(p.Text, isLower) < len(p.Text) {
			return []int{len(p.Text)}
		}
		known := 0
		for _, r := range p.Text {
			if letters[r] {
				known++
			}
		}
		if known == len(p.Text) {
			return slices.Repeat([]int{1}, known)
		}
		inOrder := known > 0 && strings.Contains("abcdefghijklmnopqrstuvwxyz", p.Text) // as the ab of A → ab | a
		if 2*known > len(p.Text) || inOrder || strings.Trim(p.Text, p.Text[:1]) == "" {
			d := t.warnf(p.span, "joined-symbols", "%s is read as one terminal, because not each of its letters is a terminal elsewhere", quote(p.Text))
			advise(d, "if it is several, put each in quotes, or put spaces between all symbols; if it is one, declare it with %token")
		}
		return []int{len(p.Text)}
	})
}

// punctuationCuts parts a word like (E) in a grammar that otherwise has spaces: nobody means a
// terminal by it. A word like TE' or aSb might be one, so it stays whole, with a warning.
func (t *textbook) punctuationCuts(p piece, heads, words *lexicon) []int {
	if words.has(p.Text) || isEmptyWord(p.Text, true) {
		return []int{len(p.Text)}
	}
	const separate = "()[]{},;"
	var cuts []int
	hasHead := false
	for rest := p.Text; rest != ""; rest = rest[cuts[len(cuts)-1]:] {
		n := nameAt(rest, "-.")
		if n > 0 && !heads.has(rest[:n]) && heads.has(rest[:nameAt(rest, "")]) && nameAt(rest, "") == 1 {
			n = 1 // E-T
		}
		if n > 0 {
			n += run(rest[n:], isPrime)
			hasHead = hasHead || heads.has(rest[:n])
		} else {
			n = max(1, run(rest, func(r rune) bool { return !isWordRune(r) && !strings.ContainsRune(separate, r) }))
		}
		cuts = append(cuts, n)
	}
	word := grammar.Word{Text: p.Text}
	switch {
	case hasHead && !t.declared[word]:
		d := t.warnf(p.span, "joined-symbols", "%s is read as %d symbols", quote(p.Text), len(cuts))
		advise(d, "put spaces between them to say so; for one terminal, put it in quotes"+t.use(" or use %v", "spacing", Spaced))
	case !t.declared[word] && looksJoined(p.Text, heads):
		d := t.warnf(p.span, "joined-symbols", "%s is read as one terminal, because other symbols have spaces between them", quote(p.Text))
		advise(d, "if it is several, put spaces between them"+t.use(" or use %v", "spacing", Compact))
	}
	if hasHead {
		return cuts
	}
	return []int{len(p.Text)}
}

// looksJoined reports whether a word is made of one-letter heads in capitals and single characters.
func looksJoined(text string, heads *lexicon) bool {
	found, others := 0, 0
	for text != "" {
		r, n := utf8.DecodeRuneInString(text)
		if head := heads.longest(text); head > 0 && unicode.IsUpper(r) {
			found, others, n = found+1, 0, head
		} else if others++; others > 2 || unicode.IsUpper(r) || r == '_' || r == '\'' || found > 0 && others > 1 {
			return false
		}
		text = text[n:]
	}
	return found > 0
}
