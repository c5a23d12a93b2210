package repair

import (
	"cmp"
	"iter"
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

const (
	againstLayout = 20 // the cost of a repair that goes against the layout of the lines
	lookBack      = 12 // how many tokens before a failure are suspects
	minProgress   = 4  // how many tokens after it a repair must get past, if it does not finish its statement
)

// candidates holds the tokens that are tried, the likeliest first. One operand and one
// operator stand for them all. Braces are not here: they are changed only if they do not balance.
var candidates = [...]lexer.Kind{
	lexer.Semicolon, lexer.RightParen, lexer.RightBracket, lexer.Comma, lexer.Colon, lexer.LeftParen, lexer.LeftBracket,
	lexer.Int, lexer.Name, lexer.Assign, lexer.Star,
	lexer.If, lexer.While, lexer.For, lexer.Return, lexer.Do, lexer.Switch, lexer.Case,
}

// bestEdit returns the change of one token that parses furthest, or nil if none helps.
func (r *Repairer) bestEdit(u Unit) *edit {
	at := r.Failure.At
	horizon, lineBreak := max(at+syntax.LookAhead, r.headerEnd(at)+minProgress), r.lineBreak(u.Start)
	var tried []*edit
	for _, i := range r.suspects(u.Start, lineBreak) {
		if !r.hasBudget() {
			break
		}
		for e := range r.editsAt(u.Start, i) {
			e.reach = r.reach(u, e, horizon)
			if r.isProgress(max(at, e.to), e.reach) {
				e.cost = r.cost(u, e, lineBreak)
				tried = append(tried, e)
			}
		}
	}
	if len(tried) == 0 {
		return nil
	}

	// A repair against the layout can get past a second mistake as well, by luck. It must not beat a natural one for that.
	isNatural := func(e *edit) bool { return e.cost < againstLayout && r.finishesStatement(e) }
	if slices.ContainsFunc(tried, isNatural) {
		tried = slices.DeleteFunc(tried, func(e *edit) bool { return e.cost >= againstLayout })
	}
	best := slices.MinFunc(tried, func(a, b *edit) int { return cmp.Or(cmp.Compare(b.reach, a.reach), a.cost-b.cost) })
	hasRival := best.from == best.to && slices.ContainsFunc(tried, func(e *edit) bool {
		return e != best && e.from == e.to && e.reach == best.reach && e.tokens[0].Kind == best.tokens[0].Kind && r.Kind(e.from) != e.tokens[0].Kind
	})
	best.diagnostic = r.explain(u.Start, best, !hasRival)
	return best
}

// editsAt yields the changes that are tried at token i of the unit that starts at token start.
func (r *Repairer) editsAt(start, i int) iter.Seq[*edit] {
	found := r.Kind(i)
	canRemove := found != lexer.EOF && found != lexer.LeftBrace && found != lexer.RightBrace
	return func(yield func(*edit) bool) {
		if canRemove && !yield(r.replace(i, 1)) {
			return
		}
		for _, kind := range candidates {
			if r.First.StatementWord.Has(kind) && i > start {
				return
			}
			if !yield(r.replace(i, 0, kind)) || canRemove && kind != found && !yield(r.replace(i, 1, kind)) {
				return
			}
		}
	}
}

// finishesStatement reports whether the trial of e got past a semicolon or brace at the end of a line.
func (r *Repairer) finishesStatement(e *edit) bool {
	if len(e.tokens) > 0 && e.tokens[0].Kind == lexer.Semicolon && r.StartsLine(e.to) && e.reach > e.to {
		return true
	}
	for i := max(e.to, r.Failure.At); i < min(e.reach, r.Failure.At+syntax.LookAhead); i++ {
		if syntax.IsBoundary(r.Token(i)) && r.StartsLine(i+1) {
			return true
		}
	}
	return e.reach == allTheWay
}

// lineBreak returns the last token up to the failure that is laid out as the start of a new statement, or 0.
func (r *Repairer) lineBreak(start int) int {
	for i := r.Failure.At; i > max(start, r.Failure.At-syntax.LookAhead); i-- {
		if kind := r.Kind(i); (kind == lexer.Name || r.First.Synchronizing.Has(kind)) && kind != lexer.LeftBrace && r.StartsNewItem(start, i) {
			return i
		}
	}
	return 0
}

// suspects lists the places at which a repair is tried, the likeliest first.
func (r *Repairer) suspects(start, lineBreak int) (places []int) {
	add := func(i int) {
		if start <= i && i <= r.Failure.At && !slices.Contains(places, i) {
			places = append(places, i)
		}
	}
	for i := range lookBack {
		add(r.Failure.At - i)
	}
	for _, i := range [...]int{lineBreak, lineBreak - 1, r.commaInIndex(start), start + 1, start} {
		add(i)
	}
	return places
}

// commaInIndex returns the first comma in the index that was open at the failure, or 0.
// It is legal, but more likely the index has lost its bracket there.
func (r *Repairer) commaInIndex(start int) (comma int) {
	for i, depth := r.Failure.At-1, 0; i >= start && depth >= 0 && r.Wanted(lexer.RightBracket); i-- {
		switch r.Kind(i) {
		case lexer.RightParen, lexer.RightBracket:
			depth++
		case lexer.LeftParen, lexer.LeftBracket:
			depth--
		case lexer.Comma:
			if depth == 0 {
				comma = i
			}
		}
	}
	return comma
}

// isProgress reports whether a repair that parses from one token up to another has got
// clear of the failure. It need not get far, as the next line may have a mistake of its own.
func (r *Repairer) isProgress(from, reach int) bool {
	if reach >= from+minProgress {
		return true
	}
	for i := from; i < reach; i++ {
		if syntax.IsBoundary(r.Token(i)) || r.StartsLine(i) || r.StartsLine(i+1) {
			return true
		}
	}
	return false
}

// cost ranks the repairs that parse equally far: the lowest is the likeliest.
func (r *Repairer) cost(u Unit, e *edit, lineBreak int) int {
	at := r.Failure.At
	cost := 2 * min(at-e.from, 4)
	inserted := lexer.EOF
	if len(e.tokens) > 0 {
		inserted = e.tokens[0].Kind
	}
	switch removed := r.Kind(e.from); {
	case e.from == e.to && inserted == lexer.Semicolon && (r.StartsLine(e.from) || removed.IsKeyword() || removed == lexer.RightBrace):
	case e.from == e.to && e.from == at && r.Wanted(inserted) && inserted != lexer.Semicolon:
		cost++
	case e.from == at && inserted == lexer.Name && r.Failure.Expected == syntax.AName && e.from == e.to && removed != lexer.Comma:
		cost++
	case e.from == e.to && inserted == lexer.RightBracket && (removed == lexer.Comma || removed.IsAssignment()):
		cost = 0
	case e.from == u.Start && removed == lexer.LeftParen && (inserted == lexer.If || inserted == lexer.While) && e.from == e.to:
		cost = 2
	case e.from == e.to:
		cost += 3
	case removed.IsKeyword() && e.from > u.Start && r.StartsLine(e.from):
		cost += againstLayout
	case removed == lexer.Semicolon && r.StartsNewItem(u.Start, e.to):
		cost += againstLayout
	case removed.IsAssignment() && inserted == lexer.Assign:
		cost++
	case inserted == lexer.EOF && r.First.Primary.Has(removed) && removed != lexer.LeftParen:
		cost += 4 // a name or a number is seldom typed by accident
	case inserted == lexer.EOF:
		cost += 2
	case e.from == at && r.Wanted(inserted) && !r.First.Primary.Has(removed):
		cost += 2
	default:
		cost += 4
	}

	// A repair should leave the statements where the lines have them.
	switch {
	case lineBreak > 0 && (inserted != lexer.Semicolon || e.to != lineBreak) && r.Kind(u.Start) != lexer.For:
		cost += againstLayout + 2
	case lineBreak == 0 && inserted == lexer.Semicolon && (r.Kind(e.to) == lexer.LeftBrace || r.StartsLine(e.to) && !r.StartsNewItem(u.Start, e.to)):
		cost += againstLayout
	case inserted == lexer.Semicolon && r.Kind(e.to) == lexer.Semicolon:
		cost += againstLayout
	case inserted == lexer.Semicolon && !r.StartsLine(e.to) && r.First.Expression.Has(r.Kind(e.to)) && r.Kind(e.to+1) != lexer.Assign:
		cost += 3
	case inserted == lexer.Colon && !r.Wanted(lexer.Colon):
		cost += againstLayout
	case inserted == lexer.Comma && r.Wanted(lexer.Semicolon) && !r.First.Type.Has(r.Kind(u.Start)):
		cost += 2
	}
	return cost
}
