// Package replay works out the parser's call stack at each step of its trace: each call's place in its rule,
// and for an Expression its minimum precedence and the left operand so far.
//
// The parser records none of this, so that its productions stay plain. The trace is matched
// against munch.ebnf instead: grammar.go reads that, and match.go follows a call through its rule.
package replay

import (
	"strings"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
)

// A Call is the state of one call at some step. A step that changes it makes a new one.
type Call struct {
	Production string `json:"production"`
	Caller     *Call  `json:"-"`
	Word       int    `json:"word"` // of the rule, that it has last passed or is in

	// For an Expression.
	Minimum int    `json:"minimum,omitempty"`
	Left    string `json:"left,omitempty"`    // in parentheses that show how it is grouped
	Pending string `json:"pending,omitempty"` // the operator that waits for its right operand

	text        string // of the tokens so far
	isOperation bool   // Left has an operator outside all parentheses
}

// Stacks returns the innermost call after each step of a trace. The outermost call is never left.
func (g *Grammar) Stacks(scanner *lexer.Scanner, steps []parser.Step) []*Call {
	places := g.places(steps)
	stacks := make([]*Call, len(steps))
	var top *Call
	var operator parser.Step // the latest to be compared
	for i, step := range steps {
		switch step.Event {
		case parser.Enter:
			top = &Call{Production: step.Production, Caller: top.at(places[i]), Word: start}
			if step.Production == "Expression" {
				top.Minimum = g.minimum(top.Caller, places[i], operator)
			}
		case parser.Leave:
			if top.Caller != nil {
				top = top.Caller.with(top)
			}
		case parser.Take:
			top = top.at(places[i])
			top.take(scanner.Text(step.Token))
		case parser.Climb:
			operator = step
		}
		stacks[i] = top
	}
	return stacks
}

// minimum is the least precedence that a new Expression takes. The right operand of an operator that groups
// to the left must bind more tightly than it. Elsewhere the rule names a level.
func (g *Grammar) minimum(caller *Call, at *place, operator parser.Step) int {
	switch isRightOperand := caller.Pending != "" && caller.Pending[0] != '?'; {
	case isRightOperand && operator.RightAssociative:
		return int(operator.Precedence)
	case isRightOperand:
		return int(operator.Precedence) + 1
	case at == nil:
		return 1
	}
	return g.precedence(at.symbol)
}

// at returns a copy of a call that has come to a place, if one is known.
func (c *Call) at(p *place) *Call {
	if c == nil {
		return nil
	}
	moved := *c
	if p != nil {
		moved.Word = p.word
	}
	return &moved
}

func (c *Call) take(token string) {
	c.text = shorten(c.text + token)
	if c.Production == "Expression" {
		c.Pending = strings.TrimSpace(c.Pending + " " + token)
	}
}

// with returns a copy of a call to which another has returned.
func (c *Call) with(callee *Call) *Call {
	next, operand := c.at(nil), callee.text
	if callee.Production == "Expression" {
		operand = callee.Left
	}
	if c.Production != "Expression" {
		next.text = shorten(c.text + operand)
		return next
	}
	switch operand = group(operand, callee.isOperation); c.Pending {
	case "":
		next.Left = operand
	case "?":
		next.Pending += " " + operand
	default:
		next.Left = shorten(group(c.Left, c.isOperation) + " " + c.Pending + " " + operand)
		next.Pending, next.isOperation = "", true
	}
	return next
}

func group(operand string, isOperation bool) string {
	if isOperation {
		return "(" + operand + ")"
	}
	return operand
}

// shorten keeps the end of a long text, where the parser is at work.
func shorten(text string) string {
	const most = 48
	if runes := []rune(text); len(runes) > most {
		return "…" + string(runes[len(runes)-most:])
	}
	return text
}
