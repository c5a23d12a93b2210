package ast_test

import (
	"fmt"
	"log"
	"os"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

func parse(text string) *ast.File {
	tree, _ := parser.Parse(source.New("example.mc", []byte(text)))
	return tree
}

// A walk and a type switch answer most questions about a program.
func ExamplePreorder() {
	for node := range ast.Preorder(parse("void main(void) { output(gcd(input(), 12)); }")) {
		if call, ok := node.(*ast.Call); ok {
			fmt.Println(call.Func.Name, len(call.Args))
		}
	}
	// Output:
	// output 1
	// gcd 2
	// input 0
}

// Postorder is the order in which a stack machine works.
func ExamplePostorder() {
	declaration := parse("int x = 1 + 2 * 3;").Decls[0].(*ast.Declaration)
	var labels []string
	for node := range ast.Postorder(declaration.Declarators[0].(*ast.Variable).Init) {
		labels = append(labels, ast.Label(node))
	}
	fmt.Println(labels)
	// Output: [1 2 3 * +]
}

func ExampleSexpr() {
	fmt.Println(ast.Sexpr(parse("int x = (1 + 2) * 3;")))
	// Output: (program (declaration int (variable x (* (+ 1 2) 3))))
}

func ExampleSource() {
	fmt.Print(ast.Source(parse("int abs(int x){if(x<0)return-x;return x;}")))
	// Output:
	// int abs(int x) {
	//     if (x < 0)
	//         return -x;
	//     return x;
	// }
}

func ExamplePrinter_Tree() {
	if err := (ast.Printer{}).Tree(os.Stdout, parse("int x = 1 + 2;")); err != nil {
		log.Fatal(err)
	}
	// Output:
	// program
	// └─ declaration
	//    ├─ int
	//    └─ variable
	//       ├─ x
	//       └─ init: +
	//          ├─ 1
	//          └─ 2
}
