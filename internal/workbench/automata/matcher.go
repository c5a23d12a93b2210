package automata

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/limit"
)

// A Matcher finds the longest match among some expressions, and the earlier one on a tie.
//
// It is the subset construction done on demand: a state of the DFA is made when a text first leads to it.
// So it starts at once, however large the whole DFA would be. Its sets of NFA states are ordered, and each
// member carries a stack, which gives lazy repetitions and recursive definitions the meaning that they have
// in ANTLR. A Matcher is for one goroutine.
type Matcher struct {
	// FirstWins makes the earliest expression that matches win, even if a later one matches more.
	FirstWins bool

	nfa    *NFA
	starts []int // by expression
	meter  *limit.Meter

	table  []int32            // a row for each state, which is known by the offset of its row
	wide   map[[2]int32]int32 // the transitions on characters past ASCII
	sets   [][]thread         // by row
	known  map[string]int32   // for a set, its state
	frames []frame            // all the stacks, which share their lower frames; 0 is the empty one
	framed map[frame]int
}

// A row has the transition on each ASCII character, and then the expression that the state accepts, or none.
// Row 0 is not used, so that 0 can stand for a transition that is not worked out yet.
const (
	acceptColumn = utf8.RuneSelf
	rowSize      = acceptColumn + 1
	unknown      = 0
)

// A thread is one way in which the NFA may have read the text so far.
type thread struct {
	state, expr, stack int
	isLazy             bool // it has passed a lazy repetition, so it ends when a better thread of expr accepts
}

type frame struct{ returnTo, below int }

// NewMatcher prepares to match the expressions. It fails with a [*limit.Error].
func NewMatcher(exprs []Expr) (*Matcher, error) {
	const maxNFAStates, maxSteps = 1_000_000, 20_000_000
	b := newBuilder(limit.Limit{Max: maxNFAStates, Unit: "states"}.WorkMeter(context.Background(), maxSteps))
	m := &Matcher{
		nfa: &b.NFA, table: make([]int32, rowSize), wide: map[[2]int32]int32{}, sets: [][]thread{nil},
		known: map[string]int32{}, frames: []frame{{}}, framed: map[frame]int{},
		meter: limit.Limit{Max: DefaultMaxStates, Unit: "states"}.WorkMeter(context.Background(), maxSteps),
	}
	for i, e := range exprs {
		m.starts = append(m.starts, b.state())
		end := b.stateAfter(b.build(e, m.starts[i]))
		b.states[end].rule = i
	}
	return m, b.meter.Err()
}

// Recognizer returns a function that reports whether all of a text matches an expression.
func Recognizer(e Expr) func(string) bool {
	m, _ := NewMatcher([]Expr{e}) // past its limits, it matches nothing
	start := m.Start([]int{0})
	return func(text string) bool {
		expr, end, _ := m.Longest(start, text, 0)
		return expr == 0 && end == len(text)
	}
}

// Start returns the state from which just the given expressions match.
func (m *Matcher) Start(exprs []int) int32 {
	var threads []thread
	for _, e := range exprs {
		threads = append(threads, thread{state: m.starts[e], expr: e})
	}
	return m.state(m.closure(threads, false))
}

// Err returns the limit that the DFA has passed, after which it matches no more.
func (m *Matcher) Err() error { return m.meter.Err() }

// Longest runs the DFA from a state, on the text from an offset, until it is stuck. It returns the expression
// that it accepted last, or -1, where that match ends, and how far it read.
func (m *Matcher) Longest(state int32, text string, from int) (expr, end, stop int) {
	if state == none {
		return none, from, from
	}
	// Nearly always the transitions are known, and the last state accepts, so there is nothing to remember.
	table, last := m.table, state
	for stop = from; stop < len(text) && text[stop] < utf8.RuneSelf; stop++ {
		next := table[last+int32(text[stop])]
		if next <= unknown {
			if e := table[last+acceptColumn]; next == none && e != none {
				return int(e), stop, stop
			}
			break
		}
		last = next
	}
	return m.longestWithCare(state, text, from)
}

