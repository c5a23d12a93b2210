package sema_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

// Each line is a part, and all parts are parsed into the same memory.
func TestDeclInParts(t *testing.T) {
	for text, want := range map[string][]string{
		"int f(int n) { int a; switch (n) { case 1: case2: n++; } }\nvoid _() { n++; n--; }\nvoid _() { n = a; }": {
			"1 misspelt-label", "3 uninitialized", "3 missing-return",
		},
		"const int t[] = {1, 2};\nint _ = {3};\nint _ = {0}, u[t[2] - 3], v[t[4]];": {"3 array-size", "3 not-constant"},
	} {
		file := source.New("", []byte(text))
		p, checker, arena := parser.New(lexer.New(file)), sema.NewChecker(file), new(parser.Arena)
		next := func() ast.Decl {
			arena.Reset()
			return p.Next(arena)
		}
		ok := checker.DeclInParts(next(), next)
		var got []string
		for _, d := range checker.Finish() {
			got = append(got, fmt.Sprint(file.Position(d.Span.Start).Line, " ", d.Code))
		}
		if !ok || !slices.Equal(got, want) {
			t.Errorf("%s\ngives %v and %q, want %q", text, ok, got, want)
		}
	}
}

func TestDeclTakesNodesWithNoNumbers(t *testing.T) {
	file := source.New("", []byte("int f(void) { int a, b = 1; return a + b / 0; }"))
	tree, _ := parser.Parse(file)
	for n := range ast.Preorder(tree) {
		reflect.ValueOf(n).Elem().FieldByName("ID").SetZero()
	}
	checker := sema.NewChecker(file)
	checker.Decl(tree.Decls[0])
	if got := checker.Finish(); len(got) != 2 || got[0].Code != "uninitialized" || got[1].Code != "division-by-zero" {
		t.Errorf("got %v", got)
	}
}
