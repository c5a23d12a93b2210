package parser

import "github.com/munch-lang/munch/lexer"

// A set is a set of kinds of token, with a bit for each.
type set [2]uint64

func setOf(kinds ...lexer.Kind) set { return set{}.with(kinds...) }

func (s set) with(kinds ...lexer.Kind) set {
	for _, k := range kinds {
		s[k/64] |= 1 << (k % 64)
	}
	return s
}

func (s set) union(t set) set { return set{s[0] | t[0], s[1] | t[1]} }

func (s *set) has(k lexer.Kind) bool { return s[k/64%2]>>(k%64)&1 != 0 }

func (s set) kinds() (kinds []lexer.Kind) {
	for k := range lexer.Kind(128) {
		if s.has(k) {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

// The FIRST sets, and their parts.
var (
	typeNames        = setOf(lexer.Int, lexer.Float, lexer.Char, lexer.Void)
	firstOfType      = typeNames.with(lexer.Const) // and of Declaration
	firstOfUnary     = setOf(lexer.Plus, lexer.Minus, lexer.Not, lexer.Tilde, lexer.Increment, lexer.Decrement)
	firstOfPrimary   = setOf(lexer.Name, lexer.IntLiteral, lexer.FloatLiteral, lexer.CharLiteral, lexer.StringLiteral, lexer.LeftParen)
	firstOfExpr      = firstOfUnary.union(firstOfPrimary)
	statementWords   = setOf(lexer.If, lexer.While, lexer.Do, lexer.For, lexer.Switch, lexer.Case, lexer.Default, lexer.Goto, lexer.Break, lexer.Continue, lexer.Return)
	firstOfStatement = firstOfExpr.union(statementWords).with(lexer.LeftBrace, lexer.Semicolon)
)
