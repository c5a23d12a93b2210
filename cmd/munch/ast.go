package main

import (
	"iter"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/syntax/reference"
	"github.com/munch-lang/munch/source"
)

func astCommand() *cli.Command {
	return &cli.Command{
		Name:        "ast",
		Usage:       "show the syntax tree, as text or as a picture",
		ArgsUsage:   "FILE",
		Description: "Without --types it only parses, so names need no declarations.\nA broken program has a tree too.",
		UsageText: cli.Examples(
			"munch ast -e 'a + b * c'",
			"munch ast --types examples/gcd.mc",
			"munch ast --order post -e '(a + b) * c'",
			"munch ast --concrete --format svg -e 'x = f(1);' > tree.svg",
			"munch ast --grammar examples/languages/while.txt examples/languages/gcd.while",
		),
		Flags: languageFlags(
			cli.TextFlag(),
			cli.FormatFlag("tree", "sexpr", "source", "json", "dot", "svg", "mermaid", "latex"),
			&cli.BoolFlag{Name: "types", Usage: "check the program, and show types, constant values and symbols"},
			&cli.BoolFlag{Name: "concrete", Usage: "show the parse tree, with every production and token"},
			onlyFlag(),
			atFlag(),
			cli.ChoiceFlag("order", "list the nodes in this `ORDER`", "", "pre", "in", "post"),
			cli.RecoveryFlag(),
			maxErrorsFlag(),
			cli.ChoiceFlag("parser", "the `PARSER` to use (the reference one has no directives and no recovery)",
				"descent", "descent", "reference"),
		),
		Action: cli.Action(runAST),
	}
}

func runAST(c *cli.Invocation) error {
	if err := checkASTFlags(c); err != nil {
		return err
	}
	l, err := chosenLanguage(c, "types", "only", "at", "recovery", "parser")
	if err != nil {
		return err
	}
	file, err := c.Input()
	if err != nil {
		return err
	}
	if l != nil {
		return languageAST(c, l, asLine(c, l, file))
	}
	if c.Bool("concrete") {
		return showPart(c, parseForSteps(c, file), writeParseTree)
	}
	return showPart(c, parseForAST(c, file), writeSyntaxTree)
}

func checkASTFlags(c *cli.Invocation) error {
	concrete, format := c.Bool("concrete"), c.Format()
	switch {
	case c.String("parser") == "reference" && (concrete || c.Bool("types")):
		return cli.UsageErrorf("the reference parser gives the plain syntax tree alone: " +
			"leave out --types and --concrete")
	case c.String("parser") == "reference" && c.IsSet("recovery"):
		return cli.UsageErrorf("the reference parser stops at the first error: leave out --recovery")
	case concrete && c.Bool("types"):
		return cli.UsageErrorf("--types annotates the syntax tree, so it does not go with --concrete")
	case c.IsSet("grammar") && format == "source":
		return cli.UsageErrorf("--format source prints Munch's own language, so it does not go with --grammar")
	case concrete && format == "source":
		return cli.UsageErrorf("--format source prints the syntax tree, so it does not go with --concrete")
	case c.IsSet("order") && format != "tree" && format != "json":
		return cli.UsageErrorf("--order gives a list, as text or with --format json, but not as %s", format)
	}
	return nil
}

func parseForAST(c *cli.Invocation, file *source.File) *frontend.Unit {
	switch {
	case c.Bool("types"):
		return frontend.Check(file, c.Mode())
	case c.String("parser") == "descent":
		return frontend.Parse(file, c.Mode())
	}
	// The reference parser would take many seconds to come to the end of a chain that is too long.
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

func writeSyntaxTree(c *cli.Invocation, u *frontend.Unit, root ast.Node) error {
	annotate := inspect.Annotator(u.File, u.Info)
	switch {
	case c.IsSet("order"):
		return writeTraversal(c, inspect.Traversal(u.File, root, c.String("order"), annotate))
	case c.Format() == "mermaid":
		return writeMermaid(c, inspect.SyntaxTree(root, annotate))
	}
	return inspect.WriteSyntaxTree(c.Out, u.File, root, annotate, c.Format())
}

func writeParseTree(c *cli.Invocation, u *frontend.Unit, root ast.Node) error {
	steps, format := inspect.StepsOf(u, c.Mode(), root), c.Format()
	var tree inspect.LazyTree
	switch {
	case format == "mermaid":
		return writeMermaid(c, inspect.ParseTree(steps))
	case root == u.Tree && (format == "tree" || format == "sexpr" || format == "json"):
		tree = inspect.LazyParseTree(steps)
	default:
		tree = inspect.Lazy(inspect.ParseTree(steps))
	}
	if c.IsSet("order") {
		return writeTraversal(c, tree.Traversal(u.File, c.String("order")))
	}
	return tree.Write(c.Out, u.File, format)
}

func writeMermaid(c *cli.Invocation, tree *draw.Tree) error {
	if excess := tree.MermaidExcess(); excess != "" {
		cli.Notef("warning: %s; --format svg has no such limit", excess)
	}
	return tree.Write(c.Out, c.Format())
}

func writeTraversal(c *cli.Invocation, visits iter.Seq[inspect.Visit]) error {
	if c.Format() == "json" {
		return cli.WriteJSONList(c, "nodes", visits)
	}
	return inspect.WriteTraversal(c.Out, visits)
}
