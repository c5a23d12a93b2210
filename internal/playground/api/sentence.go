package api

import (
	"context"
	"fmt"
	"slices"

	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// A parse is a sentence taken through a grammar's parser. Its blocks are the verdict.
type parse struct {
	report
	Table []block     `json:"table,omitempty"`
	Trace []block     `json:"trace,omitempty"`
	Trees []block     `json:"trees,omitempty"`
	Steps []parseStep `json:"steps,omitempty"`
	Wide  bool        `json:"wide"` // the table wants the whole width
}

func (p parse) allBlocks() []block { return slices.Concat(p.Table, p.Trace, p.Trees) }

type parseStep struct {
	Text       string `json:"text"`
	Tone       string `json:"tone,omitempty"`
	Cells      []cell `json:"cells,omitempty"`
	Production int    `json:"production,omitempty"`
	Node       int    `json:"node"` // of the tree, or -1
}

func parseSentence(ctx context.Context, j view.Job, q question) (any, error) {
	if !hasTable(q.Method) && q.Method != view.Backtrack && q.Method != view.Any {
		return nil, fmt.Errorf("there is no method %q", q.Method)
	}
	if len(j.Grammar.Cut(q.Input)) > maxSentence {
		return nil, fmt.Errorf("the sentence passes the playground’s limit of %d tokens", maxSentence)
	}
	if q.Format == "" {
		j.Limits.Searches.Max = 0 // this view marks conflicts, and does not explain them
	}
	result, err := view.Parse(ctx, j)
	if err != nil {
		return nil, err
	}
	p := parse{report: blocks(good(capital(result.Verdict))), Wide: !isLR(q.Method)}
	if result.Rejected {
		p.Blocks[0].Tone = "bad"
	}
	if hasTable(q.Method) {
		built, err := view.Table(ctx, j)
		if err != nil {
			return nil, err
		}
		table := markConflicts(built)
		if len(table.Grid.Rows)*len(table.Grid.Columns) <= maxCells/5 { // it is drawn again at each keystroke
			p.Table = []block{table}
		} else {
			p.Table, p.Wide = []block{hint("The table is too large to show here.")}, true
		}
	}
	for _, step := range result.Trace.Steps {
		p.Steps = append(p.Steps, showStep(j.Grammar, step, result.Trace.Token(step.Position).Symbol, q.Method))
	}
	if len(p.Steps) > 0 {
		p.Trace = []block{reportBlock("Steps", "parse", result, "")}
		steps := p.Trace[0].Grid
		steps.Columns = steps.Columns[1:] // the stepper has the numbers, and room is short
		for i, row := range steps.Rows {
			steps.Rows[i] = row[1:]
		}
	}
	if trees := result.Trees(); len(trees) > 1 {
		p.Trees = []block{sideBySide(trees)}
	} else if len(trees) == 1 {
		p.Trees = []block{treeBlock(trees[0], nil).titled("Tree")}
		p.grow(trees[0], q.Method)
	}
	return p, nil
}

func showStep(g *grammar.Grammar, s grammar.Step, lookahead grammar.Symbol, method string) parseStep {
	step := parseStep{Text: capital(s.Text), Production: s.Production, Node: -1}
	if s.Note != "" {
		step.Text += " (" + s.Note + ")"
	}
	switch s.Action {
	case grammar.Accept:
		step.Tone = "good"
	case grammar.Error, grammar.Skip, grammar.Pop:
		step.Tone = "bad"
	}
	if !s.Consulted || !hasTable(method) {
		return step
	}
	row := s.Stack.State
	if method == view.LL1 {
		row = int(s.Stack.Symbol) - g.NumTerminals()
	}
	if lookahead != grammar.None { // else the token is no terminal
		step.Cells = []cell{cellOf(row, lookahead)}
	}
	if s.Action == grammar.Reduce {
		production := g.Productions[s.Production]
		uncovered := s.Stack.Top(len(production.Body) + 1)[0]
		step.Cells = append(step.Cells, cellOf(uncovered.State, production.Head))
	}
	return step
}

// grow finds the step that makes each node. A top-down parser expands and matches the nodes in preorder,
// and a bottom-up one shifts and reduces them in postorder. Neither has a step for an ε.
func (p *parse) grow(root *draw.Tree, method string) {
	if p.Trees[0].Tree == nil {
		return
	}
	if method == view.Backtrack { // its steps also build trees that it gives up
		p.Trees[0].Title = "The tree that it ends with"
		return
	}
	nodes, made := p.Trees[0].Tree.Nodes, map[int]int{} // made has the step of each node
	order := "pre"
	if isLR(method) {
		order = "post"
	}
	for v := range root.Walk(order) {
		if step := len(made); v.Label != grammar.Epsilon {
			p.Steps[step].Node, made[v.Index] = v.Index, step
		}
	}
	for i, n := range nodes {
		nodes[i].Born = made[n.Parent]
		if isLR(method) && n.Label != grammar.Epsilon {
			nodes[i].Born = made[i]
		}
	}
}
