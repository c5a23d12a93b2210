package parser_test

import (
	"fmt"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

func ExampleParse() {
	file := source.New("two.mc", []byte("int one(void) { return 1 }\nint two(void) { return 2; }\n"))
	tree, diagnostics := parser.Parse(file)
	for _, d := range diagnostics {
		fmt.Println(file.Position(d.Span.Start), d.Message)
	}
	for n := range ast.Preorder(tree) {
		if f, ok := n.(*ast.Function); ok {
			fmt.Println("function", f.Name.Name)
		}
	}
	// Output:
	// {1 25} expected `;` after `1`
	// function one
	// function two
}

// A file of any size can be parsed in the memory of its largest declaration.
func ExampleParser_Next() {
	file := source.New("three.mc", []byte("int a; float b[2], c; void f(void) {}"))
	p := parser.New(lexer.New(file))
	var arena parser.Arena
	for decl := p.Next(&arena); decl != nil; decl = p.Next(&arena) {
		fmt.Printf("%T: %s\n", decl, file.Slice(decl.Span()))
		arena.Reset()
	}
	// Output:
	// *ast.Declaration: int a;
	// *ast.Declaration: float b[2], c;
	// *ast.Function: void f(void) {}
}

func ExampleParser_Trace() {
	p := parser.New(lexer.New(source.New("sum", []byte("1 * 2 + 3"))))
	p.Trace()
	p.Snippet()
	for _, step := range p.Steps() {
		if step.Event == parser.Climb {
			fmt.Println(step.Token.Kind, "taken:", step.Precedence >= step.Minimum)
		}
	}
	// Output:
	// * taken: true
	// + taken: false
	// + taken: true
}
