package flex

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// reading returns the tokens of the code that calls input(), in an action or in a function that it calls, or nil.
func (f *file) reading(action code) []string {
	tokens := action.tokens()
	for _, token := range tokens {
		tokens = append(tokens, f.functions[token].body.tokens()...)
	}
	for i, token := range tokens {
		if (token == "input" || token == "yyinput") && slices.Index(tokens[i:], "(") == 1 {
			return tokens
		}
	}
	return nil
}

// byHand returns rules for a comment or a string whose start is matched by a rule, and whose rest is read by a
// loop on input(). The characters that the loop looks for tell where it ends. It reports whether they do.
func byHand(opener scanner.Rule, tokens []string) (rules []scanner.Rule, ok bool) {
	var sought, open string
	for _, token := range tokens {
		if token[0] == '\'' && !strings.Contains(sought, unquote(token)) {
			sought += unquote(token)
		}
	}
	if spellings := automata.Spellings(opener.Pattern); spellings != nil {
		open = spellings[0]
	}
	mirror := []rune(strings.NewReplacer("(", ")", "{", "}", "[", "]", "<", ">").Replace(open))
	slices.Reverse(mirror)
	closer := string(mirror)
	switch others := strings.Trim(strings.ReplaceAll(sought, "\n", ""), "\x00\t\r \\"); {
	case closer != "" && strings.Trim(closer, sought) == "":
	case others == "" && strings.Contains(sought, "\n"):
		closer = "\n"
	case len(others) == 1 || len(others) == 2:
		closer = others
	default:
		return []scanner.Rule{opener}, false
	}
	mode := "inside " + open + closer
	inside := func(pattern automata.Expr, action scanner.Action, moves ...scanner.Move) scanner.Rule {
		return scanner.Rule{Pattern: pattern, Modes: []string{mode}, Action: action, Moves: moves}
	}
	push, pop := scanner.Move{Kind: scanner.Push, Mode: mode}, scanner.Move{Kind: scanner.Pop}
	end, filling := inside(automata.Literal(closer, false), scanner.Skip, pop), scanner.More
	if opener.Action == scanner.Emit {
		end.Action, end.Token = scanner.Emit, opener.Token
	} else if closer == "\n" { // the end of the text ends it too
		filling = scanner.Skip
	}
	if closer == "\n" && slices.Contains(tokens, "unput") {
		end.Pattern, end.Before = automata.Sequence{}, end.Pattern
	}
	opener.Action, opener.Moves = filling, append(opener.Moves, push)
	anything := automata.CharSet{}.Complement()
	rules = []scanner.Rule{opener, end, inside(anything, filling)}
	if slices.Contains(tokens, "--") && open != closer && strings.Trim(open, sought) == "" { // it counts the depth
		rules = append(rules, inside(opener.Pattern, filling, push))
		rules[2], rules[3] = rules[3], rules[2]
	}
	if strings.Contains(sought, `\`) {
		rules = append(rules, inside(automata.Sequence{automata.Single('\\'), anything}, filling))
	}
	return rules, true
}
