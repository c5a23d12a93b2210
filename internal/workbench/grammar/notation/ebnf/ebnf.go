// Package ebnf reads EBNF, and turns its brackets and repetition into plain productions. The other readers
// hand their own tokens to its [Parser] where their rules have brackets.
package ebnf

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/scan"
	"github.com/munch-lang/munch/source"
)

// A Parser reads Wirth's, ISO's and the W3C's EBNF, and the postfix operators of regular expressions:
//
//	rule     = name "=" choice [ "." | ";" ] .
//	choice   = sequence { "|" sequence } .
//	sequence = { [ "," ] [ count "*" ] factor [ "-" factor ] } [ "%prec" symbol ] .
//	factor   = ( symbol | literal "…" literal | "(" choice ")" | "[" choice "]" | "{" choice "}" ) { "*" | "+" | "?" } .
type Parser struct {
	*reader.Scope
	Tokens    []Token
	Evidence  int // of EBNF: the literals and ISO's commas, less the signs with no quotes that are terminals
	next      int
	depth     int
	broken    bool                             // the rule in hand has had its error
	hasCounts bool                             // it has ISO's commas or has quotes, so that 3 * x is no product
	phrases   scan.Lexicon                     // the heads that have spaces, and their first words
	places    map[*grammar.Expr]reader.Mention // of the atoms
	prec      map[*grammar.Expr]reader.Mention // of the sequences
}

const maxNesting, maxRange = 1000, 1000

// NewParser returns a parser with no tokens, which knows no names yet.
func NewParser(r *reader.Reader) *Parser {
	s := &reader.Scope{Reader: r, Hints: scan.Lexicon{}, Names: scan.Lexicon{}, AngledOnly: scan.Lexicon{}}
	return &Parser{Scope: s, prec: map[*grammar.Expr]reader.Mention{}, places: map[*grammar.Expr]reader.Mention{}}
}

// ReadEBNF cuts the text into tokens, and parses them.
func (e *Parser) ReadEBNF() {
	e.scan()
	e.Tidy(true)
	e.examine()
	for _, t := range e.Tokens {
		if t.Bare() && scan.Matches(`^[\pL_]`, t.Text) && !e.AngledOnly[t.Text] && t.Text != grammar.Epsilon {
			e.Names[t.Text] = true // a token, which is not the literal that is spelt like it
		}
	}
	e.Rules()
}

// Tidy gives one spelling to what people write in many ways. It makes the range 1 … 9 of 1 | … | 9 and of 1-9,
// and ε of the words for it. Where terminals have quotes, λ is ε anywhere.
func (e *Parser) Tidy(isStrict bool) {
	var tidy []Token
	isEmpty := e.findEmptyWords()
	for i := 0; i < len(e.Tokens); i++ {
		t, alone := e.Tokens[i], e.IsAlone(i)
		switch {
		case e.StartsBody(i) && e.endOfRange(i) > i:
			tidy, t, i = append(tidy, t), Sign("…", e.Tokens[i+1].Span), e.endOfRange(i)-1
		case t.Operator != "" || e.Names[t.Text] || e.Declared[t.Word] || t.Angled && (!alone || e.AngledOnly[t.Text]):
		case alone && (!e.Is(i-1, "[") || !e.Is(i+1, "]")) && !e.Options.Verbatim && scan.IsRange(t.Text):
			e.Guess(t.Span, "packaging", reader.Verbatim(), "%s is read as a range", wording.Quote(t.Text))
			tidy = append(tidy, Symbol(grammar.Word{Text: t.Text[:1], Quote: '"'}, t.Span), Sign("…", t.Span))
			t.Word = grammar.Word{Text: t.Text[len(t.Text)-1:], Quote: '"'}
		case t.Quote == 0 && scan.IsEmptyWord(t.Text, alone || isStrict), t.Angled && scan.MayBeEmpty(t.Text),
			alone && (isEmpty[t.Text] && t.Quote == 0 || t.Text == e.Options.Empty):
			e.Weigh(reader.Slight, !alone && e.Notation != reader.EBNF)
			t.Word, t.Angled = grammar.Word{Text: grammar.Epsilon}, false
		}
		tidy = append(tidy, t)
	}
	e.Tokens = tidy
}

