package lexer_test

import (
	"fmt"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

func ExampleScanner() {
	s := lexer.New(source.New("munch.mc", []byte("a+++0x10")))
	for t := s.Next(); t.Kind != lexer.EOF; t = s.Next() {
		fmt.Printf("%-8s%s\n", t.Kind, s.Text(t))
	}
	fmt.Println(s.Literals()[0].Int)
	// Output:
	// name    a
	// ++      ++
	// +       +
	// integer 0x10
	// 16
}
