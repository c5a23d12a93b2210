package notation

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// An ebnf reads Wirth's, ISO's and the W3C's EBNF, and the postfix operators of regular expressions:
//
//	rule     = name "=" choice [ "." | ";" ] .
//	choice   = sequence { "|" sequence } .
//	sequence = { factor [ "-" factor ] [ "," ] } [ "%prec" symbol ] .
//	factor   = ( symbol | literal "…" literal | "(" choice ")" | "[" choice "]" | "{" choice "}" ) { "*" | "+" | "?" } .
type ebnf struct {
	scope
	tokens []ebnfToken
	next   int
	depth  int
	broken bool // the rule in hand has had its error
	prec   map[*grammar.Expr]mention
	places map[*grammar.Expr]mention // of the atoms
}

const (
	maxNesting = 1000
	maxRange   = 1000
)

func newEBNF(s scope) *ebnf {
	return &ebnf{scope: s, prec: map[*grammar.Expr]mention{}, places: map[*grammar.Expr]mention{}}
}

func readEBNF(r *reader) {
	e := newEBNF(newScope(r))
	e.scan()
	e.joinPhrases()
	e.joinEllipses()
	e.examine()
	e.repeatCounted()
	for i, t := range e.tokens {
		if e.startsRule(i) {
			e.noteHead(t.piece)
		}
	}
	empty := e.emptyWords(func(yield func(piece, bool) bool) {
		for i, t := range e.tokens {
			if t.operator == "" && !yield(t.piece, e.isAlone(i)) {
				return
			}
		}
	})
	for i, t := range e.tokens {
		switch {
		case t.operator != "" || t.Quote != 0 || e.angledOnly[t.Text] || e.names[t.Text]:
		case empty[t.Text] && e.isAlone(i) || t.bare() && isEmptyWord(t.Text, true):
			e.tokens[i].Text, e.tokens[i].angled = grammar.Epsilon, false
		case t.bare() && t.Text != "": // it names a token, which is not the literal that is spelt like it
			e.names[t.Text] = true
		}
	}
	e.rules()
}

// isAlone reports whether a token is a whole alternative.
func (e *ebnf) isAlone(i int) bool {
	return e.is(i, "") && e.is(i-1, "=", "|", "(", "[", "{") &&
		(e.is(i+1, "|", ".", ")", "]", "}", "end") || e.startsRule(i+1))
}

func (e *ebnf) is(i int, operators ...string) bool {
	return i >= 0 && i < len(e.tokens) && slices.Contains(operators, e.tokens[i].operator)
}

// rules parses the tokens, and adds the productions that they come to.
func (e *ebnf) rules() {
	var heads []mention
	for e.peek().operator != "end" {
		if head, body := e.rule(); !e.broken {
			heads = append(heads, head)
			e.spec.Definitions = append(e.spec.Definitions, grammar.Definition{Head: head.Word, Body: body})
		}
	}
	e.lower(heads)
	e.applyDirectives()
}

func (e *ebnf) peek() ebnfToken { return e.tokens[e.next] }

func (e *ebnf) take(operator string) bool {
	found := e.peek().operator == operator && !e.broken
	if found {
		e.next++
	}
	return found
}

func (e *ebnf) startsRule(i int) bool {
	return e.tokens[i].operator == "" && e.tokens[i].Quote == 0 && e.tokens[i+1].operator == "="
}

func (e *ebnf) atSymbol() bool { return e.peek().operator == "" && !e.startsRule(e.next) && !e.broken }

// expected reports the first error in a rule.
func (e *ebnf) expected(what string) {
	if e.broken {
		return
	}
	e.broken = true
	t := e.peek()
	found := quote(e.text[t.span.Start:t.span.End])
	if t.operator == "end" {
		found = "the end of the file"
	}
	d := e.errorf(t.span, "unexpected-token", "expected %s, found %s", what, found)
	if t.operator != "" && t.operator != "end" && e.Notation == EBNF {
		advise(d, "this is read as EBNF, where a terminal goes in quotes"+e.use("; for a grammar that is not, use %v",
			"notation", Textbook))
	}
}

func (e *ebnf) rule() (head mention, body *grammar.Expr) {
	e.broken = false
	if head = e.peek().mention; e.startsRule(e.next) {
		e.next += 2
		if body = e.choice(); !e.take(".") && e.peek().operator != "end" && !e.startsRule(e.next) {
			e.expected("a symbol or the end of the rule")
		}
	} else if e.atSymbol() && head.Quote == 0 {
		e.next++
		e.expected("'=' after " + quote(head.Text))
	} else {
		e.expected("the name of a rule")
	}
	for e.broken && e.peek().operator != "end" && !e.startsRule(e.next) {
		e.next++
	}
	return head, body
}

func (e *ebnf) choice() *grammar.Expr {
	choice := &grammar.Expr{Op: grammar.Choice, Parts: []*grammar.Expr{e.sequence()}}
	for e.take("|") {
		choice.Parts = append(choice.Parts, e.sequence())
	}
	return choice
}

