package cli

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"
)

// version is that of the extension in editors/vscode too.
const version = "1.1.0"

// Examples makes a command's UsageText, which help shows last.
func Examples(lines ...string) string { return strings.Join(lines, "\n") }

// Help is the command help, which stands for --help.
var Help = &cli.Command{
	Name: "help", ArgsUsage: "[COMMAND...]",
	Usage:     "show the commands, or the flags and examples of one",
	UsageText: Examples("munch help ast", "munch help grammar table"),
}

func writeHelp(cmd *cli.Command) error {
	w := tabwriter.NewWriter(Out, 0, 0, 2, ' ', 0)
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
	return w.Flush()
}
