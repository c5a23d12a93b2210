package reference

import (
	"strings"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A builder holds what the rules need as they turn themselves into nodes.
type builder struct {
	nodes   ast.ID
	lexemes map[string]lexer.Lexeme
	problem *source.Diagnostic // the first
}

func (b *builder) base(at source.Span) ast.Base {
	b.nodes++
	return ast.Base{Start: at.Start, End: at.End, ID: b.nodes}
}

// between returns the base of a node that reaches from one span to another.
func (b *builder) between(first, last source.Span) ast.Base {
	return b.base(source.Span{Start: first.Start, End: last.End})
}

func (b *builder) ident(t plexer.Token) *ast.Ident {
	if b.lexemes == nil {
		b.lexemes = map[string]lexer.Lexeme{}
	}
	if b.lexemes[t.Value] == 0 {
		b.lexemes[t.Value] = lexer.Lexeme(len(b.lexemes) + 1)
	}
	return &ast.Ident{Base: b.base(spanOf(t)), Lexeme: b.lexemes[t.Value], Name: t.Value}
}

func (b *builder) fail(phase source.Phase, code string, at source.Span, message string) {
	if b.problem == nil {
		b.problem = &source.Diagnostic{Phase: phase, Code: code, Span: at, Message: message}
	}
}

// reject reports a token that no rule could take.
func (b *builder) reject(t plexer.Token, rules plexer.Definition) {
	at, types := spanOf(t), rules.Symbols()
	switch {
	case t.EOF():
		b.fail(source.Syntax, "unexpected-token", at, "the text ends too early")
	case t.Value == "#":
		b.fail(source.Lexical, "reference-directive", at, "the reference parser cannot read a directive")
	case t.Type == types["Stray"]:
		b.fail(source.Lexical, "stray-character", at, "the character "+wording.Quote(t.Value)+" has no meaning here")
	case t.Type == types["Unclosed"] && strings.HasPrefix(t.Value, "/*"):
		b.fail(source.Lexical, "unclosed-comment", source.Span{Start: at.Start, End: at.Start + 2},
			"this comment is never closed")
	case t.Type == types["Unclosed"]:
		b.fail(source.Lexical, "unclosed-string", at, "this quote is not closed on its line")
	default:
		b.fail(source.Syntax, "unexpected-token", at, wording.Quote(t.Value)+" cannot stand here")
	}
}
