package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// jumps says where break, continue and case belong at the place that is being checked.
type jumps struct {
	breakTo, continueTo block // zero outside any loop
	inSwitch            *switchState
	inSwitches          []*ast.Ident // the named labels that stand inside a switch
	// Only the first misplaced one is reported, since one missing loop explains them all.
	reportedMisplaced bool
}

type switchState struct {
	dispatch  block
	declared  int // how many declarations were in scope at its start
	cases     map[int32]source.Span
	defaultAt source.Span // empty until the default label is seen
}

// breakOrContinue checks a jump to target, which is zero if there is no loop or switch around it.
func (c *Checker) breakOrContinue(s ast.Stmt, target block, message string) {
	if target == 0 {
		c.misplaced(s.Span(), "misplaced-jump", message)
		return
	}
	c.flow.jump(target)
}

func (c *Checker) misplaced(at source.Span, code, message string) {
	if !c.insideBad && !c.function.reportedMisplaced {
		c.errorf(at, code, "%s", message)
		c.function.reportedMisplaced = true
	}
}

func (c *Checker) switchStmt(s *ast.Switch) {
	c.integer(s.Tag, "the value in a `switch`")
	f, j := &c.flow, &c.function.jumps
	state := &switchState{dispatch: f.here, declared: len(c.hidden), cases: map[int32]source.Span{}}
	exit := f.newBlock(unreachable)
	breakTo, inSwitch, guard := j.breakTo, j.inSwitch, f.guard
	j.breakTo, j.inSwitch = exit, state
	f.stop()
	c.stmt(s.Body)
	j.breakTo, j.inSwitch, f.guard = breakTo, inSwitch, guard

	f.link(f.here, exit)
	if state.defaultAt.End == 0 {
		f.link(state.dispatch, exit)
	}
	f.here = exit
}

func (c *Checker) caseLabel(s *ast.Case) {
	at, value := source.Span{Start: s.Start, End: min(s.Start+source.Pos(len("default")), s.End)}, Value{}
	if s.Value != nil {
		at, value = s.Value.Span(), c.integerConstant(s.Value, "a `case` label")
	}
	state := c.function.inSwitch
	switch {
	case state == nil:
		c.misplaced(at, "misplaced-case", "this label is not inside a `switch`")
		return
	case s.Value == nil && state.defaultAt.End > 0:
		c.errorf(at, "duplicate-case", "this `switch` already has a `default`").
			WithNote(state.defaultAt, "the first one")
	case s.Value == nil:
		state.defaultAt = at
	case value.Known():
		if first, seen := state.cases[value.Int()]; seen {
			c.errorf(at, "duplicate-case", "this `switch` already has a case for %d", value.Int()).
				WithNote(first, "the first one")
		} else {
			state.cases[value.Int()] = at
		}
	}
	c.flow.enterGuarded(c.flow.join(c.flow.here, state.dispatch))
	if len(c.hidden) > state.declared {
		c.watchSkippable()
	}
}

// label returns the symbol of a label, which may be used before it is defined.
func (c *Checker) label(id *ast.Ident) *Symbol {
	n := c.name(id.Lexeme)
	if n.label == nil {
		n.label = c.newSymbol(Label, id, voidType)
		n.label.flow.block = c.flow.newBlock(live) // a goto further down may reach it
		c.record(n.label, c.function.scope)
		c.function.labels = append(c.function.labels, *id)
	}
	c.annotate(id, n.label)
	return n.label
}

func (c *Checker) defineLabel(id *ast.Ident) {
	s := c.label(id)
	if s.defined {
		c.errorf(id.Span(), "duplicate-label", "this function already has a label %s", wording.Quote(id.Name)).
			WithNote(s.Span, "the first one")
		return
	}
	s.defined, s.Span = true, id.Span()
	if c.function.inSwitch != nil {
		c.function.inSwitches = append(c.function.inSwitches, id)
	}
	c.flow.link(c.flow.here, s.flow.block)
	c.flow.here = s.flow.block
	c.watchSkippable()
}

// closeLabels is called at the end of a function.
func (c *Checker) closeLabels() {
	for _, id := range c.function.inSwitches {
		if !c.names[id.Lexeme].label.used {
			c.warnMisspeltLabel(id)
		}
	}
	var defined []string
	for _, id := range c.function.labels {
		if c.names[id.Lexeme].label.defined && len(defined) < 100 {
			defined = append(defined, id.Name)
		}
	}
	for _, id := range c.function.labels {
		if n := &c.names[id.Lexeme]; !n.label.defined && !c.function.isBroken {
			d := c.errorf(id.Span(), "undefined-label", "this function has no label %s", wording.Quote(id.Name))
			if meant := wording.Closest(id.Name, defined); meant != "" {
				d.WithFix("did you mean "+wording.Quote(meant)+"?", false, source.Edit{Span: id.Span(), Text: meant})
			}
		}
		c.names[id.Lexeme].label = nil
	}
}

// warnMisspeltLabel is for a label in a switch that no goto names.
func (c *Checker) warnMisspeltLabel(id *ast.Ident) {
	meant := "default"
	if value, ok := strings.CutPrefix(id.Name, "case"); ok && value != "" {
		meant = "case " + strings.TrimPrefix(value, "_")
	} else if !wording.Resembles(id.Name, meant) {
		return
	}
	c.warnf(id.Span(), "misspelt-label", "%s is a label for `goto`, so the `switch` never comes here",
		wording.Quote(id.Name)).
		WithFix("did you mean "+wording.Quote(meant)+"?", false, source.Edit{Span: id.Span(), Text: meant})
}
