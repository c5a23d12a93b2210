package scan

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file has what the readers know about words.

// IsTokenWord reports whether a word is the usual name of a token in a course, and so is not to be cut up.
func IsTokenWord(word string) bool {
	const words = " id num int if fi then else do od while for to in of or and not end begin true false var let def " +
		"bool real float char void string number digit letter ident identifier const print return read write " +
		"other op eq lit str nil null add sub mul div mod set type cond stmt expr " +
		"name array repeat until break integer boolean literal constant relop addop mulop assign "
	return strings.Contains(words, " "+strings.ToLower(word)+" ")
}

// IsTypeName reports whether a * after the word makes a pointer.
func IsTypeName(word string) bool {
	return slices.Contains([]string{"int", "char", "void", "float", "double"}, word)
}

// IsLetters reports whether a word seems to be a string over a textbook's alphabet, such as abb, 01 or αβ.
func IsLetters(word string) bool {
	over := func(alphabet string) bool { return strings.Trim(word, alphabet) == "" }
	return !IsTokenWord(word) &&
		slices.ContainsFunc([]string{"abcdef", "defgh", "pqrs", "uvwxyz", "01", "αβγδ", word[:1]}, over)
}

// MayBeEmpty reports whether a word stands for the empty string if it has no rule and is only ever alone.
func MayBeEmpty(word string) bool {
	word = strings.ToLower(strings.Trim(word, "<>⟨⟩()"))
	return slices.Contains([]string{"empty", "lambda", "epsilon", "eps", `\lambda`, "€", "ε"}, word)
}

// StandsInForEmpty reports whether a word is one that people type for ε, but that is as often a terminal.
func StandsInForEmpty(word string) bool {
	const words = ` # @ ^ $ & ~ _ £ e \e ∅ ø φ ξ nil null none nothing ` +
		`vazio vacio vacío vide leer vuoto пусто 空 `
	return strings.Contains(words, " "+strings.ToLower(word)+" ")
}

// IsShortHead reports whether a name is one capital, perhaps with primes or a number, as in the textbooks.
func IsShortHead(name string) bool {
	return unicode.IsUpper(FirstRune(name)) && Run(name, unicode.IsLetter) == utf8.RuneLen(FirstRune(name))
}

var patterns sync.Map

// Pattern compiles a regular expression on its first use, so that it costs nothing when the program starts.
func Pattern(text string) *regexp.Regexp {
	compiled, ok := patterns.Load(text)
	if !ok {
		compiled, _ = patterns.LoadOrStore(text, regexp.MustCompile(text))
	}
	return compiled.(*regexp.Regexp)
}

// WordsOf leaves out all that is between the words.
func WordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !IsWordRune(r) })
}

// PlainStem returns a name without its primes.
func PlainStem(name string) string { return strings.TrimRight(name, "'") }

// A Lexicon is a set of words to look for in text that has no spaces.
type Lexicon struct {
	Words     map[string]bool
	lengths   []int // those that occur, the greatest first
	MaxLength int
}

// Add adds a word.
func (l *Lexicon) Add(word string) {
	if l.Words == nil {
		l.Words = map[string]bool{}
	}
	l.Words[word], l.MaxLength = true, max(l.MaxLength, len(word))
	if i, found := slices.BinarySearchFunc(l.lengths, len(word), func(a, b int) int { return b - a }); !found {
		l.lengths = slices.Insert(l.lengths, i, len(word))
	}
}

// Has reports whether a word was added.
func (l *Lexicon) Has(word string) bool { return l.Words[word] }

// Longest returns the length of the longest word that the text starts with, or 0.
func (l *Lexicon) Longest(text string) int {
	for _, n := range l.lengths {
		if n <= len(text) && l.Words[text[:n]] {
			return n
		}
	}
	return 0
}

// EndsOne reports whether the text ends with one of the words.
func (l *Lexicon) EndsOne(text string) bool {
	return slices.ContainsFunc(l.lengths, func(n int) bool { return n <= len(text) && l.Words[text[len(text)-n:]] })
}

// Within reports whether one of the words is anywhere in the text.
func (l *Lexicon) Within(text string) bool {
	for i := range text {
		if l.Longest(text[i:]) > 0 {
			return true
		}
	}
	return false
}

// IsEllipsis is true of three dots.
func IsEllipsis(text string) bool { return text == "..." || text == "…" }

// IsRangeSign is true of what may stand between the ends of a range.
func IsRangeSign(text string) bool { return IsEllipsis(text) || text == ".." || text == "-" }

// IsRun reports whether two texts are the ends of a run of digits, or of Latin letters of one case.
func IsRun(first, last string) bool {
	return len(first) == 1 && len(last) == 1 && first < last &&
		(first >= "0" && last <= "9" || first >= "A" && last <= "Z" || first >= "a" && last <= "z")
}

// IsOpener is true of ( [ and {.
func IsOpener(text string) bool { return text == "(" || text == "[" || text == "{" }

// IsCloser is true of ) ] and }.
func IsCloser(text string) bool { return text == ")" || text == "]" || text == "}" }

// IsPostfix is true of EBNF's * + and ?.
func IsPostfix(text string) bool { return text == "*" || text == "+" || text == "?" }

// JoinsLetters reports whether a word is made of short heads in capitals, with letters or usual words
// between them, as aSb, TE' and idL are, but not Else or EQ.
func JoinsLetters(word string, heads *Lexicon) bool {
	found := false
	for rest := word; rest != "" && !IsTokenWord(word); {
		n := heads.Longest(rest)
		if n > 0 && IsShortHead(rest[:n]) {
			found = true
		} else {
			n = Run(rest, func(r rune) bool { return unicode.IsLower(r) || unicode.IsDigit(r) })
			letters := utf8.RuneCountInString(rest[:n])
			if n == 0 || letters > 1 && !IsLetters(rest[:n]) && !IsTokenWord(rest[:n]) && (found || letters > 2) {
				return false
			}
		}
		if rest = rest[n:]; rest == "" {
			return found
		}
	}
	return false
}

// IsPlain reports whether text is a name that the reader could take for nothing else.
func IsPlain(text string) bool {
	first := FirstRune(text)
	return (unicode.IsLetter(first) || first == '_') && NameAt(text, "") == len(text) && !IsEmptyWord(text, true) &&
		PlainPrimes(text) == text
}

// NeedsQuotes reports whether a terminal without them would be read as something else.
func NeedsQuotes(text string) bool {
	return IsEmptyWord(text, true) || IsEllipsis(text) || text == grammar.EndMarker || IsQuote(FirstRune(text)) ||
		strings.ContainsFunc(text,
			func(r rune) bool { return IsSpace(r) || IsBar(r) || r == '"' || !unicode.IsGraphic(r) })
}
