package textbook

import (
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar/notation/ebnf"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
)

// This file reads EBNF whose terminals have no quotes, as in "E → T { + T }" and "F → ( E ) | id*". The
// textbook reader cuts the text into pieces, and a sign is EBNF's only where it stands as one would.

// signCuts parts the brackets and a postfix operator from a piece, and keeps a class whole.
func (t *Lines) signCuts(text string) (cuts []int) {
	isCut := t.Style.Signs && !t.Names[text] && !scan.MayBeEmpty(text)
	for rest := text; rest != "" && isCut; rest = rest[cuts[len(cuts)-1]:] {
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

// markSigns makes operators of the pieces that stand as EBNF's signs do, and choices of the classes.
func (t *Lines) markSigns() {
	var tokens []ebnf.Token
	for i, p := range t.Tokens {
		if _, n := t.ClassAt(p.Text); t.isBare(i) && n == len(p.Text) {
			class, _ := t.ClassTokens(p.Text, p.Span.Start)
			class[0].Spaced = p.Spaced
			tokens = append(tokens, class...)
		} else {
			tokens = append(tokens, p)
		}
	}
	t.lists, t.Tokens, t.Notation = t.findLists(), tokens, reader.EBNF
	open, hasBar := []int{}, map[int]bool{}
	onlyGroup := scan.Matches(`\b(?:L|LEFT|OPEN)_?PAR`, t.Text) // parentheses do, where a token stands for them
	for i := range t.Tokens {
		switch text, last := t.sign(i), len(open)-1; {
		case t.StartsRule(i):
			open = nil
		case scan.IsOpener(text):
			open = append(open, i)
		case text == "|" && last >= 0: // where brackets do not come in pairs, a bar between two may be chance
			hasBar[open[last]] = t.unpaired == 0 || last > 0
		case last >= 0 && scan.Among(t.sign(open[last])+text, "() [] {}"):
			t.markBrackets(open[last], i, hasBar[open[last]] || onlyGroup)
			open = open[:last]
		case t.isPostfix(i) && t.isOperand(i-1):
			t.Tokens[i].Operator = text
		}
	}
}

// sign returns the text of token i if it is an operator or could be one. Rules are parted as if by a bar.
func (t *Lines) sign(i int) string {
	switch {
	case t.Is(i, "=", "end") || t.StartsRule(i):
		return "|"
	case t.isBare(i) && !t.Declared[t.Tokens[i].Word]:
		return t.Tokens[i].Text
	}
	return t.Tokens[i].Operator
}

func (t *Lines) isPostfix(i int) bool {
	if !scan.IsPostfix(t.sign(i)) {
		return false
	}
	isLast, afterCloser := scan.Among(t.sign(i+1), "| ) ] }"), scan.IsCloser(t.sign(i-1))
	return !t.Tokens[i].Spaced && (isLast || t.Tokens[i+1].Spaced || afterCloser) ||
		isLast && (afterCloser || t.sign(i) == "?")
}

func (t *Lines) isOperand(i int) bool {
	return t.Is(i, ")", "]", "}") || t.sign(i) == "" || scan.StartsWord(t.sign(i)) && !scan.IsTypeName(t.sign(i))
}

// markBrackets makes operators of two brackets, if they are not the language's own.
func (t *Lines) markBrackets(from, to int, mayGroup bool) {
	opener, before, first, inside := t.sign(from), t.Tokens[from-1].Text, t.Tokens[from+1], ""
	if from+2 == to {
		inside = first.Text
	}
	isGroup := opener == "(" && (mayGroup || t.isPostfix(to+1))
	isFilled := from+1 < to && t.sign(from+1) != "|" && t.sign(to-1) != "|"
	// Braces that end "while ( test ) { body }" or come before its else are a block.
	isBlock := t.isBare(from-1) && scan.Among(before, ") else") && (first.Angled || scan.StartsWord(first.Text)) &&
		scan.Among(t.sign(to+1), "| else [ ] ( )")
	isIndex := scan.Matches(`^(?i:id|name|var).* (?:E$|(?i:exp|num|int))`, before+" "+inside)
	if (isGroup || strings.Contains(t.Style.Brackets, opener)) && isFilled && (opener != "{" || !isBlock) &&
		(opener != "[" || !isIndex) {
		t.Tokens[from].Operator, t.Tokens[to].Operator = opener, t.sign(to)
		// A list needs no braces to repeat it, but may well be optional between two other signs.
		t.Weigh(reader.Slight, t.lists[inside] && (opener == "{" || before == "" || scan.StartsWord(before)))
	}
}

// findLists returns the heads that are lists already: they have a short body that recurses.
func (t *Lines) findLists() scan.Lexicon {
	lists, head, start := scan.Lexicon{}, "", 0
	for i, last := range t.Tokens[:len(t.Tokens)-1] {
		if t.StartsRule(i) {
			head = last.Text
		} else if t.Is(i, "=", "|") {
			start = i + 1
		}
		if first, n := t.Tokens[start].Text, i+1-start; t.EndsBody(i) {
			lists[head] = lists[head] || n <= 3 && (first == head || last.Text == head && t.Hints[first])
		}
	}
	return lists
}
