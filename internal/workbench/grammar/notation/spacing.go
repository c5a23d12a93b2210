package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/source"
)

// This file parts the pieces of a textbook grammar into symbols. A grammar with no spaces is compact, and
// all of it is cut up. In any other, only what joins a head or a bracket to other text is.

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
	if isSet(t.options.Spacing) {
		t.spacing = t.options.Spacing
	}
	if t.style.signs {
		t.split(t.signCuts)
	}
	if t.spacing == Spaced {
		return
	}
	whole := func(cuts func(string) []int) func(string) []int {
		return func(text string) []int {
			_, class := t.classAt(text, heads.has)
			if t.staysWhole(text, &words) || class == len(text) {
				return nil
			}
			return cuts(text)
		}
	}
	var first [2]*piece // that each step cut
	t.Compact = isSet(t.spacing) || !t.style.words && t.looksCompact(&heads, &words)
	if t.Compact {
		first[0] = t.split(whole(func(text string) []int { return compactCuts(text, &words) }))
	} else {
		pair := t.bracketsPair()
		first[0] = t.split(whole(func(text string) []int { return mixedCuts(text, &heads, pair) }))
	}
	first[1] = t.split(whole(t.letterCuts(&heads)))
	if p := cmp.Or(first[0], first[1]); p != nil && !isSet(t.spacing) {
		t.guess(p.span, "joined-symbols", use("spacing", Spaced, "if only spaces part symbols"),
			"%s is read as several symbols", t.quoteAt(p.span))
	}
}

func (t *textbook) staysWhole(text string, words *lexicon) bool {
	return words.has(text) || isEmptyWord(text, true) || mayBeEmpty(text) || standsInForEmpty(text) ||
		text == t.options.Empty
}

func (t *textbook) bracketsPair() bool {
	open := 0
	for a := range t.alternatives {
		for _, p := range a.pieces {
			for _, c := range []byte(p.Text) {
				if p.bare() && isOpener(string(c)) {
					open++
				} else if p.bare() && isCloser(string(c)) {
					open--
				}
			}
		}
	}
	return open == 0
}

func (t *textbook) hasSpaces() bool {
	for a := range t.alternatives {
		if len(a.pieces) > 1 && slices.ContainsFunc(a.pieces[1:], func(p piece) bool { return p.spaced }) {
			return true
		}
	}
	return false
}

// looksCompact reports whether no body has a space between symbols, and some body joins a head to other text.
func (t *textbook) looksCompact(heads, words *lexicon) bool {
	for a := range t.alternatives {
		for i, p := range a.pieces {
			if !p.bare() || t.staysWhole(p.Text, words) {
				continue
			}
			besideHead := i > 0 && a.pieces[i-1].angled || i+1 < len(a.pieces) && a.pieces[i+1].angled
			if besideHead || joinsHead(p.Text, heads) {
				return !t.hasSpaces()
			}
		}
	}
	return false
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
		if n == 1 || strings.ToLower(text[i:i+n]) != text[i:i+n] ||
			!inWord(lastRune(text[:i])) && !inWord(firstRune(text[i+n:])) {
			return true
		}
	}
	return false
}

