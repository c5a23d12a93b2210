package view

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/backtrack"
	"github.com/munch-lang/munch/internal/workbench/grammar/earley"
	"github.com/munch-lang/munch/internal/workbench/grammar/ll"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
)

// Parse parses a sentence, and shows the steps, the derivations and the tree.
func Parse(ctx context.Context, j Job) (*Report, error) {
	v, g, input := &parseView{g: j.Grammar, job: j}, j.Grammar, j.Scanned
	if input == nil {
		input = earley.Cut(ctx, g, j.Input, j.Limits)
	}
	var warnings []advice.Message
	var err error
	switch j.Method {
	case LL1:
		v.Trace, err = ll.Build(g).Parse(ctx, input, j.Recover, j.Limits)
	case Backtrack:
		v.Trace, err = backtrack.Parse(ctx, g, input, j.Limits)
	case Any:
		err = v.earley(ctx, input)
	default:
		var t *lr.Table
		if t, err = lr.Build(ctx, g, lr.Method(j.Method), j.Limits); err == nil {
			v.bottomUp, warnings = true, unlikeBison(t)
			v.Trace, err = t.Parse(ctx, input, j.Recover, j.Limits)
		}
	}
	if err != nil {
		return nil, err
	}
	if v.trees == nil && v.Tree != nil {
		v.trees = []*grammar.Tree{v.Tree}
	}
	r := &Report{
		Verdict: v.verdict(), Rejected: !v.Accepted, Trace: v.Trace, Warnings: warnings,
		g: g, text: v.text, fields: v.fields, trees: v.trees,
	}
	r.Table = func() *table.Table { return v.steps(grammar.Huge) }
	if j.Chart {
		r.Table = v.chartTable
	}
	return r, nil
}

type parseView struct {
	*grammar.Trace
	g        *grammar.Grammar
	job      Job
	bottomUp bool
	trees    []*grammar.Tree
	chart    *earley.Chart // for Any
	count    *big.Int      // for Any: of the trees, or nil for infinitely many
}

func (v *parseView) earley(ctx context.Context, input []grammar.Token) (err error) {
	parse, limits := earley.ParseWithLookahead, v.job.Limits
	if v.job.Chart {
		parse = earley.Parse
	}
	if v.chart, err = parse(ctx, v.g, input, limits); err != nil {
		return err
	}
	if v.count, err = v.chart.Count(ctx, limits); err != nil {
		return err
	}
	if !v.job.Brief {
		if v.trees, err = v.chart.Trees(ctx, v.job.Trees, limits); err != nil {
			return err
		}
	}
	v.Trace = v.chart.Trace(ctx, cmp.Or(v.trees...))
	return nil
}

func (v *parseView) verdict() string {
	switch {
	case v.Loop != "":
		return "not accepted: " + v.Loop
	case len(v.Mistakes) == 1 && !v.job.Recover:
		return "not accepted: " + v.mistake(v.Mistakes[0])
	case !v.Accepted:
		return "not accepted: " + wording.Count(len(v.Mistakes), "error")
	case v.chart == nil:
		return "accepted"
	case v.count == nil:
		return "accepted, with infinitely many trees"
	case v.count.IsInt64() && v.count.Int64() == 1:
		return "accepted, with 1 tree"
	}
	return fmt.Sprintf("accepted, with %v trees", v.count)
}

func (v *parseView) mistake(m grammar.Mistake) string {
	return fmt.Sprintf("at token %d, %s", m.Position+1, m.Message)
}

func (v *parseView) text(p *page) {
	const widest = 24 // symbols of a stack or of the input
	if v.job.Chart {
		p.table(v.chartTable())
	} else if v.chart == nil && !v.job.Brief {
		p.table(v.steps(widest))
	}
	p.heading("%s", v.verdict())
	if v.job.Recover {
		for _, m := range v.Mistakes {
			p.line("  %s", v.mistake(m))
		}
	}
	if v.Tree == nil || v.job.Brief {
		return
	}
	for i, tree := range v.trees {
		if len(v.trees) == 1 {
			p.heading("Parse tree")
		} else {
			p.heading("Tree %d", i+1)
		}
		p.tree("  ", picture(v.g, tree, nil))
		p.derivation("Leftmost derivation", tree.Leftmost())
		p.derivation("Rightmost derivation", tree.Rightmost())
		p.section()
		p.line("Preorder:  %s", grammar.Phrase(v.walk(tree, "pre")))
		p.line("Inorder:   %s", grammar.Phrase(v.walk(tree, "in")))
		p.line("Postorder: %s", grammar.Phrase(v.walk(tree, "post")))
	}
}

func (v *parseView) walk(tree *grammar.Tree, order string) (names []string) {
	for node := range picture(v.g, tree, nil).Walk(order) {
		names = append(names, node.Label)
	}
	return names
}

func (p *page) derivation(title string, forms iter.Seq[[]grammar.Symbol]) {
	p.heading("%s", title)
	arrow := " "
	for form := range forms {
		p.line("  %s %s", arrow, p.g.Phrase(form))
		arrow = "⇒"
	}
}

