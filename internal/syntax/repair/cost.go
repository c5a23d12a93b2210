package repair

import (
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// againstLayout is the cost of an edit that does not leave the statements where the lines have them.
const againstLayout = 20

func (e *edit) isNatural() bool { return e.cost < againstLayout }

// cost ranks the edits that parse equally far: the lowest is the likeliest.
func (s *search) cost(e *edit) int {
	distance := 2 * min(s.Failure.At-e.from, 4)
	if e.from < e.to {
		return distance + s.removalCost(e) + s.layoutCost(e)
	}
	cost := distance + 3
	switch added, next, atFailure := e.added(), s.Kind(e.from), e.from == s.Failure.At; {
	case atFailure && s.Wanted(added),
		atFailure && added == lexer.Name && s.Failure.Expected == syntax.AName && next != lexer.Comma:
		cost = 1
	case added == lexer.RightBracket && (next == lexer.Comma || next.IsAssignment()):
		cost = 0
	}
	return cost + s.layoutCost(e)
}

// removalCost is for an edit that deletes or replaces a token.
func (s *search) removalCost(e *edit) int {
	switch removed := s.Kind(e.from); {
	case removed.IsKeyword() && e.from > s.unit.Start && s.StartsLine(e.from),
		removed == lexer.Semicolon && s.StartsNewItem(s.unit.Start, e.to):
		return againstLayout
	case len(e.tokens) == 0 && !s.removesOperand(e): // a name or a number is seldom typed by accident
		return 2
	}
	return 4
}

func (r *Repairer) removesOperand(e *edit) bool {
	return e.from < e.to && (r.Kind(e.from) == lexer.Name || r.Kind(e.from).IsLiteral())
}

func (s *search) layoutCost(e *edit) int {
	switch added := e.added(); {
	case s.lineBreak > 0 && (added != lexer.Semicolon || e.to != s.lineBreak) && s.Kind(s.unit.Start) != lexer.For:
		return againstLayout + 2
	case added == lexer.Colon && !s.Wanted(lexer.Colon):
		return againstLayout
	}
	return 0
}
