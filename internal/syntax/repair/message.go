package repair

import (
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// placeOf returns the text that an edit replaces. It is false for a token that an earlier repair
// made up, and inside a macro, whose text is somewhere else and serves its other uses too.
func (r *Repairer) placeOf(e *edit) (at source.Span, inText bool) {
	at = r.GapBefore(e.from)
	switch {
	case e.from < e.to:
		at = r.SpanOf(e.from, e.to)
	case len(e.tokens) > 0:
		at = e.tokens[0].Span
	}
	for _, t := range r.Tokens[e.from:e.to] {
		if t.FromMacro || t.Span.Start == t.Span.End {
			return at, false
		}
	}
	next := r.Token(e.from)
	return at, !next.FromMacro || next.Span != r.Tokens[e.from-1].Span
}

// offer gives an edit's diagnostic the fix that writes text in place of its tokens.
func (r *Repairer) offer(e *edit, message, text string, certain bool) {
	if at, inText := r.placeOf(e); inText {
		e.Diagnostic.WithFix(message, certain, source.Edit{Span: at, Text: text})
	}
}

// explain words an edit of one token, in the unit that starts at token start.
func (r *Repairer) explain(start int, e *edit) {
	switch {
	case r.wouldPuzzle(start, e):
		e.Diagnostic = r.Mismatch(start)
	case e.from == e.to:
		r.explainInsertion(start, e)
	case e.from == r.Failure.At && !r.Wanted(lexer.Semicolon) && e.added() != lexer.Comma:
		e.Diagnostic = r.Mismatch(start)
		e.Diagnostic.Span = r.Tokens[e.from].Span
		r.offerChange(e)
	default:
		r.explainChange(e)
	}
}

// explainChange words an edit that deletes or replaces a token.
func (r *Repairer) explainChange(e *edit) {
	at, found := r.Tokens[e.from].Span, r.Found(e.from)
	e.errorf(at, "unexpected-token", "%s does not belong here", found)
	if len(e.tokens) > 0 && isSpelt(e.added()) {
		e.Diagnostic.Message = "expected " + r.Describe(e.tokens[0]) + ", but found " + found
	}
	r.offerChange(e)
}

func (r *Repairer) offerChange(e *edit) {
	if len(e.tokens) == 0 {
		r.offer(e, "remove it", "", false)
	} else if isSpelt(e.added()) {
		r.offer(e, "write "+r.Describe(e.tokens[0]), e.added().String(), false)
	}
}

// wouldPuzzle reports whether an edit, though it lets parsing go on, would
// only puzzle a reader. Then the failure says more, provided that it is on the same line.
func (r *Repairer) wouldPuzzle(start int, e *edit) bool {
	at := r.Failure.At
	for i := e.from + 1; i <= at; i++ {
		if r.StartsLine(i) {
			return false
		}
	}
	switch added, removed := e.added(), r.Kind(e.from); {
	case e.from == at:
		removesOperator := e.from < e.to && removed.IsOperator() && removed != lexer.Comma
		return added == lexer.Semicolon && removesOperator && !r.StartsLine(e.to)
	case r.Kind(at) == lexer.LeftBrace && r.Kind(at-1) == lexer.Assign:
		return true
	case len(e.tokens) == 0:
		return r.removesOperand(e) || e.from == start
	case e.from == e.to:
		return !startsItem(added) && added != lexer.RightParen && added != lexer.RightBracket &&
			added != lexer.LeftBracket && (added != lexer.Semicolon || r.Kind(start) != lexer.For)
	default:
		return removed != lexer.Semicolon && removed != lexer.Comma
	}
}

// isSpelt reports whether a candidate stands for itself, and not for any name or any operator.
func isSpelt(k lexer.Kind) bool { return k != lexer.Name && k != lexer.Star }

func (r *Repairer) explainInsertion(start int, e *edit) {
	added, before, after := e.tokens[0], r.Before(e.from), r.Found(e.from)
	text := added.Kind.String()
	e.errorf(added.Span, "missing-token", "expected %s after %s", r.Describe(added), before)
	d := &e.Diagnostic
	switch added.Kind {
	case lexer.Semicolon:
		if r.Failure.Expected == syntax.AStatement && e.from == r.Failure.At {
			d.Message = "expected a statement after " + before
			r.offer(e, "an empty statement will do", text, false)
			return
		}
		e.errorf(added.Span, "missing-semicolon", "expected `;` after %s", before)
		if r.Kind(start) == lexer.For && r.Kind(e.from) == lexer.RightParen {
			d.Label = "a `for` header has three parts, and two `;` between them"
		} else if r.isHeader(start, e.from) && !r.outline().defined[r.Word(start+1)] {
			d.Label = "a function needs a body in braces; a prototype ends with `;`"
		}
	case lexer.RightParen, lexer.RightBracket:
		e.errorf(added.Span, "missing-closer", "expected %s after %s", r.Describe(added), before)
		if r.Kind(e.from-1) == added.Kind {
			d.Message = "expected one more " + r.Describe(added)
		}
		r.NoteOpener(d, start, e.from)
	case lexer.Name:
		what := syntax.AnExpression
		if r.Failure.Expected == syntax.AName {
			what = syntax.AName
		}
		d.Message = "expected " + what.String() + " after " + before
		if e.from == start {
			d.Span, d.Message = r.Tokens[e.from].Span, "expected "+what.String()+" before "+after
		}
		return
	case lexer.Star, lexer.Assign:
		if added.Kind == lexer.Assign && r.First.Type.Has(r.Kind(start)) {
			text = " ="
			break
		}
		d.Message = "expected an operator between " + before + " and " + after
		if added.Kind == lexer.Star && added.Span.End == r.Token(e.from).Span.Start { // 2(x + 1), as in algebra
			r.offer(e, "to multiply, write `*`", " * ", false)
		}
		return
	case lexer.Int:
		d.Span, d.Message, text = r.Tokens[e.from].Span, "expected a type before "+after, "int "
		if r.AtTop() && r.Kind(e.from+1) != lexer.LeftParen && e.from == start {
			d.Label = "outside a function there can only be declarations"
		}
	default:
		if startsItem(added.Kind) {
			d.Message = "expected " + r.Describe(added) + " before " + after
		}
		if added.Kind.IsKeyword() {
			text += " "
		}
	}
	r.offer(e, "add "+r.Describe(added), text, false)
}
