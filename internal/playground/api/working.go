package api

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/descent"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
	"github.com/munch-lang/munch/source"
)

// This file has the answers that rewrite a grammar, or make something of it: sentences and a parser.

func showSentences(result *view.Report) report {
	b := hint("The grammar has no sentence that is short enough to find.")
	for line := range strings.Lines(textOf(result)) {
		b.Text = "The shortest come first. Pick one to see it parsed."
		label := strings.TrimSuffix(line, "\n")
		parse := fields{"sentence": label, "sentenceStep": "0", "topic": "parse"}
		if label == grammar.Epsilon {
			parse["sentence"] = ""
		}
		b.Actions = append(b.Actions, action{label, parse})
	}
	b = b.titled("Sentences").offering("sentences", "text json", result.Write)
	return blocks(b).with(warnings(result.Warnings)...)
}

func textOf(result *view.Report) string {
	var text strings.Builder
	_ = result.Write(&text, "text") // every report has a text, and a builder takes it all
	return text.String()
}

var transformations = []struct {
	title string
	todo  view.Transformations
}{
	{"Without left recursion", view.Transformations{RemoveLeftRecursion: true}},
	{"Left-factored", view.Transformations{LeftFactor: true}},
	{"Without useless symbols", view.Transformations{RemoveUseless: true}},
	{"All three", view.Transformations{RemoveLeftRecursion: true, LeftFactor: true, RemoveUseless: true}},
	{"As EBNF", view.Transformations{ToEBNF: true}},
}

// useGrammar opens a grammar that the workbench has written. The options for reading the old one do not apply to it.
func useGrammar(label, text string) action {
	return action{label, fields{
		"grammar": text, "notation": "", "spacing": "", "comments": "", "start": "", "empty": "", "verbatim": "",
	}}
}

func showTransformations(ctx context.Context, j view.Job, _ question) (any, error) {
	var r report
	seen := map[string]string{notation.Format(j.Grammar, false): "No change."}
	for _, t := range transformations {
		j.Transformations = t.todo
		result, err := view.Transform(ctx, j)
		if err != nil {
			r = r.with(failure(err).titled(t.title))
			continue
		}
		text := textOf(result)
		if same := seen[text]; same != "" {
			r = r.with(hint(same).titled(t.title)).with(warnings(result.Warnings)...)
			continue
		}
		seen[text] = "The same as “" + t.title + "”."
		b := block{Title: t.title, Code: text, Actions: []action{useGrammar("Use this grammar", text)}}
		r = r.with(b.offering("grammar", reportFormats, result.Write)).with(warnings(result.Warnings)...)
		j.Steps = true
		steps := tabulate(ctx, view.Transform, j, t.title+": the steps", "steps", wrapped)
		if steps.Grid != nil && len(steps.Grid.Rows) == 0 {
			steps = hint("No rule needs a step.")
		}
		r = r.with(steps)
	}
	return r, nil
}

func showParser(ctx context.Context, j view.Job, q question) (any, error) {
	result, err := view.Generate(ctx, j)
	if _, refused := errors.AsType[*descent.Refusal](err); refused {
		return blocks(bad(sentence(err.Error())), suggestRewriting(ctx, j)), nil
	}
	if err != nil {
		return nil, err
	}
	b := block{Title: "A recursive-descent parser", Code: textOf(result)}
	if q.Language == descent.C {
		run := fields{"program": b.Code, "input": q.Input, "view": "program", "pane": "run"}
		b.Actions = []action{{"Open it as a program, to run on the sentence", run}}
	}
	b = b.offering("parser", q.Language, only(func(w io.Writer) error { return result.Write(w, "text") }))
	return blocks(warnings(result.Warnings)...).with(b.offering("parser", "json", result.Write)), nil
}

// suggestRewriting offers each transformation after which the grammar has a recursive-descent parser.
func suggestRewriting(ctx context.Context, j view.Job) block {
	b := hint("None of the rewritings under Transform is enough: the grammar needs a change by hand.")
	seen := map[string]bool{}
	for _, t := range transformations {
		j.Transformations = t.todo
		result, err := view.Transform(ctx, j)
		if err != nil || seen[textOf(result)] {
			continue
		}
		text := textOf(result)
		seen[text] = true
		reading, _ := notation.Read(source.New("rewritten", []byte(text)), notation.Options{})
		if reading == nil {
			continue
		}
		if _, err := descent.Build(reading.Grammar); err == nil {
			b.Actions = append(b.Actions, useGrammar(t.title, text))
			b.Text = "The grammar has a parser in these forms, from Transform. Pick one to use it."
		}
	}
	return b
}
