package repair

import (
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// An outline is what a second scanner has seen of the whole file, far beyond the parser's place.
type outline struct {
	neverClosed []source.Pos    // the opening braces that have no partner
	excess      int             // how many more braces are opened than closed
	defined     map[string]bool // the names in "name(...) {"
}

func (r *Repairer) outline() *outline {
	if r.whole != nil {
		return r.whole
	}
	o := &outline{defined: map[string]bool{}}
	scanner := lexer.New(r.Scanner.File())
	var previous, called lexer.Token
	for t := scanner.Next(); t.Kind != lexer.EOF; previous, t = t, scanner.Next() {
		o.excess += syntax.BraceNesting(t.Kind)
		switch {
		case t.Kind == lexer.LeftParen:
			called = previous
		case t.Kind == lexer.LeftBrace:
			o.neverClosed = append(o.neverClosed, t.Span.Start)
			if previous.Kind == lexer.RightParen && called.Kind == lexer.Name {
				o.defined[scanner.Text(called)] = true
			}
		case t.Kind == lexer.RightBrace && len(o.neverClosed) > 0:
			o.neverClosed = o.neverClosed[:len(o.neverClosed)-1]
		}
	}
	r.whole = o
	return o
}