// steps shows at most so many symbols of each stack and of what is left of the input.
func (v *parseView) steps(widest int) *table.Table {
	t := table.New("Step", "Stack", "Input", "Action").AlignRight(0, 2)
	if v.bottomUp {
		t = table.New("Step", "States", "Stack", "Input", "Action").AlignRight(0, 3)
	}
	for i, step := range v.Steps {
		var states, symbols []string
		if step.Stack.Height > max(widest, len(v.handle(step))) {
			states, symbols = []string{"…"}, []string{"…"}
		}
		for _, entry := range step.Stack.Top(max(widest, len(v.handle(step)))) {
			states, symbols = append(states, strconv.Itoa(entry.State)), append(symbols, v.g.Name(entry.Symbol))
		}
		if step.Action == grammar.Reduce {
			start := len(symbols) - len(v.handle(step))
			symbols = append(symbols[:start:start], "‹"+grammar.Phrase(symbols[start:])+"›")
		}
		input := grammar.Phrase(v.rest(step.Position, widest))
		action := step.Text
		if step.Note != "" {
			action += "   (" + step.Note + ")"
		}
		row := []string{strconv.Itoa(i + 1), strings.Join(states, " "), grammar.Phrase(symbols), input, action}
		if !v.bottomUp {
			row = slices.Delete(row, 1, 2)
		}
		t.Add(row...)
	}
	return t
}

func (v *parseView) handle(step grammar.Step) []grammar.Symbol {
	if step.Action != grammar.Reduce {
		return nil
	}
	return v.g.Productions[step.Production].Body
}

func (v *parseView) rest(position, widest int) []string {
	var texts []string
	for _, token := range v.Input[position:min(len(v.Input), position+widest)] {
		texts = append(texts, token.Text)
	}
	if position+widest < len(v.Input) {
		texts = append(texts, "…")
	}
	return append(texts, grammar.EndMarker)
}

func (v *parseView) chartTable() *table.Table {
	t := table.New("Set", "After", "Item", "From").AlignRight(0, 3)
	for position := range v.chart.Reached() + 1 {
		after := ""
		if position > 0 {
			after = v.Input[position-1].Text
		}
		for _, item := range v.chart.Items(position) {
			t.Add(strconv.Itoa(position), after, v.g.ItemString(int(item.Production), int(item.Dot)),
				strconv.Itoa(int(item.Origin)))
			after = ""
		}
	}
	return t
}

func (v *parseView) fields() object {
	errors := each(v.Mistakes, func(m grammar.Mistake) any {
		return object{{"position", m.Position}, {"message", m.Message}}
	})
	var trees any = "infinite"
	if v.count != nil {
		trees = verbatim(v.count.String())
	}
	fields := object{
		{"method", v.job.Method}, {"accepted", v.Accepted}, {"message", v.verdict()}, {"loops", v.Loop != ""},
		{"errors", errors}, {"trees", when(v.chart != nil, trees)},
	}
	if v.job.Chart {
		fields = append(fields, field{"chart", each(upTo(v.chart.Reached()+1), func(position int) any {
			return each(v.chart.Items(position), func(item earley.Item) any {
				return object{{"item", v.g.ItemString(int(item.Production), int(item.Dot))}, {"from", int(item.Origin)}}
			})
		})})
	}
	if v.job.Brief {
		return fields
	}
	// The input is written at every step, so it is turned into JSON once.
	input, starts := verbatim{}, []int{}
	for _, text := range v.rest(0, len(v.Input)) {
		starts, input = append(starts, len(input)), append(input, jsonout.Quote(text)+", "...)
	}
	fields = append(fields, field{"steps", each(v.Steps, func(step grammar.Step) any {
		return v.stepJSON(step, fmt.Appendf(nil, "[%s]", input[starts[step.Position]:len(input)-len(", ")]))
	})})
	if v.Tree == nil {
		return append(fields, field{"leftmost", []string{}}, field{"rightmost", []string{}})
	}
	return append(fields, object{
		{"leftmost", eachOf(v.Tree.Leftmost(), same)}, {"rightmost", eachOf(v.Tree.Rightmost(), same)},
		{"preorder", v.walk(v.Tree, "pre")}, {"inorder", v.walk(v.Tree, "in")},
		{"postorder", v.walk(v.Tree, "post")}, {"parses", each(v.trees, treeJSON)},
	}...)
}

func (v *parseView) stepJSON(step grammar.Step, input verbatim) object {
	var symbols []grammar.Symbol
	var states []int
	for _, entry := range step.Stack.Top(step.Stack.Height) {
		symbols, states = append(symbols, entry.Symbol), append(states, entry.State)
	}
	var row any = step.Stack.Symbol
	if v.bottomUp {
		row = step.Stack.State
	}
	return object{
		{"action", string(step.Action)}, {"text", step.Text}, {"stack", symbols}, {"input", input},
		{"states", when(v.bottomUp, states)},
		{"production", when(step.Production != 0, step.Production)},
		{"handle", when(step.Action == grammar.Reduce, v.handle(step))},
		{"cell", when(step.Consulted, object{{"row", row}, {"column", v.Token(step.Position).Symbol}})},
		{"note", when(step.Note != "", step.Note)},
	}
}
