package lr

import (
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// recoverLikeYacc pops states until one can shift the error token, and shifts it. Until three more
// tokens are shifted no mistake is reported, and until the first is, a bad token is dropped.
func (p *parser) recoverLikeYacc() bool {
	const quietTokens = 3
	if p.quiet == quietTokens {
		if p.Position == len(p.Input) {
			return p.giveUp("the input has ended")
		}
		p.Skip()
	}
	for p.quiet = quietTokens; ; p.pop() {
		if target, ok := p.table.Next(p.Stack.State, p.Grammar.Error); ok {
			p.Record(grammar.Shift, "shift %d, on the error token", target)
			p.shift(p.Grammar.Error)
			return true
		}
		if p.Stack.Below == nil {
			return p.giveUp("no state on the stack can shift the error token")
		}
	}
}

// defaultReduction returns the reduction that yacc would make at an empty cell, or 0: its tables give
// those cells a state's commonest reduction. Error rules count on that, as it closes the finished
// constructs before any state is popped.
func (p *parser) defaultReduction(lookahead grammar.Symbol) (production int) {
	state := p.Stack.State
	_, shiftsError := p.table.Next(state, p.Grammar.Error)
	if !p.recovery || p.Grammar.Error == grammar.None || shiftsError || p.table.States[state].Forbidden.Has(lookahead) {
		return 0
	}
	wins := map[int]int{}
	for _, cell := range p.table.Row(state) {
		if action, _ := p.table.Choose(cell); action.Kind == grammar.Reduce {
			wins[action.Number]++
		}
	}
	for _, r := range p.table.States[state].Reductions {
		if wins[r.Production] > wins[production] {
			production = r.Production
		}
	}
	return production
}

// recoverByPopping is panic mode. It looks down the stack for a state with a goto on some
// non-terminal, and along the input for a token that can come after that; it then goes on as if
// the non-terminal had been found. It skips as few tokens as it can, then pops as few states.
func (p *parser) recoverByPopping() bool {
	hopeless := map[grammar.Symbol]bool{grammar.None: true}
	for position := p.Position; position <= len(p.Input); position++ {
		lookahead := p.Token(position).Symbol
		for s := p.Stack; s != nil && !hopeless[lookahead]; s = s.Below {
			for _, assumed := range p.table.Gotos(s.State) {
				if p.table.goesOn(p.table.push(s, grammar.Leaf(assumed.Symbol)), lookahead) {
					p.resume(s, position, assumed)
					return true
				}
			}
		}
		hopeless[lookahead] = true
	}
	return p.giveUp("no state on the stack can go on")
}

// goesOn reports whether the lookahead will be shifted or accepted, after any reductions of a stack.
// That makes sure of progress, which an entry in the table alone does not.
func (t *Table) goesOn(s *grammar.Stack, lookahead grammar.Symbol) bool {
	for watch := (loopWatch{}); !watch.repeats(s) && t.Cell(s.State, lookahead) != nil; {
		action, _ := t.Choose(t.Cell(s.State, lookahead))
		if action.Kind != grammar.Reduce {
			return true
		}
		s = t.reduced(s, action.Number)
	}
	return false
}

// resume pops down to a stack, skips up to a position, and takes a goto.
func (p *parser) resume(stack *grammar.Stack, position int, assumed Transition) {
	for p.Stack != stack {
		p.pop()
	}
	for p.Position < position {
		p.Skip()
	}
	p.Record(grammar.Shift, "go to %d, as if %s had been found", assumed.Target, p.Grammar.Name(assumed.Symbol))
	p.shift(assumed.Symbol)
}

func (p *parser) pop() {
	p.Record(grammar.Pop, "pop %s and state %d", p.Grammar.Name(p.Stack.Symbol), p.Stack.State)
	p.Stack = p.Stack.Below
}

func (p *parser) giveUp(why string) bool {
	p.Record(grammar.Error, "give up: %s", why)
	return false
}
