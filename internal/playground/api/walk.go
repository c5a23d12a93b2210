package api

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/munch-lang/munch/internal/render/table"
	"github.com/munch-lang/munch/internal/render/units"
	"github.com/munch-lang/munch/internal/workbench/automata"
)

// A walk takes a text through the three automata at once, a character at a time.
type walk struct {
	report
	Steps []walkStep `json:"steps"`

	built  *automata.Automata
	stages [3]*automata.Listing
	text   []rune
	units  []int // of UTF-16, before each character and before the end
	token  int   // the row of the token being read
	size   int
}

type walkStep struct {
	Read      span        `json:"read"`
	Text      string      `json:"text"`
	Tone      string      `json:"tone,omitempty"`
	Token     int         `json:"token"`
	Positions [3]position `json:"positions"`
}

// A position is where one automaton is, and the edges and cells that took it there.
type position struct {
	States []int  `json:"states,omitempty"`
	Edges  []int  `json:"edges,omitempty"`
	Cells  []cell `json:"cells,omitempty"`
}

func newWalk(built *automata.Automata, text string) *walk {
	w := &walk{built: built, text: []rune(text), units: []int{0}}
	for i, stage := range []automata.Stage{automata.Thompson, automata.Subsets, automata.Minimal} {
		w.stages[i] = built.List(stage)
	}
	for i, r := range w.text {
		w.units = append(w.units, w.units[i]+units.UTF16.Count(string(r)))
	}
	return w
}

func (w *walk) match() error {
	end, err := w.read(0, len(w.text))
	if err != nil {
		return err
	}
	last := &w.Steps[len(w.Steps)-1]
	w.report = blocks(bad("The text does not match."))
	switch {
	case end < len(w.text):
		w.conclude(*last, bad(fmt.Sprintf("There is no move on %q, so the text is rejected.", w.text[end])))
	case w.built.Matches(string(w.text)):
		last.Text, last.Tone = last.Text+" The text ends in an accepting state: it matches.", "good"
		w.report = blocks(good("The text matches."))
	default:
		last.Text, last.Tone = last.Text+" The text ends in a state that does not accept: it is rejected.", "bad"
	}
	return nil
}

// scan walks the tokens up to the first error.
func (w *walk) scan(scan *automata.Scan) error {
	tokens := table.New("Rule", "Text")
	at := 0
	for _, token := range scan.Tokens {
		if token.Offset != at {
			break
		}
		tokens.Add(token.Rule, fmt.Sprintf("%q", token.Text))
		first, length := len(w.Steps), utf8.RuneCountInString(token.Text)
		if _, err := w.read(at, at+length+token.StepBack); err != nil {
			return err
		}
		taken := fmt.Sprintf("Take %s %q", token.Rule, token.Text)
		if decision := scan.Decision(token); decision != "" {
			taken += ": " + decision
		}
		w.conclude(w.Steps[first+length], good(taken+"."))
		at, w.token = at+length, w.token+1
	}
	list := tableBlock("Tokens", "tokens", tokens, "").offering("tokens", "text markdown csv latex", scan.Table().Write)
	w.report = blocks(list.offering("tokens", "json", asJSON(func() any { return w.built.Result(nil, scan) })))
	if len(scan.Errors) == 0 {
		return nil
	}
	if _, err := w.read(at, len(w.text)); err != nil {
		return err
	}
	w.report = w.with(bad(sentence(scan.Errors[0].Message)))
	w.conclude(w.Steps[len(w.Steps)-1], w.Blocks[1])
	return nil
}

// conclude adds a step with a verdict. The automata stand where they did after an earlier step, and make no move.
func (w *walk) conclude(step walkStep, verdict block) {
	for i, p := range step.Positions {
		step.Positions[i] = position{States: p.States}
	}
	step.Text, step.Tone = verdict.Text, verdict.Tone
	w.Steps = append(w.Steps, step)
}

// read adds a step for the start, and one for each character up to end that has a move. It returns where it stopped.
func (w *walk) read(start, end int) (int, error) {
	const maxSize = 2_000_000 // states and edges in all steps
	dfa := w.stages[1]
	text := string(w.text[start:end])
	path, minimalPath := w.built.DFA.Path(text), w.built.Minimal.Path(text)
	var before [3]position
	for i, state := range path {
		step := walkStep{Read: span{w.units[start], w.units[start+i]}, Token: w.token}
		step.Positions[0].States, step.Positions[1].States = dfa.Sets[state], []int{state}
		if i < len(minimalPath) {
			step.Positions[2].States = []int{minimalPath[i]}
		}
		c := rune(-1)
		if step.Text = fmt.Sprintf("Start in %s, the ε-closure of the NFA’s state 0.", dfa.Names[state]); i > 0 {
			c = w.text[start+i-1]
			step.Text = fmt.Sprintf("On %q the DFA goes from %s to %s.", c, dfa.Names[path[i-1]], dfa.Names[state])
		}
		for stage, listed := range w.stages {
			p := &step.Positions[stage]
			for _, move := range listed.Moves(before[stage].States, c, p.States) {
				p.Edges, p.Cells = append(p.Edges, move.Edge), append(p.Cells, cell{move.Row, move.Column})
			}
			p.Cells = slices.Compact(p.Cells)
			w.size += len(p.States) + len(p.Edges)
		}
		if len(w.Steps) == maxSteps || w.size > maxSize {
			return 0, errTooLarge
		}
		w.Steps, before = append(w.Steps, step), step.Positions
	}
	return start + len(path) - 1, nil
}
