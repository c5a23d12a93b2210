// Package lr builds the automata and tables of LR(0), SLR(1), LALR(1) and canonical LR(1), runs
// them, and finds examples of their conflicts.
//
// The first three share the LR(0) automaton, and differ only in the lookaheads on which a state
// reduces: all terminals, FOLLOW of the head, or the sets of lalr.go. Canonical LR(1) carries
// lookaheads in its items. A table is not a matrix: each state has its transitions and, for each
// reduction, a set of lookaheads, and a cell is read off those when it is asked for.
//
// As in the textbooks, the parser accepts on the end marker without shifting it, and states are
// numbered breadth first. Precedence works, and conflicts are counted, as in Bison.
package lr

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"sync"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Method is a way to build a table. Its value is its name on the command line.
type Method string

// The methods, from the weakest to the strongest.
const (
	LR0  Method = "lr0"
	SLR  Method = "slr"
	LALR Method = "lalr"
	LR1  Method = "lr1"
)

// Title returns the method's name in the textbooks.
func (m Method) Title() string {
	return map[Method]string{LR0: "LR(0)", SLR: "SLR(1)", LALR: "LALR(1)", LR1: "LR(1)"}[m]
}

// A Table is an LR parsing table, with the automaton behind it. Goroutines may share it.
type Table struct {
	Grammar     *grammar.Grammar
	Method      Method
	States      []State
	Conflicts   []Conflict   // those that precedence leaves
	Resolutions []Resolution // those that it settles

	automaton        *automaton
	stateOf          []int32                // by node of the automaton, or -1 if precedence has cut it off
	lalr             *lalr                  // for that method only
	kernelLookaheads func() [][]grammar.Set // likewise
}

// A State is a row of the table.
type State struct {
	Transitions []Transition // by symbol: the shifts, then the gotos
	Overruled   []Transition // the shifts that precedence took out of the table
	Reductions  []Reduction  // by production
	Forbidden   grammar.Set  // the terminals that %nonassoc makes errors

	node int // its index in the automaton
}

// A Reduction is a complete item and the terminals on which to reduce by it. Production 0 accepts.
type Reduction struct {
	Production int
	Lookahead  grammar.Set
}

// An Action is one entry of a cell.
type Action struct {
	Kind   grammar.Action // Shift, Reduce or Accept
	Number int            // the state to shift to, or the production to reduce by
}

// String returns the action as a table shows it: s5, r2 or acc.
func (a Action) String() string {
	if a.Kind == grammar.Accept {
		return "acc"
	}
	return string(a.Kind[:1]) + strconv.Itoa(a.Number)
}

// Names returns each action as a table shows it.
func Names(actions []Action) []string {
	names := make([]string, len(actions))
	for i, a := range actions {
		names[i] = a.String()
	}
	return names
}

// Action returns the entry that r makes in a cell.
func (r Reduction) Action() Action {
	if r.Production == 0 {
		return Action{Kind: grammar.Accept}
	}
	return Action{grammar.Reduce, r.Production}
}

// Build makes the table of g. Its only errors are a passed limit and a done context.
func Build(ctx context.Context, g *grammar.Grammar, method Method, limits grammar.Limits) (*Table, error) {
	a := newAutomaton(g, method == LR1)
	if err := a.build(limits.States.Meter(ctx, "building the "+method.Title()+" automaton")); err != nil {
		return nil, err
	}
	t := &Table{Grammar: g, Method: method, States: make([]State, len(a.nodes)), automaton: a}
	forbidden, everything := g.NewSets(len(a.nodes)), g.NewSet()
	for lookahead := range g.Lookaheads() {
		everything.Add(lookahead)
	}
	for i, n := range a.nodes {
		t.States[i] = State{Transitions: n.transitions, Forbidden: forbidden[i], node: i}
		t.stateOf = append(t.stateOf, int32(i))
		for _, e := range n.complete {
			p, lookahead := a.production[e.item], a.lookaheads[e.lookahead] // which is empty but for LR(1)
			if p == 0 || method == SLR {
				lookahead = a.sets.Follow[a.head(e.item)]
			} else if method == LR0 {
				lookahead = everything
			}
			if p == 0 { // where a body could shift the end marker too, Bison accepts
				isEnd := func(t Transition) bool { return t.Symbol == g.End }
				t.States[i].Transitions = slices.DeleteFunc(slices.Clone(n.transitions), isEnd)
			}
			t.States[i].Reductions = append(t.States[i].Reductions, Reduction{p, slices.Clone(lookahead)})
		}
	}
	if method == LALR {
		t.lalr = newLALR(a)
		t.lalr.lookBack(t.States)
		t.kernelLookaheads = sync.OnceValue(t.lalr.itemLookaheads)
	}
	t.applyPrecedence()
	if spec := g.Spec(); spec.Yacc && !spec.KeepUnreachable {
		t.dropUnreachable()
	}
	t.findConflicts()
	return t, nil
}

