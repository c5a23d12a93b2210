package main

import (
	"cmp"
	"errors"
	"os"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/lsp"
)

var lspCommand = &cli.Command{
	Name:  "lsp",
	Usage: "be the language server of an editor",
	Description: "An editor starts it, and speaks the Language Server Protocol on standard input and output.\n" +
		"See docs/editors.md.",
	UsageText: cli.Examples("munch lsp",
		"munch lsp --grammar examples/languages/turtle.y --scanner examples/languages/turtle.l"),
	Flags: languageFlags(
		&cli.BoolFlag{Name: "stdio", Usage: "use standard input and output, as it does anyway"},
		&cli.IntFlag{Name: "clientProcessId", Hidden: true}, // some editors add this
	),
	Action: cli.Action(runLSP),
}

func runLSP(c *cli.Invocation) error {
	c.Operands()
	if !c.IsSet("grammar") {
		chosenLanguage(c) // a flag may need --grammar
		return lsp.Serve(nil, os.Stdin, os.Stdout, os.Stderr)
	}
	// An error in the files is for the editor to show, but a wrong path will not mend itself.
	for _, flag := range []string{"grammar", "scanner"} {
		if info, err := os.Stat(c.String(flag)); c.IsSet(flag) && (err != nil || !info.Mode().IsRegular()) {
			return cli.FileError("read", c.String(flag), cmp.Or(err, errors.New("it is not an ordinary file")))
		}
	}
	l := &lsp.Language{Grammar: c.String("grammar"), Scanner: c.String("scanner"), Options: readingOptions(c, nil)}
	return lsp.Serve(l, os.Stdin, os.Stdout, os.Stderr)
}
