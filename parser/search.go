package parser

import (
	"cmp"
	"iter"
	"slices"

	"github.com/munch-lang/munch/lexer"
)

const (
	strange   = 20 // the cost of a repair that goes against the layout of the lines
	lookBack  = 12 // how many tokens before a failure are suspects
	lookAhead = 60 // how many after it a trial reads
	enough    = 4  // how many of those a repair must get past, if it does not finish its statement
)

// spare holds the tokens that are tried, the likeliest first. One operand and one
// operator stand for them all. Braces are not here: they are changed only if they do not balance.
var spare = [...]lexer.Kind{
	lexer.Semicolon, lexer.RightParen, lexer.RightBracket, lexer.Comma, lexer.Colon, lexer.LeftParen, lexer.LeftBracket,
	lexer.Int, lexer.Name, lexer.Assign, lexer.Star,
	lexer.If, lexer.While, lexer.For, lexer.Return, lexer.Do, lexer.Switch, lexer.Case,
}

// bestEdit returns the change of one token that parses furthest, or nil if none helps.
func (p *Parser) bestEdit(u unit) *repair {
	at := p.failure.at
	horizon, lineBreak := max(at+lookAhead, p.headerEnd(at)+enough), p.lineBreak(u.start)
	var tried []*repair
	for _, i := range p.suspects(u.start, lineBreak) {
		if !p.canAfford() {
			break
		}
		for r := range p.editsAt(u.start, i) {
			if r.reach = p.reach(u, r, horizon); p.isProgress(max(at, r.to), r.reach) {
				r.cost = p.cost(u, r, lineBreak)
				tried = append(tried, r)
			}
		}
	}
	if len(tried) == 0 {
		return nil
	}

	// A strange repair can get past a second mistake as well, by luck. It must not beat a natural one for that.
	isNatural := func(r *repair) bool { return r.cost < strange && p.finishesStatement(r) }
	if slices.ContainsFunc(tried, isNatural) {
		tried = slices.DeleteFunc(tried, func(r *repair) bool { return r.cost >= strange })
	}
	best := slices.MinFunc(tried, func(a, b *repair) int { return cmp.Or(cmp.Compare(b.reach, a.reach), a.cost-b.cost) })
	hasRival := best.from == best.to && slices.ContainsFunc(tried, func(r *repair) bool {
		return r != best && r.from == r.to && r.reach == best.reach && r.tokens[0].Kind == best.tokens[0].Kind && p.tokens[r.from].Kind != r.tokens[0].Kind
	})
	best.diagnostic = p.explain(u.start, best, !hasRival)
	return best
}

// editsAt yields the changes that are tried at token i of the unit that starts at token start.
func (p *Parser) editsAt(start, i int) iter.Seq[*repair] {
	found := p.tokens[i].Kind
	canRemove := found != lexer.EOF && found != lexer.LeftBrace && found != lexer.RightBrace
	return func(yield func(*repair) bool) {
		if canRemove && !yield(p.edit(i, 1)) {
			return
		}
		for _, kind := range spare {
			if statementWords.has(kind) && i > start {
				return
			}
			if !yield(p.edit(i, 0, kind)) || canRemove && kind != found && !yield(p.edit(i, 1, kind)) {
				return
			}
		}
	}
}

// finishesStatement reports whether the trial of r got past a semicolon or brace at the end of a line.
func (p *Parser) finishesStatement(r *repair) bool {
	if len(r.tokens) > 0 && r.tokens[0].Kind == lexer.Semicolon && p.startsLine(r.to) && r.reach > r.to {
		return true
	}
	for i := max(r.to, p.failure.at); i < min(r.reach, p.failure.at+lookAhead); i++ {
		if isBoundary(p.token(i)) && p.startsLine(i+1) {
			return true
		}
	}
	return r.reach == allTheWay
}

// lineBreak returns the last token up to the failure that is laid out as the start of a new statement, or 0.
func (p *Parser) lineBreak(start int) int {
	for i := p.failure.at; i > max(start, p.failure.at-lookAhead); i-- {
		if kind := p.tokens[i].Kind; (kind == lexer.Name || synchronizing.has(kind)) && kind != lexer.LeftBrace && p.startsNewItem(start, i) {
			return i
		}
	}
	return 0
}

