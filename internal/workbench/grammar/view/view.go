// Package view runs each command of the grammar workbench, and presents what comes out.
//
// A function here does all the work that can be slow or fail, and returns a [Report]. The report
// writes itself as text for people, as JSON for scripts, and as tables and
// pictures where it has them. Nothing is built for a format that nobody asks for.
package view

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/draw"
	"github.com/munch-lang/munch/internal/render/escape"
	"github.com/munch-lang/munch/internal/render/jsonout"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Report is the result of one command.
type Report struct {
	Verdict  string           // the outcome in one line, where there is one
	Rejected bool             // the sentence was not accepted
	Warnings []advice.Message // for standard error; the JSON has them too
	Controls advice.Controls  // set by whoever writes the report, to name its settings

	Trace   *grammar.Trace // of a parse
	Settled int            // how many conflicts of a table precedence has settled

	conflicts func() []Conflict
	g         *grammar.Grammar
	text      func(*page)
	fields    func() object
	table     func() *table.Table
	trees     []*grammar.Tree
	graph     func() *draw.Graph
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
		fields := r.fields()
		if len(r.Warnings) > 0 {
			warnings := each(r.Warnings, func(m advice.Message) any { return m.Words(r.Controls) })
			fields = append(fields, field{"warnings", warnings})
		}
		err = jsonout.Result(out, func(w *jsonout.Writer) error {
			newEncoder(w, r.g).fields(fields)
			return nil
		})
	case (format == "dot" || format == "svg") && len(r.trees) > 0:
		err = r.forest().Write(out, format)
	case slices.Contains([]string{"markdown", "csv", "latex"}, format) && r.table != nil:
		err = r.table().Write(out, format)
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

// Table returns the report's table, or nil if it has none.
func (r *Report) Table() *table.Table {
	if r.table == nil {
		return nil
	}
	return r.table()
}

// Conflicts returns the conflicts of the report's parsing table.
func (r *Report) Conflicts() []Conflict {
	if r.conflicts == nil {
		return nil
	}
	return r.conflicts()
}

// Graph returns the report's automaton, or nil if it has none.
func (r *Report) Graph() *draw.Graph {
	if r.graph == nil {
		return nil
	}
	return r.graph()
}

// picture converts a parse tree. A subtree that fold is true of is shown by its yield alone.
func picture(g *grammar.Grammar, t *grammar.Tree, fold func(*grammar.Tree) bool) *draw.Tree {
	node := &draw.Tree{Label: symbolName(g, t.Symbol)}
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

// symbolName is the name of a symbol, or ε for None.
func symbolName(g *grammar.Grammar, s grammar.Symbol) string {
	if s == grammar.None {
		return grammar.Epsilon
	}
	return g.Name(s)
}

// A page is text being written. Its writer remembers a failure.
type page struct {
	controls advice.Controls
	out      *bufio.Writer
	g        *grammar.Grammar
	begun    bool

	drawsTrees bool // its reader does, so the text leaves them out
}

const pageWidth = 100

// section starts a new part, after an empty line.
func (p *page) section() {
	if p.begun {
		p.out.WriteByte('\n')
	}
	p.begun = true
}

func (p *page) heading(format string, args ...any) {
	p.section()
	p.line(format, args...)
}

func (p *page) line(format string, args ...any) {
	p.out.WriteString(escape.Controls(fmt.Sprintf(format, args...)))
	p.out.WriteByte('\n')
}

func (p *page) table(t *table.Table) {
	p.section()
	_ = t.Write(p.out, "text")
}

func (p *page) tree(margin string, t *draw.Tree) {
	lines, _ := linesOf(t)
	for _, line := range lines {
		p.out.WriteString(margin + line + "\n")
	}
}

// linesOf returns a tree or a table as lines of text, and the width of the widest.
func linesOf(picture interface{ Write(io.Writer, string) error }) (lines []string, width int) {
	var b strings.Builder
	_ = picture.Write(&b, "text") // a builder takes it all
	lines = strings.Split(strings.TrimSuffix(b.String(), "\n"), "\n")
	for _, line := range lines {
		width = max(width, escape.Width(line))
	}
	return lines, width
}

// sideBySide writes two trees next to each other if they fit, and else one under the other.
func (p *page) sideBySide(margin string, a, b *draw.Tree) {
	const gap = 6
	left, leftWidth := linesOf(a)
	right, rightWidth := linesOf(b)
	if len(margin)+leftWidth+gap+rightWidth > pageWidth {
		p.tree(margin, a)
		p.out.WriteByte('\n')
		p.tree(margin, b)
		return
	}
	for row, line := range append(left, make([]string, max(len(right)-len(left), 0))...) {
		if row < len(right) {
			line += strings.Repeat(" ", leftWidth+gap-escape.Width(line)) + right[row]
		}
		p.out.WriteString(margin + line + "\n")
	}
}

// phrase joins names with spaces, and is ε for none.
func phrase(names []string) string {
	if len(names) == 0 {
		return grammar.Epsilon
	}
	return strings.Join(names, " ")
}
