package view

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation/reader"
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
func Transform(ctx context.Context, j Job) (*Report, error) {
	t := &transformation{Transformations: j.Transformations, g: j.Grammar}
	if j.Steps {
		t.log = transform.NewLog(ctx, j.Limits)
	}
	if err := t.rewrite(ctx, j.Limits); err != nil {
		return nil, err
	}
	var text string
	var err error
	if j.ToEBNF {
		text, err = t.toEBNF()
	} else {
		text = notation.Format(t.g, false)
	}
	if err := cmp.Or(err, t.log.Err()); err != nil {
		return nil, err
	}
	r := &Report{Warnings: t.warnings, g: t.g, Table: t.table}
	r.text = func(p *page) {
		t.writeSteps(p)
		p.out.WriteString(text)
	}
	r.fields = func() object {
		if !j.Steps {
			return factFields(t.g, text)
		}
		return append(factFields(t.g, text), field{"steps", each(t.log.Steps, func(s transform.Step) any {
			return object{{"text", s.Text}, {"before", s.Before}, {"after", s.After}}
		})})
	}
	return r, nil
}

// A transformation is a grammar on its way through Transform.
type transformation struct {
	Transformations
	g        *grammar.Grammar
	log      *transform.Log
	warnings []advice.Message
}

// rewrite removes useless symbols first, so that no work is spent on them, and again at the end, since the
// other steps can make more.
func (t *transformation) rewrite(ctx context.Context, limits grammar.Limits) (err error) {
	t.removeUseless()
	before := t.g
	if t.RemoveLeftRecursion {
		if t.g, err = transform.RemoveLeftRecursion(ctx, t.g, t.log, limits); err != nil {
			return err
		}
	}
	if t.LeftFactor {
		if t.g, t.warnings, err = transform.LeftFactor(ctx, t.g, t.log, limits); err != nil {
			return err
		}
	}
	if len(t.g.Spec().Levels) > 0 && t.g.NumSymbols() != before.NumSymbols() && !t.ToEBNF {
		t.warn(advice.Say("the sentences are the same, " +
			"but precedence may not pick the same trees in the rewritten rules"))
	}
	t.removeUseless()
	return nil
}

func (t *transformation) warn(m advice.Message) { t.warnings = append(t.warnings, m) }

func (t *transformation) removeUseless() {
	if before := t.g; t.RemoveUseless {
		t.g = transform.RemoveUseless(before)
		t.log.Compare("drop the productions that no sentence uses", before, t.g)
	}
}

// toEBNF returns the new text. The grammar becomes that text as it reads back, with productions for its brackets.
func (t *transformation) toEBNF() (string, error) {
	text := notation.FormatEBNF(t.g, transform.ToEBNF(t.g, t.log))
	if len(t.g.Spec().Levels) > 0 {
		t.warn(advice.Say("the sentences are the same, but the EBNF leaves out the precedence lines"))
	}
	reading, problems := notation.Read(source.New("EBNF", []byte(text)), notation.Options{Notation: reader.EBNF})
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

func (t *transformation) table() *table.Table {
	if t.Steps {
		return stepTable(t.log.Steps)
	} else if !t.ToEBNF {
		return productionTable(t.g)
	}
	rules := table.New("Non-terminal", "Rule")
	for _, d := range t.g.Definitions() {
		rules.Add(d.Head.Text, d.Body.Spell(grammar.Word.InEBNF))
	}
	return rules
}

// writeSteps writes them as comments, so that the text still reads back.
func (t *transformation) writeSteps(p *page) {
	if !t.Steps {
		return
	}
	rules := func(label string, rules []string) {
		for _, rule := range rules {
			p.line("#   %-7s %s", label, rule)
			label = ""
		}
	}
	for i, s := range t.log.Steps {
		p.heading("# Step %d: %s", i+1, s.Text)
		rules("before", s.Before)
		rules("after", s.After)
	}
	if len(t.log.Steps) == 0 {
		p.heading("# No rule needs a step.")
	}
	p.section()
}

func stepTable(steps []transform.Step) *table.Table {
	t := table.New("Step", "What", "Before", "After").AlignRight(0)
	for i, s := range steps {
		number, lines := strconv.Itoa(i+1), max(len(s.Before), len(s.After))
		before, after := append(s.Before, make([]string, lines)...), append(s.After, make([]string, lines)...)
		for line := range lines {
			t.Add(number, s.Text, before[line], after[line])
			number, s.Text = "", ""
		}
	}
	return t
}
