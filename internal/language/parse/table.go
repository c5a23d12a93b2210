package parse

import (
	"context"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// A cell of a row has a state to go to, or minus a production to reduce by, or one of these.
const (
	refuse    = 0 // nothing leads back to state 0
	accept    = 1<<31 - 1
	undecided = accept - 1
)

// hasTable builds the LALR(1) table if it can, and reports whether there is one. It may pass the limit on states.
func (p *Parser) hasTable(ctx context.Context) bool {
	if p.table == nil && !p.isTooLarge {
		method := lr.LALR
		if kind := p.Grammar.Spec().Bison.TableType; kind == "ielr" || kind == "canonical-lr" {
			method = lr.LR1
		}
		p.table, _ = lr.Build(ctx, p.Grammar, method, grammar.DefaultLimits())
		p.isTooLarge = p.table == nil && ctx.Err() == nil
	}
	return p.table != nil
}

// row returns what a state does with each symbol. A guess settles each conflict as Bison does: by shifting, or else
// by the earlier rule.
func (p *Parser) row(state int, guesses bool) []int32 {
	row := make([]int32, p.Grammar.NumSymbols())
	for _, transition := range p.table.Gotos(state) {
		row[transition.Symbol] = transition.Target
	}
	for lookahead, cell := range p.table.Row(state) {
		isSettled := guesses || p.Terminals[lookahead].IsElse() && len(cell) == 2 &&
			slices.ContainsFunc(cell, func(a lr.Action) bool { return a.Kind == grammar.Shift })
		switch action, _ := p.table.Choose(cell); {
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
	return row
}

// shiftReduce returns accept, refuse or undecided, and how many tokens it shifted. With a builder it makes the tree.
func (p *Parser) shiftReduce(next func() grammar.Symbol, guesses bool, b *builder) (verdict int32, shifted int) {
	productions, end := p.Grammar.Productions, p.Grammar.End
	rows := make([][]int32, len(p.table.States)) // each is filled in when the text first needs it
	states, firsts := []int32{0}, []int{0}       // firsts has, for each state, how large the tree was in it
	patience := 100 * len(productions)           // a cyclic grammar may reduce for ever
	for lookahead := next(); lookahead != grammar.None; patience-- {
		state := states[len(states)-1]
		row := rows[state]
		if row == nil {
			row = p.row(int(state), guesses)
			rows[state] = row
		}
		switch action := row[lookahead]; {
		case action < 0 && patience > 0:
			production := &productions[-action]
			below := len(states) - len(production.Body)
			states = append(states[:below], rows[states[below-1]][production.Head])
			if b != nil {
				if firsts = firsts[:below]; p.rules.Of[production.Head] != nil { // a bracket of EBNF is no node
					b.reduce(production.Head, firsts[below-1])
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
			firsts = append(firsts, len(b.tree))
		}
	}
	return refuse, shifted
}

// each returns a function that gives the terminals in turn.
func each(terminals []grammar.Symbol) func() grammar.Symbol {
	at := 0
	return func() grammar.Symbol { at++; return terminals[at-1] }
}

// tableTree returns the tree of some tokens, or nil if no table accepts them.
func (p *Parser) tableTree(ctx context.Context, tokens []Node, guesses bool) Tree {
	if b := (&builder{tokens: tokens}); p.hasTable(ctx) {
		if verdict, _ := p.shiftReduce(each(unskipped(tokens)), guesses, b); verdict == accept {
			return b.done()
		}
	}
	return nil
}
