package view

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
)

// Show says what was understood of a grammar. All but the rules are comments, so the text reads back.
func Show(reading *notation.Reading) *Report {
	g := reading.Grammar
	r := grammarReport(g, func() string { return notation.Format(g, false) })
	facts := r.fields
	r.fields = func() object {
		return append(object{{"notation", reading.Notation}, {"compact", reading.Compact}}, facts()...)
	}
	r.text = func(p *page) {
		how := reading.Notation
		if reading.Compact {
			how += ", compact (no spaces between symbols)"
		}
		p.line("# notation:       %s", how)
		p.line("# start:          %s", g.Name(g.Start))
		for _, fact := range []struct {
			name    string
			symbols []grammar.Symbol
		}{
			{"non-terminals:", slices.Collect(g.Nonterminals())},
			{"terminals:", slices.Collect(g.Terminals())},
			{"left-recursive:", g.LeftRecursive()},
			{"unreachable:", g.Unreachable()},
			{"unproductive:", g.Unproductive()},
		} {
			if len(fact.symbols) > 0 {
				p.line("# %-15s %s", fact.name, g.Phrase(fact.symbols))
			}
		}
		p.out.WriteString("\n" + notation.Format(g, true))
	}
	return r
}

func grammarReport(g *grammar.Grammar, text func() string) *Report {
	return &Report{
		g: g,
		fields: func() object {
			return append(grammarFields(g),
				field{"unreachable", g.Unreachable()},
				field{"unproductive", g.Unproductive()},
				field{"leftRecursive", g.LeftRecursive()},
				field{"precedence", each(g.Spec().Levels, func(level grammar.Level) any {
					symbols := each(level.Words, func(w grammar.Word) any { return w.Text })
					return object{{"associativity", level.Associativity.String()[1:]}, {"symbols", symbols}}
				})},
				field{"text", text()},
			)
		},
		table: func() *table.Table { return productionTable(g) },
	}
}

// grammarFields are what a reader of the JSON needs to make sense of a table or a trace.
func grammarFields(g *grammar.Grammar) object {
	return object{
		{"start", g.Start},
		{"nonterminals", slices.Collect(g.Nonterminals())},
		{"terminals", slices.Collect(g.Terminals())},
		{"productions", each(g.Productions[1:], func(p grammar.Production) any {
			return object{{"head", p.Head}, {"body", p.Body}}
		})},
	}
}

func productionTable(g *grammar.Grammar) *table.Table {
	t := table.New("#", "Production").AlignRight(0)
	for p := 1; p < len(g.Productions); p++ {
		t.Add(strconv.Itoa(p), g.ProductionString(p))
	}
	return t
}

// Sets shows nullable, FIRST and FOLLOW, and if asked the reason for each member.
func Sets(g *grammar.Grammar, explain bool) *Report {
	sets := g.Sets()
	first := func(a grammar.Symbol) []grammar.Symbol { return firstOf(g, sets, a) }
	summary := func() *table.Table {
		t := table.New("Non-terminal", "Nullable", "FIRST", "FOLLOW")
		for a := range g.Nonterminals() {
			t.Add(g.Name(a), yesNo(sets.Nullable[a]), setString(g, first(a)), setString(g, sets.Follow[a].Members()))
		}
		return t
	}
	r := &Report{g: g, table: summary}
	r.text = func(p *page) {
		p.table(summary())
		if explain {
			p.table(r.table())
		}
	}
	var reasons [2][][]grammar.Reason
	if explain {
		reasons[0], reasons[1] = g.Explain(sets)
		r.table = func() *table.Table { return reasonTable(g, reasons) }
	}
	r.fields = func() object {
		fields := object{
			{"nullable", slices.DeleteFunc(slices.Collect(g.Nonterminals()), func(a grammar.Symbol) bool {
				return !sets.Nullable[a]
			})},
			{"first", byNonterminal(g, func(a grammar.Symbol) any { return first(a) })},
			{"follow", byNonterminal(g, func(a grammar.Symbol) any { return sets.Follow[a].Members() })},
		}
		if explain {
			fields = append(fields,
				field{"firstReasons", reasonsJSON(g, reasons[0])}, field{"followReasons", reasonsJSON(g, reasons[1])})
		}
		return fields
	}
	return r
}

func reasonTable(g *grammar.Grammar, reasons [2][][]grammar.Reason) *table.Table {
	t := table.New("Set", "Member", "Production", "Why")
	for i, set := range []string{"FIRST", "FOLLOW"} {
		for a := range g.Nonterminals() {
			for _, reason := range reasons[i][a] {
				production := ""
				if reason.Production != 0 {
					production = g.ProductionString(reason.Production)
				}
				t.Add(set+"("+g.Name(a)+")", symbolName(g, reason.Member), production, reason.Text)
			}
		}
	}
	return t
}

func reasonsJSON(g *grammar.Grammar, reasons [][]grammar.Reason) object {
	return byNonterminal(g, func(a grammar.Symbol) any {
		return each(reasons[a], func(r grammar.Reason) any {
			return object{{"member", r.Member}, {"production", r.Production}, {"why", r.Text}}
		})
	})
}

// setString parts the members by spaces alone, since a comma may be one.
func setString(g *grammar.Grammar, members []grammar.Symbol) string {
	parts := []string{"{"}
	for _, s := range members {
		parts = append(parts, symbolName(g, s))
	}
	return strings.Join(append(parts, "}"), " ")
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
