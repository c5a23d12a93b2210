package repair

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

const (
	lookBack    = 12  // how many tokens before a failure are suspects
	minProgress = 4   // how many tokens after it an edit must get past, if it does not finish its statement
	longestUnit = 200 // in a unit with more tokens, a bracket is not tried at every place
)

// candidates holds the tokens that are tried, the likeliest first. A name stands for any operand, and
// * for any operator. Braces are not here: they are changed only if they do not balance.
var candidates = [...]lexer.Kind{
	lexer.Semicolon, lexer.RightParen, lexer.RightBracket, lexer.Comma, lexer.Colon, lexer.LeftParen, lexer.LeftBracket,
	lexer.Int, lexer.Name, lexer.Assign, lexer.Star,
	lexer.If, lexer.While, lexer.For, lexer.Return, lexer.Do, lexer.Switch, lexer.Case,
}

// A search is for the best change of one token, after one failure.
type search struct {
	*Repairer
	unit      Unit
	horizon   int // the token at which trials stop
	lineBreak int // the last token up to the failure that is laid out as the start of a new statement, or 0
	places    []int
	helpful   []*edit // the edits that get clear of the failure
	furthest  int     // the greatest reach of those that insert a token
}

// bestEdit returns the change that parses furthest and makes the most sense, or nil if none helps.
func (r *Repairer) bestEdit(u Unit) *edit {
	at := r.Failure.At
	s := &search{Repairer: r, unit: u, horizon: max(at+syntax.LookAhead, r.headerEnd(at)+minProgress)}
	s.findLineBreak()
	s.findSuspects()
	for _, i := range s.places {
		if r.hasBudget() {
			s.tryAt(i)
		}
	}
	isThorough := s.tryEverywhere()
	finalists := s.finalists()
	if line := r.unfinishedLine(u, s.horizon); line != nil && s.beats(line, finalists) {
		return line
	}
	if len(finalists) == 0 {
		return nil
	}
	r.rank(finalists)
	best := finalists[0]
	r.explain(u.Start, best)
	if len(best.Diagnostic.Fixes) > 0 && isThorough && r.hasBudget() {
		best.Diagnostic.Fixes[0].Certain = s.isCertain(best, finalists[1:])
	}
	r.checkComment(best)
	return best
}

func (s *search) try(e *edit) {
	e.reach = s.reach(s.unit, e, s.horizon)
	if s.isProgress(max(s.Failure.At, e.to), e.reach) {
		e.cost = s.cost(e)
		s.helpful = append(s.helpful, e)
		if e.from == e.to {
			s.furthest = max(s.furthest, e.reach)
		}
	}
}

// tryAt tries each change of token i, and each insertion before it.
func (s *search) tryAt(i int) {
	found := s.Kind(i)
	canRemove := found != lexer.EOF && syntax.BraceNesting(found) == 0
	if canRemove {
		s.try(s.replace(i, 1))
	}
	for _, kind := range candidates {
		if s.First.StatementWord.Has(kind) && i > s.unit.Start {
			return
		}
		s.try(s.replace(i, 0, kind))
		if canRemove && kind != found {
			s.try(s.replace(i, 1, kind))
		}
	}
}

// tryEverywhere tries the unit's other places, where its brackets do not balance: a bracket can be
// lost long before it is missed. It reports whether no place is left out.
func (s *search) tryEverywhere() bool {
	start, end := s.unit.Start, s.Failure.At
	pairs := [...][2]lexer.Kind{{lexer.LeftParen, lexer.RightParen}, {lexer.LeftBracket, lexer.RightBracket}}
	for _, pair := range pairs {
		for side, bracket := range pair {
			isInserted := func(e *edit) bool { return e.inserts(bracket) }
			if !slices.ContainsFunc(s.helpful, isInserted) && !s.isLacking(bracket, pair[1-side]) {
				continue
			}
			if end-start > longestUnit {
				return false
			}
			for i := end; i >= start && s.hasBudget(); i-- {
				if !slices.Contains(s.places, i) {
					s.try(s.replace(i, 0, bracket))
				}
			}
		}
	}
	return true
}

// isLacking reports whether the unit has fewer of a bracket than of its partner.
func (s *search) isLacking(bracket, partner lexer.Kind) bool {
	excess := 0
	for _, t := range s.Tokens[max(s.unit.Start, s.Failure.At-longestUnit):s.headerEnd(s.Failure.At)] {
		switch t.Kind {
		case partner:
			excess++
		case bracket:
			excess--
		}
	}
	return excess > 0
}

