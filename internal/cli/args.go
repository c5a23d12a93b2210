package cli

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/munch-lang/munch/internal/message/spell"
)

// A commandLine is the words that the user typed, sorted by what they are. urfave/cli
// stops looking for flags at the first operand, so it is given them in canonical order.
type commandLine struct {
	command  *cli.Command // the innermost one named
	settings []setting
	operands []string
}

// A setting is one use of a flag.
type setting struct {
	typed string // as in "--format"
	name  string // the flag's first name
	value string
}

func parseCommandLine(root *cli.Command, args []string) (*commandLine, error) {
	line := &commandLine{command: root}
	flagsEnded := false
	for len(args) > 0 {
		word := args[0]
		args = args[1:]
		var err error
		switch {
		case flagsEnded || !looksLikeFlag(word):
			err = line.addWord(word)
		case word == "--":
			flagsEnded = true
		default:
			args, err = line.addFlag(word, args)
		}
		if err != nil {
			return line, err
		}
	}
	return line, line.checkSettings()
}

// looksLikeFlag is false for "-", and for operands such as "-?[0-9]+" and "- id".
func looksLikeFlag(word string) bool {
	if len(word) < 2 || word[0] != '-' {
		return false
	}
	c := word[1]
	return c == '-' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// addWord takes the name of a subcommand or, where there are none, an operand.
func (l *commandLine) addWord(word string) error {
	if len(l.command.Subcommands) == 0 {
		l.operands = append(l.operands, word)
		return nil
	}
	sub := l.command.Command(word)
	switch {
	case sub != nil:
		l.command = sub
		return nil
	case len(word) > 1 && findFlag(l.command, "--"+word) != nil:
		return UsageErrorf("unknown command %q: did you mean %q?", word, "--"+word)
	case !strings.ContainsAny(word, `./\`):
		return l.unknown("command", word, commandNames(l.command))
	case l.command.Command("run") != nil:
		return UsageErrorf("unknown command %q: did you mean %q, or %q?", word, "munch run "+word, "munch check "+word)
	}
	return UsageErrorf("missing COMMAND before %q: choose %s", word, oneOf(commandNames(l.command)))
}

// addFlag takes a flag, and its value from rest if it needs one. It returns what is left.
func (l *commandLine) addFlag(word string, rest []string) ([]string, error) {
	typed, value, hasValue := strings.Cut(word, "=")
	flag := findFlagBelow(l.command, typed)
	switch {
	case flag == nil:
		return nil, l.unknown("flag", typed, flagNames(l.command))
	case hasValue:
	case !flag.(cli.DocGenerationFlag).TakesValue():
		value = "true"
	case len(rest) == 0:
		return nil, UsageErrorf("%s needs a value", typed)
	default:
		value, rest = rest[0], rest[1:] // whatever it looks like: -e -x is an expression
	}
	l.settings = append(l.settings, setting{typed, flag.Names()[0], value})
	return rest, nil
}

// checkSettings runs when the command is known, as a flag may stand before its command.
func (l *commandLine) checkSettings() error {
	if l.has("help") || l.has("version") {
		return nil
	}
	texts := 0
	for i, s := range l.settings {
		switch flag := findFlag(l.command, s.typed).(type) {
		case nil:
			if l.command.Action != nil {
				return l.unknown("flag", s.typed, flagNames(l.command))
			}
		case *choice:
			if !slices.Contains(flag.choices, s.value) {
				return UsageErrorf("unknown %s %q: choose %s", s.name, s.value, oneOf(flag.choices))
			}
		case *cli.IntFlag, *cli.Int64Flag:
			n, err := strconv.ParseUint(s.value, 10, 63)
			if err != nil {
				return UsageErrorf("%s needs a whole number, 0 or more, not %q", s.typed, s.value)
			}
			l.settings[i].value = strconv.FormatUint(n, 10) // or 010 would be read as octal
		}
		if s.name == "e" {
			texts++
		}
	}
	if texts > 1 {
		return UsageErrorf("-e can be given only once")
	}
	return nil
}

func (l *commandLine) unknown(what, word string, known []string) error {
	bare := make([]string, len(known)) // with their dashes, all short flags would look alike
	for i, name := range known {
		bare[i] = strings.TrimLeft(name, "-")
	}
	if meant := settingFor(l.command, strings.TrimLeft(word, "-")); meant != "" && what == "flag" {
		return UsageErrorf("unknown flag %q: did you mean %q?", word, meant)
	}
	if near, ok := spell.Nearest(strings.TrimLeft(word, "-"), bare); ok {
		return UsageErrorf("unknown %s %q: did you mean %q?", what, word, known[slices.Index(bare, near)])
	}
	return UsageErrorf("unknown %s %q: see '%s --help'", what, word, l.command.HelpName)
}

// settingFor returns "--format json" for "json", or "" if no flag of a command or of those below it has that choice.
func settingFor(cmd *cli.Command, value string) (meant string) {
	for _, flag := range cmd.Flags {
		if flag, ok := flag.(*choice); ok && slices.Contains(flag.choices, value) {
			return "--" + flag.Name + " " + value
		}
	}
	for _, sub := range cmd.Subcommands {
		meant = cmp.Or(meant, settingFor(sub, value))
	}
	return meant
}

func (l *commandLine) has(name string) bool {
	return slices.ContainsFunc(l.settings, func(s setting) bool { return s.name == name })
}

// canonical returns the command's names, then the flags, then "--" and the operands.
func (l *commandLine) canonical() []string {
	args := strings.Fields(l.command.HelpName)
	for _, s := range l.settings {
		args = append(args, "--"+s.name+"="+s.value)
	}
	return append(append(args, "--"), l.operands...)
}

func findFlag(cmd *cli.Command, typed string) cli.Flag {
	name := strings.TrimPrefix(typed[1:], "-")
	for _, flag := range cmd.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func findFlagBelow(cmd *cli.Command, typed string) cli.Flag {
	flag := findFlag(cmd, typed)
	for i := 0; flag == nil && i < len(cmd.Subcommands); i++ {
		flag = findFlagBelow(cmd.Subcommands[i], typed)
	}
	return flag
}

func commandNames(cmd *cli.Command) []string {
	var names []string
	for _, sub := range cmd.VisibleCommands() {
		names = append(names, sub.Name)
	}
	return names
}

// flagNames returns a command's flags as they are typed.
func flagNames(cmd *cli.Command) []string {
	var names []string
	for _, flag := range cmd.VisibleFlags() {
		for _, name := range flag.Names() {
			if len(name) > 1 {
				name = "-" + name
			}
			names = append(names, "-"+name)
		}
	}
	return names
}
