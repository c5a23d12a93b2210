package view

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// States shows the item sets of an LR automaton and their transitions.
func States(ctx context.Context, j Job) (*Report, error) {
	t, err := lr.Build(ctx, j.Grammar, lr.Method(j.Method), j.Limits)
	if err != nil {
		return nil, err
	}
	v := statesView{t, slices.Compact(slices.Sorted(slices.Values(j.States))), j.Kernel}
	if len(v.states) == 0 {
		v.states = upTo(len(t.States))
	}
	meter := j.Limits.Items.Meter(ctx, "listing the states")
	for _, state := range v.states {
		if state < 0 || state >= len(t.States) {
			return nil, fmt.Errorf("there is no state %d: the last is %d", state, len(t.States)-1)
		}
		for _, item := range v.items(state) {
			if !meter.Spend(max(1, item.Lookahead.Len())) {
				return nil, withShorterListings(meter.Err())
			}
		}
	}
	return &Report{
		Verdict: v.title(), Warnings: unlikeBison(t),
		g: j.Grammar, text: v.text, fields: v.fields, Table: v.table, Graph: v.graph,
	}, nil
}

func withShorterListings(err error) error {
	if passed, ok := errors.AsType[*limit.Error](err); ok {
		passed.Shorten = advice.Say(", which %v and %v would shorten,",
			advice.Setting{Name: "kernel"}, advice.Setting{Name: "state"})
	}
	return err
}

// upTo lists the numbers from 0 to n-1.
func upTo(n int) (numbers []int) {
	for i := range n {
		numbers = append(numbers, i)
	}
	return numbers
}

type statesView struct {
	*lr.Table
	states []int // in ascending order
	kernel bool
}

func (v statesView) items(state int) []lr.Item {
	return slices.DeleteFunc(v.Items(state), func(item lr.Item) bool { return v.kernel && !item.Kernel })
}

func (v statesView) itemString(item lr.Item) string {
	text := v.Grammar.ItemString(item.Production, item.Dot)
	if item.Lookahead != nil {
		text += "  " + setString(v.Grammar, item.Lookahead.Members())
	}
	return text
}

// arcs returns a state's transitions in the order of the states that they lead to. Those that precedence has
// overruled are among them, for the automaton has them still.
func (v statesView) arcs(state int) []lr.Transition {
	arcs := slices.Concat(v.States[state].Transitions, v.States[state].Overruled)
	slices.SortFunc(arcs, func(a, b lr.Transition) int { return cmp.Compare(a.Target, b.Target) })
	return arcs
}

func (v statesView) title() string {
	return v.Method.Title() + " automaton: " + wording.Count(len(v.States), "state")
}

func (v statesView) text(p *page) {
	g := v.Grammar
	p.heading("%s", v.title())
	for _, state := range v.states {
		p.heading("state %d", state)
		for _, item := range v.items(state) {
			if item.Kernel {
				p.line("    %s", v.itemString(item))
			} else {
				p.line("  + %s", v.itemString(item))
			}
		}
		for _, a := range v.arcs(state) {
			if slices.Contains(v.States[state].Overruled, a) {
				p.line("  on %s go to %d, but precedence overrules it", g.Name(a.Symbol), a.Target)
			} else {
				p.line("  on %s go to %d", g.Name(a.Symbol), a.Target)
			}
		}
		for _, c := range v.ConflictsIn(state) {
			p.line("  %s conflict on %s", c.Kind(), g.Name(c.Terminal))
		}
	}
}

func (v statesView) table() *table.Table {
	g, t := v.Grammar, table.New("State", "Item", "Lookaheads", "Next state")
	for _, state := range v.states {
		targets := map[grammar.Symbol]string{}
		for _, a := range v.arcs(state) {
			targets[a.Symbol] = strconv.Itoa(int(a.Target))
		}
		for _, item := range v.items(state) {
			next := ""
			if body := g.Productions[item.Production].Body; item.Dot < len(body) {
				next = targets[body[item.Dot]]
			}
			t.Add(strconv.Itoa(state), g.ItemString(item.Production, item.Dot),
				strings.Join(g.Names(item.Lookahead.Members()), " "), next)
		}
	}
	return t
}

func (v statesView) itemJSON(item lr.Item) any {
	p := v.Grammar.Productions[item.Production]
	return object{
		{"production", item.Production}, {"head", p.Head}, {"body", p.Body}, {"dot", item.Dot}, {"kernel", item.Kernel},
		{"lookaheads", when(item.Lookahead != nil, item.Lookahead.Members())},
	}
}

func (v statesView) fields() object {
	g := v.Grammar
	return object{{"method", string(v.Method)}, {"states", each(v.states, func(state int) any {
		var transitions object
		for _, a := range v.arcs(state) {
			transitions = append(transitions, field{g.Name(a.Symbol), int(a.Target)})
		}
		return object{
			{"state", state}, {"items", each(v.items(state), v.itemJSON)}, {"transitions", transitions},
			{"conflict", len(v.ConflictsIn(state)) > 0},
		}
	})}}
}

// graph has the states that were asked for, in order, and then those that they lead to, without items.
func (v statesView) graph() *draw.Graph {
	graph, index := &draw.Graph{Name: v.Method.Title(), LeftToRight: true}, map[int]int{}
	node := func(state int) int {
		if _, ok := index[state]; !ok {
			index[state] = len(graph.Nodes)
			graph.Nodes = append(graph.Nodes, draw.Node{Label: strconv.Itoa(state), Start: state == 0})
		}
		return index[state]
	}
	for _, state := range v.states {
		i := node(state)
		n := &graph.Nodes[i]
		for _, item := range v.items(state) {
			n.Lines = append(n.Lines, v.itemString(item))
			n.Accepting = n.Accepting || item.Production == 0 && item.Dot == 1
		}
		if len(v.ConflictsIn(state)) > 0 {
			n.Style = draw.Marked
		}
	}
	for _, state := range v.states {
		for _, a := range v.arcs(state) {
			edge := draw.Edge{From: node(state), To: node(int(a.Target)), Label: v.Grammar.Name(a.Symbol)}
			edge.Dashed = slices.Contains(v.States[state].Overruled, a)
			graph.Edges = append(graph.Edges, edge)
		}
	}
	return graph
}
