package main

import (
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"
)

// version is shown by builds that the go command has not stamped with a release's.
const version = "0.1.0"

func helpCommand() *cli.Command {
	return &cli.Command{
		Name:      "help",
		Usage:     "show the commands, or the flags and examples of one",
		ArgsUsage: "[COMMAND...]",
		UsageText: examples("munch help ast", "munch help grammar table"),
		Action: action(func(c *invocation) error {
			line, err := parseCommandLine(rootCommand(commands()), c.Args().Slice())
			if err == nil {
				writeHelp(c.out, line.command)
			}
			return err
		}),
	}
}

func helpFlag() cli.Flag {
	return &cli.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "show this help"}
}

// examples makes a command's UsageText, which help shows last.
func examples(lines ...string) string { return strings.Join(lines, "\n") }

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

func writeVersion(out io.Writer) {
	shown := version
	// A version with a hyphen was made up from a commit.
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") && !strings.Contains(info.Main.Version, "-") {
		shown = info.Main.Version[1:]
	}
	fmt.Fprintln(out, "munch version", shown)
}
