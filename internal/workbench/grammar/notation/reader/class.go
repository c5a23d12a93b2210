package reader

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// This file reads the short ways to write a run of characters: 0 | 1 | ... | 9 and [a-z].

// ClassAt reads a class such as [a-zA-Z_] or [^"#xA], or one character such as #x20, and returns its
// length or 0. The members are nil if they are too many to list. Anything else in square brackets, such as
// [else-part] or the name of a rule, is an option, but for the W3C's notation, which has no options.
func (s *Scope) ClassAt(text string, isHead func(string) bool) (members []rune, n int) {
	const maxMembers = 128
	if r, n := scan.W3cCharacterAt(text); n > 0 {
		return []rune{r}, n
	}
	rest, opens := strings.CutPrefix(text[:min(len(text), scan.MaxLookahead)], "[")
	if !opens || !strings.Contains(rest, "]") {
		return nil, 0
	}
	rest, negated := strings.CutPrefix(scan.FirstLine(rest), "^")
	next := func() (r rune, isCoded bool) {
		r, n := scan.W3cCharacterAt(rest)
		if isCoded = n > 0 || rest[0] == '\\' && !s.IsW3C; n == 0 && isCoded {
			if r, n = scan.EscapeAt(rest); n == 1 && len(rest) > 1 && !scan.IsWordRune(rune(rest[1])) {
				r, n = rune(rest[1]), 2
			}
		} else if n == 0 {
			r, n = utf8.DecodeRuneInString(rest)
		}
		rest = rest[n:]
		return r, isCoded
	}
	inside, count := rest, 0
	isClass, isOption := negated, false
	for rest != "" && rest[0] != ']' {
		from, isCoded := next()
		to := from
		if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			rest = rest[1:]
			to, _ = next()
			isRange := scan.IsRun(string(from), string(to)) || isCoded || from > unicode.MaxASCII
			isClass, isOption = isClass || isRange, isOption || !isRange
		} else if !isCoded {
			isOption = isOption || scan.IsWordRune(from) && from != '_' || strings.ContainsRune(`"'|[<`, from)
		}
		isClass, count = isClass || isCoded, count+int(max(to-from, 0))+1
		for r := from; r <= to && count <= maxMembers; r++ {
			members = append(members, r)
		}
	}
	inside = inside[:len(inside)-len(rest)]
	isUsual := inside == "eE" || strings.Trim(inside, "+-*/%") == "" && inside != "++" && inside != "--" &&
		(len(inside) > 1 || strings.HasPrefix(rest, "]?"))
	isOption = isOption && (strings.ContainsFunc(inside, scan.IsWordRune) || scan.IsQuote(scan.FirstRune(inside)))
	isClass = negated || isClass && !isOption || s.IsW3C && !strings.Contains(inside, " ") || isUsual
	if rest == "" || inside == "" || !isClass || isHead(inside) {
		return nil, 0
	}
	if n = len("[]") + len(inside); negated {
		return nil, n + len("^")
	}
	if count > maxMembers {
		return nil, n
	}
	return members, n
}
