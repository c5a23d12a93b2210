package main

import (
	"fmt"
	"io"
	"iter"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/source"
)

func astCommand() *cli.Command {
	return &cli.Command{
		Name:        "ast",
		Usage:       "show the syntax tree, as text or as a picture",
		ArgsUsage:   "FILE",
		Description: "Without --types it only parses, so names need no declarations.\nA broken program has a tree too.",
		UsageText: examples(
			"munch ast -e 'a + b * c'",
			"munch ast --types examples/gcd.mc",
			"munch ast --order post -e '(a + b) * c'",
			"munch ast --concrete --format svg -e 'x = f(1);' > tree.svg",
		),
		Flags: []cli.Flag{
			textFlag(),
			formatFlag("tree", "sexpr", "source", "json", "dot", "svg", "mermaid", "latex"),
			&cli.BoolFlag{Name: "types", Usage: "check the program, and show types, constant values and symbols"},
			&cli.BoolFlag{Name: "concrete", Usage: "show the parse tree, with every production and token"},
			choiceFlag("order", "list the nodes in this `ORDER`", "", "pre", "in", "post"),
			choiceFlag("parser", "the `PARSER` to use (the reference one has no directives and no recovery)", "descent", "descent", "reference"),
		},
		Action: action(runAST),
	}
}

func runAST(c *invocation) error {
	if err := checkASTFlags(c); err != nil {
		return err
	}
	file, err := c.input()
	if err != nil {
		return err
	}
	unit, write := parseForAST(c, file), writeSyntaxTree
	if c.Bool("concrete") {
		write = writeParseTree
	}
	if err := write(c, unit); err != nil {
		return err
	}
	return c.report(file, unit.Diagnostics)
}

func checkASTFlags(c *invocation) error {
	concrete, format := c.Bool("concrete"), c.format()
	switch {
	case c.String("parser") == "reference" && (concrete || c.Bool("types")):
		return usageErrorf("the reference parser gives the plain syntax tree alone: leave out --types and --concrete")
	case concrete && c.Bool("types"):
		return usageErrorf("--types annotates the syntax tree, so it does not go with --concrete")
	case concrete && format == "source":
		return usageErrorf("--format source prints the syntax tree, so it does not go with --concrete")
	case c.IsSet("order") && format != "tree" && format != "json":
		return usageErrorf("--order gives a list, as text or with --format json, but not as %s", format)
	}
	return nil
}

func parseForAST(c *invocation, file *source.File) *frontend.Unit {
	switch {
	case c.Bool("types"):
		return frontend.Check(file, c.form())
	case c.Bool("concrete"):
		return frontend.Trace(file, c.form())
	case c.String("parser") == "descent":
		return frontend.Parse(file, c.form())
	}
	// The reference parser would take many seconds to come to the end of a chain that is too long.
	if quick := frontend.Parse(file, c.form()); quick.IsPastLimit() {
		return quick
	}
	parse := reference.Parse
	if c.hasText() {
		parse = reference.ParseSnippet
	}
	tree, diagnostics := parse(file)
	return &frontend.Unit{File: file, Tree: tree, Diagnostics: diagnostics}
}

func writeSyntaxTree(c *invocation, u *frontend.Unit) error {
	printer := ast.Printer{File: u.File, Annotate: inspect.Annotator(u.File, u.Info)}
	if c.IsSet("order") {
		return writeTraversal(c, inspect.Traversal(u.File, u.Tree, c.String("order"), printer.Annotate))
	}
	switch c.format() {
	case "tree":
		return printer.Tree(c.out, u.Tree)
	case "sexpr":
		return printer.Sexpr(c.out, u.Tree)
	case "source":
		return printer.Source(c.out, u.Tree)
	case "json":
		return writeJSONTree(c, func(w io.Writer) error { return printer.JSON(w, u.Tree) })
	}
	return inspect.SyntaxTree(u.Tree, printer.Annotate).Write(c.out, c.format())
}

func writeParseTree(c *invocation, u *frontend.Unit) error {
	tree := inspect.ParseTree(inspect.Steps(u.Scanner, u.Steps))
	if c.IsSet("order") {
		return writeTraversal(c, inspect.ParseTreeTraversal(u.File, tree, c.String("order")))
	}
	switch c.format() {
	case "tree":
		return tree.Write(c.out, "text")
	case "sexpr":
		return inspect.WriteParseTreeSexpr(c.out, tree)
	case "json":
		return writeJSONTree(c, func(w io.Writer) error { return inspect.WriteParseTreeJSON(w, u.File, tree) })
	}
	return tree.Write(c.out, c.format())
}

func writeTraversal(c *invocation, visits iter.Seq[inspect.Visit]) error {
	if c.format() == "json" {
		return writeJSONList(c, "nodes", visits)
	}
	return inspect.WriteTraversal(c.out, visits)
}

func writeJSONTree(c *invocation, write func(io.Writer) error) error {
	return c.streamJSON(func(w io.Writer) error {
		fmt.Fprint(w, `"tree":`)
		return write(w)
	})
}
