// Package reference is a second parser for Munch, built with participle. It is
// there to be compared with the hand-written one: two parsers that were made in
// different ways are unlikely to make the same mistake.
//
// So it shares nothing with the first but the types of the tree. Its tokens are
// regular expressions, its grammar is in the tags of the structs that participle
// fills, and each level of precedence is a rule of its own. A second pass turns
// those structs into the tree.
//
// The grammar is left-factored, and looks at most two tokens ahead. A rule that
// has taken a token is never undone, so time is linear in the input.
//
// It does not expand directives, it gives no warnings, and it does not recover:
// it reports one error and stops.
package reference

import (
	"errors"
	"math"
	"sync"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// Parse parses a whole program. If it has an error, that is the one diagnostic,
// and the tree holds only a Bad node.
func Parse(file *source.File) (*ast.File, []source.Diagnostic) {
	e := engines.Get().(*engine)
	defer engines.Put(e)
	return parse(file, e.program, &e.guard)
}

// ParseSnippet is like Parse, but also takes statements outside any function,
// and a last expression with no semicolon.
func ParseSnippet(file *source.File) (*ast.File, []source.Diagnostic) {
	e := engines.Get().(*engine)
	defer engines.Put(e)
	return parse(file, e.snippet, &e.guard)
}

// An engine is the compiled grammar. It counts depth, so it serves one parse at a time.
type engine struct {
	program *participle.Parser[program]
	snippet *participle.Parser[snippet]
	guard   guard
}

var engines = sync.Pool{New: newEngine}

// The language sets no limit to the length of a list, so participle's must go.
var allowLongLists sync.Once

func newEngine() any {
	allowLongLists.Do(func() { participle.MaxIterations = math.MaxInt })
	e := new(engine)
	options := append(e.guard.rules(), participle.Lexer(newTokenRules()), participle.UseLookahead(0))
	e.program = participle.MustBuild[program](options...)
	e.snippet = participle.MustBuild[snippet](options...)
	return e
}

// A root is a start symbol of the grammar.
type root interface {
	fill(b *builder, file *ast.File)
}

func parse[R root](file *source.File, parser *participle.Parser[R], g *guard) (*ast.File, []source.Diagnostic) {
	b := new(builder)
	whole := source.Span{End: source.Pos(len(file.Text()))}
	tree := &ast.File{Base: b.base(whole)}
	*g = guard{}
	parsed, err := parser.ParseString("", file.Text())

	var unexpected *participle.UnexpectedTokenError
	switch {
	case file.Problem() != nil:
		b.problem = file.Problem()
	case g.tooDeep != nil:
		b.fail(source.Syntax, "limit", spanOf(*g.tooDeep), "this is nested deeper than the limit of 2,000 levels")
	case errors.As(err, &unexpected):
		b.reject(unexpected.Unexpected, parser.Lexer())
	case err != nil:
		b.fail(source.Syntax, "unexpected-token", whole, err.Error())
	default:
		(*parsed).fill(b, tree)
	}
	if b.problem == nil {
		return tree, nil
	}
	b.problem.WithNote(source.Span{}, "the reference parser does not expand directives, and stops at the first error")
	tree.Decls, tree.Script = []ast.Decl{&ast.Bad{Base: b.base(whole)}}, nil
	return tree, []source.Diagnostic{*b.problem}
}

// covered is embedded in a rule to learn what text it took: participle fills a field of this name.
type covered struct {
	Tokens []plexer.Token
}

func (c covered) span() source.Span {
	return source.Span{Start: spanOf(c.Tokens[0]).Start, End: spanOf(c.Tokens[len(c.Tokens)-1]).End}
}
