// Munch compiles and runs programs in a small C-like language, shows every stage of the
// way, and works through any context-free grammar. Run "munch help" for the commands.
//
// Each command has a file here with its flags and exit codes; the work is done by the
// packages that it calls. The rest is the frame that all commands share:
//
//	args.go        puts a command line into the order that urfave/cli needs
//	flags.go       the flags that several commands have
//	invocation.go  what a command is given: its input, its output, a way to report
//	exit.go        errors and exit codes
//	color.go       when and how to colour
//	json.go        the one layout of JSON results
//	help.go        help and --version
package main

import (
	"bufio"
	"os"

	"github.com/urfave/cli/v2"
)

// commands lists the commands in the order in which help shows them.
func commands() []*cli.Command {
	return []*cli.Command{
		// A program, stage by stage.
		checkCommand(),
		tokensCommand(),
		traceCommand(),
		astCommand(),
		symbolsCommand(),

		// Compiling and running.
		irCommand(),
		runCommand(),
		buildCommand(),

		// Grammars.
		grammarCommand(),

		// Regular expressions and the playground.
		regexCommand(),
		serveCommand(),

		// About munch itself.
		explainCommand(),
		completionCommand(),
		helpCommand(),
	}
}

func main() {
	os.Exit(execute(commands(), os.Args[1:]))
}

// execute runs one command line and returns its exit code.
func execute(commands []*cli.Command, args []string) int {
	out := bufio.NewWriterSize(os.Stdout, 64<<10)
	err := dispatch(rootCommand(commands), args, out)
	// The buffer remembers a failed write, so no command has to check its own.
	if failed := out.Flush(); failed != nil {
		err = writeError(failed)
	}
	return exitCodeOf(err)
}

func rootCommand(commands []*cli.Command) *cli.Command {
	root := &cli.Command{
		Name:  "munch",
		Usage: "compile and run small programs, and see how it is done",
		UsageText: examples(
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
	cmd.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usageErrorf("%v", err) }
	cmd.Flags = append(cmd.Flags, colorFlag(), helpFlag())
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
		writeVersion(out)
		return nil
	case line.command.Action == nil:
		return usageErrorf("missing COMMAND: choose %s", oneOf(commandNames(line.command)))
	}
	app := &cli.App{
		Name:                      root.Name,
		Commands:                  root.Subcommands,
		HideHelp:                  true,
		DisableSliceFlagSeparator: true,
		Writer:                    out,
		ExitErrHandler:            func(*cli.Context, error) {}, // exitCodeOf does this
	}
	return app.Run(line.canonical())
}
