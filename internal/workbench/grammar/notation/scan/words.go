package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file has what the readers know about words.

// Among reports whether a word is one of those in a list, which spaces part.
func Among(word, list string) bool {
	return strings.Contains(list, word) && !strings.Contains(word, " ") && strings.Contains(" "+list+" ", " "+word+" ")
}

// IsEmptyWord reports whether an unquoted word stands for the empty string. Some do so only if
// they are alone in their body: elsewhere λ is more likely the lambda calculus's.
func IsEmptyWord(word string, alone bool) bool {
	return Among(word, `ε ϵ ℇ ɛ Ɛ 𝜀 𝜖 𝛆 𝛜 epsilon eps %empty \epsilon \varepsilon`) ||
		alone && Among(word, "λ 𝜆 𝝺 𝛌 Λ ∈ ∊ є Є ԑ Ԑ Epsilon EPSILON")
}

// IsTokenWord reports whether a word is the usual name of a token in a course, and so is not to be cut up.
func IsTokenWord(word string) bool {
	return Among(strings.ToLower(word), "id num int if fi then else do od while for to in of or and not end begin "+
		"true false var let def bool real float char void string number digit letter ident identifier const print "+
		"return read write other op eq lit str nil null add sub mul div mod set type cond stmt expr "+
		"name array repeat until break integer boolean literal constant relop addop mulop assign")
}

// IsTypeName reports whether a * after the word makes a pointer.
func IsTypeName(word string) bool { return Among(word, "int char void float double") }

// IsLetters reports whether a word seems to be a string over a textbook's alphabet, such as abb, 01 or αβ.
func IsLetters(word string) bool {
	over := func(alphabet string) bool { return strings.Trim(word, alphabet) == "" }
	return !IsTokenWord(word) &&
		slices.ContainsFunc([]string{"abcdef", "defgh", "pqrs", "uvwxyz", "01", "αβγδ", word[:1]}, over)
}

// MayBeEmpty reports whether a word stands for the empty string if it has no rule and is only ever alone.
func MayBeEmpty(word string) bool {
	const words = `empty lambda epsilon eps \lambda \l € ε vazio vacio vacío vuoto пусто 空`
	return IsEmptyWord(word, true) || Among(strings.ToLower(strings.Trim(word, "<>⟨⟩()")), words) &&
		strings.HasPrefix(word, "(") == strings.HasSuffix(word, ")")
}

// StandsInForEmpty reports whether a word is one that people type for ε, but that is as often a terminal.
func StandsInForEmpty(word string) bool {
	return Among(strings.ToLower(word), `# @ ^ $ & ~ _ £ e \e ∅ ∑ ø φ ξ nil null none nothing blank vide leer`) ||
		Matches(`^[\x{250}-\x{2af}\x{1d00}-\x{1dbf}\x{1d400}-\x{1d7cb}]$`, word) // letters of phonetics and mathematics
}

// IsCapitals reports whether a word has letters, and all are capitals.
func IsCapitals(w string) bool { return w != strings.ToLower(w) && w == strings.ToUpper(w) }

// IsShortHead reports whether a name is one capital, perhaps with primes or a number, as in the textbooks.
func IsShortHead(name string) bool {
	return unicode.IsUpper(FirstRune(name)) && Run(name, unicode.IsLetter) == utf8.RuneLen(FirstRune(name))
}

// WordsOf leaves out all that is between the words.
func WordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !IsWordRune(r) })
}

// A Lexicon is a set of words to look for in text that has no spaces.
type Lexicon map[string]bool

// Has reports whether a word is in the set.
func (l Lexicon) Has(word string) bool { return l[word] }

// MaxWord is the length of the longest word that a lexicon finds inside other text.
const MaxWord = 48

// Longest returns the length of the longest word that the text starts with, or 0.
func (l Lexicon) Longest(text string) (n int) {
	for n = min(len(text), MaxWord); n > 0 && !l[text[:n]]; {
		n--
	}
	return n
}

// EndsOne reports whether the text ends with one of the words.
func (l Lexicon) EndsOne(text string) bool { return text != "" && (l[text] || l.EndsOne(text[1:])) }

// IsRun reports whether two texts are the ends of a run of digits, or of Latin letters of one case.
func IsRun(first, last string) bool {
	return len(first) == 1 && len(last) == 1 && first < last &&
		(first >= "0" && last <= "9" || first >= "A" && last <= "Z" || first >= "a" && last <= "z")
}

// IsRange is true of the usual ranges, such as a-z, A..F and 0-9.
func IsRange(text string) bool {
	return len(text) > 2 && Among(text[:1]+text[len(text)-1:], "az af AZ AF 07 09 17 19") &&
		Among(text[1:len(text)-1], "- .. ...")
}

// IsOpener is true of ( [ and {.
func IsOpener(text string) bool { return text == "(" || text == "[" || text == "{" }

// IsCloser is true of ) ] and }.
func IsCloser(text string) bool { return text == ")" || text == "]" || text == "}" }

// IsPostfix is true of EBNF's * + and ?.
func IsPostfix(text string) bool { return text == "*" || text == "+" || text == "?" }

// JoinsLetters reports whether a word is made of short heads in capitals, with letters or usual words
// between them, as aSb, TE' and idL are, but not Else or EQ.
func JoinsLetters(word string, heads Lexicon) bool {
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
	return IsEmptyWord(text, true) || Among(text, "... … $") || IsQuote(FirstRune(text)) ||
		strings.ContainsFunc(text,
			func(r rune) bool { return IsSpace(r) || IsBar(r) || r == '"' || !unicode.IsGraphic(r) })
}