// split cuts each bare piece into parts of the lengths that cuts gives, if it gives any.
// It returns the first piece that it cut, or nil.
func (t *textbook) split(cuts func(text string) []int) (first *piece) {
	for a := range t.alternatives {
		var parts []piece
		for _, p := range a.pieces {
			var lengths []int
			if p.bare() {
				lengths = cuts(p.Text)
			}
			if len(lengths) < 2 {
				parts = append(parts, p)
				continue
			}
			if first == nil {
				first = new(p)
			}
			exact := int(p.span.End-p.span.Start) == len(p.Text) // not so if its primes were respelt
			for _, n := range lengths {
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
	return first
}

// compactCuts parts text with no spaces. The longest known word comes first. A run of lower-case letters
// is one word if it is a usual one or touches no other letter, and every other character is a symbol.
func compactCuts(text string, words *lexicon) (cuts []int) {
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || r == '\'' }
	for i := 0; i < len(text); i += cuts[len(cuts)-1] {
		n := words.longest(text[i:])
		if before := lastRune(text[:i]); n == 0 && !isLower(before) {
			n = run(text[i:], isLower)
			isAlone := !isLetter(before) && !isLetter(firstRune(text[i+n:]))
			if !isAlone && !isTokenWord(text[i:i+n]) || words.within(text[i:i+n]) {
				n = 0
			}
		}
		if n == 0 {
			_, n = utf8.DecodeRuneInString(text[i:])
		}
		isGreek := unicode.Is(unicode.Greek, firstRune(text[i:])) && unicode.IsLower(firstRune(text[i:])) // as in β1
		isSuffix := func(r rune) bool {
			return r == '\'' || unicode.IsMark(r) || '₀' <= r && r <= '₉' || isGreek && isDigit(r)
		}
		cuts = append(cuts, n+run(text[i+n:], isSuffix))
	}
	return cuts
}

// mixedCuts parts a word like (E), id; (+ or aSb in a grammar that otherwise has spaces. Where the
// brackets of the grammar do not come in pairs, a word with one of them is taken for a terminal.
func mixedCuts(text string, heads *lexicon, bracketsPair bool) (cuts []int) {
	const separate = "()[]{},;"
	isOperator := func(r rune) bool { return !isWordRune(r) && !strings.ContainsRune(separate, r) }
	isJoined := strings.ContainsAny(text, separate) && strings.ContainsFunc(text, isWordRune)
	if strings.ContainsAny(text, "([{") != strings.ContainsAny(text, ")]}") {
		isJoined = bracketsPair && strings.Trim(text, text[:1]) != "" && text != "(*" && text != "*)"
	}
	for rest := text; rest != ""; {
		n := nameAt(rest[:min(len(rest), maxLookahead)], "-.")
		stem := rest[:nameAt(rest[:n], "")]
		switch {
		case heads.has(rest[:n]):
		case strings.HasPrefix(stem, "λ"): // λx.e
			n, isJoined = len("λ"), true
		case len(stem) == 1 && (heads.has(stem) || n == 3 && heads.has(rest[2:n])), joinsLetters(stem, heads):
			n = len(stem) // E-T
		}
		if n > 0 {
			n += run(rest[n:], isPrime)
		} else if n = run(rest, isOperator); n == 0 {
			n = 1
		}
		if word := rest[:n]; !heads.has(word) && joinsLetters(word, heads) {
			cuts, isJoined = append(cuts, compactCuts(word, heads)...), true
		} else {
			cuts, isJoined = append(cuts, n), isJoined || heads.has(word)
		}
		rest = rest[n:]
	}
	if !isJoined {
		return nil
	}
	return cuts
}

// joinsLetters reports whether a word is made of short heads in capitals, with letters or usual words
// between them, as aSb, TE' and idL are, but not Else or EQ.
func joinsLetters(word string, heads *lexicon) bool {
	found := false
	for rest := word; rest != "" && !isTokenWord(word); {
		n := heads.longest(rest)
		if n > 0 && isShortHead(rest[:n]) {
			found = true
		} else {
			n = run(rest, func(r rune) bool { return unicode.IsLower(r) || unicode.IsDigit(r) })
			letters := utf8.RuneCountInString(rest[:n])
			if n == 0 || letters > 1 && !isLetters(rest[:n]) && !isTokenWord(rest[:n]) && (found || letters > 2) {
				return false
			}
		}
		if rest = rest[n:]; rest == "" {
			return found
		}
	}
	return false
}

// letterCuts returns the function that parts a word such as ab into its letters. It does so if each is a
// terminal elsewhere, or if the grammar has no spaces and the word is not like a name.
func (t *textbook) letterCuts(heads *lexicon) func(string) []int {
	isTextbook, hasSpaces, known := true, t.hasSpaces(), map[rune]bool{}
	for head := range heads.words {
		isTextbook = isTextbook && isShortHead(head)
	}
	isTextbook = isTextbook && !t.anyAngle
	places := map[string]mention{}
	for a := range t.alternatives {
		for _, p := range a.pieces {
			if places[p.Text] = cmp.Or(places[p.Text], p.mention); utf8.RuneCountInString(p.Text) == 1 && !p.angled {
				known[firstRune(p.Text)] = true
			}
		}
	}
	return func(word string) (cuts []int) {
		isGreek := strings.ContainsRune("αβγδ", firstRune(word)) && strings.Trim(word, "αβγδ123₁₂₃") == ""
		if isTextbook && !hasSpaces && isGreek {
			return compactCuts(word, heads)
		}
		letters, elsewhere := utf8.RuneCountInString(word), 0
		if letters < 2 || run(word, unicode.IsLower) < len(word) && (strings.Trim(word, "01") != "" || known['2']) {
			return nil
		}
		for _, r := range word {
			if cuts = append(cuts, utf8.RuneLen(r)); known[r] {
				elsewhere++
			}
		}
		switch {
		case t.spacing == Letters, t.Compact && elsewhere == letters:
			return cuts
		case isTokenWord(word), !t.Compact && !isTextbook:
		case elsewhere == letters, !hasSpaces && isLetters(word):
			return cuts
		case !hasSpaces && (letters <= 3 || 2*elsewhere > letters), isLetters(word):
			t.doubtfulWord = cmp.Or(t.doubtfulWord, new(places[word]))
		}
		return nil
	}
}
