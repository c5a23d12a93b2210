package main

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// This file has --only and --at, with which a command shows a part of a program.

var (
	onlyFlag = &cli.StringSliceFlag{Name: "only", Usage: "show only the top-level declaration of `NAME`"}
	atFlag   = &cli.StringFlag{Name: "at", Usage: "show only the statement at `LINE:COLUMN`"}
)

// parseForSteps parses for a command that shows the parser's steps. It needs a tree only to find a part in.
func parseForSteps(c *cli.Invocation, file *source.File) *frontend.Unit {
	if c.IsSet("only") || c.IsSet("at") {
		return frontend.Parse(file, c.Mode())
	}
	return frontend.Skim(file, c.Mode())
}

// chosenPart returns the part of the tree that the flags ask for, or the whole tree.
func chosenPart(c *cli.Invocation, u *frontend.Unit) ast.Node {
	cli.RefuseIf(c.IsSet("only") && c.IsSet("at"), "give --only or --at, not both")
	part, err := findPart(c, u)
	if err != nil && source.HasErrors(u.Diagnostics) { // they may be why there is no such part
		cli.Notef("%v", err)
		err = c.Report(u.File, u.Diagnostics)
	}
	cli.ExitOn(err)
	return part
}

func findPart(c *cli.Invocation, u *frontend.Unit) (ast.Node, error) {
	if c.IsSet("at") {
		return statementAt(u, c.String("at"))
	}
	if !c.IsSet("only") {
		return u.Tree, nil
	}
	declarations := inspect.TopLevel(u.Tree)
	if err := checkOnly(c, "top-level declaration of", slices.Sorted(maps.Keys(declarations))); err != nil {
		return nil, err
	}
	return inspect.Excerpt(declarations, c.StringSlice("only")), nil
}

// checkOnly refuses a name in --only that is not among those that the program has.
func checkOnly(c *cli.Invocation, what string, names []string) error {
	for _, name := range c.StringSlice("only") {
		if slices.Contains(names, name) {
			continue
		}
		advice := ""
		if meant := wording.Closest(name, names); meant != "" {
			advice = "; did you mean " + wording.Quote(meant) + "?"
		}
		return cli.UsageErrorf("--only: the program has no %s %s%s", what, wording.Quote(name), advice)
	}
	return nil
}

// statementAt takes a place in a line's indentation to mean the line's first word, and so does a lone line.
func statementAt(u *frontend.Unit, place string) (ast.Node, error) {
	lineText, columnText, hasColumn := strings.Cut(place, ":")
	if !hasColumn {
		columnText = "1"
	}
	line, _ := strconv.Atoi(lineText)
	column, _ := strconv.Atoi(columnText)
	if line < 1 || column < 1 {
		return nil, cli.UsageErrorf("--at needs a line and a column from 1 up, such as 12:5, not %q", place)
	}
	span := u.File.Line(line)
	text := u.File.Slice(span)
	characters := []rune(text)
	// A message about a missing token points just past the end of its line.
	if len(characters) > 0 && column <= len(characters)+1 {
		indentation := len(text) - len(strings.TrimLeft(text, " \t"))
		offset := max(len(string(characters[:min(column, len(characters))-1])), indentation)
		if statement := inspect.StatementAt(u.Tree, span.Start+source.Pos(offset)); statement != nil {
			return statement, nil
		}
	}
	return nil, cli.UsageErrorf("--at: there is no statement at %d:%d", line, column)
}
