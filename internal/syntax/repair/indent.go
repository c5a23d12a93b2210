package repair

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// bestBrace returns the repair that brings the braces of the region up to token end
// nearer to balance. Of those that parse furthest, it picks the one that best fits the indentation.
func (r *Repairer) bestBrace(end, excess int) *edit {
	if !r.hasBudget() {
		return nil
	}
	u, places := Unit{Rule: noRule, Start: r.At}, r.places(r.At, end)
	failedAt := r.reach(u, r.replace(r.At, 0), end)
	wrong := misfits(nil, places)

	type score struct{ shortfall, misfits, cost int }
	var best *edit
	var bestScore score
	var edited []place
	ties := 0
	for _, e := range r.braceRepairs(end, excess, failedAt, wrong) {
		if best != nil && !r.hasBudget() {
			break
		}
		edited = append(edited[:0], places[:e.from-r.At]...)
		rest := places[e.to-r.At:]
		switch {
		case e.from < e.to && len(e.tokens) > 0:
			edited = append(edited, places[e.from-r.At])
			edited[len(edited)-1].kind = e.tokens[0].Kind
		case len(e.tokens) > 0:
			edited = append(edited, place{kind: e.tokens[0].Kind, indentation: -1})
		case len(rest) > 0: // the next token moves up
			edited, rest = append(edited, rest[0]), rest[1:]
			edited[len(edited)-1].first = edited[len(edited)-1].first || places[e.from-r.At].first
		}
		edited = append(edited, rest...)
		r.spent += len(edited) / 2

		s := score{allTheWay - r.reach(u, e, end), len(misfits(wrong[len(wrong):], edited)), r.braceCost(e)}
		if best != nil && s.shortfall == bestScore.shortfall && s.misfits == bestScore.misfits && s.cost == bestScore.cost {
			ties++
		}
		if best == nil || cmp.Or(cmp.Compare(s.shortfall, bestScore.shortfall), s.misfits-bestScore.misfits, s.cost-bestScore.cost) < 0 {
			best, bestScore, ties = e, s, 0
		}
	}
	if best != nil {
		r.explainBrace(best, r.openerBefore(best.from))
		for i := range best.diagnostic.Fixes {
			best.diagnostic.Fixes[i].Certain = ties == 0 && bestScore == score{}
		}
	}
	return best
}

// braceRepairs lists the repairs worth a trial: those near a token that does not
// fit the grammar or the indentation, at the end of the region, and on its first braces.
func (r *Repairer) braceRepairs(end, excess, failedAt int, wrong []misfit) (repairs []*edit) {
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
		around(r.At + m.at)
		suspects = append(suspects, r.At+m.opener)
	}

	for i := r.At + 1; i < min(end, r.At+nearby*mostMisfits); i++ {
		if r.Kind(i) == surplus {
			suspects = append(suspects, i)
		}
	}

	seen := map[int]bool{}
	for _, i := range suspects {
		if i < r.At || i > end || seen[i] {
			continue
		}
		seen[i] = true
		isNearFailure := failedAt != allTheWay && failedAt-2 <= i && i <= failedAt
		found := r.Kind(i)
		switch {
		case i == end:
			if excess > 0 {
				repairs = append(repairs, r.replace(i, 0, lacking))
			}
		case found == surplus:
			repairs = append(repairs, r.replace(i, 1))
			if excess > 1 || excess < -1 {
				repairs = append(repairs, r.replace(i, 1, lacking))
			}
			if isNearFailure {
				for _, kind := range candidates {
					repairs = append(repairs, r.replace(i, 1, kind))
				}
			}
			fallthrough
		case isNearFailure || r.looksNatural(lacking, i):
			repairs = append(repairs, r.replace(i, 0, lacking))
			if found != surplus && found != lacking && (isNearFailure || r.StartsLine(i+1) || lacking == lexer.RightBrace && r.Kind(i+1) == lexer.Else) {
				repairs = append(repairs, r.replace(i, 1, lacking))
			}
		}
	}
	return repairs
}

// looksNatural reports whether a brace of the given kind would look natural before token i.
func (r *Repairer) looksNatural(brace lexer.Kind, i int) bool {
	before := r.Kind(i - 1)
	if brace == lexer.RightBrace {
		return r.StartsLine(i) || r.Kind(i) == lexer.Else || before == lexer.Semicolon && r.StartsLine(i+1)
	}
	return before == lexer.RightParen || before == lexer.Else || before == lexer.Do || before == lexer.Assign ||
		before == lexer.Comma || before == lexer.LeftBrace || before == lexer.Colon || r.StartsLine(i) && syntax.EndsItem(before)
}