func (e *ebnf) sequence() *grammar.Expr {
	sequence := &grammar.Expr{Op: grammar.Sequence}
	for {
		if e.take("%prec") {
			if t := e.peek(); t.operator == "end" {
				e.expected("a symbol after %prec")
			} else {
				e.next++
				if t.operator != "" {
					t.Text = e.text[t.span.Start:t.span.End]
				}
				e.prec[sequence] = e.resolve(t.piece)
			}
		}
		factor := e.factor()
		if factor == nil {
			return sequence
		}
		if factor.Op != grammar.Sequence {
			sequence.Parts = append(sequence.Parts, factor)
		}
		e.exception()
		e.take(",")
	}
}

// exception steps over the "- B" of "A - B". No context-free grammar can say "but not B".
func (e *ebnf) exception() {
	minus := e.peek()
	for e.take("-") {
		if e.factor() == nil {
			e.expected("what is left out, after '-'")
			return
		}
		at := source.Span{Start: minus.span.Start, End: e.tokens[e.next-1].span.End}
		d := e.warnf(at, "left-out", "this exception is left out, so the grammar has more sentences than it should")
		advise(d, "a context-free grammar cannot say what is not allowed; for a terminal, write \"-\"")
	}
}

// factor returns nil if there is none, and an empty sequence for ε.
func (e *ebnf) factor() *grammar.Expr {
	var factor *grammar.Expr
	switch t := e.peek(); {
	case e.atSymbol():
		e.next++
		factor = e.atom(t.piece)
	case e.take("("):
		factor = e.bracketed(t, ")")
	case e.take("["):
		factor = &grammar.Expr{Op: grammar.Option, Parts: []*grammar.Expr{e.bracketed(t, "]")}}
	case e.take("{"):
		factor = &grammar.Expr{Op: grammar.Star, Parts: []*grammar.Expr{e.bracketed(t, "}")}}
	default:
		return nil
	}
	if factor.Op == grammar.Star && e.is(e.next, "-") && e.is(e.next+1, ",", ".", "|", ")", "]", "}") {
		e.next++
		factor.Op = grammar.Plus // ISO's { x }- leaves out the empty string
	}
	for t := e.peek(); e.take("?") || e.take("*") || e.take("+"); t = e.peek() {
		op := [...]grammar.Op{grammar.Option, grammar.Star, grammar.Plus}[strings.Index("?*+", t.operator)]
		if factor.Op < grammar.Option {
			factor = &grammar.Expr{Op: op, Parts: []*grammar.Expr{factor}}
		} else if op == grammar.Plus && e.tokens[e.next-2].operator == "}" {
			factor.Op = grammar.Plus // { x }+ is one or more
		} else if factor.Op != op {
			factor.Op = grammar.Star // as x?+, x+? and the like all are
		}
	}
	return factor
}

func (e *ebnf) atom(p piece) *grammar.Expr {
	if p.bare() && !e.names[p.Text] && isEmptyWord(p.Text, false) {
		return &grammar.Expr{Op: grammar.Sequence}
	}
	leaf := func(p piece) *grammar.Expr {
		m := e.resolve(p)
		atom := &grammar.Expr{Word: m.Word}
		e.places[atom] = m
		return atom
	}
	if p.angled && !e.angledOnly[p.Text] && !e.names[p.Text] {
		e.undefined(p.mention)
	}
	if e.is(e.next, "-") && p.Quote != 0 && isRun(p.Text, e.tokens[e.next+1].Text) { // as in "a"-"z"
		e.next++
	} else if !e.take("…") {
		return leaf(p)
	}
	from, to := []rune(p.Text), []rune(e.peek().Text)
	if !e.atSymbol() || len(from) != 1 || len(to) != 1 || to[0] < from[0] || to[0]-from[0] >= maxRange {
		e.expected("the last character of a range of at most 1000, as in \"a\" … \"z\"")
		return leaf(p)
	}
	e.next++
	choice := &grammar.Expr{Op: grammar.Choice}
	for r := from[0]; r <= to[0]; r++ {
		p.Word = grammar.Word{Text: string(r), Quote: max(p.Quote, '"')}
		e.note(p)
		choice.Parts = append(choice.Parts, &grammar.Expr{Op: grammar.Sequence, Parts: []*grammar.Expr{leaf(p)}})
	}
	return choice
}

func (e *ebnf) bracketed(opener ebnfToken, closer string) *grammar.Expr {
	if e.depth == maxNesting && !e.broken {
		e.errorf(opener.span, "too-deep", "brackets are nested past the limit of %d", maxNesting)
		e.broken = true
	}
	e.depth++
	choice := e.choice()
	e.depth--
	if !e.take(closer) && !e.broken {
		if t := e.peek(); slices.Contains([]string{"", ".", "end", ")", "]", "}"}, t.operator) {
			end := e.tokens[e.next-1].span.End
			e.errorf(spanOf(int(end), int(end)), "missing-closer", "expected '%s'", closer).
				WithNote(opener.span, "opened here")
			e.broken = true
		}
		e.expected("a symbol or '" + closer + "'")
	}
	return choice
}
