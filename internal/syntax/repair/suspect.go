package repair

import (
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// Some mistakes leave a statement that parses, and show only in what comes after it.
// The parser asks these questions so that the repair can still reach back to them.

// IsSemicolonSuspect reports whether the semicolon just taken may be the mistake:
// what follows it on its line can start nothing.
func (r *Repairer) IsSemicolonSuspect() bool {
	if r.Failed() || r.Previous().Kind != lexer.Semicolon || r.canFollow() {
		return false
	}
	isBody := r.Current.Kind == lexer.LeftBrace && r.Kind(max(r.At-2, 0)) == lexer.RightParen
	return isBody || !r.StartsLine(r.At)
}

// EndsTooSoon reports whether a top-level declaration that has parsed may be only
// a part of what was meant, as when a function has a closing brace too many.
func (r *Repairer) EndsTooSoon() bool {
	if !r.canFollow() {
		return true
	}
	endsNeatly := r.AtMargin(r.At) && (r.Previous().Kind != lexer.RightBrace || r.AtMargin(r.At-1))
	if r.Current.Kind == lexer.EOF || endsNeatly {
		return false
	}
	return r.DeclarationStart >= r.RegionEnd && r.closesTooMany()
}

// MayContinueHeader reports whether the body that starts here is a simple statement on the line of its
// header. It then shares the header's unit, because what fails there may be the rest of the header.
func (r *Repairer) MayContinueHeader() bool {
	return r.Previous().Kind == lexer.RightParen && !r.First.StatementWord.Has(r.Current.Kind) && !r.StartsLine(r.At)
}

// canFollow reports whether the current token can come after a whole declaration or statement.
func (r *Repairer) canFollow() bool {
	switch kind := r.Current.Kind; {
	case r.First.Type.Has(kind) || kind == lexer.EOF || kind == lexer.Semicolon:
		return true
	case r.NextItem() == syntax.ADeclaration:
		return false
	default:
		return r.First.Statement.Has(kind) || kind == lexer.Else || kind == lexer.RightBrace && r.Blocks > 0
	}
}
