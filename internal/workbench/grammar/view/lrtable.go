package view

import (
	"cmp"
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
	job   Job
	shown []Conflict // the table's, with their examples
}

func lrReport(ctx context.Context, j Job) (*Report, error) {
	t, err := lr.Build(ctx, j.Grammar, lr.Method(j.Method), j.Limits)
	if err != nil {
		return nil, err
	}
	v := &lrView{Table: t, job: j}
	if err := v.findExamples(ctx); err != nil {
		return nil, err
	}
	automaton := statesView{Table: t, states: upTo(len(t.States))}
	return &Report{
		Conflicts: v.shown, Settled: len(t.Resolutions), Warnings: unlikeBison(t),
		g: j.Grammar, text: v.text, fields: v.fields, Table: v.grid, Graph: automaton.graph,
	}, nil
}

func (v *lrView) findExamples(ctx context.Context) error {
	if len(v.Conflicts) == 0 {
		return nil
	}
	reacher := lr.NewReacher(v.Table)
	witnesses, err := search.Witnesses(ctx, v.Table, v.job.Limits)
	for i := 0; i < len(v.Conflicts) && ctx.Err() == nil; i++ {
		c := Conflict{Row: v.Conflicts[i].State, Terminal: v.Conflicts[i].Terminal, g: v.Grammar}
		c.text = func(p *page) { v.conflict(p, i, []grammar.Symbol{v.Conflicts[i].Terminal}) }
		prefix, ok := reacher.Prefix(ctx, v.Conflicts[i], v.job.Limits)
		c.reach(prefix, ok, v.job.Limits)
		if i < len(witnesses) {
			c.witness, c.searched = witnesses[i], true
		}
		v.shown = append(v.shown, c)
	}
	return cmp.Or(err, ctx.Err())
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
			row[1+lookahead] = strings.Join(lr.Names(cell), "/")
		}
		for _, next := range v.Gotos(state) {
			row[1+next.Symbol] = strconv.Itoa(int(next.Target))
		}
		t.Add(row...)
	}
	return t
}

func (v *lrView) text(p *page) {
	summary := fmt.Sprintf("%s table: %s, %s",
		v.Method.Title(), wording.Count(len(v.States), "state"), wording.Count(len(v.Conflicts), "conflict"))
	if len(v.Resolutions) > 0 {
		summary += fmt.Sprintf(", %d settled by precedence", len(v.Resolutions))
	}
	p.heading("%s", summary)
	if v.job.Layout == List {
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
	p.section()
	for production := 1; production < len(v.Grammar.Productions); production++ {
		p.line("r%-5d %s", production, v.Grammar.ProductionString(production))
	}
	var lookaheads []lr.Transition // which lead nowhere
	for state, s := range v.States {
		p.heading("state %d", state)
		p.wrapped("shift", v.Shifts(state))
		for _, r := range s.Reductions {
			lookaheads = lookaheads[:0]
			for lookahead := range r.Lookahead.Without(s.Forbidden).All() {
				lookaheads = append(lookaheads, lr.Transition{Symbol: lookahead})
			}
			p.wrapped(r.Action().String(), lookaheads)
		}
		p.wrapped("goto", v.Gotos(state))
	}
}

// conflicts writes each conflict. Those between the same two reductions in one state go together.
func (v *lrView) conflicts(p *page) {
	anyTerminal := func(i int) lr.Conflict {
		return lr.Conflict{State: v.Conflicts[i].State, Actions: v.Conflicts[i].Actions}
	}
	var shown []Conflict
	for _, group := range grammar.GroupBy(upTo(len(v.Conflicts)), anyTerminal) {
		var terminals []grammar.Symbol
		for _, i := range group {
			terminals = append(terminals, v.Conflicts[i].Terminal)
		}
		best := group[max(0, slices.IndexFunc(group, func(i int) bool { return v.shown[i].witness != nil }))]
		v.conflict(p, best, terminals)
		shown = append(shown, v.shown[best])
	}
	p.searchNote(shown, v.job.Limits)
}

// conflict writes a conflict, which stands for those on some terminals.
func (v *lrView) conflict(p *page, i int, terminals []grammar.Symbol) {
	g, c, e := v.Grammar, v.Conflicts[i], v.shown[i]
	p.heading("%s conflict in state %d on %s", c.Kind(), c.State, g.Phrase(terminals))
	for _, action := range c.Actions {
		for _, item := range v.ItemsFor(action) {
			p.line("  %-5s %s", action, g.ItemString(item.Production, item.Dot))
		}
	}
	for _, action := range c.Actions {
		if v.Method == lr.SLR && action.Kind == grammar.Reduce {
			head, members := g.Productions[action.Number].Head, ""
			// A list has the members under the state, and they may be hundreds.
			if v.job.Layout != List || p.drawsTrees {
				members = " = " + setString(g, g.Sets().Follow[head].Members())
			}
			p.line("  %-17s%s is in FOLLOW(%s)%s",
				action.String()+" because:", g.Name(c.Terminal), g.Name(head), members)
		}
	}
	if cell := v.Cell(c.State, c.Terminal); len(cell) > 0 {
		chosen, reason := v.Choose(cell)
		p.line("  the parser takes %s, %s", chosen, reason)
	}
	if e.reached && !slices.Equal(e.prefix, e.input) {
		p.line("  stack:           %s", g.Phrase(e.prefix))
	}
	p.examples(e)
}
