package sema

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/source"
)

// A variable may be read too early if some path through the flow graph comes to
// the read without passing an assignment. Most variables are initialised where they are
// declared and cannot be, so only the others are watched.
//
// Not every path can be taken, and correct programs rely on that:
//
//	if (found) best = i; ... if (found) use(best);
//
// So where a variable is set on some paths and not on others, a condition that
// then guards a read or another assignment is trusted to tell them apart.

// flowState is what the flow graph knows of one symbol.
type flowState struct {
	block        block // where a variable is declared, or a label stands
	setIn        block // the block of its latest assignment
	watch        int32 // one more than its index among the watched, or zero
	initializing bool
}

type watchList struct {
	watched     []*Symbol
	events      []event
	guard       block // where the innermost conditional code starts, or zero
	watchedUpTo int   // watchSkippable has seen the declarations before this index in hidden
}

type eventKind uint8

const (
	read eventKind = iota
	set
	unset
)

// An event is something that happens to a watched variable. Those of one block are in order.
type event struct {
	block    block
	guard    block
	variable int32
	kind     eventKind
	at       source.Span
}

func (e event) bit() uint64 { return 1 << (e.variable % 64) }

func (f *flowGraph) watch(s *Symbol, at block, kind eventKind) {
	f.watched = append(f.watched, s)
	s.flow.watch = int32(len(f.watched))
	f.events = append(f.events, event{block: at, variable: s.flow.watch - 1, kind: kind})
}

// enterGuarded goes on in a block that a condition leads to. It returns the guard to put back afterwards.
func (f *flowGraph) enterGuarded(b block) (outer block) {
	outer, f.here, f.guard = f.guard, b, b
	return outer
}

// watchSkippable is called at a label. A jump to it may skip the initialiser of any variable in scope.
func (c *Checker) watchSkippable() {
	for _, h := range c.hidden[c.flow.watchedUpTo:] {
		if s := h.by; s.Kind == Variable && s.Type.IsScalar() && s.flow.watch == 0 && !s.constant {
			c.flow.watch(s, s.flow.block, set)
		}
	}
	c.flow.watchedUpTo = len(c.hidden)
}

func (c *Checker) noteRead(id *ast.Ident, s *Symbol) {
	switch f := &c.flow; {
	case s.flow.initializing && f.isLive():
		s.flow.initializing = false
		c.holdf(id.Span(), "uninitialized", "%s is used in its own initialiser", wording.Quote(s.Name)).Label = "it is still 0 here"
	case s.flow.watch > 0 && s.flow.setIn != f.here && f.isLive():
		f.events = append(f.events, event{f.here, f.guard, s.flow.watch - 1, read, id.Span()})
	}
}

func (f *flowGraph) noteWrite(s *Symbol) {
	s.flow.initializing = false
	if s.flow.watch > 0 && s.flow.setIn != f.here {
		s.flow.setIn = f.here
		f.events = append(f.events, event{block: f.here, guard: f.guard, variable: s.flow.watch - 1, kind: set})
		if s.flow.block == f.here { // as good as an initialiser
			s.flow.watch = 0
		}
	}
}

// warnEarlyReads solves the data-flow problem for 64 variables at a time, each a bit in a word.
func (c *Checker) warnEarlyReads() {
	f := &c.flow
	if !slices.ContainsFunc(f.events, func(e event) bool { return e.kind == read }) {
		return
	}
	slices.SortStableFunc(f.events, func(a, b event) int {
		return cmp.Or(cmp.Compare(a.variable/64, b.variable/64), cmp.Compare(a.block, b.block))
	})
	solver, maybeUnset, maybeSet := newSolver(f), make([]uint64, len(f.reach)), make([]uint64, len(f.reach))
	for events := f.events; len(events) > 0; {
		n := 1
		for n < len(events) && events[n].variable/64 == events[0].variable/64 {
			n++
		}
		solver.solve(maybeUnset, events[:n], unset)
		solver.solve(maybeSet, events[:n], set)
		if solver.isExhausted() {
			return
		}
		c.warnEarlyReadsAmong(events[:n], maybeUnset, maybeSet)
		events = events[n:]
	}
}

// warnEarlyReadsAmong plays the events back, from the state at the start of each block.
func (c *Checker) warnEarlyReadsAmong(events []event, maybeUnset, maybeSet []uint64) {
	isTrusted := func(e event) bool {
		return e.guard > c.flow.watched[e.variable].flow.block && maybeUnset[e.guard]&maybeSet[e.guard]&e.bit() != 0
	}
	var trusted uint64
	for _, e := range events {
		if e.kind == set && isTrusted(e) {
			trusted |= e.bit()
		}
	}
	var firsts [64]earlyRead
	var here block
	var unsetNow, setNow uint64
	for _, e := range events {
		if e.block != here {
			here, unsetNow, setNow = e.block, maybeUnset[e.block], maybeSet[e.block]
		}
		switch bit, first := e.bit(), &firsts[e.variable%64]; {
		case e.kind == set:
			unsetNow &^= bit
		case e.kind == unset:
			unsetNow |= bit
			setNow &^= bit
		case unsetNow&bit == 0, first.verb != "" && first.at.Start < e.at.Start:
		case setNow&bit == 0:
			*first = earlyRead{e, "is"}
		case trusted&bit == 0 && !isTrusted(e):
			*first = earlyRead{e, "may be"}
		}
	}
	for _, r := range firsts {
		if r.verb != "" {
			c.warnEarlyRead(r)
		}
	}
}

// An earlyRead is the first place in the text where a variable is read before it is set.
type earlyRead struct {
	event
	verb string // "is" or "may be"
}

func (c *Checker) warnEarlyRead(e earlyRead) {
	s := c.flow.watched[e.variable]
	d := c.holdf(e.at, "uninitialized", "%s %s used before it is given a value", wording.Quote(s.Name), e.verb)
	d.Label = "it is then 0"
	if s.defined {
		d.WithNote(s.Span, "a jump can skip its initialiser")
	} else {
		d.WithNote(s.Span, "it is declared here with no initialiser")
	}
}
