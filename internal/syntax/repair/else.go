package repair

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// strayElse finds out why an else has no if, and goes on without it.
func (r *Repairer) strayElse(u Unit) *edit {
	at := r.Failure.At
	if r.Kind(at) != lexer.Else || at > u.Start || !syntax.EndsItem(r.Kind(at-1)) || r.NextItem() != syntax.AStatement {
		return nil
	}
	word := r.Tokens[at]
	e := r.replace(at, 1)
	isStuck := r.reach(u, e, at+syntax.LookAhead) <= r.headerEnd(at+1)
	if isStuck && r.Kind(at+1) != lexer.If || r.Kind(at+1) == lexer.LeftParen {
		return nil // it stands in place of something else
	}
	e.errorf(word.Span, "stray-else", "this `else` has no `if`")
	// Its if may be what was broken. But a mistake between the braces of an if stays there.
	meant, isIf := r.parser.Before(2).(*ast.If)
	isSealed := isIf && !r.hasGuessedBrace && r.Scanner.File().Text()[meant.End-1] == '}'
	e.IsRepeat = r.IsBrokenSince(r.parser.Before(1)) || !isSealed && r.IsBrokenSince(r.parser.Before(2))

	stray := func(semicolon source.Span) {
		e.errorf(semicolon, "stray-else", "this `;` ends the `if`, so the `else` after it has no `if`")
		e.Diagnostic.WithNote(word.Span, "the `else`")
		if r.Scanner.File().Slice(semicolon) == ";" {
			e.Diagnostic.WithFix("remove it", true, source.Edit{Span: semicolon})
		}
	}
	switch meant, between := r.openIf(2), r.parser.Before(1); {
	case meant == nil:
	case isEmpty(between):
		stray(between.Span())
	case isEmpty(meant.Then):
		stray(meant.Then.Span())
	default:
		e.Diagnostic.WithNote(meant.Then.Span(), "without braces, an `if` holds only this one statement")
	}
	return e
}

func isEmpty(s ast.Stmt) bool {
	_, ok := s.(*ast.Empty)
	return ok
}

// openIf returns the if without an else that the statement n places back ends with, or nil.
func (r *Repairer) openIf(n int) *ast.If {
	for s := r.parser.Before(n); ; {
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
