package api

import (
	"bytes"
	"context"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// reportFormats are those of a report with a table.
const reportFormats = "text markdown csv latex json"

// reportBlock shows the table of a report, and offers the report as its command writes it.
func reportBlock(title, name string, result *view.Report, look string) block {
	return tableBlock(title, name, result.Table(), look).offering(name, reportFormats, result.Write)
}

// listProductions gives the numbers that tables and traces use. The editor says why there may be none.
func listProductions(_ context.Context, q question) (any, error) {
	reading, err := readNotation(q)
	if err != nil {
		return report{}, nil
	}
	return blocks(reportBlock("Productions", "productions", view.Show(reading), listing)), nil
}

func showSets(_ context.Context, g *grammar.Grammar, q question) (any, error) {
	var r report
	if strings.TrimSpace(q.Input) != "" {
		r = showFirst(g, q.Input)
	}
	predict := view.Predict(g)
	r = r.with(reportBlock("Nullable, FIRST and FOLLOW", "sets", view.Sets(g, false), ""))
	r = r.with(reportBlock("Predict sets", "predict", predict, ""), hint(sentence(predict.Verdict)))
	if g.NumSymbols() <= maxSymbols/5 { // the reasons grow with the square of this
		r = r.with(reportBlock("Why each member is there", "reasons", view.Sets(g, true), ""))
	}
	return r, nil
}

func showFirst(g *grammar.Grammar, symbols string) report {
	result, err := view.First(g, symbols)
	if err != nil {
		return refusal(err)
	}
	b := reportBlock("FIRST of the string", "first", result, "")
	b.Text = result.Verdict
	return blocks(b)
}

func showClasses(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	result, err := view.Classify(ctx, g, grammarLimits())
	if err != nil {
		return nil, err
	}
	b, summary := reportBlock("Methods", "classes", result, ""), bad("Every method has conflicts with this grammar.")
	var fitting []string
	for i, row := range b.Grid.Rows {
		if method, fits := row[0], row[1] == "yes"; fits {
			fitting = append(fitting, method)
		} else {
			b.Grid.Marked = append(b.Grid.Marked, cell{i, 1})
		}
	}
	if fitting != nil {
		summary = good("The tables without conflicts: " + strings.Join(fitting, ", ") + ".")
	}
	return blocks(summary, b), nil
}

func showStates(ctx context.Context, g *grammar.Grammar, q question) (any, error) {
	if !isLR(q.Method) {
		return nil, notice("Only the LR methods have an automaton. Pick one from the menu above.")
	}
	result, err := view.States(ctx, g, view.StatesOptions{Method: lr.Method(q.Method)}, grammarLimits())
	if err != nil {
		return nil, err
	}
	graph := result.Graph()
	return showAutomaton(graph.Name+" automaton", "automaton", graph, result)
}

func showItemNFA(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	result, err := view.NFA(ctx, g, grammarLimits())
	if err != nil {
		return nil, err
	}
	graph := result.Graph()
	return showAutomaton(graph.Name, "items", graph, result)
}

// showAutomaton draws an automaton, with its table below.
func showAutomaton(title, name string, graph *draw.Graph, result *view.Report) (any, error) {
	picture, err := graphBlock(title+": "+wording.Count(len(graph.Nodes), "state"), name, graph)
	return blocks(picture, reportBlock("As a table", name, result, "")), err
}

func showMerges(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	result, err := view.Merges(ctx, g, grammarLimits())
	if err != nil {
		return nil, err
	}
	merges := reportBlock("The LR(1) states in each LALR(1) state", "merges", result, "")
	return blocks(hint(sentence(result.Verdict)), merges), nil
}

func isLR(method string) bool {
	m := lr.Method(method)
	return m == lr.LR0 || m == lr.SLR || m == lr.LALR || m == lr.LR1
}

func showAmbiguity(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	result, err := view.Ambiguity(ctx, g, search.AnyLength, grammarLimits())
	if err != nil {
		return nil, err
	}
	r := blocks(hint(sentence(result.Verdict)))
	if trees := result.Trees(); len(trees) > 0 {
		verdict, witness, _ := strings.Cut(result.Verdict, " is ")
		r = blocks(bad(capital(verdict)+" is `"+witness+"`"), sideBySide(trees))
	} else if strings.HasPrefix(result.Verdict, "unambiguous") {
		r.Blocks[0].Tone = "good"
	}
	r.Blocks = append(r.Blocks, warnings(result.Warnings)...)
	return r, nil
}

func warnings(messages []advice.Message) (list []block) {
	for _, warning := range messages {
		list = append(list, hint(sentence(warning.Words(controls))))
	}
	return list
}

func showDiagrams(_ context.Context, g *grammar.Grammar, _ question) (any, error) {
	var svg bytes.Buffer
	if err := diagram.Write(&svg, g); err != nil {
		return nil, err
	}
	drawing, err := readSVG(svg.Bytes())
	b := block{Title: "Syntax diagrams", Drawing: drawing}
	return blocks(b.offering("diagrams", "svg", verbatim(svg.Bytes()))), err
}
