package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// Merges shows which LR(1) states merge into each LALR(1) state, and the conflicts that merging brings in.
func Merges(ctx context.Context, g *grammar.Grammar, limits grammar.Limits) (*Report, error) {
	lalr, err := lr.Build(ctx, g, lr.LALR, limits)
	if err != nil {
		return nil, err
	}
	canonical, err := lr.Build(ctx, g, lr.LR1, limits)
	if err != nil {
		return nil, err
	}
	v := mergesView{
		lalr: statesView{Table: lalr, kernel: true}, canonical: statesView{Table: canonical, kernel: true},
		sources: lr.Merges(lalr, canonical),
	}
	meter := limits.Items.Meter(ctx, "listing the merges")
	for state := range canonical.States {
		for _, item := range v.canonical.items(state) { // each is written with all of its body
			if !meter.Spend(len(g.Productions[item.Production].Body)) {
				return nil, meter.Err()
			}
		}
	}
	verdict := fmt.Sprintf("%s of LR(1) merge into %d of LALR(1)",
		wording.Count(len(canonical.States), "state"), len(lalr.States))
	r := &Report{Verdict: verdict, g: g, fields: v.fields, table: v.table}
	r.text = func(p *page) {
		p.heading("%s", verdict)
		p.table(v.table())
		v.writeNewConflicts(p)
	}
	return r, nil
}

type mergesView struct {
	lalr, canonical statesView
	sources         [][]int // by LALR(1) state
}

// kernelOf puts the items in one order for all the states with that core.
func kernelOf(v statesView, state int) []lr.Item {
	items := v.items(state)
	slices.SortFunc(items, func(a, b lr.Item) int { return cmp.Or(a.Production-b.Production, a.Dot-b.Dot) })
	return items
}

// newConflicts lists the conflicts of an LALR(1) state that none of its LR(1) states has.
func (v mergesView) newConflicts(state int) []lr.Conflict {
	return slices.DeleteFunc(slices.Clone(v.lalr.conflicts(state)), func(c lr.Conflict) bool {
		return slices.ContainsFunc(v.sources[state], func(source int) bool {
			return slices.ContainsFunc(v.canonical.conflicts(source), func(old lr.Conflict) bool {
				return old.Terminal == c.Terminal && old.Kind() == c.Kind()
			})
		})
	})
}

func (v mergesView) table() *table.Table {
	g, t := v.lalr.Grammar, table.New("LALR(1)", "LR(1)", "Kernel item", "Lookaheads").AlignRight(0, 1)
	for state, sources := range v.sources {
		merged := strconv.Itoa(state)
		addRows := func(name string, items []lr.Item) {
			for _, item := range items {
				t.Add(merged, name, g.ItemString(item.Production, item.Dot), setString(g, item.Lookahead.Members()))
				merged, name = "", ""
			}
		}
		for _, source := range sources {
			addRows(strconv.Itoa(source), kernelOf(v.canonical, source))
		}
		if len(sources) != 1 {
			addRows("merged", kernelOf(v.lalr, state))
		}
	}
	return t
}

func (v mergesView) writeNewConflicts(p *page) {
	p.section()
	found := false
	for state := range v.sources {
		for _, c := range v.newConflicts(state) {
			p.line("merging brings in a %s conflict in state %d on %s: %s or %s", c.Kind(), state,
				p.g.Name(c.Terminal), actionString(p.g, c.Actions[0]), actionString(p.g, c.Actions[1]))
			found = true
		}
	}
	if !found {
		p.line("merging brings in no conflict")
	}
}

func (v mergesView) fields() object {
	merges := upTo(len(v.sources), func(state int) any {
		return object{
			{"state", state}, {"lr1", v.sources[state]}, {"items", each(kernelOf(v.lalr, state), v.lalr.itemJSON)},
			{"lr1Items", each(v.sources[state], func(s int) any {
				return each(kernelOf(v.canonical, s), v.lalr.itemJSON)
			})},
			{"newConflicts", each(v.newConflicts(state), func(c lr.Conflict) any {
				return object{{"kind", c.Kind()}, {"terminal", c.Terminal}, {"actions", actionNames(c.Actions[:])}}
			})},
		}
	})
	return object{{"lr1States", len(v.canonical.States)}, {"lalrStates", len(v.sources)}, {"merges", merges}}
}
