package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"
)

// version is that of the extension in editors/vscode too.
const version = "1.1.0"

// Examples makes a command's UsageText, which help shows last.
func Examples(lines ...string) string { return strings.Join(lines, "\n") }

func writeHelp(out io.Writer, cmd *cli.Command) {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	section := func(title string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(w, "\n%s:\n  %s\n", title, strings.Join(lines, "\n  "))
		}
	}
	var subcommands, flags []string
	for _, sub := range cmd.VisibleCommands() {
		subcommands = append(subcommands, sub.Name+"\t"+sub.Usage)
	}
	for _, flag := range cmd.VisibleFlags() {
		flags = append(flags, flag.String())
	}
	usage := cmd.HelpName
	if len(subcommands) > 0 {
		usage += " COMMAND"
	}

	fmt.Fprintf(w, "%s: %s\n", cmd.HelpName, cmd.Usage)
	section("Usage", []string{strings.TrimSpace(usage + " [flags] " + cmd.ArgsUsage)})
	if cmd.Description != "" {
		fmt.Fprintf(w, "\n%s\n", cmd.Description)
	}
	section("Commands", subcommands)
	section("Flags", flags)
	section("Examples", strings.Split(cmd.UsageText, "\n"))
	_ = w.Flush() // out remembers a failure
}

// Help writes the help of the command that the operands name.
func (c *Invocation) Help(commands []*cli.Command) error {
	line, err := parseCommandLine(RootCommand(commands), c.Args().Slice())
	if err == nil {
		writeHelp(c.Out, line.command)
	}
	return err
}
