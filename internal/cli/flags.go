package cli

import (
	"strings"

	"github.com/urfave/cli/v2"
)

// A choice is a flag whose value is one of a few words. Any other is a usage error.
type choice struct {
	*cli.StringFlag
	choices []string
}

// ChoiceFlag returns a choice with the given default, which may be empty.
// A word in back quotes in usage stands for the value in help.
func ChoiceFlag(name, usage, preset string, choices ...string) cli.Flag {
	return &choice{&cli.StringFlag{Name: name, Usage: usage + ": " + oneOf(choices), Value: preset}, choices}
}

// FormatFlag returns --format. The first format is the default.
func FormatFlag(formats ...string) cli.Flag {
	return ChoiceFlag("format", "the `FORMAT` of the result", formats[0], formats...)
}

// The flags that an [Invocation] itself looks at.
var (
	TextFlag = &cli.StringFlag{
		Name: "e", Usage: "read `TEXT` in place of a file: an expression, statements or a program",
	}
	RecoveryFlag  = ChoiceFlag("recovery", "`HOW` to go on after a syntax error", "repair", "repair", "panic")
	MaxErrorsFlag = &cli.IntFlag{
		Name: "max-errors", Value: 50, Usage: "show at most `N` errors of each file; 0 for all",
	}
)

// oneOf lists words as in "a, b or c".
func oneOf(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
