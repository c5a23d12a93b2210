package sema

import (
	"cmp"
	"slices"

	"github.com/munch-lang/munch/ast"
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

// flowState is what the flow pass knows of one symbol.
type flowState struct {
	block block // where a variable is declared, or a label stands
	setIn block // the block of its latest assignment
	watch int32 // one more than its index among the watched, or zero

	latest      Value // what the latest assignment in the text gave it, if that is known
	latestUnder block // the guard of that assignment; zero for an initialiser
}

type watchList struct {
	inScope     []*Symbol // the local variables
	watched     []*Symbol
	events      []event
	guard       block // where the innermost conditional code starts, or zero
	watchedUpTo int   // watchSkippable has seen the variables before this index in inScope

	initializing *Symbol // the scalar whose initialiser is being walked, until that reads or sets it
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

// enter goes on in a block that a condition leads to. It returns the guard to put back afterwards.
func (f *flowPass) enter(b block) (outer block) {
	outer, f.here, f.guard = f.guard, b, b
	return outer
}

func (f *flowPass) declare(v *ast.Variable) {
	for _, dim := range v.Dims {
		f.walkExpr(dim.Size)
	}
	s := f.SymbolOf(v.Name)
	if s == nil || !s.isLocal {
		f.walkExpr(v.Init)
		return
	}
	f.inScope = append(f.inScope, s)
	if s.Type.IsScalar() {
		f.initializing = s
	}
	if f.walkExpr(v.Init); v.Init != nil && f.initializing == s {
		s.flow.latest = f.ValueOf(v.Init).convert(s.Type)
	}
	f.initializing, s.flow.block = nil, f.here
	if v.Init == nil && s.Type.IsScalar() {
		f.watch(s, unset)
	}
}

func (f *flowPass) leaveScope(outer int) {
	f.inScope, f.watchedUpTo = f.inScope[:outer], min(f.watchedUpTo, outer)
}

// watch starts to list the events of s. The first is at its declaration.
func (f *flowPass) watch(s *Symbol, kind eventKind) {
	f.events = append(f.events, event{block: s.flow.block, variable: int32(len(f.watched)), kind: kind})
	f.watched = append(f.watched, s)
	s.flow.watch = int32(len(f.watched))
}

// watchSkippable is called at a label. A jump to it may skip the initialiser of any variable in scope.
func (f *flowPass) watchSkippable() {
	for _, s := range f.inScope[f.watchedUpTo:] {
		if s.Type.IsScalar() && s.flow.watch == 0 && !s.constant {
			f.watch(s, set)
		}
	}
	f.watchedUpTo = len(f.inScope)
}

func (f *flowPass) read(id *ast.Ident) {
	switch s := f.operand(id.ID).symbol; {
	case s == nil:
	case s == f.initializing && f.isLive():
		f.initializing = nil
		f.holdf(id.Span(), "uninitialized", "%s is used in its own initialiser", s).label("it is still 0 here")
	case s.flow.watch > 0 && s.flow.setIn != f.here && f.isLive():
		f.events = append(f.events, event{f.here, f.guard, s.flow.watch - 1, read, id.Span()})
	}
}

// write notes that target is given a value, which may be unknown.
func (f *flowPass) write(target ast.Expr, v Value) {
	s := f.operand(target.Number()).symbol
	if s == nil {
		return
	}
	if s == f.initializing {
		f.initializing = nil
	}
	s.flow.latest, s.flow.latestUnder = v.convert(s.Type), f.guard
	if s.flow.watch > 0 && s.flow.setIn != f.here {
		s.flow.setIn = f.here
		f.events = append(f.events, event{block: f.here, guard: f.guard, variable: s.flow.watch - 1, kind: set})
		if s.flow.block == f.here { // as good as an initialiser
			s.flow.watch = 0
		}
	}
}

// firstValue returns what a loop's condition is when it is first tested, if the assignments above it tell.
func (f *flowPass) firstValue(e ast.Expr) Value {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if s := f.SymbolOf(e); s != nil && !s.constant && (s.flow.latestUnder == 0 || s.flow.latestUnder == f.guard) {
			return s.flow.latest
		}
	case *ast.Unary:
		return foldUnary(e.Op, f.firstValue(e.X))
	case *ast.Binary:
		return fold(e.Op, f.firstValue(e.X), f.firstValue(e.Y))
	}
	return f.ValueOf(e)
}

// flowBudget bounds the work on one function, as its blocks times its groups of 64 watched variables.
// It takes thousands of them in a huge function to pass it; the rest then get no warning.
const flowBudget = 3_000_000

// warnEarlyReads solves the data-flow problems for 64 variables at a time, each a bit in a word.
func (f *flowPass) warnEarlyReads() {
	if f.hasErrors || !slices.ContainsFunc(f.events, func(e event) bool { return e.kind == read }) {
		return
	}
	slices.SortStableFunc(f.events, func(a, b event) int {
		return cmp.Or(cmp.Compare(a.variable/64, b.variable/64), cmp.Compare(a.block, b.block))
	})
	for rest, spent := f.events, 0; len(rest) > 0 && spent < flowBudget; spent += len(f.reach) {
		n := 1
		for n < len(rest) && rest[n].variable/64 == rest[0].variable/64 {
			n++
		}
		events := rest[:n]
		a, b := &f.solutions[0], &f.solutions[1]
		markUpdates(events, f.since(a, events, unset, set, read))
		f.warnEarlyReadsAmong(events, f.since(a, events, unset, set, update), f.since(b, events, set, unset))
		rest = rest[n:]
	}
}

// since returns, for the start of each block, the variables that on some path have had an event of the kind start,
// and none of the kinds end since. At the entry, every variable is unset.
func (f *flowPass) since(memory *[]facts, events []event, start eventKind, end ...eventKind) []facts {
	*memory = zeroed(*memory, len(f.reach))
	blocks := *memory
	for _, e := range events {
		if t := &blocks[e.block]; e.kind == start {
			t.gen |= e.bit()
		} else if slices.Contains(end, e.kind) {
			t.gen, t.kill = t.gen&^e.bit(), t.kill|e.bit()
		}
	}
	if start == unset {
		blocks[entry].in = ^uint64(0)
	}
	f.solve(blocks)
	return blocks
}

// markUpdates is given the variables that may be neither read nor set at the start of each block.
func markUpdates(events []event, untouched []facts) {
	var here block
	var now uint64
	for i, e := range events {
		if e.block != here {
			here, now = e.block, untouched[e.block].in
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
func (f *flowPass) warnEarlyReadsAmong(events []event, maybeUnset, maybeSet []facts) {
	isTrusted := func(e event) bool {
		return e.guard > f.watched[e.variable].flow.block && maybeUnset[e.guard].in&maybeSet[e.guard].in&e.bit() != 0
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
			here, unsetNow, setNow = e.block, maybeUnset[e.block].in, maybeSet[e.block].in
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
	for _, r := range firsts[:min(len(f.watched), 64)] {
		if r.verb == "" {
			continue
		}
		s, why := f.watched[r.variable], "it is declared here with no initialiser"
		if s.defined {
			why = "a jump can skip its initialiser"
		}
		f.holdf(r.at, "uninitialized", "%s %s used before it is given a value", s, r.verb).
			label("it is then 0").note(s.Span, why)
	}
}

// An earlyRead is the first place in the text where a variable is read before it is set.
type earlyRead struct {
	event
	verb string // "is" or "may be"
}