// findEmptyWords looks at the terminals that are only ever alone in a body, as ε is. One such as "empty" is taken for
// ε. So is one such as e, if it comes twice, beside longer bodies, and there is no other ε. Others may get a note.
func (e *Parser) findEmptyWords() scan.Lexicon {
	isSymbol, isEmpty, endsList := maps.Clone(e.AngledOnly), scan.Lexicon{}, scan.Lexicon{}
	head, hasEmpty, uses, besideLong := "", false, map[string]int{}, map[string]int{}
	for i, t := range e.Tokens {
		isSymbol[t.Text] = isSymbol[t.Text] || !e.IsAlone(i) && t.Quote == 0 || e.Declared[t.Word]
		uses[e.Bare(i)], hasEmpty = uses[e.Bare(i)]+1, hasEmpty || scan.IsEmptyWord(e.Bare(i), false)
		if e.StartsRule(i) {
			head = t.Text
		} else if e.IsAlone(i) && !e.IsAlone(i-2) && !e.IsAlone(i+2) {
			besideLong[t.Text]++
			endsList[t.Text] = endsList[t.Text] || e.IsSymbol(i-2) && e.Tokens[i-2].Text == head
		}
	}
	for i, t := range e.Tokens {
		text, comesTwice, isLetter := e.Bare(i), besideLong[t.Text] > 1, t.Text == "e" && uses["d"] > 0
		isInRow := func(j int) bool { return e.IsAlone(j) && (e.IsAlone(2*j-i) || scan.Matches(`^\W`, e.Bare(j))) }
		isUsual := isLetter || isInRow(i-2) || isInRow(i+2) || e.IsAlone(i-2) && e.IsAlone(i+2) ||
			e.Is(i-1, "=") && !e.Is(i+1, "|") && scan.Among(text, "# $ & @ _") // as in HASH → #
		switch {
		case !e.IsAlone(i) || isSymbol[t.Text] || t.Text == e.Options.Empty || t.Angled || scan.IsEmptyWord(text, true):
		case !e.Options.Verbatim && (scan.MayBeEmpty(text) || !isLetter && !hasEmpty && scan.StandsInForEmpty(text) &&
			(comesTwice && scan.Among(text, `e \e null NULL # @ ^ £ ∑`) || endsList[text] && uses[text] > 1)):
			isEmpty[text] = true
			e.Guess(t.Span, "empty-word", reader.Use("verbatim", "", "if it is a terminal"), "`%s` is read as ε", text)
		case scan.StandsInForEmpty(text) && (!hasEmpty || len(text) > 1) && (uses[text] > 1 || !isUsual),
			scan.Among(strings.ToLower(text), "nothing blank vide leer"), // which, unlike null, are seldom keywords
			comesTwice && endsList[t.Text] && !hasEmpty && !isUsual && !scan.IsTokenWord(t.Text) &&
				(len(t.Text) > 1 || t.Text == "E"):
			e.Guess(t.Span, "empty-word", reader.Use("empty", t.Text, "if it is the empty string"),
				"%s is read as a terminal, not as ε", wording.Quote(t.Text))
		}
	}
	return isEmpty
}

// endOfRange returns the index of the 9 if token i is the 1 of "1 | … | 9", which may lack a bar or both.
func (e *Parser) endOfRange(i int) int {
	dots := i + 1 + strings.Count(e.Tokens[i+1].Operator, "|")
	if !e.Is(dots, "…") && !scan.Among(e.Bare(dots), "... … .. .... ．．．") {
		return 0
	}
	last := dots + 1 + strings.Count(e.Tokens[dots+1].Operator, "|")
	if e.Is(last, "") && e.EndsBody(last) && (e.Is(dots, "…") || scan.IsRun(e.Tokens[i].Text, e.Tokens[last].Text)) {
		return last
	}
	return 0
}

// IsAlone reports whether a token is a whole alternative.
func (e *Parser) IsAlone(i int) bool { return e.StartsBody(i) && e.EndsBody(i) }

// StartsBody reports whether token i is the first of an alternative.
func (e *Parser) StartsBody(i int) bool { return e.Is(i, "") && e.Is(i-1, "=", "|", "(", "[", "{") }

// EndsBody reports whether token i is the last of an alternative.
func (e *Parser) EndsBody(i int) bool {
	return e.Is(i+1, "|", ".", "end", ")", "]", "}", "%prec") || e.StartsRule(i+1)
}

// EndsFactor reports whether token i is a symbol, a closer or a postfix operator.
func (e *Parser) EndsFactor(i int) bool { return e.Is(i, "", ")", "]", "}", "*", "+", "?") }

// Bare returns the text of a symbol that has neither quotes nor <>, or else "".
func (e *Parser) Bare(i int) string {
	if !e.IsSymbol(i) || !e.Tokens[i].Bare() {
		return ""
	}
	return e.Tokens[i].Text
}

// Touches reports whether token i follows the one before with no space between.
func (e *Parser) Touches(i int) bool { return e.Tokens[i-1].Span.End == e.Tokens[i].Span.Start }

