package parser

import "github.com/munch-lang/munch/lexer"

// A precedence says how tightly an operator binds. Zero is for tokens that are
// no binary operator, so they end every expression.
type precedence uint8

const (
	commaLevel precedence = iota + 1
	assignmentLevel
	conditionalLevel
	logicalOrLevel
	logicalAndLevel
	bitwiseOrLevel
	bitwiseXorLevel
	bitwiseAndLevel
	equalityLevel
	relationLevel
	shiftLevel
	sumLevel
	productLevel
	unaryLevel
	powerLevel
)

type associativity bool

const (
	left  associativity = false
	right associativity = true
)

// operators is the one table of the binary operators.
var operators = [256]struct {
	precedence    precedence
	associativity associativity
}{
	lexer.Comma: {commaLevel, left},

	lexer.Assign:           {assignmentLevel, right},
	lexer.PlusAssign:       {assignmentLevel, right},
	lexer.MinusAssign:      {assignmentLevel, right},
	lexer.StarAssign:       {assignmentLevel, right},
	lexer.SlashAssign:      {assignmentLevel, right},
	lexer.PercentAssign:    {assignmentLevel, right},
	lexer.ShiftLeftAssign:  {assignmentLevel, right},
	lexer.ShiftRightAssign: {assignmentLevel, right},
	lexer.AndAssign:        {assignmentLevel, right},
	lexer.XorAssign:        {assignmentLevel, right},
	lexer.OrAssign:         {assignmentLevel, right},

	lexer.Question: {conditionalLevel, right},

	lexer.OrOr:   {logicalOrLevel, left},
	lexer.AndAnd: {logicalAndLevel, left},
	lexer.Or:     {bitwiseOrLevel, left},
	lexer.Xor:    {bitwiseXorLevel, left},
	lexer.And:    {bitwiseAndLevel, left},

	lexer.Equal:        {equalityLevel, left},
	lexer.NotEqual:     {equalityLevel, left},
	lexer.Less:         {relationLevel, left},
	lexer.LessEqual:    {relationLevel, left},
	lexer.Greater:      {relationLevel, left},
	lexer.GreaterEqual: {relationLevel, left},

	lexer.ShiftLeft:  {shiftLevel, left},
	lexer.ShiftRight: {shiftLevel, left},
	lexer.Plus:       {sumLevel, left},
	lexer.Minus:      {sumLevel, left},
	lexer.Star:       {productLevel, left},
	lexer.Slash:      {productLevel, left},
	lexer.Percent:    {productLevel, left},

	lexer.Power: {powerLevel, right},
}

// bindsAtLeast reports whether the current token is an operator of at least the given precedence.
func (p *Parser) bindsAtLeast(minimum precedence) bool {
	if p.trace != nil {
		p.trace.climb(minimum)
	}
	return operators[p.lookahead()].precedence >= minimum
}
