package flex

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A state is all that a scanner remembers between tokens. Each one that it can reach becomes a mode.
type state struct {
	condition int
	variables map[string]value // only those that decide what some rule does, such as the depth of a comment
}

const (
	maxCount  = 16 // a counter stays at this number
	maxStates = 400
)

// An explorer finds the states, and the rules of each.
type explorer struct {
	*file
	first     state
	states    []state
	names     []string
	gathering map[int]bool
	byRule    [][]scanner.Rule
	shared    map[string]int // for some branches, where they start in byRule
}

func (f *file) spec() scanner.Spec {
	if !f.noDefault { // flex copies what no rule matches to the output, and goes on
		f.rules = append(f.rules, &rule{conditions: f.all})
		f.rules[len(f.rules)-1].Pattern = automata.CharSet{}.Complement()
	}
	variables, gathering := f.survey()
	e := f.explore(variables, gathering)
	if len(e.states) > maxStates {
		e = f.explore(map[string]value{}, gathering)
	}
	return scanner.Spec{Rules: slices.Concat(e.byRule...), FirstWins: f.lex.EndsWords}
}

// survey follows each action with no variable known. It returns the variables that matter, with their first values,
// and the start conditions that gather the pieces of one token, as is done for a string.
func (f *file) survey() (variables map[string]value, gathering map[int]bool) {
	read, isSet, isMixed := map[string]bool{}, map[string]bool{}, map[int]bool{}
	variables, gathering = map[string]value{}, map[int]bool{}
	for _, r := range f.rules {
		s := state{r.conditions[0], map[string]value{}}
		o := f.judge(r, s, someText{}, new([]string))
		if o.isOpen || o.moves != nil {
			maps.Copy(read, o.read)
		}
		maps.Copy(isSet, o.written)
		if r.Pattern == nil || o.rank < emitted || slices.Contains(r.conditions, 0) {
			continue
		}
		for _, c := range r.conditions {
			isMixed[c] = isMixed[c] || o.moves == nil
			gathering[c] = !isMixed[c] && (gathering[c] || !r.matches("\n"))
		}
	}
	for name := range read {
		if _, isGlobal := f.globals[name]; isSet[name] && isGlobal {
			first := &rule{action: append(code{{text: "return"}}, f.globals[name]...)}
			if n, ok := f.judge(first, state{0, map[string]value{}}, nil, nil).result.(int); ok {
				variables[name] = n
			}
		}
	}
	return variables, gathering
}

func (f *file) explore(variables map[string]value, gathering map[int]bool) *explorer {
	e := &explorer{file: f, first: state{0, variables}, gathering: gathering, shared: map[string]int{}}
	e.byRule, f.Code = make([][]scanner.Rule, len(f.rules)), nil
	e.mode(e.first)
	for i := 0; i < len(e.states) && (len(e.states) <= maxStates || len(variables) == 0); i++ {
		for k, r := range f.rules {
			if slices.Contains(r.conditions, e.states[i].condition) {
				e.apply(k, e.states[i])
			}
		}
	}
	return e
}

// mode returns the name of a state, as in "COMMENT depth=2", and notes the state if it is new.
func (e *explorer) mode(s state) string {
	name, kept := e.conditions[s.condition], map[string]value{}
	for _, variable := range slices.Sorted(maps.Keys(e.first.variables)) {
		if n, ok := s.variables[variable].(int); ok && n < ' ' {
			kept[variable] = max(-1, min(n, max(maxCount, len(e.conditions))))
		} else if ok {
			kept[variable] = n
		}
		if kept[variable] != e.first.variables[variable] {
			name += fmt.Sprintf(" %s=%v", variable, kept[variable])
		}
	}
	if name == e.conditions[0] {
		name = scanner.InitialMode
	}
	if !slices.Contains(e.names, name) {
		e.names, e.states = append(e.names, name), append(e.states, state{s.condition, kept})
	}
	return name
}

