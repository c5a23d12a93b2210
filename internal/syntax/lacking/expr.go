package lacking

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
)

var (
	compoundLiteral = wording.No("compound literals", "declare a variable with this initialiser, and use that")
	designator      = wording.No("designated initialisers", "list the values in order, or assign them one by one")
)

func (f *filter) expressions() {
	for f.expression(); f.got(lexer.Comma); {
		f.expression()
	}
}

// expression passes an expression or an initialiser. It needs no precedences: all that matters
// is whether an operand has just ended, which tells a * b from *b, and a call from a cast.
func (f *filter) expression() {
	depth, isAfterOperand, hasChoice := 0, false, false
	for {
		kind, before := f.Current.Kind, f.Previous().Kind
		startsList := kind == lexer.LeftBrace && (before == lexer.Assign || depth > 0 && !isAfterOperand)
		switch {
		case isAfterOperand && f.suffix():
			continue
		case !isAfterOperand && f.prefix(depth):
			isAfterOperand = f.out[len(f.out)-1].Kind == lexer.Name
			continue
		case kind == lexer.EOF || kind == lexer.Semicolon || kind.IsKeyword() && !f.First.Type.Has(kind),
			kind == lexer.LeftBrace && !startsList,
			depth == 0 && (kind == lexer.Comma || kind == lexer.Colon && !hasChoice || nesting(kind) < 0),
			depth == 0 && (f.First.Type.Has(kind) || isAfterOperand && kind == lexer.Name):
			return
		case kind == lexer.Increment || kind == lexer.Decrement:
		default:
			isAfterOperand = nesting(kind) < 0 || !kind.IsOperator() && nesting(kind) == 0
		}
		depth, hasChoice = depth+nesting(kind), hasChoice || kind == lexer.Question
		f.pass()
	}
}

// prefix steps over what is lacking where an operand starts, and reports whether it has passed anything.
// A plus sign stands for an operator, and a name for an operand.
func (f *filter) prefix(depth int) bool {
	mark, t, word := len(f.out), f.Current, f.Word(f.At)
	switch after := f.Kind(f.At + 1); {
	case f.isPointerOperator():
		f.pass()
		f.reject(wording.Pointers, mark, lexer.Plus)
	case t.Kind == lexer.LeftParen && f.startsType(f.At+1, true) && !f.isProduct(f.At+1):
		f.cast()
	case word == "sizeof" && (f.First.Primary.Has(after) || isStar(after)),
		(word == "va_arg" || word == "offsetof") && after == lexer.LeftParen: // these take a type
		f.pass()
		standIn := lexer.Plus
		if after == lexer.LeftParen {
			f.passGroup()
			standIn = lexer.Name
		}
		f.report(wording.No(wording.Quote(word), wording.Word(word).Advice), t.Span)
		f.stepOver(mark, standIn)
	case f.isMacroCall():
		f.pass()
		f.passGroup()
		f.stepOver(mark, lexer.Name)
	case t.Kind == lexer.Illegal && (t.FromMacro || strings.IndexAny(f.Scanner.Text(t), "0123456789") == 0): // 5L
		f.pass()
		f.stepOver(mark, lexer.Name)
	case depth > 0 && (t.Kind == lexer.LeftBracket || t.Kind == lexer.Dot && after == lexer.Name):
		for f.passGroups(); f.got(lexer.Dot) && f.got(lexer.Name); { // {[2] = 1} or {.x = 1}
			f.passGroups()
		}
		if !f.got(lexer.Assign) {
			break
		}
		if t.Kind == lexer.LeftBracket || len(f.said) == 0 {
			f.report(designator, f.since(mark))
		}
		f.stepOver(mark)
	default:
		return false
	}
	return true
}

// isProduct tells (size * 2) from a cast, where a variable has the name of a type.
func (f *filter) isProduct(i int) bool {
	return f.Word(i) != "" && isStar(f.Kind(i+1)) && (f.Kind(i+2) == lexer.Name || f.Kind(i+2).IsLiteral())
}