// finalists returns the edits that parse furthest, the likeliest first.
//
// An edit against the layout can get past a second mistake by luck, and must not win for that. So if a natural
// edit mends the statement, the others drop out. An insertion stays if it and a natural edit both leave no
// error: it may be what was meant, so it must be able to make the natural fix uncertain.
func (s *search) finalists() []*edit {
	isMended, isAllMended := false, false
	for _, e := range s.helpful {
		if e.isNatural() && s.finishesStatement(e) {
			isMended, isAllMended = true, isAllMended || e.reach == allTheWay
		}
	}
	edits := slices.DeleteFunc(s.helpful, func(e *edit) bool {
		isRival := e.from == e.to && e.reach == allTheWay && isAllMended
		return isMended && !e.isNatural() && !isRival
	})
	slices.SortStableFunc(edits, func(a, b *edit) int { return cmp.Or(cmp.Compare(b.reach, a.reach), a.cost-b.cost) })
	if i := slices.IndexFunc(edits, func(e *edit) bool { return e.reach < edits[0].reach }); i > 0 {
		return edits[:i]
	}
	return edits
}

// beats reports whether giving up an unfinished line is better than any change of one token.
func (s *search) beats(line *edit, finalists []*edit) bool {
	if len(finalists) == 0 {
		return true
	}
	best, last := finalists[0], line.to-1
	isLoneWord := last == line.from && s.Kind(last) == lexer.Name
	isOpenEnded := s.Kind(last).IsOperator() && s.Kind(last) != lexer.Comma && s.Kind(last) != lexer.Colon ||
		s.Kind(last) == lexer.LeftParen || s.Kind(last) == lexer.LeftBracket || s.isHalfType(last) ||
		s.First.Type.Has(s.Kind(line.from)) && (s.Kind(last) == lexer.Comma || s.First.Type.Has(s.Kind(last)))
	switch {
	case line.reach != best.reach:
		return line.reach > best.reach
	case isLoneWord:
		return true
	case best.from == last && best.to == line.to: // the end of the line may be a stray token, or just its end so far
		return isOpenEnded
	default:
		return !best.isNatural() && s.lineBreak == line.to
	}
}

// finishesStatement reports whether the trial of e got past a semicolon or brace at the end of a line.
func (r *Repairer) finishesStatement(e *edit) bool {
	if e.added() == lexer.Semicolon && r.StartsLine(e.to) && e.reach > e.to {
		return true
	}
	for i := max(e.to, r.Failure.At); i < min(e.reach, r.Failure.At+syntax.LookAhead); i++ {
		if syntax.IsBoundary(r.Token(i)) && r.StartsLine(i+1) {
			return true
		}
	}
	return e.reach == allTheWay
}

func (s *search) findLineBreak() {
	for i := s.Failure.At; i > max(s.unit.Start, s.Failure.At-syntax.LookAhead); i-- {
		kind := s.Kind(i)
		canStart := kind == lexer.Name || s.First.Synchronizing.Has(kind) && kind != lexer.LeftBrace
		if canStart && s.StartsNewItem(s.unit.Start, i) {
			s.lineBreak = i
			return
		}
	}
}

// findSuspects lists the places at which every edit is tried, the likeliest first.
func (s *search) findSuspects() {
	start, at := s.unit.Start, s.Failure.At
	add := func(i int) {
		if start <= i && i <= at && !slices.Contains(s.places, i) {
			s.places = append(s.places, i)
		}
	}
	if s.lineBreak == at && s.Wanted(lexer.Semicolon) && s.Kind(start) != lexer.For {
		add(at) // the commonest mistake, and any edit further back would go against the layout
		add(at - 1)
		return
	}
	for i := range lookBack {
		add(at - i)
	}
	for _, i := range [...]int{s.lineBreak, s.lineBreak - 1, start + 1, start} {
		add(i)
	}
}

// isProgress reports whether an edit that parses from one token up to another has got
// clear of the failure. It need not get far, as the next line may have a mistake of its own.
func (r *Repairer) isProgress(from, reach int) bool {
	return reach >= from+minProgress || reach > from && r.StartsLine(from) || r.hasEnd(from, reach)
}

// hasEnd reports whether a statement or a line ends at one of the tokens from <= i < to.
func (r *Repairer) hasEnd(from, to int) bool {
	for i := from; i < to; i++ {
		if syntax.IsBoundary(r.Token(i)) || r.StartsLine(i+1) {
			return true
		}
	}
	return false
}
