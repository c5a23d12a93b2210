package sema

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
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
//
// That cannot save count++, or if (x > max) max = x. An assignment that can only be reached
// by way of a read or another assignment is never the first, so it is called an update and is not trusted.

// flowState is what the flow graph knows of one symbol.
type flowState struct {
	block        block // where a variable is declared, or a label stands
	setIn        block // the block of its latest assignment
	watch        int32 // one more than its index among the watched, or zero
	initializing bool

	latest      Value // what the latest assignment in the text gave it, if that is known
	latestUnder block // the guard of that assignment; zero for an initialiser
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
	update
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
		c.holdf(id.Span(), "uninitialized",
			"%s is used in its own initialiser", wording.Quote(s.Name)).Label = "it is still 0 here"
	case s.flow.watch > 0 && s.flow.setIn != f.here && f.isLive():
		f.events = append(f.events, event{f.here, f.guard, s.flow.watch - 1, read, id.Span()})
	}
}

func (f *flowGraph) noteWrite(s *Symbol) {
	s.flow.initializing, s.flow.latest = false, Value{}
	if s.flow.watch > 0 && s.flow.setIn != f.here {
		s.flow.setIn = f.here
		f.events = append(f.events, event{block: f.here, guard: f.guard, variable: s.flow.watch - 1, kind: set})
		if s.flow.block == f.here { // as good as an initialiser
			s.flow.watch = 0
		}
	}
}

// noteValue follows noteWrite for a plain assignment.
func (f *flowGraph) noteValue(s *Symbol, v Value) {
	s.flow.latest, s.flow.latestUnder = v.convert(s.Type), f.guard
}

// firstValue returns what a loop's condition is when it is first tested, if the assignments above it tell.
func (c *Checker) firstValue(e ast.Expr) Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntLit:
		return intValue(e.Value)
	case *ast.CharLit:
		return intValue(e.Value)
	case *ast.FloatLit:
		return floatValue(e.Value)
	case *ast.Ident:
		switch s := c.name(e.Lexeme).symbol; {
		case s == nil:
		case s.constant:
			return s.value
		case s.flow.latestUnder == 0 || s.flow.latestUnder == c.flow.guard:
			return s.flow.latest
		}
	case *ast.Unary:
		if e.Op == lexer.Not || e.Op == lexer.Minus {
			return foldUnary(e.Op, c.firstValue(e.X))
		}
	case *ast.Binary:
		x, y := c.firstValue(e.X), c.firstValue(e.Y)
		switch {
		case !x.Known() || e.Op == lexer.Comma:
		case e.Op == lexer.AndAnd || e.Op == lexer.OrOr:
			if x.isTrue() == (e.Op == lexer.OrOr) {
				return boolValue(x.isTrue())
			}
			return foldUnary(lexer.Not, foldUnary(lexer.Not, y))
		case y.Known():
			return foldBinary(e.Op, x, y)
		}
	}
	return Value{}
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
		solver.solve(maybeUnset, events[:n], problem{gen: 1 << unset, kill: 1<<set | 1<<read})
		markUpdates(events[:n], maybeUnset)
		solver.solve(maybeUnset, events[:n], problem{gen: 1 << unset, kill: 1<<set | 1<<update})
		solver.solve(maybeSet, events[:n], problem{gen: 1 << set, kill: 1 << unset})
		if solver.isExhausted() {
			return
		}
		c.warnEarlyReadsAmong(events[:n], maybeUnset, maybeSet)
		events = events[n:]
	}
}

// markUpdates is given the variables that may be neither read nor set at the start of each block.
func markUpdates(events []event, untouched []uint64) {
	var here block
	var now uint64
	for i, e := range events {
		if e.block != here {
			here, now = e.block, untouched[e.block]
		}
		if e.kind == set && now&e.bit() == 0 {
			events[i].kind = update
		}
		now &^= e.bit()
		if e.kind == unset {
			now |= e.bit()
		}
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
		case e.kind == set || e.kind == update:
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
