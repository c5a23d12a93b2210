package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// This file reads the short ways to write a run of characters: 0 | 1 | ... | 9 and [a-z].

func isEllipsis(text string) bool  { return text == "..." || text == "…" }
func isRangeSign(text string) bool { return isEllipsis(text) || text == ".." || text == "-" }

// isRun reports whether two texts are the ends of a run of digits, or of Latin letters of one case.
func isRun(first, last string) bool {
	return len(first) == 1 && len(last) == 1 && first < last &&
		(first >= "0" && last <= "9" || first >= "A" && last <= "Z" || first >= "a" && last <= "z")
}

// fillEllipses puts the alternatives that it stands for in place of the ... in 0 | 1 | ... | 9.
func (t *textbook) fillEllipses(rule *rawRule) {
	lone := func(i int) (p piece) {
		if i >= 0 && i < len(rule.alternatives) && len(rule.alternatives[i].pieces) == 1 {
			p = rule.alternatives[i].pieces[0]
		}
		return p
	}
	var filled []*alternative
	for i, a := range rule.alternatives {
		first, dots, last := lone(i-1), lone(i), lone(i+1)
		if !dots.bare() || !isEllipsis(dots.Text) || !isRun(first.Text, last.Text) {
			filled = append(filled, a)
			continue
		}
		for c := first.Text[0] + 1; c < last.Text[0]; c++ {
			p := first
			p.Text, p.span = string(rune(c)), dots.span
			t.note(p)
			filled = append(filled, &alternative{pieces: []piece{p}})
		}
	}
	rule.alternatives = filled
}

// joinEllipses makes the range "1" … "9" of the alternatives "1" | … | "9".
func (e *ebnf) joinEllipses() {
	var joined []ebnfToken
	for i := 0; i < len(e.tokens); i++ {
		joined = append(joined, e.tokens[i])
		if e.isAlone(i) && e.is(i+1, "|") && e.is(i+2, "…") && e.is(i+3, "|") && e.isAlone(i+4) {
			joined, i = append(joined, e.tokens[i+2]), i+3
		}
	}
	e.tokens = joined
}

// classAt reads a class such as [a-zA-Z_] or [^"#xA], or one character such as #x20, and returns its
// length or 0. The members are nil if they are too many to list. Anything else in square brackets, such as
// [else-part] or the name of a rule, is an option, but for the W3C's notation, which has no options.
func (s *scope) classAt(text string, isHead func(string) bool) (members []rune, n int) {
	const maxMembers = 128
	if r, n := w3cCharacterAt(text); n > 0 {
		return []rune{r}, n
	}
	rest, opens := strings.CutPrefix(text[:min(len(text), maxLookahead)], "[")
	if !opens || !strings.Contains(rest, "]") {
		return nil, 0
	}
	rest, negated := strings.CutPrefix(firstLine(rest), "^")
	next := func() (r rune, isCoded bool) {
		r, n := w3cCharacterAt(rest)
		if isCoded = n > 0 || rest[0] == '\\' && !s.isW3C; n == 0 && isCoded {
			if r, n = escapeAt(rest); n == 1 && len(rest) > 1 && !isWordRune(rune(rest[1])) {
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
			isRange := isRun(string(from), string(to)) || isCoded || from > unicode.MaxASCII
			isClass, isOption = isClass || isRange, isOption || !isRange
		} else if !isCoded {
			isOption = isOption || isWordRune(from) && from != '_' || strings.ContainsRune(`"'|[<`, from)
		}
		isClass, count = isClass || isCoded, count+int(max(to-from, 0))+1
		for r := from; r <= to && count <= maxMembers; r++ {
			members = append(members, r)
		}
	}
	inside = inside[:len(inside)-len(rest)]
	isUsual := slices.Contains([]string{"+-", "-+", "eE"}, inside)
	isClass = negated || isClass && !isOption || s.isW3C && !strings.Contains(inside, " ") || isUsual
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

// w3cCharacterAt reads #x20.
func w3cCharacterAt(text string) (rune, int) {
	rest, found := strings.CutPrefix(text, "#x")
	if !found {
		return 0, 0
	}
	digits := run(rest, func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) })
	value, err := strconv.ParseInt(rest[:digits], 16, 32)
	if err != nil || value > unicode.MaxRune || isWordRune(firstRune(rest[digits:])) {
		return 0, 0
	}
	return rune(value), len("#x") + digits
}

// classTokens returns a choice of the members of a class, or the class as one terminal if they are nil.
func (e *ebnf) classTokens(class piece, members []rune) []ebnfToken {
	var words []grammar.Word
	for _, r := range members {
		if w := (grammar.Word{Text: string(r), Quote: '"'}); !slices.Contains(words, w) {
			words = append(words, w)
		}
	}
	if words == nil {
		words = []grammar.Word{{Text: class.Text, Quote: '"'}}
	}
	for _, w := range words {
		e.declared[w] = true
	}
	return choiceOf(words, class.span)
}

// choiceOf returns the tokens of ( a | b | c ).
func choiceOf(words []grammar.Word, at source.Span) []ebnfToken {
	operator := func(text string) ebnfToken { return ebnfToken{piece{mention: mention{span: at}}, text} }
	tokens := []ebnfToken{operator("(")}
	for _, w := range words {
		tokens = append(tokens, ebnfToken{piece: piece{mention: mention{w, at}}}, operator("|"))
	}
	tokens[len(tokens)-1] = operator(")")
	return tokens
}
