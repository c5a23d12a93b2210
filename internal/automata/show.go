package automata

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/draw"
	"github.com/munch-lang/munch/internal/table"
)

// A Listing is an automaton of any stage, written out. It marshals to the command's JSON.
// States are given by their numbers, from 0, which is the start.
type Listing struct {
	States      int          `json:"states"`
	Names       []string     `json:"names"`
	Accepting   []int        `json:"accepting"`
	Rules       []string     `json:"rules,omitempty"` // the rule of each accepting state, if rules have names
	Sets        [][]int      `json:"sets,omitempty"`  // the states of the stage before that each state stands for
	Symbols     []string     `json:"symbols"`
	Transitions []Transition `json:"transitions"`

	stage Stage
}

// A Transition is one edge. Its symbol is a character, a class or ε.
type Transition struct {
	From   int    `json:"from"`
	Symbol string `json:"symbol"`
	To     int    `json:"to"`

	on charSet
}

// List writes out a stage, or returns nil if that was not built.
func (a *Automata) List(stage Stage) *Listing {
	l := &Listing{stage: stage, Names: []string{}, Accepting: []int{}, Symbols: []string{}, Transitions: []Transition{}}
	switch {
	case stage == Thompson:
		l.addNFA(a.NFA, a.Rules)
	case stage == Subsets && a.DFA != nil:
		l.addDFA(a.DFA, a.Rules)
	case stage == Minimal && a.Minimal != nil:
		l.addDFA(a.Minimal, a.Rules)
	default:
		return nil
	}
	return l
}

func (l *Listing) addState(name string, rule int, rules []Rule) {
	if rule != none {
		l.Accepting = append(l.Accepting, l.States)
		if rules[rule].Name != "" {
			l.Rules = append(l.Rules, rules[rule].Name)
		}
	}
	l.Names = append(l.Names, name)
	l.States++
}

func (l *Listing) addNFA(n *NFA, rules []Rule) {
	labels, labelOf := n.labels()
	for _, label := range labels {
		l.Symbols = append(l.Symbols, label.String())
	}
	for s, state := range n.states {
		l.addState(strconv.Itoa(s), state.rule, rules)
		if labelOf[s] != none {
			l.Transitions = append(l.Transitions, Transition{s, l.Symbols[labelOf[s]], state.next, state.on})
		}
		for _, to := range state.epsilon {
			l.Transitions = append(l.Transitions, Transition{From: s, Symbol: "ε", To: to})
		}
	}
	l.Symbols = append(l.Symbols, "ε")
}

func (l *Listing) addDFA(d *DFA, rules []Rule) {
	l.Sets = d.sets
	for _, class := range d.classes {
		l.Symbols = append(l.Symbols, class.String())
	}
	for s, row := range d.next {
		name := letters(s)
		if l.stage == Minimal {
			name = letters(d.sets[s][0]) // a block goes by the name of its first member
		}
		l.addState(name, d.rule[s], rules)
		for class, to := range row {
			if to != none {
				l.Transitions = append(l.Transitions, Transition{s, l.Symbols[class], int(to), d.classes[class]})
			}
		}
	}
}

// letters names the states of a DFA: A to Z, then AA, AB and so on.
func letters(n int) string {
	last := string(rune('A' + n%26))
	if n < 26 {
		return last
	}
	return letters(n/26-1) + last
}

// Title says what the automaton is and how large.
func (l *Listing) Title() string {
	name := "Thompson's NFA"
	switch l.stage {
	case Subsets:
		name = "DFA by the subset construction"
	case Minimal:
		name = "Minimal DFA"
	}
	if l.States == 1 {
		return name + ": 1 state"
	}
	return fmt.Sprintf("%s: %d states", name, l.States)
}

// accepts returns what each state accepts: the name of a rule, "yes" or nothing.
func (l *Listing) accepts() []string {
	accepts := make([]string, l.States)
	for i, s := range l.Accepting {
		if accepts[s] = "yes"; l.Rules != nil {
			accepts[s] = l.Rules[i]
		}
	}
	return accepts
}

