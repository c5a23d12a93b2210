package main

import (
	"cmp"
	"context"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/source"
)

var astCommand = &cli.Command{
	Name: "ast", ArgsUsage: "FILE",
	Usage:       "show the syntax tree, as text or as a picture",
	Description: "Without --types it only parses, so names need no declarations.\nA broken program has a tree too.",
	UsageText: cli.Examples(
		"munch ast -e 'a + b * c'",
		"munch ast --types examples/gcd.mc",
		"munch ast --order post -e '(a + b) * c'",
		"munch ast --concrete --format svg -e 'x = f(1);' > tree.svg",
		"munch ast --grammar examples/languages/while.txt examples/languages/gcd.while",
	),
	Flags: languageFlags(
		cli.TextFlag,
		cli.FormatFlag("tree", "sexpr", "source", "json", "dot", "svg", "mermaid", "latex"),
		&cli.BoolFlag{Name: "types", Usage: "check the program, and show types, constant values and symbols"},
		&cli.BoolFlag{Name: "concrete", Usage: "show the parse tree, with every production and token"},
		onlyFlag,
		atFlag,
		cli.ChoiceFlag("order", "list the nodes in this `ORDER`", "", "pre", "in", "post"),
		cli.RecoveryFlag,
		cli.MaxErrorsFlag,
		cli.ChoiceFlag("parser", "the `PARSER` to use (the reference one has no directives and no recovery)",
			"descent", "descent", "reference"),
	),
	Action: cli.Action(runAST),
}

func runAST(c *cli.Invocation) error {
	checkASTFlags(c)
	l, file := chosenLanguage(c, "types", "only", "at", "recovery", "parser"), c.Input()
	switch {
	case l != nil:
		file = asLine(c, l, file)
		tree, diagnostics := inspect.LanguageTree(context.Background(), l, file, c.Bool("concrete"))
		return cmp.Or(writeTree(c, tree), c.Report(file, diagnostics))
	case c.Bool("concrete"):
		u := parseForSteps(c, file)
		part, build := chosenPart(c, u), inspect.ParseTree
		if part == u.Tree {
			build = inspect.LazyParseTree
		}
		return cmp.Or(writeTree(c, build(file, inspect.StepsOf(u, c.Mode(), part))), c.Report(file, u.Diagnostics))
	}
	u := parseForAST(c, file)
	return cmp.Or(writeTree(c, inspect.SyntaxTree(u, chosenPart(c, u))), c.Report(file, u.Diagnostics))
}

func checkASTFlags(c *cli.Invocation) {
	concrete, types, format := c.Bool("concrete"), c.Bool("types"), c.Format()
	cli.RefuseIf(c.String("parser") == "reference" && (concrete || types),
		"the reference parser gives the plain syntax tree alone: leave out --types and --concrete")
	cli.RefuseIf(c.String("parser") == "reference" && c.IsSet("recovery"),
		"the reference parser stops at the first error: leave out --recovery")
	cli.RefuseIf(concrete && types, "--types annotates the syntax tree, so it does not go with --concrete")
	cli.RefuseIf(c.IsSet("grammar") && format == "source",
		"--format source prints Munch's own language, so it does not go with --grammar")
	cli.RefuseIf(concrete && format == "source",
		"--format source prints the syntax tree, so it does not go with --concrete")
	cli.RefuseIf(c.IsSet("order") && format != "tree" && format != "json",
		"--order gives a list, as text or with --format json, but not as %s", format)
}

func parseForAST(c *cli.Invocation, file *source.File) *frontend.Unit {
	switch {
	case c.Bool("types"):
		return frontend.Check(file, c.Mode())
	case c.String("parser") == "descent":
		return frontend.Parse(file, c.Mode())
	}
	// The reference parser has no limit on a chain, and would take many seconds to come to the end of a long one.
	if quick := frontend.Parse(file, c.Mode()); quick.IsRefused {
		return quick
	}
	parse := reference.Parse
	if c.HasText() {
		parse = reference.ParseSnippet
	}
	tree, diagnostics := parse(file)
	return &frontend.Unit{File: file, Tree: tree, Diagnostics: diagnostics}
}

func writeTree(c *cli.Invocation, tree inspect.Tree) error {
	switch {
	case c.IsSet("order"):
		return inspect.WriteTraversal(cli.Out, c.Format(), tree.Traversal(c.String("order")))
	case c.Format() != "mermaid":
		return tree.Write(cli.Out, c.Format())
	}
	drawing := tree.Drawing()
	if excess := drawing.MermaidExcess(); excess != "" {
		cli.Notef("warning: %s; --format svg has no such limit", excess)
	}
	return drawing.Write(cli.Out, "mermaid")
}
