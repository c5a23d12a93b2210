package view

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
)

// Table shows a parsing table and explains its conflicts.
func Table(ctx context.Context, j Job) (*Report, error) {
	const widestGrid = 60
	g := j.Grammar
	if j.Layout != Grid && j.Layout != List && g.NumSymbols() > widestGrid {
		j.Layout = List
	}
	if j.Method != LL1 {
		return lrReport(ctx, j)
	}
	v := &llView{Table: ll.Build(g), job: j}
	witnesses, err := v.witnesses(ctx)
	if err != nil {
		return nil, err
	}
	for i, setting := range v.Settings() {
		cell := v.Conflicts[i]
		c := Conflict{Row: int(cell.Nonterminal) - g.NumTerminals(), Terminal: cell.Terminal, g: g}
		c.text = func(p *page) { v.conflict(p, i) }
		c.witness = witnesses[[2]grammar.Symbol{cell.Nonterminal, cell.Terminal}]
		prefix, _ := setting.Around()
		c.reach(prefix, setting != nil, j.Limits)
		v.shown = append(v.shown, c)
	}
	grid := func() *table.Table { return v.grid(g.ProductionString) }
	return &Report{g: g, text: v.text, fields: v.fields, Table: grid, Conflicts: v.shown}, nil
}

type llView struct {
	*ll.Table
	job   Job
	shown []Conflict // the table's, with their examples
}

// witnesses takes them from the LALR(1) table's conflicts. Each belongs to the cell
// at which its two leftmost derivations part.
func (v *llView) witnesses(ctx context.Context) (map[[2]grammar.Symbol]*grammar.Witness, error) {
	if len(v.Conflicts) == 0 {
		return nil, nil
	}
	spec, byCell := v.Grammar.Spec(), map[[2]grammar.Symbol]*grammar.Witness{}
	spec.Levels = nil
	lalr, err := lr.Build(ctx, grammar.New(spec), lr.LALR, v.job.Limits)
	if err != nil {
		return nil, ctx.Err() // past the limit on states, the conflicts go without
	}
	witnesses, err := search.Witnesses(ctx, lalr, v.job.Limits)
	for _, w := range slices.Backward(witnesses) {
		if w != nil {
			fork, _, position := w.Fork()
			byCell[[2]grammar.Symbol{fork.Symbol, append(w[0].Yield(), v.Grammar.End)[position]}] = w
		}
	}
	return byCell, err
}

func (v *llView) cell(a, lookahead grammar.Symbol, spell func(production int) string) string {
	if v.job.Recover && v.Synch(a, lookahead) {
		return "synch"
	}
	var parts []string
	for _, p := range v.Cell(a, lookahead) {
		parts = append(parts, spell(p))
	}
	return strings.Join(parts, " / ")
}

func (v *llView) grid(spell func(production int) string) *table.Table {
	g := v.Grammar
	row := append([]string{""}, g.Names(slices.Collect(g.Lookaheads()))...)
	t := table.New(slices.Clone(row)...)
	for a := range g.Nonterminals() {
		row[0] = g.Name(a)
		for lookahead := range g.Lookaheads() {
			row[1+lookahead] = v.cell(a, lookahead, spell)
		}
		t.Add(row...)
	}
	return t
}

// list has a row for each production, with the lookaheads that predict it.
func (v *llView) list() *table.Table {
	g, t := v.Grammar, table.New("#", "Production", "Lookaheads").AlignRight(0)
	for a := range g.Nonterminals() {
		for _, p := range g.ProductionsOf(a) {
			t.Add(strconv.Itoa(p), g.ProductionString(p), strings.Join(g.Names(v.Sets.Predict(g, p).Members()), " "))
		}
		if synch := v.synch(a); v.job.Recover && len(synch) > 0 {
			t.Add("", g.Name(a)+": synch", g.Phrase(synch))
		}
	}
	return t
}

func (v *llView) synch(a grammar.Symbol) []grammar.Symbol {
	return slices.DeleteFunc(v.Sets.Follow[a].Members(), func(t grammar.Symbol) bool { return !v.Synch(a, t) })
}

func (v *llView) text(p *page) {
	const tooWide = 140 // for a grid with the productions spelt out
	g := v.Grammar
	p.heading("LL(1) table: %s", wording.Count(len(v.Conflicts), "conflict"))
	if v.job.Layout == List {
		p.table(v.list())
	} else if _, width := linesOf(v.grid(g.ProductionString)); width < tooWide {
		p.table(v.grid(g.ProductionString))
	} else {
		p.table(productionTable(g))
		p.table(v.grid(strconv.Itoa))
	}
	for i := range v.Conflicts {
		v.conflict(p, i)
	}
}

func (v *llView) conflict(p *page, i int) {
	g, c := v.Grammar, v.Conflicts[i]
	p.heading("%s conflict for %s on %s", c.Kind, g.Name(c.Nonterminal), g.Name(c.Terminal))
	chosen, reason := g.Prefer(c.Productions)
	for _, production := range c.Productions {
		why := "the body is nullable, and " + g.Name(c.Terminal) + " is in FOLLOW(" + g.Name(c.Nonterminal) + ")"
		if v.ByFirst(production, c.Terminal) {
			why = g.Name(c.Terminal) + " can begin the body"
		}
		p.line("  %d. %s   (%s)", production, g.ProductionString(production), why)
	}
	p.line("  the parser takes %d, %s", chosen, reason)
	p.examples(v.shown[i])
}

func (v *llView) fields() object {
	g := v.Grammar
	rows := byNonterminal(g, func(a grammar.Symbol) any {
		var row object
		for _, lookahead := range v.Expected(a) {
			row = append(row, field{g.Name(lookahead), v.Cell(a, lookahead)})
		}
		return row
	})
	synch := byNonterminal(g, func(a grammar.Symbol) any { return v.synch(a) })
	return slices.Concat(object{{"method", LL1}}, grammarFields(g), object{
		{"table", rows}, {"synch", when(v.job.Recover, synch)}, {"conflicts", each(upTo(len(v.shown)), v.conflictJSON)},
	})
}

func (v *llView) conflictJSON(i int) any {
	c := v.Conflicts[i]
	chosen, _ := v.Grammar.Prefer(c.Productions)
	return append(object{
		{"kind", c.Kind}, {"nonterminal", c.Nonterminal}, {"terminal", c.Terminal}, {"productions", c.Productions},
		{"chosen", chosen},
	}, v.shown[i].exampleFields()...)
}
