package main

import (
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

func frameCommands() []*cli.Command {
	show := &cli.Command{
		Name: "show",
		Flags: []cli.Flag{
			formatFlag("text", "json"), textFlag(),
			&cli.BoolFlag{Name: "O"}, &cli.IntFlag{Name: "limit"}, &cli.StringSliceFlag{Name: "match"},
		},
		Action: action(func(c *invocation) error {
			file, err := c.input()
			if err != nil {
				return err
			}
			return c.writeJSON(map[string]any{
				"name": file.Name(), "text": file.Text(), "format": c.format(),
				"O": c.Bool("O"), "limit": c.Int("limit"), "match": [][]string{c.StringSlice("match")},
				"none": []int{},
			})
		}),
	}
	return []*cli.Command{{Name: "group", Subcommands: []*cli.Command{show}}}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	var visit func(*cli.Command)
	visit = func(cmd *cli.Command) {
		if cmd.Usage == "" || !strings.Contains(cmd.UsageText, cmd.HelpName+" ") && !strings.HasSuffix(cmd.UsageText, cmd.HelpName) {
			t.Errorf("%s needs a Usage, and examples of itself as its UsageText", cmd.HelpName)
		}
		for _, sub := range cmd.Subcommands {
			visit(sub)
		}
	}
	visit(rootCommand(commands()))
}

func TestWantsColor(t *testing.T) {
	for _, c := range []struct {
		when, noColor, term string
		terminal, want      bool
	}{
		{"auto", "", "xterm", true, true},
		{"auto", "", "xterm", false, false},
		{"auto", "1", "xterm", true, false},
		{"auto", "", "dumb", true, false},
		{"always", "1", "dumb", false, true},
		{"never", "", "xterm", true, false},
	} {
		t.Setenv("NO_COLOR", c.noColor)
		t.Setenv("TERM", c.term)
		if got := wantsColor(c.when, c.terminal); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
