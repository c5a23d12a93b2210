package reader

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// ClassAt reads a class such as [a-zA-Z_] or [^"#xA], or one character such as #x20, and returns its
// length or 0. The members are nil if they are too many to list. Anything else in square brackets, such as
// [else-part] or the name of a rule, is an option, but for the W3C's notation, which has no options.
func (s *Scope) ClassAt(text string) (members []rune, n int) {
	const maxMembers, usual = 128, `^\[(?:eE\]|[-+*/%]{2,}\]|[-+*/%]\]\?|(?:a-z|A-Z|0-9){2}[^ \]]*\])`
	if r, n := scan.W3cCharacterAt(text); n > 0 {
		return []rune{r}, n
	}
	class := scan.Find(`^\[(?:\\.|[^\]\n])+\]`, text)
	if s.IsW3C { // which has no escapes
		class = scan.Find(`^\[[^\]\n]+\]`, text)
	}
	if class == "" || s.Hints[class[1:len(class)-1]] {
		return nil, 0
	}
	inside, isClass, isOption := class[1:len(class)-1], false, false
	for rest := inside; rest != ""; {
		from, isCoded := s.member(&rest)
		to := from
		if len(rest) > 1 && rest[0] == '-' {
			rest = rest[1:]
			to, _ = s.member(&rest)
			isCoded = scan.IsRun(string(from), string(to)) || isCoded || from > unicode.MaxASCII
			isOption = isOption || !isCoded
		} else if !isCoded {
			isOption = isOption || scan.IsWordRune(from) && from != '_' || strings.ContainsRune(`"'|[<`, from)
		}
		for isClass = isClass || isCoded; from <= to && len(members) <= maxMembers; from++ {
			members = append(members, from)
		}
	}
	isOption = isOption && (strings.ContainsFunc(inside, scan.IsWordRune) || scan.IsQuote(scan.FirstRune(inside)))
	isUsual := scan.Find(usual, text) != "" && inside != "++" && inside != "--"
	switch isClass = isClass && !isOption || s.IsW3C && !strings.Contains(inside, " ") || isUsual; {
	case inside[0] == '^' && inside != "^", isClass && len(members) > maxMembers:
		return nil, len(class)
	case isClass:
		return members, len(class)
	}
	return nil, 0
}

// member takes a character off the start of a class, and reports whether it was written as a code.
func (s *Scope) member(rest *string) (r rune, isCoded bool) {
	r, n := scan.W3cCharacterAt(*rest)
	switch isCoded = n > 0 || (*rest)[0] == '\\' && !s.IsW3C; {
	case !isCoded:
		r, n = utf8.DecodeRuneInString(*rest)
	case scan.Find(`^\\[ -/:-@[-^{-~]`, *rest) != "":
		r, n = rune((*rest)[1]), 2
	case n == 0:
		r, n = scan.EscapeAt(*rest)
	}
	*rest = (*rest)[n:]
	return r, isCoded
}
