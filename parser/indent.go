package parser

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// bestBrace returns the repair that brings the braces of the region up to token end
// nearer to balance. Of those that parse furthest, it picks the one that best fits the indentation.
func (p *Parser) bestBrace(end, excess int) *repair {
	if !p.canAfford() {
		return nil
	}
	u, places := unit{start: p.at}, p.places(p.at, end)
	failedAt := p.reach(u, p.edit(p.at, 0), end)
	wrong := misfits(nil, places)

	type score struct{ shortfall, misfits, cost int }
	var best *repair
	var bestScore score
	var edited []place
	ties := 0
	for _, r := range p.braceRepairs(end, excess, failedAt, wrong) {
		if best != nil && !p.canAfford() {
			break
		}
		edited = append(edited[:0], places[:r.from-p.at]...)
		rest := places[r.to-p.at:]
		switch {
		case r.from < r.to && len(r.tokens) > 0:
			edited = append(edited, places[r.from-p.at])
			edited[len(edited)-1].kind = r.tokens[0].Kind
		case len(r.tokens) > 0:
			edited = append(edited, place{kind: r.tokens[0].Kind, indentation: -1})
		case len(rest) > 0: // the next token moves up
			edited, rest = append(edited, rest[0]), rest[1:]
			edited[len(edited)-1].first = edited[len(edited)-1].first || places[r.from-p.at].first
		}
		edited = append(edited, rest...)
		p.spent += len(edited) / 2

		s := score{allTheWay - p.reach(u, r, end), len(misfits(wrong[len(wrong):], edited)), p.braceCost(r)}
		if best != nil && s.shortfall == bestScore.shortfall && s.misfits == bestScore.misfits && s.cost == bestScore.cost {
			ties++
		}
		if best == nil || cmp.Or(cmp.Compare(s.shortfall, bestScore.shortfall), s.misfits-bestScore.misfits, s.cost-bestScore.cost) < 0 {
			best, bestScore, ties = r, s, 0
		}
	}
	if best != nil {
		p.explainBrace(best, p.openerBefore(best.from))
		for i := range best.diagnostic.Fixes {
			best.diagnostic.Fixes[i].Certain = ties == 0 && bestScore == score{}
		}
	}
	return best
}

// braceRepairs lists the repairs worth a trial: those near a token that does not
// fit the grammar or the indentation, at the end of the region, and on its first braces.
func (p *Parser) braceRepairs(end, excess, failedAt int, wrong []misfit) (repairs []*repair) {
	const mostMisfits, nearby = 12, 40
	lacking, surplus := lexer.RightBrace, lexer.LeftBrace
	if excess < 0 {
		lacking, surplus = surplus, lacking
	}
	suspects := []int{end, end - 1}
	around := func(at int) {
		for i := at + 1; i >= at-nearby; i-- {
			suspects = append(suspects, i)
		}
	}
	if failedAt != allTheWay {
		around(failedAt)
	}
	for _, m := range wrong[:min(len(wrong), mostMisfits)] {
		around(p.at + m.at)
		suspects = append(suspects, p.at+m.opener)
	}

	for i := p.at + 1; i < min(end, p.at+nearby*mostMisfits); i++ {
		if p.tokens[i].Kind == surplus {
			suspects = append(suspects, i)
		}
	}

	seen := map[int]bool{}
	for _, i := range suspects {
		if i < p.at || i > end || seen[i] {
			continue
		}
		seen[i] = true
		isNearFailure := failedAt != allTheWay && failedAt-2 <= i && i <= failedAt
		found := p.token(i).Kind
		switch {
		case i == end:
			if excess > 0 {
				repairs = append(repairs, p.edit(i, 0, lacking))
			}
		case found == surplus:
			repairs = append(repairs, p.edit(i, 1))
			if excess > 1 || excess < -1 {
				repairs = append(repairs, p.edit(i, 1, lacking))
			}
			if isNearFailure {
				for _, kind := range spare {
					repairs = append(repairs, p.edit(i, 1, kind))
				}
			}
			fallthrough
		case isNearFailure || p.invitesBrace(lacking, i):
			repairs = append(repairs, p.edit(i, 0, lacking))
			if found != surplus && found != lacking && (isNearFailure || p.startsLine(i+1) || lacking == lexer.RightBrace && p.token(i+1).Kind == lexer.Else) {
				repairs = append(repairs, p.edit(i, 1, lacking))
			}
		}
	}
	return repairs
}

