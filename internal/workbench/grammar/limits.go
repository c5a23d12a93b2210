package grammar

import "github.com/munch-lang/munch/internal/limit"

// Limits bound all the work that can explode.
type Limits struct {
	States      limit.Limit // of an LR automaton
	Steps       limit.Limit // of a trace, and nodes of a tree
	Items       limit.Limit // that an Earley parser makes, or that a listing of states shows
	Strings     limit.Limit // that a search through sentences builds
	Tries       limit.Limit // of a search for two trees behind one conflict
	Searches    limit.Limit // for two trees, among the conflicts of one table
	Productions limit.Limit // that the removal of left recursion makes
	Growth      limit.Limit // of one non-terminal in left factoring
	Depth       limit.Limit // of the substitutions that left factoring makes to find a common prefix
}

// DefaultLimits returns limits that keep each command to a few seconds.
func DefaultLimits() Limits {
	return Limits{
		States:      limit.Limit{Max: 50_000, Unit: "states", Name: "max-states"},
		Steps:       limit.Limit{Max: 20_000, Unit: "steps", Name: "max-steps"},
		Items:       limit.Limit{Max: 5_000_000, Unit: "items", Name: "max-items"},
		Strings:     limit.Limit{Max: 3_000_000, Unit: "strings", Name: "max-strings"},
		Tries:       limit.Limit{Max: 20_000, Unit: "tries", Name: "max-tries"},
		Searches:    limit.Limit{Max: 64, Unit: "conflicts", Name: "max-searches"},
		Productions: limit.Limit{Max: 50_000, Unit: "productions", Name: "max-productions"},
		Depth:       limit.Limit{Max: 12, Unit: "substitutions", Name: "max-depth"},
		Growth:      limit.Limit{Max: 500, Unit: "productions", Name: "max-growth"},
	}
}

// All returns each limit, so that a caller can set them by their names.
func (l *Limits) All() []*limit.Limit {
	return []*limit.Limit{
		&l.States, &l.Steps, &l.Items, &l.Strings, &l.Tries, &l.Searches, &l.Productions, &l.Growth, &l.Depth,
	}
}
