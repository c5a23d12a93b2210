package sema

import (
	"github.com/munch-lang/munch/ast"
)

// syntaxErrors is what the checker knows of the parser's errors. With it, the checker
// avoids reporting an error that is only the result of one of those.
type syntaxErrors struct {
	quiet        bool // the innermost statement is Bad, so nothing in it is reported
	typesUnknown bool // the types that this Bad statement declares cannot be trusted
	insideBad    bool // some statement around this place is Bad, so the nesting of scopes is a guess
	sawBad       bool // the file has a Bad statement before this place

	// The depth of the scope of each declaration whose name is missing. Each is taken to
	// be the declaration of one undeclared name, which is then not reported.
	lostNames []int32
}

// bad checks the parser's guess at a broken statement, for the sake of what it
// declares and of the correct statements inside it.
func (c *Checker) bad(b *ast.Bad) {
	quiet, typesUnknown, insideBad := c.quiet, c.typesUnknown, c.insideBad
	c.quiet, c.typesUnknown, c.insideBad, c.sawBad = true, len(b.Names) > 0, true, true
	c.function.hasErrors, c.function.isBroken = true, true

	f, isFunction := b.Guess.(*ast.Function)
	lost := len(c.lostNames)
	for _, id := range b.Names {
		switch {
		case id.Lexeme == 0:
			c.lostNames = append(c.lostNames, c.depth)
		case isFunction: // most are its parameters, which must not hide the globals
			c.name(id.Lexeme).silenced = true
		default:
			c.guess(id)
		}
	}
	switch _, isDecl := b.Guess.(ast.Decl); {
	case b.Guess == nil:
	case c.depth == 0 && !isDecl:
		c.bodyWithoutHeader(b.Guess)
	default:
		c.dispatch(b.Guess)
	}
	if isFunction && f.Name.Lexeme != 0 {
		c.lostNames = c.lostNames[:min(lost, len(c.lostNames))]
	}
	c.flow.here = c.flow.newBlock(live) // the broken statement may not have been a jump
	c.quiet, c.typesUnknown, c.insideBad = quiet, typesUnknown, insideBad
}

// guess declares a name with an invalid type, so that its uses draw no errors.
func (c *Checker) guess(id *ast.Ident) {
	s := c.newSymbol(Variable, id, invalidType)
	s.guessed, s.used = true, true
	c.bind(id, s)
}

// bodyWithoutHeader checks the body of a function whose header could not be read.
func (c *Checker) bodyWithoutHeader(body ast.Stmt) {
	mark := c.openFunction(nil, invalidType, body.Span())
	c.dispatch(body)
	c.closeFunction(mark)
}

// forgetLostNames drops the lost names of the scopes that have closed.
func (c *Checker) forgetLostNames() {
	for n := len(c.lostNames); n > 0 && c.lostNames[n-1] > c.depth; n-- {
		c.lostNames = c.lostNames[:n-1]
	}
}
