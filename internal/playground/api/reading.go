package api

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/internal/workbench/grammar/view"
	"github.com/munch-lang/munch/source"
)

// This file reads the grammar in the editor, and names the page's controls for the libraries' advice.

// A choice is an entry of a menu.
type choice struct {
	Value string `json:"value"`
	Title string `json:"title"`
}

// readingChoices are the menus for how a grammar is read, by the name of their setting and of their field.
var readingChoices = map[string][]choice{
	"notation": {
		{"", "Any notation"}, {reader.Textbook, "Textbook"}, {reader.BNF, "BNF"}, {reader.EBNF, "EBNF"},
		{reader.Yacc, "yacc"}, {reader.ANTLR, "ANTLR"},
	},
	"spacing": {
		{"", "Guess"}, {reader.Spaced, "Spaced"}, {reader.Compact, "Compact"}, {reader.Letters, "Letters"},
	},
	"comments": {{"", "Guess"}, {reader.Always, "Always"}, {reader.Never, "Never"}},
}

// controls is the [advice.Controls] of the page.
func controls(s advice.Setting) string {
	place := map[string]string{
		"notation": "the menu of notations", "method": "the menu of methods", "syntax": "the box “Theory”",
		"spacing": "Spacing, under Options", "comments": "Comments, under Options", "start": "Start, under Options",
		"verbatim": "Verbatim, under Options", "empty": "“Word for ε”, under Options",
	}[s.Name]
	for _, c := range readingChoices[s.Name] {
		if c.Value == s.Value && s.Value != "" {
			return fmt.Sprintf("“%s” in %s", c.Title, place)
		}
	}
	return place
}

func readingOptions(q question) notation.Options {
	return notation.Options{
		Notation: q.Notation, Spacing: q.Spacing, Comments: q.Comments, Start: strings.TrimSpace(q.Start),
		Empty: strings.TrimSpace(q.Empty), Verbatim: q.Verbatim, Controls: controls,
	}
}

func checkGrammar(_ context.Context, q question) (any, error) {
	doc := newDocument(q.Source)
	return doc.checkReading(notation.Read(doc.File, readingOptions(q))), nil
}

func (doc *document) checkReading(reading *notation.Reading, diagnostics []source.Diagnostic) check {
	c := doc.check(diagnostics, "")
	c.Highlights = doc.commentLines()
	if reading != nil {
		c.Summary = strings.TrimSpace(describeReading(reading) + " " + c.Summary)
		c.Problems = append(listGuesses(doc, reading), c.Problems...)
	}
	return c
}

// listGuesses makes a note of each guess, with a button for the other reading.
func listGuesses(doc *document, reading *notation.Reading) (notes []problem) {
	for _, guess := range reading.Guesses {
		note := doc.problem(guess.Diagnostic(controls))
		note.Severity = "note"
		const ticked = "1"
		other := fields{guess.Override.Name: cmp.Or(guess.Override.Value, ticked)}
		if controls(guess.Override) != "" {
			note.Actions = []action{{"Read it the other way", other}}
		}
		notes = append(notes, note)
	}
	return notes
}

func describeReading(reading *notation.Reading) string {
	name := reading.Notation
	for _, c := range readingChoices["notation"] {
		if c.Value == name && name != reader.Textbook {
			name = c.Title
		}
	}
	if reading.Compact {
		return "Read as " + name + " notation without spaces."
	}
	return "Read as " + name + " notation."
}

func readJob(_ context.Context, q question) (view.Job, error) {
	reading, _ := notation.Read(newDocument(q.Source).File, readingOptions(q))
	switch {
	case reading == nil:
		return view.Job{}, notice("Mend the grammar first.")
	case reading.Grammar.NumSymbols() > maxSymbols || len(reading.Grammar.Productions) > maxProductions:
		return view.Job{}, fmt.Errorf("the grammar passes the playground’s limit of %d symbols or %d productions",
			maxSymbols, maxProductions)
	}
	return view.Job{
		Reading: reading, Limits: grammarLimits(), Method: q.Method, Recover: q.Recover && hasTable(q.Method),
		Input: q.Input, Trees: 2, Count: 40, MaxLength: search.AnyLength, Language: q.Language,
	}, nil
}
