package flex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/scanner"
)

// A state is all that a scanner remembers between tokens. Each one that it can reach becomes a mode.
type state struct {
	condition string
	variables map[string]value // only those that decide what some rule does, such as the depth of a comment
	name      string           // of its mode

	rule          *rule  // the one whose action waits for input() here, or nil
	yytext, ahead string // what it matched, and what input() has given
}

const (
	maxCount  = 30 // a counter stays at this number
	maxStates = 300
)

// An explorer finds the states, and the rules of each.
type explorer struct {
	*file
	first     map[string]value // the variables, at the start
	gathering map[string]bool  // the start conditions that gather the pieces of one token, as for a string
	states    []state
	known     map[string]bool
	made      [][]*scanner.Rule        // for the kth rule, the branches for words at 2k, and the others at 2k+1
	shared    map[string]*scanner.Rule // a rule that does the same in several modes is made once
}

func (f *file) spec() (spec scanner.Spec) {
	if !f.noDefault { // flex copies what no rule matches to the output, and goes on
		anything := automata.LexPattern{Pattern: automata.CharSet{}.Complement()}
		f.rules = append(f.rules, &rule{LexPattern: anything, conditions: f.conditions})
	}
	e := &explorer{file: f, first: map[string]value{}, gathering: map[string]bool{}}
	if e.survey(); !e.explore() {
		clear(e.first)
		e.explore()
	}
	if f.isPartial {
		spec.Rules = f.keywordTable()
	}
	for _, rule := range slices.Concat(e.made...) {
		spec.Rules = append(spec.Rules, *rule)
	}
	spec.FirstWins = f.lex.EndsWords
	spec.SkipSpace()
	return spec
}

// keywordTable returns a rule for each entry such as {"if", IF}, for an action that may look its text up.
func (f *file) keywordTable() (rules []scanner.Rule) {
	words := slices.DeleteFunc(f.globals.tokens(), func(token string) bool { return len(token) == 1 && token != ";" })
	for i := 1; i < len(words); i++ {
		text, token := min(words[i-1], words[i]), f.word(max(words[i-1], words[i])) // a quote sorts before a name
		if isLiteral(text) && token.Text != "" {
			pattern := automata.Literal(unquote(text), f.lex.AnyCase)
			rules = append(rules, scanner.Rule{Pattern: pattern, Modes: []string{scanner.InitialMode}, Token: token})
			i++
		}
	}
	return rules
}

// survey follows each action with no variable known, to find those that matter and the conditions that gather.
func (e *explorer) survey() {
	start := e.judge(&rule{action: e.globals}, state{}, otherText).variables
	clear(e.isAssigned) // a variable that no action sets may be set by the parser
	isMixed, asked := map[string]bool{}, []string{}
	for _, r := range e.rules {
		o := e.judge(r, state{condition: r.conditions[0]}, otherText)
		if o.isOpen {
			asked = append(asked, o.asked...)
		}
		for _, c := range r.conditions {
			if o.rank >= emitted && r.Pattern != nil && !slices.Contains(r.conditions, initial) {
				isMixed[c] = isMixed[c] || o.moves == nil
				e.gathering[c] = !isMixed[c] && (e.gathering[c] || endsString(r.Pattern))
			}
		}
	}
	for _, variable := range asked {
		if e.isAssigned[variable] {
			e.first[variable] = cmp.Or[value](start[variable], 0)
		}
	}
}

func endsString(e automata.Expr) bool {
	return strings.ContainsFunc("\"'`", automata.Characters(e).Has) && !automata.Characters(e).Has(unicode.MaxRune)
}

// explore reports whether the states are few enough.
func (e *explorer) explore() bool {
	e.states, e.known, e.shared = nil, map[string]bool{}, map[string]*scanner.Rule{}
	e.made, e.Code, e.isPartial = make([][]*scanner.Rule, 2*len(e.rules)), nil, false
	e.mode(initial, e.first)
	for i := 0; i < len(e.states) && e.steps <= maxSteps; i++ {
		if (i > maxStates || e.steps > maxSteps/2) && len(e.first) > 0 {
			return false
		}
		for k, r := range e.rules {
			e.steps++
			if s := e.states[i]; s.rule == r {
				e.apply(k, s, e.readOn(s))
			} else if s.rule == nil && slices.Contains(r.conditions, s.condition) {
				e.apply(k, s, e.branches(r, s))
			}
		}
	}
	return true
}

// mode returns the name of a state, as in "COMMENT depth=2", and notes the state if it is new.
func (e *explorer) mode(condition string, variables map[string]value) string {
	name, kept := condition, map[string]value{}
	for _, variable := range slices.Sorted(maps.Keys(e.first)) {
		kept[variable] = variables[variable]
		if n, ok := kept[variable].(int); ok && n < ' ' { // a larger number is a character
			kept[variable] = max(-1, min(n, maxCount))
		}
		if kept[variable] != e.first[variable] {
			name += fmt.Sprintf(" %s=%v", variable, kept[variable])
		}
	}
	if name == initial {
		name = scanner.InitialMode
	}
	return e.note(name, state{condition: condition, variables: kept})
}

func (e *explorer) note(name string, s state) string {
	if s.name = name; !e.known[name] {
		e.known[name], e.states = true, append(e.states, s)
	}
	return name
}

// apply adds what the kth rule does in a state.
func (e *explorer) apply(k int, s state, branches []branch) {
	r := e.rules[k]
	for _, b := range branches {
		rule := scanner.Rule{Pattern: b.pattern, Action: b.action, Token: b.token, Moves: e.moves(r, s, b)}
		if s.rule == nil {
			rule.Before, rule.AtLineStart = r.Before, r.AtLineStart
		}
		isInside := e.gathering[b.condition] || e.gathering[s.condition] && b.condition != initial
		if b.action == scanner.Skip && isInside && !slices.Contains(b.moves, scanner.Move{Kind: scanner.Pop}) {
			rule.Action = scanner.More
		}
		if note := "the action for " + wording.Quote(r.text); !stepBack(&rule, b) && !slices.Contains(e.Code, note) {
			e.Code = append(e.Code, note)
		}
		if b.isPassed {
			continue
		}
		key := fmt.Sprint(k, s.yytext, rule.Before != nil, b.word, rule.Action, rule.Token, rule.Moves)
		if place := 2*k + number(b.word == otherText); e.shared[key] == nil {
			e.shared[key], e.made[place] = &rule, append(e.made[place], &rule)
		}
		e.shared[key].Modes = append(e.shared[key].Modes, s.name)
	}
}

// moves returns the way from a state to the one in which a branch leaves the scanner.
func (e *explorer) moves(r *rule, s state, b branch) (moves []scanner.Move) {
	next := s.name
	if b.pattern == nil {
		return nil
	} else if b.waitsAt != "" {
		next, b.moves = e.wait(r, s, b), nil
	} else if b.moves == nil || s.rule != nil {
		next = e.mode(s.condition, b.variables)
	}
	if next != s.name {
		moves = []scanner.Move{{Kind: scanner.Begin, Mode: next}}
	}
	for _, move := range b.moves {
		if move.Kind != scanner.Pop {
			move.Mode = e.mode(move.Mode, b.variables)
		}
		moves = append(moves, move)
	}
	return moves
}
