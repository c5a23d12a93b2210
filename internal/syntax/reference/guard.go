package reference

import (
	"errors"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"
)

// maxDepth is the language's limit. Its limit on the length of a chain is left to the other parser.
const maxDepth = 2000

// nested is the rule X, one level deeper in an expression or an initialiser.
// Participle would recurse until the stack ran out, so each cycle in the grammar
// passes through here or through nestedStatement. They stand only where X must
// follow; a level that is entered is then left, or the parse is over.
type nested[X any] struct {
	Enter enter `parser:"@@"`
	X     X     `parser:"@@"`
	Leave leave `parser:"@@"`
}

// nestedStatement is the rule X, one level deeper among statements, which are counted apart.
type nestedStatement[X any] struct {
	Enter enterStatement `parser:"@@"`
	X     X              `parser:"@@"`
	Leave leaveStatement `parser:"@@"`
}

// These rules take no tokens, and only count.
type (
	enter          any
	leave          any
	enterStatement any
	leaveStatement any
)

type guard struct {
	expressions, statements int
	tooDeep                 *plexer.Token // where the limit was passed
}

func (g *guard) rules() []participle.Option {
	const withBody = maxDepth + 1 // a function's own braces are free
	return []participle.Option{
		count[enter](g, &g.expressions, +1, maxDepth),
		count[leave](g, &g.expressions, -1, maxDepth),
		count[enterStatement](g, &g.statements, +1, withBody),
		count[leaveStatement](g, &g.statements, -1, withBody),
	}
}

// count makes the rule R add step to a depth.
func count[R any](g *guard, depth *int, step, limit int) participle.Option {
	return participle.ParseTypeWith(func(tokens *plexer.PeekingLexer) (nothing R, err error) {
		if *depth += step; *depth > limit {
			g.tooDeep, err = tokens.Peek(), errors.New("nested too deeply")
		}
		return nothing, err
	})
}
