package view

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// NFA shows the NFA of LR(0) items, and the subset of its states behind each state of the LR(0) automaton.
func NFA(ctx context.Context, j Job) (*Report, error) {
	nfa, err := lr.BuildNFA(ctx, j.Grammar, j.Limits)
	if err != nil {
		return nil, err
	}
	v := nfaView{nfa, j.Grammar}
	return &Report{Verdict: v.title(), g: v.g, text: v.text, fields: v.fields, Table: v.table, Graph: v.graph}, nil
}

type nfaView struct {
	*lr.NFA
	g *grammar.Grammar
}

// numbers joins numbers with spaces.
func numbers(list []int) string { return strings.Trim(fmt.Sprint(list), "[]") }

func (v nfaView) table() *table.Table {
	within := make([][]int, len(v.States))
	for state, subset := range v.Subsets {
		for _, i := range subset {
			within[i] = append(within[i], state)
		}
	}
	t := table.New("State", "Item", "On", "To", "On ε to", "In LR(0) states").AlignRight(0, 3)
	for i, s := range v.States {
		on, to := "", ""
		if s.Symbol != grammar.None {
			on, to = v.g.Name(s.Symbol), strconv.Itoa(i+1)
		}
		t.Add(strconv.Itoa(i), v.g.ItemString(s.Production, s.Dot), on, to, numbers(s.Epsilon), numbers(within[i]))
	}
	return t
}

func (v nfaView) title() string {
	return "NFA of LR(0) items: " + wording.Count(len(v.States), "state")
}

func (v nfaView) text(p *page) {
	p.heading("%s", v.title())
	p.table(v.table())
	p.heading("The subset construction gives the LR(0) automaton: %s", wording.Count(len(v.Subsets), "state"))
	t := table.New("LR(0) state", "NFA states").AlignRight(0)
	for state, subset := range v.Subsets {
		t.Add(strconv.Itoa(state), "{ "+numbers(subset)+" }")
	}
	p.table(t)
}

func (v nfaView) fields() object {
	states := each(upTo(len(v.States)), func(i int) any {
		s := v.States[i]
		transitions := object{{v.g.Name(s.Symbol), when(s.Symbol != grammar.None, i+1)}}
		p := v.g.Productions[s.Production]
		return object{
			{"state", i}, {"production", s.Production}, {"head", p.Head}, {"body", p.Body}, {"dot", s.Dot},
			{"transitions", transitions}, {"epsilon", s.Epsilon},
		}
	})
	return object{{"states", states}, {"subsets", each(v.Subsets, same)}}
}

// graph outlines the complete items twice, and dashes the moves on ε.
func (v nfaView) graph() *draw.Graph {
	graph := &draw.Graph{Name: "NFA of LR(0) items", LeftToRight: true}
	for i, s := range v.States {
		graph.Nodes = append(graph.Nodes, draw.Node{
			Label: strconv.Itoa(i), Lines: []string{v.g.ItemString(s.Production, s.Dot)},
			Start: i == 0, Accepting: s.Symbol == grammar.None,
		})
		if s.Symbol != grammar.None {
			graph.Edges = append(graph.Edges, draw.Edge{From: i, To: i + 1, Label: v.g.Name(s.Symbol)})
		}
		for _, target := range s.Epsilon {
			graph.Edges = append(graph.Edges, draw.Edge{From: i, To: target, Label: grammar.Epsilon, Dashed: true})
		}
	}
	return graph
}
