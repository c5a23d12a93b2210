package repair

import (
	"slices"

	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The slips here are in the punctuation of a statement or declaration, rather than in a word.

// bareCondition: if x > 0 {
func (r *Repairer) bareCondition(u Unit) *edit {
	keyword, first := r.Tokens[u.Start], u.Start+1
	if keyword.Kind != lexer.If && keyword.Kind != lexer.While && keyword.Kind != lexer.Switch && keyword.Kind != lexer.For {
		return nil
	}
	end := first
	for !r.StartsLine(end) && !r.endsCondition(keyword.Kind, end) {
		end++
	}
	// Without a brace or a new line, it ends where no operator joins two operands.
	if keyword.Kind != lexer.For && r.Kind(end) == lexer.Semicolon {
		for i := first + 1; i < end; i++ {
			if before := r.Kind(i - 1); r.Kind(i) == lexer.Name && !before.IsOperator() && before != lexer.LeftParen && before != lexer.LeftBracket {
				end = i
			}
		}
	}
	after := end
	if r.Kind(end-1) == lexer.Colon { // as in Python
		end--
	}
	if end == first || end < r.Failure.At || r.Tokens[first].FromMacro && r.Tokens[first].Span == keyword.Span {
		return nil
	}
	open, closer := r.replace(first, 0, lexer.LeftParen).tokens[0], r.replace(end, 0, lexer.RightParen).tokens[0]
	e := &edit{from: first, to: after, tokens: slices.Concat([]lexer.Token{open}, r.Tokens[first:end], []lexer.Token{closer})}
	e.diagnostic = syntax.ErrorAt(r.SpanOf(first, end), "missing-parentheses", "the condition of %s must be in parentheses", r.Describe(keyword))
	if keyword.Kind == lexer.For {
		e.diagnostic.Message = "the header of `for` must be in parentheses"
	}
	if r.Kind(first) == lexer.LeftParen {
		e.diagnostic.Message = "the whole of " + e.diagnostic.Message
	}
	closer.Span.End = r.Tokens[after-1].Span.End
	e.diagnostic.WithFix("add them", after == end, source.Edit{Span: open.Span, Text: "("}, source.Edit{Span: closer.Span, Text: ")"})
	return e
}

func (r *Repairer) endsCondition(keyword lexer.Kind, i int) bool {
	switch kind := r.Kind(i); {
	case keyword == lexer.For && (kind == lexer.Semicolon || r.First.TypeName.Has(kind)):
		return i > r.Failure.At+syntax.LookAhead
	case r.First.TypeName.Has(kind):
		return false
	default:
		return r.First.Synchronizing.Has(kind)
	}
}

// commasInFor: for (i = 0, i < n, i++)
func (r *Repairer) commasInFor(u Unit) *edit {
	if r.Kind(u.Start) != lexer.For {
		return nil
	}
	var commas []int
	for i, depth, end := u.Start+1, 0, r.headerEnd(u.Start); i < end && (depth > 0 || i == u.Start+1); i++ {
		switch kind := r.Kind(i); {
		case kind == lexer.LeftParen || kind == lexer.LeftBracket:
			depth++
		case kind == lexer.RightParen || kind == lexer.RightBracket:
			depth--
		case kind == lexer.Comma && depth == 1:
			commas = append(commas, i)
		}
	}
	if len(commas) != 2 {
		return nil
	}
	e := &edit{from: commas[0], to: commas[1] + 1, tokens: slices.Clone(r.Tokens[commas[0] : commas[1]+1])}
	first, second := &e.tokens[0], &e.tokens[len(e.tokens)-1]
	first.Kind, second.Kind = lexer.Semicolon, lexer.Semicolon
	e.diagnostic = syntax.ErrorAt(first.Span, "missing-semicolon", "the three parts of a `for` header are separated by `;`, not `,`")
	if !first.FromMacro && !second.FromMacro {
		e.diagnostic.WithFix("use semicolons", true, source.Edit{Span: first.Span, Text: ";"}, source.Edit{Span: second.Span, Text: ";"})
	}
	return e
}

// commaInDimension: int a[3, 4];
func (r *Repairer) commaInDimension(Unit) *edit {
	at := r.Failure.At
	if !r.Wanted(lexer.RightBracket) || r.Kind(at) != lexer.Comma {
		return nil
	}
	e := r.replace(at, 1, lexer.RightBracket, lexer.LeftBracket)
	e.diagnostic = syntax.ErrorAt(r.Tokens[at].Span, "comma-in-index", "each dimension of an array needs brackets of its own")
	r.offer(e, "write `][`", "][", true)
	for i := range e.diagnostic.Fixes {
		if !r.StartsLine(at + 1) {
			e.diagnostic.Fixes[i].Edits[0].Span.End = r.Tokens[at+1].Span.Start
		}
	}
	return e
}

// listInBrackets: int a[2] = [1, 2];
func (r *Repairer) listInBrackets(Unit) *edit {
	at := r.Failure.At
	if r.Kind(at) != lexer.LeftBracket || r.Kind(at-1) != lexer.Assign {
		return nil
	}
	end := r.afterBrackets(at, lexer.RightBracket)
	e := &edit{from: at, to: end, tokens: slices.Clone(r.Tokens[at:end])}
	e.diagnostic = syntax.ErrorAt(r.Tokens[at].Span, "unexpected-token", "a list of values goes in braces, not in `[ ]`")
	var edits []source.Edit
	for i, t := range e.tokens {
		switch t.Kind {
		case lexer.LeftBracket:
			e.tokens[i].Kind = lexer.LeftBrace
		case lexer.RightBracket:
			e.tokens[i].Kind = lexer.RightBrace
		default:
			continue
		}
		edits = append(edits, source.Edit{Span: t.Span, Text: e.tokens[i].Kind.String()})
	}
	if !slices.ContainsFunc(e.tokens, func(t lexer.Token) bool { return t.FromMacro }) {
		e.diagnostic.WithFix("use braces", false, edits...)
	}
	return e
}

// noParameters: int main {
func (r *Repairer) noParameters(u Unit) *edit {
	at := r.Failure.At
	if at != u.Start+2 || !r.AtTop() || r.word(at-1) == "" || r.Kind(at) != lexer.LeftBrace || !r.First.TypeName.Has(r.Kind(u.Start)) {
		return nil
	}
	e := r.replace(at, 0, lexer.LeftParen, lexer.RightParen)
	e.tokens[0].Span, e.tokens[1].Span = r.GapBefore(at), r.GapBefore(at)
	e.diagnostic = syntax.ErrorAt(r.GapBefore(at), "missing-parentheses", "a function's name is followed by its parameters, in parentheses")
	r.offer(e, "if it has none, add `(void)`", "(void)", true)
	return e
}

// declarationAsBody: case 1: int x;
func (r *Repairer) declarationAsBody(Unit) *edit {
	at := r.Failure.At
	if r.Failure.Expected != syntax.AStatement || !r.First.Type.Has(r.Kind(at)) {
		return nil
	}
	e := r.replace(at, 0, lexer.Semicolon)
	if r.Kind(at-1) == lexer.Colon {
		e.diagnostic = syntax.ErrorAt(r.Tokens[at].Span, "misplaced-declaration", "a label must be followed by a statement, not a declaration")
		r.offer(e, "put an empty statement first", ";", true)
		return e
	}
	e.diagnostic = syntax.ErrorAt(r.Tokens[at].Span, "misplaced-declaration", "a declaration cannot be the whole body of a statement")
	e.diagnostic.Label = "put braces around the body"
	e.names = r.MayDeclare(at, at, r.headerEnd(at))
	return e
}

// semicolonBeforeBody: int f(void); {
func (r *Repairer) semicolonBeforeBody(u Unit) *edit {
	at := r.Failure.At
	if r.Kind(at) != lexer.LeftBrace || at == u.Start || r.Kind(at-1) != lexer.Semicolon {
		return nil
	}
	e := r.replace(at-1, 1)
	e.diagnostic = syntax.ErrorAt(r.Tokens[at-1].Span, "unexpected-token", "this `;` cuts the function's header off from its body")
	r.offer(e, "remove it", "", true)
	return e
}

// statementOutsideFunction: printf("hello");
func (r *Repairer) statementOutsideFunction(u Unit) *edit {
	at := r.Failure.At
	if r.Failure.Expected != syntax.ADeclaration || at > u.Start || r.word(at) != "" && r.Kind(at+1) != lexer.LeftParen {
		return nil
	}
	asStatement := Unit{Rule: syntax.Statement, Start: at}
	if r.reach(asStatement, r.replace(at, 0), at+syntax.LookAhead) <= r.headerEnd(at) || !r.First.StatementWord.Has(r.Kind(at)) && r.word(at) == "" {
		return nil
	}
	e := &edit{from: at, to: at, onlyDiagnosis: true, isRepeat: r.NoteHabit("statements outside")}
	e.diagnostic = syntax.ErrorAt(r.Tokens[at].Span, "outside-function", "a statement must be inside a function")
	e.diagnostic.Label = "a program starts at `int main(void) { ... }`"
	return e
}
