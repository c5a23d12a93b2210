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
	"os/exec"
	"path/filepath"
)

//go:embed programs
var ownPrograms embed.FS

// A bench holds what all the comparisons share.
type bench struct {
	folder   string // for the files that it makes
	munch    string
	programs string
	runs     int
	lines    int
}

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 5, "how often to time each command")
	flag.IntVar(&b.lines, "lines", 1_000_000, "the lines of the largest program for check")
	flag.StringVar(&b.munch, "munch", "", "time this executable, instead of building one")
	flag.StringVar(&b.programs, "programs", "",
		"run the pairs NAME.mc and NAME.lua in this folder, instead of the built-in ones")
	flag.Parse()
	parts := flag.Args()
	if len(parts) == 0 {
		parts = []string{"check", "lsp", "run", "build"}
	}
	if err := b.compare(parts); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) compare(parts []string) (err error) {
	comparisons := map[string]func() error{"check": b.check, "lsp": b.lsp, "run": b.run, "build": b.build}
	for _, part := range parts {
		if comparisons[part] == nil {
			return fmt.Errorf("%q is not check, lsp, run or build", part)
		}
	}
	if b.runs < 1 || b.lines < 1 {
		return errors.New("-runs and -lines must be at least 1")
	}
	if b.folder, err = os.MkdirTemp("", "munch-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder)
	if err := b.prepare(); err != nil {
		return err
	}
	for _, part := range parts {
		if err := comparisons[part](); err != nil {
			return err
		}
		fmt.Println()
	}
	return nil
}

func (b *bench) prepare() error {
	if b.programs == "" {
		b.programs = b.path("programs")
		if err := os.CopyFS(b.folder, ownPrograms); err != nil {
			return err
		}
	}
	if b.munch == "" {
		b.munch = b.path("munch.exe")
		return tool("go", "build", "-o", b.munch, "github.com/munch-lang/munch/cmd/munch")
	}
	return nil
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

// tool runs a command that is not timed.
func tool(name string, args ...string) error {
	if output, err := exec.Command(name, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", name, err, output)
	}
	return nil
}
