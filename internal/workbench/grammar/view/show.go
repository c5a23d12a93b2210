package view

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
)

// Show says what was understood of a grammar. All but the rules are comments, so the text reads back.
func Show(_ context.Context, j Job) (*Report, error) {
	g := j.Grammar
	r := &Report{g: g, Table: func() *table.Table { return productionTable(g) }}
	r.fields = func() object {
		how := object{{"notation", j.Notation}, {"compact", j.Compact}}
		return append(how, factFields(g, notation.Format(g, false))...)
	}
	r.text = func(p *page) {
		how := j.Notation
		if j.Compact {
			how += ", compact (no spaces between symbols)"
		}
		p.line("# notation:       %s", how)
		p.line("# start:          %s", g.Name(g.Start))
		fact := func(name string, symbols []grammar.Symbol) {
			if len(symbols) > 0 {
				p.line("# %-15s %s", name, g.Phrase(symbols))
			}
		}
		fact("non-terminals:", slices.Collect(g.Nonterminals()))
		fact("terminals:", slices.Collect(g.Terminals()))
		fact("left-recursive:", g.LeftRecursive())
		fact("unreachable:", g.Unreachable())
		fact("unproductive:", g.Unproductive())
		p.out.WriteString("\n" + notation.Format(g, true))
	}
	return r, nil
}

// factFields describe a grammar, which is written as the text.
func factFields(g *grammar.Grammar, text string) object {
	precedence := each(g.Spec().Levels, func(level grammar.Level) any {
		symbols := each(level.Words, func(w grammar.Word) any { return w.Text })
		return object{{"associativity", level.Associativity.String()[1:]}, {"symbols", symbols}}
	})
	return append(grammarFields(g), object{
		{"unreachable", g.Unreachable()}, {"unproductive", g.Unproductive()}, {"leftRecursive", g.LeftRecursive()},
		{"precedence", precedence}, {"text", text},
	}...)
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
func Sets(_ context.Context, j Job) (*Report, error) {
	g, sets := j.Grammar, j.Grammar.Sets()
	summary := func() *table.Table {
		t := table.New("Non-terminal", "Nullable", "FIRST", "FOLLOW")
		for a := range g.Nonterminals() {
			first, follow := setString(g, firstOf(g, a)), setString(g, sets.Follow[a].Members())
			t.Add(g.Name(a), yesNo(sets.Nullable[a]), first, follow)
		}
		return t
	}
	r := &Report{g: g, Table: summary}
	r.text = func(p *page) {
		p.table(summary())
		if j.Explain {
			p.table(r.Table())
		}
	}
	var reasons [2][][]grammar.Reason
	if j.Explain {
		reasons[0], reasons[1] = g.Explain(sets)
		r.Table = func() *table.Table { return reasonTable(g, reasons) }
	}
	r.fields = func() object {
		return object{
			{"nullable", g.NonterminalsBut(func(a grammar.Symbol) bool { return !sets.Nullable[a] })},
			{"first", byNonterminal(g, func(a grammar.Symbol) any { return firstOf(g, a) })},
			{"follow", byNonterminal(g, func(a grammar.Symbol) any { return sets.Follow[a].Members() })},
			{"firstReasons", reasonsJSON(g, reasons[0])}, {"followReasons", reasonsJSON(g, reasons[1])},
		}
	}
	return r, nil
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
				t.Add(set+"("+g.Name(a)+")", g.Name(reason.Member), production, reason.Text)
			}
		}
	}
	return t
}

func reasonsJSON(g *grammar.Grammar, reasons [][]grammar.Reason) any {
	if reasons == nil {
		return absent{}
	}
	return byNonterminal(g, func(a grammar.Symbol) any {
		return each(reasons[a], func(r grammar.Reason) any {
			return object{{"member", r.Member}, {"production", r.Production}, {"why", r.Text}}
		})
	})
}

// setString parts the members by spaces alone, since a comma may be one.
func setString(g *grammar.Grammar, members []grammar.Symbol) string {
	return strings.Join(slices.Concat([]string{"{"}, g.Names(members), []string{"}"}), " ")
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