// apply adds what the kth rule does in a state.
func (e *explorer) apply(k int, s state) {
	r, here := e.rules[k], e.mode(s)
	var rules []scanner.Rule
	for _, b := range e.branches(r, s) {
		rule := scanner.Rule{Pattern: b.pattern, Before: r.Before, AtLineStart: r.AtLineStart, Modes: []string{here},
			Action: b.action, Token: b.token}
		if b.moves == nil && e.mode(state{s.condition, b.variables}) != here {
			b.moves = []move{{scanner.Begin, s.condition}}
		}
		for _, m := range b.moves {
			rule.Moves = append(rule.Moves, scanner.Move{Kind: m.kind, Mode: e.mode(state{m.condition, b.variables})})
		}
		stays := b.condition != 0 && !slices.Contains(b.moves, move{kind: scanner.Pop})
		if b.action == scanner.Skip && stays && (e.gathering[s.condition] || e.gathering[b.condition]) {
			rule.Action = scanner.More
		}
		if r.Pattern == nil && b.action == scanner.Reject && s.condition == 0 && e.mode(s) == scanner.InitialMode {
			rule.Action = scanner.Stop // the end of the text is no mistake here, whatever is printed
		}
		isRead := !b.isOpen
		if reading := e.reading(r.action); reading != nil && r.Pattern != nil {
			var more []scanner.Rule
			more, isRead = byHand(rule, reading)
			rules = append(rules, more...)
		} else if !b.isPassed && (b.kept != 0 || rule.Moves != nil) {
			isRead = giveBack(&rule, b.kept) && isRead
			rules = append(rules, rule)
		}
		if note := "the action for " + wording.Quote(r.text); !isRead && !slices.Contains(e.Code, note) {
			e.Code = append(e.Code, note)
		}
	}
	e.merge(k, rules)
}

// merge adds a rule's branches for one mode. If they are the same as for an earlier mode, the two share them.
func (e *explorer) merge(k int, rules []scanner.Rule) {
	var key strings.Builder
	for _, r := range rules {
		fmt.Fprintln(&key, k, r.Action, r.Token, r.Moves, automata.Spellings(r.Pattern), r.Before == nil)
	}
	at, ok := e.shared[key.String()]
	if !ok {
		e.shared[key.String()], e.byRule[k] = len(e.byRule[k]), append(e.byRule[k], rules...)
	}
	for i := 0; ok && i < len(rules); i++ {
		e.byRule[k][at+i].Modes = append(slices.Clip(e.byRule[k][at+i].Modes), rules[i].Modes...)
	}
}

// giveBack does what yyless and unput do, by turning the end of the pattern into trailing context.
func giveBack(rule *scanner.Rule, kept int) bool {
	if kept == whole || rule.Pattern == nil {
		return true
	}
	parts := factors(rule.Pattern)
	counted, at := parts[:max(0, min(kept, len(parts)))], kept
	if kept < 0 {
		at = max(len(parts)+kept, 0)
		counted = parts[at:]
	}
	if at > len(parts) || rule.Before != nil || at == 0 && rule.Moves == nil ||
		slices.ContainsFunc(counted, func(e automata.Expr) bool { return !isOneCharacter(e) }) {
		return false
	}
	rule.Pattern, rule.Before = parts[:at], parts[at:]
	return true
}

func factors(e automata.Expr) (all automata.Sequence) {
	_, isSequence := e.(automata.Sequence)
	if _, repeats := e.(automata.Repetition); repeats || !isSequence && len(automata.Parts(e)) != 1 {
		return automata.Sequence{e}
	}
	for _, part := range automata.Parts(e) {
		all = append(all, factors(part)...)
	}
	return all
}

func isOneCharacter(e automata.Expr) bool {
	if choice, ok := e.(automata.Choice); ok {
		return !slices.ContainsFunc(choice, func(e automata.Expr) bool {
			return len(factors(e)) != 1 || !isOneCharacter(factors(e)[0])
		})
	}
	_, ok := e.(automata.CharSet)
	return ok
}
