package notation

import (
	"slices"
	"strings"
)

// warnOfEBNF warns, once, of a textbook grammar that was probably meant as EBNF.
func (t *textbook) warnOfEBNF() {
	if t.options.Notation == Textbook || t.options.Notation == BNF {
		return
	}
	suspect, found := t.terminator()
	// Who quotes some punctuation would have quoted the rest, if it were terminals.
	careful := t.anyAngle
	for text := range t.literals {
		careful = careful || !isWordRune(firstRune(text))
	}
	for _, rule := range t.rules {
		if !found {
			suspect, found = t.operator(rule, careful)
		}
	}
	if found {
		d := t.warnf(suspect.span, "looks-like-ebnf", "%s is read as a terminal%s", quote(suspect.Text), t.use("; if it is EBNF, use %v", "notation", EBNF))
		advise(d, "to say that it is a terminal, put it in quotes"+t.use(" or use %v", "notation", Textbook))
	}
}

// terminator returns the . or ; that ends the first rule, if one ends them all.
func (t *textbook) terminator() (piece, bool) {
	var first piece
	for i, rule := range t.rules {
		pieces := rule.last().pieces
		if len(pieces) == 0 {
			return first, false
		}
		last := pieces[len(pieces)-1]
		if !last.bare() || !strings.ContainsRune(".;", lastRune(last.Text)) {
			return first, false
		}
		if i == 0 {
			first = last
			first.Text, first.span.Start = string(lastRune(last.Text)), last.span.End-1
		}
	}
	return first, len(t.rules) > 1 || len(t.rules) == 1 && (first.Text == "." || t.rules[0].arrow == ":" || len(t.rules[0].alternatives) > 1)
}

// operator returns a piece of a rule that is used as EBNF would use it.
func (t *textbook) operator(rule *rawRule, careful bool) (piece, bool) {
	for n, a := range rule.alternatives {
		var open []int
		for i, p := range a.pieces {
			if !p.bare() || t.names[p.Text] {
				continue
			}
			if t.isPostfix(a.pieces, i) {
				return p, true
			}
			switch {
			case strings.ContainsRune("([{", firstRune(p.Text)) && (len(p.Text) == 1 || isWordRune(firstRune(p.Text[1:]))):
				if open = append(open, i); len(p.Text) > 1 && p.Text[0] != '(' && strings.ContainsRune("]}", lastRune(p.Text)) {
					return p, true // [sign]
				} else if strings.ContainsRune(")]}", lastRune(p.Text)) {
					open = open[:len(open)-1]
				}
			case strings.ContainsAny(p.Text, ")]}") && len(open) > 0:
				start := open[len(open)-1]
				opener, whole := a.pieces[start], start == 0 && i == len(a.pieces)-1
				open = open[:len(open)-1]
				if opener.Text[0] != '(' && (!whole && (careful || i-start > 2) || whole && careful && len(t.literals) > 0) {
					return opener, true
				}
			}
		}
		// A bar inside brackets has cut them in two.
		if len(open) > 0 && len(a.pieces) > 1 && closesOne(rule.alternatives[n+1:]) {
			return a.pieces[open[0]], true
		}
	}
	return piece{}, false
}

// closesOne reports whether one of the next few alternatives closes a bracket that it did not open.
func closesOne(alternatives []*alternative) bool {
	const few = 20
	return slices.ContainsFunc(alternatives[:min(few, len(alternatives))], func(later *alternative) bool {
		i := slices.IndexFunc(later.pieces, func(p piece) bool { return p.bare() && strings.ContainsAny(p.Text, "([{)]}") })
		return i >= 0 && strings.ContainsAny(later.pieces[i].Text, ")]}") && !strings.ContainsAny(later.pieces[i].Text, "([{")
	})
}

// isPostfix reports whether a piece is, or ends in, a *, + or ? that sticks to what comes before
// it and to nothing after it. In a compact grammar that is just how terminals are written.
func (t *textbook) isPostfix(pieces []piece, i int) bool {
	p := pieces[i]
	operand := strings.TrimRight(p.Text, "*+?")
	if len(p.Text)-len(operand) != 1 || t.Compact && !t.anyAngle || i+1 < len(pieces) && !pieces[i+1].spaced {
		return false
	}
	if operand == "" {
		return i > 0 && !p.spaced
	}
	return isWordRune(lastRune(operand)) || lastRune(operand) == ')'
}
