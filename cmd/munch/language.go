package main

import (
	"errors"
	"slices"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/report"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// This file has --grammar, with which tokens, ast and check read a program in any language.

func scannerFlag() cli.Flag {
	return &cli.StringFlag{Name: "scanner", Usage: "take the tokens from `FILE`: flex, or the rules of regex --rules"}
}

// languageFlags returns a command's own flags, and then those that name a language.
func languageFlags(own ...cli.Flag) []cli.Flag {
	named := &cli.StringFlag{Name: "grammar", Usage: "read the language whose grammar is in `FILE`, not Munch's"}
	return slices.Concat(own, []cli.Flag{named, scannerFlag()}, readingFlags())
}

// chosenLanguage returns the language of --grammar, or nil for Munch's own, to which some flags are bound.
func chosenLanguage(c *cli.Invocation, munchOnly ...string) (*language.Language, error) {
	if !c.IsSet("grammar") {
		for _, flag := range languageFlags() {
			if c.IsSet(flag.Names()[0]) {
				return nil, cli.UsageErrorf("--%s needs --grammar", flag.Names()[0])
			}
		}
		return nil, nil
	}
	if i := slices.IndexFunc(munchOnly, c.IsSet); i >= 0 {
		return nil, cli.UsageErrorf("--%s is for Munch's own language, so it does not go with --grammar", munchOnly[i])
	}
	inputs := append([]string{c.String("grammar"), c.String("scanner")}, c.Args().Slice()...)
	if i := slices.Index(inputs, "-"); i >= 0 && slices.Contains(inputs[i+1:], "-") {
		return nil, cli.UsageErrorf("standard input can be read only once")
	}
	file, err := cli.ReadFile(c.String("grammar"))
	if err != nil {
		return nil, err
	}
	return loadLanguage(c, file)
}

// loadLanguage returns the language of a grammar and of --scanner, and says what was assumed of it.
func loadLanguage(c *cli.Invocation, grammarFile *source.File) (_ *language.Language, err error) {
	files := language.Files{Grammar: grammarFile}
	if c.IsSet("scanner") {
		if files.Scanner, err = cli.ReadFile(c.String("scanner")); err != nil {
			return nil, err
		}
	}
	l, problems := language.Load(files, readingOptions(c, grammarFile))
	if l != nil {
		noteGuesses(l.Reading, grammarFile)
	}
	for _, problem := range problems {
		_ = c.Report(problem.File, problem.Diagnostics) // the fault is not the program's, so the code is another
	}
	if l == nil {
		return nil, cli.ErrUsage
	}
	if l.Assumed != nil {
		cli.Notef("note: %s", l.Assumed.Words(advice.Flags))
	}
	return l, nil
}

// asLine gives the text of -e the line end that a file would have, if the language cannot do without it.
func asLine(c *cli.Invocation, l *language.Language, file *source.File) *source.File {
	if c.HasText() && source.HasErrors(l.Check(c.Context.Context, file)) {
		if line := source.New(file.Name(), []byte(file.Text()+"\n")); l.Check(c.Context.Context, line) == nil {
			return line
		}
	}
	return file
}

func languageTokens(c *cli.Invocation, l *language.Language, file *source.File) error {
	var diagnostics []source.Diagnostic
	err := writeTokens(c, func(yield func(inspect.Token) bool) {
		goesOn := true
		diagnostics = l.Tokens(file, func(t language.Token) {
			row := inspect.Token{Kind: t.Kind, Text: file.Slice(t.Span), Range: report.RangeOf(file, t.Span)}
			goesOn = goesOn && yield(row)
		})
	})
	if err != nil {
		return err
	}
	return c.Report(file, diagnostics)
}

func languageAST(c *cli.Invocation, l *language.Language, file *source.File) (err error) {
	program, diagnostics := l.Parse(c.Context.Context, file)
	makeTree := program.SyntaxTree
	if c.Bool("concrete") {
		makeTree = program.ParseTree
	}
	tree := makeTree()
	switch tooDeep := language.TooDeep(tree); {
	case tooDeep != nil:
		diagnostics = append(diagnostics, tooDeep...)
	case c.IsSet("order"):
		err = writeTraversal(c, inspect.Lazy(tree).Traversal(file, c.String("order")))
	case c.Format() == "mermaid":
		err = writeMermaid(c, tree)
	case c.Format() == "sexpr" && !c.Bool("concrete"):
		err = language.WriteSexpr(c.Out, tree)
	default:
		err = inspect.Lazy(tree).Write(c.Out, file, c.Format())
	}
	if err != nil {
		return err
	}
	return c.Report(file, diagnostics)
}

// scanProgram returns the tokens of the program that `grammar parse --file` names.
func scanProgram(c *cli.Invocation, l *language.Language) ([]grammar.Token, error) {
	file, err := cli.ReadFile(c.String("file"))
	if err != nil {
		return nil, err
	}
	input := []grammar.Token{}
	err = c.Report(file, l.Tokens(file, func(t language.Token) {
		if t.Terminal != l.Grammar.End && t.Terminal != grammar.None {
			input = append(input, grammar.Token{Symbol: t.Terminal, Text: l.Grammar.Name(t.Terminal)})
		}
	}))
	return input, err
}

// writeRandom is `grammar sentences --random`.
func writeRandom(c *cli.Invocation) error {
	l, err := languageInput(c)
	if err != nil {
		return err
	}
	programs := []string{}
	for text := range l.Random(c.Context.Context, uint64(c.Int64("seed"))) {
		if len(programs) == c.Int("random") {
			break
		}
		programs = append(programs, text)
	}
	if len(programs) < c.Int("random") {
		return errors.New("no random program of this grammar parses: a token may have no rule, or hide another")
	}
	if c.Format() == "json" {
		return cli.WriteJSONList(c, "programs", slices.Values(programs))
	}
	for _, text := range programs {
		c.Out.WriteString(text + "\n")
	}
	return nil
}
