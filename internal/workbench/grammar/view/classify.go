package view

import (
	"context"
	"fmt"
	"strconv"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// The methods that are not LR's.
const (
	LL1       = "ll1"
	Backtrack = "backtrack"
	Any       = "any"
)

// A class is the verdict on one method.
type class struct {
	method, title string
	fits          bool
	states        int // 0 if there is no automaton
	why           string
}

// Classify says which methods give a table without conflicts, and why the others do not.
func Classify(ctx context.Context, g *grammar.Grammar, limits grammar.Limits) (*Report, error) {
	classes := []class{classifyLL(g)}
	var last *lr.Table
	for _, method := range []lr.Method{lr.LR0, lr.SLR, lr.LALR, lr.LR1} {
		if c, ok := inferLR1(method, last); ok {
			classes = append(classes, c)
			continue
		}
		var err error
		if last, err = lr.Build(ctx, g, method, limits); err != nil {
			return nil, err
		}
		classes = append(classes, classifyLR(last))
	}
	r := &Report{g: g}
	r.table = func() *table.Table {
		t := table.New("Method", "Fits", "States", "Why").AlignRight(2)
		for _, c := range classes {
			states := ""
			if c.states > 0 {
				states = strconv.Itoa(c.states)
			}
			t.Add(c.title, yesNo(c.fits), states, c.why)
		}
		return t
	}
	r.text = func(p *page) { p.table(r.table()) }
	r.fields = func() object {
		var fits, why, states object
		for _, c := range classes {
			fits, why = append(fits, field{c.method, c.fits}), append(why, field{c.method, c.why})
			if c.states > 0 {
				states = append(states, field{c.method, c.states})
			}
		}
		return object{{"classes", fits}, {"reasons", why}, {"states", states}}
	}
	return r, nil
}

func classifyLL(g *grammar.Grammar) class {
	conflicts := ll.Build(g).Conflicts
	c := class{method: LL1, title: "LL(1)", fits: len(conflicts) == 0, why: "no conflicts"}
	if c.fits {
		return c
	}
	first := conflicts[0]
	c.why = fmt.Sprintf("%s; %s for %s on %s: %s or %s", wording.Count(len(conflicts), "conflict"), first.Kind,
		g.Name(first.Nonterminal), g.Name(first.Terminal),
		g.ProductionString(first.Productions[0]), g.ProductionString(first.Productions[1]))
	if recursive := g.LeftRecursive(); len(recursive) > 0 {
		c.why = g.Name(recursive[0]) + " is left-recursive; " + c.why
	}
	return c
}

func classifyLR(t *lr.Table) class {
	c := class{
		method: string(t.Method), title: t.Method.Title(), fits: len(t.Conflicts) == 0, states: len(t.States),
		why: "no conflicts",
	}
	if !c.fits {
		first := t.Conflicts[0]
		c.why = fmt.Sprintf("%s; %s in state %d on %s: %s or %s", wording.Count(len(t.Conflicts), "conflict"),
			first.Kind(),
			first.State, t.Grammar.Name(first.Terminal),
			actionString(t.Grammar, first.Actions[0]), actionString(t.Grammar, first.Actions[1]))
	} else if len(t.Resolutions) > 0 {
		c.why = "only with precedence, which settles " + wording.Count(len(t.Resolutions), "conflict")
	}
	return c
}

// inferLR1 spares a large grammar its canonical automaton, where the LALR(1) table decides.
func inferLR1(method lr.Method, lalr *lr.Table) (class, bool) {
	const smallAutomaton = 500
	c := class{method: string(method), title: method.Title()}
	switch {
	case method != lr.LR1 || len(lalr.States) <= smallAutomaton:
		return c, false
	case len(lalr.Conflicts) == 0:
		c.fits, c.why = true, "since LALR(1) fits"
		return c, true
	}
	c.why = "LALR(1) has a shift/reduce conflict, and merging states never makes one"
	return c, lalr.HasShiftReduce()
}

func actionString(g *grammar.Grammar, a lr.Action) string {
	if a.Kind == grammar.Reduce {
		return "reduce " + g.ProductionString(a.Number)
	}
	return string(a.Kind)
}