// Is reports whether there is a token i, with one of some operators.
func (e *Parser) Is(i int, operators ...string) bool {
	return i >= 0 && i < len(e.Tokens) && slices.Contains(operators, e.Tokens[i].Operator)
}

// Rules parses the tokens, and adds the productions that they come to.
func (e *Parser) Rules() {
	for _, t := range e.Tokens { // the members of classes and ranges too, so that 0 is the 0 of [0-9]
		e.Note(t.Mention)
	}
	l := lowering{Parser: e, counts: map[string]int{}}
	for !e.Is(e.next, "end") {
		if head, body := e.rule(); !e.broken {
			e.Spec.Definitions = append(e.Spec.Definitions, grammar.Definition{Head: head.Word, Body: body})
			l.head, l.helpers, l.known = head, map[grammar.Word][]lowered{}, map[string]reader.Mention{}
			l.add(head, l.alternatives(body))
		}
	}
	for _, add := range e.Last {
		add()
	}
}

func (e *Parser) peek() Token { return e.Tokens[e.next] }

func (e *Parser) take(operator string) bool {
	found := e.peek().Operator == operator && !e.broken
	if found {
		e.next++
	}
	return found
}

// StartsRule reports whether token i is a name with an arrow after it.
func (e *Parser) StartsRule(i int) bool {
	return e.Is(i, "") && e.Tokens[i].Quote == 0 && e.Is(i+1, "=")
}

// IsSymbol reports whether token i is a symbol in a body.
func (e *Parser) IsSymbol(i int) bool { return e.Is(i, "") && !e.StartsRule(i) }

func (e *Parser) atSymbol() bool { return e.IsSymbol(e.next) && !e.broken }

// expected reports the first error in a rule.
func (e *Parser) expected(what string) {
	if e.broken {
		return
	}
	t, found := e.peek(), "the end of the file"
	if e.broken = true; t.Operator != "end" {
		found = e.QuoteAt(t.Span)
	}
	d := e.Errorf(t.Span, "unexpected-token", "expected %s, found %s", what, found)
	if t.Operator != "" && t.Operator != "end" && e.Notation == reader.EBNF {
		otherwise := e.Use("; for a grammar that is not, use %v", "notation", reader.Textbook)
		reader.Advise(d, "this is read as EBNF, where a terminal goes in quotes"+otherwise)
	}
}

func (e *Parser) rule() (head reader.Mention, body *grammar.Expr) {
	e.broken = false
	if head = e.peek().Mention; e.StartsRule(e.next) {
		e.next += 2
		if body = e.choice(); !e.take(".") && e.peek().Operator != "end" && !e.StartsRule(e.next) {
			e.expected("a symbol or the end of the rule")
		}
	} else if e.atSymbol() && head.Quote == 0 {
		e.next++
		e.expected("'=' after " + wording.Quote(head.Text))
	} else {
		e.expected("the name of a rule")
	}
	for e.broken && e.peek().Operator != "end" && !e.StartsRule(e.next) {
		e.next++
	}
	return head, body
}

func of(op grammar.Op, xs ...*grammar.Expr) *grammar.Expr { return &grammar.Expr{Op: op, Parts: xs} }

func (e *Parser) choice() *grammar.Expr {
	choice := of(grammar.Choice, e.sequence())
	for e.take("|") {
		choice.Parts = append(choice.Parts, e.sequence())
	}
	return choice
}

func (e *Parser) sequence() *grammar.Expr {
	sequence := &grammar.Expr{Op: grammar.Sequence, IsRight: e.take(Right)}
	for {
		if e.take(","); e.take("%prec") {
			e.precedence(sequence)
		}
		times, factor := e.count(), e.factor()
		if factor == nil {
			if t := e.peek(); e.take(Label) {
				for _, x := range sequence.Alternatives() { // which may be inside brackets that hold nothing else
					x.Label = t.Text
				}
			}
			return sequence
		}
		if factor.Op != grammar.Sequence {
			sequence.Parts = append(sequence.Parts, slices.Repeat([]*grammar.Expr{factor}, times)...)
		}
		e.exception()
	}
}

func (e *Parser) precedence(sequence *grammar.Expr) {
	t := e.peek()
	if t.Operator == "end" {
		e.expected("a symbol after %prec")
		return
	}
	if e.next++; t.Operator != "" {
		t.Text = e.Text[t.Span.Start:t.Span.End]
	}
	e.prec[sequence] = e.Resolve(t.Mention)
}

// count reads the number of ISO's "3 * digit", or returns 1. None is read deep in brackets, for
// counts within counts multiply.
func (e *Parser) count() int {
	n, err := strconv.ParseUint(e.peek().Text, 10, 6)
	if err != nil || !e.hasCounts || !e.peek().Bare() || !e.Is(e.next+1, "*") || !e.Is(e.next+2, "", "(", "[") ||
		e.StartsRule(e.next+2) || e.depth > 1 {
		return 1
	}
	e.next += 2
	return int(n)
}

