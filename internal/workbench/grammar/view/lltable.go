package view

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
)

// The layouts of a table as text. By default it is a grid unless that would be very wide.
const (
	Grid = "grid"
	List = "list"
)

// TableOptions say which table to show, and how.
type TableOptions struct {
	Method string // LL1 or an lr.Method
	Synch  bool   // mark the cells at which LL(1) panic mode pops
	Layout string
}

// Table shows a parsing table and explains its conflicts.
func Table(ctx context.Context, g *grammar.Grammar, options TableOptions, limits grammar.Limits) (*Report, error) {
	const widestGrid = 60
	if options.Layout != Grid && options.Layout != List && g.NumSymbols() > widestGrid {
		options.Layout = List
	}
	if options.Method != LL1 {
		return lrReport(ctx, g, options, limits)
	}
	v := &llView{Table: ll.Build(g), options: options, limits: limits}
	if err := v.findExamples(ctx); err != nil {
		return nil, err
	}
	grid := func() *table.Table { return v.grid(g.ProductionString) }
	return &Report{g: g, text: v.text, fields: v.fields, table: grid, conflicts: v.conflictList}, nil
}

type llView struct {
	*ll.Table
	options  TableOptions
	limits   grammar.Limits
	examples []example // by conflict
}

// findExamples takes its witnesses from the LALR(1) table's conflicts. Each belongs to the
// LL(1) conflict at which its two leftmost derivations part.
func (v *llView) findExamples(ctx context.Context) error {
	if len(v.Conflicts) == 0 {
		return nil
	}
	g, shortest := v.Grammar, v.Grammar.Shortest()
	spec := g.Spec()
	spec.Levels = nil
	var witnesses []*grammar.Witness
	lalr, err := lr.Build(ctx, grammar.New(spec), lr.LALR, v.limits)
	if err == nil {
		witnesses, err = search.Witnesses(ctx, lalr, v.limits)
	}
	if _, isLimit := errors.AsType[*limit.Error](err); err != nil && !isLimit {
		return err
	}
	byCell := map[[2]grammar.Symbol]*grammar.Witness{}
	for _, w := range slices.Backward(witnesses) {
		if w != nil {
			fork, _, position := w.Fork()
			byCell[[2]grammar.Symbol{fork.Symbol, append(w[0].Yield(), g.End)[position]}] = w
		}
	}
	reacher := ll.NewReacher(v.Table, shortest)
	v.examples = make([]example, len(v.Conflicts))
	for i, c := range v.Conflicts {
		prefix, ok := reacher.Prefix(c)
		v.examples[i].reach(shortest, prefix, ok, v.limits)
		v.examples[i].witness, v.examples[i].searched = byCell[[2]grammar.Symbol{c.Nonterminal, c.Terminal}], true
	}
	return ctx.Err()
}

func (v *llView) conflictList() []Conflict {
	list := make([]Conflict, len(v.Conflicts))
	for i, c := range v.Conflicts {
		row, text := int(c.Nonterminal)-v.Grammar.NumTerminals(), func(p *page) { v.conflict(p, i) }
		list[i] = Conflict{row, c.Terminal, v.Grammar, v.examples[i].witness, text}
	}
	return list
}

func (v *llView) cell(a, lookahead grammar.Symbol, spell func(production int) string) string {
	if v.options.Synch && v.Synch(a, lookahead) {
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
		lookaheads := map[int][]grammar.Symbol{}
		for _, lookahead := range v.Expected(a) {
			for _, p := range v.Cell(a, lookahead) {
				lookaheads[p] = append(lookaheads[p], lookahead)
			}
		}
		for _, p := range g.ProductionsOf(a) {
			t.Add(strconv.Itoa(p), g.ProductionString(p), strings.Join(g.Names(lookaheads[p]), " "))
		}
		if synch := v.synch(a); v.options.Synch && len(synch) > 0 {
			t.Add("", g.Name(a)+": synch", g.Phrase(synch))
		}
	}
	return t
}

func (v *llView) synch(a grammar.Symbol) []grammar.Symbol {
	return slices.DeleteFunc(v.Sets.Follow[a].Members(), func(t grammar.Symbol) bool { return !v.Synch(a, t) })
}

func (v *llView) text(p *page) {
	const widestSpelt = 140
	g := v.Grammar
	p.heading("LL(1) table: %s", wording.Count(len(v.Conflicts), "conflict"))
	if v.options.Layout == List {
		p.table(v.list())
	} else if spelt := v.grid(g.ProductionString); gridWidth(spelt) <= widestSpelt {
		p.table(spelt)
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
	p.example(v.examples[i], c.Terminal)
}

func gridWidth(t *table.Table) int {
	var b strings.Builder
	_ = t.Write(&b, "text")
	width := 0
	for line := range strings.Lines(b.String()) {
		width = max(width, len([]rune(line)))
	}
	return width
}

func (v *llView) fields() object {
	g := v.Grammar
	fields := append(object{{"method", LL1}}, grammarFields(g)...)
	fields = append(fields, field{"table", byNonterminal(g, func(a grammar.Symbol) any {
		var row object
		for _, lookahead := range v.Expected(a) {
			row = append(row, field{g.Name(lookahead), v.Cell(a, lookahead)})
		}
		return row
	})})
	if v.options.Synch {
		fields = append(fields, field{"synch", byNonterminal(g, func(a grammar.Symbol) any { return v.synch(a) })})
	}
	return append(fields, field{"conflicts", upTo(len(v.Conflicts), func(i int) any {
		c := v.Conflicts[i]
		chosen, _ := g.Prefer(c.Productions)
		return append(object{
			{"kind", c.Kind}, {"nonterminal", c.Nonterminal}, {"terminal", c.Terminal}, {"productions", c.Productions},
			{"chosen", chosen},
		}, v.examples[i].fields(c.Terminal)...)
	})})
}
