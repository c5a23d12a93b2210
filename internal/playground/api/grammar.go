package api

import (
	"context"
	"io"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// reportFormats are those of a report with a table.
const reportFormats = "text markdown csv latex json"

// reportBlock shows the table of a report, and offers the report as its command writes it.
func reportBlock(title, name string, result *view.Report, look string) block {
	return tableBlock(title, name, result.Table(), look).offering(name, reportFormats, result.Write)
}

// showing makes a route of a command of the workbench, and of a way to show its report.
func showing(command view.Command, show func(*view.Report) report) route {
	return on(readJob, func(ctx context.Context, j view.Job, _ question) (any, error) {
		result, err := command(ctx, j)
		if err != nil {
			return nil, err
		}
		return show(result), nil
	})
}

// tabulate shows the table of a command's report, or why there is none.
func tabulate(ctx context.Context, command view.Command, j view.Job, title, name, look string) block {
	result, err := command(ctx, j)
	if err != nil {
		return failure(err)
	}
	b := reportBlock(title, name, result, look)
	b.Text = result.Verdict
	return b
}

// listProductions gives the numbers that tables and traces use. The editor says why there may be none.
func listProductions(ctx context.Context, q question) (any, error) {
	j, err := readJob(ctx, q)
	if err != nil {
		return report{}, nil
	}
	return blocks(tabulate(ctx, view.Show, j, "Productions", "productions", listing)), nil
}

func showSets(ctx context.Context, j view.Job, _ question) (any, error) {
	var r report
	if strings.TrimSpace(j.Input) != "" {
		r = r.with(tabulate(ctx, view.First, j, "FIRST of the string", "first", ""))
	}
	predict, err := view.Predict(ctx, j)
	r = r.with(tabulate(ctx, view.Sets, j, "Nullable, FIRST and FOLLOW", "sets", ""))
	r = r.with(reportBlock("Predict sets", "predict", predict, ""), hint(sentence(predict.Verdict)))
	if j.Explain = true; j.Grammar.NumSymbols() <= maxSymbols/5 { // the reasons grow with the square of this
		r = r.with(tabulate(ctx, view.Sets, j, "Why each member is there", "reasons", ""))
	}
	return r, err
}

func showClasses(result *view.Report) report {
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
	return blocks(summary, b)
}

func listStates(ctx context.Context, j view.Job) (*view.Report, error) {
	if !isLR(j.Method) {
		return nil, notice("Only the LR methods have an automaton. Pick one from the menu above.")
	}
	return view.States(ctx, j)
}

// showAutomaton draws an automaton, with its table below.
func showAutomaton(result *view.Report) report {
	picture := graphBlock(result.Verdict, "automaton", result.Graph())
	return blocks(picture, reportBlock("As a table", "automaton", result, ""))
}

func showMerges(result *view.Report) report {
	merges := reportBlock("The LR(1) states in each LALR(1) state", "merges", result, "")
	return blocks(hint(sentence(result.Verdict)), merges)
}

func isLR(method string) bool {
	m := lr.Method(method)
	return m == lr.LR0 || m == lr.SLR || m == lr.LALR || m == lr.LR1
}

func showAmbiguity(result *view.Report) report {
	r := blocks(hint(sentence(result.Verdict)))
	if trees := result.Trees(); len(trees) > 0 {
		verdict, witness, _ := strings.Cut(result.Verdict, " is ")
		r = blocks(bad(capital(verdict)+" is `"+witness+"`"), sideBySide(trees))
	} else if strings.HasPrefix(result.Verdict, "unambiguous") {
		r.Blocks[0].Tone = "good"
	}
	return r.with(warnings(result.Warnings)...)
}

func warnings(messages []advice.Message) (list []block) {
	for _, warning := range messages {
		list = append(list, hint(sentence(warning.Words(controls))))
	}
	return list
}

func showDiagrams(_ context.Context, j view.Job, _ question) (any, error) {
	write := func(w io.Writer) error { return diagram.Write(w, j.Grammar) }
	drawing, err := readSVG(write)
	return blocks(block{Title: "Syntax diagrams", Drawing: drawing}.offering("diagrams", "svg", only(write))), err
}
