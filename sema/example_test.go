package sema_test

import (
	"fmt"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func ExampleCheck() {
	file := source.New("area.mc", []byte("const int side = 3;\nfloat area = side ** 2 / 2.0;\nint count = sise;\n"))
	tree, _ := parser.Parse(file)
	info, diagnostics := sema.Check(file, tree)
	for n := range ast.Postorder(tree) {
		if e, ok := n.(*ast.Binary); ok {
			fmt.Println(file.Slice(e.Span()), "is the", info.TypeOf(e), info.ValueOf(e))
		}
	}
	for _, d := range diagnostics {
		fmt.Println(file.Position(d.Span.Start), d.Message+";", d.Fixes[0].Message)
	}
	// Output:
	// side ** 2 is the int 9
	// side ** 2 / 2.0 is the float 4.5
	// {3 13} `sise` is not declared; did you mean `side`?
}
