package view

import (
	"context"
	"fmt"
	"strconv"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/transform"
	"github.com/munch-lang/munch/source"
)

// Transformations say what Transform is to do. With none, it just writes the grammar in plain BNF.
type Transformations struct {
	RemoveLeftRecursion, LeftFactor, RemoveUseless bool

	ToEBNF bool // after the others
	Steps  bool // show each step; the report's table then has the steps in place of the productions
}

// Transform rewrites a grammar.
func Transform(ctx context.Context, g *grammar.Grammar, todo Transformations, limits grammar.Limits) (*Report, error) {
	t := transformation{g: g}
	if todo.Steps {
		t.log = transform.NewLog(ctx, limits)
	}
	if err := t.rewrite(ctx, todo, limits); err != nil {
		return nil, err
	}
	text := func() string { return notation.Format(t.g, false) }
	if todo.ToEBNF {
		ebnf, err := t.toEBNF()
		if err != nil {
			return nil, err
		}
		text = func() string { return ebnf }
	}
	if err := t.log.Err(); err != nil {
		return nil, err
	}
	r := grammarReport(t.g, text)
	r.Warnings = t.warnings
	r.text = func(p *page) { p.out.WriteString(text()) }
	if todo.ToEBNF {
		r.table = func() *table.Table { return definitionTable(t.g) }
	}
	if todo.Steps {
		addSteps(r, t.log.Steps)
	}
	return r, nil
}

// A transformation is a grammar on its way through Transform.
type transformation struct {
	g        *grammar.Grammar
	log      *transform.Log
	warnings []advice.Message
}

// rewrite removes useless symbols first, so that no work is spent on them, and again at the end, since the
// other steps can make more.
func (t *transformation) rewrite(ctx context.Context, todo Transformations, limits grammar.Limits) (err error) {
	if todo.RemoveUseless {
		t.removeUseless()
	}
	before := t.g
	if todo.RemoveLeftRecursion {
		if t.g, err = transform.RemoveLeftRecursion(ctx, t.g, t.log, limits); err != nil {
			return err
		}
	}
	if todo.LeftFactor {
		if t.g, t.warnings, err = transform.LeftFactor(ctx, t.g, t.log, limits); err != nil {
			return err
		}
	}
	if len(t.g.Spec().Levels) > 0 && t.g.NumSymbols() != before.NumSymbols() && !todo.ToEBNF {
		t.warn(advice.Say("the sentences are the same, " +
			"but precedence may not pick the same trees in the rewritten rules"))
	}
	if todo.RemoveUseless {
		t.removeUseless()
	}
	return nil
}

func (t *transformation) warn(m advice.Message) { t.warnings = append(t.warnings, m) }

func (t *transformation) removeUseless() {
	before := t.g
	t.g = transform.RemoveUseless(before)
	t.log.Compare("drop the productions that no sentence uses", before, t.g)
}

// toEBNF returns the new text. The grammar becomes that text as it reads back, with productions for its brackets.
func (t *transformation) toEBNF() (string, error) {
	text := notation.FormatEBNF(t.g, transform.ToEBNF(t.g, t.log))
	if len(t.g.Spec().Levels) > 0 {
		t.warn(advice.Say("the sentences are the same, but the EBNF leaves out the precedence lines"))
	}
	reading, problems := notation.Read(source.New("EBNF", []byte(text)), notation.Options{Notation: notation.EBNF})
	if reading == nil {
		return "", fmt.Errorf("the grammar cannot be written in EBNF: %s", problems[0].Message)
	}
	t.g = reading.Grammar
	if recursive := t.g.LeftRecursive(); len(recursive) > 0 {
		t.warn(advice.Say("%s is still left-recursive, as only direct recursion becomes a loop",
			t.g.Name(recursive[0])).
			Then("; add %v", advice.Setting{Name: "remove-left-recursion"}))
	}
	return text, nil
}

func definitionTable(g *grammar.Grammar) *table.Table {
	t := table.New("Non-terminal", "Rule")
	for _, d := range g.Definitions() {
		t.Add(d.Head.Text, d.Body.Spell(grammar.Word.InEBNF))
	}
	return t
}

// addSteps puts the steps before the grammar. They are comments, so that the text still reads back.
func addSteps(r *Report, steps []transform.Step) {
	result, fields := r.text, r.fields
	r.text = func(p *page) {
		for i, s := range steps {
			p.heading("# Step %d: %s", i+1, s.Text)
			p.rules("before", s.Before)
			p.rules("after", s.After)
		}
		if len(steps) == 0 {
			p.heading("# No rule needs a step.")
		}
		p.section()
		result(p)
	}
	r.fields = func() object {
		return append(fields(), field{"steps", each(steps, func(s transform.Step) any {
			return object{{"text", s.Text}, {"before", s.Before}, {"after", s.After}}
		})})
	}
	r.table = func() *table.Table { return stepTable(steps) }
}

func (p *page) rules(label string, rules []string) {
	for _, rule := range rules {
		p.line("#   %-7s %s", label, rule)
		label = ""
	}
}

func stepTable(steps []transform.Step) *table.Table {
	t := table.New("Step", "What", "Before", "After").AlignRight(0)
	for i, s := range steps {
		for line := range max(len(s.Before), len(s.After)) {
			row := make([]string, 4)
			if line == 0 {
				row[0], row[1] = strconv.Itoa(i+1), s.Text
			}
			if line < len(s.Before) {
				row[2] = s.Before[line]
			}
			if line < len(s.After) {
				row[3] = s.After[line]
			}
			t.Add(row...)
		}
	}
	return t
}
