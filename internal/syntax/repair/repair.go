// Package repair improves on panic mode. Where the parser has failed, it looks for the small change
// to the tokens that was most likely meant, and has the parser read the statement again.
//
// It tries these in turn:
//
//   - If the braces do not balance, indentation says which one is missing or extra (braces.go, indent.go).
//   - The statement is compared with the usual slips (slips.go, punctuation.go, header.go, else.go, directive.go).
//   - Each insertion, deletion and replacement of one token is tried (search.go). Of those that parse
//     furthest, the one that makes the most sense is kept (judge.go, cost.go).
//   - A line that is only the start of a statement is given up (unfinished.go).
//
// It holds no grammar of its own. An edit is judged by a trial: the real productions run over a copy
// of the tokens (trial.go). If no edit helps, the parser falls back on panic mode.
package repair

import (
	"cmp"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// A Parser is all that repair needs of the grammar.
type Parser interface {
	Cursor() *syntax.Cursor
	Parse(rule syntax.Rule) ast.Stmt
	Before(n int) ast.Stmt // the statement n places before the current one in its block, or nil
	Scratch() Parser       // a parser for a trial, whose nodes are thrown away
}

// A Repairer repairs the tokens of one parser.
type Repairer struct {
	*syntax.Cursor
	Judge    Judge        // optional
	OnRepair func(Change) // optional; for the trace

	parser       Parser
	spent        int        // how many tokens have gone through trials
	keywordNames syntax.Set // the keywords that have been declared as names
	whole        *outline   // made on demand
	braces
}

// A Change describes a repair that has been made.
type Change struct {
	At           source.Pos
	Found        lexer.Token
	Message, How string
	Dropped      []lexer.Token
}

// New returns a repairer for p.
func New(p Parser) *Repairer { return &Repairer{Cursor: p.Cursor(), parser: p} }

// A Unit is what recovery parses again: a declaration or a statement. One with a
// body can fail only in its header, since the body is a unit of its own.
type Unit struct {
	Rule      syntax.Rule
	Start     int // its first token
	repairs   int
	isGuessed bool // one of those repairs was not certain
}

// maxRepairs bounds how often one unit is parsed again.
const maxRepairs = 32

// Repair reports the failure in u and changes the tokens, so that u can be parsed again.
// If it cannot, it reports nothing, but may still know what is wrong.
func (r *Repairer) Repair(u *Unit) (repaired bool, diagnosis *syntax.Mistake) {
	if u.repairs == maxRepairs || !r.hasBudget() {
		return false, nil
	}
	u.repairs++
	e := r.find(*u)
	if e == nil {
		return false, nil
	}
	e.At, e.IsGap = e.from, e.from == e.to && !e.onlyDiagnosis
	if e.onlyDiagnosis {
		return false, &e.Mistake
	}
	if u.isGuessed || r.hasGuessedBrace { // what rests on a guess is a guess
		e.distrust()
	}
	u.isGuessed = !e.isCertain()
	r.Report(u.Start, e.Mistake)
	u.Start = r.apply(u.Start, e)
	return true, nil
}

func (r *Repairer) find(u Unit) *edit {
	// These slips are beyond doubt, and need no trial.
	if e := cmp.Or(r.missingHash(u), r.badMacro(u), r.strayElse(u)); e != nil {
		return e
	}
	slip := r.slip(u)
	if slip != nil && (slip.onlyDiagnosis || !slip.isGuess) {
		return slip
	}
	e := r.bestEdit(u)
	if slip == nil || e != nil && r.outdoes(e, slip) {
		return e
	}
	return slip
}
