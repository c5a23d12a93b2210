package notation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/source"
)

// This file reads EBNF whose terminals have no quotes, as in "E → T { + T }" and "F → ( E ) | id*". The
// textbook reader cuts the text into pieces, and a sign is EBNF's only where it stands as one would.

func isOpener(text string) bool  { return text == "(" || text == "[" || text == "{" }
func isCloser(text string) bool  { return text == ")" || text == "]" || text == "}" }
func isPostfix(text string) bool { return text == "*" || text == "+" || text == "?" }

// signCuts parts the brackets and a postfix operator from a piece, and keeps a class whole.
func (t *textbook) signCuts(text string) (cuts []int) {
	for rest := text; rest != "" && !t.names[text]; rest = rest[cuts[len(cuts)-1]:] {
		_, n := t.classAt(rest, t.hints.has)
		if n == 0 {
			n = run(rest, func(r rune) bool { return !strings.ContainsRune("()[]{}", r) })
			operand := strings.TrimRight(rest[:n], "*+?")
			if len(operand) == n-1 && isWordRune(lastRune(plainStem(operand))) {
				n--
			} else if n > 1 && len(cuts) > 0 && isPostfix(rest[:1]) && isCloser(text[len(text)-len(rest)-1:][:1]) {
				n = 1
			}
		}
		cuts = append(cuts, max(n, 1))
	}
	return cuts
}

// readSigns hands the rules to the EBNF reader.
func (t *textbook) readSigns() {
	e, lists, arePaired := newEBNF(t.scope), t.lists(), t.bracketsPair()
	for _, rule := range t.rules {
		var body []ebnfToken
		for i, a := range rule.alternatives {
			if i > 0 {
				body = append(body, ebnfToken{operator: "|"})
			}
			for _, p := range a.pieces {
				if class, n := t.classAt(p.Text, t.hints.has); n > 0 && n == len(p.Text) && p.bare() {
					body = append(body, e.classTokens(p, class)...)
				} else {
					body = append(body, ebnfToken{piece: p})
				}
			}
			if a.prec.Text != "" {
				body = append(body, ebnfToken{operator: "%prec"}, ebnfToken{piece: a.prec})
			}
		}
		t.markSigns(body, lists, arePaired)
		e.tokens = append(append(e.tokens, ebnfToken{piece: rule.head}, ebnfToken{operator: "="}), body...)
	}
	e.tokens = append(e.tokens, ebnfToken{operator: "end"})
	t.Notation = EBNF
	e.rules()
}

// markSigns makes operators of the pieces of a rule's body that stand as EBNF's signs do. Where the
// brackets of the grammar do not come in pairs, a bar between two of them may be chance.
func (t *textbook) markSigns(body []ebnfToken, lists map[string]bool, arePaired bool) {
	at := func(i int) ebnfToken {
		if i < 0 || i >= len(body) {
			return ebnfToken{operator: "|"}
		}
		return body[i]
	}
	sign := func(i int) string {
		if token := at(i); token.operator != "" || token.bare() && !t.declared[token.Word] {
			return cmp.Or(token.operator, token.Text)
		}
		return ""
	}
	isPostfixAt := func(i int) bool {
		isLast := sign(i+1) == "|" || isCloser(sign(i+1))
		afterCloser, touchesOperand := isCloser(sign(i-1)), !at(i).spaced
		return isPostfix(sign(i)) &&
			(touchesOperand && (isLast || at(i+1).spaced || afterCloser) || isLast && afterCloser)
	}
	isOperand := func(i int) bool {
		if at(i).operator != "" {
			return isCloser(at(i).operator)
		}
		return sign(i) == "" || isWordRune(firstRune(sign(i))) && !isTypeName(sign(i))
	}
	var open []int
	hasBar := map[int]bool{}
	for i := range body {
		switch text := sign(i); {
		case isOpener(text):
			open = append(open, i)
		case text == "|" && len(open) > 0:
			hasBar[open[len(open)-1]] = true
		case isCloser(text) && len(open) > 0 && strings.Contains("() [] {}", sign(open[len(open)-1])+text):
			from := open[len(open)-1]
			open = open[:len(open)-1]
			before, inside := at(from-1).Text, ""
			if from+2 == i {
				inside = at(from + 1).Text
			}
			isGroup := text == ")" && (hasBar[from] && (arePaired || len(open) > 0) || isPostfixAt(i+1))
			isFilled := from+1 < i && sign(from+1) != "|" && sign(i-1) != "|"
			isSign := (isGroup || strings.Contains(t.style.brackets, sign(from))) && isFilled &&
				(text != "]" || !isIndex(before, inside))
			if isSign {
				body[from].operator, body[i].operator = sign(from), text
			}
			// A list needs no braces to repeat it, but may well be optional between two other signs.
			isEnclosed := before != "" && !isWordRune(firstRune(before))
			t.weigh(slight, isSign && lists[inside] && (text == "}" || !isEnclosed))
		case isPostfixAt(i) && isOperand(i-1):
			body[i].operator = text
		}
	}
}

// isIndex reports whether square brackets are those of an array, as in id [ expr ].
func isIndex(before, inside string) bool {
	startsWith := func(word string, stems ...string) bool {
		return slices.ContainsFunc(stems,
			func(stem string) bool { return strings.HasPrefix(strings.ToLower(word), stem) })
	}
	return startsWith(before, "id", "name", "var") && (inside == "E" || startsWith(inside, "exp", "num", "int"))
}

// lists returns the heads that are lists already: they have an empty body, or a short one that recurses.
func (t *textbook) lists() map[string]bool {
	lists := map[string]bool{}
	for _, rule := range t.rules {
		for _, a := range rule.alternatives {
			head, n := rule.head.Text, len(a.pieces)
			if n == 0 || n <= 3 && (a.pieces[0].Text == head ||
				a.pieces[n-1].Text == head && t.hints.has(a.pieces[0].Text)) {
				lists[head] = true
			}
		}
	}
	return lists
}

// findSplitBrackets notes each opener whose closer is in a later body of its rule.
func (t *textbook) findSplitBrackets() {
	t.closesLater = map[source.Pos]bool{}
	for _, rule := range t.rules {
		var open []source.Pos
		for _, a := range rule.alternatives {
			for _, p := range a.pieces {
				if p.bare() && isOpener(p.Text) {
					open = append(open, p.span.Start)
				} else if p.bare() && isCloser(p.Text) && len(open) > 0 {
					t.closesLater[open[len(open)-1]], open = true, open[:len(open)-1]
				}
			}
		}
	}
}
