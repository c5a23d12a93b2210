package view

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
)

type lrView struct {
	*lr.Table
	layout   string
	limits   grammar.Limits
	reacher  *lr.Reacher
	examples []example // by conflict
}

func lrReport(ctx context.Context, g *grammar.Grammar, options TableOptions, limits grammar.Limits) (*Report, error) {
	t, err := lr.Build(ctx, g, lr.Method(options.Method), limits)
	if err != nil {
		return nil, err
	}
	v := &lrView{Table: t, layout: options.Layout, limits: limits}
	if err := v.findExamples(ctx); err != nil {
		return nil, err
	}
	graph := statesView{Table: t, states: allStates(t)}.graph
	return &Report{
		Settled: len(t.Resolutions), Warnings: unlikeBison(t),
		g: g, text: v.text, fields: v.fields, table: v.grid, graph: graph, conflicts: v.conflictList,
	}, nil
}

func (v *lrView) findExamples(ctx context.Context) error {
	if len(v.Conflicts) == 0 {
		return nil
	}
	shortest := v.Grammar.Shortest()
	v.reacher = lr.NewReacher(v.Table, shortest)
	v.examples = make([]example, len(v.Conflicts))
	for i, c := range v.Conflicts {
		if err := ctx.Err(); err != nil {
			return err
		}
		prefix, ok := v.reacher.Prefix(ctx, c, v.limits)
		v.examples[i].reach(shortest, prefix, ok, v.limits)
	}
	witnesses, err := search.Witnesses(ctx, v.Table, v.limits)
	for i, w := range witnesses {
		v.examples[i].witness, v.examples[i].searched = w, true
	}
	return err
}

func (v *lrView) conflictList() []Conflict {
	list := make([]Conflict, len(v.Conflicts))
	for i, c := range v.Conflicts {
		text := func(p *page) {
			v.conflict(p, i, []grammar.Symbol{c.Terminal})
			v.followSets(p, c)
		}
		list[i] = Conflict{c.State, c.Terminal, v.Grammar, v.examples[i].witness, text}
	}
	return list
}

// itemsOf lists the items that call for the actions of a conflict.
func (v *lrView) itemsOf(c lr.Conflict) (items []string) {
	for _, action := range c.Actions {
		for _, item := range v.reacher.Items(action) {
			items = append(items, v.Grammar.ItemString(item.Production, item.Dot))
		}
	}
	return items
}

func (v *lrView) grid() *table.Table {
	g := v.Grammar
	row := []string{"State"}
	for s := range g.Accept {
		row = append(row, g.Name(s))
	}
	t := table.New(slices.Clone(row)...).AlignRight(0).Group(1, "ACTION").Group(1+g.NumTerminals(), "GOTO")
	for state := range v.States {
		clear(row)
		row[0] = strconv.Itoa(state)
		for lookahead, cell := range v.Row(state) {
			row[1+lookahead] = strings.Join(actionNames(cell), "/")
		}
		for _, next := range v.Gotos(state) {
			row[1+next.Symbol] = strconv.Itoa(int(next.Target))
		}
		t.Add(row...)
	}
	return t
}

func actionNames(actions []lr.Action) []string {
	names := make([]string, len(actions))
	for i, a := range actions {
		names[i] = a.String()
	}
	return names
}

func (v *lrView) text(p *page) {
	summary := fmt.Sprintf("%s table: %s, %s",
		v.Method.Title(), wording.Count(len(v.States), "state"), wording.Count(len(v.Conflicts), "conflict"))
	if len(v.Resolutions) > 0 {
		summary += fmt.Sprintf(", %d settled by precedence", len(v.Resolutions))
	}
	p.heading("%s", summary)
	if v.layout == List {
		v.conflicts(p) // or they would be lost under the states
		v.list(p)
	} else {
		p.table(productionTable(v.Grammar))
		p.table(v.grid())
		v.conflicts(p)
	}
	if len(v.Resolutions) > 0 {
		t := table.New("State", "On", "Settled as", "Because").AlignRight(0)
		for _, r := range v.Resolutions {
			t.Add(strconv.Itoa(r.State), v.Grammar.Name(r.Terminal), string(r.Outcome), v.Reason(r))
		}
		p.table(t)
	}
}

// list writes the productions, and the table state by state, with the lookaheads of each reduction together.
func (v *lrView) list(p *page) {
	g, w := v.Grammar, wrapper{out: p.out}
	transitions := func(label string, all []lr.Transition) {
		w.start(label)
		for _, next := range all {
			w.add(g.Name(next.Symbol), int(next.Target))
		}
		w.end()
	}
	p.section()
	for production := 1; production < len(g.Productions); production++ {
		p.line("r%-5d %s", production, g.ProductionString(production))
	}
	for state, s := range v.States {
		p.heading("state %d", state)
		transitions("shift", v.Shifts(state))
		expected := v.Expected(state)
		for _, r := range s.Reductions {
			w.start(r.Action().String())
			for lookahead := range r.Lookahead.All() {
				if expected.Has(lookahead) {
					w.add(g.Name(lookahead), -1)
				}
			}
			w.end()
		}
		transitions("goto", v.Gotos(state))
	}
}

// conflicts writes each conflict. Those between the same two reductions in one state go together.
func (v *lrView) conflicts(p *page) {
	type key struct {
		state   int
		actions [2]lr.Action
	}
	groups := map[key][]int{}
	for i, c := range v.Conflicts {
		groups[key{c.State, c.Actions}] = append(groups[key{c.State, c.Actions}], i)
	}
	var shown []example
	for i, c := range v.Conflicts {
		group := groups[key{c.State, c.Actions}]
		if group[0] != i {
			continue
		}
		var terminals []grammar.Symbol
		best := i
		for _, j := range group {
			terminals = append(terminals, v.Conflicts[j].Terminal)
			if v.examples[best].witness == nil && v.examples[j].witness != nil {
				best = j
			}
		}
		v.conflict(p, best, terminals)
		shown = append(shown, v.examples[best])
	}
	p.searchNote(shown, v.limits)
}

// conflict writes a conflict, which stands for those on some terminals.
func (v *lrView) conflict(p *page, i int, terminals []grammar.Symbol) {
	g, c, e := v.Grammar, v.Conflicts[i], v.examples[i]
	p.heading("%s conflict in state %d on %s", c.Kind(), c.State, g.Phrase(terminals))
	for _, action := range c.Actions {
		for _, item := range v.reacher.Items(action) {
			p.line("  %-5s %s", action, g.ItemString(item.Production, item.Dot))
		}
	}
	if cell := v.Cell(c.State, c.Terminal); len(cell) > 0 {
		chosen, reason := v.Choose(cell)
		p.line("  the parser takes %s, %s", chosen, reason)
	}
	if e.reached && !slices.Equal(e.prefix, e.input) {
		p.line("  stack:           %s", g.Phrase(e.prefix))
	}
	p.example(e, c.Terminal)
}

// followSets writes the reason for each reduction in a conflict of an SLR table.
func (v *lrView) followSets(p *page, c lr.Conflict) {
	for _, action := range c.Actions {
		if g := v.Grammar; v.Method == lr.SLR && action.Kind == grammar.Reduce {
			head := g.Productions[action.Number].Head
			p.line("  %-17s%s is in FOLLOW(%s) = { %s }", action.String()+" because:", g.Name(c.Terminal),
				g.Name(head), g.Phrase(g.Sets().Follow[head].Members()))
		}
	}
}
