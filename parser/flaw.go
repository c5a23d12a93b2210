package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A flaw is the place of a lexical or syntax error. The innermost statement
// around it claims it, and becomes Bad.
type flaw struct {
	at    source.Pos
	names []*ast.Ident // what the broken text may have declared
}

type flaws struct {
	ahead      []flaw     // in order; the parser has not finished a statement beyond them
	behind     []flaw     // passed, and waiting for the statement around them to end
	lexical    int        // how many of the scanner's diagnostics have been looked at
	hasLexical bool       // one of those was an error
	latest     source.Pos // one past the last flaw claimed, or zero
}

func (p *Parser) collectLexicalFlaws() {
	for found := p.scanner.Diagnostics(); p.lexical < len(found); p.lexical++ {
		if d := found[p.lexical]; d.Severity == source.Error {
			p.ahead, p.hasLexical = append(p.ahead, flaw{at: d.Span.Start}), true
		}
	}
}

func (p *Parser) hasErrors() bool { return p.hasLexical || len(p.diagnostics) > 0 }

// hasFlaw reports whether a top-level declaration has a flaw, and forgets those before it.
func (p *Parser) hasFlaw(s source.Span) bool {
	p.collectLexicalFlaws()
	for len(p.ahead) > 0 && p.ahead[0].at < s.Start {
		p.ahead = p.ahead[1:]
	}
	return len(p.ahead) > 0 && p.ahead[0].at < s.End
}

func (p *Parser) searchAhead(at source.Pos) int {
	i, _ := slices.BinarySearchFunc(p.ahead, at, func(f flaw, at source.Pos) int { return cmp.Compare(f.at, at) })
	return i
}

// addFlaw records a flaw that the parser has yet to pass.
func (p *Parser) addFlaw(f flaw) {
	p.collectLexicalFlaws()
	p.ahead = slices.Insert(p.ahead, p.searchAhead(f.at), f)
}

// markIfFlawed wraps s, which was parsed from start, in a Bad node if it has a flaw of its own.
func (p *Parser) markIfFlawed(start source.Pos, s ast.Stmt) ast.Stmt {
	if p.failed() {
		return s
	}
	p.collectLexicalFlaws()
	for end := p.previous().Span.End; len(p.ahead) > 0 && p.ahead[0].at < end; p.ahead = p.ahead[1:] {
		p.behind = append(p.behind, p.ahead[0])
	}
	for n := len(p.behind); n > 0 && p.behind[n-1].at >= start; n-- {
		bad, ok := s.(*ast.Bad)
		if !ok {
			bad = &ast.Bad{Base: p.node(min(start, s.Span().Start)), Guess: s}
		}
		bad.Names = append(bad.Names, p.behind[n-1].names...)
		s, p.latest, p.behind = bad, max(p.latest, p.behind[n-1].at+1), p.behind[:n-1]
	}
	return s
}

// followsError reports whether a mistake between tokens first and last is only the
// echo of one already known: on the same line, with no end of a statement between them.
func (p *Parser) followsError(first, last int) bool {
	for first > 1 && !p.startsLine(first) && !isBoundary(p.tokens[first-1]) {
		first--
	}
	// A quote that has lost its partner is noticed only after the text that it should have enclosed.
	for i := first; i <= last || i < last+lookAhead && !p.startsLine(i) && !isBoundary(p.token(i-1)); i++ {
		if t := p.token(i); t.Kind == lexer.Illegal && (i <= last+1 || strings.ContainsAny(p.scanner.Text(t), `"'`)) {
			return true
		}
	}
	p.collectLexicalFlaws()
	from, to := p.token(first).Span.Start, p.token(last).Span.End
	i := p.searchAhead(from)
	return p.latest > from || i < len(p.ahead) && p.ahead[i].at < to ||
		len(p.behind) > 0 && p.behind[len(p.behind)-1].at >= from
}

// isBoundary reports whether t is a semicolon or brace that the user wrote.
func isBoundary(t lexer.Token) bool {
	return endsItem(t.Kind) && t.Span.Start < t.Span.End
}

func endsItem(k lexer.Kind) bool {
	return k == lexer.Semicolon || k == lexer.LeftBrace || k == lexer.RightBrace
}

// mayDeclare returns the names that the broken text at token at may have been
// meant to declare, within the statement that starts at token start.
func (p *Parser) mayDeclare(start, at, end int) (names []*ast.Ident) {
	isDeclaration := at <= start+1 || p.recovering && p.nextItem() == aDeclaration
	for i := start; i < end && !isDeclaration; i++ {
		isDeclaration = firstOfType.has(p.token(i).Kind) && p.token(i+1).Kind != lexer.RightParen ||
			p.token(start).Kind == lexer.For && i == at && at <= start+3
	}
	if !isDeclaration {
		return nil
	}
	// A mistake well inside an initialiser leaves the names before it sound.
	from := start
	for i := start; i < at-1 && p.failure.expected == anExpression; i++ {
		if p.tokens[i].Kind == lexer.Assign {
			from = i
		}
	}
	for i := from; i < end; i++ {
		before := p.tokens[i-1].Kind
		isNear := at-1 <= i && i <= at+1 && (!before.IsOperator() || i <= start+1 || i-1 == at)
		if t := p.token(i); t.Kind == lexer.Name && (i == start || isNear || firstOfType.has(before) || before == lexer.Comma || before == lexer.Name) {
			names = append(names, p.ident(t))
		}
	}
	return names
}

// headerEnd returns the index of the first semicolon, brace of a block or EOF from token i on.
func (p *Parser) headerEnd(i int) int {
	furthest := 1000
	if !p.canAfford() {
		furthest = lookBack
	}
	for stop, lists := i+furthest, 0; i < stop; i++ {
		p.spent += 4
		switch p.token(i).Kind {
		case lexer.LeftBrace:
			if lists == 0 && p.tokens[i-1].Kind != lexer.Assign {
				return i
			}
			lists++
		case lexer.RightBrace:
			if lists--; lists < 0 {
				return i
			}
		case lexer.Semicolon, lexer.EOF:
			return i
		}
	}
	return i
}

func (p *Parser) ident(t lexer.Token) *ast.Ident {
	p.nodes++
	base := ast.Base{Start: t.Span.Start, End: t.Span.End, ID: p.nodes}
	return &ast.Ident{Base: base, Lexeme: t.Lexeme, Name: p.scanner.Text(t)}
}

// unknownName stands for a name that a declaration has lost.
func (p *Parser) unknownName(at int) *ast.Ident {
	return p.ident(lexer.Token{Kind: lexer.Name, Span: p.token(at).Span})
}
