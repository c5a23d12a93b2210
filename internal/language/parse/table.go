package parse

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A table is an LALR(1) table as a matrix. Each row is filled in when a text first needs it.
type table struct {
	*Parser
	lalr    *lr.Table
	guesses bool      // it settles each conflict as Bison does: by shifting, or else by the earlier rule
	rows    [][]int32 // by state and symbol
}

// A cell of the matrix has a state to go to, or minus a production to reduce by, or one of these.
const (
	refuse    = 0 // nothing leads back to state 0
	accept    = 1<<31 - 1
	undecided = accept - 1
)

// tableFor returns the table, or nil if it would pass the limit on states.
func (p *Parser) tableFor(ctx context.Context) *table {
	if p.table == nil {
		method := lr.LALR
		if kind := p.grammar.Spec().Bison.TableType; kind == "ielr" || kind == "canonical-lr" {
			method = lr.LR1
		}
		// For ANTLR a guess will do, since its table only tells quickly that a text is right.
		if lalr, err := lr.Build(ctx, p.grammar, method, grammar.DefaultLimits()); ctx.Err() == nil || err == nil {
			p.table = newTable(p, lalr, p.isBison || p.isOrdered)
		}
	}
	if p.table == nil || p.table.lalr == nil {
		return nil
	}
	return p.table
}

func newTable(p *Parser, lalr *lr.Table, guesses bool) *table {
	t := &table{Parser: p, lalr: lalr, guesses: guesses}
	if lalr != nil {
		t.rows = make([][]int32, len(lalr.States))
	}
	return t
}

// tree returns the tree of some tokens, or nil if the table does not accept them.
func (t *table) tree(tokens []token) *Node {
	b, terminals, at := &builder{tokens: tokens}, unskipped(tokens), 0
	if verdict, _ := t.run(func() grammar.Symbol { at++; return terminals[at-1] }, b); verdict != accept {
		return nil
	}
	return b.root()
}

func (t *table) fill(state int32) []int32 {
	row := make([]int32, t.grammar.NumSymbols())
	for _, transition := range t.lalr.Gotos(int(state)) {
		row[transition.Symbol] = transition.Target
	}
	for lookahead, cell := range t.lalr.Row(int(state)) {
		isSettled := t.guesses || t.Terminals[lookahead].IsElse() && len(cell) == 2 &&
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
