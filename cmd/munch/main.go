// Munch compiles and runs programs in a small C-like language, shows every stage of the
// way, and works through any context-free grammar. Run "munch help" for the commands.
//
// Each command has a file here with its flags and exit codes. The work is done by the packages that it
// calls, and internal/cli is the frame that all commands share.
package main

import (
	"os"

	"github.com/munch-lang/munch/internal/cli"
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

		// Regular expressions, the playground and editors.
		regexCommand(),
		serveCommand(),
		lspCommand(),

		// About munch itself.
		explainCommand(),
		completionCommand(),
		helpCommand(),
	}
}

func main() {
	os.Exit(cli.Execute(commands(), os.Args[1:]))
}
