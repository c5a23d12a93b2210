// Package cli is the frame that the commands of cmd/munch share. It is the only library that knows
// of a terminal: it prints, colours and chooses exit codes.
//
//	args.go        puts a command line into the order that urfave/cli needs
//	flags.go       the flags that several commands have
//	invocation.go  what a command is given: its input, its output, a way to report
//	folders.go     the files in a folder
//	signal.go      what SIGINT and SIGTERM do to a run
//	exit.go        errors and exit codes
//	color.go       when and how to colour
//	help.go        help and --version
//	completion.go  the shells' scripts, and the words that they ask for
package cli

import (
	"bufio"
	"os"

	"github.com/urfave/cli/v2"
)

// The commands use these types of urfave/cli, which no other package imports.

type (
	// Command is a command or a group of them.
	Command = cli.Command
	// Flag is any flag.
	Flag = cli.Flag
	// BoolFlag is a flag with no value.
	BoolFlag = cli.BoolFlag
	// IntFlag is a flag whose value is a whole number.
	IntFlag = cli.IntFlag
	// Int64Flag is an IntFlag for a large number.
	Int64Flag = cli.Int64Flag
	// IntSliceFlag is an IntFlag that may be repeated.
	IntSliceFlag = cli.IntSliceFlag
	// StringFlag is a flag whose value is any text.
	StringFlag = cli.StringFlag
	// StringSliceFlag is a StringFlag that may be repeated.
	StringSliceFlag = cli.StringSliceFlag
	// ActionFunc is what a command runs.
	ActionFunc = cli.ActionFunc
)

// Execute runs one command line and returns its exit code.
func Execute(commands []*cli.Command, args []string) int {
	out := bufio.NewWriterSize(os.Stdout, 64<<10)
	err := dispatch(RootCommand(commands), args, out)
	// The buffer remembers a failed write, so no command has to check its own.
	if failed := out.Flush(); failed != nil {
		err = WriteError(failed)
	}
	return ExitCodeOf(err)
}

// RootCommand returns munch itself, with the commands below it.
func RootCommand(commands []*cli.Command) *cli.Command {
	root := &cli.Command{
		Name:  "munch",
		Usage: "compile and run small programs, and see how it is done",
		UsageText: Examples(
			"munch run examples/hello.mc",
			"munch ast -e 'a + b * c'",
			"munch help check",
		),
		Flags:       []cli.Flag{&cli.BoolFlag{Name: "version", Aliases: []string{"v"}, Usage: "print the version"}},
		Subcommands: commands,
	}
	prepare(root, root.Name)
	return root
}

// prepare gives a command and those below it what all commands have.
func prepare(cmd *cli.Command, fullName string) {
	cmd.HelpName = fullName
	cmd.HideHelp = true // or the library would take a file named "help" for a request
	cmd.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return UsageErrorf("%v", err) }
	cmd.Flags = append(cmd.Flags, ChoiceFlag("color", "use colour `WHEN`", "auto", "auto", "always", "never"),
		&cli.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "show this help"})
	for _, flag := range cmd.Flags {
		switch flag := flag.(type) {
		case *cli.BoolFlag:
			flag.DisableDefaultText = true
		case *cli.StringSliceFlag:
			flag.KeepSpace = true
		}
	}
	for _, sub := range cmd.Subcommands {
		prepare(sub, fullName+" "+sub.Name)
	}
}

func dispatch(root *cli.Command, args []string, out *bufio.Writer) error {
	if n := len(args) - 1; n >= 0 && args[n] == completionRequest {
		complete(out, root, args[:n])
		return nil
	}
	line, err := parseCommandLine(root, args)
	switch {
	case err != nil:
		return err
	case line.has("help"), len(args) == 0:
		writeHelp(out, line.command)
		return nil
	case line.has("version"):
		out.WriteString("munch version " + version + "\n")
		return nil
	case line.command.Action == nil:
		return UsageErrorf("missing COMMAND: choose %s", oneOf(commandNames(line.command)))
	}
	// The library puts the program's name before HelpName, which has it already.
	fullName := line.command.HelpName
	line.command.Before = func(c *cli.Context) error {
		c.Command.HelpName = fullName
		return nil
	}
	app := &cli.App{
		Name:                      root.Name,
		Commands:                  root.Subcommands,
		HideHelp:                  true,
		DisableSliceFlagSeparator: true,
		Writer:                    out,
		ExitErrHandler:            func(*cli.Context, error) {}, // ExitCodeOf does this
	}
	return app.Run(line.canonical())
}
