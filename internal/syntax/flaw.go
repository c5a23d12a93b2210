package syntax

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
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
	claimedEnd source.Pos // one past the last flaw that a statement has claimed, or zero
	lexical    int        // how many of the scanner's diagnostics have been looked at
	hasLexical bool       // one of those was an error
}

func (c *Cursor) collectLexicalFlaws() {
	for found := c.Scanner.Diagnostics(); c.lexical < len(found); c.lexical++ {
		if d := found[c.lexical]; d.Severity == source.Error {
			c.ahead, c.hasLexical = append(c.ahead, flaw{at: d.Span.Start}), true
		}
	}
}

func (c *Cursor) hasErrors() bool { return c.hasLexical || len(c.Diagnostics)+len(c.Lacking) > 0 }

// HasFlaw reports whether a top-level declaration has a flaw, and forgets those before it.
func (c *Cursor) HasFlaw(s source.Span) bool {
	c.collectLexicalFlaws()
	for len(c.ahead) > 0 && c.ahead[0].at < s.Start {
		c.ahead = c.ahead[1:]
	}
	return len(c.ahead) > 0 && c.ahead[0].at < s.End
}

// hasFlawSince reports whether there is a flaw from one place on: among those passed, or ahead up to another place.
func (c *Cursor) hasFlawSince(from, to source.Pos) bool {
	c.collectLexicalFlaws()
	i := c.searchAhead(from)
	return c.claimedEnd > from || i < len(c.ahead) && c.ahead[i].at < to ||
		len(c.behind) > 0 && c.behind[len(c.behind)-1].at >= from
}

func (c *Cursor) searchAhead(at source.Pos) int {
	i, _ := slices.BinarySearchFunc(c.ahead, at, func(f flaw, at source.Pos) int { return cmp.Compare(f.at, at) })
	return i
}

// AddFlaw records a flaw that the parser has yet to pass, with the names that its text may have declared.
func (c *Cursor) AddFlaw(at source.Pos, names ...*ast.Ident) {
	c.collectLexicalFlaws()
	c.ahead = slices.Insert(c.ahead, c.searchAhead(at), flaw{at, names})
}

// AddPassedFlaw records a flaw in the statement that is being finished.
func (c *Cursor) AddPassedFlaw(at source.Pos) { c.behind = append(c.behind, flaw{at: at}) }

// ClaimFlaw records a flaw whose statement is Bad already.
func (c *Cursor) ClaimFlaw(at source.Pos) { c.claimedEnd = max(c.claimedEnd, at+1) }

// IsBrokenSince reports whether s, or a statement after it, is Bad. It is false for nil.
func (c *Cursor) IsBrokenSince(s ast.Stmt) bool { return s != nil && c.claimedEnd > s.Span().Start }

// MarkIfFlawed wraps s, which was parsed from start, in a Bad node if it has a flaw of its own.
func (c *Cursor) MarkIfFlawed(start source.Pos, s ast.Stmt) ast.Stmt {
	if c.Failed() {
		return s
	}
	c.collectLexicalFlaws()
	for end := c.Previous().Span.End; len(c.ahead) > 0 && c.ahead[0].at < end; c.ahead = c.ahead[1:] {
		c.behind = append(c.behind, c.ahead[0])
	}
	for n := len(c.behind); n > 0 && c.behind[n-1].at >= start; n-- {
		bad, ok := s.(*ast.Bad)
		if !ok {
			bad = &ast.Bad{Base: c.Node(min(start, s.Span().Start)), Guess: s}
		}
		for _, name := range c.behind[n-1].names {
			name.ID = c.Node(start).ID // it may have been made before the parser went back, and counted anew
			bad.Names = append(bad.Names, name)
		}
		c.ClaimFlaw(c.behind[n-1].at)
		s, c.behind = bad, c.behind[:n-1]
	}
	return s
}
