package view

import (
	"slices"
	"strconv"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// fields builds each row as bytes, in one buffer: a large table has a million cells.
func (v *lrView) fields() object {
	g, names := v.Grammar, quotedNames(v.Grammar)
	shifts, reductions := make([]string, len(v.States)), make([]string, len(g.Productions)) // each spelt once
	var row []byte
	startField := func(s grammar.Symbol) {
		if len(row) > 1 {
			row = append(row, ", "...)
		}
		row = append(append(row, names[s]...), ": "...)
	}
	actions := upTo(len(v.States), func(state int) any {
		row = append(row[:0], '{')
		for lookahead, cell := range v.Row(state) {
			startField(lookahead)
			separator := "["
			for _, action := range cell {
				spellings := reductions
				if action.Kind == grammar.Shift {
					spellings = shifts
				}
				if spellings[action.Number] == "" {
					spellings[action.Number] = `"` + action.String() + `"`
				}
				row, separator = append(append(row, separator...), spellings[action.Number]...), ", "
			}
			row = append(row, ']')
		}
		return verbatim(append(row, '}'))
	})
	gotos := upTo(len(v.States), func(state int) any {
		row = append(row[:0], '{')
		for _, next := range v.Gotos(state) {
			startField(next.Symbol)
			row = strconv.AppendInt(row, int64(next.Target), 10)
		}
		return verbatim(append(row, '}'))
	})
	resolved := each(v.Resolutions, func(r lr.Resolution) any {
		return object{{"state", r.State}, {"terminal", r.Terminal}, {"production", r.Production}, {"outcome", string(r.Outcome)}, {"why", v.Reason(r)}}
	})
	return slices.Concat(object{{"method", string(v.Method)}, {"states", len(v.States)}}, grammarFields(g),
		object{{"action", actions}, {"goto", gotos}, {"conflicts", upTo(len(v.Conflicts), v.conflictJSON)}, {"resolved", resolved}})
}

func (v *lrView) conflictJSON(i int) any {
	c := v.Conflicts[i]
	var items []string
	for _, action := range c.Actions {
		for _, item := range v.reacher.Items(action) {
			items = append(items, v.Grammar.ItemString(item.Production, item.Dot))
		}
	}
	var chosen any
	if cell := v.Cell(c.State, c.Terminal); len(cell) > 0 {
		action, _ := v.Choose(cell)
		chosen = action.String()
	}
	return append(object{
		{"kind", c.Kind()}, {"state", c.State}, {"terminal", c.Terminal}, {"actions", actionNames(c.Actions[:])},
		{"items", items}, {"chosen", chosen}, {"stack", v.examples[i].prefix},
	}, v.examples[i].fields(c.Terminal)...)
}
