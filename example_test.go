package munch_test

import (
	"log"
	"os"

	"github.com/munch-lang/munch"
	"github.com/munch-lang/munch/source"
)

func ExampleCheck() {
	file := source.New("sum.mc", []byte("int main(void) {\n    int sum = 1\n    return smu;\n}\n"))
	if err := munch.Render(os.Stdout, file, munch.Check(file)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// sum.mc:2:16: error: expected `;` after `1` [missing-semicolon]
	//   |
	// 2 |     int sum = 1
	//   |                ^
	//   = help: add `;`
	// 2 |     int sum = 1;
	//   |                +
	//
	// sum.mc:3:12: error: `smu` is not declared [undeclared-name]
	//   |
	// 3 |     return smu;
	//   |            ^^^
	//   = help: did you mean `sum`?
	// 3 |     return sum;
	//   |            ~~~
}
