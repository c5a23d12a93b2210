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
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
)

// firstOf lists FIRST of a string, with None for ε if the string is nullable.
func firstOf(g *grammar.Grammar, symbols ...grammar.Symbol) []grammar.Symbol {
	first := g.NewSet()
	if g.Sets().AddFirst(first, symbols) {
		return append(first.Members(), grammar.None)
	}
	return first.Members()
}

// First works out FIRST of a string of terminals and non-terminals, symbol by symbol.
func First(_ context.Context, j Job) (*Report, error) {
	g, symbols := j.Grammar, []grammar.Symbol{}
	for _, token := range g.CutForm(j.Input) {
		if token.Symbol == grammar.None {
			return nil, fmt.Errorf("%s is not a symbol of the grammar", wording.Quote(token.Text))
		}
		symbols = append(symbols, token.Symbol)
	}
	sets := g.Sets()
	first, corners := firstOf(g, symbols...), grammar.Corners(symbols, sets.Nullable)
	r := &Report{g: g, Verdict: fmt.Sprintf("FIRST(%s) = %s", g.Phrase(symbols), setString(g, first))}
	r.Table = func() *table.Table {
		t, sofar := table.New("Symbol", "FIRST", "So far", "Next"), g.NewSet()
		for i, x := range corners {
			sofar.Union(sets.First[x])
			members, next := sofar.Members(), "nullable, so go on"
			if !sets.Nullable[x] {
				next = "not nullable, so stop"
			} else if i == len(symbols)-1 {
				members, next = first, "all are nullable, so add ε"
			}
			t.Add(g.Name(x), setString(g, firstOf(g, x)), setString(g, members), next)
		}
		return t
	}
	r.text = func(p *page) {
		if len(symbols) > 0 {
			p.table(r.Table())
		}
		p.heading("%s", r.Verdict)
	}
	r.fields = func() object {
		steps := each(corners, func(x grammar.Symbol) any {
			return object{{"symbol", x}, {"first", firstOf(g, x)}, {"nullable", sets.Nullable[x]}}
		})
		return object{{"symbols", symbols}, {"first", first}, {"nullable", sets.IsNullable(symbols)}, {"steps", steps}}
	}
	return r, nil
}

// Predict shows each production's predict set: FIRST of its body, and FOLLOW of its head if the body is nullable.
func Predict(_ context.Context, j Job) (*Report, error) {
	g, sets, parsing := j.Grammar, j.Grammar.Sets(), ll.Build(j.Grammar)
	shared := func(p int) []grammar.Symbol { // with another production of its head
		return slices.DeleteFunc(sets.Predict(g, p).Members(), func(t grammar.Symbol) bool {
			return len(parsing.Cell(g.Productions[p].Head, t)) < 2
		})
	}
	r := &Report{g: g, Verdict: "LL(1): no two productions of a non-terminal share a lookahead"}
	if len(parsing.Conflicts) > 0 {
		r.Verdict = "not LL(1): productions of a non-terminal share a lookahead"
	}
	r.Table = func() *table.Table {
		header := []string{"#", "Production", "FIRST of the body", "FOLLOW, if needed", "Predict set", "Shared"}
		if len(parsing.Conflicts) == 0 {
			header = header[:len(header)-1]
		}
		t := table.New(header...).AlignRight(0)
		for p := 1; p < len(g.Productions); p++ {
			first, follow := firstOf(g, g.Productions[p].Body...), ""
			if slices.Contains(first, grammar.None) {
				follow = setString(g, sets.Follow[g.Productions[p].Head].Members())
			}
			row := []string{
				strconv.Itoa(p), g.ProductionString(p), setString(g, first), follow,
				setString(g, sets.Predict(g, p).Members()), strings.Join(g.Names(shared(p)), " "),
			}
			t.Add(row[:len(header)]...)
		}
		return t
	}
	r.text = func(p *page) {
		p.table(r.Table())
		p.heading("%s", r.Verdict)
	}
	r.fields = func() object {
		productions := each(upTo(len(g.Productions)-1), func(i int) any {
			p := g.Productions[i+1]
			return object{
				{"production", i + 1}, {"head", p.Head}, {"body", p.Body}, {"first", firstOf(g, p.Body...)},
				{"predict", sets.Predict(g, i+1).Members()}, {"shared", shared(i + 1)},
			}
		})
		return object{{"ll1", len(parsing.Conflicts) == 0}, {"productions", productions}}
	}
	return r, nil
}
