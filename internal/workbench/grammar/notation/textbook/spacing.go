package textbook

import (
	"cmp"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file parts the pieces of a textbook grammar into symbols. A grammar with no spaces is compact, and
// all of it is cut up. In any other, only what joins a head or a bracket to other text is.

// isBare reports whether token i is a piece of a body that has neither quotes nor <>.
func (t *Lines) isBare(i int) bool { return t.Bare(i) != "" && !t.Is(i-1, "%prec") }

// part turns the pieces of every body into symbols.
func (t *Lines) part() {
	heads, words := maps.Clone(t.Names), t.Listed // words has the heads, and the terminals that directives name
	maps.DeleteFunc(heads, func(name string, _ bool) bool { return t.Declared[grammar.Word{Text: name}] })
	maps.Copy(words, t.Names)
	if reader.IsSet(t.Options.Spacing) {
		t.Spacing = t.Options.Spacing
	}
	if t.split(t.signCuts); t.Spacing == reader.Spaced {
		return
	}
	t.Compact = reader.IsSet(t.Spacing) || !t.Style.Words && t.looksCompact(heads, words)
	split := func(cuts func(string) []int) *reader.Mention {
		return t.split(func(text string) []int {
			if _, class := t.ClassAt(text); t.staysWhole(text, words) || class == len(text) {
				return nil
			}
			return cuts(text)
		})
	}
	first := split(func(text string) []int {
		if t.Compact {
			return compactCuts(text, words)
		}
		return mixedCuts(text, heads, t.unpaired == 0)
	})
	if p := cmp.Or(first, split(t.letterCuts(heads))); p != nil && !reader.IsSet(t.Spacing) {
		t.Guess(p.Span, "joined-symbols", reader.Use("spacing", reader.Spaced, "if only spaces part symbols"),
			"%s is read as several symbols", t.QuoteAt(p.Span))
	}
}

func (t *Lines) staysWhole(s string, words scan.Lexicon) bool {
	return words[s] || scan.MayBeEmpty(s) || scan.StandsInForEmpty(s) || s == t.Options.Empty || s == "..."
}

// looksCompact reports whether no body has a space between symbols, and some body joins a head to other text.
func (t *Lines) looksCompact(heads, words scan.Lexicon) bool {
	isAngled := func(i int) bool { return t.IsSymbol(i) && t.Tokens[i].Angled }
	for i, p := range t.Tokens {
		if t.isBare(i) && !t.staysWhole(p.Text, words) && (isAngled(i-1) || isAngled(i+1) || joinsHead(p.Text, heads)) {
			return !t.hasSpaces
		}
	}
	return false
}

// joinsHead reports whether a head is part of the text. A lower-case word inside a longer one,
// like type in typename, is taken for chance.
func joinsHead(text string, heads scan.Lexicon) bool {
	for i := range text {
		n := heads.Longest(text[i:])
		inWord := func(r rune) bool { return scan.IsLower(r) || r == '_' }
		if n == 1 || strings.ToLower(text[i:i+n]) != text[i:i+n] ||
			n > 0 && !inWord(scan.LastRune(text[:i])) && !inWord(scan.FirstRune(text[i+n:])) {
			return true
		}
	}
	return false
}

// split cuts each bare piece into parts of the lengths that cuts gives, if it gives any.
// It returns the first piece that it cut, or nil.
func (t *Lines) split(cuts func(text string) []int) (first *reader.Mention) {
	var parts []ebnf.Token
	for i, p := range t.Tokens {
		exact := int(p.Span.End-p.Span.Start) == len(p.Text) // not so if its primes were respelt
		if t.isBare(i) {
			lengths := cuts(p.Text)
			for _, n := range lengths[:max(len(lengths)-1, 0)] {
				part := p
				if part.Text, p.Text, p.Spaced = p.Text[:n], p.Text[n:], false; exact {
					p.Span.Start += source.Pos(n)
					part.Span.End = p.Span.Start
				}
				parts, first = append(parts, part), cmp.Or(first, &t.Tokens[i].Mention)
			}
		}
		parts = append(parts, p)
	}
	t.Tokens = parts
	return first
}

// compactCuts parts text with no spaces. The longest known word comes first. A run of lower-case letters
// is one word if it is a usual one or touches no other letter, and every other character is a symbol.
func compactCuts(text string, words scan.Lexicon) (cuts []int) {
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || r == '\'' }
	for i := 0; i < len(text); i += cuts[len(cuts)-1] {
		n := words.Longest(text[i:])
		if before := scan.LastRune(text[:i]); n == 0 && !scan.IsLower(before) {
			n = scan.Run(text[i:], scan.IsLower)
			isAlone := !isLetter(before) && !isLetter(scan.FirstRune(text[i+n:]))
			if !isAlone && !scan.IsTokenWord(text[i:i+n]) || joinsHead(text[i:i+n], words) {
				n = 0
			}
		}
		if n == 0 {
			_, n = utf8.DecodeRuneInString(text[i:])
		}
		first := scan.FirstRune(text[i:])
		isGreek := unicode.Is(unicode.Greek, first) && unicode.IsLower(first) // as in β1
		isSuffix := func(r rune) bool {
			return r == '\'' || unicode.IsMark(r) || '₀' <= r && r <= '₉' || isGreek && scan.IsDigit(r)
		}
		cuts = append(cuts, n+scan.Run(text[i+n:], isSuffix))
	}
	return cuts
}