// exception steps over the "- B" of "A - B". No context-free grammar can say "but not B".
func (e *Parser) exception() {
	minus := e.peek()
	for e.take("-") {
		if e.factor() == nil {
			e.expected("what is left out, after '-'")
			return
		}
		at := source.Span{Start: minus.Span.Start, End: e.Tokens[e.next-1].Span.End}
		d := e.Warnf(at, "left-out", "this exception is left out, so the grammar has more sentences than it should")
		reader.Advise(d, "a context-free grammar cannot say what is not allowed; for a terminal, write \"-\"")
	}
}

// factor returns nil if there is none, and an empty sequence for ε.
func (e *Parser) factor() *grammar.Expr {
	var factor *grammar.Expr
	switch t := e.peek(); {
	case e.atSymbol():
		e.next++
		factor = e.atom(t.Mention)
	case e.take("("):
		factor = e.bracketed(t, ")")
	case e.take("["):
		factor = of(grammar.Option, e.bracketed(t, "]"))
	case e.take("{"):
		factor = of(grammar.Star, e.bracketed(t, "}"))
	default:
		return nil
	}
	if factor.Op == grammar.Star && e.Is(e.next, "-") && e.Is(e.next+1, ",", ".", "|", ")", "]", "}") {
		e.next++
		factor.Op = grammar.Plus // ISO's { x }- leaves out the empty string
	}
	for t := e.peek(); e.take("?") || e.take("*") || e.take("+"); t = e.peek() {
		op := [...]grammar.Op{grammar.Option, grammar.Star, grammar.Plus}[strings.Index("?*+", t.Operator)]
		if factor.Op < grammar.Option {
			factor = of(op, factor)
		} else if e.Is(e.next-2, "}", "]") {
			factor.Op = op // in { x }? and [ x ]+, the brackets only group
		} else if factor.Op != op {
			factor.Op = grammar.Star // as x?+, x+? and the like all are
		}
		factor.IsLazy = e.take(Lazy)
	}
	return factor
}

func (e *Parser) atom(p reader.Mention) *grammar.Expr {
	if p.Bare() && !e.Names[p.Text] && p.Text == grammar.Epsilon {
		return of(grammar.Sequence)
	}
	leaf := func(p reader.Mention) *grammar.Expr {
		m := e.Resolve(p)
		atom := &grammar.Expr{Word: m.Word}
		e.places[atom] = m
		return atom
	}
	if p.Angled && !e.AngledOnly[p.Text] && !e.Names[p.Text] {
		e.Strays[p.Word] = true
	}
	if e.Is(e.next, "-") && p.Quote != 0 && scan.IsRun(p.Text, e.Tokens[e.next+1].Text) { // as in "a"-"z"
		e.next++
	} else if !e.take("…") {
		return leaf(p)
	}
	from, to := []rune(p.Text), []rune(strings.TrimSpace(e.peek().Text))
	if !e.atSymbol() || len(from) != 1 || len(to) != 1 || to[0] < from[0] {
		e.expected("the last character of a range, as in \"a\" … \"z\"")
		return leaf(p)
	}
	if e.next++; to[0]-from[0] >= maxRange { // it is one terminal, as so large a class is
		p.Word = grammar.Word{Text: "[" + p.Text + "-" + string(to) + "]", Quote: '"'}
		return leaf(p)
	}
	choice := of(grammar.Choice)
	for r := from[0]; r <= to[0]; r++ {
		member := p
		if member.Text = string(r); e.Hints[member.Text] && !e.Hints[p.Text] { // it is the letter, not its namesake
			member.Quote = max(p.Quote, '"')
		}
		e.Note(member)
		choice.Parts = append(choice.Parts, of(grammar.Sequence, leaf(member)))
	}
	return choice
}

func (e *Parser) bracketed(opener Token, closer string) *grammar.Expr {
	if e.depth == maxNesting && !e.broken {
		e.Errorf(opener.Span, "too-deep", "brackets are nested past the limit of %d", maxNesting)
		e.broken = true
	}
	e.depth++
	choice := e.choice()
	e.depth--
	if !e.take(closer) && !e.broken {
		if e.Is(e.next, "", ".", "end", ")", "]", "}") {
			end := e.Tokens[e.next-1].Span.End
			d := e.Errorf(source.Span{Start: end, End: end}, "missing-closer", "expected '%s'", closer)
			d.WithNote(opener.Span, "opened here")
			e.broken = true
		}
		e.expected("a symbol or '" + closer + "'")
	}
	return choice
}
