package view

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// Classify says which methods give a table without conflicts, and why the others do not.
func Classify(ctx context.Context, j Job) (*Report, error) {
	const smallAutomaton = 500
	var fits, reasons, sizes object
	verdicts := table.New("Method", "Fits", "States", "Why").AlignRight(2)
	add := func(method, title string, isFit bool, states int, why string) {
		fits, reasons = append(fits, field{method, isFit}), append(reasons, field{method, why})
		sizes = append(sizes, field{method, when(states > 0, states)})
		verdicts.Add(title, yesNo(isFit), strings.TrimPrefix(strconv.Itoa(states), "0"), why)
	}
	top := ll.Build(j.Grammar)
	add(LL1, "LL(1)", len(top.Conflicts) == 0, 0, whyLL(top))
	var t *lr.Table
	for _, method := range []lr.Method{lr.LR0, lr.SLR, lr.LALR, lr.LR1} {
		// A large grammar is spared its canonical automaton, where the LALR(1) table decides.
		switch isLarge := method == lr.LR1 && len(t.States) > smallAutomaton; {
		case isLarge && len(t.Conflicts) == 0:
			add(string(method), method.Title(), true, 0, "since LALR(1) fits")
		case isLarge && t.ShiftReduce() > 0:
			add(string(method), method.Title(), false, 0,
				"LALR(1) has a shift/reduce conflict, and merging states never makes one")
		default:
			var err error
			if t, err = lr.Build(ctx, j.Grammar, method, j.Limits); err != nil {
				return nil, err
			}
			add(string(method), method.Title(), len(t.Conflicts) == 0, len(t.States), whyLR(t))
		}
	}
	return &Report{
		g: j.Grammar, Table: func() *table.Table { return verdicts }, text: func(p *page) { p.table(verdicts) },
		fields: func() object { return object{{"classes", fits}, {"reasons", reasons}, {"states", sizes}} },
	}, nil
}

func whyLL(t *ll.Table) string {
	if len(t.Conflicts) == 0 {
		return "no conflicts"
	}
	g, c := t.Grammar, t.Conflicts[0]
	why := fmt.Sprintf("%s; %s for %s on %s: %s or %s", wording.Count(len(t.Conflicts), "conflict"), c.Kind,
		g.Name(c.Nonterminal), g.Name(c.Terminal),
		g.ProductionString(c.Productions[0]), g.ProductionString(c.Productions[1]))
	if recursive := g.LeftRecursive(); len(recursive) > 0 {
		return g.Name(recursive[0]) + " is left-recursive; " + why
	}
	return why
}

func whyLR(t *lr.Table) string {
	count := wording.Count(len(t.Conflicts), "conflict")
	if len(t.Conflicts) > 0 {
		return count + "; " + t.Conflicts[0].Kind() + " " + whereAndWhat(t.Grammar, t.Conflicts[0])
	} else if len(t.Resolutions) > 0 {
		return "only with precedence, which settles " + wording.Count(len(t.Resolutions), "conflict")
	}
	return count
}

func whereAndWhat(g *grammar.Grammar, c lr.Conflict) string {
	first := string(c.Actions[0].Kind)
	if c.Actions[0].Kind == grammar.Reduce {
		first += " " + g.ProductionString(c.Actions[0].Number)
	}
	return fmt.Sprintf("in state %d on %s: %s or reduce %s",
		c.State, g.Name(c.Terminal), first, g.ProductionString(c.Actions[1].Number))
}
