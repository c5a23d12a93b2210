package flex

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// An action that calls input() is a small automaton, written by hand. To find it, the action is followed on a text
// until it waits for one more character. The place where it waits and the variables that it tests are a state, and
// each character that it looks for leads from there to another state, or to the end of the action.

// A loop is what the code of such an action shows.
type loop struct {
	sought string          // the characters that it names
	tested map[string]bool // the names in its conditions
}

const (
	maxNesting = 14           // a counter stays at this number, which is no usual character
	endOfText  = "\x00\x00\n" // input() gives 0 there. If a loop goes on, it may be waiting for the end of the line
)

// loopOf returns nil if neither an action nor the routines that it uses call input().
func (f *file) loopOf(action code) *loop {
	l, isSeen, reads := &loop{"\n", map[string]bool{}}, map[string]bool{}, false
	var visit func(c code, isTest bool)
	visit = func(c code, isTest bool) {
		for i, it := range c {
			f.steps, l.tested[it.text] = f.steps+1, l.tested[it.text] || isTest
			visit(it.inner, isTest || slices.Contains([]string{"if", "while", "for", "switch"}, c.at(i-1)))
			if isLiteral(it.text) && it.text[0] == '\'' {
				l.sought += unquote(it.text)
			} else if !isSeen[it.text] {
				isSeen[it.text] = true
				visit(f.routines[it.text].body, false)
			}
			reads = reads || (it.text == "input" || it.text == "yyinput") && c.at(i+1) == "("
		}
	}
	if visit(action, false); !reads {
		return nil
	}
	return l
}

// wait returns the name of the state in which a branch waits for a character, and notes the state if it is new.
func (e *explorer) wait(r *rule, s state, b branch) string {
	if s.rule == nil {
		s.rule, s.yytext = r, b.word
	}
	name := fmt.Sprint(e.mode(s.condition, s.variables), " ", r.text, " ", s.yytext, b.waitsAt, b.hasComplained)
	for _, variable := range slices.Sorted(maps.Keys(b.variables)) {
		if n, ok := b.variables[variable].(int); !ok || e.isWeary() {
			continue
		} else if strings.ContainsRune(r.loop.sought+s.yytext, rune(n)) {
			name += fmt.Sprintf(" %s=%d", variable, n)
		} else if r.loop.tested[variable] {
			name += fmt.Sprintf(" %s=%d", variable, max(-1, min(n, maxNesting)))
		}
	}
	s.ahead = b.ahead
	return e.note(name, s)
}

// isWeary reports that so much work is done that new states must do without their variables.
func (f *file) isWeary() bool { return f.steps > maxSteps/4 }

// readOn returns what a waiting action does with each character, and at the end of the text.
func (f *file) readOn(s state) (all []branch) {
	try := func(text string, pattern automata.Expr) branch {
		next := s
		next.ahead += text
		o := f.judge(s.rule, next, s.yytext)
		o.isOpen = o.isOpen || f.isWeary()
		return branch{o, pattern, text}
	}
	var sought automata.CharSet
	for _, c := range strings.NewReplacer(otherText, "", "\x00", "").Replace(s.rule.loop.sought + s.yytext) {
		if !sought.Has(c) {
			all = append(all, try(string(c), automata.Single(c)))
			sought = automata.Union(append(sought, automata.Single(c)...))
		}
	}
	if end := try(endOfText, nil); end.action == scanner.Skip || end.action == scanner.Emit {
		all = append(all, end) // otherwise what was opened is left unfinished
	}
	return append(all, try(otherText, sought.Complement()))
}

// stepBack changes a rule whose action gives text back. It reports whether all of the action was understood.
func stepBack(rule *scanner.Rule, b branch) bool {
	switch unread := len([]rune(b.ahead)) - b.read; {
	case rule.Pattern == nil:
	case unread > 0:
		rule.Pattern, rule.Before = automata.Sequence{}, rule.Pattern
		return unread == 1 && b.less == nil && !b.isOpen
	case b.less != nil:
		return giveBack(rule, b.less) && !b.isOpen
	}
	return !b.isOpen && (!b.isPassed || b.guesses == 0)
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
