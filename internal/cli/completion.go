package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// completionRequest, as the last word, asks what may follow the others. It is urfave/cli's
// convention, but the library's own answer would run the command after a "--".
const completionRequest = "--generate-bash-completion"

// Each script passes the finished words, then "-" if a flag is being typed, or the flag if its value is
// being typed after "=". Where munch has nothing to offer, the shell offers files.
const (
	bashCompletion = `_munch() {
  local word=${COMP_WORDS[COMP_CWORD]} words=() prefix= i
  # bash makes three words of --flag=value, unless = was taken out of COMP_WORDBREAKS.
  for ((i = 1; i < COMP_CWORD; i++)); do
    [[ ${COMP_WORDS[i]} == = && ${COMP_WORDS[i-1]} == -* ]] || words+=("${COMP_WORDS[i]}")
  done
  case $word in
    =) word= ;;
    -*=*) words+=("${word%%=*}") prefix=${word%%=*}= word=${word#*=} ;;
    -*) words+=(-) ;;
  esac
  COMPREPLY=($(compgen -P "$prefix" -W "$(munch "${words[@]}" ` + completionRequest + ` 2>/dev/null)" -- "$word"))
}
complete -o default -F _munch munch
`
	zshCompletion = `#compdef munch
_munch() {
  local -a typed offers
  typed=("${(@)words[2,CURRENT-1]}")
  if compset -P 1 '-*='; then
    typed+=("${IPREFIX%=}")
  elif [[ $PREFIX == -* ]]; then
    typed+=(-)
  fi
  offers=(${(f)"$(munch "${typed[@]}" ` + completionRequest + ` 2>/dev/null)"})
  if (( $#offers )); then compadd -a offers; else _files; fi
}
compdef _munch munch
`
	fishCompletion = `function __munch_offers
  set -l words (commandline -opc)
  set -e words[1]
  set -l prefix ''
  if set -l flag (string match -r -- '^-[^=]+(?==)' (commandline -ct))
    set -a words $flag
    set prefix $flag=
  else if string match -q -- '-*' (commandline -ct)
    set -a words -
  end
  munch $words ` + completionRequest + ` 2>/dev/null | string replace -rf -- '^(?=.)' $prefix
end
complete -c munch -f -n '__munch_offers >/dev/null' -a '(__munch_offers)'
`
)

// Completion is the command that writes those scripts.
var Completion = &cli.Command{
	Name: "completion", ArgsUsage: "bash|zsh|fish",
	Usage:     "print a script that makes a shell complete commands and flags",
	UsageText: Examples("source <(munch completion bash)", "munch completion fish | source"),
	Action:    Action(writeCompletionScript),
}

func writeCompletionScript(c *Invocation) error {
	shell := c.Operands("the shell's name")[0]
	script, ok := map[string]string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}[shell]
	if !ok {
		return UsageErrorf("unknown shell %q: choose bash, zsh or fish", shell)
	}
	_, err := Out.WriteString(script)
	return err
}

// complete lists the words that may follow args, or finish the flag that they end with.
func complete(root *cli.Command, args []string) {
	if slices.Contains(args, "--") {
		return
	}
	line, _ := parseCommandLine(root, args) // it is unfinished, so only the command counts
	offers := commandNames(line.command)
	if line.command == Help && len(line.operands) == 0 {
		offers = commandNames(root)
	}
	if n := len(args) - 1; n >= 0 && strings.HasPrefix(args[n], "-") && !strings.Contains(args[n], "=") {
		switch flag := findFlag(line.command.Flags, args[n]).(type) {
		case nil:
			offers = slices.DeleteFunc(flagNames(line.command), func(name string) bool {
				return !strings.HasPrefix(name, args[n])
			})
		case *choice:
			offers = flag.choices
		}
	}
	for _, offer := range offers {
		fmt.Fprintln(Out, offer)
	}
}
