package sema

import (
	"github.com/munch-lang/munch/ast"
)

// damage is what the checker remembers of the parser's errors, so as to say nothing that follows from one.
type damage struct {
	quiet     bool // the innermost statement is bad
	doubtful  bool // and so is whatever it declares
	insideBad bool // some statement around this place is bad, so the nesting is a guess
	sawBad    bool
	lostNames []int32 // for each declaration that has lost its name, the depth of its scope
}

// bad checks the parser's guess at a broken statement, for the sake of what it
// declares and of the sound statements inside it.
func (c *Checker) bad(b *ast.Bad) {
	quiet, doubtful, insideBad := c.quiet, c.doubtful, c.insideBad
	c.quiet, c.doubtful, c.insideBad, c.sawBad = true, len(b.Names) > 0, true, true
	c.function.hasErrors, c.function.isBroken = true, true

	f, isFunction := b.Guess.(*ast.Function)
	lost := len(c.lostNames)
	for _, id := range b.Names {
		switch {
		case id.Lexeme == 0:
			c.lostNames = append(c.lostNames, c.depth)
		case isFunction: // most are its parameters, which must not hide the globals
			c.name(id.Lexeme).excused = true
		default:
			c.guess(id)
		}
	}
	switch _, isDecl := b.Guess.(ast.Decl); {
	case b.Guess == nil:
	case c.depth == 0 && !isDecl:
		c.headless(b.Guess)
	default:
		c.dispatch(b.Guess)
	}
	if isFunction && f.Name.Lexeme != 0 {
		c.lostNames = c.lostNames[:min(lost, len(c.lostNames))]
	}
	c.flow.here = c.flow.newBlock(live) // there is no telling where it goes
	c.quiet, c.doubtful, c.insideBad = quiet, doubtful, insideBad
}

// guess declares a name about which nothing is known.
func (c *Checker) guess(id *ast.Ident) {
	s := c.newSymbol(Variable, id, invalidType)
	s.guessed, s.used = true, true
	c.bind(id, s)
}

// headless checks the body of a function whose header could not be read.
func (c *Checker) headless(body ast.Stmt) {
	mark := c.openFunction(nil, invalidType, body.Span())
	c.dispatch(body)
	c.closeFunction(mark)
}

// forgetLostNames is called when a scope has closed.
func (c *Checker) forgetLostNames() {
	for n := len(c.lostNames); n > 0 && c.lostNames[n-1] > c.depth; n-- {
		c.lostNames = c.lostNames[:n-1]
	}
}
