package parser

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A repair puts other tokens in place of those with indexes from <= i < to.
type repair struct {
	from, to int
	tokens   []lexer.Token
	reach    int // how far it let a trial parse

	diagnostic source.Diagnostic
	silent     bool         // it only deals with what follows from an error already reported
	hopeless   bool         // it is only a diagnosis, and panic mode must do the rest
	names      []*ast.Ident // declared by what it removes
}

// edit returns a repair that puts tokens of the given kinds in place of count tokens at from.
func (p *Parser) edit(from, count int, kinds ...lexer.Kind) *repair {
	at := p.gapBefore(from)
	if count > 0 {
		at = p.spanOf(from, from+count)
	} else if len(kinds) > 0 && (startsItem(kinds[0]) || kinds[0] == lexer.Name && endsItem(p.token(from-1).Kind)) {
		at.Start = p.token(from).Span.Start
		at.End = at.Start
	}
	r := &repair{from: from, to: from + count}
	for _, kind := range kinds {
		r.tokens = append(r.tokens, lexer.Token{Kind: kind, Span: at})
	}
	return r
}

// startsItem reports whether an inserted token belongs with the token after it rather than the one before.
func startsItem(k lexer.Kind) bool { return k.IsKeyword() || k == lexer.LeftParen }

// gapBefore returns the empty span at the end of the token before token i.
func (p *Parser) gapBefore(i int) source.Span {
	end := min(p.token(i-1).Span.End, p.token(i).Span.End)
	return source.Span{Start: end, End: end}
}

func (p *Parser) spanOf(from, to int) source.Span {
	return source.Span{Start: p.token(from).Span.Start, End: p.token(to - 1).Span.End}
}

// report gives the error of a repair in the unit that starts at token start.
func (p *Parser) report(start int, r *repair) {
	first := min(r.from, p.failure.at)
	if r.from == r.to && first > start && !r.hopeless {
		first-- // what is missing belongs to the line before
	}
	if !r.silent && !p.followsError(first, max(r.from, p.failure.at)) {
		p.diagnostics = append(p.diagnostics, r.diagnostic)
	}
}

// apply makes a repair in the unit that starts at token start, and returns where the unit starts now.
func (p *Parser) apply(start int, r *repair) int {
	f := flaw{names: r.names}
	isSure := len(r.diagnostic.Fixes) > 0 && r.diagnostic.Fixes[0].Certain && r.diagnostic.Code != "missing-closer"
	spills := !isSure && !p.startsLine(r.to) && (endsItem(p.tokens[r.from-1].Kind) || len(r.tokens) > 0 && endsItem(r.tokens[0].Kind))
	if !isSure {
		f.names = append(f.names, p.mayDeclare(start, r.from, p.headerEnd(max(r.to, p.failure.at)))...)
		gainsName := len(r.tokens) > 0 && r.tokens[0].Kind == lexer.Name || p.token(r.to).Kind != lexer.Name || p.tokens[r.from].Kind == lexer.Comma
		if p.failure.expected == aName && gainsName || p.failure.expected == aDeclaration && p.token(r.from).Kind == lexer.LeftParen {
			f.names = append(f.names, p.unknownName(r.from))
		}
	}
	p.traceRepair(r)

	// The tokens before the unit are spent, so it is the short way to make room or close a gap.
	growth := len(r.tokens) - (r.to - r.from)
	if growth < start {
		copy(p.tokens[start-1-growth:], p.tokens[start-1:r.from])
		copy(p.tokens[r.from-growth:], r.tokens)
		start, r.from = start-growth, r.from-growth
	} else {
		p.tokens = slices.Replace(p.tokens, r.from, r.to, r.tokens...)
	}

	// The flaw is put on a token of the statement that was repaired.
	f.at = p.tokens[r.from-1].Span.Start
	if r.from == start {
		f.at = p.tokens[start].Span.Start
	}
	p.addFlaw(f)
	if spills && r.from > start { // the statement has been cut in two
		p.addFlaw(flaw{at: p.tokens[r.from+len(r.tokens)].Span.Start})
	}
	return start
}

