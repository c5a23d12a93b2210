// Bench times munch beside tcc, Lua, LuaJIT and clang, and prints the ratios as Markdown tables.
//
//	go run ./internal/testkit/bench [-runs N] [-lines N] [-munch PATH] [-programs FOLDER] [check] [lsp] [run] [build]
//
// It times whole processes. The commands that are compared take turns, so that a busy moment
// costs them alike, and each one's median counts. They must also agree on their output.
package main

import (
	"embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

//go:embed programs
var ownPrograms embed.FS

var (
	runs     = flag.Int("runs", 5, "how often to time each command")
	largest  = flag.Int("lines", 1_000_000, "the lines of the largest program for check")
	munch    = flag.String("munch", "", "time this executable, instead of building one")
	programs = flag.String("programs", "",
		"run the pairs NAME.mc and NAME.lua in this folder, instead of the built-in ones")

	folder string // for the files that it makes
)

func main() {
	flag.Parse()
	comparisons := map[string]func(){"check": check, "lsp": lsp, "run": run, "build": build}
	parts := flag.Args()
	if len(parts) == 0 {
		parts = []string{"check", "lsp", "run", "build"}
	}
	for _, part := range parts {
		if comparisons[part] == nil {
			must(fmt.Errorf("%q is not check, lsp, run or build", part))
		}
	}
	if *runs < 1 || *largest < 1 {
		must(errors.New("-runs and -lines must be at least 1"))
	}

	folder = checked(os.MkdirTemp("", "munch-bench-"))
	defer os.RemoveAll(folder)
	if *programs == "" {
		*programs = path("programs")
		must(os.CopyFS(folder, ownPrograms))
	}
	if *munch == "" {
		*munch = path("munch.exe")
		must(command{"go", "build", "-o", *munch, "github.com/munch-lang/munch/cmd/munch"}.run())
	}
	for _, part := range parts {
		comparisons[part]()
		fmt.Println()
	}
}

func path(name string) string { return filepath.Join(folder, name) }

// save writes a file, and returns its path.
func save(name, text string) string {
	must(os.WriteFile(path(name), []byte(text), 0o600))
	return path(name)
}

// must ends the benchmark at its first failure, since no figure after that could be trusted.
func must(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", errors.Join(err, os.RemoveAll(folder)))
		os.Exit(1)
	}
}

func checked[T any](value T, err error) T {
	must(err)
	return value
}
