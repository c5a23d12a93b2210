package flex

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// byHand changes a rule whose action moves through the text by itself, with input(), unput() or yyless(). It returns
// the rules for what is read in that way, and reports whether all of the action was understood.
func (f *file) byHand(rule *scanner.Rule, action code, b branch) (inside []*scanner.Rule, isRead bool) {
	tokens := action.tokens()
	for _, token := range tokens {
		tokens = append(tokens, f.routines[token].body.tokens()...)
	}
	f.steps += len(tokens)
	joined := " " + strings.Join(tokens, " ")
	switch {
	case rule.Pattern == nil:
	case strings.Contains(joined, " input (") || strings.Contains(joined, " yyinput ("):
		inside = readOn(rule, tokens)
		return inside, inside != nil
	case b.less != nil:
		return nil, giveBack(rule, b.less) && !b.isOpen
	}
	return nil, !b.isOpen && (!b.isPassed || b.guesses == 0)
}

// readOn returns rules for the rest of a comment or a string, which a loop on input() reads. The characters that the
// loop looks for tell where it ends. If they do not, it returns nil.
func readOn(opener *scanner.Rule, tokens []string) (rules []*scanner.Rule) {
	var sought string
	for _, token := range tokens {
		if token[0] == '\'' && isLiteral(token) && !strings.Contains(sought, unquote(token)) {
			sought += unquote(token)
		}
	}
	open := strings.TrimSpace(append(automata.Spellings(opener.Pattern), "")[0])
	mirror := []rune(strings.NewReplacer("(", ")", "{", "}", "[", "]", "<", ">").Replace(open))
	slices.Reverse(mirror)
	closer, others := string(mirror), strings.Trim(strings.NewReplacer("\n", "", "\r", "").Replace(sought), "\x00\t \\")
	switch {
	case open == "" || opener.Action == scanner.Emit && !strings.ContainsAny(open, "\"'`"):
		return nil // it only peeks
	case strings.Trim(closer, sought) == "" && open != "//":
	case strings.Trim(others, open) == "" && strings.Contains(sought, "\n"):
		closer = "\n"
	case len(others) == 1 || len(others) == 2:
		closer = others
	default:
		return nil
	}
	mode, filling := "after "+open+" "+opener.Token.Text, scanner.More
	add := func(pattern automata.Expr, action scanner.Action, moves ...scanner.Move) *scanner.Rule {
		rules = append(rules, &scanner.Rule{Pattern: pattern, Modes: []string{mode}, Action: action, Moves: moves})
		return rules[len(rules)-1]
	}
	push, anything := scanner.Move{Kind: scanner.Push, Mode: mode}, automata.CharSet{}.Complement()
	end := add(automata.Literal(closer, false), scanner.Skip, scanner.Move{Kind: scanner.Pop})
	if opener.Action == scanner.Emit {
		end.Action, end.Token = scanner.Emit, opener.Token
		add(automata.Sequence{automata.Single('\\'), anything}, filling)
	} else if closer == "\n" { // the end of the text ends it too
		if filling = scanner.Skip; slices.Contains(tokens, "unput") {
			end.Pattern, end.Before = automata.Sequence{}, end.Pattern
		}
	} else if slices.Contains(tokens, "--") && strings.Trim(open, sought) == "" { // it counts the depth
		add(opener.Pattern, filling, push)
	}
	add(anything, filling)
	opener.Action, opener.Moves = filling, append(opener.Moves, push)
	return rules
}

// giveBack does what yyless and unput do, by turning the end of the pattern into trailing context.
func giveBack(rule *scanner.Rule, less value) bool {
	parts, _ := rule.Pattern.(automata.Sequence)
	at, ok := less.(int)
	if at == 0 || len(parts) == 0 {
		parts = automata.Sequence{rule.Pattern}
	}
	if !ok || max(at, -at) > len(parts) {
		return false
	}
	counted := parts[:max(at, 0)]
	if at < 0 {
		at += len(parts)
		counted = parts[at:]
	}
	if rule.Before != nil || at == 0 && rule.Moves == nil ||
		slices.ContainsFunc(counted, func(e automata.Expr) bool { _, isOne := e.(automata.CharSet); return !isOne }) {
		return false
	}
	rule.Pattern, rule.Before = parts[:at], parts[at:]
	return true
}
