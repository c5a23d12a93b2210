package repair

import (
	"fmt"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// offer gives a repair's diagnostic the fix that writes text in place of its tokens.
func (r *Repairer) offer(e *edit, message, text string, certain bool) {
	at := r.GapBefore(e.from)
	switch {
	case e.from < e.to:
		at = r.SpanOf(e.from, e.to)
	case len(e.tokens) > 0:
		at = e.tokens[0].Span
	}
	// The text of a macro is somewhere else, and serves its other uses too.
	for i := e.from; i < e.to || i == e.from; i++ {
		if t := r.Token(i); t.FromMacro && (e.from < e.to || t.Span == r.Tokens[i-1].Span) {
			return
		}
	}
	e.diagnostic.WithFix(message, certain, source.Edit{Span: at, Text: text})
}

// explain words a repair of one token. It is alone if the same token would help nowhere else.
func (r *Repairer) explain(start int, e *edit, alone bool) source.Diagnostic {
	switch {
	case r.wouldPuzzle(start, e):
		return r.Mismatch(start)
	case e.from == e.to:
		r.explainInsertion(start, e, alone)
	case e.from == r.Failure.At && !r.Wanted(lexer.Semicolon) && (len(e.tokens) == 0 || e.tokens[0].Kind != lexer.Comma):
		e.diagnostic = r.Mismatch(start)
		e.diagnostic.Span = r.Tokens[e.from].Span
	default:
		found := r.Tokens[e.from]
		e.diagnostic = syntax.ErrorAt(found.Span, "unexpected-token", "%s does not belong here", r.Describe(found))
		if len(e.tokens) > 0 && isSpelt(e.tokens[0].Kind) {
			e.diagnostic.Message = fmt.Sprintf("expected %s, but found %s", r.Describe(e.tokens[0]), r.Describe(found))
		}
	}
	switch {
	case e.from == e.to:
	case len(e.tokens) == 0:
		r.offer(e, "remove it", "", false)
	case isSpelt(e.tokens[0].Kind):
		r.offer(e, "write "+r.Describe(e.tokens[0]), e.tokens[0].Kind.String(), false)
	}
	return e.diagnostic
}

// wouldPuzzle reports whether a repair, though it lets parsing go on, would
// only puzzle a reader. Then the failure says more, provided that it is on the same line.
func (r *Repairer) wouldPuzzle(start int, e *edit) bool {
	for i := e.from + 1; i <= r.Failure.At; i++ {
		if r.StartsLine(i) {
			return false
		}
	}
	removed := r.Kind(e.from)
	switch {
	case e.from == r.Failure.At:
		return len(e.tokens) > 0 && e.tokens[0].Kind == lexer.Semicolon && e.from < e.to && removed.IsOperator() && removed != lexer.Comma && !r.StartsLine(e.to)
	case r.Kind(r.Failure.At) == lexer.LeftBrace && r.Kind(r.Failure.At-1) == lexer.Assign:
		return true
	case len(e.tokens) == 0:
		return r.First.Primary.Has(removed) && removed != lexer.LeftParen || e.from == start
	case e.from == e.to:
		return !startsItem(e.tokens[0].Kind) && e.tokens[0].Kind != lexer.RightParen && e.tokens[0].Kind != lexer.RightBracket
	}
	return removed != lexer.Semicolon && removed != lexer.Comma
}

// isSpelt reports whether a spare token stands for itself, and not for any name or any operator.
func isSpelt(k lexer.Kind) bool { return k != lexer.Name && k != lexer.Star }

func (r *Repairer) explainInsertion(start int, e *edit, alone bool) {
	added, before, after := e.tokens[0], r.Tokens[e.from-1], r.Tokens[e.from]
	missing := func(code, format string, args ...any) {
		e.diagnostic = syntax.ErrorAt(added.Span, code, format, args...)
	}
	text, certain := added.Kind.String(), false
	switch added.Kind {
	case lexer.Semicolon:
		if r.Failure.Expected == syntax.AStatement && e.from == r.Failure.At {
			missing("missing-token", "expected a statement after %s", r.Describe(before))
			r.offer(e, "an empty statement will do", text, false)
			return
		}
		missing("missing-semicolon", "expected `;` after %s", r.Describe(before))
		if r.Kind(start) == lexer.For && after.Kind == lexer.RightParen {
			e.diagnostic.Label = "a `for` header has three parts, and two `;` between them"
		}
		certain = e.from == r.Failure.At && after.Kind != lexer.LeftBrace &&
			(r.StartsNewItem(start, e.from) || after.Kind.IsKeyword() || after.Kind == lexer.RightBrace || after.Kind == lexer.EOF)
	case lexer.RightParen, lexer.RightBracket:
		missing("missing-closer", "expected %s after %s", r.Describe(added), r.Describe(before))
		e.addsCloser = true
		if before.Kind == added.Kind {
			e.diagnostic.Message = "expected one more " + r.Describe(added)
		}
		opener := r.NoteOpener(&e.diagnostic, start, e.from)
		// The parentheses of a header, or of a call that is the whole statement, can only close last.
		isOutermost := added.Kind == lexer.RightParen && opener == start+1 && r.Kind(start) != lexer.Return
		certain = e.from == r.Failure.At && (alone || isOutermost && !r.hasGrouping(opener+1, e.from))
	case lexer.Name:
		what := syntax.AnExpression
		if r.Failure.Expected == syntax.AName {
			what = syntax.AName
		}
		if e.from == start {
			e.diagnostic = syntax.ErrorAt(after.Span, "missing-token", "expected %s before %s", what, r.Describe(after))
		} else {
			missing("missing-token", "expected %s after %s", what, r.Describe(before))
		}
		return
	case lexer.Star, lexer.Assign:
		if added.Kind == lexer.Star || !r.First.Type.Has(r.Kind(start)) {
			missing("missing-token", "expected an operator between %s and %s", r.Describe(before), r.Describe(after))
			return
		}
		missing("missing-token", "expected `=` after %s", r.Describe(before))
		text = " ="
	case lexer.Int:
		e.diagnostic, text = syntax.ErrorAt(after.Span, "missing-token", "expected a type before %s", r.Describe(after)), "int "
		if r.AtTop() && r.Kind(e.from+1) != lexer.LeftParen && e.from == start {
			e.diagnostic.Label = "outside a function there can only be declarations"
		}
	default:
		if startsItem(added.Kind) {
			missing("missing-token", "expected %s before %s", r.Describe(added), r.Describe(after))
		} else {
			missing("missing-token", "expected %s after %s", r.Describe(added), r.Describe(before))
		}
		if added.Kind.IsKeyword() {
			text += " "
		}
	}
	r.offer(e, "add "+r.Describe(added), text, certain)
}

// hasGrouping reports whether some tokens have a parenthesis that could have been meant to close later.
func (r *Repairer) hasGrouping(from, to int) bool {
	for _, t := range r.Tokens[from:to] {
		if t.Kind == lexer.LeftParen {
			return true
		}
	}
	return false
}