// isPointerOperator tells *p and &x from an operator that has lost its left operand.
// The & of an argument is left to the checker, which knows whether the function is scanf.
func (f *filter) isPointerOperator() bool {
	t, after, before := f.Current, f.Token(f.At+1), f.Previous().Kind
	isArgument := before == lexer.Comma || before == lexer.LeftParen && f.Kind(max(f.At-2, 0)) == lexer.Name
	hasOperand := after.Kind == lexer.Name || after.Kind == lexer.LeftParen || isStar(after.Kind) ||
		after.Kind == lexer.Increment || after.Kind == lexer.Decrement || after.Kind == lexer.And
	return (isStar(t.Kind) || t.Kind == lexer.And && (!isArgument || f.isFlawed)) && hasOperand &&
		(t.Span.End == after.Span.Start || f.said[wording.Pointers.Name])
}

// cast passes a type in parentheses, and the list after it if it is a compound literal.
func (f *filter) cast() {
	mark, wasFlawed := len(f.out), f.isFlawed
	f.isFlawed = false
	f.pass()
	f.typeName()
	f.declarator(wording.Pointers)
	switch isClosed := f.got(lexer.RightParen); {
	case isClosed && f.Current.Kind == lexer.LeftBrace && (f.isFlawed || f.Kind(f.At-2) == lexer.RightBracket):
		f.passGroup()
		if !f.isFlawed {
			f.report(compoundLiteral, f.since(mark))
		}
		f.stepOver(mark, lexer.Name)
	case isClosed && f.isFlawed:
		f.stepOver(mark, lexer.Plus)
	}
	f.isFlawed = f.isFlawed || wasFlawed
}

// suffix steps over what is lacking after an operand, and reports whether there was anything.
func (f *filter) suffix() bool {
	mark, kind, after := len(f.out), f.Current.Kind, f.Kind(f.At+1)
	// Without a type that can have members, a full stop is more likely the key beside the comma.
	hasMembers := len(f.said) > 0 || f.header.Name != ""
	switch before := f.Previous().Kind; {
	case hasMembers && kind == lexer.Dot && after == lexer.Name,
		hasMembers && kind == lexer.Minus && after == lexer.Greater && f.Kind(f.At+2) == lexer.Name:
		for !f.got(lexer.Name) {
			f.pass()
		}
		if len(f.said) == 0 {
			f.report(wording.Word("struct"), f.since(mark))
		}
		f.stepOver(mark)
	case kind == lexer.LeftParen && before != lexer.Name && f.isFlawed, // a call through a pointer
		kind == lexer.LeftParen && f.out[mark-1].Kind == lexer.RightBracket && f.said[wording.Pointers.Name]:
		f.passGroup()
		f.stepOver(mark)
	case before == lexer.StringLiteral && f.header.Name != "" && f.Word(f.At) != "" && !f.StartsLine(f.At): // PRId64
		f.pass()
		f.got(lexer.StringLiteral)
		f.reject(f.header, mark)
	case f.gotEllipsis(): // case 1 ... 5:
		f.pass()
		f.reject(variadic, mark)
	default:
		return false
	}
	return true
}

// isMacroCall reports whether a macro with parameters is used here. The scanner has reported it, and given one token.
func (f *filter) isMacroCall() bool {
	return f.Current.Kind == lexer.Illegal && f.Current.FromMacro && f.Kind(f.At+1) == lexer.LeftParen
}

// macroStatement is for a macro that starts a statement. If another statement follows, it is the header of a loop.
func (f *filter) macroStatement() {
	mark, start := len(f.out), f.At
	f.pass()
	f.passGroup()
	switch next := f.Current.Kind; {
	case next == lexer.Semicolon || next.IsOperator() || next == lexer.LeftBracket:
		f.stepOver(mark, lexer.Name)
	case next == lexer.RightBrace || next == lexer.Else || f.startsType(f.At, false):
		f.stepOver(mark, lexer.Name, lexer.Semicolon)
	default:
		f.stepOver(mark, lexer.While, lexer.LeftParen, lexer.Name, lexer.RightParen)
	}
	var names []*ast.Ident // it may declare any of these
	for i := start; i < f.At; i++ {
		if f.Word(i) != "" {
			names = append(names, f.Ident(f.Token(i)))
		}
	}
	f.flaw(names...)
}
