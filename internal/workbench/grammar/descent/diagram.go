package descent

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// FOLLOW has what can come after a rule somewhere, but a message must say what can come here. So the generated
// parser has the syntax diagrams of its rules as a table, and keeps its place in that of each running procedure.

// A Point is a place in a syntax diagram. Point 0 is the end of every rule, and -1 is nowhere.
type Point struct {
	Symbol      grammar.Symbol // which leads to Next, or None
	Next, Other int            // Other is reached without a symbol
}

// draw adds the points of some statements, from the last on, and returns the first.
func (b *builder) draw(code []Statement, next int) int {
	add := func(symbol grammar.Symbol, next, other int) int {
		b.Points = append(b.Points, Point{symbol, next, other})
		return len(b.Points) - 1
	}
	for _, s := range slices.Backward(code) {
		first := -1
		switch s.Kind {
		case Empty:
			first = next
		case Match, Call:
			if b.sets.Nullable[s.Symbol] {
				first = next
			}
			first = add(s.Symbol, next, first)
		case MatchAny:
			for _, t := range s.On {
				first = add(t, next, first)
			}
		case Switch:
			for _, c := range slices.Backward(s.Cases) {
				first = add(grammar.None, b.draw(c.Body, next), first)
			}
		case If:
			first = add(grammar.None, b.draw(s.Body, next), next)
		default:
			first = add(grammar.None, -1, next)
			body := b.draw(s.Body, first)
			if b.Points[first].Next = body; s.Kind == DoWhile {
				first = body
			}
		}
		next = first
	}
	return next
}
