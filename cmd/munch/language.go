package main

import (
	"context"
	"errors"
	"slices"

	"github.com/munch-lang/munch/internal/cli"
	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// This file has --grammar, with which tokens, ast and check read a program in any language.

var scannerFlag = &cli.StringFlag{
	Name: "scanner", Usage: "take the tokens from `FILE`: flex, or the rules of regex --rules",
}

// languageFlags returns a command's own flags, and then those that name a language.
func languageFlags(own ...cli.Flag) []cli.Flag {
	named := &cli.StringFlag{Name: "grammar", Usage: "read the language whose grammar is in `FILE`, not Munch's"}
	return slices.Concat(own, []cli.Flag{named, scannerFlag}, readingFlags)
}

// chosenLanguage returns the language of --grammar, or nil for Munch's own, to which some flags are bound.
func chosenLanguage(c *cli.Invocation, munchOnly ...string) *language.Language {
	if !c.IsSet("grammar") {
		for _, flag := range languageFlags() {
			cli.RefuseIf(c.IsSet(flag.Names()[0]), "--%s needs --grammar", flag.Names()[0])
		}
		return nil
	}
	for _, flag := range munchOnly {
		cli.RefuseIf(c.IsSet(flag), "--%s is for Munch's own language, so it does not go with --grammar", flag)
	}
	refuseStdinTwice(append([]string{c.String("grammar"), c.String("scanner")}, c.Args().Slice()...))
	return loadLanguage(c, cli.MustRead(c.String("grammar")))
}

func refuseStdinTwice(paths []string) {
	first := slices.Index(paths, "-")
	cli.RefuseIf(first >= 0 && slices.Contains(paths[first+1:], "-"), "standard input can be read only once")
}

// loadLanguage returns the language of a grammar and of --scanner, and says what was assumed of it.
func loadLanguage(c *cli.Invocation, grammarFile *source.File) *language.Language {
	files := language.Files{Grammar: grammarFile}
	if c.IsSet("scanner") {
		files.Scanner = cli.MustRead(c.String("scanner"))
	}
	l, problems := language.Load(files, readingOptions(c, grammarFile))
	if l != nil {
		noteGuesses(l.Reading, grammarFile)
	}
	for _, problem := range problems {
		_ = c.Report(problem.File, problem.Diagnostics) // the fault is not the program's, so the code is another
	}
	if l == nil {
		cli.Exit(cli.ErrUsage)
	} else if l.Assumed != nil {
		cli.Notef("note: %s", l.Assumed.Words(advice.Flags))
	}
	return l
}

// asLine gives the text of -e the line end that a file would have, if the language cannot do without it.
func asLine(c *cli.Invocation, l *language.Language, file *source.File) *source.File {
	if c.HasText() && source.HasErrors(l.Check(context.Background(), file)) {
		if line := source.New(file.Name(), []byte(file.Text()+"\n")); l.Check(context.Background(), line) == nil {
			return line
		}
	}
	return file
}

// scanProgram returns the tokens of the program that `grammar parse --file` names.
func scanProgram(c *cli.Invocation, l *language.Language) []grammar.Token {
	file, input := cli.MustRead(c.String("file")), []grammar.Token{}
	cli.ExitOn(c.Report(file, l.Tokens(file, func(t language.Token) {
		if t.Terminal != l.Grammar.End && t.Terminal != grammar.None {
			input = append(input, grammar.Token{Symbol: t.Terminal, Text: l.Grammar.Name(t.Terminal)})
		}
	})))
	return input
}

// writeRandom is `grammar sentences --random`.
func writeRandom(c *cli.Invocation, l *language.Language) error {
	programs := []string{}
	for text := range l.Random(context.Background(), uint64(c.Int64("seed"))) {
		if len(programs) == c.Int("random") {
			break
		}
		programs = append(programs, text)
	}
	if len(programs) < c.Int("random") {
		return errors.New("no random program of this grammar parses: a token may have no rule, or hide another")
	}
	if c.Format() == "json" {
		return cli.WriteJSON(map[string]any{"programs": programs})
	}
	for _, text := range programs {
		cli.Out.WriteString(text + "\n")
	}
	return nil
}
