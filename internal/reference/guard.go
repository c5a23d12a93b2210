package reference

import (
	"errors"

	plexer "github.com/alecthomas/participle/v2/lexer"
)

// The language's limits.
const (
	maxDepth = 2000
	maxChain = 100_000
)

// nested is the rule X, one level deeper. Participle would recurse until the
// stack ran out, so each cycle in the grammar passes through here. It stands only
// where X must follow; a level that is entered is then left, or the parse is over.
type nested[X any] struct {
	Enter enter `parser:"@@"`
	X     X     `parser:"@@"`
	Leave leave `parser:"@@"`
}

// These rules take no tokens. The guard's methods parse them.
type (
	enter any
	leave any
)

type guard struct {
	depth   int
	tooDeep *plexer.Token // where the limit was passed
}

func (g *guard) enter(tokens *plexer.PeekingLexer) (enter, error) {
	if g.depth++; g.depth > maxDepth {
		g.tooDeep = tokens.Peek()
		return nil, errors.New("nested too deeply")
	}
	return g.depth, nil
}

func (g *guard) leave(*plexer.PeekingLexer) (leave, error) {
	g.depth--
	return g.depth, nil
}
