package api

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/frontend"
	"github.com/munch-lang/munch/internal/frontend/inspect"
	"github.com/munch-lang/munch/internal/frontend/replay"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/parser"
)

// A trace is the parser's steps. Its blocks are the tree that they build, and then two that only
// hold an offer: of the steps, and of the table of operators.
type trace struct {
	report
	Steps  []traceStep         `json:"steps"`
	Calls  []call              `json:"calls"`
	Rules  map[string][]string `json:"rules"` // the words of each production's rule
	Levels []replay.Level      `json:"levels"`

	Synchronizing []string `json:"synchronizing,omitempty"` // if panic mode was used
	Stops         []span   `json:"stops,omitempty"`         // the tokens of that set
}

type traceStep struct {
	Event      string `json:"event"`
	Text       string `json:"text"`
	Lookahead  string `json:"lookahead"`
	Span       span   `json:"span"`
	Call       int    `json:"call"`                 // the innermost, after the step
	Node       int    `json:"node"`                 // of the tree, that the step is about, or -1
	Precedence int    `json:"precedence,omitempty"` // of the operator that is compared with the call's minimum
	Panicking  bool   `json:"panicking,omitempty"`
}

type call struct {
	*replay.Call
	Caller int `json:"caller"` // or -1
}

func traceParser(_ context.Context, p *program, q question) (any, error) {
	if p.isEmpty() {
		return nil, errEmpty
	}
	unit := frontend.Trace(p.File, p.mode)
	// A step makes at most one node, so the parse tree is never too large to draw.
	all := len(unit.Steps)
	unit.Steps = unit.Steps[:min(all, maxTreeNodes)]
	steps := slices.Collect(stepsOf(unit))
	if len(steps) == 0 {
		return nil, notice("The parser cannot start on this text.")
	}
	shape := p.tree(unit, q.Concrete)
	for _, n := range index(shape.root) {
		if q.Panic && n.Role == "repaired" { // panic mode repairs nothing, but it keeps a block that follows an error
			n.Role = "kept"
		}
	}
	picture := shape.block()
	if picture.Tree == nil {
		q.Concrete = true
		picture = p.tree(unit, true).block()
	}

	g := replay.Load()
	t := &trace{Rules: map[string][]string{}, Levels: g.Levels}
	t.report = blocks(picture, block{}.offering("trace", "text json", p.writeTrace), offerOperators(g.Levels))
	numbers := map[*replay.Call]int{nil: -1}
	for i, top := range g.Stacks(unit.Scanner, unit.Steps) {
		t.Steps = append(t.Steps, t.describe(p, steps[i], unit.Steps[i]))
		t.Steps[i].Call = t.number(top, numbers)
		t.Rules[top.Production] = g.Rule(top.Production)
	}
	if q.Concrete {
		t.growParseTree(unit.Steps, picture.Tree.Nodes)
	} else {
		t.growSyntaxTree(unit.Steps, picture.Tree.Nodes)
	}
	if len(steps) < all {
		t.Steps[len(steps)-1].Text += fmt.Sprintf(". The playground stops here, and munch trace shows all %d steps.",
			all)
	}
	return t, nil
}

func stepsOf(unit *frontend.Unit) iter.Seq[inspect.Step] {
	return inspect.Steps(unit.Scanner, slices.Values(unit.Steps))
}

// writeTrace writes every step, as munch trace does.
func (p *program) writeTrace(w io.Writer, format string) error {
	return inspect.WriteTrace(w, format, p.File, stepsOf(frontend.Trace(p.File, p.mode)))
}

func offerOperators(levels []replay.Level) block {
	t := table.New("Level", "Rule", "Operators", "Groups to the").AlignRight(0)
	for i, level := range slices.Backward(levels) {
		side := "left"
		if level.Right {
			side = "right"
		}
		t.Add(strconv.Itoa(i+1), level.Name, level.Operators, side)
	}
	return block{}.offering("operators", "text markdown csv latex", t.Write)
}

