package parse

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

const (
	window    = 150        // how many tokens before a mistake a repair may be made
	horizon   = 3000       // a repair after which so many tokens parse is as good as any
	enough    = 3          // and one after which fewer do is none
	effort    = 20_000_000 // the work that all the searches for repairs share
	maxErrors = 1000
)

// A mender runs the general parser over a text, and changes the tokens until they are a program.
type mender struct {
	*earley
	parser      *Parser
	text        string
	tokens      []Node
	at          int      // the next of them
	mended      []Node   // those before it, as they have become
	history     []prefix // before each of the last tokens since a repair, and before the next
	effort      int      // that is left
	repairs     int
	firstError  int // the token at which the parser was first stuck
	diagnostics []source.Diagnostic
}

// A repair skips some tokens from a place, and inserts others.
type repair struct {
	at, skips int
	inserts   []grammar.Symbol
	reach     int // the token at which the parser is stuck next
}

func (m *mender) prefixAt(at int) prefix { return m.history[len(m.history)-1-(m.at-at)] }

// run parses the tokens before stop.
func (m *mender) run(ctx context.Context, stop int) {
	m.earley = m.parser.general(ctx, len(m.tokens))
	m.history, m.mended = []prefix{m.start()}, make([]Node, 0, len(m.tokens))
	m.effort, m.firstError = effort, len(m.tokens)
	for m.at < stop && m.meter.Err() == nil {
		if next := m.step(m.prefixAt(m.at), m.tokens[m.at].Symbol, m.at); next != nil {
			if len(m.history) > 2*window {
				m.history = slices.Delete(m.history, 0, window)
			}
			m.history, m.mended = append(m.history, next), append(m.mended, m.tokens[m.at])
			m.at++
		} else if m.meter.Err() != nil || !m.mend() {
			return
		}
	}
}

// mend reports the mistake at the next token and gets past it, if anything can.
func (m *mender) mend() bool {
	if m.repairs++; m.repairs > maxErrors {
		m.diagnostics = append(m.diagnostics, tooMany(m.tokens[m.at].Span))
		return false
	}
	m.firstError = min(m.firstError, m.at)
	r, isSmall := m.cheapest()
	if !isSmall {
		r = m.synchronize()
	}
	if m.tokens[m.at].Symbol != grammar.None {
		m.diagnostics = append(m.diagnostics, m.explain(r, isSmall))
	} else if isSmall && r.inserts != nil { // the scanner has reported it, but knew nothing of what should be there
		i := slices.IndexFunc(m.diagnostics, func(d source.Diagnostic) bool { return d.Span == m.tokens[m.at].Span })
		if i >= 0 && m.diagnostics[i].Code == "stray-character" && m.diagnostics[i].Label == "" {
			m.diagnostics[i].Label = "expected " + m.expected(m.at)
		}
	}
	if r.reach == 0 {
		return false
	}
	m.history, m.mended = []prefix{m.insert(m.prefixAt(r.at), r.inserts, r.at)}, m.mended[:len(m.mended)-(m.at-r.at)]
	for m.at = r.at; m.at < r.at+r.skips; m.at++ {
		m.mended = append(m.mended, Node{Symbol: m.tokens[m.at].Symbol, Mending: Skipped, Span: m.tokens[m.at].Span})
	}
	for _, t := range r.inserts {
		m.mended = append(m.mended, Node{Symbol: t, Mending: Inserted, Span: m.gapBefore(m.at)})
	}
	return true
}

// gapBefore returns the place just after the token before this one.
func (m *mender) gapBefore(at int) source.Span {
	gap := m.tokens[0].Span.Start
	if at > 0 {
		gap = m.tokens[at-1].Span.End
	}
	return source.Span{Start: gap, End: gap}
}

func (m *mender) insert(p prefix, terminals []grammar.Symbol, at int) prefix {
	for _, t := range terminals {
		p = m.step(p, t, at)
	}
	return p
}

// reach parses on from a token, and returns that at which it is stuck, or the greatest number if it gets far.
func (m *mender) reach(p prefix, from, far int) int {
	for at := from; at < min(len(m.tokens), far); at++ {
		if p = m.step(p, m.tokens[at].Symbol, at); p == nil {
			return at
		}
	}
	return math.MaxInt
}

