package parser

import (
	"slices"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The slips here are in the punctuation of a statement or declaration, rather than in a word.

// bareCondition: if x > 0 {
func (p *Parser) bareCondition(u unit) *repair {
	keyword, first := p.tokens[u.start], u.start+1
	if keyword.Kind != lexer.If && keyword.Kind != lexer.While && keyword.Kind != lexer.Switch && keyword.Kind != lexer.For {
		return nil
	}
	end := first
	for !p.startsLine(end) && !p.endsCondition(keyword.Kind, end) {
		end++
	}
	// Without a brace or a new line, it ends where no operator joins two operands.
	if keyword.Kind != lexer.For && p.token(end).Kind == lexer.Semicolon {
		for i := first + 1; i < end; i++ {
			if before := p.tokens[i-1].Kind; p.tokens[i].Kind == lexer.Name && !before.IsOperator() && before != lexer.LeftParen && before != lexer.LeftBracket {
				end = i
			}
		}
	}
	after := end
	if p.tokens[end-1].Kind == lexer.Colon { // as in Python
		end--
	}
	if end == first || end < p.failure.at || p.tokens[first].FromMacro && p.tokens[first].Span == keyword.Span {
		return nil
	}
	open, closer := p.edit(first, 0, lexer.LeftParen).tokens[0], p.edit(end, 0, lexer.RightParen).tokens[0]
	r := &repair{from: first, to: after, tokens: slices.Concat([]lexer.Token{open}, p.tokens[first:end], []lexer.Token{closer})}
	r.diagnostic = errorAt(p.spanOf(first, end), "missing-parentheses", "the condition of %s must be in parentheses", p.describe(keyword))
	if keyword.Kind == lexer.For {
		r.diagnostic.Message = "the header of `for` must be in parentheses"
	}
	if p.tokens[first].Kind == lexer.LeftParen {
		r.diagnostic.Message = "the whole of " + r.diagnostic.Message
	}
	closer.Span.End = p.tokens[after-1].Span.End
	r.diagnostic.WithFix("add them", after == end, source.Edit{Span: open.Span, Text: "("}, source.Edit{Span: closer.Span, Text: ")"})
	return r
}

func (p *Parser) endsCondition(keyword lexer.Kind, i int) bool {
	switch kind := p.token(i).Kind; {
	case keyword == lexer.For && (kind == lexer.Semicolon || typeNames.has(kind)):
		return i > p.failure.at+lookAhead
	case typeNames.has(kind):
		return false
	default:
		return synchronizing.has(kind)
	}
}

// commasInFor: for (i = 0, i < n, i++)
func (p *Parser) commasInFor(u unit) *repair {
	if p.tokens[u.start].Kind != lexer.For {
		return nil
	}
	var commas []int
	for i, depth, end := u.start+1, 0, p.headerEnd(u.start); i < end && (depth > 0 || i == u.start+1); i++ {
		switch kind := p.tokens[i].Kind; {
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
	r := &repair{from: commas[0], to: commas[1] + 1, tokens: slices.Clone(p.tokens[commas[0] : commas[1]+1])}
	first, second := &r.tokens[0], &r.tokens[len(r.tokens)-1]
	first.Kind, second.Kind = lexer.Semicolon, lexer.Semicolon
	r.diagnostic = errorAt(first.Span, "missing-semicolon", "the three parts of a `for` header are separated by `;`, not `,`")
	if !first.FromMacro && !second.FromMacro {
		r.diagnostic.WithFix("use semicolons", true, source.Edit{Span: first.Span, Text: ";"}, source.Edit{Span: second.Span, Text: ";"})
	}
	return r
}

// commaInDimension: int a[3, 4];
func (p *Parser) commaInDimension(unit) *repair {
	at := p.failure.at
	if p.failure.expected != "]" || p.tokens[at].Kind != lexer.Comma {
		return nil
	}
	r := p.edit(at, 1, lexer.RightBracket, lexer.LeftBracket)
	r.diagnostic = errorAt(p.tokens[at].Span, "comma-in-index", "each dimension of an array needs brackets of its own")
	p.offer(r, "write `][`", "][", true)
	for i := range r.diagnostic.Fixes {
		if !p.startsLine(at + 1) {
			r.diagnostic.Fixes[i].Edits[0].Span.End = p.tokens[at+1].Span.Start
		}
	}
	return r
}

// listInBrackets: int a[2] = [1, 2];
func (p *Parser) listInBrackets(unit) *repair {
	at := p.failure.at
	if p.tokens[at].Kind != lexer.LeftBracket || p.tokens[at-1].Kind != lexer.Assign {
		return nil
	}
	end := p.afterBrackets(at, lexer.RightBracket)
	r := &repair{from: at, to: end, tokens: slices.Clone(p.tokens[at:end])}
	r.diagnostic = errorAt(p.tokens[at].Span, "unexpected-token", "a list of values goes in braces, not in `[ ]`")
	var edits []source.Edit
	for i, t := range r.tokens {
		switch t.Kind {
		case lexer.LeftBracket:
			r.tokens[i].Kind = lexer.LeftBrace
		case lexer.RightBracket:
			r.tokens[i].Kind = lexer.RightBrace
		default:
			continue
		}
		edits = append(edits, source.Edit{Span: t.Span, Text: r.tokens[i].Kind.String()})
	}
	if !slices.ContainsFunc(r.tokens, func(t lexer.Token) bool { return t.FromMacro }) {
		r.diagnostic.WithFix("use braces", false, edits...)
	}
	return r
}

// noParameters: int main {
func (p *Parser) noParameters(u unit) *repair {
	at := p.failure.at
	if at != u.start+2 || !p.atTop() || p.word(at-1) == "" || p.tokens[at].Kind != lexer.LeftBrace || !typeNames.has(p.tokens[u.start].Kind) {
		return nil
	}
	r := p.edit(at, 0, lexer.LeftParen, lexer.RightParen)
	r.tokens[0].Span, r.tokens[1].Span = p.gapBefore(at), p.gapBefore(at)
	r.diagnostic = errorAt(p.gapBefore(at), "missing-parentheses", "a function's name is followed by its parameters, in parentheses")
	p.offer(r, "if it has none, add `(void)`", "(void)", true)
	return r
}

// declarationAsBody: case 1: int x;
func (p *Parser) declarationAsBody(unit) *repair {
	at := p.failure.at
	if p.failure.expected != aStatement || !firstOfType.has(p.tokens[at].Kind) {
		return nil
	}
	r := p.edit(at, 0, lexer.Semicolon)
	if p.tokens[at-1].Kind == lexer.Colon {
		r.diagnostic = errorAt(p.tokens[at].Span, "misplaced-declaration", "a label must be followed by a statement, not a declaration")
		p.offer(r, "put an empty statement first", ";", true)
		return r
	}
	r.diagnostic = errorAt(p.tokens[at].Span, "misplaced-declaration", "a declaration cannot be the whole body of a statement")
	r.diagnostic.Label = "put braces around the body"
	r.names = p.mayDeclare(at, at, p.headerEnd(at))
	return r
}

// semicolonBeforeBody: int f(void); {
func (p *Parser) semicolonBeforeBody(u unit) *repair {
	at := p.failure.at
	if p.tokens[at].Kind != lexer.LeftBrace || at == u.start || p.tokens[at-1].Kind != lexer.Semicolon {
		return nil
	}
	r := p.edit(at-1, 1)
	r.diagnostic = errorAt(p.tokens[at-1].Span, "unexpected-token", "this `;` cuts the function's header off from its body")
	p.offer(r, "remove it", "", true)
	return r
}

// statementOutsideFunction: printf("hello");
func (p *Parser) statementOutsideFunction(u unit) *repair {
	at := p.failure.at
	if p.failure.expected != aDeclaration || at > u.start || p.word(at) != "" && p.token(at+1).Kind != lexer.LeftParen {
		return nil
	}
	asStatement := unit{parse: (*Parser).statement, start: at}
	if p.reach(asStatement, p.edit(at, 0), at+lookAhead) <= p.headerEnd(at) || !statementWords.has(p.tokens[at].Kind) && p.word(at) == "" {
		return nil
	}
	r := &repair{from: at, to: at, hopeless: true, silent: p.excuse("statements outside")}
	r.diagnostic = errorAt(p.tokens[at].Span, "outside-function", "a statement must be inside a function")
	r.diagnostic.Label = "a program starts at `int main(void) { ... }`"
	return r
}
