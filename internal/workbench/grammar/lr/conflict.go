package lr

import (
	"slices"
	"sort"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Conflict is two actions in one cell. A cell has one for its shift and its first reduction,
// and one for each further reduction. To accept counts as a shift, of the end marker.
type Conflict struct {
	State    int
	Terminal grammar.Symbol
	Actions  [2]Action // the second is a reduction
}

// Kind returns "shift/reduce" or "reduce/reduce".
func (c Conflict) Kind() string {
	if c.Actions[0].Kind == grammar.Reduce {
		return "reduce/reduce"
	}
	return "shift/reduce"
}

// ConflictsIn returns the conflicts of one state.
func (t *Table) ConflictsIn(state int) []Conflict {
	return inState(t.Conflicts, state, func(c Conflict) int { return c.State })
}

// inState returns one state's part of a list that is sorted by state.
func inState[T any](list []T, state int, stateOf func(T) int) []T {
	from := sort.Search(len(list), func(i int) bool { return stateOf(list[i]) >= state })
	to := sort.Search(len(list), func(i int) bool { return stateOf(list[i]) > state })
	return list[from:to]
}

// A Resolution is a shift/reduce conflict that precedence has settled.
type Resolution struct {
	State      int
	Terminal   grammar.Symbol
	Production int
	Outcome    grammar.Action // Shift, Reduce, or Error for %nonassoc
}

// Reason says why the resolution came out as it did.
func (t *Table) Reason(r Resolution) string {
	g := t.Grammar
	level, associativity := g.Precedence(r.Terminal)
	switch rule := g.Productions[r.Production].Level; {
	case level > rule:
		return g.Name(r.Terminal) + " binds tighter than " + g.ProductionString(r.Production)
	case level < rule:
		return g.ProductionString(r.Production) + " binds tighter than " + g.Name(r.Terminal)
	}
	return g.Name(r.Terminal) + " is " + associativity.String()
}

// outcome compares a production with a lookahead. It returns "" if precedence does not decide.
func outcome(g *grammar.Grammar, production int, lookahead grammar.Symbol) grammar.Action {
	level, associativity := g.Precedence(lookahead)
	switch rule := g.Productions[production].Level; {
	case level == 0 || rule == 0:
		return ""
	case level > rule, level == rule && associativity == grammar.Right:
		return grammar.Shift
	case level < rule, associativity == grammar.Left:
		return grammar.Reduce
	case associativity == grammar.Nonassoc:
		return grammar.Error
	}
	return ""
}

// applyPrecedence sets each reduction in turn against the shifts that are still there.
func (t *Table) applyPrecedence() {
	for state := range t.States {
		s := &t.States[state]
		for _, r := range s.Reductions {
			if t.Grammar.Productions[r.Production].Level == 0 {
				continue
			}
			s.Transitions = slices.DeleteFunc(slices.Clone(s.Transitions), func(shift Transition) bool {
				clashes := t.Grammar.IsTerminal(shift.Symbol) && r.Lookahead.Has(shift.Symbol)
				return clashes && t.overrules(state, r, shift)
			})
		}
	}
}

// overrules settles one conflict if precedence can, and reports whether the shift must go.
func (t *Table) overrules(state int, r Reduction, shift Transition) bool {
	s, winner := &t.States[state], outcome(t.Grammar, r.Production, shift.Symbol)
	if winner == "" {
		return false
	}
	t.Resolutions = append(t.Resolutions, Resolution{state, shift.Symbol, r.Production, winner})
	if winner == grammar.Error {
		s.Forbidden.Add(shift.Symbol)
	}
	if winner != grammar.Reduce {
		r.Lookahead.Remove(shift.Symbol)
	}
	if winner != grammar.Shift {
		s.Overruled = append(s.Overruled, shift)
	}
	return winner != grammar.Shift
}

// dropUnreachable removes the states that only overruled shifts lead to, as Bison does.
func (t *Table) dropUnreachable() {
	reached := make([]bool, len(t.States))
	reached[0] = true
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for _, next := range t.States[queue[0]].Transitions {
			if !reached[next.Target] {
				reached[next.Target] = true
				queue = append(queue, next.Target)
			}
		}
	}
	if !slices.Contains(reached, false) {
		return
	}
	t.States = slices.DeleteFunc(t.States, func(s State) bool { return !reached[s.node] })
	t.stateOf = slices.Repeat([]int32{-1}, len(reached))
	for i, s := range t.States {
		t.stateOf[s.node] = int32(i)
	}
	renumber := func(transitions []Transition) (kept []Transition) {
		for _, next := range transitions {
			if reached[next.Target] {
				kept = append(kept, Transition{next.Symbol, t.stateOf[next.Target]})
			}
		}
		return kept
	}
	for i, s := range t.States {
		t.States[i].Transitions, t.States[i].Overruled = renumber(s.Transitions), renumber(s.Overruled)
	}
	t.Resolutions = slices.DeleteFunc(t.Resolutions, func(r Resolution) bool { return !reached[r.State] })
	for i, r := range t.Resolutions {
		t.Resolutions[i].State = int(t.stateOf[r.State])
	}
}

func (t *Table) findConflicts() {
	taken, crowded := t.Grammar.NewSet(), t.Grammar.NewSet()
	for state, s := range t.States {
		if len(s.Reductions) == 0 {
			continue
		}
		clear(taken)
		clear(crowded)
		for _, shift := range t.Shifts(state) {
			taken.Add(shift.Symbol)
		}
		for _, r := range s.Reductions {
			for i, word := range r.Lookahead {
				crowded[i] |= taken[i] & word
			}
			taken.Union(r.Lookahead)
		}
		for lookahead := range crowded.All() {
			actions := t.candidates(state, lookahead)
			if actions[0].Kind != grammar.Reduce {
				t.Conflicts = append(t.Conflicts, Conflict{state, lookahead, [2]Action(actions)})
				actions = actions[1:]
			}
			for _, other := range actions[1:] {
				t.Conflicts = append(t.Conflicts, Conflict{state, lookahead, [2]Action{actions[0], other}})
			}
		}
	}
}

// Choose returns the action that the parser takes from a cell that is not empty, and, if the cell
// has a conflict, why: it is the shift, or else the reduction that the grammar prefers.
func (t *Table) Choose(cell []Action) (Action, string) {
	if len(cell) == 1 {
		return cell[0], ""
	}
	if cell[0].Kind != grammar.Reduce {
		return cell[0], "the " + string(cell[0].Kind)
	}
	productions := make([]int, len(cell))
	for i, action := range cell {
		productions[i] = action.Number
	}
	chosen, reason := t.Grammar.Prefer(productions)
	return Action{grammar.Reduce, chosen}, reason
}

// ShiftReduce counts the conflicts of that kind. Merging states never makes one, so if the
// LALR(1) table has one, the canonical table has too.
func (t *Table) ShiftReduce() (n int) {
	for _, c := range t.Conflicts {
		if c.Actions[0].Kind != grammar.Reduce {
			n++
		}
	}
	return n
}
