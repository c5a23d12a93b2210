package textbook

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// This file reads EBNF whose terminals have no quotes, as in "E → T { + T }" and "F → ( E ) | id*". The
// textbook reader cuts the text into pieces, and a sign is EBNF's only where it stands as one would.

// signCuts parts the brackets and a postfix operator from a piece, and keeps a class whole.
func (t *Lines) signCuts(text string) (cuts []int) {
	for rest := text; rest != "" && !t.Names[text]; rest = rest[cuts[len(cuts)-1]:] {
		_, n := t.ClassAt(rest)
		if n == 0 {
			n = scan.Run(rest, func(r rune) bool { return !strings.ContainsRune("()[]{}", r) })
			operand := strings.TrimRight(rest[:n], "*+?")
			if len(operand) == n-1 && scan.EndsWord(strings.TrimRight(operand, "'")) {
				n--
			} else if n > 1 && len(cuts) > 0 && scan.IsPostfix(rest[:1]) &&
				scan.IsCloser(text[len(text)-len(rest)-1:][:1]) {
				n = 1
			}
		}
		cuts = append(cuts, max(n, 1))
	}
	return cuts
}

// parse hands the rules to the EBNF parser. Unless the style has signs, the bar is their only operator.
func (t *Lines) parse() {
	e, lists, arePaired := ebnf.NewParser(t.Scope), t.lists(), t.bracketsPair()
	t.marksBraces = 3*len(scan.Pattern(`\}[*+?]`).FindAllString(t.Text, -1)) > 2*strings.Count(t.Text, "}")
	for _, rule := range t.Rules {
		var body []ebnf.Token
		for i, a := range rule.Alternatives {
			if i > 0 {
				body = append(body, ebnf.Token{Operator: "|"})
			}
			for _, p := range a.pieces {
				body = append(body, ebnf.Token{Piece: p})
				if _, n := t.ClassAt(p.Text); t.Style.Signs && n == len(p.Text) && p.Bare() {
					class, _ := e.ClassTokens(p.Text, p.Span.Start)
					body = append(body[:len(body)-1], class...)
				}
			}
			if a.prec.Text != "" {
				body = append(body, ebnf.Token{Operator: "%prec"}, ebnf.Token{Piece: a.prec})
			}
		}
		if t.Style.Signs {
			t.Notation = reader.EBNF
			t.markSigns(body, lists, arePaired)
		}
		e.Tokens = append(append(e.Tokens, ebnf.Token{Piece: rule.Head}, ebnf.Token{Operator: "="}), body...)
	}
	e.Tokens = append(e.Tokens, ebnf.Token{Operator: "end"})
	e.Tidy()
	if e.Rules(); !t.Style.Signs {
		t.Spec.Definitions = nil // which are for rules that were written in EBNF
	}
}

// markSigns makes operators of the pieces of a rule's body that stand as EBNF's signs do. Where the
// brackets of the grammar do not come in pairs, a bar between two of them may be chance.
func (t *Lines) markSigns(body []ebnf.Token, lists map[string]bool, arePaired bool) {
	at := func(i int) ebnf.Token {
		if i < 0 || i >= len(body) {
			return ebnf.Token{Operator: "|"}
		}
		return body[i]
	}
	sign := func(i int) string {
		if token := at(i); token.Operator != "" || token.Bare() && !t.Declared[token.Word] {
			return cmp.Or(token.Operator, token.Text)
		}
		return ""
	}
	isPostfixAt := func(i int) bool {
		isLast := sign(i+1) == "|" || scan.IsCloser(sign(i+1))
		afterCloser, touchesOperand := scan.IsCloser(sign(i-1)), !at(i).Spaced
		return scan.IsPostfix(sign(i)) &&
			(touchesOperand && (isLast || at(i+1).Spaced || afterCloser) || isLast && (afterCloser || sign(i) == "?"))
	}
	isOperand := func(i int) bool {
		if at(i).Operator != "" {
			return scan.IsCloser(at(i).Operator)
		}
		return sign(i) == "" || scan.StartsWord(sign(i)) && !scan.IsTypeName(sign(i))
	}
	var open []int
	hasBar := map[int]bool{}
	for i := range body {
		switch text := sign(i); {
		case scan.IsOpener(text):
			open = append(open, i)
		case text == "|" && len(open) > 0:
			hasBar[open[len(open)-1]] = true
		case scan.IsCloser(text) && len(open) > 0 && strings.Contains("() [] {}", sign(open[len(open)-1])+text):
			from := open[len(open)-1]
			open = open[:len(open)-1]
			before, inside := at(from-1).Text, ""
			if from+2 == i {
				inside = at(from + 1).Text
			}
			isGroup := text == ")" && (hasBar[from] && (arePaired || len(open) > 0) || isPostfixAt(i+1))
			isFilled := from+1 < i && sign(from+1) != "|" && sign(i-1) != "|"
			// Braces that end "while ( test ) { body }" or come before its else are the language's own.
			isBlock := text == "}" && (sign(from-1) == ")" && at(from-1).Operator == "" || sign(from-1) == "else") &&
				(at(from+1).Angled || scan.StartsWord(at(from+1).Text)) && scan.Among(sign(i+1), "| else [ ] ( )")
			isBlock = isBlock || text == "}" && t.marksBraces && !isPostfixAt(i+1)
			isIndex := text == "]" && scan.Matches(`^(?i:id|name|var).* (?:E$|(?i:exp|num|int))`, before+" "+inside)
			isSign := (isGroup || strings.Contains(t.Style.Brackets, sign(from))) && isFilled && !isBlock && !isIndex
			if isSign {
				body[from].Operator, body[i].Operator = sign(from), text
			}
			// A list needs no braces to repeat it, but may well be optional between two other signs.
			isEnclosed := before != "" && !scan.StartsWord(before)
			t.Weigh(reader.Slight, isSign && lists[inside] && (text == "}" || !isEnclosed))
		case isPostfixAt(i) && isOperand(i-1):
			body[i].Operator = text
		}
	}
}

// lists returns the heads that are lists already: they have an empty body, or a short one that recurses.
func (t *Lines) lists() map[string]bool {
	lists := map[string]bool{}
	for _, rule := range t.Rules {
		for _, a := range rule.Alternatives {
			head, n := rule.Head.Text, len(a.pieces)
			isEmpty := n == 0 || n == 1 && mayBeEmpty(a.pieces[0].Text)
			lists[head] = lists[head] || isEmpty ||
				n <= 3 && (a.pieces[0].Text == head || a.pieces[n-1].Text == head && t.Hints[a.pieces[0].Text])
		}
	}
	return lists
}
