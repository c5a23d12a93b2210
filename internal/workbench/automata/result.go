package automata

import (
	"fmt"
	"strings"

	"github.com/munch-lang/munch/internal/render/table"
)

// MatchTable says for each text whether it matches and, if the minimal DFA was built, by which path.
func (a *Automata) MatchTable(texts []string) *table.Table {
	t := table.New("Text", "Matches")
	if a.Minimal != nil {
		t = table.New("Text", "Matches", "Path in the minimal DFA")
	}
	for _, text := range texts {
		row := []string{fmt.Sprintf("%q", text), "no"}
		if a.Matches(text) {
			row[1] = "yes"
		}
		if a.Minimal != nil {
			row = append(row, a.Minimal.describePath(text))
		}
		t.Add(row...)
	}
	return t
}

func (d *DFA) describePath(text string) string {
	path := d.Path(text)
	if len(path) == 0 {
		return "no state to start in"
	}
	names := make([]string, len(path))
	for i, s := range path {
		names[i] = letters(d.sets[s][0])
	}
	description := strings.Join(names, " ")
	if chars := []rune(text); len(path) <= len(chars) {
		description += fmt.Sprintf(", then no move on %q", chars[len(path)-1])
	}
	return description
}

// A Result is the command's JSON.
type Result struct {
	NFA     *Listing        `json:"nfa"`
	DFA     *Listing        `json:"dfa,omitzero"`
	Minimal *Listing        `json:"minimal,omitzero"`
	Matches map[string]bool `json:"matches"`
	Tokens  []Token         `json:"tokens,omitzero"`
}

// Result gathers the stages that were built, the verdict on each text, and the scan if there is one.
func (a *Automata) Result(texts []string, scan *Scan) Result {
	r := Result{NFA: a.List(Thompson), DFA: a.List(Subsets), Minimal: a.List(Minimal), Matches: map[string]bool{}}
	for _, text := range texts {
		r.Matches[text] = a.Matches(text)
	}
	if scan != nil {
		r.Tokens = scan.Tokens
	}
	return r
}
