package parser

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func errorAt(at source.Span, code, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{Phase: source.Syntax, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

func (e expectation) String() string {
	if strings.Contains(string(e), " ") {
		return string(e)
	}
	return wording.Quote(string(e))
}

// describe names a token in a message.
func (p *Parser) describe(t lexer.Token) string {
	switch {
	case t.Kind == lexer.EOF:
		return "the end of the file"
	case t.Kind == lexer.Name && t.Lexeme == 0:
		return "a name"
	}
	return wording.Quote(p.scanner.Text(t))
}

// mismatch words the plain fact of the failure in the unit that starts at token start.
func (p *Parser) mismatch(start int) source.Diagnostic {
	at, expected := p.failure.at, p.failure.expected
	found := p.tokens[at]
	d := errorAt(found.Span, "unexpected-token", "expected %s, but found %s", expected, p.describe(found))
	if found.Kind == lexer.EOF || p.startsNewItem(start, at) {
		d.Span = p.gapBefore(at)
	}
	switch {
	case found.Kind == lexer.LeftParen && expected != aName && expected != aType && at > start && !firstOfType.has(p.tokens[start].Kind):
		d.Label = "only a name can be called"
	case found.Kind == lexer.LeftBrace && p.tokens[at-1].Kind == lexer.Assign:
		d.Label = "a list in braces can only initialise a declaration"
	case expected == ")" || expected == "]" || expected == "}":
		p.noteOpener(&d, start, at)
	}
	return d
}

// noteOpener points at the innermost bracket that is open before token at, and returns its index or 0.
func (p *Parser) noteOpener(d *source.Diagnostic, start, at int) int {
	depth := 0
	for i := at - 1; i >= start; i-- {
		switch p.tokens[i].Kind {
		case lexer.RightParen, lexer.RightBracket, lexer.RightBrace:
			depth++
		case lexer.LeftParen, lexer.LeftBracket, lexer.LeftBrace:
			if depth--; depth < 0 {
				d.WithNote(p.tokens[i].Span, "to match this "+p.describe(p.tokens[i]))
				return i
			}
		}
	}
	return 0
}

// offer gives a repair's diagnostic the fix that writes text in place of its tokens.
func (p *Parser) offer(r *repair, message, text string, certain bool) {
	at := p.gapBefore(r.from)
	switch {
	case r.from < r.to:
		at = p.spanOf(r.from, r.to)
	case len(r.tokens) > 0:
		at = r.tokens[0].Span
	}
	// The text of a macro is somewhere else, and serves its other uses too.
	for i := r.from; i < r.to || i == r.from; i++ {
		if t := p.token(i); t.FromMacro && (r.from < r.to || t.Span == p.tokens[i-1].Span) {
			return
		}
	}
	r.diagnostic.WithFix(message, certain, source.Edit{Span: at, Text: text})
}

// explain words a repair of one token. It is alone if the same token would help nowhere else.
func (p *Parser) explain(start int, r *repair, alone bool) source.Diagnostic {
	switch {
	case p.isFarFetched(start, r):
		return p.mismatch(start)
	case r.from == r.to:
		p.explainInsertion(start, r, alone)
	case r.from == p.failure.at && p.failure.expected != ";" && (len(r.tokens) == 0 || r.tokens[0].Kind != lexer.Comma):
		r.diagnostic = p.mismatch(start)
		r.diagnostic.Span = p.tokens[r.from].Span
	default:
		found := p.tokens[r.from]
		r.diagnostic = errorAt(found.Span, "unexpected-token", "%s does not belong here", p.describe(found))
		if len(r.tokens) > 0 && isSpelt(r.tokens[0].Kind) {
			r.diagnostic.Message = fmt.Sprintf("expected %s, but found %s", p.describe(r.tokens[0]), p.describe(found))
		}
	}
	switch {
	case r.from == r.to:
	case len(r.tokens) == 0:
		p.offer(r, "remove it", "", false)
	case isSpelt(r.tokens[0].Kind):
		p.offer(r, "write "+p.describe(r.tokens[0]), r.tokens[0].Kind.String(), false)
	}
	return r.diagnostic
}

// isFarFetched reports whether a repair, though it lets parsing go on, would
// only puzzle a reader. Then the failure says more, provided that it is on the same line.
func (p *Parser) isFarFetched(start int, r *repair) bool {
	for i := r.from + 1; i <= p.failure.at; i++ {
		if p.startsLine(i) {
			return false
		}
	}
	removed := p.tokens[r.from].Kind
	switch {
	case r.from == p.failure.at:
		return len(r.tokens) > 0 && r.tokens[0].Kind == lexer.Semicolon && r.from < r.to && removed.IsOperator() && removed != lexer.Comma && !p.startsLine(r.to)
	case p.tokens[p.failure.at].Kind == lexer.LeftBrace && p.tokens[p.failure.at-1].Kind == lexer.Assign:
		return true
	case len(r.tokens) == 0:
		return firstOfPrimary.has(removed) && removed != lexer.LeftParen || r.from == start
	case r.from == r.to:
		return !startsItem(r.tokens[0].Kind) && r.tokens[0].Kind != lexer.RightParen && r.tokens[0].Kind != lexer.RightBracket
	}
	return removed != lexer.Semicolon && removed != lexer.Comma
}

// isSpelt reports whether a spare token stands for itself, and not for any name or any operator.
func isSpelt(k lexer.Kind) bool { return k != lexer.Name && k != lexer.Star }

func (p *Parser) explainInsertion(start int, r *repair, alone bool) {
	added, before, after := r.tokens[0], p.tokens[r.from-1], p.tokens[r.from]
	missing := func(code, format string, args ...any) { r.diagnostic = errorAt(added.Span, code, format, args...) }
	text, certain := added.Kind.String(), false
	switch added.Kind {
	case lexer.Semicolon:
		if p.failure.expected == aStatement && r.from == p.failure.at {
			missing("missing-token", "expected a statement after %s", p.describe(before))
			p.offer(r, "an empty statement will do", text, false)
			return
		}
		missing("missing-semicolon", "expected `;` after %s", p.describe(before))
		if p.tokens[start].Kind == lexer.For && after.Kind == lexer.RightParen {
			r.diagnostic.Label = "a `for` header has three parts, and two `;` between them"
		}
		certain = r.from == p.failure.at && after.Kind != lexer.LeftBrace &&
			(p.startsNewItem(start, r.from) || after.Kind.IsKeyword() || after.Kind == lexer.RightBrace || after.Kind == lexer.EOF)
	case lexer.RightParen, lexer.RightBracket:
		missing("missing-closer", "expected %s after %s", p.describe(added), p.describe(before))
		if before.Kind == added.Kind {
			r.diagnostic.Message = "expected one more " + p.describe(added)
		}
		opener := p.noteOpener(&r.diagnostic, start, r.from)
		// The parentheses of a header, or of a call that is the whole statement, can only close last.
		isOutermost := added.Kind == lexer.RightParen && opener == start+1 && p.tokens[start].Kind != lexer.Return
		certain = r.from == p.failure.at && (alone || isOutermost && !p.hasGrouping(opener+1, r.from))
	case lexer.Name:
		what := anExpression
		if p.failure.expected == aName {
			what = aName
		}
		if r.from == start {
			r.diagnostic = errorAt(after.Span, "missing-token", "expected %s before %s", what, p.describe(after))
		} else {
			missing("missing-token", "expected %s after %s", what, p.describe(before))
		}
		return
	case lexer.Star, lexer.Assign:
		if added.Kind == lexer.Star || !firstOfType.has(p.tokens[start].Kind) {
			missing("missing-token", "expected an operator between %s and %s", p.describe(before), p.describe(after))
			return
		}
		missing("missing-token", "expected `=` after %s", p.describe(before))
		text = " ="
	case lexer.Int:
		r.diagnostic, text = errorAt(after.Span, "missing-token", "expected a type before %s", p.describe(after)), "int "
		if p.atTop() && p.token(r.from+1).Kind != lexer.LeftParen && r.from == start {
			r.diagnostic.Label = "outside a function there can only be declarations"
		}
	default:
		if startsItem(added.Kind) {
			missing("missing-token", "expected %s before %s", p.describe(added), p.describe(after))
		} else {
			missing("missing-token", "expected %s after %s", p.describe(added), p.describe(before))
		}
		if added.Kind.IsKeyword() {
			text += " "
		}
	}
	p.offer(r, "add "+p.describe(added), text, certain)
}

// hasGrouping reports whether some tokens have a parenthesis that could have been meant to close later.
func (p *Parser) hasGrouping(from, to int) bool {
	for _, t := range p.tokens[from:to] {
		if t.Kind == lexer.LeftParen {
			return true
		}
	}
	return false
}
