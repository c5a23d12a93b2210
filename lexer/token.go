package lexer

import "github.com/munch-lang/munch/source"

// A Token is one word of a program. It is small, and is passed by value.
type Token struct {
	Span      source.Span // for a token from a macro, the place where the macro was used
	Lexeme    Lexeme      // for a name, a keyword, and any literal but a decimal integer in the text itself
	Kind      Kind
	FromMacro bool
}

// A Kind is the class of a token: all that the grammar knows about it.
type Kind uint8

// The kinds of token.
const (
	EOF     Kind = iota
	Illegal      // text that is no token; the scanner has reported it
	Name
	IntLiteral
	FloatLiteral
	CharLiteral
	StringLiteral

	Break
	Case
	Char
	Const
	Continue
	Default
	Do
	Else
	Float
	For
	Goto
	If
	Int
	Return
	Switch
	Void
	While

	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
	Semicolon
	Dot // in no production: it lets the parser say that there are no structs

	Comma
	Question
	Colon
	Not
	Tilde
	Increment
	Decrement
	Power
	Star
	Slash
	Percent
	Plus
	Minus
	ShiftLeft
	ShiftRight
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	And
	Xor
	Or
	AndAnd
	OrOr

	Assign
	StarAssign
	SlashAssign
	PercentAssign
	PlusAssign
	MinusAssign
	ShiftLeftAssign
	ShiftRightAssign
	AndAssign
	XorAssign
	OrAssign

	kinds
)

var spelling = [kinds]string{
	EOF: "end of file", Illegal: "error", Name: "name",
	IntLiteral: "integer", FloatLiteral: "floating", CharLiteral: "character", StringLiteral: "string",

	Break: "break", Case: "case", Char: "char", Const: "const", Continue: "continue", Default: "default",
	Do: "do", Else: "else", Float: "float", For: "for", Goto: "goto", If: "if", Int: "int",
	Return: "return", Switch: "switch", Void: "void", While: "while",

	LeftParen: "(", RightParen: ")", LeftBracket: "[", RightBracket: "]", LeftBrace: "{", RightBrace: "}",
	Semicolon: ";", Dot: ".",

	Comma: ",", Question: "?", Colon: ":", Not: "!", Tilde: "~", Increment: "++", Decrement: "--",
	Power: "**", Star: "*", Slash: "/", Percent: "%", Plus: "+", Minus: "-", ShiftLeft: "<<", ShiftRight: ">>",
	Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=", Equal: "==", NotEqual: "!=",
	And: "&", Xor: "^", Or: "|", AndAnd: "&&", OrOr: "||",

	Assign: "=", StarAssign: "*=", SlashAssign: "/=", PercentAssign: "%=", PlusAssign: "+=", MinusAssign: "-=",
	ShiftLeftAssign: "<<=", ShiftRightAssign: ">>=", AndAssign: "&=", XorAssign: "^=", OrAssign: "|=",
}

// String returns the spelling of a keyword, operator or punctuation mark, and a
// word for any other kind.
func (k Kind) String() string {
	if k >= kinds {
		return "unknown"
	}
	return spelling[k]
}

// IsLiteral reports whether k is a number, a character or a string.
func (k Kind) IsLiteral() bool { return IntLiteral <= k && k <= StringLiteral }

// IsKeyword reports whether k is a reserved word.
func (k Kind) IsKeyword() bool { return Break <= k && k <= While }

// IsOperator reports whether k is an operator or a part of one.
func (k Kind) IsOperator() bool { return Comma <= k && k <= OrAssign }

// IsAssignment reports whether k is = or a compound assignment such as +=.
func (k Kind) IsAssignment() bool { return Assign <= k && k <= OrAssign }

// Operation returns what a compound assignment computes: Plus for PlusAssign.
// Any other kind is returned as it is.
func (k Kind) Operation() Kind {
	if k == Assign || !k.IsAssignment() {
		return k
	}
	return [...]Kind{Star, Slash, Percent, Plus, Minus, ShiftLeft, ShiftRight, And, Xor, Or}[k-StarAssign]
}

// These three tables are the automaton for operators and punctuation: its first
// move, its move on the same character again, and its move on '='.
var (
	single = [256]Kind{
		'(': LeftParen, ')': RightParen, '[': LeftBracket, ']': RightBracket, '{': LeftBrace, '}': RightBrace,
		';': Semicolon, '.': Dot, ',': Comma, '?': Question, ':': Colon, '!': Not, '~': Tilde,
		'*': Star, '/': Slash, '%': Percent, '+': Plus, '-': Minus, '<': Less, '>': Greater,
		'&': And, '^': Xor, '|': Or, '=': Assign,
	}
	doubled = [256]Kind{
		Plus: Increment, Minus: Decrement, Star: Power, Less: ShiftLeft, Greater: ShiftRight, And: AndAnd, Or: OrOr,
	}
	withEquals = [256]Kind{
		Assign: Equal, Not: NotEqual, Less: LessEqual, Greater: GreaterEqual,
		Star: StarAssign, Slash: SlashAssign, Percent: PercentAssign, Plus: PlusAssign, Minus: MinusAssign,
		ShiftLeft: ShiftLeftAssign, ShiftRight: ShiftRightAssign, And: AndAssign, Xor: XorAssign, Or: OrAssign,
	}
)
