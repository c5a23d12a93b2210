package repair

import (
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A wrong brace is noticed long after it is passed, so braces are put right
// before a broken declaration is parsed again. That is done for one region at a
// time: from the declaration up to the next function header, which no mistake gets past.

type braces struct {
	looked          source.Span // for a closing brace too many
	hasGuessedBrace bool        // a brace of the region has been changed, and that is not certain
	unclosed        bool        // the region still lacks a closing brace
}

// OwesBrace is asked of a block whose region ends before it does. It reports whether that has had no error yet.
func (r *Repairer) OwesBrace() bool { return r.unclosed || len(r.Diagnostics) == 0 && !r.isCutOff() }

// IsInOpenBlock reports whether the current declaration has opened a block that the file never closes.
func (r *Repairer) IsInOpenBlock() bool {
	return r.isLeftOpen(r.DeclarationStart, r.Current.Span.Start)
}

// isCutOff reports whether an unclosed comment has swallowed the end of the file.
func (r *Repairer) isCutOff() bool {
	found := r.Scanner.Diagnostics()
	isAtOpener := func(d source.Diagnostic) bool { return r.Scanner.File().Slice(d.Span) == "/*" }
	return r.Kind(len(r.Tokens)-1) == lexer.EOF &&
		slices.ContainsFunc(found[max(len(found)-8, 0):], isAtOpener)
}

// isLeftOpen reports whether a brace between two places has no partner in the whole file.
func (r *Repairer) isLeftOpen(from, to source.Pos) bool {
	open := r.outline().neverClosed
	i, _ := slices.BinarySearch(open, from)
	return i < len(open) && open[i] < to
}

// closesTooMany reports whether a brace closes nothing between here and the next function.
// It looks at no text twice, unless the parser has gone back and asks again at the same place.
func (r *Repairer) closesTooMany() bool {
	here, depth := r.Current.Span.Start, 0
	if r.looked.Start < here && here <= r.looked.End {
		return false
	}
	for i := r.At; depth >= 0 && r.Kind(i) != lexer.EOF && !r.IsFunctionHeader(i); i++ {
		depth += syntax.BraceNesting(r.Kind(i))
		r.looked = source.Span{Start: here, End: r.Tokens[i].Span.Start}
	}
	return depth < 0
}

// region returns the end of the region that starts at the current token, and how many more braces it opens than closes.
func (r *Repairer) region() (end, excess int) {
	inFunction := r.Snippet || r.Kind(r.At+1) == lexer.LeftParen || r.Kind(r.At+2) == lexer.LeftParen
	for end = r.At; r.Kind(end) != lexer.EOF; end++ {
		kind, before := r.Kind(end), r.Kind(end-1)
		switch {
		case end == r.At:
		case r.IsFunctionHeader(end):
			from, to := r.Current.Span.Start, r.Tokens[end].Span.Start
			if excess <= 0 || r.StartsNewItem(r.At, end) || r.isLeftOpen(from, to) {
				return end, excess
			}
		case !r.AtMargin(end):
		case r.looksLikeHeader(end), !inFunction && before == lexer.Semicolon && r.First.Type.Has(kind):
			return end, excess
		}
		inFunction = inFunction || before == lexer.RightParen && kind == lexer.LeftBrace
		excess += syntax.BraceNesting(kind)
	}
	return end, excess
}

// looksLikeHeader reports whether the line that starts at token i is laid out as the header of
// a function, which may have a mistake of its own: it has a parenthesis, and an indented body follows.
func (r *Repairer) looksLikeHeader(i int) bool {
	first := r.Kind(i)
	hasName := r.Word(i+1) != "" && r.Kind(i+2) == lexer.LeftParen
	if r.Snippet || r.First.StatementWord.Has(first) && !hasName || first == lexer.Else ||
		first == lexer.RightBrace && (r.Kind(i+1) == lexer.Else || r.Kind(i+1) == lexer.While) {
		return false
	}
	hasParen, end := false, i+1
	for ; !r.StartsLine(end) && r.Kind(end) != lexer.EOF; end++ {
		hasParen = hasParen || r.Kind(end) == lexer.LeftParen || r.Kind(end) == lexer.RightParen
	}
	if r.Kind(end-1) == lexer.Semicolon && !r.First.TypeName.Has(first) { // a call that lacks its indentation
		return false
	}
	isHalfTyped := r.First.TypeName.Has(first) && end <= i+2 && r.Kind(i-1) == lexer.RightBrace && r.AtMargin(i-1)
	return (isHalfTyped || hasParen && (r.First.TypeName.Has(first) || r.Kind(end-1) == lexer.LeftBrace)) &&
		r.Kind(end) != lexer.EOF && r.Indentation(end) > syntax.Slack
}

// BalanceBraces repairs the braces of the region that starts at the current token, if they do not balance.
func (r *Repairer) BalanceBraces() {
	if r.Current.Span.Start < r.RegionEnd {
		return
	}
	end, excess := r.region()
	r.RegionEnd, r.hasGuessedBrace = r.Token(end).Span.Start, false
	if excess > 0 && r.Kind(end) == lexer.EOF && r.isCutOff() {
		excess = 0
	}
	for repairs := 0; excess != 0 && repairs < maxRepairs; repairs++ {
		e := r.bestBrace(end, excess)
		if e == nil {
			break
		}
		excess += r.braceChange(e)
		end += len(e.tokens) - (e.to - e.from)
		r.applyBrace(e, excess == 0 && repairs == 0)
	}
	r.unclosed = excess > 0
}

func (r *Repairer) braceChange(e *edit) (change int) {
	for _, t := range e.tokens {
		change += syntax.BraceNesting(t.Kind)
	}
	for _, t := range r.Tokens[e.from:e.to] {
		change -= syntax.BraceNesting(t.Kind)
	}
	return change
}

func (r *Repairer) applyBrace(e *edit, isOnly bool) {
	start := e.from
	for start > r.At && !syntax.EndsItem(r.Kind(start-1)) {
		start--
	}
	names := e.Names
	if e.givesUp {
		start = e.from
	} else if e.from < e.to && r.Kind(e.to) != lexer.RightBrace {
		names = r.MayDeclare(start, e.from, r.headerEnd(e.to))
		if r.First.Type.Has(r.Kind(e.from-1)) || r.Kind(e.from-1) == lexer.Comma { // the brace stands for a name
			names = append(names, r.UnknownName(e.from))
		}
	}
	if !isOnly {
		e.distrust()
	}
	r.hasGuessedBrace = r.hasGuessedBrace || !e.isCertain()
	isCovered := e.from < e.to && r.Kind(e.from) == lexer.Illegal || r.Kind(e.from-1) == lexer.Illegal ||
		e.givesUp && r.Kind(e.to-1) == lexer.Illegal
	if n := len(r.Diagnostics); n > 0 && e.from == e.to && r.Diagnostics[n-1].Span == e.Diagnostic.Span {
		isCovered = true // several are missing in one place
	}
	if !isCovered {
		r.Diagnostics = append(r.Diagnostics, e.Diagnostic)
	}
	r.traceRepair(e)

	at := r.Tokens[max(e.from-1, start)].Span.Start
	isApart := start == e.from && (e.from == e.to || len(e.tokens) == 0 && r.StartsLine(e.to)) // from every statement
	r.Tokens = slices.Replace(r.Tokens, e.from, e.to, e.tokens...)
	r.Seek(r.At)
	if !isApart {
		r.AddFlaw(at, names...)
	}
	r.AddFlaw(r.Current.Span.Start) // its scopes are now a guess
}
