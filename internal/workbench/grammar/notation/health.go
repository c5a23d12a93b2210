package notation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// This file weighs what counts against a reading. A grammar that was misread is seldom a healthy one:
// it has rules out of reach, brackets that do not pair, or terminals that look like operators.

// health is what counts against a reading.
type health struct {
	errors  int
	misread int // the weight of the faults in the symbols, which this reading may have made
	useless int // and of those in the rules, which are more often the writer's
	doubts  int // how many the net has caught, if this is the best reading of its draft

	sign        *reader.Mention // the first terminal that looks like one of EBNF's signs
	bracket     *reader.Mention // the first { or [ that is a terminal with no quotes
	isCloseCall bool            // to take the brackets for EBNF's is as healthy
}

func (h health) faults() int { return h.errors + h.misread + h.useless }

// isBetterThan compares two notations. A mistake in the first must not turn the text into a poor grammar
// in the second, so errors have a weight too. The second is never chosen for its errors.
func (h health) isBetterThan(first health) bool {
	switch {
	case h.errors > 0:
		return h.errors < first.errors && h.misread < reader.Grave
	case first.errors > 0:
		return h.misread < max(reader.Grave, first.errors)
	}
	return h.faults() < first.faults()
}

// isAsGoodAs compares two layouts, or two ways to unwrap a text. The evidence is the weight of what speaks for h.
func (h health) isAsGoodAs(old health, evidence int) bool {
	if h.errors > 0 || old.errors > 0 {
		return h.errors <= old.errors
	}
	return h.faults() <= old.faults()+evidence
}

// examine weighs the faults of the grammar, besides those that its reader counted on the way.
func (r *attempt) examine() {
	g, isWarning := r.Grammar, func(d source.Diagnostic) bool { return d.Severity != source.Error }
	r.health = health{errors: len(slices.DeleteFunc(slices.Clone(r.Diagnostics), isWarning)), misread: r.Misread}
	if g == nil || r.Tokens == nil { // yacc and ANTLR are chosen by their signs
		return
	}
	for _, a := range slices.Concat(g.Unreachable(), g.Unproductive()) {
		if !r.Generated[g.Word(a)] {
			r.health.useless += reader.Serious
		}
	}
	if g.IsCyclic() || slices.Contains(g.Unproductive(), g.Start) {
		r.health.useless += reader.Grave
	}
	if r.findHabits(); r.lines != nil {
		r.examineSigns()
	}
}

// examineSigns weighs the terminals that look like EBNF's brackets and operators.
func (r *attempt) examineSigns() {
	hasTightParentheses := scan.Matches(`\((?:[\pL\pN_'-]+|<[^<>\n]+>) *\) *(?:[^*+? ]|$)`, r.Text) // as in (E)
	namesBrackets := scan.Matches(`\b(?:L|LEFT|OPEN)_?(?:BRAC|SQ)`, r.Text)
	nesting, open := map[string]int{"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}, []int{}
	unclosed, depth := map[string]*reader.Mention{}, 0 // by head, the first opener that its body does not close
	for i := range r.Tokens[:len(r.Tokens)-1] {
		weight, at, text := 0, i, r.terminal(i)
		switch _, class := r.ClassAt(r.Text[r.Tokens[i].Span.Start:]); {
		case class > 0 && text != "", text != "" && r.isOperator(i):
			weight = reader.Serious
		case scan.IsOpener(text) && (depth > 0 || !r.IsAlone(i)):
			open = append(open, i)
		case scan.IsCloser(text) && len(open) == 0: // a bar inside the brackets may have cut them in two
			r.health.sign = cmp.Or(r.health.sign, unclosed[r.heads[i]])
		case scan.IsCloser(text):
			at, open = open[len(open)-1], open[:len(open)-1]
			if i == at+1 || i == at+2 && r.Tokens[at+1].Text == r.heads[i] ||
				text == ")" && (!r.quotesSigns || r.Literals["("] == 0) {
				break // they are plainly terminals
			}
			r.health.bracket = cmp.Or(r.health.bracket, &r.Tokens[at].Mention)
			if r.quotesSigns || namesBrackets && text != ")" || r.holdsATail(at, i) {
				weight = reader.Serious
			} else if !r.Compact && r.Touches(at+1) && !r.Touches(at) && !hasTightParentheses {
				weight = reader.Slight
			}
		case len(text) == 1 && scan.IsCapitals(text) && r.Touches(i+1) && scan.IsCapitals(r.terminal(i+1)):
			r.health.misread += reader.Slight // a name that was cut up
		}
		if r.health.misread += weight; weight > 0 {
			r.health.sign = cmp.Or(r.health.sign, &r.Tokens[at].Mention)
		}
		if depth += nesting[r.Tokens[i].Operator]; depth == 0 && r.EndsBody(i) && len(open) > 0 {
			r.health.misread += reader.Grave
			unclosed[r.heads[i]], open = cmp.Or(unclosed[r.heads[i]], &r.Tokens[open[0]].Mention), nil
		}
	}
}

// terminal returns the text of token i if it is a terminal that has no quotes and is not declared, or else "".
func (r *attempt) terminal(i int) string {
	if r.Names[r.Bare(i)] || r.Declared[grammar.Word{Text: r.Bare(i)}] || r.Is(i-1, "%prec") {
		return ""
	}
	return r.Bare(i)
}

// holdsATail reports whether two brackets hold what goes on with a list or a statement, as in "x { , x }".
func (r *attempt) holdsATail(from, to int) bool {
	first, last := r.terminal(from+1), r.Tokens[to-1].Text
	return first == "else" || first != "" && !scan.StartsWord(first) && !scan.IsOpener(first) ||
		r.IsSymbol(from-1) && r.Tokens[from-1].Text == last && last != r.heads[to] && (r.Bare(to) == "}" || to > from+2)
}

// isOperator reports whether a terminal looks like a postfix operator, the dots of a range or ISO's comma. In a compact
// grammar, and after the head, a star is more likely that of a grammar for regular expressions.
func (r *attempt) isOperator(i int) bool {
	text, before, after := r.Bare(i), r.Tokens[i-1], r.Tokens[i+1]
	stem, bare := strings.TrimRight(text, "*+?"), r.terminal(i-1)
	isOperand := r.EndsFactor(i-1) && (before.Text != r.heads[i] || !r.StartsBody(i-1)) && !scan.IsTypeName(bare) &&
		(bare == "" || scan.StartsWord(bare)) && (!r.Compact || len(strings.TrimRight(before.Text, "'")) > 1)
	switch {
	case scan.IsPostfix(text):
		isTight := r.Touches(i) && (!r.Touches(i+1) || !r.IsSymbol(i+1))
		return (isOperand || scan.IsCloser(bare)) && (isTight || r.quotesSigns) || bare+text == ")?" && r.EndsBody(i)
	case before.Quote != 0 && scan.Among(text, "... … .. - ,"):
		return after.Quote != 0 && scan.IsRun(before.Text, after.Text) || text == "," && r.Touches(i)
	}
	return scan.IsPostfix(text[len(stem):]) && (scan.EndsWord(stem) || scan.IsCloser(stem)) && !scan.IsTypeName(stem)
}