// mixedCuts parts a word like (E), id; (+ or aSb in a grammar that otherwise has spaces. Where the
// brackets of the grammar do not come in pairs, a word with one of them is taken for a terminal.
func mixedCuts(text string, heads scan.Lexicon, bracketsPair bool) (cuts []int) {
	const separate = "()[]{},;"
	isOperator := func(r rune) bool { return !scan.IsWordRune(r) && !strings.ContainsRune(separate, r) }
	isJoined := strings.ContainsAny(text, separate) && strings.ContainsFunc(text, scan.IsWordRune) ||
		text[scan.NameAt(text, ""):] == ":" || scan.Among(text, "){ )( ][ ]( );")
	if strings.ContainsAny(text, "([{") != strings.ContainsAny(text, ")]}") {
		isJoined = bracketsPair && strings.Trim(text, text[:1]) != "" && text != "(*" && text != "*)"
	}
	for rest := text; rest != ""; {
		n := scan.NameAt(rest[:min(len(rest), scan.MaxLookahead)], "-.")
		stem := rest[:scan.NameAt(rest[:n], "")]
		switch {
		case heads[rest[:n]]:
		case strings.HasPrefix(stem, "λ"): // λx.e
			n, isJoined = len("λ"), true
		case len(stem) == 1 && (heads[stem] || n == 3 && heads[rest[2:n]]), scan.JoinsLetters(stem, heads),
			heads[stem] && heads[strings.TrimPrefix(rest[:n], stem+"-")]:
			n = len(stem) // E-T, or Term-Factor
		}
		if n > 0 {
			n += scan.Run(rest[n:], scan.IsPrime)
		} else if n = scan.Run(rest, isOperator); n == 0 {
			n = 1
		}
		if word := rest[:n]; !heads[word] && scan.JoinsLetters(word, heads) {
			cuts, isJoined = append(cuts, compactCuts(word, heads)...), true
		} else {
			cuts, isJoined = append(cuts, n), isJoined || heads[word]
		}
		rest = rest[n:]
	}
	if !isJoined {
		return nil
	}
	return cuts
}

// letterCuts returns the function that parts a word such as ab into its letters. It does so if each is a
// terminal elsewhere, or if the grammar has no spaces and the word is not like a name.
func (t *Lines) letterCuts(heads scan.Lexicon) func(string) []int {
	isTextbook := !t.anyAngle
	for head := range heads {
		isTextbook = isTextbook && scan.IsShortHead(head)
	}
	places := map[string]reader.Mention{}
	for i, p := range t.Tokens {
		if t.IsSymbol(i) && !p.Angled {
			places[p.Text] = cmp.Or(places[p.Text], p.Mention)
		}
	}
	return func(word string) (cuts []int) {
		isGreek := strings.ContainsRune("αβγδ", scan.FirstRune(word)) && strings.Trim(word, "αβγδ123₁₂₃") == ""
		if isTextbook && !t.hasSpaces && isGreek {
			return compactCuts(word, heads)
		}
		letters, elsewhere := utf8.RuneCountInString(word), 0
		isBinary := strings.Trim(word, "01") == "" && places["2"].Text+places["9"].Text == ""
		if letters < 2 || scan.Run(word, unicode.IsLower) < len(word) && !isBinary {
			return nil
		}
		for _, r := range word {
			if cuts = append(cuts, utf8.RuneLen(r)); places[string(r)].Text != "" {
				elsewhere++
			}
		}
		switch {
		case t.Spacing == reader.Letters, t.Compact && elsewhere == letters:
			return cuts
		case scan.IsTokenWord(word), !t.Compact && !isTextbook:
		case elsewhere == letters, !t.hasSpaces && scan.IsLetters(word):
			return cuts
		case !t.hasSpaces && (letters <= 3 || 2*elsewhere > letters), scan.IsLetters(word):
			t.Guess(places[word].Span, "joined-symbols", reader.Use("spacing", reader.Letters, "if each letter is one"),
				"%s is read as one terminal", wording.Quote(word))
		}
		return nil
	}
}
