package grammar

// An Action is what a parser does in one step.
type Action string

// The actions.
const (
	Expand Action = "expand"
	Match  Action = "match"
	Shift  Action = "shift"
	Reduce Action = "reduce"
	Accept Action = "accept"
	Error  Action = "error"
	Skip   Action = "skip" // drop a token of the input
	Pop    Action = "pop"  // drop the top of the stack, or undo a choice
)

// A Stack is a parser's stack, as a list from the top down with the end marker at the bottom.
// It never changes, so every step of a trace can keep its own at no cost.
type Stack struct {
	Symbol Symbol
	State  int   // in an LR parser
	Tree   *Tree // in an LR parser, what the symbol was reduced from
	Below  *Stack
	Height int
}

// Push returns the stack with one more symbol.
func (s *Stack) Push(symbol Symbol) *Stack {
	return &Stack{Symbol: symbol, Below: s, Height: s.Height + 1}
}

// Top lists the n uppermost entries, or all if there are fewer, from the lowest up.
func (s *Stack) Top(n int) []*Stack {
	entries := make([]*Stack, min(n, s.Height))
	for i := len(entries) - 1; i >= 0; i-- {
		entries[i], s = s, s.Below
	}
	return entries
}

// A Step is a parser's configuration and what it does there.
type Step struct {
	Stack      *Stack
	Position   int // how many tokens are gone from the input
	Action     Action
	Production int    // that is expanded or reduced, or 0
	Text       string // the action in words
	Note       string // how a conflict was settled
	Consulted  bool   // the action came from the table's cell for the stack's top and the next token
}

// A Mistake is a place where the input stops being the start of a sentence.
type Mistake struct {
	Position int
	Message  string
}

// A Trace is the record of one parse.
type Trace struct {
	Grammar  *Grammar
	Input    []Token
	Steps    []Step
	Accepted bool      // the input is a sentence; never so after a recovery
	Tree     *Tree     // if it is accepted
	Mistakes []Mistake // at most one, unless the parser recovers
	Loop     string    // why the parser would never have stopped, if so
}

// Token returns the token at a position, which past the input is the end marker.
func (t *Trace) Token(position int) Token {
	if position < len(t.Input) {
		return t.Input[position]
	}
	return Token{t.Grammar.End, EndMarker}
}
