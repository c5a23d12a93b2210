package parser

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// strayElse finds out why an else has no if, and goes on without it.
func (p *Parser) strayElse(u unit) *repair {
	at := p.failure.at
	if p.tokens[at].Kind != lexer.Else || at > u.start || !endsItem(p.tokens[at-1].Kind) || p.nextItem() != aStatement {
		return nil
	}
	word := p.tokens[at]
	r := p.edit(at, 1)
	if p.reach(u, r, at+lookAhead) <= p.headerEnd(at+1) && p.token(at+1).Kind != lexer.If || p.token(at+1).Kind == lexer.LeftParen {
		return nil // it stands in place of something else
	}
	r.diagnostic = errorAt(word.Span, "stray-else", "this `else` has no `if`")
	if before := p.sibling(2); before != nil && p.latest > before.Span().Start || p.sibling(1) != nil && p.latest > p.sibling(1).Span().Start {
		r.silent = true // its if may be what was broken
	}

	stray := func(semicolon source.Span, certain bool) {
		r.diagnostic = errorAt(semicolon, "stray-else", "this `;` ends the `if`, so the `else` after it has no `if`")
		r.diagnostic.WithNote(word.Span, "the `else`")
		if p.scanner.File().Slice(semicolon) == ";" {
			r.diagnostic.WithFix("remove it", certain, source.Edit{Span: semicolon})
		}
	}
	file := p.scanner.File()
	if meant, between := p.openIf(2), p.sibling(1); meant != nil {
		switch end := meant.End; {
		case isEmpty(between):
			stray(between.Span(), true)
		case isEmpty(meant.Then):
			stray(meant.Then.Span(), true)
		case file.Text()[end-1] == ';' && file.Position(end).Line == file.Position(between.Span().Start).Line:
			stray(source.Span{Start: end - 1, End: end}, false)
		default:
			r.diagnostic.WithNote(meant.Then.Span(), "without braces, an `if` holds only this one statement")
		}
	}
	return r
}

func isEmpty(s ast.Stmt) bool {
	_, ok := s.(*ast.Empty)
	return ok
}

// sibling returns the statement n places before the current one in its block, or nil.
func (p *Parser) sibling(n int) ast.Stmt {
	done := p.arena.stmtList.stack
	if len(done) < n || done[len(done)-n].Span().Start < p.blockStart {
		return nil
	}
	return done[len(done)-n]
}

// openIf returns the if without an else that sibling n ends with, or nil.
func (p *Parser) openIf(n int) *ast.If {
	for s := p.sibling(n); ; {
		if bad, ok := s.(*ast.Bad); ok {
			s = bad.Guess
		}
		statement, ok := s.(*ast.If)
		if !ok || statement.Else == nil {
			return statement
		}
		s = statement.Else
	}
}
