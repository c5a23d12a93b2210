package playground

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

func checkGrammar(_ context.Context, q question) (any, error) {
	doc := newDocument(q.Source)
	reading, diagnostics := notation.Read(doc.File, notation.Options{Controls: advice.Flags})
	summary := ""
	switch {
	case reading == nil:
	case reading.Compact:
		summary = "Read as " + reading.Notation + " notation without spaces."
	case reading.Notation == notation.BNF || reading.Notation == notation.EBNF:
		summary = "Read as " + strings.ToUpper(reading.Notation) + "."
	default:
		summary = "Read as " + reading.Notation + " notation."
	}
	c := doc.check(diagnostics, summary)
	c.Highlights = doc.commentLines()
	return c, nil
}

func readGrammar(q question) (*grammar.Grammar, error) {
	reading, _ := notation.Read(newDocument(q.Source).File, notation.Options{})
	switch {
	case reading == nil:
		return nil, notice("Mend the grammar first.")
	case reading.Grammar.NumSymbols() > maxSymbols || len(reading.Grammar.Productions) > maxProductions:
		return nil, fmt.Errorf("the grammar passes the playground’s limit of %d symbols or %d productions", maxSymbols, maxProductions)
	}
	return reading.Grammar, nil
}

// onGrammar makes a route of a function of the grammar.
func onGrammar(answer func(context.Context, *grammar.Grammar, question) (any, error)) route {
	return func(ctx context.Context, q question) (any, error) {
		g, err := readGrammar(q)
		if err != nil {
			return nil, err
		}
		return answer(ctx, g, q)
	}
}

// listProductions gives the numbers that tables and traces use. The editor says why there may be none.
func listProductions(_ context.Context, q question) (any, error) {
	g, err := readGrammar(q)
	if err != nil {
		return report{}, nil
	}
	list := gridOf(view.Show(&notation.Reading{Grammar: g}).Table(), listing)
	return blocks(block{Title: "Productions", Grid: list}), nil
}

func showSets(_ context.Context, g *grammar.Grammar, _ question) (any, error) {
	r := blocks(block{Grid: gridOf(view.Sets(g, false).Table(), "")})
	if g.NumSymbols() <= maxSymbols/5 { // the reasons grow with the square of this
		r.Blocks = append(r.Blocks, block{Title: "Why each member is there", Grid: gridOf(view.Sets(g, true).Table(), "")})
	}
	return r, nil
}

func showClasses(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	result, err := view.Classify(ctx, g, grammarLimits())
	if err != nil {
		return nil, err
	}
	classes, summary := gridOf(result.Table(), ""), bad("Every method has conflicts with this grammar.")
	var fitting []string
	for i, row := range classes.Rows {
		if method, fits := row[0], row[1] == "yes"; fits {
			fitting = append(fitting, method)
		} else {
			classes.Marked = append(classes.Marked, cell{i, 1})
		}
	}
	if fitting != nil {
		summary = good("The tables without conflicts: " + strings.Join(fitting, ", ") + ".")
	}
	return blocks(summary, block{Grid: classes}), nil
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
	graph.LeftToRight = false // lists of items are wide, and the window is not
	picture, err := graphBlock(ctx, graph)
	r := blocks(picture.titled(graph.Name + " automaton: " + wording.Count(len(graph.Nodes), "state")))
	if picture.Figure == nil {
		r.Blocks = append(r.Blocks, block{Grid: gridOf(result.Table(), "")})
	}
	return r, err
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
	r.Blocks = append(r.Blocks, warnings(result)...)
	return r, nil
}

func warnings(result *view.Report) (list []block) {
	for _, warning := range result.Warnings {
		list = append(list, hint(sentence(warning.Words(nil))))
	}
	return list
}

func showTransformations(ctx context.Context, g *grammar.Grammar, _ question) (any, error) {
	var r report
	seen := map[string]string{notation.Format(g, false): "No change."}
	for _, t := range []struct {
		title string
		todo  view.Transformations
	}{
		{"Without left recursion", view.Transformations{RemoveLeftRecursion: true}},
		{"Left-factored", view.Transformations{LeftFactor: true}},
		{"Without useless symbols", view.Transformations{RemoveUseless: true}},
		{"All three", view.Transformations{RemoveLeftRecursion: true, LeftFactor: true, RemoveUseless: true}},
	} {
		var text strings.Builder
		result, err := view.Transform(ctx, g, t.todo, grammarLimits())
		if err == nil {
			err = result.Write(&text, "text")
		}
		switch same := seen[text.String()]; {
		case err != nil:
			r.Blocks = append(r.Blocks, refusal(err).Blocks[0].titled(t.title))
		case same != "":
			r.Blocks = append(append(r.Blocks, hint(same).titled(t.title)), warnings(result)...)
		default:
			seen[text.String()] = "The same as “" + t.title + "”."
			r.Blocks = append(append(r.Blocks, block{Title: t.title, Code: text.String(), Grammar: true}), warnings(result)...)
		}
	}
	return r, nil
}

func showDiagrams(_ context.Context, g *grammar.Grammar, _ question) (any, error) {
	var svg bytes.Buffer
	if err := diagram.Write(&svg, g); err != nil {
		return nil, err
	}
	drawing, err := readSVG(svg.Bytes())
	return blocks(block{Drawing: drawing}), err
}
