package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file has what the readers know about words.

// isTokenWord reports whether a word is the usual name of a token in a course, and so is not to be cut up.
func isTokenWord(word string) bool {
	const words = " id num int if fi then else do od while for to in of or and not end begin true false var let def " +
		"bool real float char void string number digit letter ident identifier const print return read write " +
		"other op eq lit str nil null add sub mul div mod set type cond stmt expr " +
		"name array repeat until break integer boolean literal constant relop addop mulop assign "
	return strings.Contains(words, " "+strings.ToLower(word)+" ")
}

// isTypeName reports whether a * after the word makes a pointer.
func isTypeName(word string) bool {
	return slices.Contains([]string{"int", "char", "void", "float", "double"}, word)
}

// isLetters reports whether a word seems to be a string over a textbook's alphabet, such as abb, 01 or αβ.
func isLetters(word string) bool {
	over := func(alphabet string) bool { return strings.Trim(word, alphabet) == "" }
	return !isTokenWord(word) &&
		slices.ContainsFunc([]string{"abcdef", "defgh", "pqrs", "uvwxyz", "01", "αβγδ", word[:1]}, over)
}

// mayBeEmpty reports whether a word stands for the empty string if it has no rule and is only ever alone.
func mayBeEmpty(word string) bool {
	word = strings.ToLower(strings.Trim(word, "<>⟨⟩"))
	return slices.Contains([]string{"empty", "lambda", "epsilon", "eps", `\lambda`, "€", "ε"}, word)
}

// standsInForEmpty reports whether a word is one that people type for ε, but that is as often a terminal.
func standsInForEmpty(word string) bool {
	return strings.Contains(` # @ ^ $ & ~ _ £ e \e ∅ ø φ ξ nil null none nothing `, " "+strings.ToLower(word)+" ")
}

// isShortHead reports whether a name is one capital, perhaps with primes or a number, as in the textbooks.
func isShortHead(name string) bool {
	return unicode.IsUpper(firstRune(name)) && run(name, unicode.IsLetter) == utf8.RuneLen(firstRune(name))
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isWordRune(r) })
}

// plainStem returns a name without its primes.
func plainStem(name string) string { return strings.TrimRight(name, "'") }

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
