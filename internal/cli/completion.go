package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// completionRequest, as the last word, asks what may follow the others. It is urfave/cli's
// convention, but the library's own answer would run the command after a "--".
const completionRequest = "--generate-bash-completion"

// Each script passes the finished words, then "-" if a flag is being typed.
// Where munch has nothing to offer, the shell offers files.
const (
	bashCompletion = `_munch() {
  local word=${COMP_WORDS[COMP_CWORD]} words=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
  [[ $word == -* ]] && words+=(-)
  COMPREPLY=($(compgen -W "$(munch "${words[@]}" ` + completionRequest + ` 2>/dev/null)" -- "$word"))
}
complete -o default -F _munch munch
`
	zshCompletion = `#compdef munch
_munch() {
  local -a typed offers
  typed=("${(@)words[2,CURRENT-1]}")
  [[ $PREFIX == -* ]] && typed+=(-)
  offers=(${(f)"$(munch "${typed[@]}" ` + completionRequest + ` 2>/dev/null)"})
  if (( $#offers )); then compadd -a offers; else _files; fi
}
compdef _munch munch
`
	fishCompletion = `function __munch_offers
  set -l words (commandline -opc)
  set -e words[1]
  string match -q -- '-*' (commandline -ct); and set -a words -
  munch $words ` + completionRequest + ` 2>/dev/null | string match -r '.+'
end
complete -c munch -f -n '__munch_offers >/dev/null' -a '(__munch_offers)'
`
)

// CompletionScript returns the script that makes a shell complete munch's commands and flags.
func CompletionScript(shell string) (string, error) {
	scripts := map[string]string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}
	script, ok := scripts[shell]
	if !ok {
		return "", UsageErrorf("unknown shell %q: choose bash, zsh or fish", shell)
	}
	return script, nil
}

// complete lists the words that may follow args, or finish the flag that they end with.
func complete(out io.Writer, root *cli.Command, args []string) {
	if slices.Contains(args, "--") {
		return
	}
	line, _ := parseCommandLine(root, args) // it is unfinished, so only the command counts
	offers := commandNames(line.command)
	if line.command.Name == "help" && len(line.operands) == 0 {
		offers = commandNames(root)
	}
	if n := len(args) - 1; n >= 0 && strings.HasPrefix(args[n], "-") {
		switch flag := findFlag(line.command, args[n]).(type) {
		case nil:
			offers = slices.DeleteFunc(flagNames(line.command), func(name string) bool { return !strings.HasPrefix(name, args[n]) })
		case *choice:
			offers = flag.choices
		}
	}
	for _, offer := range offers {
		fmt.Fprintln(out, offer)
	}
}
