package parser_test

import (
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/testkit/invariant"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

func FuzzParser(f *testing.F) {
	invariant.Seed(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		file := source.New("", data)
		holdParse(t, file, (*parser.Parser).Program)
		holdParse(t, file, (*parser.Parser).Snippet)
	})
}

func holdParse(t *testing.T, file *source.File, start func(*parser.Parser) *ast.File) {
	p := parser.New(lexer.New(file))
	tree := start(p)
	invariant.Tree(t, file, tree)
	invariant.Diagnostics(t, file, p.Diagnostics())
	printed := ast.Source(tree) // a broken tree can be printed too
	if source.HasErrors(p.Diagnostics()) {
		return
	}
	for node := range ast.Preorder(tree) {
		if _, isBad := node.(*ast.Bad); isBad {
			t.Fatalf("the Bad node at %v has no error", node.Span())
		}
	}

	p = parser.New(lexer.New(source.New("", []byte(printed))))
	again := start(p)
	if source.HasErrors(p.Diagnostics()) || ast.Sexpr(again) != ast.Sexpr(tree) {
		t.Fatalf("%s\nprints as\n%s\nwhich parses as\n%s\n%v", ast.Sexpr(tree), printed, ast.Sexpr(again), p.Diagnostics())
	}
}
