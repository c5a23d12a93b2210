package source_test

import (
	"fmt"

	"github.com/munch-lang/munch/source"
)

func ExampleFile_Apply() {
	file := source.New("windows.mc", []byte("int a;\r\nint b\r\n"))
	end := file.Line(2).End
	fmt.Printf("%q %v\n", file.Text(), file.Position(end))

	missing := source.Edit{Span: source.Span{Start: end, End: end}, Text: ";"}
	fmt.Printf("%q\n", file.Apply([]source.Edit{missing}))
	// Output:
	// "int a;\nint b\n" {2 6}
	// "int a;\r\nint b;\r\n"
}