// describe words the next step, and notes its token if that is in panic mode's synchronising set.
func (t *trace) describe(p *program, s inspect.Step, recorded parser.Step) traceStep {
	event := recorded.Event
	if (event == parser.Take || event == parser.Skip) &&
		slices.Contains(t.Synchronizing, recorded.Token.Kind.String()) {
		t.Stops = append(t.Stops, p.span(recorded.Token.Span))
	}
	lead := [...]string{
		parser.Enter: "Enter ", parser.Leave: "Leave ", parser.Take: "Take ",
		parser.Climb: "The operator ", parser.Error: "Error: ", parser.Skip: "Skip ",
	}
	text := lead[event] + strings.ReplaceAll(s.Describe(p.File), "\n", "; ")
	step := traceStep{Event: s.Event, Lookahead: escape.Controls(s.Token), Span: p.span(s.Span), Node: -1}
	switch {
	case s.Climb != nil:
		step.Precedence = s.Precedence
	case s.Recovery != nil && s.Synchronizing != nil:
		t.Synchronizing, step.Panicking = s.Synchronizing, true
		text = lead[event] + s.Message + ". Panic mode: skip to a synchronising token."
	case event == parser.Skip || event == parser.Leave:
		step.Panicking = len(t.Steps) > 0 && t.Steps[len(t.Steps)-1].Panicking
	}
	if s.Token == "" {
		step.Lookahead = "end of file"
	}
	step.Text = escape.Controls(text)
	return step
}

// number returns the index of a call in the answer, where steps share those that they do not change.
func (t *trace) number(c *replay.Call, numbers map[*replay.Call]int) int {
	if _, known := numbers[c]; !known {
		caller := t.number(c.Caller, numbers)
		numbers[c], t.Calls = len(t.Calls), append(t.Calls, call{c, caller})
	}
	return numbers[c]
}

// growParseTree finds the step that makes each node. The steps make them in preorder.
func (t *trace) growParseTree(steps []parser.Step, nodes []treeNode) {
	made, open := 0, 0
	for i, s := range steps {
		switch t.Steps[i].Node = open; s.Event {
		case parser.Enter:
			open = made
			fallthrough
		case parser.Take, parser.Skip:
			nodes[made].Born, t.Steps[i].Node = i, made
			made++
		case parser.Leave:
			open = max(nodes[open].Parent, 0)
		}
	}
}

// growSyntaxTree finds the step that makes each node. That is once its last token is taken, and the
// parser is back in a call that began no later than the node: 2 * 3 is made when the call for 3 returns.
func (t *trace) growSyntaxTree(steps []parser.Step, nodes []treeNode) {
	var passed []int                  // the steps that take or skip a token
	starts := make([]int, len(steps)) // of the innermost call after each step
	open := []int{0}
	for i, s := range steps {
		switch s.Event {
		case parser.Enter:
			open = append(open, t.Steps[i].Span[0])
		case parser.Leave:
			open = open[:len(open)-1]
		case parser.Take, parser.Skip:
			passed = append(passed, i)
		}
		starts[i] = open[len(open)-1]
	}
	for i := len(nodes) - 1; i >= 0; i-- { // children before their parents
		n := &nodes[i]
		inside := sort.Search(len(passed), func(j int) bool { return t.Steps[passed[j]].Span[1] > n.Span[1] })
		if inside > 0 {
			n.Born = max(n.Born, passed[inside-1])
		}
		for n.Born < len(steps)-1 && starts[n.Born] > n.Span[0] {
			n.Born++
		}
		t.Steps[n.Born].Node = i
		if i > 0 {
			nodes[n.Parent].Born = max(nodes[n.Parent].Born, n.Born)
		}
	}
	for i := 1; i < len(steps); i++ { // the newest node stays marked
		if t.Steps[i].Node < 0 {
			t.Steps[i].Node = t.Steps[i-1].Node
		}
	}
}
