// Package cli is the frame that the commands of cmd/munch share. It is the only library that knows
// of a terminal: it prints, colours and chooses exit codes.
//
// As in the go command, a mistake that leaves a command nothing to do ends munch at once (exit.go). So
// the functions that fetch a command's operands and input return no error.
//
//	args.go        puts a command line into the order that urfave/cli needs
//	flags.go       the kinds of flag
//	invocation.go  what a command is given: its operands, its input, a way to report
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

	"github.com/munch-lang/munch/internal/render/jsonout"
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

// Out is standard output. It remembers a failed write, which [Exit] reports, so no command has to check its own.
var Out = bufio.NewWriterSize(os.Stdout, 64<<10)

// Main runs the command line, and ends munch.
func Main(commands []*cli.Command) { Exit(dispatch(RootCommand(commands), os.Args[1:])) }

// WriteJSON writes a result that has the fields of a struct or a map.
func WriteJSON(result any) error { return jsonout.Write(Out, result) }

// RootCommand returns munch itself, with the commands below it.
func RootCommand(commands []*cli.Command) *cli.Command {
	root := &cli.Command{
		Name:        "munch",
		Usage:       "compile and run small programs, and see how it is done",
		UsageText:   Examples("munch run examples/hello.mc", "munch ast -e 'a + b * c'", "munch help check"),
		Flags:       []cli.Flag{&cli.BoolFlag{Name: "version", Aliases: []string{"v"}, Usage: "print the version"}},
		Subcommands: commands,
	}
	prepare(root, root.Name)
	return root
}

// prepare gives a command and those below it what all commands have.
func prepare(cmd *cli.Command, fullName string) {
	cmd.HelpName = fullName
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

func dispatch(root *cli.Command, args []string) error {
	if n := len(args) - 1; n >= 0 && args[n] == completionRequest {
		complete(root, args[:n])
		return nil
	}
	line, err := parseCommandLine(root, args)
	if err == nil && line.command == Help && !line.has("help") && !line.has("version") {
		line, err = parseCommandLine(root, append([]string{"--help"}, line.operands...))
	}
	switch {
	case err != nil:
		return err
	case line.has("help"), len(args) == 0:
		return writeHelp(line.command)
	case line.has("version"):
		_, err = Out.WriteString("munch version " + version + "\n")
		return err
	case line.command.Action == nil:
		return UsageErrorf("missing COMMAND: choose %s", oneOf(commandNames(line.command)))
	}
	app := &cli.App{
		HelpName: line.command.HelpName, Flags: line.command.Flags, Action: line.command.Action,
		HideHelp:                  true, // or the library would take a file named "help" for a request
		DisableSliceFlagSeparator: true,
		OnUsageError:              func(_ *cli.Context, err error, _ bool) error { return UsageErrorf("%v", err) },
		ExitErrHandler:            func(*cli.Context, error) {}, // Exit does this
	}
	return app.Run(line.canonical())
}
