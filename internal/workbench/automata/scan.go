package automata

import (
	"context"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/limit"
	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/source"
)

// A Token is the longest match at one place of a text.
type Token struct {
	Rule     string   `json:"rule"`
	Text     string   `json:"text"`
	Offset   int      `json:"offset"`   // in characters, from 0
	StepBack int      `json:"stepBack"` // how many characters were read in hope of a longer match, and given back
	Beats    []string `json:"beats"`    // the later rules that match the same text
}

// A Scan is a text cut into tokens.
type Scan struct {
	Tokens []Token
	File   *source.File        // the text, to show the errors in
	Errors []source.Diagnostic // for each run of characters at which no token starts
	text   []rune
}

// Scan cuts text into tokens by maximal munch. It needs the DFA, and fails as [Build] does.
func (a *Automata) Scan(ctx context.Context, text string, maxStates int) (*Scan, error) {
	scan := &Scan{Tokens: []Token{}, text: []rune(text)}
	scan.File = source.New("<text>", blankControls(scan.text))
	m := muncher{DFA: a.DFA, meter: newMeter(ctx, maxStates), text: scan.text, hopeless: map[place]int{}}
	losers := map[int][]string{}
	for pos, offset := 0, 0; pos < len(m.text); {
		last, stop := m.longestMatch(pos)
		if m.meter.Err() != nil {
			return nil, m.meter.Err()
		}
		end := max(last.pos, pos+1)
		lexeme := string(m.text[pos:end])
		if last.state == none {
			scan.reject(span(offset, offset+len(lexeme)), m.text[pos], stop > pos)
		} else {
			if losers[last.state] == nil {
				losers[last.state] = []string{}
				for _, rule := range a.NFA.accepted(m.sets[last.state])[1:] {
					losers[last.state] = append(losers[last.state], a.Rules[rule].Name)
				}
			}
			scan.Tokens = append(scan.Tokens,
				Token{a.Rules[m.rule[last.state]].Name, lexeme, pos, stop - end, losers[last.state]})
		}
		pos, offset = end, offset+len(lexeme)
	}
	return scan, nil
}

// A place is a state of the DFA at a position in the text.
type place struct{ state, pos int }

type muncher struct {
	*DFA
	meter *limit.Meter
	text  []rune
	// With the rules a and a*b, each token of "aaa…" would read to the end and step back. So places from
	// which a search found nothing are remembered, with where it stopped. This is Reps's linear-time munch.
	hopeless map[place]int
}

// longestMatch runs the DFA until it is stuck. It returns the last accepting place, and how far it read.
func (m *muncher) longestMatch(start int) (last place, stop int) {
	const rememberEvery = 16 // characters, to keep the memory small
	last = place{none, start}
	var sinceLast []place
	for here := (place{0, start}); m.meter.Spend(4); {
		if here.pos%rememberEvery == 0 {
			if known, ok := m.hopeless[here]; ok {
				stop = known
				break
			}
			sinceLast = append(sinceLast, here)
		}
		if stop = here.pos; stop == len(m.text) {
			break
		}
		if here = (place{m.step(here.state, m.text[here.pos]), here.pos + 1}); here.state == none {
			break
		}
		if m.rule[here.state] != none {
			last, sinceLast = here, sinceLast[:0]
		}
	}
	for _, p := range sinceLast {
		m.hopeless[p] = stop
	}
	return last, stop
}

// reject reports a character at which no token starts, or adds it to the error just before it.
func (s *Scan) reject(at source.Span, c rune, begun bool) {
	if n := len(s.Errors) - 1; n >= 0 && s.Errors[n].Span.End == at.Start {
		s.Errors[n].Span.End = at.End
		return
	}
	message, advice := fmt.Sprintf("no rule starts with %q", c), ""
	if begun {
		message = fmt.Sprintf("a token starts with this %q, but no rule matches it to its end", c)
	} else if unicode.IsSpace(c) {
		advice = `white space needs a rule too, such as: SPACE \s+`
	}
	d := diagnose(source.Error, at, "no-matching-rule", message, advice)
	d.Phase = source.Lexical
	s.Errors = append(s.Errors, d)
}

// blankControls keeps the offsets of a text that source.New would otherwise tidy, or take for binary.
func blankControls(text []rune) []byte {
	var clean []byte
	for _, c := range text {
		if c < ' ' && c != '\n' && c != '\t' || c == '\uFEFF' {
			clean = append(clean, strings.Repeat(" ", utf8.RuneLen(c))...)
		} else {
			clean = utf8.AppendRune(clean, c)
		}
	}
	return clean
}

// Table lists the tokens, with each step back and each tie.
func (s *Scan) Table() *table.Table {
	t := table.New("Rule", "Text", "Decision")
	for _, token := range s.Tokens {
		t.Add(token.Rule, fmt.Sprintf("%q", token.Text), s.Decision(token))
	}
	return t
}

// Decision says how a token was chosen, or nothing if it was the plain longest match.
func (s *Scan) Decision(token Token) string {
	const longestQuote = 40
	var parts []string
	if token.StepBack > 0 {
		end := token.Offset + utf8.RuneCountInString(token.Text)
		ahead := string(s.text[end : end+min(token.StepBack, longestQuote)])
		if token.StepBack > longestQuote {
			ahead += "…"
		}
		parts = append(parts,
			fmt.Sprintf("read on through %q, found no longer match, stepped back %d", ahead, token.StepBack))
	}
	if len(token.Beats) > 0 {
		parts = append(parts, "ties with "+strings.Join(token.Beats, " and ")+", and is the earlier rule")
	}
	return strings.Join(parts, "; ")
}