func (m *Matcher) longestWithCare(state int32, text string, from int) (expr, end, stop int) {
	table := m.table
	accepted, end := table[state+acceptColumn], from
	for stop = from; stop < len(text); {
		next, size := int32(unknown), 1
		if c := text[stop]; c < utf8.RuneSelf {
			next = table[state+int32(c)]
		}
		if next == unknown {
			var c rune
			c, size = utf8.DecodeRuneInString(text[stop:])
			next = m.step(state, c)
			table = m.table
		}
		if next == none {
			return int(accepted), end, stop
		}
		state, stop = next, stop+size
		if e := table[state+acceptColumn]; e != none {
			accepted, end = e, stop
		}
	}
	if state = m.step(state, EndOfText); state != none && m.table[state+acceptColumn] != none {
		accepted, end = m.table[state+acceptColumn], stop
	}
	return int(accepted), end, stop
}

// step returns the state that a character leads to, and works it out if this is the first time.
func (m *Matcher) step(state int32, on rune) int32 {
	if next, ok := m.wide[[2]int32{state, on}]; ok {
		return next
	}
	var move []thread
	for _, t := range m.sets[state/rowSize] {
		if s := &m.nfa.states[t.state]; s.on.Has(on) {
			t.state = s.next
			move = append(move, t)
		}
	}
	next := m.state(m.closure(move, on == EndOfText))
	if on < utf8.RuneSelf {
		m.table[state+on] = next
	} else {
		m.wide[[2]int32{state, on}] = next
	}
	return next
}

// closure follows the ε-edges of some threads, depth first and in order, so the best thread stays the first.
// The end of the text can be matched any number of times.
func (m *Matcher) closure(todo []thread, isAtEnd bool) (threads []thread) {
	seen, accepted := map[thread]bool{}, none // the last expression that a thread accepts
	for slices.Reverse(todo); len(todo) > 0 && m.meter.Spend(1); {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		s := &m.nfa.states[t.state]
		t.isLazy = t.isLazy || s.isLazy
		if seen[t] || t.isLazy && t.expr == accepted || m.FirstWins && accepted != none && t.expr > accepted {
			continue
		}
		seen[t] = true
		next := s.epsilon
		switch {
		case s.calls != 0:
			next, t.stack = []int{s.calls}, m.push(frame{s.next, t.stack})
		case s.returns:
			next, t.stack = []int{m.frames[t.stack].returnTo}, m.frames[t.stack].below
		case s.rule != none:
			threads, accepted = append(threads, t), t.expr
		case isAtEnd && s.on.Has(EndOfText):
			next = []int{s.next}
		case len(s.on) > 0:
			threads = append(threads, t)
		}
		for _, t.state = range slices.Backward(next) {
			todo = append(todo, t)
		}
	}
	return threads
}

func (m *Matcher) push(f frame) int {
	if m.framed[f] == 0 && m.meter.Spend(10) {
		m.framed[f], m.frames = len(m.frames), append(m.frames, f)
	}
	return m.framed[f]
}

// state returns the state of the DFA that some threads make, or none.
func (m *Matcher) state(threads []thread) int32 {
	if len(threads) == 0 || !m.meter.Fits("the scanner's DFA", len(m.sets)) {
		return none
	}
	var numbers []int
	accepts := none
	for _, t := range threads {
		if accepts == none {
			accepts = m.nfa.states[t.state].rule
		}
		if numbers = append(numbers, t.state, t.expr, 2*t.stack); t.isLazy {
			numbers[len(numbers)-1]++
		}
	}
	key := encode(numbers)
	if m.known[key] == unknown {
		m.known[key], m.sets = int32(len(m.table)), append(m.sets, threads)
		m.table = append(append(m.table, make([]int32, acceptColumn)...), int32(accepts))
	}
	return m.known[key]
}
