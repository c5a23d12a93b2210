package inspect

import (
	"context"
	"io"
	"iter"

	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/source"
)

// This file has the same views of a program in a user's language.

// LanguageTokens yields the tokens of such a program. When it is done, it stores the scanner's errors in found.
func LanguageTokens(l *language.Language, file *source.File, found *[]source.Diagnostic) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		goesOn := true
		*found = l.Tokens(file, func(t language.Token) {
			row := Token{Kind: t.Kind, Text: file.Slice(t.Span), Range: report.RangeOf(file, t.Span), Span: t.Span}
			goesOn = goesOn && yield(row)
		})
	}
}

// LanguageTree parses such a program.
func LanguageTree(
	ctx context.Context, l *language.Language, file *source.File, concrete bool,
) (Tree, []source.Diagnostic) {
	program, diagnostics := l.Parse(ctx, file)
	if concrete {
		return plainTree{file, program.ParseTree()}, diagnostics
	}
	return shapedTree{plainTree{file, program.SyntaxTree()}}, diagnostics
}

// A shapedTree is a syntax tree in such a language. Its tokens need no quotes in an S-expression.
type shapedTree struct{ plainTree }

func (t shapedTree) Write(w io.Writer, format string) error {
	if format == "sexpr" {
		return language.WriteSexpr(w, t.root)
	}
	return t.plainTree.Write(w, format)
}
