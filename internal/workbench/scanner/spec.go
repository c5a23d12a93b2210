// Package scanner cuts the text of any language into tokens.
//
// There is one model, the [Spec]: a list of rules in modes. The readers of ANTLR's lexers, of flex files and of
// other notations fill it in, and nothing here asks which of them did. At each place the rules of the present
// mode run side by side on one DFA. The longest match wins, and then the earlier rule.
package scanner

import (
	"github.com/munch-lang/munch/internal/workbench/automata"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Spec describes the tokens of a language.
type Spec struct {
	Rules     []Rule
	FirstWins bool // as in Jison, the earliest rule that matches wins, even if a later one matches more
}

// SkipSpace adds a last rule for white space. It takes one character, so it never wins over another rule.
func (s *Spec) SkipSpace() {
	s.Rules = append(s.Rules, Rule{Pattern: automata.NamedClass("space"), Modes: []string{InitialMode}, Action: Skip})
}

// InitialMode is the mode in which a scanner starts.
const InitialMode = ""

// A Rule says what to do with the text that a pattern matches.
type Rule struct {
	Pattern     automata.Expr // nil for a rule that applies once, at the end of the text
	Before      automata.Expr // what must come after the token without being part of it, or nil
	AtLineStart bool          // it applies only at the start of a line
	Modes       []string      // those in which it applies

	Action Action
	Token  grammar.Word // the terminal that Emit gives
	Moves  []Move       // made after the action, in order
}

// An Action is what becomes of a match.
type Action uint8

// The actions.
const (
	Emit   Action = iota // it is a token
	Skip                 // it is dropped, with what More has kept
	More                 // it is kept, as the start of the next match
	Reject               // it is a mistake
	Stop                 // the text ends here
)

// A Move changes the mode.
type Move struct {
	Kind MoveKind
	Mode string
}

// A MoveKind is a way to change the mode.
type MoveKind uint8

// The kinds of move.
const (
	Begin MoveKind = iota // go to the mode
	Push                  // go to the mode, and remember the present one
	Pop                   // go back to the mode that was remembered last
)
