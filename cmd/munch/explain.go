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

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "explain a diagnostic, with a wrong and a right example",
		ArgsUsage: "[CODE]",
		Description: "CODE is the word in square brackets at the end of a message.\n" +
			"Without one, all the codes are listed.",
		UsageText: cli.Examples("munch explain undeclared-name", "munch explain"),
		Action:    cli.Action(runExplain),
	}
}

func runExplain(c *cli.Invocation) error {
	if c.NArg() == 0 {
		list := table.New("Code", "Meaning")
		for _, entry := range explain.All() {
			list.Add(entry.Code, entry.Title)
		}
		return list.Write(c.Out, "text")
	}
	operands, err := c.Operands("CODE")
	if err != nil {
		return err
	}
	code := strings.ToLower(strings.Trim(operands[0], "[] ")) // as it was copied from a message
	entry, ok := explain.Lookup(code)
	if !ok {
		return unknownCode(code)
	}
	_, err = fmt.Fprintf(c.Out, "%s: %s\n\n%s\nWrong:\n\n%s\nRight:\n\n%s",
		entry.Code, entry.Title, entry.Text, indented(entry.Wrong), indented(entry.Right))
	return err
}

func unknownCode(code string) error {
	var codes []string
	for _, entry := range explain.All() {
		codes = append(codes, entry.Code)
	}
	if near, ok := spell.Nearest(code, codes); ok {
		return cli.UsageErrorf("unknown code %q: did you mean %q?", code, near)
	}
	return cli.UsageErrorf("unknown code %q: 'munch explain' lists them all", code)
}

func indented(text string) string {
	return regexp.MustCompile(`(?m)^.`).ReplaceAllString(text, "    $0")
}
