package replay

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
)

// An automaton has a state for each symbol of a rule, and knows which can follow it. This is the textbook's
// followpos, which makes an automaton of a regular expression.
type automaton []state

type state struct {
	symbol string
	word   int // of the rule: the symbol itself, or the choice that it stands in for
	follow []int
}

// start is the state before the first symbol: that of the "=".
const start = 1

// automaton returns that of a production's rule. A choice X in it is read as ( X | the body of X ).
func (g *Grammar) automaton(production string) (a automaton) {
	for i, word := range slices.Concat([]string{production, "="}, g.body(production), []string{"."}) {
		symbols := []string{word}
		if i > start && slices.Contains(choices, word) {
			symbols = slices.Concat([]string{"(", word, "|"}, g.body(word), []string{")"})
		}
		for _, symbol := range symbols {
			a = append(a, state{symbol: symbol, word: i})
		}
	}
	a.link(start+1, []int{start})
	return a
}

// link reads some alternatives, which can follow the states in before, up to the bracket or full stop that ends them.
// It returns the states that they can end in, and the index of that end.
func (a automaton) link(at int, before []int) (last []int, end int) {
	for latest := before; ; at++ {
		switch symbol := a[at].symbol; symbol {
		case ")", "]", "}", ".":
			return append(last, latest...), at
		case "|":
			last, latest = append(last, latest...), before
		case "(":
			latest, at = a.link(at+1, latest)
		case "[", "{":
			inner, closer := a.link(at+1, latest)
			if symbol == "{" {
				a.link(at+1, inner) // it can follow itself
			}
			latest, at = append(inner, latest...), closer
		default:
			for _, from := range latest {
				a[from].follow = append(a[from].follow, at)
			}
			latest = []int{at}
		}
	}
}

// A place is where in its rule a call took a token or made another call, at some step.
type place struct {
	*state
	step   int
	before *place
}

// A matcher follows one call through its rule. It follows all ways at once, since only a later
// token may tell which the parser took: in "{1, 2,}" the two commas are at different places.
type matcher struct {
	automaton
	ways []*place // the latest place of each
}

// feed moves on over a terminal or the name of a call. After an error nothing may fit, and then it stays.
func (g *Grammar) feed(m *matcher, step int, found string) {
	var next []*place
	for _, way := range m.ways {
		for _, i := range way.follow {
			to := &m.automaton[i]
			if g.fits(to.symbol, found) && !slices.ContainsFunc(next, func(p *place) bool { return p.state == to }) {
				next = append(next, &place{to, step, way})
			}
		}
	}
	if next != nil {
		m.ways = next
	}
}

func (g *Grammar) fits(symbol, found string) bool {
	switch {
	case found == "Expression":
		return g.precedence(symbol) > 0
	case symbol == "Operand":
		return found == "Operand" || found == "Unary" || found == "Cast"
	case symbol == "operator":
		return found[0] == '"' && found != `"?"`
	}
	return symbol == found
}

// places finds where in its caller's rule each token is taken and each call is made.
func (g *Grammar) places(steps []parser.Step) map[int]*place {
	var all []*matcher
	open := []*matcher{{}}
	for i, step := range steps {
		switch innermost := open[len(open)-1]; step.Event {
		case parser.Enter:
			g.feed(innermost, i, step.Production)
			a := g.automaton(step.Production)
			m := &matcher{a, []*place{{state: &a[start]}}}
			all, open = append(all, m), append(open, m)
		case parser.Leave:
			open = open[:len(open)-1]
		case parser.Take:
			g.feed(innermost, i, terminal(step.Token.Kind))
		}
	}
	places := map[int]*place{}
	for _, m := range all {
		for p := m.ways[0]; p.before != nil; p = p.before {
			places[p.step] = p
		}
	}
	return places
}

// terminal spells a kind of token as munch.ebnf does.
func terminal(kind lexer.Kind) string {
	classes := map[lexer.Kind]string{
		lexer.Name: "name", lexer.IntLiteral: "integer", lexer.FloatLiteral: "floating",
		lexer.CharLiteral: "character", lexer.StringLiteral: "string",
	}
	return cmp.Or(classes[kind], `"`+kind.String()+`"`)
}
