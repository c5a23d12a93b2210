package scanner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/source"
)

// A Table is a Spec that is ready to run. It grows as it is used, so it is for one goroutine.
type Table struct {
	rules   []*rule
	modes   map[string]*mode
	matcher *automata.Matcher
}

type rule struct {
	Rule
	terminal   grammar.Symbol
	isPlain    bool  // it has no moves and no trailing context, as most have
	head, tail int32 // for a rule with trailing context, the states from which its two parts match
}

type mode struct {
	start, atLineStart int32
	atEnd              []int // the rules for the end of the text
}

// Compile prepares a Spec. The function numbers the terminals. It fails with a [*limit.Error].
func Compile(spec Spec, terminal func(grammar.Word) grammar.Symbol) (*Table, error) {
	t := &Table{modes: map[string]*mode{}}
	exprs, inMode := make([]automata.Expr, len(spec.Rules)), map[string][]int{InitialMode: nil}
	for i, r := range spec.Rules {
		isPlain := r.Before == nil && r.Moves == nil
		t.rules = append(t.rules, &rule{Rule: r, terminal: terminal(r.Token), isPlain: isPlain})
		if exprs[i] = r.Pattern; r.Pattern == nil {
			exprs[i] = automata.CharSet{}
		} else if r.Before != nil {
			t.rules[i].head = int32(len(exprs))
			exprs[i] = automata.Sequence{r.Pattern, r.Before}
			exprs = append(exprs, r.Pattern, r.Before)
		}
		for _, name := range r.Modes {
			inMode[name] = append(inMode[name], i)
		}
	}
	m, err := automata.NewMatcher(exprs)
	if err != nil {
		return nil, err
	}
	t.matcher, m.FirstWins = m, spec.FirstWins
	for _, r := range t.rules {
		if r.Before != nil {
			r.head, r.tail = m.Start([]int{int(r.head)}), m.Start([]int{int(r.head) + 1})
		}
	}
	for name, rules := range inMode {
		where := func(test func(Rule) bool) []int {
			return slices.DeleteFunc(slices.Clone(rules), func(i int) bool { return !test(spec.Rules[i]) })
		}
		t.modes[name] = &mode{
			start:       m.Start(where(func(r Rule) bool { return r.Pattern != nil && !r.AtLineStart })),
			atLineStart: m.Start(where(func(r Rule) bool { return r.Pattern != nil })),
			atEnd:       where(func(r Rule) bool { return r.Pattern == nil }),
		}
	}
	return t, m.Err()
}

// A Token is a piece of the text.
type Token struct {
	Terminal grammar.Symbol // None for a mistake, and for a token that the grammar does not have
	Rule     int32          // the index of the rule that gave it, or one of the constants below
	Span     source.Span
}

// What stands for the rule of a token that has none.
const (
	AtEnd      = -1 - iota // the end of the text
	Stray                  // no rule starts with these characters
	Unfinished             // a rule starts here, and does not match to its end
)

// A Scanner reads one text.
type Scanner struct {
	*Table
	text     string
	pos      int
	end      grammar.Symbol
	mode     *mode
	saved    []*mode
	patience int // how much more work may go into what gives no progress
	isOver   bool
	err      error

	stalls, stalledAt int // how many matches have ended at one place, and where
}

const maxStalls = 1000

// Scan starts on a text. The last token, and each after it, has the terminal end.
func (t *Table) Scan(text string, end grammar.Symbol) *Scanner {
	const patience, perByte = 50_000_000, 20
	return &Scanner{Table: t, text: text, end: end, mode: t.modes[InitialMode], patience: patience + perByte*len(text)}
}

// Err returns the limit that ended the text early, if one did.
func (s *Scanner) Err() error { return s.err }

// Next returns the next token.
func (s *Scanner) Next() Token {
	start := s.pos // of the token, which is before pos after More
	for s.pos < len(s.text) {
		i, end, stop := s.match(s.pos)
		if stop-end > 1 && !s.spend(stop-end) {
			break
		}
		if i < 0 || end == s.pos && s.rules[i].Moves == nil {
			return s.mistake(start, stop)
		}
		r := s.rules[i]
		if !r.isPlain {
			end = s.finish(r, end)
		}
		switch s.pos = end; r.Action {
		case Emit:
			return Token{r.terminal, int32(i), span(start, end)}
		case Skip:
			start = end
		case Reject:
			return Token{grammar.None, int32(i), span(start, end)}
		case Stop:
			s.text, s.isOver = s.text[:start], true
		}
	}
	return s.atEnd(start)
}

