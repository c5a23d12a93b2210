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
	case added == lexer.Semicolon:
		if s.StartsLine(e.from) || next.IsKeyword() || next == lexer.RightBrace {
			cost = distance
		}
	case atFailure && s.Wanted(added):
		cost = 1
	case atFailure && added == lexer.Name && s.Failure.Expected == syntax.AName && next != lexer.Comma:
		cost = 1
	case added == lexer.RightBracket && (next == lexer.Comma || next.IsAssignment()):
		cost = 0
	case e.from == s.unit.Start && next == lexer.LeftParen && (added == lexer.If || added == lexer.While):
		cost = 2
	}
	return cost + s.layoutCost(e)
}

// removalCost is for an edit that deletes or replaces a token.
func (s *search) removalCost(e *edit) int {
	switch added, removed := e.added(), s.Kind(e.from); {
	case removed.IsKeyword() && e.from > s.unit.Start && s.StartsLine(e.from):
		return againstLayout
	case removed == lexer.Semicolon && s.StartsNewItem(s.unit.Start, e.to):
		return againstLayout
	case removed.IsAssignment() && added == lexer.Assign:
		return 1
	case s.removesOperand(e): // a name or a number is seldom typed by accident
		return 4
	case len(e.tokens) == 0, e.from == s.Failure.At && s.Wanted(added) && removed != lexer.LeftParen:
		return 2
	}
	return 4
}

func (r *Repairer) removesOperand(e *edit) bool {
	return e.from < e.to && (r.Kind(e.from) == lexer.Name || r.Kind(e.from).IsLiteral())
}

func (s *search) layoutCost(e *edit) int {
	start, added, next := s.unit.Start, e.added(), s.Kind(e.to)
	continuesLine := s.StartsLine(e.to) && !s.StartsNewItem(start, e.to)
	switch {
	case s.lineBreak > 0 && (added != lexer.Semicolon || e.to != s.lineBreak) && s.Kind(start) != lexer.For:
		return againstLayout + 2
	case added == lexer.Colon && !s.Wanted(lexer.Colon):
		return againstLayout
	case added == lexer.Comma && s.Wanted(lexer.Semicolon) && !s.First.Type.Has(s.Kind(start)):
		return 2
	case added != lexer.Semicolon:
		return 0
	case next == lexer.Semicolon, s.lineBreak == 0 && (next == lexer.LeftBrace || continuesLine):
		return againstLayout
	case !s.StartsLine(e.to) && s.First.Expression.Has(next) && s.Kind(e.to+1) != lexer.Assign:
		return 3
	}
	return 0
}
