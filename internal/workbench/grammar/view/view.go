// Package view runs each command of the grammar workbench, and presents what comes out.
//
// A [Command] does all the work of a [Job] that can be slow or fail, and returns a [Report]. The report
// writes itself as text for people, as JSON for scripts, and as tables and
// pictures where it has them. Nothing is built for a format that nobody asks for.
package view

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
)

// A Command is one thing to do with a grammar.
type Command func(context.Context, Job) (*Report, error)

// A Job is a grammar, and what the user has asked about it. Each command reads the fields that it needs.
type Job struct {
	*notation.Reading
	Limits grammar.Limits

	Method  string // LL1, an lr.Method, Backtrack or Any
	Recover bool   // go on after a mistake, and mark the cells at which LL(1) panic mode pops
	Layout  string // Grid or List; by default a table is a grid unless that would be very wide
	States  []int  // of an automaton to show, or none for all
	Kernel  bool   // leave out the items that closure adds
	Explain bool   // give the reason for each member of a set

	Input   string          // a sentence, or some symbols
	Scanned []grammar.Token // the tokens of a program, in place of the sentence
	Trees   int             // how many to show, for Any
	Chart   bool            // show Earley's item sets, for Any
	Brief   bool            // show the verdict alone

	Count     int // of the sentences to list
	MaxLength int // of the sentences that a search looks at, or search.AnyLength

	Language string // of a parser: descent.C, descent.Go or descent.Python
	Transformations
}

// The methods that are not LR's.
const (
	LL1       = "ll1"
	Backtrack = "backtrack"
	Any       = "any"
)

// The layouts of a table as text.
const (
	Grid = "grid"
	List = "list"
)

// A Report is the result of one command.
type Report struct {
	Verdict  string           // the outcome in one line, where there is one
	Rejected bool             // the sentence was not accepted
	Warnings []advice.Message // for standard error; the JSON has them too
	Controls advice.Controls  // set by whoever writes the report, to name its settings

	Trace     *grammar.Trace // of a parse
	Conflicts []Conflict     // of a parsing table
	Settled   int            // how many more conflicts precedence has settled

	Table func() *table.Table // nil if the report has none
	Graph func() *draw.Graph  // its automaton, or nil

	g      *grammar.Grammar
	text   func(*page)
	fields func() object
	trees  []*grammar.Tree
}

// Write writes the report in a format: "text" or "json"; "markdown", "csv" or "latex" for its
// table; "dot" or "svg" for its trees. An automaton is drawn through [Report.Graph].
func (r *Report) Write(w io.Writer, format string) error {
	out := bufio.NewWriterSize(w, 64<<10)
	var err error
	switch {
	case format == "text":
		r.text(&page{controls: r.Controls, out: out, g: r.g})
	case format == "json":
		warnings := each(r.Warnings, func(m advice.Message) any { return m.Words(r.Controls) })
		err = writeJSON(out, r.g, append(r.fields(), field{"warnings", when(len(r.Warnings) > 0, warnings)}))
	case (format == "dot" || format == "svg") && len(r.trees) > 0:
		err = r.forest().Write(out, format)
	case slices.Contains([]string{"markdown", "csv", "latex"}, format) && r.Table != nil:
		err = r.Table().Write(out, format)
	default:
		return fmt.Errorf("this result has nothing to show as %s", format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// Trees returns the report's parse trees: none, the one of a parse, or several of one sentence.
func (r *Report) Trees() []*draw.Tree {
	trees := make([]*draw.Tree, len(r.trees))
	for i, tree := range r.trees {
		trees[i] = picture(r.g, tree, nil)
	}
	return trees
}

// forest puts several trees side by side under their sentence.
func (r *Report) forest() *draw.Tree {
	trees := r.Trees()
	if len(trees) == 1 {
		return trees[0]
	}
	for i, tree := range trees {
		tree.Role = fmt.Sprintf("tree %d", i+1)
	}
	return &draw.Tree{Label: r.g.Phrase(r.trees[0].Yield()), Style: draw.Marked, Children: trees}
}

// picture converts a parse tree. A subtree that fold is true of is shown by its yield alone.
func picture(g *grammar.Grammar, t *grammar.Tree, fold func(*grammar.Tree) bool) *draw.Tree {
	node := &draw.Tree{Label: g.Name(t.Symbol)}
	switch {
	case t.Production == 0:
		node.Style = draw.Token
	case fold != nil && fold(t):
		node.Label += " ⇒* " + g.Phrase(t.Yield())
	default:
		for _, child := range t.Branches() {
			node.Add(picture(g, child, fold))
		}
	}
	return node
}
