package repair

import (
	"cmp"
	"slices"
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

	edits := r.braceRepairs(end, excess, failedAt, wrong)
	if failedAt != allTheWay {
		edits = append(edits, r.unfinishedBraces(failedAt, end, excess)...)
	}
	var tried []*edit
	var edited []place
	for _, e := range edits {
		if len(tried) > 0 && !r.hasBudget() {
			break
		}
		edited = r.placesAfter(e, places, edited[:0])
		r.spent += len(edited) / 2
		e.reach, e.faults, e.cost = r.reach(u, e, end), len(misfits(wrong[len(wrong):], edited)), r.braceCost(e)
		if e.reach > failedAt && e.reach-failedAt < minProgress { // the failure is another mistake, and has only moved
			e.reach = failedAt
		}
		tried = append(tried, e)
	}
	if len(tried) == 0 {
		return nil
	}
	slices.SortStableFunc(tried, func(a, b *edit) int {
		return cmp.Or(cmp.Compare(b.reach, a.reach), a.faults-b.faults, a.cost-b.cost)
	})
	best := tried[0]
	if !best.givesUp {
		r.explainBrace(best)
	}
	if len(best.Diagnostic.Fixes) > 0 {
		best.Diagnostic.Fixes[0].Certain = len(tried) == len(edits) && !r.mixesTabs(end) &&
			r.isBraceCertain(best, tried[1:])
	}
	return best
}

// placesAfter appends to list the places of the region as they are after an edit.
func (r *Repairer) placesAfter(e *edit, places, list []place) []place {
	from, rest := e.from-r.At, places[e.to-r.At:]
	list = append(list, places[:from]...)
	for i, t := range e.tokens {
		added := place{kind: t.Kind, indentation: -1}
		if e.from < e.to {
			added.indentation, added.first = places[from].indentation, places[from].first && i == 0
		}
		list = append(list, added)
	}
	list = append(list, rest...)
	if len(e.tokens) == 0 && len(rest) > 0 { // the next token moves up
		list[from].first = list[from].first || places[from].first
	}
	return list
}

// isBraceCertain reports whether best adds a brace at the one place where it parses and fits all
// the indentation. An empty block is no evidence: its statements may only lack their indentation.
func (r *Repairer) isBraceCertain(best *edit, others []*edit) bool {
	isEmpty := best.added() == lexer.RightBrace && r.Kind(best.from-1) == lexer.LeftBrace ||
		best.added() == lexer.LeftBrace && r.Kind(best.from) == lexer.RightBrace
	if best.from < best.to || best.reach != allTheWay || best.faults > 0 || best.cost > 0 || isEmpty {
		return false
	}
	if r.outline().excess*syntax.BraceNesting(best.added()) >= 0 {
		return false // the file has no need of it, so the region's end was a wrong guess
	}
	isOther := func(t lexer.Token) bool { return t.Kind != best.added() }
	return !slices.ContainsFunc(others, func(e *edit) bool {
		between := r.Tokens[min(e.from, best.from):max(e.from, best.from)]
		return e.reach == allTheWay && e.faults == 0 && e.inserts(best.added()) && slices.ContainsFunc(between, isOther)
	})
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
			if isAlone := r.StartsLine(i) && r.StartsLine(i+1); isNearFailure && !isAlone {
				for _, kind := range candidates {
					repairs = append(repairs, r.replace(i, 1, kind))
				}
			}
			fallthrough
		case isNearFailure || r.looksNatural(lacking, i):
			repairs = append(repairs, r.replace(i, 0, lacking))
			isBraceLike := r.StartsLine(i+1) || lacking == lexer.RightBrace && r.Kind(i+1) == lexer.Else
			if found != surplus && found != lacking && (isNearFailure || isBraceLike) {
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
	return before == lexer.RightParen || before == lexer.Else || before == lexer.Do || r.startsList(i) ||
		before == lexer.Comma || before == lexer.LeftBrace || before == lexer.Colon ||
		r.StartsLine(i) && syntax.EndsItem(before)
}

// startsList reports whether token i comes after the = of an array's declaration.
func (r *Repairer) startsList(i int) bool {
	return i > r.At+2 && r.Kind(i-1) == lexer.Assign && r.Kind(i-2) == lexer.RightBracket &&
		r.First.Type.Has(r.Kind(r.statementStart(i-1)))
}

// braceCost ranks the repairs that are otherwise equal. A brace that is laid out
// with care was meant, so its partner is missing; any other is likely a stray.
func (r *Repairer) braceCost(e *edit) int {
	found, before := r.Kind(e.from), r.Kind(e.from-1)
	isHeader := before == lexer.RightParen || before == lexer.Else || before == lexer.Do || r.startsList(e.from)
	switch {
	case e.inserts(lexer.LeftBrace) && (!isHeader || found == lexer.LeftBrace && before != lexer.Assign):
		return 2
	case e.from == e.to:
		return 0
	case syntax.BraceNesting(e.added()) != 0 && r.StartsLine(e.to):
		return -1
	case len(e.tokens) > 0, found == lexer.LeftBrace && isHeader,
		found == lexer.RightBrace && r.StartsLine(e.from) && r.StartsLine(e.to):
		return 1
	}
	return -1
}

func (r *Repairer) explainBrace(e *edit) {
	found := r.Token(e.from)
	switch {
	case e.from < e.to && len(e.tokens) > 0:
		r.explainChange(e)
	case e.from < e.to:
		e.errorf(found.Span, "unmatched-brace", "this `}` closes nothing")
		if found.Kind == lexer.LeftBrace {
			e.Diagnostic.Message = "this `{` is never closed"
		}
		r.offer(e, "remove it", "", false)
	case e.tokens[0].Kind == lexer.LeftBrace:
		e.errorf(e.tokens[0].Span, "unmatched-brace", "expected `{` after %s", r.Before(e.from))
		if i := r.Unmatched(e.from, len(r.Tokens), syntax.BraceNesting); i > 0 {
			e.Diagnostic.WithNote(r.Tokens[i].Span, "to match this `}`")
		}
		r.offer(e, "add `{`", " {", false)
	default:
		e.errorf(e.tokens[0].Span, "missing-closer", "expected `}` here, to close what a `{` has opened")
		r.offer(e, "add `}`", "}", false)
		if i := r.Unmatched(e.from-1, r.At-1, syntax.BraceNesting); i > 0 {
			e.Diagnostic.WithNote(r.Tokens[i].Span, "to match this `{`")
			r.putOnOwnLine(e, r.Tokens[i].Span)
		}
	}
}

// putOnOwnLine lays out the fix for a missing closer as its author would have: under the start of its opener's line.
func (r *Repairer) putOnOwnLine(e *edit, opener source.Span) {
	file := r.Scanner.File()
	at := e.tokens[0].Span.Start
	line, openerLine := file.Position(at).Line, file.Position(opener.Start).Line
	rest := file.Text()[at:file.Line(line).End]
	if len(e.Diagnostic.Fixes) == 0 || line == openerLine || strings.Contains(rest, "/*") ||
		!r.StartsLine(e.from) && r.Kind(e.from) != lexer.EOF {
		return
	}
	header := file.Slice(file.Line(openerLine))
	end := file.Line(line).End
	e.Diagnostic.Fixes[0].Edits = []source.Edit{{
		Span: source.Span{Start: end, End: end},
		Text: "\n" + header[:len(header)-len(strings.TrimLeft(header, " \t"))] + "}",
	}}
}