func span(start, end int) source.Span {
	return source.Span{Start: source.Pos(start), End: source.Pos(end)}
}

func (s *Scanner) match(pos int) (rule, end, stop int) {
	state := s.mode.start
	if state != s.mode.atLineStart && (pos == 0 || s.text[pos-1] == '\n') {
		state = s.mode.atLineStart
	}
	return s.matcher.Longest(state, s.text, pos)
}

// spend counts work that gave no progress. With the rules a and a*b, each token of "aaa…" reads to the end.
func (s *Scanner) spend(steps int) bool {
	if s.patience -= steps; s.patience < 0 {
		s.giveUp(errors.New("the scanner passed its limit on reading ahead and stepping back"))
	}
	return s.err == nil
}

func (s *Scanner) giveUp(err error) { s.err, s.text, s.isOver = err, s.text[:s.pos], true }

// finish makes a rule's moves, and returns the end of its match without the trailing context.
func (s *Scanner) finish(r *rule, end int) int {
	if r.Before != nil {
		end = s.split(r, end)
	}
	if s.stalls++; s.stalledAt != end { // rules that match nothing may pass the turn to each other for ever
		s.stalls, s.stalledAt = 0, end
	} else if s.stalls > maxStalls {
		s.giveUp(fmt.Errorf("the scanner passed its limit of %d empty matches in one place", maxStalls))
	}
	for _, move := range r.Moves {
		next := s.modes[move.Mode]
		switch n := len(s.saved) - 1; {
		case move.Kind == Push:
			s.saved = append(s.saved, s.mode)
		case move.Kind == Pop && n >= 0:
			next, s.saved = s.saved[n], s.saved[:n]
		}
		s.mode = cmp.Or(next, s.modes[InitialMode])
	}
	return min(end, len(s.text))
}

// split returns the last place up to which the pattern matches, and from which the context matches to end.
func (s *Scanner) split(r *rule, end int) int {
	for at := end; at > s.pos; at-- {
		head, headEnd, _ := s.matcher.Longest(r.head, s.text[:at], s.pos)
		if at = headEnd; head < 0 || !s.spend(end-s.pos) {
			break
		}
		if tail, tailEnd, _ := s.matcher.Longest(r.tail, s.text, at); tail >= 0 && tailEnd >= end {
			return at
		}
	}
	return s.pos
}

// mistake returns a token for text that no rule matches. The DFA read as far as stop.
func (s *Scanner) mistake(start, stop int) Token {
	if err := s.matcher.Err(); err != nil {
		s.giveUp(err)
		return s.atEnd(s.pos)
	}
	first, size := utf8.DecodeRuneInString(s.text[s.pos:])
	if start < s.pos || stop > s.pos+size || stop > s.pos && strings.ContainsRune("\"'`", first) {
		// The rest of the line is likely to be the inside of a string, and no tokens.
		line, _, _ := strings.Cut(s.text[s.pos:stop], "\n")
		if start < s.pos {
			s.mode, s.saved = s.modes[InitialMode], nil
		}
		s.pos = max(s.pos+len(line), start+1)
		return Token{grammar.None, Unfinished, span(start, s.pos)}
	}
	for s.pos += size; s.pos < len(s.text); s.pos += size {
		if _, _, stop := s.match(s.pos); stop > s.pos {
			break
		}
		_, size = utf8.DecodeRuneInString(s.text[s.pos:])
	}
	return Token{grammar.None, Stray, span(start, s.pos)}
}

// atEnd returns a token for the end of the text. What More has kept from start on is a mistake,
// unless a rule ends it here.
func (s *Scanner) atEnd(start int) Token {
	at := span(min(start, len(s.text)), len(s.text))
	wasOver := s.isOver
	s.pos, s.isOver = len(s.text), true
	i := -1
	if len(s.mode.atEnd) > 0 {
		i = s.mode.atEnd[0]
	} else if at.Start < at.End {
		i, _, _ = s.match(s.pos)
	}
	if !wasOver && i >= 0 {
		switch s.rules[i].Action {
		case Skip:
			at.Start = at.End
		case Emit:
			return Token{s.rules[i].terminal, int32(i), at}
		case Reject:
			return Token{grammar.None, int32(i), at}
		}
	}
	if at.Start < at.End {
		return Token{grammar.None, Unfinished, at}
	}
	return Token{s.end, AtEnd, at}
}
