package replay

import "slices"

// A matcher follows one call through its rule. It follows all ways at once, since only a later
// token may tell which the parser took: in "{1, 2,}" the two commas are at different places.
type matcher struct {
	g    *Grammar
	ways []way
}

// A way is what is left of the rule, and the places passed so far.
type way struct {
	rest   *todo
	passed *place
}

// A todo is a list of terms. Those from inside another rule, such as Statement, know the symbol that they stand in for.
type todo struct {
	term, within *term
	next         *todo
}

// A place is where in the rule a step took a token or made a call.
type place struct {
	step   int
	word   int
	symbol string // that matched: the word itself, or one inside the word's own rule
	before *place
}

func (g *Grammar) matcher(production string) *matcher {
	m := &matcher{g: g, ways: []way{{}}}
	if r, ok := g.rules[production]; ok {
		m.ways[0].rest = &todo{term: r.body}
	}
	return m
}

// feed moves on over a terminal or the name of a call. After an error nothing may fit, and then it stays.
func (m *matcher) feed(step int, found string) {
	var next []way
	var matched []*term
	for _, w := range m.ways {
		m.search(w.rest, found, func(at *todo) {
			word := at.term.word
			if at.within != nil {
				word = at.within.word
			}
			if !slices.Contains(matched, at.term) {
				matched = append(matched, at.term)
				next = append(next, way{at.next, &place{step, word, at.term.symbol, w.passed}})
			}
		})
	}
	if next != nil {
		m.ways = next
	}
}

// search reports each symbol that can come first in a list and that fits what was found.
func (m *matcher) search(list *todo, found string, report func(*todo)) {
	if list == nil {
		return
	}
	t := list.term
	switch inner, isRule := m.g.rules[t.symbol]; {
	case t.symbol == "":
		for _, row := range t.rows {
			rest := list.next
			if t.repeat {
				rest = list
			}
			for _, part := range slices.Backward(row) {
				rest = &todo{part, list.within, rest}
			}
			m.search(rest, found, report)
		}
		if t.optional {
			m.search(list.next, found, report)
		}
	case m.fits(t.symbol, found):
		report(list)
	case isRule && len(inner.body.rows) > 1 && m.g.precedence(t.symbol) == 0:
		// For a rule that only chooses, such as Statement, the trace has just what was chosen.
		if list.within != nil {
			t = list.within
		}
		m.search(&todo{inner.body, t, list.next}, found, report)
	}
}

func (m *matcher) fits(symbol, found string) bool {
	switch {
	case found == "Expression":
		return m.g.precedence(symbol) > 0
	case symbol == "Operand":
		return found == "Operand" || found == "Unary" || found == "Cast"
	case symbol == "operator":
		return found[0] == '"' && found != `"?"`
	}
	return symbol == found
}

// record enters the places that the call passed, by step.
func (m *matcher) record(places map[int]*place) {
	for p := m.ways[0].passed; p != nil; p = p.before {
		places[p.step] = p
	}
}
