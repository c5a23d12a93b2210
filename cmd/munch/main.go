// Munch compiles and runs programs in a small C-like language, shows every stage of the
// way, and works through any context-free grammar. Run "munch help" for the commands.
//
// Each command has a file here with its flags and exit codes. The work is done by the packages that it
// calls. internal/cli is the frame that all commands share, and has help and completion.
package main

import "github.com/munch-lang/munch/internal/cli"

// commands lists the commands in the order in which help shows them.
var commands = []*cli.Command{
	checkCommand, tokensCommand, traceCommand, astCommand, symbolsCommand, // a program, stage by stage
	irCommand, runCommand, buildCommand, // compiling and running
	grammarCommand, regexCommand, // the workbench
	serveCommand, lspCommand, // the playground and editors
	explainCommand, cli.Completion, cli.Help, // about munch itself
}

func main() { cli.Main(commands) }
