package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// Merges shows which LR(1) states merge into each LALR(1) state, and the conflicts that merging brings in.
func Merges(ctx context.Context, j Job) (*Report, error) {
	lalr, err := lr.Build(ctx, j.Grammar, lr.LALR, j.Limits)
	if err != nil {
		return nil, err
	}
	canonical, err := lr.Build(ctx, j.Grammar, lr.LR1, j.Limits)
	if err != nil {
		return nil, err
	}
	v := mergesView{lalr, canonical, lr.Merges(lalr, canonical)}
	meter := j.Limits.Items.Meter(ctx, "listing the merges")
	for state := range canonical.States {
		for _, item := range kernelOf(canonical, state) { // each is written with all of its body
			if !meter.Spend(len(j.Grammar.Productions[item.Production].Body)) {
				return nil, meter.Err()
			}
		}
	}
	return &Report{Verdict: v.verdict(), g: j.Grammar, text: v.text, fields: v.fields, Table: v.table}, nil
}

type mergesView struct {
	lalr, canonical *lr.Table
	sources         [][]int // by LALR(1) state
}

func (v mergesView) verdict() string {
	states := wording.Count(len(v.canonical.States), "state")
	return fmt.Sprintf("%s of LR(1) merge into %d of LALR(1)", states, len(v.lalr.States))
}

// kernelOf puts the items in one order for all the states with that core.
func kernelOf(t *lr.Table, state int) []lr.Item {
	items := statesView{Table: t, kernel: true}.items(state)
	slices.SortFunc(items, func(a, b lr.Item) int { return cmp.Or(a.Production-b.Production, a.Dot-b.Dot) })
	return items
}

// newConflicts lists the conflicts of an LALR(1) state that none of its LR(1) states has.
func (v mergesView) newConflicts(state int) []lr.Conflict {
	return slices.DeleteFunc(slices.Clone(v.lalr.ConflictsIn(state)), func(c lr.Conflict) bool {
		return slices.ContainsFunc(v.sources[state], func(source int) bool {
			return slices.ContainsFunc(v.canonical.ConflictsIn(source), func(old lr.Conflict) bool {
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

func (v mergesView) text(p *page) {
	p.heading("%s", v.verdict())
	p.table(v.table())
	p.section()
	found := false
	for state := range v.sources {
		for _, c := range v.newConflicts(state) {
			p.line("merging brings in a %s conflict %s", c.Kind(), whereAndWhat(p.g, c))
			found = true
		}
	}
	if !found {
		p.line("merging brings in no conflict")
	}
}

func (v mergesView) fields() object {
	itemJSON := statesView{Table: v.lalr}.itemJSON
	conflictJSON := func(c lr.Conflict) any {
		return object{{"kind", c.Kind()}, {"terminal", c.Terminal}, {"actions", lr.Names(c.Actions[:])}}
	}
	merges := each(upTo(len(v.sources)), func(state int) any {
		return object{
			{"state", state}, {"lr1", v.sources[state]}, {"items", each(kernelOf(v.lalr, state), itemJSON)},
			{"lr1Items", each(v.sources[state], func(s int) any { return each(kernelOf(v.canonical, s), itemJSON) })},
			{"newConflicts", each(v.newConflicts(state), conflictJSON)},
		}
	})
	return object{{"lr1States", len(v.canonical.States)}, {"lalrStates", len(v.sources)}, {"merges", merges}}
}
