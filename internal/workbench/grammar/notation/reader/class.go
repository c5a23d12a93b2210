package reader

import (
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// ClassAt reads a class such as [a-zA-Z_] or [^"#xA], or one character such as #x20, and returns its
// length or 0. The members are nil if they are too many to list. Anything else in square brackets, such as
// [else-part] or the name of a rule, is an option, but for the W3C's notation, which has no options.
func (s *Scope) ClassAt(text string) (members []rune, n int) {
	const (
		maxMembers = 128
		option     = ` |<\pL[\w-]*>|^"[^"]+"$|^'[^']+'$` // even beside the W3C's classes
		coded      = `[a-z]-[a-z]|[A-Z]-[A-Zz]|\d-\d|[^\x00-\x7f]-.|-?#x[[:xdigit:]]+|\\[xu][[:xdigit:]{}]+|\\.`
		hasRanges  = `^(?:\W|_)*(?:(?:` + coded + `)(?:\W|_)*)+$` // and only signs besides
		spelt      = `^ *(?:['"].['"],? *)*(?:['"]\w['"] *(?:-|\.\.) *['"]\w['"](?:,? *['"].['"])*,? *){2,}$|^\w\.\.\w$`
		usual      = `^\[(?:eE\]|[-+*/%]{2,}\]|[-+*/%]\]\?|(?:a-z|A-Z|0-9){2}[^ \]]*\])`
	)
	if r, n := scan.W3cCharacterAt(text); n > 0 {
		return []rune{r}, n
	}
	class := scan.Find(`^\[(?:\\.|[^\]\n])+\]`, text)
	if s.IsW3C { // which has no escapes
		class = scan.Find(`^\[[^\]\n]+\]`, text)
	}
	inside := strings.TrimSuffix(strings.TrimPrefix(class, "["), "]")
	if inside == "" || s.Hints[inside] {
		return nil, 0
	}
	if scan.Matches(spelt, inside) { // 'a'-'z', '0'-'9', '_' or 0..9
		inside = scan.Pattern(`['"](.)['"]|[, ]`).ReplaceAllString(strings.ReplaceAll(inside, "..", "-"), "$1")
	}
	for rest := inside; rest != ""; {
		from := s.member(&rest)
		to := from
		if len(rest) > 1 && rest[0] == '-' {
			rest = rest[1:]
			to = s.member(&rest)
		}
		for ; from <= to && len(members) <= maxMembers; from++ {
			members = append(members, from)
		}
	}
	isClass := scan.Matches(hasRanges, inside) && !scan.Matches(`^ *["'].*\w|\w.*\||^ ".+" $`, inside) ||
		s.IsW3C && !scan.Matches(option, inside) || scan.Find(usual, text) != "" && inside != "++" && inside != "--"
	switch {
	case inside[0] == '^' && inside != "^", isClass && (len(members) > maxMembers || scan.Matches(`\\[dwsS]`, class)):
		return nil, len(class)
	case isClass:
		return members, len(class)
	}
	return nil, 0
}

// member takes a character off the start of a class.
func (s *Scope) member(rest *string) rune {
	r, n := scan.W3cCharacterAt(*rest)
	switch {
	case n > 0:
	case (*rest)[0] != '\\' || s.IsW3C && scan.Find(`^\\[nrtux]`, *rest) == "":
		r, n = utf8.DecodeRuneInString(*rest)
	case scan.Find(`^\\[ -/:-@[-^{-~]`, *rest) != "":
		r, n = rune((*rest)[1]), 2
	default:
		r, n = scan.EscapeAt(*rest)
	}
	*rest = (*rest)[n:]
	return r
}
