package parse

import (
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A table is an LALR(1) table as a matrix. Each row is filled in when a text first needs it.
type table struct {
	*Parser
	lalr *lr.Table
	rows [][]int32 // by state and symbol
}

// A cell of the matrix has a state to go to, or minus a production to reduce by, or one of these.
const (
	refuse    = 0 // nothing leads back to state 0
	accept    = 1<<31 - 1
	undecided = accept - 1
)

func (t *table) fill(state int32) []int32 {
	row := make([]int32, t.grammar.NumSymbols())
	for _, transition := range t.lalr.Gotos(int(state)) {
		row[transition.Symbol] = transition.Target
	}
	for lookahead, cell := range t.lalr.Row(int(state)) {
		// For ANTLR any choice will do, since the table only tells quickly that a text is right.
		isSettled := t.isBison || t.isOrdered || t.Terminals[lookahead].IsElse() && len(cell) == 2 &&
			slices.ContainsFunc(cell, func(a lr.Action) bool { return a.Kind == grammar.Shift })
		switch action, _ := t.lalr.Choose(cell); {
		case len(cell) > 1 && !isSettled:
			row[lookahead] = undecided
		case action.Kind == grammar.Accept:
			row[lookahead] = accept
		case action.Kind == grammar.Shift:
			row[lookahead] = int32(action.Number)
		default:
			row[lookahead] = -int32(action.Number)
		}
	}
	t.rows[state] = row
	return row
}

// run is the shift-reduce parser. It returns accept, refuse or undecided, and how many tokens it shifted.
// With a builder it makes the tree.
func (t *table) run(next func() grammar.Symbol, b *builder) (verdict int32, shifted int) {
	productions, end := t.grammar.Productions, t.grammar.End
	states, firsts := []int32{0}, []int{0} // firsts has, for each state, how high the builder's stack was in it
	patience := 100 * len(productions)     // a cyclic grammar may reduce for ever
	for lookahead := next(); lookahead != grammar.None; patience-- {
		row := t.rows[states[len(states)-1]]
		if row == nil {
			row = t.fill(states[len(states)-1])
		}
		switch action := row[lookahead]; {
		case action < 0 && patience > 0:
			p := &productions[-action]
			below := len(states) - len(p.Body)
			states = append(states[:below], t.rows[states[below-1]][p.Head])
			if b != nil {
				if firsts = firsts[:below]; t.rules.Of(p.Head) != nil { // a bracket of EBNF is no node
					b.reduce(p.Head, firsts[below-1])
				}
			}
		case action == refuse || action >= undecided:
			return action, shifted
		case patience <= 0:
			return undecided, shifted
		case lookahead == end:
			states = append(states, action)
		default:
			states, lookahead = append(states, action), next()
			shifted, patience = shifted+1, patience+len(productions)+1
			if b != nil {
				b.shift()
			}
		}
		if b != nil {
			firsts = append(firsts, len(b.stack))
		}
	}
	return refuse, shifted
}