// isEnough reports whether a parse from one token to another shows that the parser is in step again.
// It takes less if the parse comes to another line, which may have its own mistake.
func (m *mender) isEnough(from, to int) bool {
	return to >= from+enough || to > from && m.tokens[to].Symbol == grammar.None ||
		to == from+enough-1 && strings.Contains(m.text[m.tokens[from].Span.Start:m.tokens[to].Span.Start], "\n")
}

// cheapest returns the change of one token after which the parser gets furthest. Of those that are as good, it
// takes the likeliest: the nearest to the mistake, and there an insertion before a deletion.
func (m *mender) cheapest() (best repair, ok bool) {
	defer func(meter *limit.Meter, began int) { m.meter, m.effort = meter, m.effort-(m.work-began) }(m.meter, m.work)
	m.allow(max(m.effort/4, effort/maxErrors))
	try := func(at, skips int, inserts ...grammar.Symbol) {
		if best.reach == math.MaxInt || m.meter.Err() != nil || at+skips == len(m.tokens) {
			return
		}
		if p := m.insert(m.prefixAt(at), inserts, at); p != nil {
			r := repair{at, skips, inserts, m.reach(p, at+skips, m.at+horizon)}
			if r.reach > best.reach && m.isEnough(max(m.at, at+skips), r.reach) {
				best = r
			}
		}
	}
	oldest := m.at - min(len(m.history)-1, window)
	for at := m.at; at >= max(oldest, m.at-enough); at-- {
		for _, t := range m.parser.likeliest {
			if m.isMisspelt(at, t) {
				try(at, 1, t)
			}
		}
	}
	for at := m.at; at >= oldest; at-- {
		for _, t := range m.parser.likeliest {
			try(at, 0, t)
		}
		try(at, 1)
		for _, t := range m.parser.likeliest {
			if at >= m.at-1 {
				try(at, 1, t)
			}
		}
	}
	return best, best.reach > 0
}

// isMisspelt reports whether a token looks like a slip for the terminal.
func (m *mender) isMisspelt(at int, t grammar.Symbol) bool {
	s, terminals := m.tokens[at].Symbol, m.parser.Terminals
	return terminals[t].Class == lexicon.Keyword && s != grammar.None && terminals[s].Class == lexicon.Operand &&
		wording.Resembles(m.textOf(at), strings.ToLower(terminals[t].Spelling()))
}

// synchronize skips to a token from which the parser can go on, once it has closed some of what is open. The
// synchronising tokens are those that fit somewhere along the shortest completion (Röhrich's method).
func (m *mender) synchronize() (best repair) {
	const deepest = 40
	stops := []prefix{m.prefixAt(m.at)}
	completion := m.completion(stops[0])
	for i := range min(len(completion), deepest) {
		stops = append(stops, m.insert(stops[i], completion[i:i+1], m.at))
	}
	for at := m.at; at < len(m.tokens)-1 && best.reach == 0 && m.meter.Err() == nil; at++ {
		for i, p := range stops {
			if reach := m.reach(p, at, at+window); reach > best.reach && m.isEnough(at, reach) {
				best = repair{m.at, at - m.at, completion[:i], reach}
			}
		}
	}
	last := len(m.tokens) - 1
	if best.reach == 0 && m.reach(m.insert(stops[0], completion, m.at), last, last+1) > last {
		best = repair{m.at, last - m.at, completion, math.MaxInt}
	}
	return best
}

// likeliestFirst returns the terminals that a repair may insert, in the order in which people leave them out.
func likeliestFirst(l *lexicon.Lexicon) (list []grammar.Symbol) {
	order := []lexicon.Class{lexicon.Separator, lexicon.Closer, lexicon.Operand, lexicon.Opener, lexicon.Sign}
	rank := func(t grammar.Symbol) uint { return uint(slices.Index(order, l.Terminals[t].Class)) }
	for t := range l.Grammar.Terminals() {
		if l.Terminals[t].Pattern != nil {
			list = append(list, t)
		}
	}
	slices.SortStableFunc(list, func(a, b grammar.Symbol) int { return cmp.Compare(rank(a), rank(b)) })
	return list
}
