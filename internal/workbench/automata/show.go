package automata

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/table"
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

	stage   Stage
	accepts []string     // what each state accepts: the name of a rule, "yes" or nothing
	first   []int        // the index of each state's first transition
	edges   []Transition // one for all that join the same two states
	edgeTo  map[int]int  // those from the latest state, by their targets
}

// A Transition is one edge. Its symbol is a character, a class or ε.
type Transition struct {
	From   int    `json:"from"`
	Symbol string `json:"symbol"`
	To     int    `json:"to"`

	on     CharSet // nil for ε
	symbol int     // its index in Symbols
	edge   int     // its index in edges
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
	l.first = append(l.first, len(l.Transitions))
	return l
}

func (l *Listing) leaving(state int) []Transition {
	return l.Transitions[l.first[state]:l.first[state+1]]
}

// addTransition adds one that leaves the latest state.
func (l *Listing) addTransition(symbol int, on CharSet, to int) {
	from := l.States - 1
	edge, isJoined := l.edgeTo[to]
	if !isJoined {
		edge, l.edgeTo[to] = len(l.edges), len(l.edges)
		l.edges = append(l.edges, Transition{From: from, To: to})
	}
	l.edges[edge].on = append(l.edges[edge].on, on...)
	l.Transitions = append(l.Transitions, Transition{from, l.Symbols[symbol], to, on, symbol, edge})
}

func (l *Listing) addState(name string, rule int, rules []Rule) {
	l.accepts = append(l.accepts, "")
	if rule != none {
		l.Accepting, l.accepts[l.States] = append(l.Accepting, l.States), cmp.Or(rules[rule].Name, "yes")
		if rules[rule].Name != "" {
			l.Rules = append(l.Rules, rules[rule].Name)
		}
	}
	l.Names, l.first = append(l.Names, name), append(l.first, len(l.Transitions))
	l.States, l.edgeTo = l.States+1, map[int]int{}
}

func (l *Listing) addNFA(n *NFA, rules []Rule) {
	labels, labelOf := n.labels()
	for _, label := range labels {
		l.Symbols = append(l.Symbols, label.String())
	}
	l.Symbols = append(l.Symbols, "ε")
	for s, state := range n.states {
		l.addState(strconv.Itoa(s), state.rule, rules)
		if labelOf[s] != none {
			l.addTransition(labelOf[s], state.on, state.next)
		}
		for _, to := range state.epsilon {
			l.addTransition(len(labels), nil, to)
		}
	}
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
				l.addTransition(class, d.classes[class], int(to))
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
	names := map[Stage]string{
		Thompson: "Thompson's NFA", Subsets: "DFA by the subset construction", Minimal: "Minimal DFA",
	}
	if l.States == 1 {
		return names[l.stage] + ": 1 state"
	}
	return fmt.Sprintf("%s: %d states", names[l.stage], l.States)
}

// Table is the transition table, with a row for each state and the symbols in the last columns.
func (l *Listing) Table() *table.Table {
	header, memberName := l.header(), strconv.Itoa
	if l.stage == Minimal {
		memberName = letters
	}
	t := table.New(append(header, l.Symbols...)...)
	row := make([]string, len(header)+len(l.Symbols))
	for s, accepts := range l.accepts {
		clear(row)
		row[0], row[1] = l.Names[s], accepts
		if l.Sets != nil {
			row[2] = braces(l.Sets[s], memberName)
		}
		// All that leaves a state of the NFA has one symbol.
		var targets []int
		leaving := l.leaving(s)
		for _, transition := range leaving {
			row[len(header)+transition.symbol] = l.Names[transition.To]
			targets = append(targets, transition.To)
		}
		if l.stage == Thompson && targets != nil {
			row[len(header)+leaving[0].symbol] = braces(targets, strconv.Itoa)
		}
		t.Add(row...)
	}
	return t
}

// header names the columns before those of the symbols.
func (l *Listing) header() []string {
	sets := map[Stage][]string{Subsets: {"NFA states"}, Minimal: {"DFA states"}}
	return append([]string{"State", "Accepts"}, sets[l.stage]...)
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
	for s, accepts := range l.accepts {
		node := draw.Node{Label: l.Names[s], Circle: true, Start: s == 0, Accepting: accepts != ""}
		if node.Accepting {
			node.Style = draw.Token
			if l.Rules != nil {
				node.Label, node.Circle = node.Label+": "+accepts, false
			}
		}
		g.Nodes = append(g.Nodes, node)
	}
	for _, edge := range l.edges {
		label := "ε"
		if edge.on != nil {
			label = Union(edge.on).String()
		}
		g.Edges = append(g.Edges, draw.Edge{From: edge.From, To: edge.To, Label: label})
	}
	return g
}

// A Move is the use of a transition, as an edge of the graph and a cell of the table.
type Move struct{ Edge, Row, Column int }

// Moves returns what takes the automaton from some states to others on c: the transitions on c, then any on ε.
func (l *Listing) Moves(from []int, c rune, to []int) []Move {
	var moves []Move
	collect := func(states []int, isTaken func(Transition) bool) {
		for _, s := range states {
			for _, t := range l.leaving(s) {
				if isTaken(t) {
					moves = append(moves, Move{t.edge, s, len(l.header()) + t.symbol})
				}
			}
		}
	}
	collect(from, func(t Transition) bool { return t.on.Has(c) })
	collect(to, func(t Transition) bool { return t.on == nil })
	return moves
}
