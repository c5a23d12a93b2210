package api

import (
	"context"
	"errors"
	"fmt"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/source"
)

func parseRegex(q question) (*document, []automata.Rule, []source.Diagnostic) {
	syntax := automata.Syntax{Theory: q.Theory, Controls: controls}
	doc, parse := newDocument(q.Source), syntax.Parse
	if q.Rules {
		parse = syntax.ParseRules
	}
	rules, diagnostics := parse(doc.File)
	return doc, rules, diagnostics
}

func buildAutomata(ctx context.Context, q question, last automata.Stage) (*automata.Automata, error) {
	_, rules, _ := parseRegex(q)
	if rules == nil {
		return nil, notice("Mend the expression first.")
	}
	return automata.Build(ctx, rules, last, maxStates)
}

func checkRegex(ctx context.Context, q question) (any, error) {
	doc, rules, diagnostics := parseRegex(q)
	if !q.Rules {
		if q.Theory {
			return doc.check(diagnostics, "Use + for union, * ( ) λ and ∅."), nil
		}
		if doc.Line(1).End < source.Pos(len(doc.Text())) && rules != nil {
			return doc.check(diagnostics, "The line break is part of the expression."), nil
		}
		return doc.check(diagnostics, "Use | * + ? ( ) [a-z] . and ε."), nil
	}
	if built, err := buildAutomata(ctx, q, automata.Subsets); err == nil {
		diagnostics = append(diagnostics, built.UnusedRules()...)
	}
	c := doc.check(diagnostics, sentence(wording.Count(len(rules), "rule")+": a name and an expression on each line"))
	c.Highlights = doc.commentLines()
	for _, rule := range rules {
		c.Highlights = append(c.Highlights, highlight{doc.span(rule.Span), "defined"})
	}
	return c, nil
}

func listStage(ctx context.Context, q question) (*automata.Automata, *automata.Listing, error) {
	stage := automata.Stage(q.Stage)
	built, err := buildAutomata(ctx, q, stage)
	if err != nil {
		return nil, nil, err
	}
	if listed := built.List(stage); listed != nil {
		return built, listed, nil
	}
	return nil, nil, fmt.Errorf("there is no stage %q", stage)
}

// regexTable leaves titles and failures to regexDiagram, whose answer stands above it.
func regexTable(ctx context.Context, q question) (any, error) {
	built, listed, err := listStage(ctx, q)
	if err != nil {
		return report{}, nil
	}
	b := tableBlock("Transition table", q.Stage, listed.Table(), matrix)
	return blocks(b.offering(q.Stage, "json", asJSON(func() any { return built.Result(nil, nil) }))), nil
}

func regexDiagram(ctx context.Context, q question) (any, error) {
	_, listed, err := listStage(ctx, q)
	if err != nil {
		return nil, err
	}
	return blocks(graphBlock(listed.Title(), q.Stage, listed.Graph())), nil
}

func walkRegex(ctx context.Context, q question) (any, error) {
	built, err := buildAutomata(ctx, q, automata.Minimal)
	if _, ok := errors.AsType[notice](err); ok {
		return report{}, nil // the editor says why
	}
	if err != nil {
		return nil, err
	}
	w := newWalk(built, q.Input)
	if !q.Rules {
		return w, w.match()
	}
	scan, err := built.Scan(ctx, q.Input, maxStates)
	if err != nil {
		return nil, err
	}
	return w, w.scan(scan)
}
