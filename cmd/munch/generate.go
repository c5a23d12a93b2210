package main

import (
	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/language/generate"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

var grammarGenerate = &cli.Command{
	Name: "generate", ArgsUsage: "FILE",
	Usage: "write a recursive-descent parser, or a whole front end, in C, Go or Python",
	UsageText: cli.Examples(
		"munch grammar generate examples/grammars/expression-ll.txt > parser.c",
		"munch grammar generate --frontend --language python examples/grammars/calculator.y > calculator.py",
	),
	Flags: grammarFlags(
		cli.ChoiceFlag("language", "the `LANGUAGE` of the parser", descent.C,
			descent.C, descent.Go, descent.Python),
		&cli.BoolFlag{Name: "frontend", Usage: "write a scanner too, and build the syntax tree of a real text"},
		scannerFlag,
		cli.ChoiceFlag("recovery", "`HOW` a front end goes on after an error", "panic", "panic", "none"),
		&cli.StringFlag{Name: "package", Usage: "make a front end in Go the library `NAME`"},
		cli.FormatFlag("text", "json"),
	),
	Action: cli.Action(runGrammarGenerate),
}

func runGrammarGenerate(c *cli.Invocation) error {
	if c.Bool("frontend") {
		return writeFrontEnd(c)
	}
	for _, flag := range []string{"scanner", "recovery", "package"} {
		cli.RefuseIf(c.IsSet(flag), "--%s needs --frontend", flag)
	}
	return runJob(c, view.Generate, readJob(c))
}

func writeFrontEnd(c *cli.Invocation) error {
	options := generate.Options{
		Language: c.String("language"), Package: c.String("package"), NoRecovery: c.String("recovery") == "none",
	}
	err := options.Check()
	cli.RefuseIf(err != nil, "--package: %v", err)
	code, warnings, err := generate.FrontEnd(loadLanguage(c, grammarFile(c)).Lexicon, options)
	cli.ExitOn(err)
	warn(warnings)
	if c.Format() == "json" {
		return cli.WriteJSON(map[string]string{"language": options.Language, "code": code})
	}
	_, err = cli.Out.WriteString(code)
	return err
}
