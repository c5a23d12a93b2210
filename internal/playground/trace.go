package playground

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// A trace is the parser's steps, with the tree that they build as its first block.
type trace struct {
	report
	Steps []traceStep `json:"steps"`
}

type traceStep struct {
	Event     string `json:"event"`
	Text      string `json:"text"`
	Lookahead string `json:"lookahead"`
	Span      span   `json:"span"`
	Call      int    `json:"call"` // the node of the innermost production in progress
	Node      int    `json:"node"` // the node that the step is about
}

func traceParser(_ context.Context, p *program, _ question) (any, error) {
	if p.isEmpty() {
		return nil, errEmpty
	}
	unit := frontend.Trace(p.File, p.form)
	// A step makes at most one node, so the tree is never too large to draw.
	steps := slices.Collect(inspect.Steps(unit.Scanner, unit.Steps[:min(len(unit.Steps), maxTreeNodes)]))
	picture := treeBlock(inspect.ParseTree(slices.Values(steps)), p.document)
	t := trace{report: blocks(picture)}

	// The steps make the nodes in preorder.
	nodes, made, call := picture.Tree.Nodes, 0, 0
	for i, s := range steps {
		step := traceStep{
			Event: s.Event, Text: escape.Controls(narrate(s, unit.Steps[i].Event, p.File)),
			Lookahead: escape.Controls(s.Token), Span: p.span(s.Span), Call: call, Node: call,
		}
		switch unit.Steps[i].Event {
		case parser.Enter:
			call, step.Call = made, made
			fallthrough
		case parser.Take, parser.Skip:
			nodes[made].Born, step.Node = i, made
			made++
		case parser.Leave:
			call = max(nodes[call].Parent, 0)
		}
		if s.Token == "" {
			step.Lookahead = "end of file"
		}
		t.Steps = append(t.Steps, step)
	}
	if len(steps) < len(unit.Steps) {
		t.Steps[len(steps)-1].Text += fmt.Sprintf(". The playground stops here, and munch trace shows all %d steps.", len(unit.Steps))
	}
	return t, nil
}

func narrate(s inspect.Step, event parser.Event, file *source.File) string {
	lead := [...]string{
		parser.Enter: "Enter ", parser.Leave: "Leave ", parser.Take: "Take ",
		parser.Climb: "The operator ", parser.Error: "Error: ", parser.Skip: "Skip ",
	}
	return lead[event] + strings.ReplaceAll(s.Describe(file), "\n", "; ")
}
