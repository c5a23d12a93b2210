// Package descent turns an LL(1) grammar into a recursive-descent parser in C, Go or Python.
//
// The work has two halves. [Build] makes a small model that knows no language: a [Procedure] for each
// non-terminal, whose statements follow the shape of its rule.
//
//	a terminal       match it
//	a non-terminal   call its procedure
//	a | b            a switch on the lookahead, with each alternative's predict set as its case
//	[ a ]            an if, on FIRST(a)
//	{ a }            a while, on FIRST(a)
//	a+               a do-while, on FIRST(a)
//
// [Parser.Code] then fills in a template from the folder templates, which also has what every parser
// needs: the scanner, match, and panic mode. The generator of whole front ends, language/generate,
// makes the same model from any usual grammar, and gives the [Writer] its own templates.
package descent

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
)

// A Parser is the model of a recursive-descent parser.
type Parser struct {
	Grammar    *grammar.Grammar
	Procedures []Procedure
	Points     []Point          // of the syntax diagrams
	Warnings   []advice.Message // one for each place where a first/follow conflict was settled

	// ChecksEnds says that each procedure synchronises at its end too. Loops and options need that:
	// they take a wrong token to mean that they are over, and leave it for the next statement.
	ChecksEnds bool
}

// A Procedure parses one non-terminal.
type Procedure struct {
	Nonterminal grammar.Symbol
	Rule        []string         // as it is shown, line by line
	Expected    []grammar.Symbol // the lookaheads that predict some alternative
	Follow      []grammar.Symbol // with Expected, the synchronising set
	Body        []Statement
	Start       int // the first point of its diagram
}

// A Kind is what a statement does. The templates know the kinds by these words.
type Kind string

// The kinds of statement.
const (
	Match    Kind = "match"    // take the terminal Symbol
	MatchAny Kind = "matchAny" // take the lookahead, which has been tested already
	Call     Kind = "call"     // parse the non-terminal Symbol
	Empty    Kind = "empty"    // put an ε in the tree
	Switch   Kind = "switch"   // run the one of Cases that has the lookahead
	If       Kind = "if"       // run Body if the lookahead is in On
	While    Kind = "while"
	DoWhile  Kind = "doWhile"

	// These are for a front end only.
	Repeat Kind = "repeat" // run Body, from the start again whenever it comes to an Again
	Again  Kind = "again"
	Shape  Kind = "shape" // work on the syntax tree
)

// A Statement is a step of a procedure.
type Statement struct {
	Kind    Kind
	Symbol  grammar.Symbol
	On      []grammar.Symbol // the lookaheads that run Body, or that a MatchAny may take
	Body    []Statement      // of a Switch, for any other lookahead
	Cases   []Case
	CanFail bool   // the lookahead may fit none of Cases, which is an error
	Note    string // how a conflict was settled
	Detail  any    // what the templates of a front end need besides
}

// A Case is one alternative of a Switch.
type Case struct {
	On   []grammar.Symbol
	Body []Statement
}

// IsGuarded reports whether the body needs an if, to be left out after an error. A lone switch does not.
func (p Procedure) IsGuarded() bool {
	return len(p.Body) > 1 || len(p.Body) == 1 && p.Body[0].Kind != Switch
}

// Build makes the model of g's parser. Its only error is a [*Refusal].
func Build(g *grammar.Grammar) (*Parser, error) {
	if err := refuseSize(g); err != nil {
		return nil, err
	}
	if err := refuse(ll.Build(g)); err != nil {
		return nil, err
	}
	b := builder{Parser: &Parser{Grammar: g}, sets: g.Sets()}
	b.Points = []Point{{grammar.None, -1, -1}, {g.End, -1, -1}, {g.Start, 1, -1}} // the parser starts at the last
	if b.sets.Nullable[g.Start] {
		b.Points[2].Other = 1
	}
	for _, rule := range g.Definitions() {
		b.head = g.SymbolOf(rule.Head)
		follow := b.sets.Follow[b.head]
		body := b.choice(rule.Body, place{follow: follow, tested: true, whole: true})
		if b.deepest > maxNesting {
			return nil, &Refusal{advice.Say("the brackets of %s nest past the limit of %d; "+
				"give an inner part a rule of its own", g.Name(b.head), maxNesting)}
		}
		b.Procedures = append(b.Procedures, Procedure{
			Nonterminal: b.head, Rule: RuleLines(g, b.head), Body: body, Start: b.draw(body, 0),
			Expected: b.predict(rule.Body, follow).Members(), Follow: follow.Members(),
		})
	}
	return b.Parser, nil
}

type builder struct {
	*Parser
	sets *grammar.Sets
	head grammar.Symbol // of the rule in hand

	nesting, deepest int // how many brackets lie around the place in hand, and the most that have
}

// maxNesting keeps the code within Python's limit of 20 loops inside one another.
const maxNesting = 20

// A place is where an expression stands in its rule.
type place struct {
	follow grammar.Set // the terminals that can come after it
	tested bool        // the code before has made sure that the lookahead predicts it
	whole  bool        // it is the whole rule
}

