package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/message/explain"
	"github.com/munch-lang/munch/internal/message/spell"
	"github.com/munch-lang/munch/internal/render/table"
)

var explainCommand = &cli.Command{
	Name: "explain", ArgsUsage: "[CODE]",
	Usage: "explain a diagnostic, with a wrong and a right example",
	Description: "CODE is the word in square brackets at the end of a message.\n" +
		"Without one, all the codes are listed.",
	UsageText: cli.Examples("munch explain undeclared-name", "munch explain"),
	Action:    cli.Action(runExplain),
}

func runExplain(c *cli.Invocation) error {
	var codes []string
	list := table.New("Code", "Meaning")
	for _, entry := range explain.All() {
		list.Add(entry.Code, entry.Title)
		codes = append(codes, entry.Code)
	}
	if c.NArg() == 0 {
		return list.Write(cli.Out, "text")
	}
	code := strings.ToLower(strings.Trim(c.Operands("CODE")[0], "[] ")) // as it was copied from a message
	entry, isKnown := explain.Lookup(code)
	near, hasNear := spell.Nearest(code, codes)
	cli.RefuseIf(!isKnown && hasNear, "unknown code %q: did you mean %q?", code, near)
	cli.RefuseIf(!isKnown, "unknown code %q: 'munch explain' lists them all", code)
	_, err := fmt.Fprintf(cli.Out, "%s: %s\n\n%s\nWrong:\n\n%s\nRight:\n\n%s",
		entry.Code, entry.Title, entry.Text, indented(entry.Wrong), indented(entry.Right))
	return err
}

func indented(text string) string {
	return regexp.MustCompile(`(?m)^.`).ReplaceAllString(text, "    $0")
}
