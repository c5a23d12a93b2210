package view

import (
	"bytes"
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
	gotos := each(upTo(len(v.States)), func(state int) any {
		var row object
		for _, next := range v.Gotos(state) {
			row = append(row, field{g.Name(next.Symbol), int(next.Target)})
		}
		return row
	})
	return slices.Concat(object{{"method", string(v.Method)}, {"states", len(v.States)}}, grammarFields(g), object{
		{"action", v.actionsJSON()}, {"goto", gotos},
		{"conflicts", each(upTo(len(v.Conflicts)), v.conflictJSON)}, {"resolved", resolved},
	})
}

// actionsJSON writes each row by hand and spells each action once, since a large table has a million cells.
func (v *lrView) actionsJSON() list {
	var row verbatim
	names := quotedNames(v.Grammar)[1:]
	shifts, reductions := make([]string, len(v.States)), make([]string, len(v.Grammar.Productions))
	return each(upTo(len(v.States)), func(state int) any {
		const comma = ", "
		row = append(row[:0], '{')
		for lookahead, cell := range v.Row(state) {
			row = append(append(row, names[lookahead]...), ": ["...)
			for _, action := range cell {
				spellings := reductions
				if action.Kind == grammar.Shift {
					spellings = shifts
				}
				if spellings[action.Number] == "" {
					spellings[action.Number] = jsonout.Quote(action.String()) + comma
				}
				row = append(row, spellings[action.Number]...)
			}
			row = append(row[:len(row)-len(comma)], "]"+comma...)
		}
		return verbatim(append(bytes.TrimSuffix(row, []byte(comma)), '}'))
	})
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