// addFirst adds FIRST(x) to a set, and reports whether x is nullable.
func (b *builder) addFirst(to grammar.Set, x *grammar.Expr) (nullable bool) {
	switch x.Op {
	case grammar.Atom:
		return b.sets.AddFirst(to, []grammar.Symbol{b.Grammar.SymbolOf(x.Word)})
	case grammar.Sequence:
		for _, part := range x.Parts {
			if !b.addFirst(to, part) {
				return false
			}
		}
		return true
	}
	for _, part := range x.Parts {
		nullable = b.addFirst(to, part) || nullable
	}
	return nullable || x.Op == grammar.Option || x.Op == grammar.Star
}

func (b *builder) first(x *grammar.Expr) (first grammar.Set, nullable bool) {
	first = b.Grammar.NewSet()
	return first, b.addFirst(first, x)
}

// predict returns the lookaheads on which x can be next: FIRST(x), and what follows it if it is nullable.
func (b *builder) predict(x *grammar.Expr, follow grammar.Set) grammar.Set {
	set, nullable := b.first(x)
	if nullable {
		set.Union(follow)
	}
	return set
}

func (b *builder) choice(x *grammar.Expr, at place) []Statement {
	alternatives := x.Alternatives()
	if len(alternatives) == 1 {
		return b.sequence(alternatives[0], at)
	}
	// A rule keeps a case for each production, unless it is a long list such as that of the digits.
	const fewProductions = 8
	begins, _ := b.first(x)
	if at.tested && (!at.whole || len(alternatives) > fewProductions) && b.areTerminals(alternatives) {
		return []Statement{{Kind: MatchAny, On: begins.Members()}}
	}
	s := Statement{Kind: Switch, CanFail: !at.tested}
	for _, alternative := range alternatives {
		on, nullable := b.first(alternative)
		if nullable {
			others := begins.Without(on)
			s.Note = b.settle(others, at.follow, "the alternative that is not empty")
			on.Union(at.follow.Without(others))
		}
		if on.Len() > 0 {
			body := b.sequence(alternative, place{follow: at.follow, tested: true})
			s.Cases = append(s.Cases, Case{on.Members(), body})
		}
	}
	if s.Cases == nil && !s.CanFail { // only in a rule that no sentence uses
		return nil
	}
	return []Statement{s}
}

func (b *builder) areTerminals(list []*grammar.Expr) bool {
	return len(list) > 0 && !slices.ContainsFunc(list, func(x *grammar.Expr) bool {
		return x.Op != grammar.Atom || !b.Grammar.IsTerminal(b.Grammar.SymbolOf(x.Word))
	})
}

func (b *builder) sequence(x *grammar.Expr, at place) (code []Statement) {
	factors := x.Factors()
	if len(factors) == 0 {
		return []Statement{{Kind: Empty}}
	}
	follows := make([]grammar.Set, len(factors))
	for i, follow := len(factors)-1, at.follow; i >= 0; i-- {
		follows[i], follow = follow, b.predict(factors[i], follow)
	}
	for i, factor := range factors {
		code = append(code, b.factor(factor, place{follow: follows[i], tested: at.tested && i == 0})...)
	}
	return code
}

func (b *builder) factor(x *grammar.Expr, at place) []Statement {
	if symbol := b.Grammar.SymbolOf(x.Word); x.Op == grammar.Atom && b.Grammar.IsTerminal(symbol) {
		return []Statement{{Kind: Match, Symbol: symbol}}
	} else if x.Op == grammar.Atom {
		return []Statement{{Kind: Call, Symbol: symbol}}
	}
	b.nesting++
	defer func() { b.nesting-- }()
	if b.deepest = max(b.deepest, b.nesting); b.deepest > maxNesting {
		return nil
	} else if x.Op == grammar.Choice {
		return b.choice(x, at)
	}
	b.ChecksEnds = true
	first, _ := b.first(x)
	s, inner := Statement{Kind: If, On: first.Members()}, place{follow: at.follow, tested: true}
	if x.Op == grammar.Option {
		s.Note = b.settle(first, at.follow, "the optional part")
	} else {
		s.Note = b.settle(first, at.follow, "another turn of the loop")
		s.Kind, inner.follow = While, slices.Clone(at.follow)
		inner.follow.Union(first)
	}
	if x.Op == grammar.Plus {
		s.Kind, inner.tested = DoWhile, at.tested
	}
	s.Body = b.choice(x.Parts[0], inner)
	switch {
	case s.On != nil:
		return []Statement{s}
	case s.Kind == DoWhile: // nothing can begin it, so it never runs a second time
		return s.Body
	}
	return nil
}

// settle gives to the winner those lookaheads that can both begin something and follow it. If there are
// any, it warns, and returns a comment for the code.
func (b *builder) settle(first, follow grammar.Set, winner string) string {
	if !first.Intersects(follow) {
		return ""
	}
	g := b.Grammar
	terminals := strings.Join(g.Names(first.Without(first.Without(follow)).Members()), " ")
	b.Warnings = append(b.Warnings, advice.Say(
		"first/follow conflict for %s on %s: the parser takes %s, and rejects any sentence that needs the other way",
		g.Name(b.head), terminals, winner))
	return "A first/follow conflict on " + terminals + " goes to " + winner + "."
}