// braceCost ranks the repairs that are otherwise equal. A brace that is laid out
// with care was meant, so its partner is missing; any other is likely a stray.
func (r *Repairer) braceCost(e *edit) int {
	found, before := r.Kind(e.from), r.Kind(e.from-1)
	isHeader := before == lexer.RightParen || before == lexer.Else || before == lexer.Do || before == lexer.Assign
	switch {
	case e.from == e.to && e.tokens[0].Kind == lexer.LeftBrace && (!isHeader || found == lexer.LeftBrace && before != lexer.Assign):
		return 2
	case e.from == e.to:
		return 0
	case len(e.tokens) > 0 && braceCount(e.tokens[0].Kind) != 0 && r.StartsLine(e.to):
		return -1
	case len(e.tokens) > 0:
		return 1
	case found == lexer.LeftBrace && isHeader, found == lexer.RightBrace && r.StartsLine(e.from) && r.StartsLine(e.to):
		return 1
	}
	return -1
}

// openerBefore returns the innermost brace that is open before token i.
func (r *Repairer) openerBefore(i int) source.Span {
	for depth := 0; i > r.At; i-- {
		depth += braceCount(r.Kind(i - 1))
		if depth > 0 {
			return r.Tokens[i-1].Span
		}
	}
	return source.Span{}
}

func (r *Repairer) explainBrace(e *edit, opener source.Span) {
	found := r.Token(e.from)
	switch {
	case e.from < e.to && len(e.tokens) > 0:
		e.diagnostic = syntax.ErrorAt(found.Span, "unexpected-token", "%s does not belong here", r.Describe(found))
		if meant := e.tokens[0]; isSpelt(meant.Kind) {
			e.diagnostic.Message = "expected " + r.Describe(meant) + ", but found " + r.Describe(found)
			r.offer(e, "write "+r.Describe(meant), meant.Kind.String(), false)
		}
	case e.from < e.to:
		e.diagnostic = syntax.ErrorAt(found.Span, "unmatched-brace", "this `}` closes nothing")
		if found.Kind == lexer.LeftBrace {
			e.diagnostic.Message = "this `{` is never closed"
		}
		r.offer(e, "remove it", "", false)
	case e.tokens[0].Kind == lexer.LeftBrace:
		e.diagnostic = syntax.ErrorAt(e.tokens[0].Span, "unmatched-brace", "expected `{` after %s", r.Describe(r.Tokens[e.from-1]))
		if i := r.closerAfter(e.from); i > 0 {
			e.diagnostic.WithNote(r.Tokens[i].Span, "to match this `}`")
		}
		r.offer(e, "add `{`", " {", false)
	default:
		e.diagnostic = syntax.ErrorAt(e.tokens[0].Span, "missing-closer", "expected `}` here, to close what a `{` has opened")
		if opener.End > 0 {
			e.diagnostic.WithNote(opener, "to match this `{`")
		}
		r.offer(e, "add `}`", "}", false)
		r.putOnOwnLine(e, opener)
	}
}

// closerAfter returns the index of the first brace from token i on that closes nothing after i, or 0.
func (r *Repairer) closerAfter(i int) int {
	for depth := 0; i < len(r.Tokens); i++ {
		depth += braceCount(r.Kind(i))
		if depth < 0 {
			return i
		}
	}
	return 0
}

// putOnOwnLine lays out the fix for a missing closer as its author would have: under the start of its opener's line.
func (r *Repairer) putOnOwnLine(e *edit, opener source.Span) {
	file := r.Scanner.File()
	at := e.tokens[0].Span.Start
	line, openerLine := file.Position(at).Line, file.Position(opener.Start).Line
	rest := file.Text()[at:file.Line(line).End]
	if len(e.diagnostic.Fixes) == 0 || line == openerLine || strings.Contains(rest, "/*") ||
		!r.StartsLine(e.from) && r.Kind(e.from) != lexer.EOF {
		return
	}
	header := file.Slice(file.Line(openerLine))
	end := file.Line(line).End
	e.diagnostic.Fixes[0].Edits = []source.Edit{{
		Span: source.Span{Start: end, End: end},
		Text: "\n" + header[:len(header)-len(strings.TrimLeft(header, " \t"))] + "}",
	}}
}
