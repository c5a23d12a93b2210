// Package ll builds LL(1) tables and runs the predictive parser.
//
// A production A → α goes in row A under each terminal of FIRST(α), and under those of FOLLOW(A)
// too if α is nullable. A cell with two productions is a conflict. The parser still runs on such
// a table: it takes the production that [grammar.Grammar.Prefer] picks, and says so.
package ll

import (
	"maps"
	"slices"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Table is an LL(1) parsing table.
type Table struct {
	Grammar   *grammar.Grammar
	Sets      *grammar.Sets
	Conflicts []Conflict

	cells []map[grammar.Symbol][]int // by non-terminal, then by lookahead
}

// A Conflict is a cell with more than one production.
type Conflict struct {
	Kind        string // "first/first", "first/follow" or "follow/follow": what put them there
	Nonterminal grammar.Symbol
	Terminal    grammar.Symbol
	Productions []int
}

// Build makes the table of g.
func Build(g *grammar.Grammar) *Table {
	t := &Table{Grammar: g, Sets: g.Sets(), cells: make([]map[grammar.Symbol][]int, g.NumSymbols())}
	for a := range g.Nonterminals() {
		row := map[grammar.Symbol][]int{}
		t.cells[a] = row
		for _, p := range g.ProductionsOf(a) {
			for lookahead := range t.Sets.Predict(g, p).All() {
				row[lookahead] = append(row[lookahead], p)
			}
		}
		for _, lookahead := range t.Expected(a) {
			if cell := row[lookahead]; len(cell) > 1 {
				t.Conflicts = append(t.Conflicts, Conflict{t.kind(cell, lookahead), a, lookahead, cell})
			}
		}
	}
	return t
}

func (t *Table) kind(cell []int, lookahead grammar.Symbol) string {
	byFirst := 0
	for _, p := range cell {
		if t.ByFirst(p, lookahead) {
			byFirst++
		}
	}
	return [...]string{"follow/follow", "first/follow", "first/first"}[min(byFirst, 2)]
}

// ByFirst reports whether the lookahead can begin the body of production p.
func (t *Table) ByFirst(p int, lookahead grammar.Symbol) bool {
	begins, _ := t.Sets.Begins(t.Grammar.Productions[p].Body, lookahead)
	return begins
}

// Cell returns the productions for a non-terminal and a lookahead, in ascending order.
func (t *Table) Cell(a, lookahead grammar.Symbol) []int { return t.cells[a][lookahead] }

// Expected lists the lookaheads on which the parser goes on, with a symbol on top of its stack.
func (t *Table) Expected(top grammar.Symbol) []grammar.Symbol {
	if t.Grammar.IsTerminal(top) {
		return []grammar.Symbol{top}
	}
	return slices.Sorted(maps.Keys(t.cells[top]))
}

// Synch reports whether a cell is one at which panic mode gives up on its non-terminal:
// it is empty, and the lookahead can follow the non-terminal.
func (t *Table) Synch(a, lookahead grammar.Symbol) bool {
	return len(t.Cell(a, lookahead)) == 0 && t.Sets.Follow[a].Has(lookahead)
}
