package reference

import (
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// newTokenRules returns the lexer. The first rule that matches wins, and one with
// a name in lower case makes no token. The rules Unclosed and Stray are in no
// production; they let any text be cut into tokens, so that errors come in order.
func newTokenRules() plexer.Definition {
	return plexer.MustSimple([]plexer.SimpleRule{
		{Name: "space", Pattern: `[ \t\n\v\f]+`},
		{Name: "comment", Pattern: `//.*|/\*(?s:.*?)\*/`},
		{Name: "Keyword", Pattern: `(?:break|case|char|const|continue|default|do|else|` +
			`float|for|goto|if|int|return|switch|void|while)\b`},
		{Name: "Name", Pattern: `[A-Za-z_]\w*`},
		// As in C, a number takes in the letters after it, and is judged afterwards.
		{Name: "Number", Pattern: `0[xX](?:[pP][-+]|[\w.])*|\.?\d(?:[eE][-+]|[\w.])*`},
		{Name: "Character", Pattern: `'(?:\\.|[^\\'\n])*'`},
		{Name: "String", Pattern: `"(?:\\.|[^\\"\n])*"`},
		{Name: "Unclosed", Pattern: `/\*(?s:.*)|["'].*`},
		{Name: "Operator", Pattern: `\*\*|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&^|<>=!])=?|[~?:,;(){}\[\]]`},
		{Name: "Stray", Pattern: `.`},
	})
}

func spanOf(t plexer.Token) source.Span {
	return source.Span{Start: source.Pos(t.Pos.Offset), End: source.Pos(t.Pos.Offset + len(t.Value))}
}

// kindOf returns the kind by which the tree knows an operator or a type.
func kindOf(spelling string) lexer.Kind {
	kind := lexer.Break
	for kind.String() != spelling && kind < lexer.OrAssign {
		kind++
	}
	return kind
}