// suspects lists the places at which a repair is tried, the likeliest first.
func (p *Parser) suspects(start, lineBreak int) (places []int) {
	add := func(i int) {
		if start <= i && i <= p.failure.at && !slices.Contains(places, i) {
			places = append(places, i)
		}
	}
	for i := range lookBack {
		add(p.failure.at - i)
	}
	for _, i := range [...]int{lineBreak, lineBreak - 1, p.commaInIndex(start), start + 1, start} {
		add(i)
	}
	return places
}

// commaInIndex returns the first comma in the index that was open at the failure, or 0.
// It is legal, but more likely the index has lost its bracket there.
func (p *Parser) commaInIndex(start int) (comma int) {
	for i, depth := p.failure.at-1, 0; i >= start && depth >= 0 && p.failure.expected == "]"; i-- {
		switch p.tokens[i].Kind {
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
func (p *Parser) isProgress(from, reach int) bool {
	if reach >= from+enough {
		return true
	}
	for i := from; i < reach; i++ {
		if isBoundary(p.token(i)) || p.startsLine(i) || p.startsLine(i+1) {
			return true
		}
	}
	return false
}

// cost ranks the repairs that parse equally far: the lowest is the likeliest.
func (p *Parser) cost(u unit, r *repair, lineBreak int) int {
	at := p.failure.at
	cost := 2 * min(at-r.from, 4)
	inserted := lexer.EOF
	if len(r.tokens) > 0 {
		inserted = r.tokens[0].Kind
	}
	switch removed := p.tokens[r.from].Kind; {
	case r.from == r.to && inserted == lexer.Semicolon && (p.startsLine(r.from) || removed.IsKeyword() || removed == lexer.RightBrace):
	case r.from == r.to && r.from == at && expectation(inserted.String()) == p.failure.expected && inserted != lexer.Semicolon:
		cost++
	case r.from == at && inserted == lexer.Name && p.failure.expected == aName && r.from == r.to && removed != lexer.Comma:
		cost++
	case r.from == r.to && inserted == lexer.RightBracket && (removed == lexer.Comma || removed.IsAssignment()):
		cost = 0
	case r.from == u.start && removed == lexer.LeftParen && (inserted == lexer.If || inserted == lexer.While) && r.from == r.to:
		cost = 2
	case r.from == r.to:
		cost += 3
	case removed.IsKeyword() && r.from > u.start && p.startsLine(r.from):
		cost += strange
	case removed == lexer.Semicolon && p.startsNewItem(u.start, r.to):
		cost += strange
	case removed.IsAssignment() && inserted == lexer.Assign:
		cost++
	case inserted == lexer.EOF && firstOfPrimary.has(removed) && removed != lexer.LeftParen:
		cost += 4 // a name or a number is seldom typed by accident
	case inserted == lexer.EOF:
		cost += 2
	case r.from == at && expectation(inserted.String()) == p.failure.expected && !firstOfPrimary.has(removed):
		cost += 2
	default:
		cost += 4
	}

	// A repair should leave the statements where the lines have them.
	switch {
	case lineBreak > 0 && (inserted != lexer.Semicolon || r.to != lineBreak) && p.tokens[u.start].Kind != lexer.For:
		cost += strange + 2
	case lineBreak == 0 && inserted == lexer.Semicolon && (p.tokens[r.to].Kind == lexer.LeftBrace || p.startsLine(r.to) && !p.startsNewItem(u.start, r.to)):
		cost += strange
	case inserted == lexer.Semicolon && p.tokens[r.to].Kind == lexer.Semicolon:
		cost += strange
	case inserted == lexer.Semicolon && !p.startsLine(r.to) && firstOfExpr.has(p.tokens[r.to].Kind) && p.token(r.to+1).Kind != lexer.Assign:
		cost += 3
	case inserted == lexer.Colon && p.failure.expected != ":":
		cost += strange
	case inserted == lexer.Comma && p.failure.expected == ";" && !firstOfType.has(p.tokens[u.start].Kind):
		cost += 2
	}
	return cost
}
