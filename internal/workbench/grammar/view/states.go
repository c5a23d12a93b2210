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

// StatesOptions say which automaton to show, and how much of it.
type StatesOptions struct {
	Method lr.Method
	Only   []int // the states to show, or none for all
	Kernel bool  // leave out the items that closure adds
}

// States shows the item sets of an LR automaton and their transitions.
func States(ctx context.Context, g *grammar.Grammar, options StatesOptions, limits grammar.Limits) (*Report, error) {
	t, err := lr.Build(ctx, g, options.Method, limits)
	if err != nil {
		return nil, err
	}
	v := statesView{
		Table: t, states: slices.Compact(slices.Sorted(slices.Values(options.Only))), kernel: options.Kernel,
	}
	if len(v.states) == 0 {
		v.states = allStates(t)
	}
	meter := limits.Items.Meter(ctx, "listing the states")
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
	return &Report{Warnings: unlikeBison(t), g: g, text: v.text, fields: v.fields, table: v.table, graph: v.graph}, nil
}

func withShorterListings(err error) error {
	if passed, ok := errors.AsType[*limit.Error](err); ok {
		passed.Shorten = advice.Say(", which %v and %v would shorten,",
			advice.Setting{Name: "kernel"}, advice.Setting{Name: "state"})
	}
	return err
}

func allStates(t *lr.Table) []int {
	states := make([]int, len(t.States))
	for i := range states {
		states[i] = i
	}
	return states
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

// An arc is a transition of the automaton. The table lacks it if precedence has overruled it.
type arc struct {
	lr.Transition
	overruled bool
}

// arcs returns a state's transitions in the order of the states that they lead to.
func (v statesView) arcs(state int) []arc {
	var arcs []arc
	for _, next := range v.States[state].Transitions {
		arcs = append(arcs, arc{next, false})
	}
	for _, next := range v.States[state].Overruled {
		arcs = append(arcs, arc{next, true})
	}
	slices.SortFunc(arcs, func(a, b arc) int { return cmp.Compare(a.Target, b.Target) })
	return arcs
}

func (v statesView) conflicts(state int) []lr.Conflict {
	at := func(state int) int {
		i, _ := slices.BinarySearchFunc(v.Conflicts, state,
			func(c lr.Conflict, state int) int { return c.State - state })
		return i
	}
	return v.Conflicts[at(state):at(state+1)]
}

func (v statesView) text(p *page) {
	g := v.Grammar
	p.heading("%s automaton: %s", v.Method.Title(), wording.Count(len(v.States), "state"))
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
			if a.overruled {
				p.line("  on %s go to %d, but precedence overrules it", g.Name(a.Symbol), a.Target)
			} else {
				p.line("  on %s go to %d", g.Name(a.Symbol), a.Target)
			}
		}
		for _, c := range v.conflicts(state) {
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
	fields := object{
		{"production", item.Production}, {"head", p.Head}, {"body", p.Body}, {"dot", item.Dot}, {"kernel", item.Kernel},
	}
	if item.Lookahead != nil {
		fields = append(fields, field{"lookaheads", item.Lookahead.Members()})
	}
	return fields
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
			{"conflict", len(v.conflicts(state)) > 0},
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
		if len(v.conflicts(state)) > 0 {
			n.Style = draw.Marked
		}
	}
	for _, state := range v.states {
		for _, a := range v.arcs(state) {
			edge := draw.Edge{
				From: node(state), To: node(int(a.Target)), Label: v.Grammar.Name(a.Symbol), Dashed: a.overruled,
			}
			graph.Edges = append(graph.Edges, edge)
		}
	}
	return graph
}