func (p *Parser) traceRepair(r *repair) {
	if p.trace == nil {
		return
	}
	old, added := p.tokens[r.from:r.to], r.tokens
	dropped := slices.DeleteFunc(slices.Clone(old), func(t lexer.Token) bool { return len(old) > 1 && slices.Contains(added, t) })
	var words []string
	for _, t := range added {
		if !slices.Contains(old, t) {
			words = append(words, p.describe(t))
		}
	}
	how := "insert " + strings.Join(words, " and ")
	switch {
	case len(words) == 0:
		how = "delete " + wording.Quote(p.scanner.File().Slice(p.spanOf(r.from, r.to)))
	case len(dropped) > 0:
		how = "replace " + p.describe(dropped[0]) + " with " + strings.Join(words, " and ")
	}
	found := p.token(r.from)
	at := found.Span.Start
	if len(added) > 0 {
		at = added[0].Span.Start
	}
	p.trace.repaired(at, found, &Recovery{Message: r.diagnostic.Message, Repair: how, Synchronizing: synchronizing.kinds()}, dropped)
}

const (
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
	var best *repair
	bestReach, bestCost, rivals := 0, 0, 0
	try := func(r *repair) {
		reach, cost := p.reach(u, r, horizon), p.cost(u, r, lineBreak)
		switch {
		case reach > bestReach:
			best, bestReach, bestCost, rivals = r, reach, cost, 0
		case reach < bestReach || best == nil:
		case cost < bestCost:
			best, bestCost = r, cost
		case r.from == r.to && best.from == best.to && r.tokens[0].Kind == best.tokens[0].Kind && p.tokens[r.from].Kind != r.tokens[0].Kind:
			rivals++
		}
	}
	for _, i := range p.suspects(u.start, lineBreak) {
		if !p.canAfford() {
			break
		}
		found := p.tokens[i].Kind
		canRemove := found != lexer.EOF && found != lexer.LeftBrace && found != lexer.RightBrace
		if canRemove {
			try(p.edit(i, 1))
		}
		for _, kind := range spare {
			if statementWords.has(kind) && i > u.start {
				break
			}
			try(p.edit(i, 0, kind))
			if canRemove && kind != found {
				try(p.edit(i, 1, kind))
			}
		}
	}
	if best == nil || !p.isProgress(max(at, best.to), bestReach) {
		return nil
	}
	best.reach = bestReach
	best.diagnostic = p.explain(u.start, best, rivals == 0)
	return best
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
	case r.from == r.to && inserted == lexer.RightBracket && removed == lexer.Comma:
		cost = 0
	case r.from == u.start && removed == lexer.LeftParen && (inserted == lexer.If || inserted == lexer.While) && r.from == r.to:
		cost = 2
	case r.from == r.to:
		cost += 3
	case removed.IsKeyword() && r.from > u.start && p.startsLine(r.from):
		cost += 10
	case removed == lexer.Semicolon && p.startsNewItem(u.start, r.to):
		cost += 10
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
		cost += 12
	case lineBreak == 0 && inserted == lexer.Semicolon && (p.tokens[r.to].Kind == lexer.LeftBrace || p.startsLine(r.to) && !p.startsNewItem(u.start, r.to)):
		cost += 10
	case inserted == lexer.Semicolon && p.tokens[r.to].Kind == lexer.Semicolon:
		cost += 10
	case inserted == lexer.Semicolon && !p.startsLine(r.to) && firstOfExpr.has(p.tokens[r.to].Kind) && p.token(r.to+1).Kind != lexer.Assign:
		cost += 3
	case inserted == lexer.Colon && p.failure.expected != ":":
		cost += 10
	case inserted == lexer.Comma && p.failure.expected == ";" && !firstOfType.has(p.tokens[u.start].Kind):
		cost += 2
	}
	return cost
}
