package parser

import (
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// FIRST(X) is the set of the tokens that X can start with. A production predicts its alternative by these.
var (
	firstOfType  = typeNames.With(lexer.Const) // and of Declaration
	firstOfUnary = syntax.SetOf(lexer.Plus, lexer.Minus, lexer.Not, lexer.Tilde, lexer.Increment, lexer.Decrement)

	firstOfPrimary   = literals.With(lexer.Name, lexer.LeftParen)
	firstOfExpr      = firstOfUnary.Union(firstOfPrimary)
	firstOfStatement = firstOfExpr.Union(statementWords).With(lexer.LeftBrace, lexer.Semicolon)

	typeNames      = syntax.SetOf(lexer.Int, lexer.Float, lexer.Char, lexer.Void)
	literals       = syntax.SetOf(lexer.IntLiteral, lexer.FloatLiteral, lexer.CharLiteral, lexer.StringLiteral)
	statementWords = syntax.SetOf(lexer.If, lexer.While, lexer.Do, lexer.For, lexer.Switch, lexer.Case,
		lexer.Default, lexer.Goto, lexer.Break, lexer.Continue, lexer.Return)
)