// Shifts returns a state's transitions on terminals.
func (t *Table) Shifts(state int) []Transition {
	transitions := t.States[state].Transitions
	return transitions[:search(transitions, t.Grammar.End+1)]
}

// Gotos returns a state's transitions on non-terminals.
func (t *Table) Gotos(state int) []Transition {
	return t.States[state].Transitions[len(t.Shifts(state)):]
}

// Next returns the state that a symbol leads to, if the table has that transition.
func (t *Table) Next(state int, x grammar.Symbol) (int, bool) {
	transitions := t.States[state].Transitions
	if i := search(transitions, x); i < len(transitions) && transitions[i].Symbol == x {
		return int(transitions[i].Target), true
	}
	return 0, false
}

// Cell returns a state's actions on a lookahead: the shift, then the reductions in order.
func (t *Table) Cell(state int, lookahead grammar.Symbol) []Action {
	if t.States[state].Forbidden.Has(lookahead) {
		return nil
	}
	return t.candidates(state, lookahead)
}

func (t *Table) candidates(state int, lookahead grammar.Symbol) []Action {
	var actions []Action
	if target, ok := t.Next(state, lookahead); ok {
		actions = append(actions, Action{grammar.Shift, target})
	}
	for _, r := range t.States[state].Reductions {
		if r.Lookahead.Has(lookahead) {
			actions = append(actions, r.Action())
		}
	}
	return actions
}

// Expected returns the lookaheads on which a state has an action.
func (t *Table) Expected(state int) grammar.Set {
	s, expected := &t.States[state], t.Grammar.NewSet()
	for _, shift := range t.Shifts(state) {
		expected.Add(shift.Symbol)
	}
	for _, r := range s.Reductions {
		expected.Union(r.Lookahead)
	}
	return expected.Without(s.Forbidden)
}

// Row yields the cells of a state that are not empty, by lookahead. They share one slice.
// It is much quicker than asking for each cell.
func (t *Table) Row(state int) iter.Seq2[grammar.Symbol, []Action] {
	return func(yield func(grammar.Symbol, []Action) bool) {
		shifts, cell := t.Shifts(state), make([]Action, 0, 2)
		for lookahead := range t.Expected(state).All() {
			cell = cell[:0]
			if len(shifts) > 0 && shifts[0].Symbol == lookahead {
				cell, shifts = append(cell, Action{grammar.Shift, int(shifts[0].Target)}), shifts[1:]
			}
			for _, r := range t.States[state].Reductions {
				if r.Lookahead.Has(lookahead) {
					cell = append(cell, r.Action())
				}
			}
			if !yield(lookahead, cell) {
				return
			}
		}
	}
}

// An Item is a production with a dot, as a listing of the states shows it.
type Item struct {
	Production int
	Dot        int
	Lookahead  grammar.Set // nil for LR(0) and SLR(1); not to be changed
	Kernel     bool
}

// Items returns a state's kernel and then the rest of its closure.
func (t *Table) Items(state int) []Item {
	a, index := t.automaton, t.States[state].node
	kernel := a.nodes[index].kernel
	entries := a.closure(slices.Clone(kernel))
	if a.canonical {
		a.addLookaheads(entries)
	}
	items := make([]Item, len(entries))
	for i, e := range entries {
		items[i] = Item{Production: a.production[e.item], Dot: a.dot(e.item), Kernel: i < len(kernel)}
		switch {
		case t.Method == LR1:
			items[i].Lookahead = a.lookaheads[e.lookahead]
		case t.Method == LALR && i < len(kernel):
			items[i].Lookahead = t.kernelLookaheads()[index][i]
		case t.Method == LALR:
			items[i].Lookahead = t.lalr.followOf(index, a.head(e.item))
		}
	}
	return items
}
