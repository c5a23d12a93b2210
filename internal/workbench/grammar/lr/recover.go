package lr

import (
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// recoverLikeYacc pops states until one can shift the error token, and shifts it. Until three more
// tokens are shifted no mistake is reported, and until the first is, a bad token is dropped.
func (p *parser) recoverLikeYacc() bool {
	const quietTokens = 3
	if p.quiet == quietTokens {
		if p.position == len(p.trace.Input) {
			return p.giveUp("the input has ended")
		}
		p.skip()
	}
	p.quiet = quietTokens
	for {
		if target, ok := p.Next(p.stack.State, p.Grammar.Error); ok {
			p.record(p.here(), grammar.Shift, fmt.Sprintf("shift %d, on the error token", target))
			p.push(p.Grammar.Error, target)
			return true
		}
		if p.stack.Below == nil {
			return p.giveUp("no state on the stack can shift the error token")
		}
		p.pop()
	}
}

// defaultReduction returns the reduction that yacc would make at an empty cell: its tables give
// those cells a state's commonest reduction. Error rules count on that, as it closes the finished
// constructs before any state is popped.
func (p *parser) defaultReduction(lookahead grammar.Symbol) (production int, ok bool) {
	s := &p.States[p.stack.State]
	if !p.recovery || p.Grammar.Error == grammar.None || s.forbidden != nil && s.forbidden.Has(lookahead) {
		return 0, false
	}
	if _, shiftsError := p.Next(p.stack.State, p.Grammar.Error); shiftsError {
		return 0, false
	}
	wins := map[int]int{}
	for _, cell := range p.Row(p.stack.State) {
		if action, _ := p.Choose(cell); action.Kind == grammar.Reduce {
			wins[action.Number]++
		}
	}
	for _, r := range s.Reductions {
		if wins[r.Production] > wins[production] {
			production = r.Production
		}
	}
	return production, production != 0
}

// recoverByPopping is panic mode. It looks down the stack for a state with a goto on some
// non-terminal, and along the input for a token that can come after that; it then goes on as if
// the non-terminal had been found. It skips as few tokens as it can, then pops as few states.
func (p *parser) recoverByPopping() bool {
	hopeless := map[grammar.Symbol]bool{grammar.None: true}
	for position := p.position; position <= len(p.trace.Input); position++ {
		lookahead := p.trace.Token(position).Symbol
		for s := p.stack; s != nil && !hopeless[lookahead]; s = s.Below {
			assumed, ok := p.gotoToResume(s, lookahead)
			if !ok {
				continue
			}
			for p.stack != s {
				p.pop()
			}
			for p.position < position {
				p.skip()
			}
			p.record(p.here(), grammar.Shift,
				fmt.Sprintf("go to %d, as if %s had been found", assumed.Target, p.Grammar.Name(assumed.Symbol)))
			p.push(assumed.Symbol, int(assumed.Target))
			return true
		}
		hopeless[lookahead] = true
	}
	return p.giveUp("no state on the stack can go on")
}

// gotoToResume returns a goto from the top of a stack after which the lookahead will be shifted or
// accepted. That makes sure of progress, which an entry in the table alone does not.
func (p *parser) gotoToResume(stack *grammar.Stack, lookahead grammar.Symbol) (Transition, bool) {
	for _, assumed := range p.Gotos(stack.State) {
		var watch loopWatch
		s := stack.Push(assumed.Symbol)
		s.State, s.Tree = int(assumed.Target), grammar.Leaf(assumed.Symbol)
		for !watch.repeats(s) {
			cell := p.Cell(s.State, lookahead)
			if len(cell) == 0 {
				break
			}
			action, _ := p.Choose(cell)
			if action.Kind != grammar.Reduce {
				return assumed, true
			}
			s = p.reduced(s, action.Number)
		}
	}
	return Transition{}, false
}

func (p *parser) here() grammar.Step { return grammar.Step{Stack: p.stack, Position: p.position} }

func (p *parser) pop() {
	p.record(p.here(), grammar.Pop, fmt.Sprintf("pop %s and state %d", p.Grammar.Name(p.stack.Symbol), p.stack.State))
	p.stack = p.stack.Below
}

func (p *parser) skip() {
	p.record(p.here(), grammar.Skip, "skip "+p.trace.Token(p.position).Text)
	p.position++
}

func (p *parser) giveUp(why string) bool {
	p.record(p.here(), grammar.Error, "give up: "+why)
	return false
}
