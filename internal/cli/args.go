package cli

import (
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
	return len(word) > 1 && word[0] == '-' &&
		(word[1] == '-' || 'a' <= word[1] && word[1] <= 'z' || 'A' <= word[1] && word[1] <= 'Z')
}

// addWord takes the name of a subcommand or, where there are none, an operand.
func (l *commandLine) addWord(word string) error {
	if len(l.command.Subcommands) == 0 {
		l.operands = append(l.operands, word)
		return nil
	}
	switch sub := l.command.Command(word); {
	case sub != nil:
		l.command = sub
		return nil
	case len(word) > 1 && findFlag(l.command.Flags, "--"+word) != nil:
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
	flag := findFlag(flagsBelow(l.command), typed)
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
	for i, s := range l.settings {
		switch flag := findFlag(l.command.Flags, s.typed).(type) {
		case nil:
			if len(l.command.Subcommands) == 0 {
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
		if s.name == "e" && slices.ContainsFunc(l.settings[:i], func(s setting) bool { return s.name == "e" }) {
			return UsageErrorf("-e can be given only once")
		}
	}
	return nil
}

// unknown returns the error for a word that is not among the known commands or flags.
func (l *commandLine) unknown(what, word string, known []string) error {
	typed, bare := strings.TrimLeft(word, "-"), make([]string, len(known))
	for _, flag := range flagsBelow(l.command) { // as in --json
		if flag, ok := flag.(*choice); ok && what == "flag" && slices.Contains(flag.choices, typed) {
			return UsageErrorf("unknown flag %q: did you mean %q?", word, "--"+flag.Name+" "+typed)
		}
	}
	for i, name := range known { // with their dashes, all short flags would look alike
		bare[i] = strings.TrimLeft(name, "-")
	}
	if near, ok := spell.Nearest(typed, bare); ok {
		return UsageErrorf("unknown %s %q: did you mean %q?", what, word, known[slices.Index(bare, near)])
	}
	return UsageErrorf("unknown %s %q: see '%s --help'", what, word, l.command.HelpName)
}

func (l *commandLine) has(name string) bool {
	return slices.ContainsFunc(l.settings, func(s setting) bool { return s.name == name })
}

// canonical returns the command's name, then the flags, then "--" and the operands.
func (l *commandLine) canonical() []string {
	args := []string{l.command.Name}
	for _, s := range l.settings {
		args = append(args, "--"+s.name+"="+s.value)
	}
	return append(append(args, "--"), l.operands...)
}

func findFlag(flags []cli.Flag, typed string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), strings.TrimPrefix(typed[1:], "-")) {
			return flag
		}
	}
	return nil
}

// flagsBelow returns the flags of a command, and then those of all the commands below it.
func flagsBelow(cmd *cli.Command) []cli.Flag {
	flags := slices.Clone(cmd.Flags)
	for _, sub := range cmd.Subcommands {
		flags = append(flags, flagsBelow(sub)...)
	}
	return flags
}

func commandNames(cmd *cli.Command) (names []string) {
	for _, sub := range cmd.VisibleCommands() {
		names = append(names, sub.Name)
	}
	return names
}

// flagNames returns a command's flags as they are typed.
func flagNames(cmd *cli.Command) (names []string) {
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
