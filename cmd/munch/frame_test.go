package main

import (
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/cli"
)

func frameCommands() []*cli.Command {
	show := &cli.Command{
		Name: "show",
		Flags: []cli.Flag{
			cli.FormatFlag("text", "json"), cli.TextFlag,
			&cli.BoolFlag{Name: "O"}, &cli.IntFlag{Name: "limit"}, &cli.StringSliceFlag{Name: "match"},
		},
		Action: cli.Action(func(c *cli.Invocation) error {
			file := c.Input()
			return cli.WriteJSON(map[string]any{
				"name": file.Name(), "text": file.Text(), "format": c.Format(),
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
		if cmd.Usage == "" ||
			!strings.Contains(cmd.UsageText, cmd.HelpName+" ") && !strings.HasSuffix(cmd.UsageText, cmd.HelpName) {
			t.Errorf("%s needs a Usage, and examples of itself as its UsageText", cmd.HelpName)
		}
		for _, sub := range cmd.Subcommands {
			visit(sub)
		}
	}
	visit(cli.RootCommand(commands))
}
