// Site writes the playground as files that any web host can serve. Run it in a clone:
//
//	go run ./cmd/site FOLDER
package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/munch-lang/munch/internal/playground/site"
)

const usage = `usage: go run ./cmd/site FOLDER

Writes the playground into FOLDER, as files that any web host can serve under any path.`

func main() {
	args := os.Args[1:]
	if len(args) == 1 && (args[0] == "-h" || args[0] == "--help") {
		fmt.Println(usage)
		return
	}
	if len(args) != 1 || args[0] == "" || strings.HasPrefix(args[0], "-") {
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	}
	size, err := site.Write(context.Background(), args[0])
	if err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
	fmt.Printf("The playground is in %s (%.1f MiB). Copy that folder to a web host.\n", args[0], float64(size)/(1<<20))
}