// Table is the transition table, with a row for each state and the symbols in the last columns.
func (l *Listing) Table() *table.Table {
	header := []string{"State", "Accepts"}
	memberName := strconv.Itoa
	switch l.stage {
	case Subsets:
		header = append(header, "NFA states")
	case Minimal:
		header, memberName = append(header, "DFA states"), letters
	}
	column := map[string]int{}
	for _, symbol := range l.Symbols {
		column[symbol] = len(header)
		header = append(header, symbol)
	}
	t := table.New(header...)
	row, rest := make([]string, len(header)), l.Transitions
	for s, accepts := range l.accepts() {
		clear(row)
		row[0], row[1] = l.Names[s], accepts
		if l.Sets != nil {
			row[2] = braces(l.Sets[s], memberName)
		}
		for len(rest) > 0 && rest[0].From == s {
			symbol := rest[0].Symbol
			var targets []int
			for ; len(rest) > 0 && rest[0].From == s && rest[0].Symbol == symbol; rest = rest[1:] {
				targets = append(targets, rest[0].To)
			}
			if row[column[symbol]] = l.Names[targets[0]]; l.stage == Thompson {
				row[column[symbol]] = braces(targets, strconv.Itoa)
			}
		}
		t.Add(row...)
	}
	return t
}

func braces(states []int, name func(int) string) string {
	names := make([]string, len(states))
	for i, s := range states {
		names[i] = name(s)
	}
	return "{" + strings.Join(names, ",") + "}"
}

// Graph is the transition diagram. All transitions from one state to another share an edge.
func (l *Listing) Graph() *draw.Graph {
	g := &draw.Graph{Name: string(l.stage), LeftToRight: true}
	for s, accepts := range l.accepts() {
		node := draw.Node{Label: l.Names[s], Circle: true, Start: s == 0, Accepting: accepts != ""}
		if node.Accepting {
			node.Style = draw.Token
			if l.Rules != nil {
				node.Label, node.Circle = node.Label+": "+accepts, false
			}
		}
		g.Nodes = append(g.Nodes, node)
	}
	byEnds := func(a, b Transition) int { return cmp.Or(a.From-b.From, a.To-b.To) }
	for rest := slices.SortedFunc(slices.Values(l.Transitions), byEnds); len(rest) > 0; {
		first := rest[0]
		var ranges []charRange
		for ; len(rest) > 0 && byEnds(first, rest[0]) == 0; rest = rest[1:] {
			ranges = append(ranges, rest[0].on...)
		}
		edge := draw.Edge{From: first.From, To: first.To, Label: "ε"}
		if ranges != nil {
			edge.Label = union(ranges).String()
		}
		g.Edges = append(g.Edges, edge)
	}
	return g
}

// MatchTable says for each text whether it matches and, if the minimal DFA was built, by which path.
func (a *Automata) MatchTable(texts []string) *table.Table {
	t := table.New("Text", "Matches")
	if a.Minimal != nil {
		t = table.New("Text", "Matches", "Path in the minimal DFA")
	}
	for _, text := range texts {
		row := []string{fmt.Sprintf("%q", text), "no"}
		if a.Matches(text) {
			row[1] = "yes"
		}
		if a.Minimal != nil {
			row = append(row, a.Minimal.describePath(text))
		}
		t.Add(row...)
	}
	return t
}

func (d *DFA) describePath(text string) string {
	path := d.Path(text)
	if len(path) == 0 {
		return "no state to start in"
	}
	names := make([]string, len(path))
	for i, s := range path {
		names[i] = letters(d.sets[s][0])
	}
	description := strings.Join(names, " ")
	if chars := []rune(text); len(path) <= len(chars) {
		description += fmt.Sprintf(", then no move on %q", chars[len(path)-1])
	}
	return description
}

// Symbol returns the symbol of the class that has c, or "" if no edge takes it.
func (d *DFA) Symbol(c rune) string {
	if class := d.class(c); class != none {
		return d.classes[class].String()
	}
	return ""
}

// A Result is the command's JSON.
type Result struct {
	NFA     *Listing        `json:"nfa"`
	DFA     *Listing        `json:"dfa,omitzero"`
	Minimal *Listing        `json:"minimal,omitzero"`
	Matches map[string]bool `json:"matches"`
	Tokens  []Token         `json:"tokens,omitzero"`
}

// Result gathers the stages that were built, the verdict on each text, and the scan if there is one.
func (a *Automata) Result(texts []string, scan *Scan) Result {
	r := Result{NFA: a.List(Thompson), DFA: a.List(Subsets), Minimal: a.List(Minimal), Matches: map[string]bool{}}
	for _, text := range texts {
		r.Matches[text] = a.Matches(text)
	}
	if scan != nil {
		r.Tokens = scan.Tokens
	}
	return r
}
