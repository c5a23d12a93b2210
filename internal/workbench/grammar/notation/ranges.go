package notation

import (
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// This file reads the short ways to write a run of characters: 0 | 1 | ... | 9 and [a-z].

func isEllipsis(text string) bool { return text == "..." || text == "…" }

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
	is := func(i int, operators ...string) bool {
		return i >= 0 && i < len(e.tokens) && slices.Contains(operators, e.tokens[i].operator)
	}
	alone := func(i int) bool { // the token is a whole alternative
		return is(i, "") && is(i-1, "=", "|", "(", "[", "{") && (is(i+1, "|", ".", ")", "]", "}", "end") || e.startsRule(i+1))
	}
	var joined []ebnfToken
	for i := 0; i < len(e.tokens); i++ {
		joined = append(joined, e.tokens[i])
		if alone(i) && is(i+1, "|") && is(i+2, "…") && is(i+3, "|") && alone(i+4) {
			joined, i = append(joined, e.tokens[i+2]), i+3
		}
	}
	e.tokens = joined
}

// scanClass reads a class such as [a-zA-Z_] as ("a" … "z" | "A" … "Z" | "_"), if one comes next.
// Anything else in square brackets, such as [else-part] or the name of a rule, is an option.
func (e *ebnf) scanClass(heads *lexicon) bool {
	rest, opens := strings.CutPrefix(e.rest(), "[")
	if !opens {
		return false
	}
	inside := rest[:run(rest, func(r rune) bool { return r < unicode.MaxASCII && isWordRune(r) || r == '-' })]
	if !strings.HasPrefix(rest[len(inside):], "]") || !strings.Contains(inside, "-") || heads.has(inside) {
		return false
	}
	whole := spanOf(e.pos, e.pos+len(inside)+len("[]"))
	operator := func(text string) ebnfToken { return ebnfToken{piece{mention: mention{span: whole}}, text} }
	literal := func(text string) ebnfToken {
		return ebnfToken{piece: piece{mention: mention{grammar.Word{Text: text, Quote: '"'}, whole}}}
	}
	tokens := []ebnfToken{operator("(")}
	for inside != "" {
		switch {
		case len(inside) >= 3 && inside[1] == '-' && isRun(inside[:1], inside[2:3]):
			tokens, inside = append(tokens, literal(inside[:1]), operator("…"), literal(inside[2:3]), operator("|")), inside[3:]
		case inside[0] == '_':
			tokens, inside = append(tokens, literal("_"), operator("|")), inside[1:]
		default:
			return false
		}
	}
	tokens[len(tokens)-1] = operator(")")
	for _, t := range tokens {
		e.note(t.piece)
	}
	e.tokens, e.pos = append(e.tokens, tokens...), int(whole.End)
	return true
}
