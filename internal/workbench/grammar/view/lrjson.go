package view

import (
	"slices"

	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

func (v *lrView) fields() object {
	g := v.Grammar
	resolved := each(v.Resolutions, func(r lr.Resolution) any {
		return object{
			{"state", r.State}, {"terminal", r.Terminal}, {"production", r.Production}, {"outcome", string(r.Outcome)},
			{"why", v.Reason(r)},
		}
	})
	gotos := list{len(v.States), func(state int) any {
		var row object
		for _, next := range v.Gotos(state) {
			row = append(row, field{g.Name(next.Symbol), int(next.Target)})
		}
		return row
	}}
	return slices.Concat(object{{"method", string(v.Method)}, {"states", len(v.States)}}, grammarFields(g), object{
		{"action", written(v.writeActions)}, {"goto", gotos},
		{"conflicts", list{len(v.Conflicts), v.conflictJSON}}, {"resolved", resolved},
	})
}

func (v *lrView) writeActions(w *jsonout.Writer) {
	names := newEncoder(w, v.Grammar).names
	// A large table has a million cells, so each action is spelt once.
	shifts, reductions := make([]string, len(v.States)), make([]string, len(v.Grammar.Productions))
	w.Open('[')
	for state := range v.States {
		w.Open('{')
		for lookahead, cell := range v.Row(state) {
			w.RawKey(names[lookahead+1]).Open('[')
			for _, action := range cell {
				spellings := reductions
				if action.Kind == grammar.Shift {
					spellings = shifts
				}
				if spellings[action.Number] == "" {
					spellings[action.Number] = `"` + action.String() + `"`
				}
				w.Raw(spellings[action.Number])
			}
			w.Close(']')
		}
		w.Close('}')
	}
	w.Close(']')
}

func (v *lrView) conflictJSON(i int) any {
	c := v.Conflicts[i]
	var items []string
	for _, item := range slices.Concat(v.ItemsFor(c.Actions[0]), v.ItemsFor(c.Actions[1])) {
		items = append(items, v.Grammar.ItemString(item.Production, item.Dot))
	}
	var chosen any
	if cell := v.Cell(c.State, c.Terminal); len(cell) > 0 {
		action, _ := v.Choose(cell)
		chosen = action.String()
	}
	return append(object{
		{"kind", c.Kind()}, {"state", c.State}, {"terminal", c.Terminal}, {"actions", lr.Names(c.Actions[:])},
		{"items", items}, {"chosen", chosen}, {"stack", v.shown[i].prefix},
	}, v.shown[i].exampleFields()...)
}