// invitesBrace reports whether a brace of the given kind would look natural before token i.
func (p *Parser) invitesBrace(brace lexer.Kind, i int) bool {
	before := p.tokens[i-1].Kind
	if brace == lexer.RightBrace {
		return p.startsLine(i) || p.tokens[i].Kind == lexer.Else || before == lexer.Semicolon && p.startsLine(i+1)
	}
	return before == lexer.RightParen || before == lexer.Else || before == lexer.Do || before == lexer.Assign ||
		before == lexer.Comma || before == lexer.LeftBrace || before == lexer.Colon || p.startsLine(i) && endsItem(before)
}

// braceCost ranks the repairs that are otherwise equal. A brace that is laid out
// with care was meant, so its partner is missing; any other is likely a stray.
func (p *Parser) braceCost(r *repair) int {
	found, before := p.token(r.from).Kind, p.tokens[r.from-1].Kind
	isHeader := before == lexer.RightParen || before == lexer.Else || before == lexer.Do || before == lexer.Assign
	switch {
	case r.from == r.to && r.tokens[0].Kind == lexer.LeftBrace && (!isHeader || found == lexer.LeftBrace && before != lexer.Assign):
		return 2
	case r.from == r.to:
		return 0
	case len(r.tokens) > 0 && braceCount(r.tokens[0].Kind) != 0 && p.startsLine(r.to):
		return -1
	case len(r.tokens) > 0:
		return 1
	case found == lexer.LeftBrace && isHeader, found == lexer.RightBrace && p.startsLine(r.from) && p.startsLine(r.to):
		return 1
	}
	return -1
}

// openerBefore returns the innermost brace that is open before token i.
func (p *Parser) openerBefore(i int) source.Span {
	for depth := 0; i > p.at; i-- {
		if depth += braceCount(p.tokens[i-1].Kind); depth > 0 {
			return p.tokens[i-1].Span
		}
	}
	return source.Span{}
}

func (p *Parser) explainBrace(r *repair, opener source.Span) {
	found := p.token(r.from)
	switch {
	case r.from < r.to && len(r.tokens) > 0:
		r.diagnostic = errorAt(found.Span, "unexpected-token", "%s does not belong here", p.describe(found))
		if meant := r.tokens[0]; isSpelt(meant.Kind) {
			r.diagnostic.Message = "expected " + p.describe(meant) + ", but found " + p.describe(found)
			p.offer(r, "write "+p.describe(meant), meant.Kind.String(), false)
		}
	case r.from < r.to:
		r.diagnostic = errorAt(found.Span, "unmatched-brace", "this `}` closes nothing")
		if found.Kind == lexer.LeftBrace {
			r.diagnostic.Message = "this `{` is never closed"
		}
		p.offer(r, "remove it", "", false)
	case r.tokens[0].Kind == lexer.LeftBrace:
		r.diagnostic = errorAt(r.tokens[0].Span, "unmatched-brace", "expected `{` after %s", p.describe(p.tokens[r.from-1]))
		if i := p.closerAfter(r.from); i > 0 {
			r.diagnostic.WithNote(p.tokens[i].Span, "to match this `}`")
		}
		p.offer(r, "add `{`", " {", false)
	default:
		r.diagnostic = errorAt(r.tokens[0].Span, "missing-closer", "expected `}` here, to close what a `{` has opened")
		if opener.End > 0 {
			r.diagnostic.WithNote(opener, "to match this `{`")
		}
		p.offer(r, "add `}`", "}", false)
		p.putOnOwnLine(r, opener)
	}
}

// closerAfter returns the index of the first brace from token i on that closes nothing after i, or 0.
func (p *Parser) closerAfter(i int) int {
	for depth := 0; i < len(p.tokens); i++ {
		if depth += braceCount(p.tokens[i].Kind); depth < 0 {
			return i
		}
	}
	return 0
}

// putOnOwnLine lays out the fix for a missing closer as its author would have: under the start of its opener's line.
func (p *Parser) putOnOwnLine(r *repair, opener source.Span) {
	file := p.scanner.File()
	at := r.tokens[0].Span.Start
	line, openerLine := file.Position(at).Line, file.Position(opener.Start).Line
	rest := file.Text()[at:file.Line(line).End]
	if len(r.diagnostic.Fixes) == 0 || line == openerLine || strings.Contains(rest, "/*") ||
		!p.startsLine(r.from) && p.token(r.from).Kind != lexer.EOF {
		return
	}
	header := file.Slice(file.Line(openerLine))
	end := file.Line(line).End
	r.diagnostic.Fixes[0].Edits = []source.Edit{{
		Span: source.Span{Start: end, End: end},
		Text: "\n" + header[:len(header)-len(strings.TrimLeft(header, " \t"))] + "}",
	}}
}
